#include "search.hpp"

#include <bit>

#include "radius.hpp"

namespace perron::allocation {

Search::Search(const Instance& instance, Incumbent& incumbent, Reciprocity reciprocity, double beyond,
               double unit, Watch& watch)
    : instance_(instance),
      incumbent_(incumbent),
      reciprocity_(reciprocity),
      beyond_(beyond),
      unit_(unit),
      watch_(watch),
      tree_(instance) {}

double Search::enough() const {
  return std::min(incumbent_.value() * (1 - 0.9 * watch_.tolerance()), stuck_);
}

Goal Search::goal() const {
  return instance_.has_budget() ? Goal{incumbent_.limit(), enough()} : Goal{enough(), beyond_};
}

void Search::use(const Open& open, const std::shared_ptr<const Cut>& cut) {
  watch_.spend(1000.0 * instance_.size);
  tree_.prove(open.node, strengthen(instance_, cut, open.box, goal(), tree_.proof(open.node)));
}

void Search::enqueue(Open open) {
  open.bound = tree_.proof(open.node).bound;
  if (!is_done(open)) queue_.push(std::move(open));
}

bool Search::may_go_on() {
  const std::optional<Count>& most = watch_.options().max_iterations;
  if (!watch_.stopped() && ((most && boxes_ >= *most) || tree_.is_full()))
    watch_.stop(StopReason::iteration_limit);
  return watch_.reason() == StopReason::none;
}

void Search::report() {
  const auto& callback = watch_.options().on_progress;
  const double lower = std::min(queue_.empty() ? tree_.bound() : queue_.top().bound, enough());
  if (callback && !callback({boxes_, lower * unit_, incumbent_.value() * unit_}))
    watch_.stop(StopReason::cancelled);
}

void Search::run() {
  Open root{.box = {Vector::Zero(instance_.size), instance_.most}};
  if (is_done(root)) return;
  if (instance_.has_budget()) {
    trim_by_cost(root);
    bound_corner(root);
  }
  if (is_done(root) || !may_go_on()) return;
  if (instance_.size > most_dense_groups) return bound_large(root);

  matrix_ = instance_.links.dense();
  if (instance_.size > 32) incumbent_.descend();
  incumbent_.polish(matrix_, incumbent_.coverage());
  if (is_done(root)) return;
  choose_diagonal(root.box);
  enqueue(std::move(root));
  while (!queue_.empty() && queue_.top().bound < enough() && may_go_on()) {
    Open open = queue_.top();
    queue_.pop();
    ++boxes_;
    examine(std::move(open));
    report();
  }
}

/// A chord's error grows with Dᵢ, and most for a group whose share lies well inside its range. So the
/// relaxations of the whole box say where D should be small.
void Search::choose_diagonal(const Box& box) {
  const Vector width = box.high.cwiseMin(instance_.useful).cwiseMax(1e-300);
  const Vector stake = instance_.cost.cwiseProduct(instance_.efficacy).cwiseProduct(width.cwiseAbs2());
  Vector inside = Vector::Constant(instance_.size, 0.05);
  for (int round = 0;; ++round) {
    const Vector weight = stake.cwiseProduct(inside);
    symmetric_ = make_definite(instance_, weight.cwiseMax(1e-6 * weight.maxCoeff()), watch_);
    if (!symmetric_ || round == 2) return;
    const std::optional<Relaxed> relaxed = relax_by_vectors(instance_, *symmetric_, box, goal(), watch_);
    if (!relaxed || relaxed->cost > goal().cost) return;
    const Eigen::ArrayXd part = relaxed->point.cwiseQuotient(width);
    inside.array() += part * (1 - part);
  }
}

/// One box, with the flow uᵢηᵢaᵢⱼvⱼ of the Perron vectors of a coverage.
void Search::bound_large(Open& open) {
  const Links& links = instance_.links;
  const auto use_flow_at = [&](const Vector& coverage) {
    if (links.value.size() > 500'000 || watch_.stopped() || is_done(open)) return;
    const Vector factor = instance_.left(open.box.high).cwiseSign().cwiseProduct(instance_.left(coverage));
    const Matrix covered = scaled_rows(links, factor);
    const std::vector<double> right = eigenpair_of(covered, watch_).eigenvector;
    const std::vector<double> left = eigenpair_of(covered.transposed(), watch_).eigenvector;
    if (right.empty() || left.empty()) return;
    std::vector<double> flow(links.value.size());
    for (Index i = 0; i < instance_.size; ++i) {
      for (Count at = links.start[i]; at < links.start[i + 1]; ++at)
        flow[at] = left[i] * factor[i] * links.value[at] * right[links.column[at]];
    }
    use(open, flow_cut(instance_, flow, watch_));
  };
  ++boxes_;
  use_flow_at(incumbent_.coverage());
  report();
  if (!is_done(open)) incumbent_.descend();
  use_flow_at(incumbent_.coverage());
  report();
  if (!is_done(open) && !watch_.stopped()) watch_.stop(StopReason::iteration_limit);
}

std::optional<Relaxed> Search::relax(Open& open) {
  const auto proved = [&](const std::optional<Relaxed>& relaxed) {
    if (relaxed) use(open, relaxed->cut);
    return is_done(open);
  };
  std::optional<Relaxed> by_vectors;
  if (symmetric_ && open.by_vectors)
    by_vectors = relax_by_vectors(instance_, *symmetric_, open.box, goal(), watch_);
  if (proved(by_vectors) || (by_vectors && reciprocity_ == Reciprocity::reciprocal)) return by_vectors;
  // Otherwise its point meets the goal for S, and no finer box would exclude that.
  const bool is_promising = by_vectors && by_vectors->cost + by_vectors->error.sum() > goal().cost;
  if (is_promising && reciprocity_ == Reciprocity::nearly) return by_vectors;

  std::optional<Relaxed> by_flow = relax_by_flow(instance_, matrix_, open.box, goal(), watch_);
  if (proved(by_flow) || !by_vectors) return by_flow;
  if (!by_flow || (is_promising && by_vectors->cost > by_flow->cost)) return by_vectors;
  open.by_vectors = by_vectors->cost > by_flow->cost;
  return by_flow;
}

bool Search::improves(const Vector& point) {
  const double before = incumbent_.value();
  const double wanted = before * (1 - 0.3 * watch_.tolerance());
  const Vector trial = incumbent_.at_cost(point, instance_.has_budget() ? incumbent_.limit() : wanted);
  const double radius = instance_.has_budget() ? wanted : beyond_;
  const bool is_better = Walks().sum(matrix_, instance_.left(trial) / radius, watch_);
  // Now and then a worse point is polished too, since it may lie in a better basin.
  if (!is_better && !std::has_single_bit(static_cast<std::uint64_t>(boxes_)) && incumbent_.limit() > 0)
    return false;
  incumbent_.offer(point);
  incumbent_.polish(matrix_, point);
  return incumbent_.value() < wanted;
}

void Search::branch(Open open, Index group, double at) {
  Open upper = open;
  open.node = tree_.split(open.node, group, at);
  upper.node = open.node + 1;
  open.box.high[group] = upper.box.low[group] = at;
  for (Open* child : {&open, &upper}) {
    use(*child, tree_.proof(child->node).cut);
    enqueue(std::move(*child));
  }
}

void Search::examine(Open open) {
  do trim_by_cost(open);
  while (!is_done(open) && trim_by_floors(open));
  if (is_done(open)) return;
  std::optional<Relaxed> relaxed = relax(open);
  if (is_done(open)) return;
  if (improves(relaxed ? relaxed->point : open.box.high) || watch_.stopped()) return enqueue(std::move(open));

  const Vector width = open.box.high - open.box.low;
  if (relaxed && relaxed->error.sum() > 0.01 * relaxed->accuracy) {
    if (relaxed->cut) trim_by_cut(open, relaxed->cut);
    Index group = 0;
    relaxed->error.maxCoeff(&group);
    const double at = relaxed->split[group];
    const double narrowed = open.box.high[group] - open.box.low[group];
    if (narrowed < 0.7 * width[group]) return enqueue(std::move(open));
    if (at > open.box.low[group] && at < open.box.high[group]) return branch(std::move(open), group, at);
  }
  // The relaxation is no guide, so the dearest range is halved a few times before the box is given up.
  Index group = 0;
  const Vector stake =
      (open.box.high - open.box.low).cwiseProduct(instance_.cost).cwiseProduct(instance_.useful.cwiseSign());
  if (stake.maxCoeff(&group) > 0 && ++open.failures <= 10) {
    const double middle = (open.box.low[group] + open.box.high[group]) / 2;
    return branch(std::move(open), group, middle);
  }
  stuck_ = std::min(stuck_, tree_.proof(open.node).bound);
}

}  // namespace perron::allocation
