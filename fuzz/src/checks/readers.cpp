// Each reader gets arbitrary bytes, files that Perron wrote, and such files damaged. It must refuse with an
// InputError or read something that survives a round trip, and what was written must come back unchanged.
#include <cmath>
#include <sstream>

#include "checks/reading.hpp"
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

std::string file_for(Format format) { return "input." + std::string(name(format)); }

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
  const Family back = read_shown(trial, file_for(format), file_text(family, format, &report), options).family;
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
  require(rows_of(read_shown(trial, file_for(Format::csv), contents, {.threads = 1}).family.stack()) == rows,
          "a matrix reads the same in every dialect");
}

void check_reader(Trial& trial, Format format) {
  Source& source = trial.source;
  const int mode = source.below(4);
  if (mode == 0) {
    const io::ReadOptions options = draw_read_options(source);
    const auto bytes = source.rest();
    read_anything(trial, file_for(format), {bytes.begin(), bytes.end()}, options);
  } else if (mode == 1) {
    round_trip(trial, format == Format::csv ? source.pick({Format::csv, Format::tsv, Format::txt}) : format);
  } else if (mode == 2 && format == Format::csv) {
    dialect(trial);
  } else {
    io::ReadOptions options = draw_read_options(source);
    const Family family = draw_writable(source, format, options);
    read_anything(trial, file_for(format), damaged(source, file_text(family, format)), options);
  }
}

}  // namespace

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
