#include "analysis/spectrum.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/exact_spectrum.hpp"
#include "perron/checker/running_sum.hpp"
#include "perron/checker/shift.hpp"

namespace perron::front {
namespace {

/// Up to here, vectors that are close enough still get more digits if they have fewer than nine.
constexpr Count most_entries_polished = 20'000;
constexpr double polished_tolerance = 1e-9;

/// The same rates, with the diagonal that gives every row one sum. Its left Perron vector is their law.
Matrix with_equal_sums(const Matrix& rates) {
  std::vector<Rational> outflow;
  for (Index index = 0; index < rates.columns(); ++index) {
    checker::RunningSum whole;
    whole.add_row(rates, index);
    outflow.push_back(whole.value() - checker::entry_of(rates, index, index));
  }
  const Rational sum(1, std::ranges::max(outflow).magnitude() + 1);
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  NumbersBuilder entries;
  for (Index index = 0; index < rates.columns(); ++index) {
    const Row row = rates.row(index);
    for (Index at = 0; at < row.size; ++at) {
      if (row.column(at) == index || row.values[at] == 0) continue;
      columns.push_back(row.column(at));
      entries.append(rates.entries(), rates.start(index) + at, 1);
    }
    columns.push_back(index);
    entries.push(checker::to_number(sum - outflow[index]));
    starts.push_back(std::ssize(columns));
  }
  return io::in_column_order(
      Matrix::sparse(rates.columns(), std::move(starts), std::move(columns), std::move(entries).finish()));
}

class SpectrumSearch {
 public:
  SpectrumSearch(const Matrix& matrix, const SpectrumGoal& goal, const Settings& settings)
      : matrix_(matrix),
        goal_(goal),
        settings_(settings),
        exact_work_(goal.exact == SpectrumGoal::Exact::always ? HUGE_VAL : cheap_exact_work) {}

  Spectrum run() {
    in_doubles();
    if (!matrix_.entries().has_exact()) return std::move(found_);
    const bool is_near_neutral =
        contains(found_.radius, goal_.shift) || (goal_.neutral && contains(found_.radius, *goal_.neutral));
    if (!dominant_.empty() && (dominant_.size() == 1 || is_near_neutral)) {
      if (auto radius = exact_radius(block_of(matrix_, dominant_), settings_, exact_work_))
        found_.radius = *radius;
    }
    in_long_numbers();
    if (goal_.exact == SpectrumGoal::Exact::always ||
        (goal_.exact == SpectrumGoal::Exact::if_cheap && !found_.has_close_vectors()))
      vectors_exactly();
    return std::move(found_);
  }

 private:
  void in_doubles() {
    const auto result = std::make_shared<fast::PerronVectors>(fast::enclose_vectors(
        matrix_, settings_.options(),
        [&](auto classes) { return break_tie(matrix_, classes, settings_, exact_work_); }));
    found_ = {bounds_of(result->rho), result->structure, std::move(result->right), std::move(result->left),
              std::move(result->work)};
    found_.certify = [matrix = matrix_, result](const oracle::CertifyOptions& options) {
      return oracle::certify(matrix, *result, options);
    };
    dominant_ = std::move(result->dominant);
    doubles_ = result;
  }

  void vectors_exactly() {
    auto right = exact_vector(matrix_, settings_, exact_work_);
    auto left = right ? exact_vector(matrix_.transposed(), settings_, exact_work_) : std::nullopt;
    if (!left) return;
    found_.right = std::move(*right);
    found_.left = std::move(*left);
    found_.work = combined(found_.work, exact_work());
  }

  bool is_close(const Bounds& radius, double tolerance) const {
    const Rational width = *radius.upper - radius.lower;
    const auto is_small_beside = [&](const Rational& origin, double share) {
      return width <= absolute(radius.lower - origin) * Rational::of(Number(share));
    };
    // Bounds on a radius that is exactly neutral would never be close.
    return width <= radius.lower * Rational(1, -8000) ||
           (is_small_beside(goal_.shift, std::clamp(tolerance, 0x1p-200, radius_tolerance)) &&
            (!goal_.neutral || is_small_beside(*goal_.neutral, radius_tolerance)));
  }

