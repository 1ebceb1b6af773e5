#include "analysis/reproduction.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/next_generation.hpp"
#include "analysis/spectrum.hpp"
#include "perron/model/ieee.hpp"

namespace perron::front {
namespace {

constexpr int most_probes = 150;
/// About as many probes as a search takes, which share its work in long numbers.
constexpr double usual_probes = 8;

/// Looks for the scale of the births at which the radius is 1. The radius's logarithm is a convex function of
/// the scale's, with a slope between 0 and 1, so secants find it quickly.
class ScaleSearch {
 public:
  using Prober = std::function<std::optional<Probe>(double)>;

  explicit ScaleSearch(const Settings& settings) : settings_(settings) {}

  const std::optional<Probe>& growing() const { return growing_; }
  const std::optional<Probe>& decaying() const { return decaying_; }
  double width() const { return growing_ && decaying_ ? growing_->scale / decaying_->scale - 1 : HUGE_VAL; }

  void run(const Prober& prober, std::optional<Probe> last) {
    prober_ = &prober;
    probes_ = 0;
    if (last) record(*last);
    if (!last) last = probe(growing_ && decaying_ ? middle() : centre_);
    double slope = 0;
    double stride = 0.025;
    for (int slow_steps = 0; last;) {
      centre_ = last->scale;
      const double resolution = std::max(slope > 0 ? last->width / slope : last->width, 0x1p-51);
      const double secant = slope > 0 ? -last->logarithm / slope : 0;
      if (last->grows == last->decays || (slope > 0 && std::abs(secant) <= resolution) ||
          width() <= 4 * resolution) {
        close_in(resolution);
        return;
      }
      // The root is at least as far away as the logarithm is from 0.
      stride = std::min(std::max(4 * stride, std::abs(last->logarithm)), 300.0);
      const double step = slope > 0 ? std::clamp(secant, -stride, stride) : last->grows ? -stride : stride;
      double scale = centre_ * std::exp(step);
      if (growing_ && decaying_ && (slow_steps >= 2 || !is_inside(scale))) scale = middle();
      std::optional<Probe> next = probe(scale);
      if (!next) return;
      const double rise = next->logarithm - last->logarithm;
      if (std::abs(rise) > 4 * (next->width + last->width) && ieee::is_finite(rise)) {
        slope = rise / std::log(scale / centre_);
      } else if (!growing_ || !decaying_) {
        slope = 0;
      }
      slow_steps =
          slow_steps < 2 && std::abs(next->logarithm) > std::abs(last->logarithm) / 2 ? slow_steps + 1 : 0;
      last = std::move(next);
    }
  }

 private:
  double middle() const { return std::sqrt(growing_->scale) * std::sqrt(decaying_->scale); }
  bool is_inside(double scale) const {
    return (!growing_ || scale < growing_->scale) && (!decaying_ || scale > decaying_->scale);
  }

  void record(const Probe& found) {
    if (!is_inside(found.scale)) return;
    if (found.grows) growing_ = found;
    if (found.decays) decaying_ = found;
  }

  std::optional<Probe> probe(double scale) {
    if (++probes_ > most_probes || !ieee::is_normal(scale) || interruption_of(settings_) != StopReason::none)
      return std::nullopt;
    std::optional<Probe> found = (*prober_)(scale);
    if (found) record(*found);
    return found;
  }

  /// Steps away from the centre on each side, until a probe is sure.
  void close_in(double resolution) {
    for (const double side : {1, -1}) {
      for (double distance = 2 * resolution; is_inside(centre_ * std::exp(side * distance)); distance *= 4) {
        if (!probe(centre_ * std::exp(side * distance))) return;
      }
    }
  }

