// What an answer gives on request: its matrix, rounded the safe way if need be, and its certificate.
#include <cmath>

#include "perron/model/ieee.hpp"
#include "solvers.hpp"

namespace perron {
namespace {

bool can_hold(io::Format format, const Number& number) {
  if (format == io::Format::npy || format == io::Format::npz) return !number.is_rounded();
  return format != io::Format::mtx || !number.is_rounded() ||
         number.to_string().find('/') == std::string::npos;
}

double rounded_toward(const Number& number, bool down) {
  const checker::Rational exact = checker::Rational::of(number);
  double value = number.value();
  while ((checker::Rational::of(Number(value)) - exact).sign() == (down ? 1 : -1)) {
    value = std::nextafter(value, down ? -HUGE_VAL : HUGE_VAL);
  }
  return value;
}

/// The radius is monotone in the entries. So if those that a format cannot hold are all rounded the safe way,
/// the file still meets the target.
Matrix fitted_to(io::Format format, const Matrix& matrix, bool down) {
  if (!matrix.entries().is_rounded()) return matrix;
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  NumbersBuilder entries;
  for (Count index = 0; index < matrix.rows(); ++index) {
    const Row row = matrix.row(index);
    for (Index entry = 0; entry < row.size; ++entry) {
      const Number number = matrix.entries()[matrix.start(index) + entry];
      entries.push(can_hold(format, number) ? number : Number(rounded_toward(number, down)));
      if (matrix.is_sparse()) columns.push_back(row.column(entry));
    }
    starts.push_back(static_cast<Count>(columns.size()));
  }
  if (!matrix.is_sparse()) return Matrix::dense(matrix.rows(), matrix.columns(), std::move(entries).finish());
  return Matrix::sparse(matrix.columns(), std::move(starts), std::move(columns), std::move(entries).finish());
}

const Answer::Solution& solution_of(const Answer& answer, bool with_matrix) {
  if (!answer.solution) throw InputError("this answer comes from no solver");
  if (with_matrix && !answer.has_matrix()) throw Unsupported("the run was stopped before it had a matrix");
  return *answer.solution;
}

}  // namespace

const Problem& Answer::problem() const { return solution_of(*this, false).problem; }

Matrix Answer::matrix() const {
  const std::scoped_lock lock(solution_of(*this, true).mutex);
  return solution->matrix();
}

Matrix Answer::matrix(io::Format format) const {
  const IeeeMode mode;
  if (allocation) return fitted_to(format, matrix(), true);
  return distance ? fitted_to(format, matrix(), question.problem == ProblemKind::stabilize) : matrix();
}

checker::Certificate Answer::certificate(const oracle::CertifyOptions& options) const {
  const std::scoped_lock lock(solution_of(*this, true).mutex);
  checker::Certificate certificate = solution->certify(options);
  // Both enclose one number, unless viewed memory has been written to.
  if (certificate.claim.upper < bounds.lower || (bounds.upper && *bounds.upper < certificate.claim.lower))
    throw InputError("the input has changed since it was solved");
  return certificate;
}

}  // namespace perron
