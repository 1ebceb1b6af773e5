// The enclosures of an analysis against the exact vectors, in doubles, in long numbers and at the front door.
#include <numeric>

#include "checks/checks.hpp"
#include "checks/enclosed.hpp"
#include "checks/exact_analysis.hpp"
#include "checks/survey.hpp"
#include "perron/fuzz/planted.hpp"
#include "perron/oracle/analysis.hpp"
#include "perron/perron.hpp"
#include "perron/reference/eigenvector.hpp"

namespace perron::fuzz {
namespace {

using reference::FieldElement;

struct ExactAnalysis {
  explicit ExactAnalysis(const Rows& rows) {
    const auto pair = reference::selected_eigenvector(matrix_of(rows, static_cast<Index>(rows.size())));
    rho = FieldElement(pair.rho);
    right = pair.eigenvector;
    const auto turned =
        reference::selected_eigenvector(matrix_of(turned_over(rows), static_cast<Index>(rows.size())));
    // Each radius has a field of its own, but the two are one number.
    for (const FieldElement& entry : turned.eigenvector)
      left.push_back(FieldElement(pair.rho, entry.numerator()) * Rational(1, entry.denominator()));
    for (std::size_t at = 0; at < rows.size(); ++at) overlap = overlap + left[at] * right[at];
    // Two dominant classes give two Perron vectors, unless one leads to the other, and then the overlap is 0.
    is_simple = pair.perron_vectors == 1 && turned.perron_vectors == 1 && overlap.sign() > 0;
  }

