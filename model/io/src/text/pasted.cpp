// Matrices that were copied from code or from NumPy's console: "A = [1 2; 3 4];", "array([[1., 2.],
// [3., 4.]])" and "[[1. 2.] [3. 4.]]".
#include <algorithm>

#include "labels/stacks.hpp"
#include "readers.hpp"
#include "text/cell_number.hpp"
#include "text/lines.hpp"

namespace perron::io {
namespace {

bool is_name_letter(char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '.'; }

/// A place in code, where spaces and comments do not count.
class CodeCursor {
 public:
  explicit CodeCursor(std::string_view text) : rest_(text) {}

  const char* position() const { return rest_.data(); }
  bool done() { return peek() == '\0' && rest_.empty(); }
  /// Whether a line has ended since the last call, other than after MATLAB's "...".
  bool crossed_line() { return std::exchange(crossed_, false); }

  char peek() {
    while (!rest_.empty()) {
      if (rest_[0] == '%' || rest_[0] == '#') {
        rest_.remove_prefix(std::min(rest_.find_first_of("\r\n"), rest_.size()));
      } else if (is_blank(rest_[0]) || is_line_end(rest_[0])) {
        crossed_ = crossed_ || is_line_end(rest_[0]);
        rest_.remove_prefix(1);
      } else if (rest_.starts_with("\u00a0")) {
        rest_.remove_prefix(2);
      } else {
        return rest_[0];
      }
    }
    return '\0';
  }
  bool take(std::string_view word) {
    peek();
    if (!rest_.starts_with(word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }
  std::string_view take_while(bool (*belongs)(char)) {
    peek();
    const std::string_view word(rest_.begin(), std::ranges::find_if_not(rest_, belongs));
    rest_.remove_prefix(word.size());
    return word;
  }
  void skip_line() {
    Lines lines(rest_);
    lines.next();
    rest_ = lines.rest();
  }

  /// Passes over a prompt, "name =" and calls such as "np.array(", and returns the name.
  std::string_view take_opening() {
    while (take(">")) continue;
    if (take("Out[")) rest_.remove_prefix(std::min(rest_.find(':') + 1, rest_.size()));
    std::string_view name;
    for (CodeCursor ahead = *this;; *this = ahead) {
      const std::string_view word = ahead.take_while(is_name_letter);
      if (word.empty() || is_digit(word[0])) return name;
      if (ahead.take("=") && name.empty()) {
        name = word;
      } else if (!ahead.take("(") || !is_among(word.substr(word.rfind('.') + 1),
                                               {"array", "asarray", "matrix", "tensor", "sparse"})) {
        return name;
      }
    }
  }

 private:
  std::string_view rest_;
  bool crossed_ = false;
};

/// The entries of one array, with the length of each axis.
struct Literal {
  NumbersBuilder entries;
  std::array<Count, 3> lengths{};
  std::size_t axes = 0;
};

class LiteralReader {
 public:
  LiteralReader(const Source& source, CodeCursor& code, const ReadOptions& options)
      : source_(source),
        code_(code),
        may_be_negative_(options.continuous),
        literal_{NumbersBuilder(options.keep_exact)} {}

  Literal read() && {
    CodeCursor ahead = code_;
    while (ahead.take("[")) ++literal_.axes;
    if (literal_.axes == 0 || literal_.axes > 3) refuse("expected a matrix in brackets");
    literal_.axes == 1 ? read_rows() : read_list(0);
    return std::move(literal_);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const { source_.refuse_at(code_.position(), cause); }

  void read_entry() {
    const std::string_view word = code_.take_while([](char c) {
      return !is_blank(c) && !is_line_end(c) &&
             std::string_view(",;[]%#\xc2").find(c) == std::string_view::npos;
    });
    if (word.empty()) refuse(code_.done() ? "the text ends before the closing bracket" : "expected a number");
    literal_.entries.push(entry_at(source_, word, may_be_negative_));
  }

  void end_axis(std::size_t axis, Count length) {
    if (literal_.lengths[axis] == 0) literal_.lengths[axis] = length;
    if (length == 0 || length != literal_.lengths[axis])
      refuse("the row or list has " + counted(length, "entry", "entries") +
             (length == 0 ? "" : ", but an earlier one has " + std::to_string(literal_.lengths[axis])));
  }

  /// MATLAB: a semicolon or the end of a line ends a row.
  void read_rows() {
    code_.take("[");
    literal_.axes = 2;
    for (Count length = 0;;) {
      if (code_.take("...")) {
        if (!code_.crossed_line()) code_.skip_line();
        continue;
      }
      const bool closes = code_.take("]");
      if (code_.crossed_line() || closes || code_.take(";")) {
        if (length > 0) end_axis(1, std::exchange(length, 0)), ++literal_.lengths[0];
        if (closes) break;
        continue;
      }
      read_entry();
      ++length;
      code_.take(",");
    }
    if (literal_.lengths[0] == 0) refuse("the matrix is empty");
  }

  /// Python: lists in lists, with or without commas.
  void read_list(std::size_t axis) {
    if (!code_.take("[")) refuse("expected \"[\"");
    Count length = 0;
    for (; !code_.take("]"); ++length) {
      if (code_.take("..."))
        refuse("NumPy has left out entries here; save the matrix with numpy.save or numpy.savetxt");
      axis + 1 == literal_.axes ? read_entry() : read_list(axis + 1);
      if (!code_.take(",") && axis == 0) code_.take(";");
    }
    end_axis(axis, length);
  }

  const Source& source_;
  CodeCursor& code_;
  bool may_be_negative_;
  Literal literal_;
};

/// What may follow the closing bracket: ", dtype=float32)" and ";".
void take_closing(const Source& source, CodeCursor& code) {
  code.crossed_line();
  while (code.take(",")) {
    if (code.take_while(is_name_letter) != "dtype" || !code.take("="))
      source.refuse_at(code.position(), "expected the end of the matrix");
    code.take_while(is_name_letter);
  }
  while (code.take(")") || code.take(";")) continue;
  if (!code.done() && !code.crossed_line() && !is_letter(code.peek()))
    source.refuse_at(code.position(), "more follows the matrix, and Perron evaluates no expressions");
}

Contents contents_of(const Source& source, Literal literal, const ReadOptions& options) {
  const auto& lengths = literal.lengths;
  const Count columns = lengths[literal.axes - 1];
  const Count rows = static_cast<Count>(literal.entries.size()) / columns;
  const Matrix matrix = Matrix::dense(rows, static_cast<Index>(columns), std::move(literal.entries).finish());
  if (literal.axes == 2) return Table{options.columns ? matrix.transposed() : matrix};
  try {
    return three_axes(matrix, lengths, options);
  } catch (const InputError& error) {
    source.refuse(error.what());
  }
}

/// Whether lists in lists are written as JSON cannot have them.
bool departs_from_json(std::string_view text) {
  if (text.find_first_of("\"{") != std::string_view::npos) return false;
  char last = '[';
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (is_blank(c) || is_line_end(c)) continue;
    const bool after_gap = at > 0 && text[at - 1] != last;
    if (c == 'T' || c == 'F' || c == ';' || c == '/' || (last == '.' && !is_digit(c)) ||
        (c == '.' && !is_digit(last)) || (c == ']' && last == ',') ||
        (last != ',' && last != '[' && c != ',' && c != ']' && (after_gap || c == '[')))
      return true;
    last = c;
  }
  return false;
}

}  // namespace

bool is_pasted(std::string_view text) {
  constexpr std::size_t window = 1 << 16;
  CodeCursor code(text.substr(0, window));
  code.peek();
  const char* first = code.position();
  code.take_opening();
  code.peek();
  const bool is_bare = code.position() == first;
  const std::string_view array = text.substr(code.position() - text.begin(), window);
  if (!code.take("[")) return false;
  if (code.peek() == '[') return !trimmed({text.begin(), array.begin()}).empty() || departs_from_json(array);
  // Labels may be in brackets too, as "[0,5)" and "[,1]" are, and then more than code follows.
  if (std::string_view("{\",").find(code.peek()) != std::string_view::npos) return false;
  const std::size_t closing = text.find_first_of(")]", array.begin() - text.begin());
  if (closing == std::string_view::npos) return !is_bare;
  if (text[closing] == ')')
    return !is_bare && Lines(text.substr(closing)).next().find('[') == std::string_view::npos;
  CodeCursor after(text.substr(closing + 1, window));
  while (after.take(")") || after.take(";") || after.take("'")) continue;
  if (after.done() || (!is_bare && !after.crossed_line())) return true;
  return !is_bare && !after.take_opening().empty();
}

void refuse_pasted_among_text(const Source& source) {
  for (Lines lines(source.bytes().substr(0, 4096)); !lines.done();) {
    const std::string_view line = lines.next();
    CodeCursor code(line);
    code.take_opening();
    if (!code.take("[")) continue;
    const bool is_nested = code.take("[");
    const bool goes_on = line.find_first_of(")]") == std::string_view::npos;
    if ((is_nested || goes_on) && (is_digit(code.peek()) || code.peek() == '.' || code.done()))
      source.refuse_at(
          line.data(),
          "a pasted matrix begins here, but the file holds other text too; save the matrix alone");
  }
}

Contents read_pasted(const Source& source, const ReadOptions& options) {
  Names names;
  std::vector<Literal> literals;
  for (CodeCursor code(source.bytes()); !code.done(); take_closing(source, code)) {
    const char* start = code.position();
    names.emplace_back(code.take_opening());
    if (names.size() > 1 && (names.back().empty() || std::ranges::count(names, names.back()) > 1))
      source.refuse_at(start, "more follows the matrix; several need different names, as in A = [...]");
    literals.push_back(LiteralReader(source, code, options).read());
  }
  const bool is_alone = names.size() == 1 && names[0].empty();
  return contents_of(source, std::move(literals[is_alone ? 0 : chosen_variable(source, names, options)]),
                     options);
}

}  // namespace perron::io
