#include "analysis/next_generation.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/spectrum.hpp"
#include "perron/checker/shift.hpp"
#include "perron/model/ieee.hpp"

namespace perron::front {
namespace {

/// An entry has 4 roundings from its reading, 2 from cutting the diagonal, and 2 from its operations. The
/// radius is monotone and homogeneous, so it is off by no larger a share. The rest is for applying this.
constexpr double entry_error = 0x1p-53 * 12;

std::vector<Rational> exact_entries_of(const fast::ScaledVector& vector) {
  std::vector<Rational> entries;
  for (std::size_t at = 0; at < vector.mantissa.size(); ++at)
    entries.push_back(Rational::of(Number(vector.mantissa[at])) *
                      Rational(1, vector.exponent.empty() ? 0 : vector.exponent[at]));
  return entries;
}

/// Nothing if the witnesses are not rational.
std::optional<Probe> probe_from(double scale, checker::Certificate certificate) {
  const auto proof = std::make_shared<const checker::Certificate>(std::move(certificate));
  const auto constants = [proof](const std::vector<checker::Scalar>& vector) {
    return [proof, &vector] {
      std::vector<Rational> entries;
      for (const checker::Scalar& entry : vector) entries.push_back(entry.constant);
      return entries;
    };
  };
  const auto is_rational = [](const checker::Scalar& entry) { return entry.higher.empty(); };
  if (!std::ranges::all_of(proof->floor.vector, is_rational) ||
      !std::ranges::all_of(proof->ceiling.vector, is_rational))
    return std::nullopt;
  const checker::Claim& claim = proof->claim;
  const double excess = enclosure_of({claim.lower - 1, claim.upper - 1}).in_doubles().value;
  const double radius = enclosure_of({claim.lower, claim.upper}).in_doubles().value;
  return Probe{scale,
               std::abs(excess) < 0.5 ? std::log1p(excess) : std::log(radius),
               radius > 0 ? Bounds{claim.upper - claim.lower}.lower_double() / radius : 0,
               claim.lower >= 1,
               claim.upper < 1,
               constants(proof->floor.vector),
               constants(proof->ceiling.vector),
               proof->ceiling.level};
}

}  // namespace

NextGeneration::NextGeneration(const Matrix& transitions, const Matrix* births, bool continuous,
                               const Settings& settings)
    : transitions_(transitions), births_(births), settings_(settings) {
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  for (Index index = 0; index < transitions.columns(); ++index) {
    diagonal_.push_back((continuous ? 0 : 1) - checker::entry_of(transitions, index, index));
    rough_diagonal_.push_back(Bounds{diagonal_.back()}.lower_double());
    if (diagonal_.back().sign() <= 0) immortal_ = index;
    for (const Matrix* part : {&transitions, births}) {
      const Row row = part != nullptr ? part->row(index) : Row();
      const bool is_birth = part != &transitions;
      for (Index at = 0; at < row.size; ++at) {
        if (row.values[at] == 0 || (!is_birth && row.column(at) == index)) continue;
        entries_.push_back({index, is_birth, part->start(index) + at});
        columns.push_back(row.column(at));
      }
    }
    starts.push_back(std::ssize(columns));
  }
  starts_ = std::move(starts);
  columns_ = std::move(columns);
}

bool NextGeneration::has_birth_within(const std::vector<Index>& level) const {
  for (std::size_t at = 0; at < entries_.size(); ++at) {
    if (entries_[at].is_birth && level[entries_[at].row] == level[columns_[at]]) return true;
  }
  return false;
}

std::optional<Probe> NextGeneration::in_doubles(double scale) {
  std::vector<double> values;
  values.reserve(entries_.size());
  for (const Entry& entry : entries_) {
    const double given = numbers_of(entry).values()[entry.position];
    const double quotient = given / rough_diagonal_[entry.row];
    const bool is_dropped = entry.is_birth && scale == 0;
    values.push_back(is_dropped ? 0 : quotient * (entry.is_birth ? scale : 1));
    for (const double number : {given, rough_diagonal_[entry.row], quotient, values.back()}) {
      if (!is_dropped && !ieee::is_normal(number)) return std::nullopt;
    }
  }
  fast::Eigenpair pair = fast::selected_eigenvector(
      Matrix::sparse(transitions_.columns(), starts_, columns_, std::move(values)), settings_.options());
  work_ = combined(work_, pair.work);
  const double lower = pair.lower * (1 - entry_error);
  const double upper = pair.upper * (1 + entry_error);
  const auto witness = std::make_shared<const fast::Witness>(std::move(pair.witness));
  return Probe{scale,
               std::log(pair.rho),
               upper > 0 ? 1 - lower / upper : 0,
               lower >= 1,
               upper < 1,
               [witness] { return exact_entries_of(witness->floor); },
               [witness] { return exact_entries_of(witness->ceiling); },
               witness->level};
}

Matrix NextGeneration::exact_matrix(double scale) const {
  NumbersBuilder values;
  for (const Entry& entry : entries_) {
    const Rational given = Rational::of(numbers_of(entry).exact(entry.position));
    values.push(checker::to_number((entry.is_birth ? given * Rational::of(Number(scale)) : given) /
                                   diagonal_[entry.row]));
  }
  return Matrix::sparse(transitions_.columns(), starts_, columns_, std::move(values).finish());
}

std::optional<Probe> NextGeneration::in_long_numbers(double scale, double work_limit) {
  constexpr double work_an_entry = 5e3;
  if (static_cast<double>(entries_.size()) * work_an_entry > work_limit) return std::nullopt;
  const auto is_close = [](const Rational& lower, const Rational& upper) {
    return upper - lower <= std::max(absolute(lower - 1) * Rational(1, -60), Rational(1, -400));
  };
  try {
    const Matrix matrix = exact_matrix(scale);
    auto proof =
        oracle::refine_radius(matrix, fast::selected_eigenvector(matrix, settings_.options()).witness,
                              {is_close, work_limit, settings_.options()});
    if (!proof) return std::nullopt;
    work_ = combined(work_, long_work());
    return probe_from(scale, std::move(*proof));
  } catch (const InputError&) {
    return std::nullopt;  // A quotient is beyond the limits of a Number.
  }
}

std::optional<Probe> NextGeneration::by_certificate(double scale) {
  try {
    const Matrix matrix = exact_matrix(scale);
    const fast::Options now = settings_.options();
    return probe_from(scale,
                      oracle::certify(matrix, fast::selected_eigenvector(matrix, now),
                                      {.cancel = now.cancel, .threads = now.threads, .poll = now.poll}));
  } catch (const InputError&) {
    return std::nullopt;  // As above.
  }
}

}  // namespace perron::front
