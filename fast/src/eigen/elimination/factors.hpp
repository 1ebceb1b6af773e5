// Gaussian elimination of σI − A with no pivoting, in doubles or in extended doubles. Only magnitudes are
// stored. Each pivot costs one subtraction, whose error is that of moving σ by a rounding; all else is sums
// of products of non-negative numbers, so tiny entries are as accurate as large ones.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <type_traits>

#include "core/context.hpp"
#include "core/extended_vectors.hpp"
#include "eigen/elimination/elimination_plan.hpp"

namespace perron::fast::eigen {

/// The two halves of a solve, and of a transposed one.
enum class Pass { forward, backward, forward_transposed, backward_transposed };

/// Vectors are listed by position in the plan.
template <class Number>
class Factors {
 public:
  Factors(const Context& context, const EliminationPlan& plan) : context_(context), plan_(plan) {}

  /// Eliminates while the pivots are positive, as they all are exactly if the shift is above the radius.
  /// convert(row, column, value) gives an entry, by positions. Returns false if it was interrupted.
  ///
  /// Without a shift, each pivot is the sum of the rest of its row, as in a generator, and the last is zero.
  template <class Convert>
  bool factorise(Rows rows, std::optional<Number> shift, const Convert& convert);

  /// Whether each factor that is not zero is at least `least`, and below `limit`.
  bool is_within(double least, double limit) const
    requires std::is_same_v<Number, double>
  {
    return std::all_of(factors_.get(), factors_.get() + plan_.factor_size,
                       [=](double value) { return value == 0 || (value >= least && value < limit); });
  }
  /// How many pivots were positive.
  Index completed() const { return main_.completed; }
  /// What was subtracted from the shift for the last pivot tried: the weight of the walks that leave that
  /// index and return to it through earlier ones.
  Number last_return() const { return main_.last_return; }

  /// A backward pass computes the positions before `end` from the others. An extended vector may be used with
  /// factors in doubles.
  template <class Value>
  void substitute(Value* x, Pass pass, Index end = 0) const;

  /// Calls visit(row, column, value) for what a partial elimination adds to the core.
  template <class Visit>
  void for_each_remainder(const Visit& visit) const {
    const Number* value = main_.remainders.data();
    for (const Front* front : main_.waiting) {
      const std::span<const Index> rest = plan_.positions(*front).subspan(front->pivots);
      for (const Index row : rest) {
        for (const Index column : rest) visit(row, column, *value++);
      }
    }
  }

 private:
  /// The state of an elimination that goes through fronts in order.
  struct Stack {
    std::vector<Number> scratch;
    Number* front = nullptr;
    std::vector<Number> remainders;
    std::vector<const Front*> waiting;
    Index completed = 0;  ///< The position after the last positive pivot.
    Number last_return{};
    bool failed = false;
    bool interrupted = false;
  };
  /// Adds a front's own entries to its open matrix.
  using Assemble = std::function<void(const Front&, Number*)>;

  bool factorise_fronts(std::optional<Number> shift, const Assemble& assemble);
  void process(const Front& front, std::optional<Number> shift, const Assemble& assemble, Stack& stack,
               bool shared);
  /// Calls visit(front) for the fronts outside the subtrees, and at_subtree(number) in each subtree's place.
  template <class Visit, class AtSubtree>
  void walk_top(const Visit& visit, const AtSubtree& at_subtree) const;
  template <class Visit>
  void for_each_subtree(const Visit& visit) const;
  template <class Value>
  void forward(Value* x) const;
  template <class Value>
  void forward_transposed(Value* x) const;
  template <class Value>
  void backward(Value* x, Index end) const;
  template <class Value>
  void backward_transposed(Value* x, Index end) const;
  void open(const Front& front, Stack& stack);
  void eliminate(const Front& front, std::optional<Number> shift, Stack& stack, bool shared);
  void close(const Front& front, Stack& stack);
  /// A row's entries to the left of the diagonal, in the pivots' columns.
  Number* multipliers(const Front& front, Count row) const {
    return factors_.get() + front.lower +
           (front.is_root() ? row * front.size : front.multipliers_before(row));
  }
  /// A pivot's row, from the diagonal on.
  Number* pivot_row(const Front& front, Count pivot) const {
    return factors_.get() + (front.is_root() ? front.lower + pivot * (front.size + 1)
                                             : front.upper + front.upper_entries_before(pivot));
  }

  const Context& context_;
  const EliminationPlan& plan_;
  /// The diagonal holds the pivots' reciprocals.
  LargeArray<Number> factors_;
  Count capacity_ = 0;
  Stack main_;
  std::vector<Stack> stacks_;  ///< One for each subtree.
};

template <class Number>
template <class Convert>
bool Factors<Number>::factorise(Rows rows, std::optional<Number> shift, const Convert& convert) {
  return factorise_fronts(shift, [&](const Front& front, Number* matrix) {
    if (plan_.entries.empty()) {
      for (Index row = 0; row < front.size; ++row) {
        for_each_entry(rows[row], [&](Index column, double value) {
          matrix[Count{row} * front.size + column] += convert(row, column, value);
        });
      }
      return;
    }
    const Count end = plan_.entry_starts[front.first + front.pivots];
    for (Count at = plan_.entry_starts[front.first]; at < end; ++at) {
      const auto [row, column, value] = plan_.entries[at];
      matrix[plan_.entry_slots[at]] += convert(row, column, value);
    }
  });
}

extern template class Factors<double>;
extern template class Factors<ExtendedDouble>;

}  // namespace perron::fast::eigen
