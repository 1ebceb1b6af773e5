// The file formats that can be named. docs/formats.md describes them, and those that their contents show.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace perron::io {

enum class Format {
  csv,
  tsv,
  txt,  ///< Separated by blanks. In reading, csv, tsv and txt are one: the text shows its delimiter.
  mtx,
  npy,
  npz,
  json,
  edges,  ///< A long table or edge list, with any delimiter.
  dot,    ///< Written only.
};

/// The format's usual extension, without the dot.
std::string_view name(Format format);
/// The format with this name or extension, in either case.
std::optional<Format> format_named(std::string_view name);
/// The format that a path's extension names.
std::optional<Format> format_of_path(std::string_view path);

/// The names of a matrix's rows and columns, in UTF-8. Each list is empty or complete.
struct Labels {
  std::vector<std::string> rows;
  std::vector<std::string> columns;
};

}  // namespace perron::io
