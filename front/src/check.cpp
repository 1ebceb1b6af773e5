// Which question a certificate answers about a problem, and whether that is the one that the user asks.
#include <filesystem>
#include <fstream>

#include "births.hpp"
#include "perron/checker/sets.hpp"
#include "perron/model/ieee.hpp"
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

ProblemKind stated_problem(const Certificate& certificate) {
  using Stated = checker::Problem::Kind;
  if (!certificate.problem) return ProblemKind::radius;
  if (certificate.problem->kind == Stated::graph) return ProblemKind::graph;
  if (certificate.problem->kind == Stated::analyze) return ProblemKind::analyze;
  return certificate.problem->kind == Stated::stabilize ? ProblemKind::stabilize : ProblemKind::destabilize;
}

/// Whether the claim is about one matrix as the user wrote it, however that was read.
bool is_upright(ProblemKind problem) { return is_distance(problem) || problem == ProblemKind::analyze; }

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

Question question_of(ProblemKind problem, const Certificate& certificate) {
  Question question{.problem = problem, .continuous = certificate.shift.has_value()};
  if (!is_upright(problem)) question.sense = certificate.claim.sense;
  if (problem == ProblemKind::graph) question.loops = certificate.problem->loops;
  if (!is_distance(problem)) return question;
  const checker::Problem& stated = *certificate.problem;
  question.norm = stated.norm;
  try {
    question.target = Number::parse(stated.target.to_fraction().get_str());
  } catch (const InputError&) {
    // A certificate may hold longer numbers than an input can. Its own field then has to be read.
  }
  return question;
}

/// How the certificate's question differs from the one that is asked; empty if it does not.
std::string disagreement(const Question& asked, ProblemKind problem, const Certificate& certificate) {
  const auto text = [](auto word) { return std::string(name(word)); };
  if (asked.problem && asked.problem != problem) {
    return "--problem " + text(*asked.problem) +
           " was given, but the problem of this certificate and input is " + text(problem);
  }
  if (asked.sense && (is_upright(problem) || asked.sense != certificate.claim.sense)) {
    return "--" + text(*asked.sense) + " was given, but the certificate is about " +
           (is_distance(problem)              ? "a distance"
            : problem == ProblemKind::analyze ? "an analysis"
                                              : "the " + text(certificate.claim.sense) + "imum");
  }
  if (asked.loops && (problem != ProblemKind::graph || asked.loops != certificate.problem->loops)) {
    return *asked.loops ? "loops were allowed, but the certificate is not about graphs with loops"
                        : "--no-loops was given, but the certificate is not about graphs without loops";
  }
  if (!is_distance(problem)) {
    if (!asked.target && !asked.norm) return "";
    return std::string(asked.target ? "--target" : "--norm") +
           " was given, but the certificate is not about a distance";
  }
  if (asked.target && checker::Rational::of(*asked.target) != certificate.problem->target) {
    return "--target " + asked.target->to_string() + " was given, but the certificate's target is " +
           certificate.problem->target.to_string();
  }
  if (asked.norm && asked.norm != certificate.problem->norm) {
    return "the " + text(*asked.norm) + "-norm was given, but the certificate uses the " +
           text(certificate.problem->norm) + "-norm";
  }
  return "";
}

/// What the checker takes for a problem that is not given by degrees.
struct CheckedInput {
  Family family;
  std::optional<Matrix> births;
};

CheckedInput checked_input(const Problem& problem, const Certificate& certificate,
                           const CheckOptions& options) {
  const bool turned = is_upright(stated_problem(certificate)) && problem.by_columns();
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
  const ProblemKind stated = stated_problem(certificate);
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
  const bool turned = problem.by_columns() && !is_upright(stated_problem(certificate));
  const auto [family, births] = checked_input(problem, certificate, options);
  const checker::Verdict verdict =
      checker::check_chosen(births ? Family::single(checker::sum_of(family.stack(), *births)) : family,
                            certificate, turned != given.by_columns() ? matrix.transposed() : matrix);
  if (!verdict.place.set || !verdict.place.column) return verdict;
  Place place{.row = *verdict.place.set, .column = verdict.place.column};
  if (turned || (is_distance(stated_problem(certificate)) && certificate.problem->norm == Norm::one))
    place = {.row = *verdict.place.column, .column = verdict.place.set};
  std::string cause = "the matrix given differs from the chosen one";
  if (!matrix.entries().is_rounded() &&
      (!certificate.rows.empty() || problem.family().stack().entries().is_rounded()))
    cause += "; if it was rounded to doubles, give its exact entries";
  return {.reason = InputError(cause, place).what(), .place = place};
}

/// Why the certificate cannot be about this time, or about these births; empty if it can.
std::string other_model(const Certificate& certificate, bool continuous, bool births) {
  if (continuous != certificate.shift.has_value()) {
    return continuous ? "--continuous was given, but the certificate is about discrete time"
                      : "the certificate is about continuous time, but --continuous was not given";
  }
  if (births == (certificate.analysis && certificate.analysis->r0)) return "";
  return births ? "--births was given, but the certificate is not about R0"
                : "the certificate is about R0, but --births was not given";
}

Problem read_checked(std::span<const std::string> paths, const io::ReadOptions& reading, ProblemKind stated) {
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

/// `columns` is what the user asked for, even if the problem was read without it.
Verdict check_as_asked(const Problem& problem, const Certificate& certificate, const CheckOptions& options,
                       bool columns) {
  const IeeeMode mode;
  const bool continuous = options.question.continuous || problem.is_continuous();
  if (std::string reason = other_model(certificate, continuous, options.births.has_value());
      !reason.empty()) {
    validate(certificate);
    validate_in_time(problem, continuous);
    return {{.reason = reason}};
  }
  const auto [verdict, kind] = judge(problem, certificate, options);
  Question asked = options.question;
  if (is_distance(kind)) asked.norm = norm_of(asked.norm, columns);
  if (problem.degrees() != nullptr && !problem.degrees()->loops) asked.loops = false;
  if (std::string reason = disagreement(asked, kind, certificate); !reason.empty())
    return {{.reason = reason}};
  if (verdict.accepted && options.matrix) {
    if (checker::Verdict chosen = judge_matrix(problem, certificate, options); !chosen.accepted)
      return {chosen};
  }
  return {verdict, verdict.accepted ? question_of(kind, certificate) : Question()};
}

}  // namespace

Verdict check(const Problem& problem, const Certificate& certificate, const CheckOptions& options) {
  return check_as_asked(problem, certificate, options, problem.by_columns());
}

Verdict check(std::span<const std::string> paths, const io::ReadOptions& reading,
              const Certificate& certificate, const CheckOptions& options) {
  const ProblemKind stated = stated_problem(certificate);
  io::ReadOptions as_made = reading;
  as_made.columns = reading.columns && !is_upright(stated);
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
