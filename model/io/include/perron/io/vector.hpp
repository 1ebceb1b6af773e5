// One number for each row of a matrix, such as the costs of an allocation.
#pragma once

#include "perron/io/read.hpp"

namespace perron::io {

struct NamedVector {
  std::vector<Number> values;
  std::vector<std::string> labels;  ///< One for each number, or none.
  std::string name;                 ///< For messages and notes. It may be empty.
};

/// A row or a column of delimited text, with or without a header and labels, or a NumPy array with one axis.
/// Of the options, `encoding` and `decimal_mark` count.
NamedVector read_vector(const std::string& path, const ReadOptions& options = {});
NamedVector parse_vector(const Bytes& file, const ReadOptions& options = {});

/// The numbers in the order of a matrix's rows. Labels are matched as those of two matrices are, and a note
/// says if they moved the numbers, or went unused. Throws InputError for a mismatch, or the wrong count.
std::vector<Number> in_order_of(const NamedVector& vector, const Labels& labels, Index dimension,
                                std::vector<std::string>& notes);

}  // namespace perron::io
