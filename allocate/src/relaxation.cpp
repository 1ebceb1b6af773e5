#include "relaxation.hpp"

#include <cmath>
#include <functional>

#include "barrier.hpp"

namespace perron::allocation {
namespace {

/// The box as Path sees it.
struct Chords {
  Vector low, high, gain;
  double dearest = 0;  ///< The cost at s = 0.
};

/// A group that has no logarithm at its high end counts as gone, at the cost of its low end.
bool is_left_out(const Instance& instance, const Box& box, Index group) {
  return instance.left(group, box.high[group]) == 0;
}

template <class Xi>
Chords chords_of(const Instance& instance, const Box& box, Path::Scale scale, const Xi& xi) {
  Chords chords{Vector(instance.size), Vector(instance.size), Vector::Zero(instance.size)};
  for (Index i = 0; i < instance.size; ++i) {
    chords.low[i] = chords.high[i] = xi(i, instance.left(i, box.high[i]));
    if (instance.is_open(i) && (scale == Path::Scale::linear || !is_left_out(instance, box, i)))
      chords.high[i] = xi(i, instance.left(i, box.low[i]));
    if (chords.high[i] > chords.low[i]) chords.gain[i] = instance.cost[i] * (box.high[i] - box.low[i]);
    chords.dearest += instance.cost[i] * box.low[i] + chords.gain[i];
  }
  return chords;
}

/// The least concave function above a group's gain, where ξ = η/(1 − loop · η) has a logarithmic scale. The
/// gain is then a logistic curve, so this is a line up to a knee, and the curve itself beyond.
class Envelope {
 public:
  Envelope(double loop, double low, double high, double gain) : slope_(gain) {
    if (!(gain > 0 && loop * high > 1 && high > low * (1 + 1e-6))) return;
    odds_ = loop * low;
    range_ = std::log(high / low);
    scale_ = 1;
    scale_ = gain / curve(1).value;
    const auto is_past_knee = [&](double s) {
      const Path::Gain here = curve(s);
      return here.slope * s <= here.value;
    };
    if (!is_past_knee(1)) return;
    if (odds_ >= 1) knee_ = 0;
    for (double before = 0; knee_ - before > 1e-6;) {
      const double middle = (before + knee_) / 2;
      (is_past_knee(middle) ? knee_ : before) = middle;
    }
    if (knee_ > 0) slope_ = curve(knee_).value / knee_;
  }

  Path::Gain operator()(double s) const { return s <= knee_ ? Path::Gain{slope_ * s, slope_, 0} : curve(s); }

 private:
  Path::Gain curve(double s) const {
    const double rise = odds_ * std::expm1(range_ * s);
    const double rest = 1 / (1 + odds_ + rise);
    const double slope = scale_ * range_ * rest * (1 - rest);
    return {scale_ * rise * rest / (1 + odds_), slope, slope * range_ * (2 * rest - 1)};
  }