  const Settings& settings_;
  const Prober* prober_ = nullptr;
  int probes_ = 0;
  double centre_ = 1;
  std::optional<Probe> growing_;   ///< With the least scale.
  std::optional<Probe> decaying_;  ///< With the largest.
};

/// A probe of the transitions alone that is sure, if one can be had.
std::optional<Probe> without_births(NextGeneration& split, const Matrix& transitions, bool continuous,
                                    const Settings& settings) {
  const auto is_sure = [](const std::optional<Probe>& probe) {
    return probe && probe->grows != probe->decays;
  };
  if (auto probe = split.in_doubles(0); is_sure(probe)) return probe;
  if (interruption_of(settings) != StopReason::none) return std::nullopt;
  if (auto probe = split.by_certificate(0); is_sure(probe)) return probe;
  // Where the columns sum to 1, only the left vector is simple.
  const Matrix turned = transitions.transposed();
  if (auto probe = NextGeneration(turned, nullptr, continuous, settings).by_certificate(0); is_sure(probe))
    return probe;
  auto probe = split.in_long_numbers(0, needed_work);
  return is_sure(probe) ? probe : std::nullopt;
}

ReproductionNumber infinite_by(std::vector<Rational> floor) {
  return {.is_infinite = true, .proof = checker::Reproduction{.infinite = true, .floor = std::move(floor)}};
}

ReproductionNumber finite_number(NextGeneration& split, Index dimension, const Settings& settings) {
  std::optional<Probe> first = split.in_doubles(1);
  if (!first) first = split.in_long_numbers(1, needed_work);
  if (!first) return {};
  checker::Reproduction proof{.floor = std::vector<Rational>(dimension, 1)};
  if (!split.has_birth_within(first->level)) {
    // No birth lies on a cycle, so every line dies out.
    if (!first->decays) first = split.in_long_numbers(1, needed_work);
    if (!first || !first->decays) return {};
    proof.ceiling = first->ceiling();
    proof.level = first->level;
    return {.bounds = {0, 0}, .proof = std::move(proof)};
  }
  ScaleSearch search(settings);
  search.run([&](double scale) { return split.in_doubles(scale); }, std::move(first));
  if (search.width() > std::max(settings.limits.tolerance, 0x1p-46)) {
    const double work_limit = search.width() > radius_tolerance ? needed_work : spare_work;
    search.run([&](double scale) { return split.in_long_numbers(scale, work_limit / usual_probes); },
               std::nullopt);
  }
  if (const auto& growing = search.growing()) {
    proof.lower = 1 / Rational::of(Number(growing->scale));
    proof.floor = growing->floor();
  }
  const auto& decaying = search.decaying();
  if (!decaying) return {.bounds = {proof.lower}};
  proof.upper = 1 / Rational::of(Number(decaying->scale));
  proof.ceiling = decaying->ceiling();
  proof.level = decaying->level;
  const Bounds bounds{proof.lower, proof.upper};
  return {.bounds = bounds, .proof = std::move(proof)};
}

/// Within a few roundings, for a positive number. The standard library's logarithms are trusted to that.
double logarithm_of(const Rational& number) {
  if (std::abs(number.magnitude()) < 2) return std::log1p(Bounds{number - 1}.lower_double());
  const std::int64_t power = number.magnitude();
  return std::log(Bounds{number * Rational(1, -power)}.lower_double()) +
         static_cast<double>(power) * std::log(2.0);
}

}  // namespace

ReproductionNumber reproduction_number(const Matrix& transitions, const Matrix& births, bool continuous,
                                       const Settings& settings) {
  NextGeneration split(transitions, &births, continuous, settings);
  if (const auto index = split.immortal_index()) {
    std::vector<Rational> unit(transitions.columns());
    unit[*index] = 1;
    return infinite_by(std::move(unit));
  }
  const std::optional<Probe> alone = without_births(split, transitions, continuous, settings);
  ReproductionNumber found;
  if (alone)
    found =
        alone->grows ? infinite_by(alone->floor()) : finite_number(split, transitions.columns(), settings);
  found.work = split.work();
  return found;
}

std::optional<Enclosure> generation_time(const Bounds& r0, const Bounds& rho, bool continuous) {
  constexpr double error = 0x1p-46;
  if (!r0.upper || r0.lower.sign() == 0 || !rho.upper || (!continuous && rho.lower.sign() == 0))
    return std::nullopt;
  const auto rate = [&](const Rational& end) {
    return continuous ? enclosure_of({end, end}).in_doubles().value : logarithm_of(end);
  };
  const std::array logarithms{logarithm_of(r0.lower), logarithm_of(*r0.upper)};
  const std::array rates{rate(rho.lower), rate(*rho.upper)};
  std::vector<double> quotients;
  for (const double logarithm : logarithms) {
    for (const double growth : rates) {
      quotients.push_back(logarithm / growth);
      if (!ieee::is_normal(logarithm) || !ieee::is_normal(growth) || !ieee::is_normal(quotients.back()) ||
          quotients.back() < 0)
        return std::nullopt;
    }
  }
  const auto [least, most] = std::ranges::minmax(quotients);
  return Enclosure{least / 2 + most / 2, least * (1 - error), most * (1 + error)};
}

std::optional<Enclosure> steady_generation_time(const Matrix& births, const Analysis& analysis) {
  const Enclosures shares =
      *fast::derivatives(births, {1, 1, 1}, analysis.right, analysis.left, {.threads = 1}).elasticity;
  Enclosure sum;
  for (Count at = 0; at < shares.size(); ++at)
    sum = {sum.value + shares.value[at], sum.lower + shares.lower[at], sum.upper + shares.upper[at]};
  if (!ieee::is_normal(sum.lower) || !ieee::is_normal(1 / sum.upper)) return std::nullopt;
  const double error = static_cast<double>(shares.size() + 4) * 0x1p-52;
  return Enclosure{1 / sum.value, (1 - error) / sum.upper, (1 + error) / sum.lower};
}

}  // namespace perron::front
