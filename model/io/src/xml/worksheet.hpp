#pragma once

#include "contents.hpp"
#include "xml/document.hpp"

namespace perron::io {

/// What a workbook's sheets share.
struct SharedCells {
  Names strings;
  std::vector<bool> date_styles;
};

SharedCells shared_cells(pugi::xml_node strings, pugi::xml_node styles);

struct SheetText {
  ArrayBuilder<char> text;
  bool has_numbers = false;
};

/// A sheet as text with tabs, each cell in the line and column of its row and column, so that it is read, and
/// its faults are placed, as a CSV file's are. `name` is the sheet's, for messages.
SheetText sheet_text(const std::string& name, pugi::xml_node worksheet, const SharedCells& shared,
                     char decimal_mark);

}  // namespace perron::io
