// The only file that includes Boost, which is slow to compile.
#include "perron/fast/eigenvector.hpp"
#include "perron/reference/applications.hpp"
#include "perron/reference/eigenvector.hpp"
#include "solvers.hpp"

namespace perron::front {
namespace {

constexpr int exact_digits = 40;
constexpr int exact_bits = 140;

/// The exact solver runs unasked only within these.
constexpr double cheap_work = 1e9;
constexpr Count cheap_iterations = 12;

Bounds exact_bounds(const reference::Rational& lower, const reference::Rational& upper, double shift = 0) {
  const checker::Rational exact = checker::Rational::of(Number(shift));
  return {checker::Rational::of(mpq_class(lower.backend().data())) - exact,
          checker::Rational::of(mpq_class(upper.backend().data())) - exact};
}

reference::Algebraic less_shift(const reference::Algebraic& radius, double shift) {
  return shift == 0 ? radius : radius.plus(-shift);
}

/// The same entries, as polynomials in the radius less the shift.
std::vector<reference::FieldElement> less_shift(std::vector<reference::FieldElement> vector,
                                                const reference::Algebraic& eigenvalue, double shift) {
  if (shift == 0) return vector;
  const reference::FieldElement radius = reference::FieldElement(eigenvalue) + reference::to_rational(shift);
  for (reference::FieldElement& entry : vector) {
    const std::vector<reference::Rational> coefficients = entry.coefficients();
    entry = {};
    for (auto next = coefficients.rbegin(); next != coefficients.rend(); ++next)
      entry = entry * radius + *next;
  }
  return vector;
}

template <class Numbers>
std::vector<std::string> texts_of(const Numbers& numbers) {
  std::vector<std::string> texts;
  for (const auto& number : numbers) texts.push_back(number.str());
  return texts;
}

std::vector<double> doubles_of(const std::vector<reference::FieldElement>& vector) {
  std::vector<double> entries;
  for (const reference::Ratio& entry : reference::normalized(vector)) entries.push_back(entry.to_double());
  return entries;
}

Step exact_step(const reference::Iteration& iteration, double shift) {
  const bool is_of_distance = iteration.choice.empty();
  Step step{.iteration = iteration.number,
            .rho = less_shift(iteration.rho, shift).to_double(),
            .bounds = exact_bounds(iteration.lower, iteration.upper, is_of_distance ? 0 : shift),
            .changed_rows = iteration.changed_rows};
  if (iteration.choice.size() > small_dimension) return step;
  step.choice = iteration.choice;
  step.eigenvector.resize(step.choice.size());
  for (const reference::PartIteration& part : iteration.parts) {
    const std::vector<double> entries = doubles_of(part.eigenvector);
    for (std::size_t k = 0; k < entries.size(); ++k) step.eigenvector[part.sets[k]] = entries[k];
  }
  if (iteration.parts.size() == 1 && iteration.rho.to_rational()) {
    for (const auto& entry : reference::FieldElement::primitive(iteration.parts[0].eigenvector)) {
      step.integer_eigenvector.push_back(entry.constant().value().str());
    }
  }
  return step;
}

/// `find_start` may run the fast solver. Its time counts, and whatever it refuses is left for the exact
/// solver to judge.
reference::Options exact_options(const Settings& settings,
                                 const std::function<void(reference::Options&)>& find_start = nullptr) {
  const fast::Options& given = settings.limits;
  reference::Options options{.sense = given.sense,
                             .method = given.method,
                             .start = given.start,
                             .max_iterations = given.max_iterations,
                             .cancel = given.cancel,
                             .poll = given.poll};
  if (settings.on_step) {
    options.on_iteration = [&settings](const reference::Iteration& iteration) {
      return settings.on_step(exact_step(iteration, settings.shift));
    };
  }
  try {
    if (find_start && given.start != Start::first) find_start(options);
  } catch (const Error&) {
    options.start_choice.clear();
  }
  options.time_limit = settings.options().time_limit;
  return options;
}

fast::Options scouting_options(const fast::Options& given) {
  return {.sense = given.sense,
          .tolerance = 1e-13,
          .time_limit = given.time_limit,
          .threads = given.threads,
          .cancel = given.cancel,
          .poll = given.poll};
}

ExactOptimum exact_optimum(const reference::Algebraic& number) {
  const reference::Interval interval = number.enclosure(exact_bits);
  const reference::Polynomial polynomial = number.polynomial();
  const auto fraction = number.to_rational();
  return {{number.decimal(exact_digits), fraction ? fraction->str() : "", texts_of(polynomial.coefficients()),
           polynomial.to_string()},
          {interval.lower.str(), interval.upper.str()}};
}

ExactOptimum enclosed_optimum(const reference::Rational& lower, const reference::Rational& upper) {
  if (lower == upper) return exact_optimum(lower);
  int digits = exact_digits;
  while (digits > 1 && reference::decimal(lower, digits) != reference::decimal(upper, digits)) --digits;
  return {{.decimal = reference::decimal(upper, digits)}, {lower.str(), upper.str()}};
}

std::vector<ExactNumber> exact_entries(const std::vector<reference::FieldElement>& vector) {
  const std::vector<reference::Ratio> scaled = reference::normalized(vector);
  std::vector<ExactNumber> entries;
  for (const reference::FieldElement& element : reference::FieldElement::primitive(vector)) {
    const reference::Ratio& ratio = scaled[entries.size()];
    const auto fraction = ratio.constant();
    std::vector<reference::Integer> coefficients;
    for (const auto& coefficient : element.coefficients()) coefficients.push_back(numerator(coefficient));
    entries.push_back({.decimal = ratio.decimal(exact_digits),
                       .fraction = fraction ? fraction->str() : "",
                       .polynomial = texts_of(coefficients),
                       .formula = reference::Polynomial(coefficients).to_string()});
  }
  return entries;
}

/// `scouting` is the fast solver's work in finding the start.
template <class Result>
Found from_exact_result(const Result& result, std::function<Matrix()> matrix, const fast::Work& scouting,
                        const Settings& settings) {
  Answer answer{
      .status = result.status,
      .reason = result.reason,
      .bounds = exact_bounds(result.lower, result.upper,
                             std::is_same_v<Result, reference::DistanceResult> ? 0 : settings.shift),
      .work = combined(scouting, exact_work())};
  if (result.eigenvector.empty()) {
    // The run was stopped before it knew its matrix's radius, which doubles find at once.
    const fast::Eigenpair pair =
        fast::selected_eigenvector(matrix(), {.time_limit = 1, .threads = settings.limits.threads});
    answer.rho = pair.rho - settings.shift;
    answer.eigenvector = pair.eigenvector;
    answer.work = combined(answer.work, pair.work);
  } else {
    answer.rho = less_shift(result.rho, settings.shift).to_double();
    answer.eigenvector = doubles_of(result.eigenvector);
  }
  return {.answer = std::move(answer), .matrix = std::move(matrix)};
}

/// An answer that the user did not ask to be exact gets its bounds alone.
enum class Detail : std::uint8_t { bounds, formulas };

template <class Result>
void add_exact_radius(Answer& answer, const Result& result, double shift, Detail detail) {
  if (result.status != Status::optimal) return;
  const reference::Algebraic optimum = less_shift(result.rho, shift);
  const reference::Interval interval = optimum.enclosure(exact_bits);
  answer.bounds = exact_bounds(interval.lower, interval.upper);
  if (detail == Detail::bounds) return;
  std::vector<ExactNumber> entries = exact_entries(less_shift(result.eigenvector, optimum, shift));
  answer.exact = exact_optimum(optimum);
  answer.exact->eigenvector = std::move(entries);
}

template <class Sets>
Found from_exact_optimum(const Sets& sets, const fast::Work& scouting, const Settings& settings,
                         reference::Result optimum, Detail detail = Detail::formulas) {
  const auto result = std::make_shared<const reference::Result>(std::move(optimum));
  Found found = from_exact_result(
      *result, [sets, result] { return reference::chosen_matrix(sets, *result); }, scouting, settings);
  add_exact_radius(found.answer, *result, settings.shift, detail);
  found.answer.iterations = result->iterations;
  found.answer.choice = result->choice;
  found.certify = [sets, result](const oracle::CertifyOptions& options) {
    return oracle::certify(sets, result->sense, *result, options);
  };
  return found;
}

Found from_exact_pair(const Matrix& matrix, const Settings& settings, reference::Eigenpair pair,
                      Detail detail) {
  const auto result = std::make_shared<const reference::Eigenpair>(std::move(pair));
  Found found = from_exact_result(
      *result, [matrix] { return matrix; }, {}, settings);
  add_exact_radius(found.answer, *result, settings.shift, detail);
  found.answer.iterations = 1;
  found.perron_vectors = result->perron_vectors;
  found.answer.choice.assign(matrix.columns(), 0);
  found.certify = [matrix, result](const oracle::CertifyOptions& options) {
    return oracle::certify(matrix, *result, options);
  };
  return found;
}

}  // namespace

Found exact_answer(const Family& family, const Settings& settings) {
  fast::Work scouting;
  const reference::Options options = exact_options(settings, [&](reference::Options& starting) {
    const fast::Result start = fast::solve(family, scouting_options(settings.options()));
    scouting = start.work;
    starting.start_choice = start.choice;
    // The best row for this vector is a vertex, whose entries are shorter than those of the row found.
    if (!family.is_finite()) starting.start_vector = start.eigenvector;
  });
  return from_exact_optimum(family, scouting, settings, reference::solve(family, options));
}

Found exact_answer(const DegreeSequence& graphs, const Settings& settings) {
  fast::Work scouting;
  const reference::Options options = exact_options(settings, [&](reference::Options& starting) {
    const fast::Result start = fast::extremal_graph(graphs, scouting_options(settings.options()));
    scouting = start.work;
    starting.start_matrix = fast::chosen_matrix(graphs, start);
  });
  return from_exact_optimum(graphs, scouting, settings, reference::extremal_graph(graphs, options));
}

Found exact_answer(const Matrix& matrix, const Settings& settings) {
  return from_exact_pair(matrix, settings, reference::selected_eigenvector(matrix, exact_options(settings)),
                         Detail::formulas);
}

std::optional<CheapEigenvector> cheap_exact_eigenvector(const Matrix& matrix, const Settings& settings) {
  std::optional<Found> found = cheap_exact_answer(matrix, settings);
  if (!found) return std::nullopt;
  return CheapEigenvector{std::move(found->answer.eigenvector), found->perron_vectors};
}

std::optional<Found> cheap_exact_answer(const Matrix& matrix, const Settings& settings) try {
  reference::Options options = exact_options(settings);
  options.work_limit = cheap_work;
  reference::Eigenpair pair = reference::selected_eigenvector(matrix, options);
  if (pair.status != Status::optimal) return std::nullopt;
  return from_exact_pair(matrix, settings, std::move(pair), Detail::bounds);
} catch (const Unsupported&) {
  return std::nullopt;
}

std::optional<Found> cheap_exact_answer(const Family& family, const std::vector<double>& vector,
                                        const Settings& settings) try {
  reference::Options options = exact_options(settings);
  options.start_choice = settings.limits.start_choice;
  if (!family.is_finite()) options.start_vector = vector;
  options.max_iterations = std::min(options.max_iterations.value_or(cheap_iterations), cheap_iterations);
  options.work_limit = cheap_work;
  // It starts next to the optimum, and one row a step might still take many.
  options.method = Method::greedy;
  reference::Result optimum = reference::solve(family, options);
  if (optimum.status != Status::optimal) return std::nullopt;
  return from_exact_optimum(family, {}, settings, std::move(optimum), Detail::bounds);
} catch (const Unsupported&) {
  return std::nullopt;
}

Found exact_answer(const DistanceProblem& problem, const Settings& settings) {
  reference::DistanceOptions options{.target = problem.target, .norm = problem.norm};
  if (problem.stabilize) options.tolerance = reference::to_rational(settings.limits.tolerance);
  fast::Work scouting;
  options.solver = exact_options(settings, [&](reference::Options&) {
    if (!problem.stabilize) return;
    const fast::DistanceResult guess =
        fast::stabilize(problem.matrix, {problem.target, problem.norm, scouting_options(settings.options())});
    scouting = guess.work;
    options.bracket = {reference::to_rational(guess.lower), reference::to_rational(guess.upper)};
  });
  const auto result = std::make_shared<const reference::DistanceResult>(
      problem.stabilize ? reference::stabilize(problem.matrix, options)
                        : reference::destabilize(problem.matrix, options));
  Found found = from_exact_result(
      *result, [result] { return reference::to_matrix(result->matrix); }, scouting, settings);
  found.answer.distance = reference::to_double(result->distance);
  if (result->status == Status::optimal) found.answer.exact = enclosed_optimum(result->lower, result->upper);
  found.answer.iterations = result->iterations;
  found.answer.choice.assign(problem.matrix.columns(), no_choice);
  found.certify = [problem, result](const oracle::CertifyOptions& /*options*/) {
    return problem.stabilize
               ? oracle::certify_stabilize(problem.matrix, problem.target, problem.norm, *result)
               : oracle::certify_destabilize(problem.matrix, problem.target, problem.norm, *result);
  };
  return found;
}

}  // namespace perron::front
