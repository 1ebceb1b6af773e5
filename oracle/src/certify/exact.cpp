// Certificates from the reference's results.
#include "certify/exact.hpp"

#include <algorithm>
#include <cmath>

#include "certify/measure.hpp"
#include "certify/strengthen.hpp"
#include "perron/model/ieee.hpp"
#include "perron/reference/eigenvector.hpp"

namespace perron::oracle {
namespace {

/// What counts as cheap for the reference. They are counts and not times, so that a certificate does not
/// depend on the machine.
constexpr Index cheap_dimension = 40;
constexpr double cheap_work = 2e7;
constexpr Count cheap_iterations = 4;

constexpr int claim_bits = 64;

Scalar scalar_of(const reference::Coefficients& coefficients) {
  Scalar scalar;
  for (std::size_t power = 0; power < coefficients.size(); ++power)
    (power == 0 ? scalar.constant : scalar.higher.emplace_back()) = exactly(coefficients[power]);
  return scalar;
}

std::vector<Scalar> scalars_of(const std::vector<reference::Coefficients>& vector) {
  std::vector<Scalar> scalars(vector.size());
  std::ranges::transform(vector, scalars.begin(), scalar_of);
  return scalars;
}

std::vector<checker::Dual> duals_of(const std::vector<reference::Dual<reference::Coefficients>>& source) {
  std::vector<checker::Dual> duals;
  for (const auto& [scalar, multipliers] : source) {
    checker::Dual& dual = duals.emplace_back(checker::Dual{scalar_of(scalar)});
    for (Index k = 0; k < std::ssize(multipliers); ++k) {
      if (multipliers[k].empty()) continue;
      dual.multipliers.index.push_back(k);
      dual.multipliers.value.push_back(scalar_of(multipliers[k]));
    }
  }
  return duals;
}

/// Makes a draft that has its choice `exact-value`.
void set_exact_value(const Family& family, const reference::Result& optimum, Certificate& draft) {
  const reference::Witness witness = reference::witness(family, optimum);
  // What passes on an interval passes on any part of it.
  const reference::Interval narrow = optimum.rho.enclosure(claim_bits);
  checker::Root root{.lower = exactly(std::max(witness.interval.lower, narrow.lower)),
                     .upper = exactly(std::min(witness.interval.upper, narrow.upper))};
  for (const reference::Integer& coefficient : witness.polynomial.coefficients())
    root.polynomial.push_back(exactly(reference::Rational(coefficient)));
  const bool point = root.lower == root.upper;
  draft.proves = Strength::exact_value;
  draft.claim.lower = point ? root.lower : round_down(root.lower, claim_bits);
  draft.claim.upper = point ? root.upper : round_up(root.upper, claim_bits);
  draft.root = std::move(root);
  draft.floor = {scalars_of(witness.floor), duals_of(witness.floor_duals)};
  draft.ceiling = {scalars_of(witness.ceiling), witness.level, duals_of(witness.ceiling_duals),
                   duals_of(witness.zero_duals)};
}

bool gives_exact_value(Status status, const CertifyOptions& options) {
  return status == Status::optimal && options.at_most == Strength::exact_value;
}

/// A stopped run has no witnesses, and those of a finished one need its root. So for less than `exact-value`
/// the fast solver makes them: one for the family, one for the matrix.
Certificate from_doubles(const Subject& subject, Certificate draft, const Matrix& matrix, Status status,
                         const CertifyOptions& options) {
  const Index dimension = subject.sets().dimension();
  const bool maximum = draft.claim.sense == Sense::max;
  const fast::Options solving{.sense = draft.claim.sense, .threads = options.threads};
  const fast::Witness outer = fast::solve(subject.family(), solving).witness;
  const fast::Witness own = fast::selected_eigenvector(matrix, solving).witness;
  set_floor(maximum ? own : outer, dimension, draft);
  set_ceiling(maximum ? outer : own, dimension, draft);
  measure_claim(subject.sets(), draft);
  if (status != Status::optimal) return subject.confirmed(std::move(draft));
  return strengthened(subject, std::move(draft), matrix, options);
}

Certificate from_reference(const Subject& subject, Sense sense, const reference::Result& result,
                           const CertifyOptions& options) {
  if (result.sense != sense) refuse_foreign_result("its sense is the other one");
  if (std::ssize(result.matrix) != subject.sets().dimension())
    refuse_foreign_result("its matrix has another size");
  const Matrix matrix = reference::to_matrix(result.matrix);
  Certificate draft = subject.blank(sense);
  set_choice(subject.sets(), result.choice, matrix, draft);
  if (!gives_exact_value(result.status, options))
    return from_doubles(subject, std::move(draft), matrix, result.status, options);
  set_exact_value(subject.family(), result, draft);
  return subject.confirmed(std::move(draft));
}

}  // namespace

std::optional<Certificate> by_reference(const Subject& subject, const Certificate& draft,
                                        const Matrix& matrix, const CertifyOptions& options) {
  const checker::Sets& sets = subject.sets();
  if (sets.dimension() > cheap_dimension) return std::nullopt;
  reference::Options settings{.sense = draft.claim.sense,
                              .max_iterations = cheap_iterations,
                              .cancel = options.cancel,
                              .work_limit = cheap_work,
                              .poll = options.poll};
  for (Index set = 0; set < sets.dimension(); ++set)
    settings.start_choice.push_back(sets.size(set) > 0 ? draft.choice[set] : no_choice);
  if (matrix.rows() > 0) settings.start_matrix = matrix;
  const Family family = subject.family();
  Certificate certificate = draft;
  try {
    const reference::Result optimum = reference::solve(family, settings);
    if (optimum.status != Status::optimal) return std::nullopt;
    set_exact_value(family, optimum, certificate);
  } catch (const Unsupported&) {
    return std::nullopt;  // An ellipsoid, or too much work.
  }
  // The reference may have gone on to another choice. Whether the draft's is as good is the checker's to say.
  if (!subject.judge(certificate).accepted) return std::nullopt;
  return certificate;
}

Certificate certify(const Family& family, Sense sense, const reference::Result& result,
                    const CertifyOptions& options) {
  const IeeeMode mode;
  return from_reference(Subject(family, options.threads), sense, result, options);
}

Certificate certify(const DegreeSequence& graphs, Sense sense, const reference::Result& result,
                    const CertifyOptions& options) {
  const IeeeMode mode;
  return from_reference(Subject(graphs), sense, result, options);
}

Certificate certify(const Matrix& matrix, const reference::Eigenpair& result, const CertifyOptions& options) {
  const IeeeMode mode;
  const Family family = Family::single(matrix);
  const Subject subject(family, options.threads);
  Certificate draft = subject.blank(Sense::max);
  draft.choice.resize(family.dimension());
  if (!gives_exact_value(result.status, options))
    return from_doubles(subject, std::move(draft), matrix, result.status, options);
  const reference::Result optimum = reference::solve(family, {.work_limit = HUGE_VAL});
  if (optimum.rho != result.rho) refuse_foreign_result("its radius is another");
  set_exact_value(family, optimum, draft);
  return subject.confirmed(std::move(draft));
}

}  // namespace perron::oracle
