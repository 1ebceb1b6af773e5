// The least distance r is the one at which some vector y needs the same change r in every row. Changing each
// yⱼ by the share hⱼ changes row i's need by ±wᵢ·((P·h)ᵢ − hᵢ), where P is the chain of the changed matrix
// and y, and wᵢ is t·yᵢ over the entry of y at which the row is changed. So a Newton step is two Poisson
// equations.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>

#include "certify/chain.hpp"
#include "certify/distance.hpp"
#include "certify/draft.hpp"
#include "certify/exact.hpp"
#include "certify/row_changes.hpp"
#include "perron/model/ieee.hpp"
#include "perron/oracle/refine.hpp"

namespace perron::oracle {
namespace {

using checker::Problem;

/// A step gains about 45 bits, or changes the entries at which the rows are changed.
constexpr int most_steps = 12;
/// The vector has this many bits more than the distance lies below the target.
constexpr int spare_bits = 96;
/// A radius that is nearer than this to the target is taken to equal it, which no rounded vector can show.
constexpr int most_bits = 512;

struct OutOfTime {};

/// One witness, and what it needs of each row at which it is positive.
struct Side {
  std::vector<Rational> vector;
  std::vector<Index> level;
  std::vector<RowChange> changes;
};

class Refiner {
 public:
  Refiner(const Matrix& center, const fast::DistanceOptions& options, bool down)
      : options_(options.solver),
        target_(Rational::of(options.target)),
        tolerance_(exactly(options_.tolerance)),
        rows_(center, target_, down) {}

  /// The witness that no smaller change will do. Returns the least need of a row, or 0.
  Rational refine_lower(Side& side) {
    std::vector<Index> members;
    for (Index index = 0; index < rows_.dimension(); ++index) {
      if (side.vector[index].sign() > 0) members.push_back(index);
    }
    level_needs(side, members);
    return std::max(needs(side, members).first, Rational());
  }

  /// The witness that its changes do. Returns the largest need.
  Rational refine_upper(Side& side, const Rational& lower) {
    std::map<Index, std::vector<Index>> levels;
    for (Index index = 0; index < rows_.dimension(); ++index) {
      if (side.vector[index].sign() > 0) levels[side.level[index]].push_back(index);
    }
    Rational upper;
    rows_.set_vector(side.vector, side.level);
    for (const auto& [level, members] : levels) measure(side, members);
    for (const auto& [level, members] : levels) {
      if (needs(side, members).second > lower + lower * tolerance_ / 2) level_needs(side, members);
      upper = std::max(upper, needs(side, members).second);
    }
    return upper;
  }

  /// The matrix with a side's changes, each free entry rounded past the target by a negligible share.
  Matrix changed(const Side& side, const Rational& size, bool is_sparse) const {
    std::vector<Count> starts{0};
    std::vector<Index> columns;
    NumbersBuilder entries;
    for (Index index = 0; index < rows_.dimension(); ++index) {
      check_time();
      const ExactRow row = rounded_row(index, side.changes[index], size);
      for (std::size_t at = 0; at < row.index.size(); ++at) {
        if (!is_sparse) entries.resize(Count{index} * rows_.dimension() + row.index[at]);
        entries.push(reference::to_number(for_reference(row.value[at])));
        columns.push_back(row.index[at]);
      }
      starts.push_back(std::ssize(columns));
    }
    if (is_sparse)
      return Matrix::sparse(rows_.dimension(), std::move(starts), std::move(columns),
                            std::move(entries).finish());
    entries.resize(Count{rows_.dimension()} * rows_.dimension());
    return Matrix::dense(rows_.dimension(), rows_.dimension(), std::move(entries).finish());
  }

  /// The share of a bound that may be given up for short numbers.
  Rational negligible(const Rational& bound) const { return round_down(bound * tolerance_ / 1024, 8); }
  bool meet(const Rational& lower, const Rational& upper) const {
    return upper - lower <= upper * tolerance_;
  }

 private:
  void check_time() const {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - begun_;
    if (options_.poll) options_.poll();
    if ((options_.cancel != nullptr && *options_.cancel) ||
        spent.count() >= options_.time_limit.value_or(HUGE_VAL))
      throw OutOfTime();
  }

