// The loops that read the family, compiled once for each instruction set and chosen at run time.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "products.hpp"

HWY_BEFORE_NAMESPACE();
namespace perron::fast::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::ScalableTag<double>;

HWY_INLINE double dense_chunk(const double* values, const double* x, std::size_t size) {
  const Doubles tag;
  const std::size_t lanes = hn::Lanes(tag);
  auto even = hn::Zero(tag);
  auto odd = hn::Zero(tag);
  std::size_t at = 0;
  for (; at + 2 * lanes <= size; at += 2 * lanes) {
    even = hn::MulAdd(hn::LoadU(tag, values + at), hn::LoadU(tag, x + at), even);
    odd = hn::MulAdd(hn::LoadU(tag, values + at + lanes), hn::LoadU(tag, x + at + lanes), odd);
  }
  double sum = hn::GetLane(hn::SumOfLanes(tag, hn::Add(even, odd)));
  for (; at < size; ++at) sum += values[at] * x[at];
  return sum;
}

HWY_INLINE double sparse_chunk(const double* values, const Index* columns, const double* x,
                               std::size_t size) {
  double sum = 0;
  for (std::size_t at = 0; at < size; ++at) sum += values[at] * x[columns[at]];
  return sum;
}

HWY_INLINE double product(const Row& row, const double* x) {
  double total = 0;
  for (Count first = 0; first < row.size; first += product_chunk) {
    const auto size = static_cast<std::size_t>(std::min<Count>(product_chunk, row.size - first));
    total += row.columns != nullptr ? sparse_chunk(row.values + first, row.columns + first, x, size)
                                    : dense_chunk(row.values + first, x + first, size);
  }
  return total;
}

void multiply_rows(std::span<const Row> rows, const double* x, double* products) {
  for (std::size_t index = 0; index < rows.size(); ++index) products[index] = product(rows[index], x);
}

}  // namespace perron::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace perron::fast {

HWY_EXPORT(multiply_rows);

void multiply(std::span<const Row> rows, const double* x, double* products) {
  HWY_DYNAMIC_DISPATCH(multiply_rows)(rows, x, products);
}

}  // namespace perron::fast
#endif
