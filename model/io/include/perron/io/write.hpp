// Matrices and families as files. Text states each number exactly, so reading it gives the same numbers.
#pragma once

#include <iosfwd>
#include <span>
#include <string>

#include "perron/io/format.hpp"
#include "perron/model/family.hpp"

namespace perron::io {

struct WriteOptions {
  /// Binary doubles get the fewest digits that identify them: 0.1, not its 55 exact digits. Perron reads that
  /// as a slightly different number, so it counts as rounding.
  bool shortest = false;
};

struct WriteReport {
  /// Some number in the file is a double near the number given. Without `shortest`, that befalls only numbers
  /// that the format cannot hold: decimals in npy and npz, and fractions there and in mtx.
  bool rounded = false;
  /// The format has no place for the labels that were given.
  bool dropped_labels = false;
};

/// The same matrix, with increasing columns in each row. Repeats are added up exactly.
Matrix in_column_order(const Matrix& matrix);

/// The format that a path's extension names. Throws InputError, listing the extensions, if it names none.
/// "-" and /dev/stdout are csv.
Format output_format(const std::string& path);

/// In json a square matrix is the family of that one matrix. In edges and dot it is a weighted digraph.
WriteReport write_matrix(std::ostream& out, Format format, const Matrix& matrix, const Labels& labels = {},
                         const WriteOptions& options = {});

/// json takes every built-in kind of set, and a label for each set. The other formats need finite sets of one
/// size N: npy holds a (d, N, d) array, and the rest a (d·N)×d stack. Throws Unsupported otherwise.
WriteReport write_family(std::ostream& out, Format format, const Family& family,
                         std::span<const std::string> labels = {}, const WriteOptions& options = {});

}  // namespace perron::io