  void measure(Side& side, std::span<const Index> members) const {
    side.changes.resize(rows_.dimension());
    for (const Index index : members) {
      check_time();
      side.changes[index] = rows_.at(index);
    }
  }

  static std::pair<Rational, Rational> needs(const Side& side, std::span<const Index> members) {
    const auto [least, most] = std::ranges::minmax_element(
        members, [&](Index a, Index b) { return side.changes[a].size < side.changes[b].size; });
    return {side.changes[*least].size, side.changes[*most].size};
  }

  /// Moves the vector on these indices until their rows need the same.
  void level_needs(Side& side, std::span<const Index> members) {
    for (int step = 0;; ++step) {
      rows_.set_vector(side.vector, side.level);
      measure(side, members);
      const auto [least, most] = needs(side, members);
      if (step == most_steps || most.sign() <= 0 || most - least <= most * tolerance_ / 8) return;
      const std::int64_t bits =
          spare_bits + std::max<std::int64_t>(target_.magnitude() - most.magnitude(), 0);
      if (bits > most_bits || !take_newton_step(side, members, least, most - least, static_cast<int>(bits)))
        return;
    }
  }

  bool take_newton_step(Side& side, std::span<const Index> members, const Rational& least,
                        const Rational& spread, int bits) const {
    std::vector<Index> state(rows_.dimension(), -1);
    for (Index at = 0; at < std::ssize(members); ++at) state[members[at]] = at;
    Chain::Rows steps;
    std::vector<double> ease;  // 1/w, times the target.
    std::vector<double> load;
    for (const Index index : members) {
      check_time();
      const auto& [size, row, free_entry] = side.changes[index];
      if (free_entry < 0) return false;
      const Rational unit = round_down(1 / (target_ * side.vector[index]), 64);
      std::vector<Chain::Step>& own = steps.emplace_back();
      for (std::size_t at = 0; at < row.index.size(); ++at) {
        const Index column = row.index[at];
        if (state[column] >= 0 && row.value[at].sign() > 0)
          own.push_back({state[column], roughly(row.value[at] * side.vector[column] * unit)});
      }
      ease.push_back(roughly(side.vector[row.index[free_entry]] / side.vector[index]));
      load.push_back(ease.back() * roughly((size - least) / spread));
    }
    const std::optional<std::vector<double>> shares = balanced(std::move(steps), load, ease);
    if (!shares) return false;
    const Rational scale = round_down(spread / target_, 64) * (rows_.is_down() ? 1 : -1);
    for (const Index index : members) {
      // Both forms agree to first order, and keep the entry positive.
      const Rational share = exactly((*shares)[state[index]]) * scale;
      side.vector[index] =
          round_down(side.vector[index] * (share.sign() >= 0 ? 1 + share : 1 / (1 - share)), bits);
    }
    return true;
  }

  /// An h with h − P·h = load − μ·ease, for the one μ that allows it.
  static std::optional<std::vector<double>> balanced(Chain::Rows steps, const std::vector<double>& load,
                                                     const std::vector<double>& ease) {
    for (std::vector<Chain::Step>& row : steps) {
      double sum = 0;
      for (const Chain::Step& step : row) sum += step.chance;
      if (!ieee::is_normal(sum)) return std::nullopt;
      for (Chain::Step& step : row) step.chance /= sum;
    }
    Chain chain(steps);
    std::optional<std::vector<double>> shares = chain.balance(load);
    const std::optional<std::vector<double>> offsets = chain.balance(ease);
    if (!shares || !offsets) return std::nullopt;
    const auto mean = [&](const std::vector<double>& side, const std::vector<double>& solution) {
      double rest = side[chain.pivot()] - solution[chain.pivot()];
      for (const Chain::Step& step : steps[chain.pivot()]) rest += step.chance * solution[step.state];
      return rest;
    };
    const double weight = mean(load, *shares) / mean(ease, *offsets);
    for (std::size_t at = 0; at < load.size(); ++at) (*shares)[at] -= weight * (*offsets)[at];
    if (!std::ranges::all_of(*shares, [](double share) { return ieee::is_finite(share); }))
      return std::nullopt;
    return shares;
  }

