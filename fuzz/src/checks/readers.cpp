// Each reader gets arbitrary bytes, files that Perron wrote, and such files damaged. It must refuse with an
// InputError or read something that survives a round trip, and what was written must come back unchanged.
#include <cmath>
#include <sstream>

#include "checks/checks.hpp"
#include "perron/io/read.hpp"
#include "perron/io/write.hpp"

namespace perron::fuzz {
namespace {

using io::Format;

std::string file_text(const Family& family, Format format, io::WriteReport* report = nullptr) {
  std::ostringstream text;
  const io::WriteReport written = io::write_family(text, format, family);
  if (report != nullptr) *report = written;
  return text.str();
}

io::FamilyInput read_shown(Trial& trial, Format format, const std::string& contents,
                           const io::ReadOptions& options) {
  const std::string file = "input." + std::string(name(format));
  const std::string stack = options.set_size ? " --set-size " + std::to_string(*options.set_size) : "";
  if (trial.on_exhibit) trial.on_exhibit({{{file, contents}}, "solve --max " + file + stack});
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

void read_anything(Trial& trial, Format format, const std::string& contents, const io::ReadOptions& options) {
  std::optional<Family> family;
  try {
    const io::FamilyInput input = read_shown(trial, format, contents, options);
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
  const std::string again = file_text(*family, Format::json);
  require(numbers_in(io::parse_family(io::Bytes{"again.json", again}).family) == numbers_in(*family),
          "what was read survives a round trip");
}

/// A family that the format can hold, and the options that read it back.
Family draw_writable(Source& source, Format format, io::ReadOptions& options) {
  if (format == Format::json) {
    return source.one_in(2) ? draw_convex_family(source).built_in : draw_storage(source, draw_sketch(source));
  }
  Sketch sketch = draw_sketch(source, {.dimension = 5});
  const Index set_size = source.between(1, 2);
  for (Rows& set : sketch.sets) set.resize(set_size, Entries(set.front()));
  if (set_size > 1 && format != Format::npy) options.set_size = set_size;
  return draw_storage(source, sketch);
}

void round_trip(Trial& trial, Format format) {
  io::ReadOptions options{.threads = 1};
  const Family family = draw_writable(trial.source, format, options);
  io::WriteReport report;
  const Family back = read_shown(trial, format, file_text(family, format, &report), options).family;
  trial.reach("round trip");
  if (!report.rounded) {
    require(numbers_in(back) == numbers_in(family), "a file that Perron wrote reads as the same numbers");
    return;
  }
  const Rows before = rows_of(family.stack());
  const Rows after = rows_of(back.stack());
  require(before.size() == after.size() && back.dimension() == family.dimension(), "a file keeps its shape");
  for (std::size_t row = 0; row < before.size(); ++row) {
    for (std::size_t column = 0; column < before[row].size(); ++column) {
      const Rational error = abs(before[row][column] - after[row][column]);
      require(error <= before[row][column] * power(2, -50) + power(2, -1072),
              "a rounded file is near its numbers");
    }
  }
}

/// A matrix as a spreadsheet or a statistics package might save it.
void dialect(Trial& trial) {
  Source& source = trial.source;
  const auto delimiter = source.pick<std::string>({",", ";", "\t", " ", ", "});
  const auto line_end = source.pick<std::string>({"\n", "\r\n", "\r"});
  const auto quote = source.pick<std::string>({"", "\""});
  const char mark = delimiter == ";" && source.one_in(2) ? ',' : '.';
  const bool header = source.one_in(2);
  const bool labels = source.one_in(2);
  const bool corner = delimiter != " " && source.one_in(2);
  const int dimension = source.between(2, 5);
  const auto label = [&](int index) { return quote + "stage" + static_cast<char>('A' + index) + quote; };

  std::string text = source.one_in(4) ? "# a comment" + line_end : "";
  if (header && labels && corner) text += quote + quote + delimiter;
  for (int column = 0; header && column < dimension; ++column) {
    text += label(column) + (column + 1 < dimension ? delimiter : line_end);
  }
  Rows rows(dimension);
  for (int row = 0; row < dimension; ++row) {
    if (labels) text += label(row) + delimiter;
    for (int column = 0; column < dimension; ++column) {
      const int whole = source.below(20);
      const int hundredths = source.one_in(2) ? source.between(10, 99) : 0;
      rows[row].push_back(whole + Rational(hundredths) / 100);
      text += std::to_string(whole) + (hundredths > 0 ? mark + std::to_string(hundredths) : "");
      text += column + 1 < dimension ? delimiter : line_end;
    }
  }
  const int encoding = source.below(4);
  std::string contents = encoding == 1 ? "\xEF\xBB\xBF" : (encoding == 2 ? "\xFF\xFE" : "");
  for (const char letter : text) contents += encoding == 2 ? std::string{letter, '\0'} : std::string{letter};
  trial.reach("saved by another program");
  require(rows_of(read_shown(trial, Format::csv, contents, {.threads = 1}).family.stack()) == rows,
          "a matrix reads the same in every dialect");
}

void check_reader(Trial& trial, Format format) {
  Source& source = trial.source;
  const int mode = source.below(4);
  if (mode == 0) {
    const io::ReadOptions options = draw_read_options(source);
    const auto bytes = source.rest();
    read_anything(trial, format, {bytes.begin(), bytes.end()}, options);
  } else if (mode == 1) {
    round_trip(trial, format == Format::csv ? source.pick({Format::csv, Format::tsv, Format::txt}) : format);
  } else if (mode == 2 && format == Format::csv) {
    dialect(trial);
  } else {
    io::ReadOptions options = draw_read_options(source);
    const Family family = draw_writable(source, format, options);
    read_anything(trial, format, damaged(source, file_text(family, format)), options);
  }
}

}  // namespace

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

void check_text_reader(Trial& trial) { check_reader(trial, Format::csv); }
void check_mtx_reader(Trial& trial) { check_reader(trial, Format::mtx); }
void check_npy_reader(Trial& trial) { check_reader(trial, Format::npy); }
void check_npz_reader(Trial& trial) { check_reader(trial, Format::npz); }
void check_json_reader(Trial& trial) { check_reader(trial, Format::json); }

void check_number_reader(Trial& trial) {
  Source& source = trial.source;
  const auto digits = [&] {
    std::string text(source.pick({1, 2, 15, 17, 19, 20, 40}), '0');
    for (char& digit : text) digit = static_cast<char>('0' + source.below(10));
    return text;
  };
  const auto value_of = [](const std::string& text) {
    Rational value = 0;
    for (const char digit : text) value = 10 * value + (digit - '0');
    return value;
  };
  std::string text = digits();
  std::optional<Rational> expected = value_of(text);
  const std::string more = digits();
  if (source.one_in(3) && value_of(more) != 0) {
    text += "/" + more;
    *expected /= value_of(more);
  } else if (source.one_in(2)) {
    const int exponent = source.around_zero(source.pick({25, 345}));
    text += "." + more + "e" + std::to_string(exponent);
    *expected =
        (*expected + value_of(more) * power(10, -static_cast<int>(more.size()))) * power(10, exponent);
  }
  if (source.one_in(3)) {
    text = damaged(source, text);
    expected.reset();
  }
  if (trial.on_exhibit) trial.on_exhibit({{{"input.csv", text}}, "eigen input.csv"});
  Number number;
  try {
    io::parse_degrees({"degrees", text});
  } catch (const InputError&) {
    trial.reach("no list of degrees");
  }
  try {
    number = Number::parse(text);
  } catch (const InputError&) {
    require(!expected || *expected > Rational(std::numeric_limits<double>::max()), "a plain number is read");
    trial.reach("refused");
    return;
  }
  const Rational value = exact(number);
  const Rational subnormal_step = std::isnormal(number.value()) ? Rational(0) : power(2, -1074);
  require(!expected || value == *expected, "a number means what was written");
  require((value == 0) == (number.value() == 0), "a number's double is zero only if the number is");
  require(
      abs(value - Rational(number.value())) <= abs(Rational(number.value())) * power(2, -51) + subnormal_step,
      "a number's double is near it");
  require(exact(Number::parse(number.to_string())) == value, "a number survives a round trip");
}

}  // namespace perron::fuzz
