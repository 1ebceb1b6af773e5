// The leading eigenvalue of a matrix, or its optimum over a family. A shifted solve is accurate beside the
// shift, which may be 1e9 times the eigenvalue, so the search goes on until it has digits of its own.
#include <algorithm>
#include <cmath>

#include "analysis/spectrum.hpp"
#include "continuous.hpp"
#include "continuous/generators.hpp"
#include "continuous/long_numbers.hpp"
#include "continuous/shifted_family.hpp"
#include "perron/checker/shift.hpp"
#include "perron/model/ieee.hpp"

namespace perron::front {
namespace {

using checker::Rational;

/// Doubles do no better.
constexpr double finest_tolerance = 0x1p-49;

Rational exact_double(double value) { return Rational::of(Number(value)); }

/// The least size of a number within finite bounds.
Rational least_size(const Bounds& bounds) { return std::max({bounds.lower, -*bounds.upper, Rational()}); }

Rational width_of(const Bounds& bounds) { return *bounds.upper - bounds.lower; }

class EigenvalueSearch {
 public:
  /// With `is_matrix` the family is one matrix, whose eigenvector is checked too.
  EigenvalueSearch(const Family& family, bool is_matrix, const Settings& settings)
      : family_(std::make_shared<const ShiftedFamily>(family)),
        is_matrix_(is_matrix),
        settings_(settings),
        tolerance_(settings.limits.tolerance) {
    settings_.shift = family_->shift();
    if (!settings.on_step) return;
    settings_.on_step = [this, &on_step = settings.on_step](Step step) {
      step.iteration += earlier_iterations_;
      widen_for_custom_sets(step.bounds);
      cancelled_ = cancelled_ || !on_step(step);
      return !cancelled_;
    };
  }

  Found exactly() && {
    const Family shifted = family_->exactly();
    found_ = is_matrix_ ? exact_answer(shifted.stack(), settings_) : exact_answer(shifted, settings_);
    shift_back(found_);
    return std::move(found_);
  }

  Found quickly() && {
    const Family shifted = family_->in_doubles();
    // Unless a convex set's bounds are loose, the shifted radius is under four times the size that the status
    // looks at. A tolerance that is out of range is left for the solver to refuse.
    found_ = in_doubles(shifted, tolerance_ < 1 ? tolerance_ / 4 : tolerance_);
    if (goes_on()) settle_by_sums();
    if (goes_on() && found_.answer.status == Status::optimal) solve_finer(shifted);
    // Long numbers are the quicker way for one matrix, but the exact solver is surer of a choice.
    if (goes_on() && is_matrix_) refine_matrix();
    if (goes_on()) solve_exactly();
    if (goes_on() && !is_matrix_) refine_matrix();
    set_status();
    leave_room_for_rho();
    return std::move(found_);
  }

 private:
  bool is_narrow() const {
    const Bounds& bounds = found_.answer.bounds;
    return bounds.upper && width_of(bounds) <= exact_double(tolerance_) * least_size(bounds);
  }

  bool goes_on() const {
    const Answer& answer = found_.answer;
    return !cancelled_ && answer.bounds.upper && !is_narrow() &&
           (answer.reason == StopReason::none || answer.reason == StopReason::precision);
  }

  void widen_for_custom_sets(Bounds& bounds) const {
    if (!family_->has_custom_sets()) return;
    const Rational shift = exact_double(family_->shift());
    const Rational share(1, ShiftedCustomSet::rounding_exponent);
    bounds.lower -= (bounds.lower + shift) * share;
    if (bounds.upper) *bounds.upper += (*bounds.upper + shift) * share;
  }

  void shift_back(Found& found) const {
    if (family_->given().is_finite()) {
      found.matrix = [family = family_->given(), choice = found.answer.choice, is_matrix = is_matrix_] {
        return is_matrix ? family.stack() : fast::chosen_matrix(family, {.choice = choice});
      };
    } else {
      found.matrix = [family = family_, matrix = std::move(found.matrix)] {
        return family->given_matrix(matrix());
      };
    }
    found.certify = [family = family_,
                     certify = std::move(found.certify)](const oracle::CertifyOptions& options) {
      return family->given_certificate(certify(options), options.threads);
    };
  }

  Found in_doubles(const Family& shifted, double tolerance) const {
    Settings settings = next_settings();
    settings.limits.tolerance = tolerance;
    WrittenValues written;
    if (!shifted.stack().entries().has_exact()) written = [family = family_] { return family->exactly(); };
    Found found = is_matrix_ ? fast_answer(shifted.stack(), settings, written)
                             : fast_answer(shifted, settings, written);
    widen_for_custom_sets(found.answer.bounds);
    shift_back(found);
    return found;
  }

