// Whether cells between delimiters are a list of entries or a matrix. Either may be square, and either may
// have a header, so the words, the cells and the options are weighed together.
#pragma once

#include "edges/column_words.hpp"
#include "edges/list_sample.hpp"

namespace perron::io {

struct ListSigns {
  enum class Verdict {
    matrix,     ///< Nothing speaks for a list.
    may_list,   ///< The lines would suit a list, so no hint may take them for a stack.
    may_graph,  ///< They are even the edges of a plain graph, so none of them may be taken for labels.
    list,
  };
  Verdict verdict = Verdict::matrix;
  /// If the header or the cells show them.
  std::optional<EndColumns> ends;
  /// How to have it read as a list, unless the verdict is one of the two sure ones.
  std::string hint;
};

/// `dimension` is that of the matrix or stack that the text would make, or 0 if it would make none. Refuses
/// what is surely a list but does not show its columns, and what is surely none but was said to be one.
ListSigns weigh_list(const Source& source, const ListSample& sample, Count dimension,
                     const ReadOptions& options);

/// Whether the options or the file's name say that it is a list.
bool is_said_to_be_list(const Source& source, const ReadOptions& options);

}  // namespace perron::io
