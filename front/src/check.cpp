// A certificate against a problem as the user gave it: by degrees, by columns, with births or with labels.
#include <filesystem>
#include <fstream>

#include "allocation/groups.hpp"
#include "births.hpp"
#include "perron/checker/sets.hpp"
#include "perron/model/ieee.hpp"
#include "question.hpp"
#include "solvers.hpp"

namespace perron {
namespace {

using checker::Certificate;

bool equals(const Number& number, Index whole) { return checker::Rational::of(number) == whole; }

/// Whether all entries are `value`, but perhaps the one in the column `exempt`.
bool is_constant(const Vector& vector, Index dimension, Index value, Index exempt = -1) {
  const Row listed = vector.listed();
  Index seen = 0;
  for (Index at = 0; at < listed.size; ++at) {
    if (listed.column(at) == exempt) continue;
    if (!equals(vector.entries()[at], value)) return false;
    ++seen;
  }
  return seen == dimension - (exempt < 0 ? 0 : 1) || equals(vector.fill(), value);
}

/// If the input is bad, throws with the file and the line.
void validate_in_time(const Problem& problem, bool continuous) {
  front::locating_errors(
      problem, [&] { continuous ? validate_metzler(problem.family()) : validate(problem.family()); });
}

/// The degrees, if the family is their degree_family().
std::optional<DegreeSequence> degrees_behind(const Family& family) {
  const Index dimension = family.dimension();
  DegreeSequence graphs;
  for (Index set = 0; set < dimension; ++set) {
    const Box* const box = std::get_if<Box>(family.convex(set));
    if (box == nullptr || !box->min_sum || !box->max_sum) return std::nullopt;
    if (set == 0) graphs.loops = equals(box->upper[set], 1);
    if (!(box->max_sum->value() <= dimension - (graphs.loops ? 0 : 1))) return std::nullopt;
    const auto degree = static_cast<Index>(box->max_sum->value());
    if (!equals(*box->min_sum, degree) || !equals(*box->max_sum, degree) ||
        !is_constant(box->lower, dimension, 0) || !is_constant(box->upper, dimension, 1, set) ||
        !equals(box->upper[set], graphs.loops ? 1 : 0))
      return std::nullopt;
    graphs.degrees.push_back(degree);
  }
  return graphs;
}

/// What the checker takes for a problem that is not given by degrees.
struct CheckedInput {
  Family family;
  std::optional<Matrix> births;
};

CheckedInput checked_input(const Problem& problem, const Certificate& certificate,
                           const CheckOptions& options) {
  const bool turned = front::is_upright(front::stated_problem(certificate)) && problem.by_columns();
  if (!turned && !options.births) return {problem.family()};
  validate_in_time(problem, certificate.shift.has_value());
  return {Family::single(problem.by_columns() ? problem.matrix().transposed() : problem.matrix()),
          options.births ? std::optional(front::matched_births(problem, *options.births)) : std::nullopt};
}

checker::Verdict judge_family(const Problem& problem, const CheckedInput& input,
                              const Certificate& certificate, int threads) {
  const Family& family = input.family;
  checker::Verdict verdict;
  try {
    verdict = input.births ? checker::check(family.stack(), *input.births, certificate, threads)
                           : checker::check(family, certificate, threads);
  } catch (const InputError&) {
    validate_in_time(problem, certificate.shift.has_value());
    throw;
  }
  const Place& place = verdict.place;
  if (verdict.accepted || !place.set || *place.set >= family.dimension()) return verdict;
  if (!problem.set_labels().empty())
    verdict.reason +=
        "; set " + std::to_string(*place.set) + " is '" + problem.set_labels()[*place.set] + "'";
  const std::string source = place.row ? problem.row_label(*place.set, static_cast<Index>(*place.row)) : "";
  if (!source.empty()) verdict.reason += "; row " + std::to_string(*place.row) + " is from " + source;
  return verdict;
}

/// The verdict, and the kind of problem that it is about.
std::pair<checker::Verdict, ProblemKind> judge(const Problem& problem, const Certificate& certificate,
                                               const CheckOptions& options) {
  const ProblemKind stated = front::stated_problem(certificate);
  if (const DegreeSequence* graphs = problem.degrees()) {
    // A list of degrees does not say that loops are allowed.
    const bool loops = stated != ProblemKind::graph || certificate.problem->loops;
    return {checker::check({graphs->degrees, loops}, certificate), stated};
  }
  const CheckedInput input = checked_input(problem, certificate, options);
  const checker::Verdict verdict = judge_family(problem, input, certificate, options.threads);
  if (stated != ProblemKind::graph) return {verdict, stated};
  // The checker holds the certificate to the sets as they are, whatever it calls them.
  const std::optional<DegreeSequence> graphs = degrees_behind(input.family);
  if (!graphs) return {verdict, ProblemKind::radius};
  if (graphs->loops == certificate.problem->loops) return {verdict, stated};
  return {{.reason = "graph: the certificate and the input differ on loops"}, stated};
}

/// Whether a matrix is the chosen one of an accepted certificate.
checker::Verdict judge_matrix(const Problem& problem, const Certificate& certificate,
                              const CheckOptions& options) {
  const Problem& given = *options.matrix;
  const std::vector<std::string>& labels = given.set_labels();
  const auto& [rows, columns] = problem.labels();
  if (!labels.empty() && !problem.set_labels().empty() && labels != rows && labels != columns)
    throw InputError("--matrix: its labels are not those of the input, in their order");
  const Matrix matrix = given.matrix();
  validate_in_time(given, certificate.shift.has_value());
  const bool turned = problem.by_columns() && !front::is_upright(front::stated_problem(certificate));
  const auto [family, births] = checked_input(problem, certificate, options);
  const checker::Verdict verdict =
      checker::check_chosen(births ? Family::single(checker::sum_of(family.stack(), *births)) : family,
                            certificate, turned != given.by_columns() ? matrix.transposed() : matrix);
  if (!verdict.place.set || !verdict.place.column) return verdict;
  Place place{.row = *verdict.place.set, .column = verdict.place.column};
  if (turned || (is_distance(front::stated_problem(certificate)) && certificate.problem->norm == Norm::one))
    place = {.row = *verdict.place.column, .column = verdict.place.set};
  std::string cause = "the matrix given differs from the chosen one";
  if (!matrix.entries().is_rounded() &&
      (!certificate.rows.empty() || problem.family().stack().entries().is_rounded()))
    cause += "; if it was rounded to doubles, give its exact entries";
  return {.reason = InputError(cause, place).what(), .place = place};
}

Problem read_checked(std::span<const std::string> paths, const io::ReadOptions& reading, ProblemKind stated) {
  if (stated == ProblemKind::allocate && paths.size() == 1) return io::read_matrix(paths[0], reading);
  if (stated != ProblemKind::graph || paths.size() != 1) return io::read_family(paths, reading);
  // The file lists the degrees, or holds their exported family.
  const std::string text = io::read_file(paths[0]);
  if (text.find('{') != std::string::npos) return io::parse_family({paths[0], text}, reading);
  DegreeSequence graphs{io::parse_degrees({paths[0], text})};
  try {
    return graphs;
  } catch (const InputError& error) {
    throw InputError(paths[0] + ": " + error.what());
  }
}

Verdict check_allocation(const Problem& problem, const Certificate& certificate,
                         const CheckOptions& options) {
  if (options.allocation.cost.values.empty())
    return {{.reason = "the certificate is about an allocation, but --cost was not given"}};
  std::vector<std::string> notes;
  const checker::Groups groups = front::matched_groups(problem, options.allocation, notes);
  const checker::Verdict verdict = front::judge_allocation(problem, groups, certificate, options);
  Question asked = options.question;
  asked.target.reset();
  if (std::string reason = front::disagreement(asked, ProblemKind::allocate, certificate); !reason.empty())
    return {{.reason = reason}};
  if (!verdict.accepted) return {verdict};
  if (options.matrix) {
    const Problem covered =
        io::MatrixInput{front::allocated_matrix(problem, groups, certificate), problem.labels()};
    if (checker::Verdict chosen = judge_matrix(covered, certificate, options); !chosen.accepted)
      return {chosen};
  }
  Question answered{.problem = ProblemKind::allocate};
  if (!certificate.problem->budget) answered.target = front::stated_target(certificate);
  return {verdict, answered};
}

/// `columns` is what the user asked for, even if the problem was read without it.
Verdict check_as_asked(const Problem& problem, const Certificate& certificate, const CheckOptions& options,
                       bool columns) {
  const IeeeMode mode;
  const bool continuous = options.question.continuous || problem.is_continuous();
  if (std::string reason = front::other_model(certificate, continuous, options.births.has_value());
      !reason.empty()) {
    validate(certificate);
    validate_in_time(problem, continuous);
    return {{.reason = reason}};
  }
  if (front::stated_problem(certificate) == ProblemKind::allocate)
    return check_allocation(problem, certificate, options);
  const auto [verdict, kind] = judge(problem, certificate, options);
  if (const char* option = front::first_option_of(options.allocation))
    return {{.reason = option + std::string(" was given, but the certificate is not about an allocation")}};
  Question asked = options.question;
  if (!asked.target) asked.target = options.allocation.target;
  if (is_distance(kind)) asked.norm = norm_of(asked.norm, columns);
  if (problem.degrees() != nullptr && !problem.degrees()->loops) asked.loops = false;
  if (std::string reason = front::disagreement(asked, kind, certificate); !reason.empty())
    return {{.reason = reason}};
  if (verdict.accepted && options.matrix) {
    if (checker::Verdict chosen = judge_matrix(problem, certificate, options); !chosen.accepted)
      return {chosen};
  }
  return {verdict, verdict.accepted ? front::question_of(kind, certificate) : Question()};
}

}  // namespace

Verdict check(const Problem& problem, const Certificate& certificate, const CheckOptions& options) {
  return check_as_asked(problem, certificate, options, problem.by_columns());
}

Verdict check(std::span<const std::string> paths, const io::ReadOptions& reading,
              const Certificate& certificate, const CheckOptions& options) {
  const ProblemKind stated = front::stated_problem(certificate);
  io::ReadOptions as_made = reading;
  as_made.columns = reading.columns && !front::is_upright(stated);
  as_made.continuous = reading.continuous || options.question.continuous;
  return check_as_asked(read_checked(paths, as_made, stated), certificate, options, reading.columns);
}

oracle::Comparison compare(const Problem& problem, const oracle::ClaimedResult& claimed,
                           const oracle::CompareOptions& options) {
  return front::locating_errors(problem, [&] { return oracle::compare(problem.family(), claimed, options); });
}

Certificate load_certificate(const std::string& path) {
  // A plain file is streamed, which saves a copy of it. read_file() takes the rest, or says what is wrong.
  std::ifstream file;
  if (std::error_code unknown; path != "-" && std::filesystem::is_regular_file(path, unknown))
    file.open(path);
  const std::string text = file.is_open() ? "" : io::read_file(path);
  try {
    return file.is_open() ? checker::read_certificate(file) : checker::parse_certificate(text);
  } catch (const InputError& error) {
    throw InputError(path + ": " + error.what());
  }
}

}  // namespace perron
