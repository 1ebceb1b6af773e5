// Which classes have the radius, and the enclosures of both vectors.
#include <map>

#include "analysis/side.hpp"
#include "eigen/structure/eigen_solver.hpp"
#include "eigen/structure/renumbering.hpp"
#include "perron/model/family.hpp"

namespace perron::fast {
namespace analysis {
namespace {

/// In one pass, if the columns of each row increase; otherwise it may err towards no.
bool is_symmetric(const Matrix& matrix) {
  // For each row, how many of its entries have been met as mirror images.
  std::vector<Index> met(matrix.columns());
  for (Index index = 0; index < matrix.columns(); ++index) {
    const Row row = matrix.row(index);
    for (Index at = met[index]; at < row.size; ++at) {
      const Index column = row.column(at);
      if (column == index) continue;
      const Row mirror = matrix.row(column);
      const Index place = met[column]++;
      if (column < index || place >= mirror.size || mirror.column(place) != index ||
          mirror.values[place] != row.values[at])
        return false;
    }
  }
  return true;
}

Interval loop_of(const Row& row, Index index, bool rounded) {
  IntervalSum sum;
  Index terms = 0;
  const Index end = row.columns == nullptr ? std::min(index + 1, row.size) : row.size;
  for (Index at = row.columns == nullptr ? index : 0; at < end; ++at) {
    if (row.column(at) != index || row.values[at] == 0) continue;
    sum.add(point(row.values[at]));
    ++terms;
  }
  Interval loop = sum.total();
  if (!rounded) return terms == 1 ? point(loop.estimate) : loop;
  const ExtendedDouble doubt(2 * terms, -1074);  // For subnormal entries.
  return {excess(loop.lower, doubt), loop.upper + doubt, loop.estimate};
}

/// It works in the numbering of a Renumbering, and answers in the matrix's own.
class VectorSolver {
 public:
  VectorSolver(const Context& context, const Matrix& matrix, const Options& options)
      : context_(context),
        matrix_(matrix),
        renumbering_(context, matrix),
        rows_(renumbering_.rows()),
        partition_(prepare(options)),
        right_(context, partition_, rows_, matrix.entries().is_rounded(), false) {}

  PerronVectors solve(const TieBreaker& break_tie) {
    find_radii();
    const std::size_t contenders = dominant_.size();
    const bool is_decided = decide_ties(break_tie);
    result_.rho = to_enclosure(spectrum_.radius);
    result_.structure = partition_.structure(rows_, dominant_);
    if (!is_decided) result_.structure.simple.reset();
    if (is_decided) result_.dominant = given_members(dominant_.front());

    auto [right, left] = find_vectors();
    for (Direction* vector : {&right, &left}) {
      vector->is_enclosed = vector->is_enclosed && is_decided && !has_rounded_subnormals(matrix_);
    }
    if (contenders == 1 && right.is_enclosed && left.is_enclosed) keep_witness(right, left);
    const auto finished = [&](Direction& vector) {
      restore(vector.entries);
      return to_enclosures(context_, normalised(context_, vector, is_decided));
    };
    result_.right = finished(right);
    result_.left = is_symmetric_ ? result_.right : finished(left);
    if (!right.is_enclosed || !left.is_enclosed) result_.interruption = context_.interruption();
    result_.work = context_.tally().work(matrix_.columns());
    return std::move(result_);
  }

 private:
  /// The search for classes and the transposition each keep to one thread, so they go side by side.
  Partition prepare(const Options& options) {
    std::optional<Partition> partition;
    context_.parallel_for(is_symmetric_ ? 1 : 2, 8 * matrix_.stored_entries(), [&](Count first, Count end) {
      if (first == 0) partition.emplace(rows_, options);
      if (end == 2) transposed_.assign_transposed(rows_);
    });
    return std::move(*partition);
  }

  Index given_index(Index index) const {
    return renumbering_.origins().empty() ? index : renumbering_.origins()[index];
  }
  std::vector<Index> given_members(Index number) const {
    std::vector<Index> members;
    for (const Index index : partition_.members(number)) members.push_back(given_index(index));
    if (!renumbering_.origins().empty()) std::ranges::sort(members);
    return members;
  }
  void restore(Intervals& entries) const {
    if (renumbering_.origins().empty()) return;
    Intervals restored(entries.size());
    for (Index index = 0; index < std::ssize(entries); ++index) restored[given_index(index)] = entries[index];
    entries = std::move(restored);
  }

  /// Small classes come first: they are cheap, and a large one below them needs only a rough bound.
  void find_radii() {
    Witness& witness = result_.witness;
    witness.ceiling.mantissa.assign(rows_.size(), 1);
    Interval& radius = spectrum_.radius;
    Index floor_class = 0;
    const auto record = [&](Index number, const Interval& own) {
      spectrum_.class_radius[number] = own;
      if (own.lower > radius.lower) floor_class = number;
      radius = {std::max(radius.lower, own.lower), std::max(radius.upper, own.upper),
                std::max(radius.estimate, own.estimate)};
    };
    spectrum_.class_radius.resize(partition_.count());
    std::vector<std::pair<std::size_t, Index>> larger;
    for (Index number = 0; number < partition_.count(); ++number) {
      const std::span<const Index> members = partition_.members(number);
      if (members.size() > 1) larger.emplace_back(members.size(), number);
      if (members.size() == 1)
        record(number, loop_of(rows_[members[0]], members[0], matrix_.entries().is_rounded()));
    }
    std::ranges::sort(larger);
    for (const auto& [size, number] : larger) {
      eigen::Iterate iterate = right_.on(number).find_perron_vector(radius.lower);
      record(number, {iterate.ratios.lower, iterate.ratios.upper, iterate.ratios.mean});
      for (std::size_t at = 0; at < size; ++at)
        set_entry(witness.ceiling, partition_.members(number)[at], entry(iterate.vector, at));
      if (iterate.ratios.upper >= radius.lower) iterates_[number] = std::move(iterate);
    }
    for (Index number = 0; number < partition_.count(); ++number) {
      if (spectrum_.class_radius[number].upper >= radius.lower) dominant_.push_back(number);
    }
    witness.floor.mantissa.assign(rows_.size(), 0);
    for (const Index index : partition_.members(floor_class))
      set_entry(witness.floor, index, entry(witness.ceiling, index));
    witness.level = partition_.of_index();
    renumbering_.restore(witness);
  }

