#include "perron/oracle/compare.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "perron/model/ieee.hpp"
#include "perron/reference/eigenvector.hpp"
#include "perron/reference/solve.hpp"

namespace perron::oracle {
namespace {

using reference::Algebraic;

std::string shortest_text(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), value).ptr};
}

/// NaN is neither at most nor at least anything.
bool is_at_most(double value, const Algebraic& number) {
  return ieee::is_finite(value) ? Algebraic(reference::to_rational(value)) <= number : value < 0;
}
bool is_at_least(double value, const Algebraic& number) {
  return ieee::is_finite(value) ? Algebraic(reference::to_rational(value)) >= number : value > 0;
}

/// Whether the two may be within `tolerance` of each other, relative to the larger.
bool may_be_close(const reference::Interval& first, const reference::Interval& second, double tolerance) {
  const reference::Rational kept = 1 - reference::to_rational(tolerance);
  return first.upper >= second.lower * kept && second.upper >= first.lower * kept;
}

class Judge {
 public:
  Judge(const Family& family, const ClaimedResult& claimed, const CompareOptions& limits = {})
      : family_(family), claimed_(claimed) {
    if (!(claimed.tolerance >= 0) || ieee::is_infinite(claimed.tolerance))
      throw InputError("the tolerance must be finite and not negative");
    reference::Options options{.sense = claimed.sense, .cancel = limits.cancel, .poll = limits.poll};
    has_member_ = family.is_finite() && !claimed.choice.empty() && choice_is_valid();
    if (has_member_) options.start_choice = claimed.choice;
    const reference::Result exact = reference::solve(family, options);
    if (exact.status != Status::optimal) throw Unsupported("the comparison was cancelled");
    optimum_ = exact.rho;
    comparison_.optimum = optimum_.decimal();
    comparison_.optimal_choice = exact.choice;
  }

  /// `matrix` is the one found, where the claim's choice does not give it.
  Comparison run(const std::optional<Matrix>& matrix) {
    judge_bounds();
    std::optional<Algebraic> attained;
    if (has_member_) {
      attained = claimed_.choice == comparison_.optimal_choice
                     ? optimum_
                     : reference::spectral_radius(fast::chosen_matrix(family_, {.choice = claimed_.choice}));
    } else if (matrix) {
      attained = reference::spectral_radius(*matrix);
    }
    if (attained) judge_choice(*attained);
    if (claimed_.rho) judge_radius(*claimed_.rho, attained);
    return std::move(comparison_);
  }

 private:
  using Kind = Difference::Kind;
  static constexpr int bits = 200;

  void differ(Kind kind, std::string message) {
    comparison_.differences.push_back({kind, std::move(message)});
  }
  std::string the_optimum() const { return "the optimum " + comparison_.optimum; }

  bool choice_is_valid() {
    if (std::ssize(claimed_.choice) != family_.dimension()) {
      differ(Kind::invalid_choice, "the choice has " + std::to_string(claimed_.choice.size()) +
                                       " entries, but the dimension is " +
                                       std::to_string(family_.dimension()));
      return false;
    }
    for (Index set = 0; set < family_.dimension(); ++set) {
      const Index row = claimed_.choice[set];
      if (row >= 0 && row < family_.set_size(set)) continue;
      differ(Kind::invalid_choice, "set " + std::to_string(set) + " has no row " + std::to_string(row));
      return false;
    }
    return true;
  }

  void judge_bounds() {
    const auto& lower = claimed_.lower;
    const auto& upper = claimed_.upper;
    if (lower && !is_at_most(*lower, optimum_))
      differ(Kind::lower_bound, "the lower bound " + shortest_text(*lower) + " is above " + the_optimum());
    if (upper && !is_at_least(*upper, optimum_))
      differ(Kind::upper_bound, "the upper bound " + shortest_text(*upper) + " is below " + the_optimum());
    if (claimed_.optimal && lower && upper &&
        !(ieee::is_finite(*upper) && *upper - *lower <= claimed_.tolerance * *upper)) {
      differ(Kind::wide_bounds, "the bounds " + shortest_text(*lower) + " and " + shortest_text(*upper) +
                                    " are further apart than the tolerance allows");
    }
  }

