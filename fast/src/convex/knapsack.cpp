#include "convex/knapsack.hpp"

#include <functional>

namespace perron::fast {
namespace {

std::optional<double> accurate(const Estimate& value) { return value.accurate(); }
std::optional<double> accurate(const Rational& value) { return value.to_double(); }

/// A column, and its slot.
using Step = std::optional<std::pair<Index, Index>>;

}  // namespace

Knapsack::Knapsack(const Vector& lower, const Vector& upper, Index dimension)
    : layout_(dimension, lower, upper, has_fill(lower)),
      lower_(lower, layout_),
      upper_(upper, layout_),
      follows_shared_order_(layout_.is_dense() || has_fill(upper)) {
  if (lower.listed().size == 0 && !has_fill(lower)) return;
  for (Index slot = 0; slot < layout_.size(); ++slot) {
    if (lower_[slot] > 0) positive_lower_.push_back(slot);
  }
}

template <class N>
N Knapsack::budget() const {
  return (kind_ == Sum::given ? N(amount_) : upper_.sum<N>() - N(amount_)) - lower_.sum<N>();
}

bool Knapsack::set_sum(Sum kind, const Number& amount) {
  kind_ = kind;
  amount_ = amount;
  budget_ = budget<Estimate>();
  if (const std::optional<int> sign = budget_.sign()) return *sign > 0;
  return exact_budget_.emplace(budget<Rational>()).sign() > 0;
}

void Knapsack::announce(Needs& needs) const {
  needs.work += 8 * (follows_shared_order_ ? current_.row.values.size() + 8 : layout_.size());
  if (follows_shared_order_) needs.depth = layout_.size() + layout_.unlisted();
}

template <class N, class NextColumn>
bool Knapsack::raise(N rest, const NextColumn& next) {
  offered_.row.clear();
  offered_.has_partial = false;
  const bool has_lower = !positive_lower_.empty();
  while (const Step step = next()) {
    const auto [column, slot] = *step;
    const double upper = upper_[slot];
    if (upper == 0) continue;
    if (has_lower) rest += lower_.as<N>(slot);
    N after = rest - upper_.as<N>(slot);
    const std::optional<int> sign = after.sign();
    if (!sign) return false;
    offered_.has_partial = *sign < 0;
    const std::optional<double> value = offered_.has_partial ? accurate(rest) : upper;
    if (!value) return false;
    // A partial entry is below its bound, but rounding could carry it past the largest double.
    offered_.row.push(column, std::min(*value, std::numeric_limits<double>::max()));
    if (*sign <= 0) break;
    rest = std::move(after);
  }
  offered_.raised = static_cast<Index>(offered_.row.values.size()) - (offered_.has_partial ? 1 : 0);
  return true;
}

template <class N>
bool Knapsack::fill(const Query& query, const N& budget) {
  if (follows_shared_order_) {
    const std::vector<Index>& order = query.order()->columns;
    auto at = order.begin();
    return raise(budget, [&]() -> Step {
      if (at == order.end()) return std::nullopt;
      const Index column = *at++;
      return {{column, layout_.slot(column)}};
    });
  }
  // A heap costs little more than the set's own entries when few are raised.
  std::vector<std::pair<double, Index>> heap(layout_.size());
  for (Index slot = 0; slot < layout_.size(); ++slot)
    heap[slot] = {query.rank(layout_.column(slot)).first, slot};
  std::make_heap(heap.begin(), heap.end(), std::greater<>());
  return raise(budget, [&]() -> Step {
    if (heap.empty()) return std::nullopt;
    std::pop_heap(heap.begin(), heap.end(), std::greater<>());
    const Index slot = heap.back().second;
    heap.pop_back();
    return {{layout_.column(slot), slot}};
  });
}

Offer Knapsack::propose(const Query& query) {
  if (!fill(query, budget_)) {
    if (!exact_budget_) exact_budget_ = budget<Rational>();
    fill(query, *exact_budget_);
  }
  if (!positive_lower_.empty()) {
    const auto last = query.rank(offered_.row.columns.back());
    for (const Index slot : positive_lower_) {
      if (query.rank(layout_.column(slot)) > last) offered_.row.push(layout_.column(slot), lower_[slot]);
    }
  }
  const bool rounded = lower_.is_rounded() || upper_.is_rounded() || amount_.is_rounded();
  return query.offer(current(), offered_.row.view(), rounded);
}

void Knapsack::append_row(std::vector<Index>& columns, NumbersBuilder& entries) const {
  const Row row = current();
  append_sorted(row, columns, entries, [&](Index position) {
    const Index slot = layout_.slot(row.column(position));
    if (position < current_.raised) return upper_.number(slot);
    if (position > current_.raised || !current_.has_partial) return lower_.number(slot);
    Rational partial = budget<Rational>() + lower_.as<Rational>(slot);
    for (Index before = 0; before < position; ++before) {
      const Index raised = layout_.slot(row.column(before));
      partial -= upper_.as<Rational>(raised) - lower_.as<Rational>(raised);
    }
    return partial.to_number();
  });
}

}  // namespace perron::fast