  /// If it returns false, all classes that may have the radius are taken to have it, for the estimates.
  bool decide_ties(const TieBreaker& break_tie) {
    bool is_decided = dominant_.size() == 1 || std::ranges::all_of(dominant_, [&](Index number) {
                        return spectrum_.class_radius[number].lower == spectrum_.radius.upper;
                      });
    if (!is_decided && break_tie && !context_.interrupted()) {
      std::vector<std::vector<Index>> classes;
      for (const Index number : dominant_) classes.push_back(given_members(number));
      const std::vector<bool> wins = break_tie(classes);
      is_decided = wins.size() == classes.size() && std::ranges::count(wins, true) > 0;
      std::size_t next = 0;
      if (is_decided) std::erase_if(dominant_, [&](Index) { return !wins[next++]; });
    }
    spectrum_.is_dominant.resize(partition_.count());
    for (const Index number : dominant_) spectrum_.is_dominant[number] = true;
    return is_decided;
  }

  /// The pivot is where the product of the two vectors is largest, so that walks reach it soon.
  void trap_class(Index number, Side* left_side, Direction& right, Direction& left) {
    const std::span<const Index> members = partition_.members(number);
    pivot_ = members.front();
    if (members.size() == 1) {
      right.entries[pivot_] = left.entries[pivot_] = point(1);
      return;
    }
    const eigen::Iterate& v = iterates_.at(number);
    const eigen::Iterate u = left_side != nullptr ? left_side->on(number).find_perron_vector() : v;
    Index pivot = 0;
    for (Index at = 1; at < std::ssize(members); ++at) {
      if (entry(u.vector, at) * entry(v.vector, at) > entry(u.vector, pivot) * entry(v.vector, pivot))
        pivot = at;
    }
    pivot_ = members[pivot];
    const auto place = [&](const Direction& part, Direction& whole) {
      whole.is_enclosed = whole.is_enclosed && part.is_enclosed;
      for (std::size_t at = 0; at < members.size(); ++at) whole.entries[members[at]] = part.entries[at];
    };
    const Interval& radius = spectrum_.class_radius[number];
    Direction part = right_.trap_perron_vector(number, v, radius, pivot);
    place(part, right);
    if (left_side != nullptr) part = left_side->trap_perron_vector(number, u, radius, pivot);
    place(part, left);
  }

  std::pair<Direction, Direction> find_vectors() {
    std::optional<Side> left_side;
    if (!is_symmetric_)
      left_side.emplace(context_, partition_, transposed_.rows(), matrix_.entries().is_rounded(), true);
    Direction right{Intervals(rows_.size())};
    Direction left = right;
    for (const Index number : dominant_) trap_class(number, left_side ? &*left_side : nullptr, right, left);
    if (partition_.count() == 1) return {std::move(right), std::move(left)};
    Direction selected = right_.selected_vector(spectrum_, right, left);
    return {selected, left_side ? left_side->selected_vector(spectrum_, left, right) : selected};
  }

  void keep_witness(const Direction& right, const Direction& left) {
    const auto end_of = [&](const Direction& vector, ExtendedDouble Interval::*end) {
      ScaledVector scaled{std::vector<double>(rows_.size())};
      for (Index index = 0; index < std::ssize(rows_); ++index)
        set_entry(scaled, index, vector.entries[index].*end);
      renumbering_.restore(scaled);
      return scaled;
    };
    VectorWitness& witness = result_.vector_witness.emplace();
    witness.pivot = given_index(pivot_);
    witness.right = {end_of(right, &Interval::lower), end_of(right, &Interval::upper)};
    witness.left = is_symmetric_
                       ? witness.right
                       : VectorWitness::Trap{end_of(left, &Interval::lower), end_of(left, &Interval::upper)};
    witness.gap = result_.witness.ceiling;
    for (const Index index : result_.dominant)
      set_entry(witness.gap, index, entry(witness.right.ceiling, index));
  }

  const Context& context_;
  const Matrix& matrix_;
  /// Only the doubles count, since the bounds hold for any numbers that round to them.
  bool is_symmetric_ = is_symmetric(matrix_);
  eigen::Renumbering renumbering_;
  Rows rows_;
  PackedRows transposed_;  ///< Empty if it is symmetric.
  Partition partition_;
  Side right_;
  Side::Spectrum spectrum_;
  std::vector<Index> dominant_;
  std::map<Index, eigen::Iterate> iterates_;  ///< Of the classes that may be dominant.
  Index pivot_ = 0;
  PerronVectors result_;
};

}  // namespace
}  // namespace analysis

PerronVectors enclose_vectors(const Matrix& matrix, const Options& options, const TieBreaker& break_tie) {
  const IeeeMode mode;
  const Context context(options);
  require_square(matrix);
  validate(matrix);
  return analysis::VectorSolver(context, matrix, options).solve(break_tie);
}

}  // namespace perron::fast