  /// How much work in long numbers is called for.
  double work_for_long_numbers(bool with_vectors) const {
    const double tolerance = settings_.limits.tolerance;
    const Rational width = *found_.radius.upper - found_.radius.lower;
    const bool misses_tolerance =
        width > found_.radius.lower * Rational::of(Number(tolerance)) * Rational(1, -2);
    const Rational size = absolute(found_.radius.lower - goal_.shift);
    const bool spoils_elasticities =
        with_vectors && !goal_.may_be_neutral && width > size * Rational::of(Number(radius_tolerance));
    const bool has_loose_vectors = with_vectors && (!found_.has_close_vectors() || !doubles_->vector_witness);
    if (misses_tolerance || spoils_elasticities || has_loose_vectors) return needed_work;
    const bool may_polish = with_vectors && matrix_.stored_entries() <= most_entries_polished;
    return !is_close(found_.radius, tolerance) ||
                   (may_polish && !found_.has_close_vectors(polished_tolerance))
               ? spare_work
               : 0;
  }

  void in_long_numbers() {
    const bool with_vectors = found_.structure.simple.value_or(true);
    const double work_limit = work_for_long_numbers(with_vectors);
    if (work_limit == 0 || interruption_of(settings_) != StopReason::none) return;
    oracle::RefineOptions options{.work_limit = work_limit, .limits = settings_.options()};
    if (!is_close(found_.radius, settings_.limits.tolerance)) {
      options.is_close = [&](const Rational& lower, const Rational& upper) {
        return is_close({lower, upper}, settings_.limits.tolerance / 4);
      };
    }
    auto proof =
        (with_vectors ? oracle::refine_vectors : oracle::refine_radius)(matrix_, doubles_->witness, options);
    if (!proof) return;
    found_.work = combined(found_.work, long_work());
    found_.radius = {std::max(found_.radius.lower, proof->claim.lower),
                     std::min(*found_.radius.upper, proof->claim.upper)};
    const checker::PerronVectors* vectors =
        with_vectors && proof->analysis->vectors ? &*proof->analysis->vectors : nullptr;
    if (vectors != nullptr) {
      Spectrum refined{.right = shares_of(vectors->right.lower, vectors->right.upper),
                       .left = shares_of(vectors->left.lower, vectors->left.upper)};
      if (found_.has_close_vectors() && !refined.has_close_vectors(polished_tolerance)) return;
      found_.right = std::move(refined.right);
      found_.left = std::move(refined.left);
      if (!found_.structure.simple) found_.structure = structure_around(proof->ceiling.level, vectors->pivot);
    } else if (doubles_->vector_witness) {
      return;
    }
    found_.certify = [certificate = std::move(*proof)](const oracle::CertifyOptions& /*options*/) {
      return certificate;
    };
  }

  /// Once the class of that index is known to be the one dominant class.
  Structure structure_around(const std::vector<Index>& level, Index pivot) const {
    std::vector<Index> members;
    for (Index index = 0; index < std::ssize(level); ++index) {
      if (level[index] == level[pivot]) members.push_back(index);
    }
    Structure structure = found_.structure;
    structure.simple = true;
    // With no time it finds the structure, and little else.
    structure.period = fast::enclose_vectors(block_of(matrix_, members), {.time_limit = 0}).structure.period;
    return structure;
  }

  const Matrix& matrix_;
  const SpectrumGoal& goal_;
  const Settings& settings_;
  double exact_work_;
  std::shared_ptr<const fast::PerronVectors> doubles_;
  std::vector<Index> dominant_;
  Spectrum found_;
};

}  // namespace

Spectrum find_spectrum(const Matrix& matrix, const SpectrumGoal& goal, const Settings& settings) {
  return SpectrumSearch(matrix, goal, settings).run();
}

Spectrum spectrum_of_law(const Matrix& rates, std::span<const Index> states, const Settings& settings) {
  return find_spectrum(with_equal_sums(block_of(rates, states)), {.exact = SpectrumGoal::Exact::never},
                       settings);
}

StopReason interruption_of(const Settings& settings) {
  const fast::Options& limits = settings.limits;
  if (limits.poll) limits.poll();
  if (limits.cancel != nullptr && *limits.cancel) return StopReason::cancelled;
  return settings.elapsed() >= limits.time_limit.value_or(HUGE_VAL) ? StopReason::time_limit
                                                                    : StopReason::none;
}

}  // namespace perron::front
