#pragma once

#include "convex/chooser.hpp"
#include "convex/entries.hpp"

namespace perron::fast {

/// The rows between two vectors that have a given sum. The best one raises entries from their lower to their
/// upper bounds in the objective's order, until the sum is reached. Boxes come to this, and so does the
/// minimum over an L1 ball.
class Knapsack final : public Chooser {
 public:
  /// The sum is `amount`, or that of the upper bounds less `amount`.
  enum class Sum : std::uint8_t { given, short_of_upper };

  /// The vectors must outlive it. set_sum() must be called before propose().
  Knapsack(const Vector& lower, const Vector& upper, Index dimension);

  const Layout& layout() const { return layout_; }
  const Entries& lower() const { return lower_; }
  const Entries& upper() const { return upper_; }
  /// Returns whether the sum exceeds that of the lower bounds, as it must for propose().
  bool set_sum(Sum kind, const Number& amount);

  void announce(Needs& needs) const override;
  Offer propose(const Query& query) override;
  void accept() override { std::swap(current_, offered_); }
  Row current() const override { return current_.row.view(); }
  void append_row(std::vector<Index>& columns, NumbersBuilder& entries) const override;
  void retire() override { offered_ = {}; }

 private:
  /// The entries at their upper bounds, then at most one in between, then the positive lower bounds.
  struct Vertex {
    StoredRow row;
    Index raised = 0;
    bool has_partial = false;
  };

  /// What the sum leaves above the lower bounds.
  template <class N>
  N budget() const;
  /// These return false if N cannot decide a step.
  template <class N>
  bool fill(const Query& query, const N& budget);
  template <class N, class NextColumn>
  bool raise(N rest, const NextColumn& next);

  Layout layout_;
  Entries lower_;
  Entries upper_;
  bool follows_shared_order_;
  std::vector<Index> positive_lower_;  // Slots.
  Sum kind_ = Sum::given;
  Number amount_;
  Estimate budget_;
  std::optional<Rational> exact_budget_;
  Vertex current_;
  Vertex offered_;
};

}  // namespace perron::fast
