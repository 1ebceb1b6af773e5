// The stationary law of each closed class, and their shares in the long run.
#include "analysis/gth.hpp"
#include "analysis/partition.hpp"
#include "analysis/trap.hpp"
#include "core/graph_shape.hpp"
#include "eigen/structure/eigen_solver.hpp"
#include "eigen/tuning.hpp"
#include "perron/model/family.hpp"

namespace perron::fast {
namespace analysis {
namespace {

/// Eliminating this many states takes under a second, whatever the fill.
constexpr Index largest_chain_always_eliminated = 2000;
/// A wider trap would leave the sensitivities short of six digits.
constexpr double widest_trapped_law = 1e-7;

/// The chain of the jumps alone has the radius 1, however the rates differ in size, and its left vector is
/// the flow out of each state.
Direction trap_chain(const Context& context, Rows rates) {
  PackedRows jumps;
  jumps.reset(static_cast<Index>(rates.size()), stored_entries(rates));
  Intervals outflow;
  double error = 0;
  bool is_plain = true;
  for (const Row& row : rates) {
    IntervalSum sum;
    for_each_entry(row, [&](Index, double rate) { sum.add(point(rate)); });
    const Interval total = outflow.emplace_back(sum.total());
    for_each_entry(row, [&](Index column, double rate) {
      const double chance = (rate / total.estimate).nearest();
      is_plain = is_plain && ieee::is_normal(chance);
      jumps.add(column, std::max(chance, std::numeric_limits<double>::min()));
    });
    jumps.end_row();
    error = std::max(error, product_error(row.size) + max_relative_rounding);
  }
  PackedRows transposed;
  transposed.assign_transposed(jumps.rows());
  Trapper trapper(context, false);
  trapper.attach(transposed.rows());
  const eigen::Iterate flow = trapper.find_perron_vector();
  Direction law =
      trapper.trap_perron_vector(flow, widened(point(1), error), eigen::peak_of(flow.vector.normalised()));
  law.is_enclosed = law.is_enclosed && is_plain;
  for (std::size_t at = 0; at < rates.size(); ++at) law.entries[at] = law.entries[at] / outflow[at];
  return law;
}

/// For an irreducible chain with no diagonal.
Direction law_of(const Context& context, Rows rates) {
  namespace rule = eigen::tuning::plan;
  const auto size = static_cast<Index>(rates.size());
  if (size == 1) return {{point(1)}};
  const auto narrow = static_cast<Index>(rule::narrow_width * std::sqrt(size));
  // Tests reach the trap with small chains of every other size.
  const bool is_cheap =
      context.shortcuts() == Shortcuts::always
          ? size % 2 == 0
          : size <= largest_chain_always_eliminated || search_levels(rates, narrow).widest <= narrow;
  std::optional<Direction> law = is_cheap ? eliminate_chain(context, rates) : std::nullopt;
  if (law) return std::move(*law);
  Direction trapped = trap_chain(context, rates);
  const bool is_close =
      trapped.is_enclosed && std::ranges::all_of(trapped.entries, [](const Interval& entry) {
        return entry.upper <= entry.lower * (1 + widest_trapped_law);
      });
  if (!is_close && !is_cheap && size <= rule::largest_orderable) law = eliminate_chain(context, rates);
  return law ? std::move(*law) : std::move(trapped);
}

class Chain {
 public:
  Chain(const Context& context, const Matrix& rates, const Options& options)
      : context_(context),
        rows_(rows_of(rates)),
        partition_(rows_, options),
        is_closed_(partition_.count(), true),
        is_exact_(!has_rounded_subnormals(rates)) {
    for (Index index = 0; partition_.count() > 1 && index < size(); ++index) {
      for_each_entry(rows_[index], [&](Index column, double) {
        if (class_of(column) != class_of(index)) is_closed_[class_of(index)] = false;
      });
    }
    for (Index index = 0; index < size(); ++index) {
      if (is_closed_[class_of(index)] && partition_.place(index) == 0) closed_.push_back(class_of(index));
    }
  }