  void judge_choice(const Algebraic& attained) {
    const bool maximum = claimed_.sense == Sense::max;
    const std::string has = "the chosen matrix has radius " + attained.decimal();
    const std::optional<double>& own = maximum ? claimed_.lower : claimed_.upper;
    const auto reaches = [&](const Algebraic& radius) {
      return maximum ? is_at_most(*own, radius) : is_at_least(*own, radius);
    };
    if (maximum ? attained > optimum_ : attained < optimum_) {
      differ(Kind::invalid_choice, has + ", beyond " + the_optimum() + ", so it is not a member");
    } else if (claimed_.optimal && attained != optimum_ &&
               (claimed_.tolerance == 0 ||
                !may_be_close(attained.enclosure(bits), optimum_.enclosure(bits), claimed_.tolerance))) {
      differ(Kind::poor_choice, has + ", short of " + the_optimum());
    } else if (own && reaches(optimum_) && !reaches(attained)) {
      differ(Kind::poor_choice, has + ", short of the bound " + shortest_text(*own));
    }
  }

  void judge_radius(double rho, const std::optional<Algebraic>& attained) {
    // No double can be asked to come closer than the spacing of doubles.
    const auto is_close = [&](const Algebraic& radius) {
      if (!(rho >= 0)) return false;
      const double above = std::nextafter(rho, HUGE_VAL);
      const reference::Interval exact = radius.enclosure(bits);
      const reference::Interval given{reference::to_rational(std::nextafter(rho, 0.0)),
                                      ieee::is_infinite(above) ? exact.upper : reference::to_rational(above)};
      return may_be_close(given, exact, claimed_.tolerance);
    };
    const std::string differs = "the radius " + shortest_text(rho) + " is not ";
    if (attained && !is_close(*attained)) {
      differ(Kind::radius, differs + "that of the chosen matrix, " + attained->decimal());
    } else if (!attained && claimed_.optimal && !is_close(optimum_)) {
      differ(Kind::radius, differs + the_optimum());
    }
  }

  const Family& family_;
  const ClaimedResult& claimed_;
  bool has_member_ = false;
  Algebraic optimum_;
  Comparison comparison_;
};

}  // namespace

std::string_view name(Difference::Kind kind) {
  constexpr std::array<std::string_view, 6> names{"lower-bound", "upper-bound",    "wide-bounds",
                                                  "radius",      "invalid-choice", "poor-choice"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string Comparison::summary() const {
  if (agrees()) return "agrees";
  std::string text;
  for (const Difference& difference : differences) text += (text.empty() ? "" : "\n") + difference.message;
  return text;
}

Comparison compare(const Family& family, const ClaimedResult& claimed) {
  const IeeeMode mode;
  return Judge(family, claimed).run(std::nullopt);
}

Comparison compare(const Family& family, const ClaimedResult& claimed, const CompareOptions& options) {
  const IeeeMode mode;
  return Judge(family, claimed, options).run(std::nullopt);
}

Comparison compare(const Family& family, const fast::Options& options, const fast::Result& result) {
  const IeeeMode mode;
  ClaimedResult claimed{.sense = options.sense,
                        .optimal = result.status == Status::optimal,
                        .tolerance = options.tolerance,
                        .lower = result.lower,
                        .upper = result.upper,
                        .choice = result.choice};
  // Only bounds that have met say how accurate the radius is.
  if (claimed.optimal) claimed.rho = result.rho;
  Judge judge(family, claimed);
  return judge.run(family.is_finite() ? std::nullopt : std::optional(fast::chosen_matrix(family, result)));
}

}  // namespace perron::oracle
