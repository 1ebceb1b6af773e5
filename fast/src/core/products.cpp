#include "core/products.hpp"

#include <limits>

#include "core/extended_vectors.hpp"

namespace perron::fast {

bool has_rounded_subnormals(const Matrix& matrix) {
  for (Count index = 0; matrix.entries().is_rounded() && index < matrix.rows(); ++index) {
    const Row row = matrix.row(index);
    if (std::any_of(row.values, row.values + row.size,
                    [](double value) { return ieee::is_subnormal(value); }))
      return true;
  }
  return false;
}

ExtendedDouble extended_product(const Row& row, const ScaledVector& x) {
  ExtendedDouble total;
  for (Count first = 0; first < row.size; first += product_chunk) {
    const auto end = static_cast<Index>(std::min<Count>(first + product_chunk, row.size));
    ExtendedSum sum;
    for (auto position = static_cast<Index>(first); position < end; ++position)
      sum.add(row.values[position], entry(x, row.column(position)));
    total = first == 0 ? sum.total() : total + sum.total();
  }
  return total;
}

Interval enclose_product(const Row& row, const ScaledVector& x, bool rounded) {
  // A rounded subnormal entry may be off by its last place, which is no small part of it.
  ExtendedDouble doubt;
  for (Index position = 0; rounded && position < row.size; ++position) {
    const double value = row.values[position];
    if (value > 0 && value < std::numeric_limits<double>::min()) doubt += entry(x, row.column(position));
  }
  doubt *= ExtendedDouble(1 + 0x1p-20, -1074);
  const ExtendedDouble product = extended_product(row, x);
  const double error = product_error(row.size);
  return {excess(product * (1 - error), doubt), product * (1 + error) + doubt, product};
}

}  // namespace perron::fast