  StationaryLaws solve() {
    StationaryLaws result{.structure = partition_.structure(rows_, closed_)};
    const Direction shares = absorption();
    Direction limit{Intervals(size()), shares.is_enclosed};
    for (const Index number : closed_) {
      const std::span<const Index> members = partition_.members(number);
      pack(members, members.size(), [&](Index column) { return partition_.place(column); });
      const Direction law = solved();
      const Intervals chances = normalised(context_, law);
      result.laws.push_back({to_enclosures(context_, chances), {members.begin(), members.end()}});
      limit.is_enclosed = limit.is_enclosed && law.is_enclosed;
      for (std::size_t at = 0; at < members.size(); ++at)
        limit.entries[members[at]] = closed_.size() == 1 ? chances[at] : chances[at] * shares.entries[number];
    }
    result.limit = to_enclosures(context_, closed_.size() == 1 ? limit.entries : normalised(context_, limit));
    if (!limit.is_enclosed) result.interruption = context_.interruption();
    result.work = context_.tally().work(size());
    return result;
  }

 private:
  Index size() const { return static_cast<Index>(rows_.size()); }
  Index class_of(Index index) const { return partition_.of_index()[index]; }

  /// The rates from these states, with room for one more state that leads to them all.
  template <class PlaceOf>
  void pack(std::span<const Index> states, std::size_t rows, const PlaceOf& place_of) {
    Count entries = std::ssize(states);
    for (const Index index : states) entries += rows_[index].size;
    part_.reset(static_cast<Index>(rows), entries);
    for (const Index index : states) {
      for_each_entry(rows_[index], [&](Index column, double rate) {
        if (column != index) part_.add(place_of(column), rate);
      });
      part_.end_row();
    }
  }

  Direction solved() const {
    Direction law = law_of(context_, part_.rows());
    law.is_enclosed = law.is_enclosed && is_exact_;
    return law;
  }

  /// For each closed class, how many walkers end there if one starts from each state. Let those that are
  /// absorbed go to a source, which starts them anew: the law of that chain has the time spent in each state.
  Direction absorption() {
    Direction shares{Intervals(partition_.count())};
    if (closed_.size() == 1) return shares;
    std::vector<Index> transient;
    std::vector<Index> place(size());
    for (Index index = 0; index < size(); ++index) {
      place[index] = static_cast<Index>(transient.size());
      if (!is_closed_[class_of(index)]) transient.push_back(index);
    }
    const auto source = static_cast<Index>(transient.size());
    pack(transient, transient.size() + 1,
         [&](Index column) { return is_closed_[class_of(column)] ? source : place[column]; });
    for (Index at = 0; at < source; ++at) part_.add(at, 1);
    part_.end_row();
    const Direction times = solved();

    std::vector<IntervalSum> sums(partition_.count());
    for (const Index index : transient) {
      for_each_entry(rows_[index], [&](Index column, double rate) {
        if (is_closed_[class_of(column)]) sums[class_of(column)].add(rate, times.entries[place[index]]);
      });
    }
    for (const Index number : closed_) {
      sums[number].add(static_cast<double>(partition_.members(number).size()), times.entries[source]);
      shares.entries[number] = sums[number].total();
    }
    shares.is_enclosed = times.is_enclosed;
    return shares;
  }

  const Context& context_;
  std::vector<Row> rows_;
  Partition partition_;
  std::vector<bool> is_closed_;
  bool is_exact_;
  std::vector<Index> closed_;
  PackedRows part_;
};

}  // namespace
}  // namespace analysis

StationaryLaws stationary_laws(const Matrix& rates, const Options& options) {
  const IeeeMode mode;
  const Context context(options);
  require_square(rates);
  validate_metzler(rates);
  return analysis::Chain(context, rates, options).solve();
}

}  // namespace perron::fast
