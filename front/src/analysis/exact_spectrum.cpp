#include "analysis/exact_spectrum.hpp"

#include <algorithm>
#include <map>

#include "analysis/sums.hpp"
#include "perron/reference/eigenvector.hpp"

namespace perron::front {
namespace {

Rational from_reference(const reference::Rational& number) {
  return Rational::of(mpq_class(number.backend().data()));
}

std::optional<reference::Eigenpair> exact_pair(const Matrix& matrix, const Settings& settings,
                                               double work_limit) {
  const fast::Options now = settings.options();
  try {
    reference::Eigenpair pair = reference::selected_eigenvector(
        matrix,
        {.time_limit = now.time_limit, .cancel = now.cancel, .work_limit = work_limit, .poll = now.poll});
    return pair.status == Status::optimal ? std::optional(std::move(pair)) : std::nullopt;
  } catch (const Unsupported&) {
    return std::nullopt;
  }
}

std::optional<reference::Algebraic> algebraic_radius(const Matrix& matrix, const Settings& settings,
                                                     double work_limit) {
  if (const auto sum = common_sum(matrix)) return reference::Rational(sum->value.to_fraction().get_mpq_t());
  const auto pair = exact_pair(matrix, settings, work_limit);
  return pair ? std::optional(pair->rho) : std::nullopt;
}

/// The same for two matrices only if they are equal.
std::string fingerprint(const Matrix& matrix) {
  std::string text;
  for (Count index = 0; index < matrix.rows(); ++index) {
    const Row row = matrix.row(index);
    for (Index at = 0; at < row.size; ++at) {
      text.append(std::to_string(row.column(at))).append(":");
      Rational::of(matrix.entries().exact(matrix.start(index) + at)).append_to(text);
      text += ' ';
    }
    text += '\n';
  }
  return text;
}

}  // namespace

Matrix block_of(const Matrix& matrix, std::span<const Index> indices) {
  if (std::ssize(indices) == matrix.rows()) return matrix;
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  NumbersBuilder entries;
  for (const Index index : indices) {
    const Row row = matrix.row(index);
    for (Index at = 0; at < row.size; ++at) {
      if (row.values[at] == 0) continue;
      const auto found = std::ranges::lower_bound(indices, row.column(at));
      if (found == indices.end() || *found != row.column(at)) continue;
      columns.push_back(static_cast<Index>(found - indices.begin()));
      entries.append(matrix.entries(), matrix.start(index) + at, 1);
    }
    starts.push_back(std::ssize(columns));
  }
  return Matrix::sparse(static_cast<Index>(indices.size()), std::move(starts), std::move(columns),
                        std::move(entries).finish());
}

std::vector<bool> break_tie(const Matrix& matrix, std::span<const std::vector<Index>> classes,
                            const Settings& settings, double work_limit) {
  if (!matrix.entries().has_exact()) return {};
  // Copies of one block tie whatever their size, and share the work on their radius.
  std::map<std::string, std::size_t> known;
  std::vector<Matrix> blocks;
  std::vector<std::size_t> block_of_class;
  for (const std::vector<Index>& members : classes) {
    Matrix block = block_of(matrix, members);
    const auto [place, is_new] = known.try_emplace(fingerprint(block), blocks.size());
    if (is_new) blocks.push_back(std::move(block));
    block_of_class.push_back(place->second);
  }
  std::vector<bool> is_largest(blocks.size(), true);
  if (blocks.size() > 1) {
    std::vector<reference::Algebraic> radii;
    for (const Matrix& block : blocks) {
      const auto radius = algebraic_radius(block, settings, work_limit);
      if (!radius) return {};
      radii.push_back(*radius);
    }
    const reference::Algebraic largest = *std::max_element(radii.begin(), radii.end());
    for (std::size_t at = 0; at < radii.size(); ++at) is_largest[at] = radii[at] == largest;
  }
  std::vector<bool> wins;
  for (const std::size_t block : block_of_class) wins.push_back(is_largest[block]);
  return wins;
}

std::optional<Bounds> exact_radius(const Matrix& matrix, const Settings& settings, double work_limit) {
  constexpr int radius_bits = 320;
  const auto radius = algebraic_radius(matrix, settings, work_limit);
  if (!radius) return std::nullopt;
  const auto point = radius->to_rational();
  const reference::Interval interval =
      point ? reference::Interval{*point, *point} : radius->enclosure(radius_bits);
  return Bounds{from_reference(interval.lower), from_reference(interval.upper)};
}

std::optional<Enclosures> exact_vector(const Matrix& matrix, const Settings& settings, double work_limit) {
  constexpr int share_bits = 64;
  const auto pair = exact_pair(matrix, settings, work_limit);
  if (!pair) return std::nullopt;
  reference::FieldElement total;
  for (const reference::FieldElement& entry : pair->eigenvector) total = total + entry;
  std::vector<Rational> lower;
  std::vector<Rational> upper;
  for (const reference::FieldElement& entry : pair->eigenvector) {
    const reference::Interval share = reference::Ratio{entry, total}.enclosure(share_bits);
    lower.push_back(from_reference(share.lower));
    upper.push_back(from_reference(share.upper));
  }
  return shares_of(lower, upper);
}

}  // namespace perron::front
