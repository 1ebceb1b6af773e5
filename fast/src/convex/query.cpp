#include "convex/query.hpp"

#include <algorithm>

namespace perron::fast {

Query::Query(const Objective& objective, Sense sense, const Needs& needs, std::vector<double>& scratch,
             const Context* context)
    : objective_(objective),
      sense_(sense),
      scratch_(scratch),
      context_(context),
      keys_(objective.vector.mantissa) {
  if (!objective.vector.exponent.empty()) fill_scratch();
  if (needs.depth > 0) sort(needs.depth);
  if (needs.sums) sum_along(*order_);
  for (Order* order : needs.earlier_orders) sum_along(*order);
}

Query::~Query() {
  if (objective_.vector.exponent.empty()) return;
  for (const Index column : part()) scratch_[column] = 0;
}

void Query::fill_scratch() {
  scratch_.resize(keys_.size());
  keys_ = scratch_;
  for (const Index column : part()) {
    scratch_[column] = (*this)[column].nearest();
    plain_ = plain_ && std::isfinite(scratch_[column]) && Wide(scratch_[column]) == (*this)[column];
  }
  if (plain_) return;
  // Places in the sorted objective stand for entries that no double holds.
  std::vector<Index> columns(part().begin(), part().end());
  std::ranges::sort(columns, [&](Index a, Index b) { return (*this)[a] < (*this)[b]; });
  Wide previous;
  double place = 0;
  for (const Index column : columns) {
    if ((*this)[column] != previous) ++place;
    previous = (*this)[column];
    scratch_[column] = place;
  }
}

void Query::sort(Index depth) {
  order_ = std::make_shared<Order>();
  std::vector<Index>& columns = order_->columns;
  columns.reserve(depth);
  const auto append_zeros = [&] {
    for (Index column = 0; column < std::ssize(keys_) && std::ssize(columns) < depth; ++column) {
      if (keys_[column] == 0) columns.push_back(column);
    }
  };
  if (sense_ == Sense::min) append_zeros();
  std::vector<std::pair<double, Index>> ranks;
  ranks.reserve(part().size());
  for (const Index column : part()) {
    if (keys_[column] != 0) ranks.push_back(rank(column));
  }
  const auto end = ranks.begin() + std::min(std::ssize(ranks), depth - std::ssize(columns));
  std::nth_element(ranks.begin(), end, ranks.end());
  std::sort(ranks.begin(), end);
  for (auto ranked = ranks.begin(); ranked != end; ++ranked) columns.push_back(ranked->second);
  if (sense_ == Sense::max) append_zeros();
}

void Query::sum_along(Order& order) const {
  order.awaits_sums = false;
  order.sums.resize(order.columns.size() + 1);
  // In chunks, as product_error() assumes.
  Wide before;
  Wide chunk;
  for (std::size_t at = 0; at < order.columns.size(); ++at) {
    if (at % product_chunk == 0) before += std::exchange(chunk, {});
    chunk += (*this)[order.columns[at]];
    order.sums[at + 1] = before + chunk;
  }
}

Score Query::score(const Row& row, bool rounded) const {
  if (plain_) {
    double product = 0;
    multiply({&row, 1}, keys_.data(), &product);
    const double error = product_error(row.size);
    if (is_reliable(product)) return {product, {product * (1 - error), product * (1 + error)}};
  }
  const Wide product = wide_product(row, objective_.vector);
  return {product, product.is_zero() ? Interval() : enclose_product(row, objective_.vector, rounded)};
}

Offer Query::offer(const Row& current, const Row& best, bool rounded) const {
  const Score offered = score(best, rounded);
  const bool same =
      current.values == best.values && current.columns == best.columns && current.size == best.size;
  return {.current = same ? offered.value : score(current, rounded).value,
          .best = offered.value,
          .bound = outer(offered.range),
          .error = product_error(std::max(current.size, best.size))};
}

}  // namespace perron::fast