  FieldElement rho;
  ExactVector right;
  ExactVector left;
  FieldElement overlap;
  bool is_simple;
};

/// By powers of the pattern: the walks from a dominant index back to itself.
Count period_at(const Rows& rows, std::size_t index) {
  std::vector<bool> reached(rows.size());
  reached[index] = true;
  Count period = 0;
  for (Count length = 1; length <= 3 * std::ssize(rows); ++length) {
    std::vector<bool> next(rows.size());
    for (std::size_t from = 0; from < rows.size(); ++from) {
      for (std::size_t to = 0; reached[from] && to < rows.size(); ++to)
        next[to] = next[to] || rows[from][to] != 0;
    }
    reached = next;
    if (reached[index]) period = std::gcd(period, length);
  }
  return period;
}

void judge_structure(const Structure& structure, const Rows& rows, const ExactAnalysis& truth) {
  require(structure.simple.value_or(truth.is_simple) == truth.is_simple,
          "a root is called simple only if it is");
  if (structure.simple != true) return;
  std::size_t index = 0;
  while (truth.left[index].sign() * truth.right[index].sign() == 0) ++index;
  require(structure.period == period_at(rows, index), "the period is that of the dominant class");
}

/// `rows` is the matrix less shift · I.
void judge_derivatives(const Analysis& found, const Rows& rows, const ExactAnalysis& truth,
                       const Rational& shift) {
  const FieldElement eigenvalue = truth.rho - shift;
  require(!found.elasticity || eigenvalue.sign() != 0, "an eigenvalue of 0 has no elasticities");
  Count at = 0;
  for (Index row = 0; row < std::ssize(rows); ++row) {
    for (Index column = 0; column < std::ssize(rows); ++column) {
      if (rows[row][column] == 0) continue;
      const FieldElement product = truth.left[row] * truth.right[column];
      const EntryEnclosures& slopes = *found.sensitivity;
      require(at < slopes.size() && slopes.row[at] == row && slopes.column[at] == column,
              "the derivatives are listed for the entries that are not zero");
      require(encloses(slopes[at], product, truth.overlap), "a sensitivity is enclosed");
      require(!found.elasticity ||
                  encloses((*found.elasticity)[at], product * rows[row][column] * eigenvalue.sign(),
                           truth.overlap * eigenvalue * eigenvalue.sign()),
              "an elasticity is enclosed");
      ++at;
    }
  }
  require(at == found.sensitivity->size(), "no other entry has a derivative");
}

void judge_in_doubles(Trial& trial, const Matrix& matrix, const Rows& rows, const ExactAnalysis& truth) {
  const fast::PerronVectors found =
      fast::enclose_vectors(matrix, draw_unlimited_options(trial.source, matrix));
  ++trial.comparisons;
  require(encloses(found.rho, truth.rho), "the radius is enclosed");
  require(encloses(found.right, truth.right) && encloses(found.left, truth.left),
          "both selected vectors are enclosed");
  judge_structure(found.structure, rows, truth);
  const bool is_close = found.right.is_within(analysis_tolerance) && found.left.is_within(analysis_tolerance);
  trial.reach("closed in doubles", is_close && truth.is_simple);
  trial.reach("not closed in doubles", !is_close && truth.is_simple);
  trial.reach("a multiple root closed in doubles", is_close && !truth.is_simple);
  trial.reach("a vector beyond the doubles", !found.right.beyond_doubles.empty());
  require(is_close || !truth.is_simple || !is_well_conditioned(rows) || has_tied_classes(rows) ||
              !within_doubles(matrix, Truth::exactly(radius_of(rows))),
          "doubles close the enclosures of a well-conditioned matrix");
  require(oracle::certify(matrix, found).analysis->vectors.has_value() == found.vector_witness.has_value(),
          "the witnesses of the vectors pass the checker");
  if (!truth.is_simple || !trial.source.one_in(4)) return;
  const auto refined = oracle::refine_vectors(matrix, found.witness);
  require(refined && refined->analysis->vectors, "long numbers enclose the vectors of a simple root");
}

void judge_front_door(Trial& trial, Rows rows, const ExactAnalysis& truth) {
  Source& source = trial.source;
  const bool continuous = source.one_in(3);
  const Rational shift =
      continuous ? source.pick<Rational>({0, 1, rows[0][0], std::ranges::max(rows.back())}) : 0;
  const Rows given = rows;
  for (std::size_t at = 0; at < rows.size(); ++at) rows[at][at] -= shift;
  const Matrix matrix = matrix_of(rows, static_cast<Index>(rows.size()));
  trial.show(Family::single(matrix), continuous ? "analyze --continuous family.json" : "analyze family.json");
  const Answer answer = analyze(matrix, {.exact = source.one_in(8), .threads = 1, .continuous = continuous});
  const Analysis& found = *answer.analysis;
  require(truth.rho - shift >= exact(answer.bounds.lower) && truth.rho - shift <= exact(*answer.bounds.upper),
          "the leading eigenvalue is enclosed");
  require(encloses(found.right, truth.right) && encloses(found.left, truth.left),
          "the front door encloses both vectors");
  if (!continuous) judge_structure(found.structure, given, truth);
  require(answer.status == Status::optimal && found.right.is_within(analysis_tolerance) &&
              found.left.is_within(analysis_tolerance),
          "the analysis of a small matrix closes");
  require(found.sensitivity.has_value() == truth.is_simple, "a simple root has derivatives, and no other");
  if (truth.is_simple) judge_derivatives(found, rows, truth, shift);
  trial.reach("a negative eigenvalue", (truth.rho - shift).sign() < 0);
  trial.reach("long numbers", std::ranges::count(answer.work.methods, "multiprecision") > 0);
  if (!source.one_in(2)) return;
  const checker::Certificate certificate = answer.certificate({.threads = 1});
  require(perron::check(matrix, certificate, {.question = {.continuous = continuous}}).accepted &&
              certificate.analysis->vectors.has_value() == truth.is_simple,
          "a certificate covers the vectors of a simple root");
}

/// The paths for large input, against a right vector that was put there.
void judge_planted(Trial& trial) {
  Planting planting = draw_planting(trial.source);
  planting.set_size = 1;
  const Planted planted = plant(planting);
  const Matrix& matrix = planted.family.stack();
  trial.show(planted.family, "analyze family.json");
  const fast::Options options{
      .threads = trial.source.between(1, 2),
      .shortcuts = trial.source.pick({fast::Shortcuts::automatic, fast::Shortcuts::always})};
  const bool is_turned = trial.source.one_in(2);
  const Matrix turned = is_turned ? matrix.transposed() : matrix;
  const fast::PerronVectors found = fast::enclose_vectors(turned, options);
  ++trial.comparisons;
  ExactVector vector;
  for (const std::int64_t exponent : planted.exponents)
    vector.emplace_back(power(2, static_cast<int>(exponent)));
  require(
      encloses(found.rho, Rational(planted.radius)) && encloses(is_turned ? found.left : found.right, vector),
      "a planted vector is enclosed");
  trial.reach("a large matrix closed in doubles",
              planting.dimension > 48 && found.right.is_within(analysis_tolerance));
  if (trial.source.one_in(4))
    require(oracle::certify(turned, found).analysis.has_value(),
            "the witnesses of a large matrix pass the checker");
}

/// Each step down the chain is so weak that two of them leave the range of doubles.
Rows draw_weak_chain(Source& source) {
  const Index size = source.between(3, 4);
  Rows rows(size, Entries(size));
  for (Index i = 0; i < size; ++i) {
    for (Index j = i; j < size; ++j) rows[i][j] = source.below(4);
    if (i > 0) rows[i][i - 1] = power(10, -source.between(170, 200));
  }
  rows[0][0] += 3;
  return rows;
}

void judge_small(Trial& trial, const Rows& rows) {
  const Matrix matrix = draw_storage(trial.source, rows, static_cast<Index>(rows.size()));
  survey_matrix(trial, rows);
  trial.show(Family::single(matrix), "analyze family.json");
  const ExactAnalysis truth(rows);
  judge_in_doubles(trial, matrix, rows, truth);
  judge_front_door(trial, rows, truth);
}

}  // namespace

void check_analysis(Trial& trial) {
  Source& source = trial.source;
  if (!source.one_in(12)) return judge_small(trial, draw_rows(source, {.dimension = 7}));
  judge_planted(trial);
  judge_small(trial, draw_weak_chain(source));
}

}  // namespace perron::fuzz
