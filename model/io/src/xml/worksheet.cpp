#include "xml/worksheet.hpp"

#include <fast_float/fast_float.h>

#include <array>
#include <charconv>
#include <cmath>
#include <map>

#include "perron/io/limits.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

constexpr Count most_rows = 1 << 20;
constexpr Count most_columns = 1 << 14;

/// Plain text, or the runs of formatted text.
std::string text_in(pugi::xml_node item) {
  std::string text = child_named(item, "t").text().get();
  for_each_child(item, "r", [&](pugi::xml_node run) { text += child_named(run, "t").text().get(); });
  return text;
}

/// Whether a format has a code for days, years, hours or months outside its quotes and brackets.
bool shows_a_date(std::string_view format) {
  for (std::size_t at = 0; at < format.size(); ++at) {
    const char c = format[at];
    if (c == '"' || c == '[') at = std::min(format.find(c == '"' ? '"' : ']', at + 1), format.size());
    if (c == '\\' || c == '_' || c == '*') ++at;
    if (std::string_view("dDyYhHmM").find(c) != std::string_view::npos) return true;
  }
  return false;
}

std::string quoted_cell(std::string_view text) {
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c == '\t' || is_line_end(c) ? ' ' : c);
  return cell + '"';
}

class SheetWriter {
 public:
  SheetWriter(const std::string& name, const SharedCells& shared, char decimal_mark)
      : name_(name), shared_(shared), mark_(decimal_mark) {}

  SheetText write(pugi::xml_node rows) && {
    Count first_row = 0;
    Count last_row = 0;
    Count width = 0;
    Count filled = 0;
    for_each_cell(rows, [&](pugi::xml_node) {
      if (filled++ == 0) first_row = row_;
      last_row = row_;
      width = std::max(width, column_);
    });
    if ((last_row - first_row + 1) * width - filled > max_empty_cells) {
      throw InputError(name_ + ": its cells span " + shape_text(last_row - first_row + 1, width) +
                       ", beyond the limit of " + std::to_string(max_empty_cells) + " empty ones");
    }
    // The rows above the first stay blank lines, which even --empty-as-zero passes over.
    Count line = std::max<Count>(first_row, 1);
    Count column = 1;
    add(line - 1, '\n');
    for_each_cell(rows, [&](pugi::xml_node cell) {
      for (; line < row_; ++line, column = 1) add(width - column, '\t'), add(1, '\n');
      add(column_ - std::exchange(column, column_), '\t');
      sheet_.text.append(cell_text(cell));
      if (sheet_.text.size() > max_unpacked_size)
        refuse("the text is beyond the limit of " + std::to_string(max_unpacked_size) + " bytes");
    });
    add(std::max<Count>(width - column, 0), '\t');
    return std::move(sheet_);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(name_ + ": line " + std::to_string(row_) + ", column " + std::to_string(column_) + ": " +
                     cause);
  }
  void add(Count count, char c) { sheet_.text.resize(sheet_.text.size() + count, c); }

  /// A row or a cell that gives no place follows the one before.
  template <class Use>
  void for_each_cell(pugi::xml_node rows, const Use& use) {
    row_ = 0;
    for_each_child(rows, "row", [&](pugi::xml_node row) {
      column_ = 0;
      const Count last_row = std::exchange(row_, whole_number(attribute_named(row, "r")).value_or(row_ + 1));
      if (row_ <= last_row || row_ > most_rows)
        refuse("the rows are out of order, or beyond the limit of a sheet");
      for_each_child(row, "c", [&](pugi::xml_node cell) {
        Count column = 0;
        for (const char c : attribute_named(cell, "r").substr(0, 4))
          column = c >= 'A' && c <= 'Z' ? 26 * column + c - 'A' + 1 : column;
        const Count last_column = std::exchange(column_, column > 0 ? column : column_ + 1);
        if (column_ <= last_column || column_ > most_columns)
          refuse("the cells are out of order, or beyond the limit of a sheet");
        if (child_named(cell, "v").text() || child_named(cell, "is") || child_named(cell, "f")) use(cell);
      });
    });
  }

  std::string cell_text(pugi::xml_node cell) {
    const std::string_view type = attribute_named(cell, "t");
    const std::string_view value = trimmed(child_named(cell, "v").text().get());
    if (type == "inlineStr") return quoted_cell(text_in(child_named(cell, "is")));
    if (type == "str" || type == "e" || type == "d") return quoted_cell(value);
    if (value.empty())
      refuse(
          "the cell's formula was saved without its value; open the workbook in a spreadsheet, and save it");
    if (type == "s") {
      const Count index = whole_number(value).value_or(-1);
      if (index < 0 || index >= std::ssize(shared_.strings))
        refuse("the cell's text is missing from the workbook");
      return quoted_cell(shared_.strings[index]);
    }
    sheet_.has_numbers = true;
    if (type == "b") return value == "0" || value == "false" ? "FALSE" : "TRUE";
    // A spreadsheet makes a date of "1/3", and the number behind that is not the one that was meant.
    const Count style = whole_number(attribute_named(cell, "s")).value_or(0);
    if (style < std::ssize(shared_.date_styles) && shared_.date_styles[style])
      return quoted_cell("date " + std::string(value));
    return number_text(value);
  }

  /// A sheet holds doubles. The shortest decimal that gives each is the one that was typed.
  std::string number_text(std::string_view value) const {
    double number = 0;
    const auto [end, error] = fast_float::from_chars(value.begin(), value.end(), number);
    if (error != std::errc() || end != value.end()) refuse(in_quotes(value) + " is not a number");
    std::array<char, 32> digits{};
    const bool is_whole = std::abs(number) < 0x1p53 && number == std::floor(number);
    std::string text(digits.data(),
                     is_whole ? std::to_chars(digits.begin(), digits.end(), static_cast<Count>(number)).ptr
                              : std::to_chars(digits.begin(), digits.end(), number).ptr);
    const std::size_t point = text.find('.');
    if (point == std::string::npos) return text;
    text[point] = mark_;
    // Beside text with decimal commas, "1.234" could be taken for thousands.
    return text.size() == point + 4 && text[0] != '0' ? text + '0' : text;
  }

  const std::string& name_;
  const SharedCells& shared_;
  char mark_;
  SheetText sheet_;
  Count row_ = 0;  ///< Both from 1.
  Count column_ = 0;
};

}  // namespace

SharedCells shared_cells(pugi::xml_node strings, pugi::xml_node styles) {
  SharedCells shared;
  for_each_child(strings, "si", [&](pugi::xml_node item) { shared.strings.push_back(text_in(item)); });
  std::map<std::string_view, bool> is_date;
  for_each_child(child_named(styles, "numFmts"), "numFmt", [&](pugi::xml_node format) {
    is_date[attribute_named(format, "numFmtId")] = shows_a_date(attribute_named(format, "formatCode"));
  });
  for_each_child(child_named(styles, "cellXfs"), "xf", [&](pugi::xml_node style) {
    const std::string_view id = attribute_named(style, "numFmtId");
    const Count number = whole_number(id).value_or(0);
    const bool is_built_in_date = (number >= 14 && number <= 22) || (number >= 27 && number <= 36) ||
                                  (number >= 45 && number <= 47) || (number >= 50 && number <= 58);
    shared.date_styles.push_back(is_date.contains(id) ? is_date[id] : is_built_in_date);
  });
  return shared;
}

SheetText sheet_text(const std::string& name, pugi::xml_node worksheet, const SharedCells& shared,
                     char decimal_mark) {
  return SheetWriter(name, shared, decimal_mark).write(child_named(worksheet, "sheetData"));
}

}  // namespace perron::io
