#include "eigen/structure/renumbering.hpp"

#include <algorithm>

#include "eigen/structure/eigen_solver.hpp"
#include "eigen/tuning.hpp"

namespace perron::fast::eigen {
namespace {

namespace locality = tuning::renumbering;

/// Whether runs of consecutive rows read a new cache line of the vector at most of their entries.
bool is_scattered(const Matrix& matrix) {
  constexpr Index line = 64 / sizeof(double);
  Count entries = 0;
  Count distinct = 0;
  std::vector<Index> lines;
  for (Count sample = 0; sample < locality::samples; ++sample) {
    const Count first = matrix.rows() * sample / locality::samples;
    lines.clear();
    for (Count at = first; at < matrix.rows() && std::ssize(lines) < locality::sample_entries; ++at) {
      const Row row = matrix.row(at);
      for (Index entry = 0; entry < std::min(row.size, locality::sample_entries); ++entry)
        lines.push_back(row.columns[entry] / line);
    }
    std::ranges::sort(lines);
    entries += std::ssize(lines);
    distinct += std::unique(lines.begin(), lines.end()) - lines.begin();
  }
  return static_cast<double>(distinct) > locality::scattered_share * static_cast<double>(entries);
}

/// Whether a search that has left this many indices behind, and has that many waiting, is on an expander.
bool is_too_wide(Count size, Count done, Count waiting) {
  return waiting > std::min(size / locality::least_length, done + locality::first_front);
}

/// Empty if the search grows too wide, since neighbours would then still lie far apart.
std::vector<Index> breadth_first_order(const Matrix& matrix, bool any_width, Limits limits) {
  const Index size = matrix.columns();
  constexpr Index lead = 8;
  // Every column is written to the end, and kept only if it is new: a branch could not be predicted.
  const LargeArray<Index> queue = large_array<Index>(Count{size} + 1);
  std::vector<std::uint8_t> seen(size);
  Index end = 0;
  for (Index next = 0, root = 0; next < size; ++next) {
    if (next == end) {
      while (seen[root] != 0) ++root;
      seen[root] = 1;
      queue[end++] = root;
    }
    if (!any_width && is_too_wide(size, next, end - next)) return {};
    if (end - next > lead) __builtin_prefetch(matrix.row(queue[next + lead]).columns);
    const Row row = matrix.row(queue[next]);
    limits.spend(row.size + 1);
    for (const Index column : std::span(row.columns, row.size)) {
      queue[end] = column;
      end += 1 - std::exchange(seen[column], 1);
    }
  }
  return {queue.get(), queue.get() + size};
}

std::vector<Index> local_order(const Context& context, const Matrix& matrix) {
  if (!matrix.is_sparse()) return {};
  const Count size = matrix.rows();
  const Count entries = matrix.stored_entries();
  if (!context.takes_shortcut(size >= locality::least_size && entries > size && is_scattered(matrix)))
    return {};
  // Nearly every entry of a tree leads to the row's parent or children, however wide it is.
  const bool any_width = context.takes_shortcut(static_cast<double>(entries) <=
                                                locality::tree_entries * static_cast<double>(size));
  try {
    return breadth_first_order(matrix, any_width, Limits(context));
  } catch (const Interrupted&) {
    return {};
  }
}

}  // namespace

Renumbering::Renumbering(const Context& context, const Matrix& matrix)
    : context_(context), origins_(local_order(context, matrix)) {
  if (origins_.empty()) {
    given_rows_ = rows_of(matrix);
    return;
  }
  reserve_large(places_, origins_.size());
  places_.resize(origins_.size());
  for (Index place = 0; place < matrix.columns(); ++place) places_[origins_[place]] = place;
  copy_.assign_permuted(context, matrix, origins_, places_);
}

template <class Item>
void Renumbering::restore(std::vector<Item>& items) const {
  if (places_.empty() || items.empty()) return;
  std::vector<Item> restored;
  reserve_large(restored, items.size());
  restored.resize(items.size());
  context_.parallel_for(std::ssize(items), std::ssize(items), [&](Count first, Count end) {
    for (Count at = first; at < end; ++at) restored[at] = items[places_[at]];
  });
  items = std::move(restored);
}

void Renumbering::restore(ScaledVector& vector) const {
  restore(vector.mantissa);
  restore(vector.exponent);
}

void Renumbering::restore(Witness& witness) const {
  restore(witness.floor);
  restore(witness.ceiling);
  restore(witness.level);
}

}  // namespace perron::fast::eigen
