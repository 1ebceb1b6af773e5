// An option that picks a part of a file must not be passed over in silence where there is no such part.
#pragma once

#include "perron/io/read.hpp"
#include "source.hpp"

namespace perron::io {

/// The first that was given of --from, --to, --where and --by; empty if none was.
inline std::string column_option(const ReadOptions& options) {
  if (!options.from.empty()) return "--from";
  if (!options.to.empty()) return "--to";
  if (!options.where.empty()) return "--where";
  return options.by.empty() ? "" : "--by";
}

/// The first that was given of those that would change what a matrix means.
inline std::string list_option(const ReadOptions& options) {
  if (!options.value.empty()) return "--value";
  if (options.unweighted) return "--unweighted";
  if (options.repeats) return "--repeats";
  return options.directed == false ? "--undirected" : column_option(options);
}

inline void refuse_list_options(const Source& source, const ReadOptions& options, const std::string& kind) {
  if (const std::string option = list_option(options); !option.empty())
    source.refuse("is " + kind + ", and " + option + " is for long tables and edge lists");
}

inline void refuse_sheet_option(const Source& source, const ReadOptions& options) {
  if (!options.sheet.empty()) source.refuse("is not a workbook, so --sheet does not apply");
}

}  // namespace perron::io