  double slope_;
  double knee_ = 1;
  double odds_ = 0, range_ = 0, scale_ = 0;
};

/// Makes a cut at a centre. It may stop once that proves the given cost.
using CutMaker = std::function<std::shared_ptr<const Cut>(double enough)>;

double proved_cost(const Instance& instance, const Cut& cut, const Box& box, const Goal& goal) {
  const Lagrangian test(instance, cut, box, goal.radius);
  return test.value(test.best_multiplier(goal.cost));
}

/// Sets all but the point and what follows from it.
std::optional<Relaxed> follow(const Instance& instance, const Box& box, const Goal& goal,
                              const Chords& chords, Path& path, const CutMaker& make_cut, Watch& watch) {
  const double gain = chords.gain.sum();
  if (!path.start(Vector::Constant(instance.size, 0.5), gain > 0 ? gain / 2 : goal.cost)) return std::nullopt;
  for (int stage = 0; path.centre(); ++stage, path.advance()) {
    Relaxed relaxed;
    relaxed.cost = chords.dearest - path.gains().sum();
    relaxed.accuracy = watch.tolerance() * (instance.has_budget() ? path.prices().sum() : goal.cost);
    const double gap = gain > 0 ? path.gap() : 0;
    const bool is_last =
        gap < 0.2 * (goal.cost - relaxed.cost) || gap <= 0.1 * relaxed.accuracy || stage == 30;
    const bool may_prune = relaxed.cost - goal.cost > 0.5 * gap;
    if (!is_last && !may_prune) continue;
    relaxed.cut = make_cut(may_prune ? goal.cost : relaxed.cost - 0.6 * gap);
    if (is_last || (relaxed.cut && proved_cost(instance, *relaxed.cut, box, goal) > goal.cost))
      return relaxed;
  }
  return std::nullopt;
}

/// `left_at` gives a group's η at a position of the path.
template <class Left>
void locate(const Instance& instance, const Box& box, const Chords& chords, const Path& path,
            const Left& left_at, Relaxed& relaxed) {
  const Vector position = path.position();
  const Vector gains = path.gains();
  relaxed.point = relaxed.split = box.high.cwiseMin(instance.useful);
  relaxed.error = Vector::Zero(instance.size);
  for (Index i = 0; i < instance.size; ++i) {
    if (chords.gain[i] == 0) continue;
    const auto share = [&](double s) {
      return std::clamp(instance.share_leaving(i, left_at(i, s)), box.low[i], box.high[i]);
    };
    relaxed.point[i] = share(position[i]);
    relaxed.split[i] = share(std::clamp(position[i], 0.25, 0.75));
    relaxed.error[i] = std::max(0.0, gains[i] - instance.cost[i] * (box.high[i] - relaxed.point[i]));
  }
}

/// The dual is Z with GZGᵀ = K, corrected by Newton's step. A few steps of Cholesky's method with pivots
/// give its leading part, as a sum of zzᵀ.
std::shared_ptr<const Cut> vectors_cut(const Instance& instance, const Symmetric& part, const Box& box,
                                       const Goal& goal, const Path& path, const Vector& importance,
                                       double enough, Watch& watch) {
  const Square& sums = path.sums();
  const Vector correction = path.correction();
  Vector rest = sums.diagonal();
  for (Index i = 0; i < instance.size; ++i) rest[i] += sums.col(i).cwiseAbs2().dot(correction);
  Cut cut{.kind = Cut::Kind::vectors, .diagonal = &part.diagonal, .weight = Vector::Zero(instance.size)};
  Cut best = cut;
  double best_cost = -infinity;
  std::size_t best_count = 0;
  std::vector<Vector> vectors;
  std::vector<Vector> images;
  while (std::ssize(vectors) < instance.size && !(best_cost > enough)) {
    watch.spend(6.0 * instance.size * (instance.size + 30));
    Index pivot = 0;
    if (!(rest.cwiseProduct(importance).maxCoeff(&pivot) > 0)) break;
    Vector source = correction.cwiseProduct(sums.col(pivot));
    source[pivot] += 1;
    source += path.xi().cwiseProduct(Vector(sums * source));
    Vector z = part.factor.transpose() * source;
    for (std::size_t k = 0; k < vectors.size(); ++k) z -= images[k][pivot] * vectors[k];
    const double square = part.factor.row(pivot).dot(z);
    if (!(square > 0.5 * rest[pivot] && square < 2 * rest[pivot])) break;  // Only rounding is left.
    vectors.emplace_back(z / std::sqrt(square));
    images.emplace_back(part.factor * vectors.back());
    rest -= images.back().cwiseAbs2();
    rest[pivot] = 0;
    cut.weight += images.back().cwiseAbs2();
    cut.limit += vectors.back().squaredNorm();
    const double cost = proved_cost(instance, cut, box, goal);
    if (!(cost > best_cost)) continue;
    best = cut;
    best_cost = cost;
    best_count = vectors.size();
  }
  if (best_count == 0) return nullptr;
  vectors.resize(best_count);
  best.vectors = std::move(vectors);
  return std::make_shared<const Cut>(std::move(best));
}

/// With W = (I − diag(ξ)M)⁻¹, the ξᵢmᵢⱼwⱼᵢ are balanced. So is their change under Newton's step.
std::vector<double> dual_flow(const Links& links, const Vector& loop, const Path& path, Watch& watch) {
  const Vector correction = path.correction();
  Square inverse = path.xi().asDiagonal() * path.sums();
  inverse.diagonal().array() += 1;
  watch.spend(std::pow(links.rows() + 8, 3));
  std::vector<double> flow(links.value.size());
  for (Index i = 0; i < links.rows(); ++i) {
    const Vector change = inverse * Vector(correction.cwiseProduct(path.sums().col(i)));
    for (Count at = links.start[i]; at < links.start[i + 1]; ++at) {
      const Index j = links.column[at];
      if (j == i && loop[i] > 0) continue;
      flow[at] =
          links.value[at] * ((path.xi()[i] + correction[i]) * inverse(j, i) + path.xi()[i] * change[j]);
    }
  }
  return flow;
}

}  // namespace

std::optional<Relaxed> relax_by_vectors(const Instance& instance, const Symmetric& part, const Box& box,
                                        const Goal& goal, Watch& watch) {
  const double radius = goal.radius * radius_margin;
  const Vector& diagonal = part.diagonal;
  const Chords chords = chords_of(instance, box, Path::Scale::linear,
                                  [&](Index i, double left) { return left / (radius + diagonal[i] * left); });
  Path path(part.definite, Path::Scale::linear, chords.low, chords.high, chords.gain, watch);
  const CutMaker make_cut = [&](double enough) {
    return vectors_cut(instance, part, box, goal, path, chords.high, enough, watch);
  };
  std::optional<Relaxed> relaxed = follow(instance, box, goal, chords, path, make_cut, watch);
  // The inverse of ξ, written without a difference.
  const auto left_at = [&](Index i, double s) {
    const double least = instance.left(i, box.high[i]);
    const double most = instance.left(i, box.low[i]);
    const double up = s * (radius + diagonal[i] * least);
    const double down = (1 - s) * (radius + diagonal[i] * most);
    return (up * most + down * least) / (up + down);
  };
  if (relaxed) locate(instance, box, chords, path, left_at, *relaxed);
  return relaxed;
}

std::optional<Relaxed> relax_by_flow(const Instance& instance, const Square& matrix, const Box& box,
                                     const Goal& goal, Watch& watch) {
  Square scaled = matrix / (goal.radius * radius_margin);
  // A loop is summed exactly, unless it could all but reach the radius alone.
  Vector loop = Vector::Zero(instance.size);
  for (Index i = 0; i < instance.size; ++i)
    if (scaled(i, i) * instance.left(i, box.low[i]) < 0.999) std::swap(loop[i], scaled(i, i));
  const Chords chords = chords_of(instance, box, Path::Scale::logarithmic,
                                  [&](Index i, double left) { return left / (1 - loop[i] * left); });
  std::vector<Envelope> envelopes;
  envelopes.reserve(instance.size);
  for (Index i = 0; i < instance.size; ++i)
    envelopes.emplace_back(loop[i], chords.low[i], chords.high[i], chords.gain[i]);
  Path path(scaled, Path::Scale::logarithmic, chords.low, chords.high, chords.gain, watch);
  path.bend([&](Index i, double s) { return envelopes[i](s); });
  const CutMaker make_cut = [&](double) {
    // The corrected flow is not negative only if the step is short.
    path.centre(0.1);
    return flow_cut(instance, dual_flow(instance.links, loop, path, watch), watch);
  };
  std::optional<Relaxed> relaxed = follow(instance, box, goal, chords, path, make_cut, watch);
  if (!relaxed) return relaxed;
  const auto left_at = [&](Index i, double s) {
    const double xi = chords.low[i] * std::pow(chords.high[i] / chords.low[i], s);
    return xi / (1 + loop[i] * xi);
  };
  locate(instance, box, chords, path, left_at, *relaxed);
  // For a target of 0, a group either stays or all but vanishes.
  const bool to_vanish = !instance.has_budget() && instance.question.target.sign() == 0;
  for (Index i = 0; i < instance.size; ++i) {
    if (!instance.is_open(i) || !is_left_out(instance, box, i)) continue;
    const double width = box.high[i] - box.low[i];
    relaxed->error[i] = instance.cost[i] * width;
    relaxed->split[i] = box.high[i] - width * (to_vanish ? watch.tolerance() / 4 : 0.125);
  }
  return relaxed;
}

}  // namespace perron::allocation
