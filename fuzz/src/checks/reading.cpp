#include "checks/reading.hpp"

#include <sstream>

#include "perron/io/write.hpp"

namespace perron::fuzz {
namespace {

std::string arguments_of(const io::ReadOptions& options) {
  std::string text;
  const auto flag = [&](bool given, const char* word) { text += given ? std::string(" --") + word : ""; };
  const auto named = [&](const char* word, const std::string& value) {
    if (!value.empty()) text += std::string(" --") + word + " '" + value + "'";
  };
  const auto counted = [&](const char* word, std::optional<int> value) {
    named(word, value ? std::to_string(*value) : "");
  };
  flag(options.columns, "columns");
  flag(options.empty_as_zero, "empty-as-zero");
  flag(options.ignore_labels, "ignore-labels");
  flag(options.unweighted, "unweighted");
  flag(options.directed.has_value(), options.directed == true ? "directed" : "undirected");
  flag(options.repeats.has_value(), options.repeats == io::Repeats::add ? "repeats add" : "repeats once");
  counted("set-size", options.set_size);
  counted("matrices", options.matrices);
  counted("header", options.header_rows);
  counted("labels", options.label_columns);
  counted("skip", options.skip_lines > 0 ? std::optional(options.skip_lines) : std::nullopt);
  named("delimiter", options.delimiter ? std::string{*options.delimiter} : "");
  named("decimal", options.decimal_mark ? std::string{*options.decimal_mark} : "");
  named("from", options.from);
  named("to", options.to);
  named("value", options.value);
  named("by", options.by);
  named("variable", options.variable);
  for (const io::Filter& filter : options.where) named("where", filter.column + "=" + filter.value);
  return text;
}

/// Options that may or may not suit the file.
io::ReadOptions draw_any_options(Source& source) {
  io::ReadOptions options = draw_read_options(source);
  if (!source.one_in(3)) return options;
  const auto column = [&] { return source.pick<std::string>({"", "", "1", "2", "3", "4", "weight"}); };
  options.from = column();
  options.to = column();
  options.value = column();
  options.by = column();
  if (source.one_in(4)) options.where.push_back({"1", source.pick({"1", "a", ""})});
  if (source.one_in(2)) options.directed = source.one_in(2);
  if (source.one_in(2)) options.repeats = source.pick({io::Repeats::add, io::Repeats::once});
  if (!options.set_size && source.one_in(4)) options.matrices = source.between(1, 3);
  options.unweighted = options.value.empty() && source.one_in(4);
  return options;
}

}  // namespace

io::FamilyInput read_shown(Trial& trial, const std::string& file, const std::string& contents,
                           const io::ReadOptions& options) {
  if (trial.on_exhibit) trial.on_exhibit({{{file, contents}}, "solve --max " + file + arguments_of(options)});
  // A buffer of the exact size, so that AddressSanitizer sees a read past the end.
  const std::vector<char> buffer(contents.begin(), contents.end());
  return io::parse_family(io::Bytes{file, {buffer.data(), buffer.size()}}, options);
}

/// All the numbers of a family, whatever its storage.
std::vector<Rows> numbers_in(const Family& family) {
  const Index dimension = family.dimension();
  std::vector<Rows> sets = sketch_of(family).sets;
  for (Index set = 0; set < dimension; ++set) {
    const ConvexSet* convex = family.convex(set);
    if (convex == nullptr) continue;
    Rows& numbers = sets[set];
    const auto add_vector = [&](const Vector& vector) { numbers.push_back(entries_of(vector, dimension)); };
    const auto add_number = [&](const std::optional<Number>& number) {
      numbers.push_back(number ? Entries{exact(*number)} : Entries{});
    };
    add_number(static_cast<double>(convex->index()));
    if (const auto* box = std::get_if<Box>(convex)) {
      add_vector(box->lower);
      add_vector(box->upper);
      add_number(box->min_sum);
      add_number(box->max_sum);
    } else if (const auto* polytope = std::get_if<Polytope>(convex)) {
      for (const Entries& normal : rows_of(polytope->a)) numbers.push_back(normal);
      for (std::size_t row = 0; row < polytope->b.size(); ++row) add_number(polytope->b[row]);
      add_vector(polytope->lower);
      if (polytope->upper) add_vector(*polytope->upper);
    } else if (const auto* ball = std::get_if<L1Ball>(convex)) {
      add_vector(ball->center);
      add_number(ball->radius);
    } else if (const auto* ellipsoid = std::get_if<Ellipsoid>(convex)) {
      add_vector(ellipsoid->center);
      add_vector(ellipsoid->radii);
    }
  }
  return sets;
}

io::ReadOptions draw_read_options(Source& source) {
  io::ReadOptions options{.threads = 1};
  if (!source.one_in(4)) return options;
  options.columns = source.one_in(4);
  options.empty_as_zero = source.one_in(4);
  options.ignore_labels = source.one_in(4);
  options.skip_lines = source.pick({0, 0, 1, 2});
  if (source.one_in(4)) options.set_size = source.between(1, 3);
  if (source.one_in(4)) options.delimiter = source.pick({',', ';', '\t', ' '});
  if (source.one_in(4)) options.decimal_mark = source.pick({'.', ','});
  if (source.one_in(4)) options.header_rows = source.below(3);
  if (source.one_in(4)) options.label_columns = source.below(3);
  return options;
}

void read_anything(Trial& trial, const std::string& file, const std::string& contents,
                   const io::ReadOptions& options) {
  std::optional<Family> family;
  try {
    const io::FamilyInput input = read_shown(trial, file, contents, options);
    if (input.family.dimension() > 32) return;
    try {
      validate(input.family);
    } catch (const InputError& error) {
      throw InputError(input.origin.describe(error));
    }
    family = input.family;
  } catch (const InputError& error) {
    if (std::string_view(error.what()).find("input.") == std::string_view::npos) {
      throw Finding("a refusal names the file", error.what());
    }
    trial.reach("refused");
    return;
  }
  trial.reach("read");
  std::ostringstream text;
  io::write_family(text, io::Format::json, *family);
  const std::string again = text.str();
  require(numbers_in(io::parse_family(io::Bytes{"again.json", again}).family) == numbers_in(*family),
          "what was read survives a round trip");
}

std::string damaged(Source& source, std::string text) {
  for (int count = source.between(1, 3); count > 0 && !text.empty(); --count) {
    const int place = source.below(static_cast<int>(text.size()));
    const int damage = source.below(6);
    if (damage == 0) text[place] = static_cast<char>(source.bits(8));
    if (damage == 1) text[place] = static_cast<char>('0' + source.below(10));
    if (damage == 2) text.erase(place, source.between(1, 8));
    if (damage == 3) text.insert(place, text.substr(place, source.between(1, 32)));
    if (damage == 4) text.resize(place);
    if (damage == 5) {
      text.insert(place,
                  source.pick({"-", ",", "\"", "\n", "/0", "e999", "nan", "[", "}", "4294967296", "null"}));
    }
  }
  return text;
}

void check_saved(Trial& trial, const std::function<Saved(Source&)>& draw,
                 const std::function<std::string(const std::string&)>& pack) {
  Source& source = trial.source;
  const int mode = source.below(4);
  Saved saved = draw(source);
  const auto file_of = [&](const std::string& contents) { return pack ? pack(contents) : contents; };
  if (mode < 2) {
    trial.reach("saved by another program");
    require(rows_of(read_shown(trial, saved.file, file_of(saved.contents), saved.options).family.stack()) ==
                saved.rows,
            "a file gives the matrices that were saved in it");
    return;
  }
  if (source.one_in(3)) saved.options = draw_any_options(source);
  if (mode == 2)
    return read_anything(trial, saved.file, file_of(damaged(source, saved.contents)), saved.options);
  saved.contents.resize(source.below(static_cast<int>(saved.contents.size())));
  const auto bytes = source.rest();
  read_anything(trial, saved.file, file_of(saved.contents.append(bytes.begin(), bytes.end())), saved.options);
}

Rows draw_decimals(Source& source, int rows, int columns) {
  Rows numbers(rows, Entries(columns));
  const bool are_whole = source.one_in(3);
  for (Entries& row : numbers) {
    for (Rational& number : row) {
      if (!source.one_in(3))
        number = source.between(1, 9) + Rational(are_whole ? 0 : source.below(100)) / 100;
    }
  }
  return numbers;
}

std::string decimal_text(const Rational& number, char mark) {
  const int hundredths = Rational(number * 100).convert_to<int>();
  const std::string whole = std::to_string(hundredths / 100);
  return hundredths % 100 == 0 ? whole : whole + mark + std::to_string(100 + hundredths % 100).substr(1);
}

}  // namespace perron::fuzz
