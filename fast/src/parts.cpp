#include "parts.hpp"

#include <algorithm>

namespace perron::fast {
namespace {

void scatter(const ScaledVector& local, std::span<const Index> members, ScaledVector& whole) {
  if (whole.exponent.empty() && !local.exponent.empty()) whole.exponent.resize(whole.mantissa.size());
  for (std::size_t at = 0; at < members.size(); ++at) whole.mantissa[members[at]] = local.mantissa[at];
  for (std::size_t at = 0; at < members.size() && !whole.exponent.empty(); ++at) {
    whole.exponent[members[at]] = local.exponent.empty() ? 0 : local.exponent[at];
  }
}

bool has_zero(const ScaledVector& vector) {
  return std::ranges::find(vector.mantissa, 0.0) != vector.mantissa.end();
}

}  // namespace

Parts::Parts(const Family& family, Selection& selection, const Options& options, const Context& context)
    : dimension_(family.dimension()),
      selection_(selection),
      options_(options),
      context_(context),
      eigen_(context) {
  Partition partition = split_by_pattern(family, selection.convex());
  order_ = std::move(partition.order);
  parts_.resize(partition.starts.size() - 1);
  for (Index index = 0; index < count(); ++index) {
    Part& part = parts_[index];
    part.first = partition.starts[index];
    part.size = partition.starts[index + 1] - part.first;
    // The vector of ones gives the first outer bound: the largest row sum, or zero.
    if (options.sense == Sense::min) continue;
    for (const Index set : members(part)) part.outer = std::max(part.outer, selection.largest_sum(set));
  }
  outer_vector_.mantissa.assign(dimension_, 1);
  attained_vector_.mantissa.resize(dimension_);
  if (options.sense == Sense::min) class_level_.resize(dimension_);
  if (options.on_iteration) shown_.resize(dimension_);
}

std::span<const Row> Parts::block(const Part& part) {
  rows_.clear();
  rows_.reserve(part.size);
  if (part.size == dimension_) {
    for (Index set = 0; set < dimension_; ++set) rows_.push_back(selection_.row(set));
    return rows_;
  }
  if (position_.empty()) {
    position_.resize(dimension_);
    for (Index at = 0; at < dimension_; ++at) position_[order_[at]] = at;
  }
  block_values_.clear();
  block_columns_.clear();
  for (const Index set : members(part)) {
    const Row row = selection_.row(set);
    const std::size_t before = block_values_.size();
    for (Index entry = 0; entry < row.size; ++entry) {
      const Index local = position_[row.column(entry)] - part.first;
      if (local < 0 || local >= part.size || row.values[entry] == 0) continue;
      block_values_.push_back(row.values[entry]);
      block_columns_.push_back(local);
    }
    rows_.push_back({.size = static_cast<Index>(block_values_.size() - before)});
  }
  std::size_t start = 0;
  for (Row& row : rows_) {
    row.values = block_values_.data() + start;
    row.columns = block_columns_.data() + start;
    start += row.size;
  }
  return rows_;
}

void Parts::record_matrix(Part& part, const EigenSolution& solution) {
  const bool maximum = options_.sense == Sense::max;
  const std::span<const Index> sets = members(part);
  const Wide attained = maximum ? solution.lower : solution.upper;
  ++part.stalled;
  if (!part.record || (maximum ? attained > *part.record : attained < *part.record)) {
    part.record = attained;
    part.stalled = 0;
  }
  part.attained = attained;
  part.rho = solution.rho;
  // A poor eigenvector must not hide gains that matter at the tolerance.
  part.noise = std::min(2 * solution.spread, std::max(options_.tolerance / 8, 1e-13));
  scatter(maximum ? solution.witness.floor : solution.witness.ceiling, sets, attained_vector_);
  for (std::size_t at = 0; !maximum && at < sets.size(); ++at)
    class_level_[sets[at]] = solution.witness.level[at];
  if (shown_.empty()) return;
  const std::vector<double> shown = solution.selected.normalised();
  for (std::size_t at = 0; at < sets.size(); ++at) shown_[sets[at]] = shown[at];
}

Selection::Round Parts::score(const Part& part, const ScaledVector& selected) {
  const std::span<const Index> sets = members(part);
  if (part.size == dimension_) return selection_.propose({selected, sets});
  objective_.mantissa.resize(dimension_);
  // Exponents slow the scoring, so they are attached only for the parts that need them.
  if (!selected.exponent.empty()) objective_.exponent.swap(spare_exponents_);
  scatter(selected, sets, objective_);
  const Selection::Round round = selection_.propose({objective_, sets});
  for (const Index set : sets) objective_.mantissa[set] = 0;
  if (!selected.exponent.empty()) objective_.exponent.swap(spare_exponents_);
  return round;
}

Finding Parts::examine(Index index, bool first_visit) {
  Part& part = parts_[index];
  EigenSolution& solution = solution_for(part);
  const bool warm = !first_visit && &solution == &main_;
  eigen_.solve({.rows = block(part), .rounded = selection_.is_rounded(), .warm = warm}, solution);
  rough_ = rough_ || solution.interrupted;
  if (solution.interrupted && !first_visit) return Finding::interrupted;
  record_matrix(part, solution);

  const Selection::Round round = score(part, solution.selected);
  const bool maximum = options_.sense == Sense::max;
  if (maximum && has_zero(solution.selected)) return round.leaks ? Finding::open : Finding::reducible;
  if (maximum ? round.extreme_ratio < part.outer : round.extreme_ratio > part.outer) {
    part.outer = round.extreme_ratio;
    part.stalled = 0;
    scatter(solution.selected, members(part), outer_vector_);
  }
  const Wide lower = maximum ? part.attained : round.extreme_ratio;
  const Wide upper = maximum ? round.extreme_ratio : part.attained;
  // A little room is left for rounding the bounds to doubles.
  return excess(upper, lower) <= upper * (options_.tolerance * (1 - 0x1p-10)) ? Finding::met : Finding::open;
}

void Parts::split(Index index) {
  Part lower = parts_[index];
  const ScaledVector& selected = solution_for(lower).selected;
  std::vector<Index> sets;
  for (const bool positive : {false, true}) {
    if (positive) lower.size = static_cast<Index>(sets.size());
    for (Index at = 0; at < parts_[index].size; ++at) {
      if ((selected.mantissa[at] > 0) == positive) sets.push_back(order_[lower.first + at]);
    }
  }
  std::ranges::copy(sets, order_.begin() + lower.first);
  for (Index at = lower.first; !position_.empty() && at < lower.first + std::ssize(sets); ++at)
    position_[order_[at]] = at;
  // Both halves keep the ceiling, which only loses terms; each must be examined before its floor is used.
  parts_[index].first += lower.size;
  parts_[index].size -= lower.size;
  lower.hash = parts_[index].hash = 0;
  lower.record = parts_[index].record = std::nullopt;
  parts_.push_back(lower);
}

Parts::Bounds Parts::bounds() const {
  Wide rho;
  Wide attained;
  Wide outer;
  for (const Part& part : parts_) {
    rho = std::max(rho, part.rho);
    attained = std::max(attained, part.attained);
    outer = std::max(outer, part.outer);
  }
  const bool maximum = options_.sense == Sense::max;
  const double lower = (maximum ? attained : outer).round_down();
  const double upper = (maximum ? outer : attained).round_up();
  return {std::clamp(rho.nearest(), lower, upper), lower, upper};
}

std::vector<double> Parts::whole_eigenvector() {
  if (count() == 1 && !rough_) return main_.selected.normalised();
  const EigenRequest request{.rows = block({.size = dimension_}), .rounded = selection_.is_rounded()};
  eigen_.solve(request, main_);
  if (main_.interrupted) {
    const Context patient = context_.with_grace();
    EigenSolver(patient).solve(request, main_);
  }
  if (main_.interrupted) return {};
  if (rough_) {
    for (Part& part : parts_) part.rho = main_.rho;
  }
  return main_.selected.normalised();
}

Witness Parts::take_witness() {
  const bool maximum = options_.sense == Sense::max;
  Witness witness{std::move(maximum ? attained_vector_ : outer_vector_),
                  std::move(maximum ? outer_vector_ : attained_vector_), std::move(class_level_)};
  witness.level.resize(dimension_);
  const auto top = std::ranges::max_element(parts_, std::less<>(), maximum ? &Part::attained : &Part::outer);
  for (const Part& part : parts_) {
    for (const Index set : members(part)) {
      // A part has no more classes than indices, so the levels of different parts stay apart.
      witness.level[set] += part.first;
      if (&part != &*top) set_entry(witness.floor, set, {});
    }
  }
  return witness;
}

}  // namespace perron::fast
