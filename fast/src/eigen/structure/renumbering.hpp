// Numbers a matrix's indices anew so that neighbours lie close together (docs/eigenvector.md).
#pragma once

#include <vector>

#include "core/packed_rows.hpp"
#include "perron/fast/scaled_vector.hpp"

namespace perron::fast::eigen {

/// The rows of a valid square matrix, in breadth-first order if that spares products most of their cache
/// misses, and otherwise as they are. Each row keeps its entries and their order, so its sums round alike.
class Renumbering {
 public:
  Renumbering(const Context& context, const Matrix& matrix);

  Rows rows() const { return origins_.empty() ? Rows(given_rows_) : copy_.rows(); }
  /// The matrix's own index for each of those rows. Empty if they are the same.
  std::span<const Index> origins() const { return origins_; }

  /// These put what was found for rows() into the matrix's own order.
  void restore(ScaledVector& vector) const;
  void restore(Witness& witness) const;

 private:
  template <class Item>
  void restore(std::vector<Item>& items) const;

  const Context& context_;
  std::vector<Index> origins_;
  std::vector<Index> places_;  ///< The inverse of origins_.
  std::vector<Row> given_rows_;
  PackedRows copy_;
};

}  // namespace perron::fast::eigen