  ExactRow rounded_row(Index index, const RowChange& change, const Rational& size) const {
    const ExactRow& original = rows_.row(index);
    if (change.size.sign() <= 0 && (!rows_.is_down() || change.row.index.empty())) return original;
    ExactRow row = change.row;
    if (change.free_entry < 0) return row;
    Rational& value = row.value[change.free_entry];
    // A row that has room is not moved back.
    if (rows_.is_down() && value >= original.value[change.free_entry]) {
      value = original.value[change.free_entry];
      return row;
    }
    const auto digits =
        static_cast<int>(std::max<std::int64_t>(value.magnitude() - negligible(size).magnitude(), 0) / 3 + 3);
    value = Rational::parse(value.to_decimal(digits, !rows_.is_down()));
    return row;
  }

  std::chrono::steady_clock::time_point begun_ = std::chrono::steady_clock::now();
  const fast::Options& options_;
  Rational target_;
  Rational tolerance_;
  RowChanges rows_;
};

Side side_of(const fast::ScaledVector& vector, std::vector<Index> level) {
  Side side{.level = std::move(level)};
  for (Scalar& entry : exactly(vector)) side.vector.push_back(std::move(entry.constant));
  return side;
}

std::optional<RefinedDistance> refine(const Matrix& matrix, const fast::DistanceOptions& options,
                                      const fast::DistanceResult& result, bool down) {
  const IeeeMode mode;
  validate(Family::single(matrix));
  const auto dimension = static_cast<std::size_t>(matrix.columns());
  const fast::Witness& witness = result.witness;
  if (witness.floor.mantissa.size() != dimension || witness.ceiling.mantissa.size() != dimension ||
      witness.level.size() != dimension)
    refuse_foreign_result("its witness has another dimension");
  if (!(options.solver.tolerance > 0 && options.target.value() > 0)) return std::nullopt;

  const bool by_columns = options.norm == Norm::one;
  Refiner refiner(by_columns ? matrix.transposed() : matrix, options, down);
  const std::vector<Index> one_level(dimension);
  Side floor = side_of(witness.floor, one_level);
  Side ceiling = side_of(witness.ceiling, down ? witness.level : one_level);
  const auto is_positive = [](const Rational& entry) { return entry.sign() > 0; };
  if (std::ranges::none_of(floor.vector, is_positive) || !std::ranges::all_of(ceiling.vector, is_positive))
    refuse_foreign_result("its witness is not positive");
  Side& attained = down ? ceiling : floor;
  Side& excluding = down ? floor : ceiling;
  Rational lower;
  Rational upper;
  Matrix found;
  try {
    lower = refiner.refine_lower(excluding);
    // Without zeros or levels one vector serves both sides, which spares half of the steps.
    if (std::ranges::all_of(floor.vector, is_positive) && ceiling.level == one_level)
      attained.vector = excluding.vector;
    upper = refiner.refine_upper(attained, lower);
    if (lower.sign() == 0 || !refiner.meet(lower, upper)) return std::nullopt;
    found = refiner.changed(attained, upper, matrix.is_sparse());
  } catch (const OutOfTime&) {
    return std::nullopt;
  }
  // At the least distance itself the target is met, so the lower bound must stay below it.
  const int bits = static_cast<int>(lower.magnitude() - refiner.negligible(lower).magnitude()) + 2;
  lower = round_down(lower - refiner.negligible(lower), bits);
  upper = round_up(upper + refiner.negligible(upper), bits);
  if (!refiner.meet(lower, upper)) return std::nullopt;
  if (by_columns) found = found.transposed();
  const Problem problem = distance_problem(down ? Problem::Kind::stabilize : Problem::Kind::destabilize,
                                           options.target, options.norm);
  Certificate certificate =
      certify_distance(matrix, problem, found, {lower, upper}, {floor.vector, ceiling.vector, ceiling.level});
  return RefinedDistance{std::move(found), std::move(certificate)};
}

}  // namespace

std::optional<RefinedDistance> refine_stabilize(const Matrix& matrix, const fast::DistanceOptions& options,
                                                const fast::DistanceResult& result) {
  return refine(matrix, options, result, true);
}

std::optional<RefinedDistance> refine_destabilize(const Matrix& matrix, const fast::DistanceOptions& options,
                                                  const fast::DistanceResult& result) {
  return refine(matrix, options, result, false);
}

}  // namespace perron::oracle