  /// From the choice found, with the iterations that are left.
  Settings next_settings() const {
    Settings settings = settings_;
    if (!is_matrix_) settings.limits.start_choice = found_.answer.choice;
    if (settings.limits.max_iterations) *settings.limits.max_iterations -= earlier_iterations_;
    return settings;
  }

  /// Whether the limit on the iterations allows another solve.
  bool begin_another() {
    earlier_iterations_ = is_matrix_ ? 0 : found_.answer.iterations;
    return earlier_iterations_ < settings_.limits.max_iterations.value_or(earlier_iterations_ + 1);
  }

  /// Keeps the better of two answers, and the work of both.
  void take_if_better(Found later) {
    Answer& answer = later.answer;
    cancelled_ = cancelled_ || is_interruption(answer.reason);
    answer.iterations = found_.answer.iterations = earlier_iterations_ + answer.iterations;
    answer.work = found_.answer.work = combined(found_.answer.work, answer.work);
    if (!is_interruption(answer.reason) && answer.bounds.upper &&
        width_of(answer.bounds) <= width_of(found_.answer.bounds)) {
      found_ = std::move(later);
      is_generator_ = false;
    }
  }

  void solve_finer(const Family& shifted) {
    const Bounds& bounds = found_.answer.bounds;
    const Rational radius = *bounds.upper + exact_double(family_->shift());
    if (width_of(bounds) <= radius * exact_double(2 * finest_tolerance) || !begin_another()) return;
    const double share = Bounds{least_size(bounds) / radius}.lower_double();
    take_if_better(in_doubles(shifted, std::max(std::min(share, 1.0) * tolerance_ / 2, finest_tolerance)));
    if (goes_on() && !is_generator_) settle_by_sums();
  }

  void solve_exactly() {
    if (!may_be_cheap(family_->given()) || !begin_another()) return;
    const Family shifted = family_->exactly();
    std::optional<Found> exact =
        is_matrix_ ? cheap_exact_answer(shifted.stack(), next_settings())
                   : cheap_exact_answer(shifted, found_.answer.eigenvector, next_settings());
    if (!exact) return;
    shift_back(*exact);
    take_if_better(std::move(*exact));
  }

  /// The eigenvalue of the matrix found, in long numbers, is one bound on the optimum. Its vector may give
  /// the other.
  void refine_matrix() {
    if (is_generator_ || (is_matrix_ && !may_be_cheap(family_->given()))) return;
    const Matrix given = found_.matrix();
    if (!may_be_cheap(Family::single(given))) return;
    const Rational shift = exact_double(family_->shift());
    const bool has_start = is_matrix_ && settings_.limits.accuracy == fast::Accuracy::entries;
    std::optional<checker::Certificate> proof =
        refine_leading_eigenvalue(given, shift, has_start ? found_.witness.get() : nullptr, settings_);
    if (!proof) return;
    Answer& answer = found_.answer;
    const Family& family = family_->given();
    const bool highest = is_matrix_ || settings_.limits.sense == Sense::max;
    std::optional<checker::Certificate> whole;
    if (is_matrix_) {
      whole = proof;
    } else if (family.is_finite() && may_be_cheap(family)) {
      whole = refine_choice(family, shift, answer.choice, *proof, settings_);
    }
    const checker::Claim& claim = whole ? whole->claim : proof->claim;
    Bounds& bounds = answer.bounds;
    if (whole || highest) bounds.lower = std::max(bounds.lower, claim.lower - shift);
    if (whole || !highest) bounds.upper = std::min(*bounds.upper, claim.upper - shift);
    // Long numbers that ran out of work may have done worse than doubles.
    if (highest ? bounds.lower == claim.lower - shift : bounds.upper == claim.upper - shift) {
      answer.rho =
          highest ? Bounds{.upper = bounds.lower}.upper_double() : Bounds{*bounds.upper}.lower_double();
    }
    answer.rho = std::clamp(answer.rho, bounds.lower_double(), bounds.upper_double());
    answer.work = combined(answer.work, long_work());
    if (whole) take_certificate(std::move(*whole));
  }

  /// It serves where that of doubles would say less, and its choice becomes the answer's.
  void take_certificate(checker::Certificate refined) {
    if (refined.choice != found_.answer.choice) {
      const Matrix matrix = fast::chosen_matrix(family_->given(), {.choice = refined.choice});
      found_.answer.choice = refined.choice;
      found_.answer.eigenvector = fast_answer(checker::shifted(matrix, exact_double(family_->shift())),
                                              {.limits = {.threads = settings_.limits.threads}})
                                      .answer.eigenvector;
      found_.matrix = [matrix] { return matrix; };
      found_.certify = nullptr;
    }
    found_.certify = [family = family_, certify = std::move(found_.certify),
                      refined = std::move(refined)](const oracle::CertifyOptions& options) {
      if (certify) {
        checker::Certificate plain = certify(options);
        const bool is_wider =
            plain.claim.upper - plain.claim.lower > refined.claim.upper - refined.claim.lower;
        if (plain.proves != checker::Strength::bounds || !is_wider) return plain;
      }
      return family->given_certificate(refined, options.threads);
    };
  }

  /// A generator's eigenvalue is one bound on the optimum, and the sums of all rows may give the other.
  void settle_by_sums() {
    Answer& answer = found_.answer;
    if (answer.bounds.lower.sign() > 0 || answer.bounds.upper->sign() < 0) return;
    const Matrix matrix = found_.matrix();
    const bool by_rows = rows_sum_to_zero(matrix);
    if (!by_rows && !columns_sum_to_zero(matrix)) return;
    const Family& family = family_->given();
    const Sense sense = settings_.limits.sense;
    answer.rho = 0;
    is_generator_ = true;
    (sense == Sense::max ? answer.bounds.lower : *answer.bounds.upper) = Rational();
    const bool is_alone = family.is_finite() && family.stack().rows() == family.dimension();
    const bool is_optimal = is_alone || no_row_sum_beats_zero(family, sense);
    if (is_optimal) answer.bounds = Bounds::of(0, 0);
    if (!by_rows) return;
    const std::vector<double> ones(family.dimension(), 1);
    answer.eigenvector = ones;
    if (std::exchange(answer.sensitive, false)) found_.perron_vectors = 0;
    if (is_optimal) *found_.witness = {{ones}, {ones}, std::vector<std::int32_t>(ones.size())};
  }

  bool is_narrow_beside_diagonal() const {
    const Rational width = width_of(found_.answer.bounds);
    // One member is far quicker to look at than the extremes of convex sets.
    return (!family_->given().is_finite() &&
            ShiftedFamily(Family::single(found_.matrix())).is_narrow_beside_diagonal(width, tolerance_)) ||
           family_->is_narrow_beside_diagonal(width, tolerance_);
  }

  /// Bounds from longer numbers may lie between two doubles, and so leave out `rho` as it is printed.
  void leave_room_for_rho() {
    Bounds& bounds = found_.answer.bounds;
    if (!is_narrow() || width_of(bounds) > least_size(bounds) * Rational(1, -52)) return;
    const double lower = std::nextafter(bounds.lower_double(), -HUGE_VAL);
    const double upper = std::nextafter(bounds.upper_double(), HUGE_VAL);
    if (bounds.lower_double() == bounds.upper_double() || ieee::is_infinite(lower)) return;
    const Bounds closest = std::exchange(bounds, Bounds::of(lower, upper));
    if (!is_narrow()) bounds = closest;
  }

  void set_status() {
    Answer& answer = found_.answer;
    if (is_interruption(answer.reason)) return;
    const bool meet = is_narrow() || (answer.bounds.upper && is_narrow_beside_diagonal());
    answer.status = meet ? Status::optimal : Status::stopped;
    if (meet) {
      answer.reason = StopReason::none;
    } else if (answer.reason == StopReason::none) {
      answer.reason = StopReason::precision;
    }
  }

  std::shared_ptr<const ShiftedFamily> family_;
  bool is_matrix_;
  Settings settings_;
  double tolerance_;
  Found found_;
  Count earlier_iterations_ = 0;
  bool cancelled_ = false;
  bool is_generator_ = false;  ///< Whether the matrix found is known to be one.
};

Found leading_eigenvalue(const Family& family, bool is_matrix, const Settings& settings, bool exact) {
  EigenvalueSearch search(family, is_matrix, settings);
  return exact ? std::move(search).exactly() : std::move(search).quickly();
}

}  // namespace

Found continuous_answer(const Family& family, const Settings& settings, bool exact) {
  validate_metzler(family);
  return leading_eigenvalue(family, false, settings, exact);
}

Found continuous_answer(const Matrix& matrix, const Settings& settings, bool exact) {
  const Family family = Family::single(matrix);
  validate_metzler(matrix);
  return leading_eigenvalue(family, true, settings, exact);
}

}  // namespace perron::front
