// The front door: a call for each of the program's commands, with the program's choices of solver, fallback
// and rounding. docs/commands.md describes the options and the fields, which have the same names there.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "perron/allocation.hpp"
#include "perron/analysis.hpp"
#include "perron/checker/check.hpp"
#include "perron/checker/json.hpp"
#include "perron/io/read.hpp"
#include "perron/model/generate.hpp"
#include "perron/oracle/certify.hpp"
#include "perron/oracle/compare.hpp"
#include "perron/output.hpp"

namespace perron {

/// As "1.0.0".
std::string_view version();

// Problems and questions

/// What a command works on: a family, one matrix or degrees, with all that a reader knew of it. It is
/// immutable, and copies share their memory.
class Problem {
 public:
  Problem(Family family);          // NOLINT(google-explicit-constructor)
  Problem(Matrix matrix);          // NOLINT(google-explicit-constructor)
  Problem(DegreeSequence graphs);  // NOLINT(google-explicit-constructor)
  Problem(io::FamilyInput input);  // NOLINT(google-explicit-constructor)
  Problem(io::MatrixInput input);  // NOLINT(google-explicit-constructor)

  Index dimension() const;
  /// Whether it was read with `columns`. Then family() and matrix() are the transposes of what the user
  /// wrote, and answers are turned back.
  bool by_columns() const;
  /// Whether it was read with `continuous`, which then holds for every call on it.
  bool is_continuous() const;
  Family family() const;
  /// Throws InputError unless each set is one row.
  Matrix matrix() const;
  /// Null unless it was made from degrees.
  const DegreeSequence* degrees() const;

  /// Those of the rows and the columns as the user wrote them.
  const io::Labels& labels() const;
  /// A name for each set, or none.
  const std::vector<std::string>& set_labels() const;
  /// The file or the label of a row of a finite set. Empty if it has neither.
  std::string row_label(Index set, Index choice) const;
  const std::vector<std::string>& notes() const;
  /// Those of a family that was read.
  const std::vector<std::string>& files() const;
  const io::Origin& origin() const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

enum class ProblemKind { radius, graph, stabilize, destabilize, analyze, allocate };

std::string_view name(ProblemKind kind);
inline bool is_distance(ProblemKind kind) {
  return kind == ProblemKind::stabilize || kind == ProblemKind::destabilize;
}

/// What is asked of a problem. An answer and a verdict have all the fields that apply to theirs.
struct Question {
  std::optional<ProblemKind> problem;
  std::optional<Sense> sense;    ///< Of a radius or a graph.
  std::optional<Number> target;  ///< Of a distance, as is `norm`, or of an allocation.
  std::optional<Norm> norm;
  std::optional<bool> loops;  ///< Of a graph.
  bool continuous = false;    ///< Unlike the others, a check always insists on it.
};

/// The columns are independent exactly in the 1-norm, so for a distance `columns` stands for it. Throws
/// InputError if the other norm is named too.
std::optional<Norm> norm_of(std::optional<Norm> named, bool columns);

// Answers

/// An enclosure of a number. Its doubles and decimals are rounded outward, so they enclose it
/// too.
struct Bounds {
  checker::Rational lower;
  std::optional<checker::Rational> upper;  ///< Empty for infinity.

  static Bounds of(double lower, double upper);

  double lower_double() const;
  double upper_double() const;
  std::string lower_text(int digits) const;
  /// Infinity is "1e999".
  std::string upper_text(int digits) const;
  /// "[lower, upper]".
  std::string text(int digits) const;
  /// A hair wider, unless it is a point. So a bound that is exactly 12 is shown as one that rounding has
  /// moved off 12 is.
  Bounds opened() const;
  /// Enough digits that bounds which are doubles are read back as those doubles, and that bounds which meet
  /// within the tolerance still do so as printed.
  int faithful_digits(double tolerance) const;
};

/// The significant digits that a run with this tolerance settles, from 10 to 17.
int settled_digits(double tolerance);

/// A step has its choice and its eigenvector up to this dimension.
inline constexpr std::size_t small_dimension = 8;

struct Step {
  Count iteration = 0;  ///< From 1.
  double rho = 0;
  Bounds bounds;
  Index changed_rows = 0;
  std::vector<Index> choice;
  std::vector<double> eigenvector;
  std::vector<std::string> integer_eigenvector;  ///< From the exact solver, if the radius is rational.
};

struct ExactNumber {
  std::string decimal;   ///< 40 digits, or as many of them as are known.
  std::string fraction;  ///< Empty unless the number is known to be rational.
  /// Integers, constant first. The optimum is a root of it. An entry of the eigenvector is its value at the
  /// radius, up to a factor that is common to all entries. Empty for a distance that is only enclosed.
  std::vector<std::string> polynomial;
  std::string formula;  ///< That polynomial, for a person.
};

struct ExactOptimum : ExactNumber {
  std::vector<std::string> interval;     ///< Two fractions, between which it is the only root.
  std::vector<ExactNumber> eigenvector;  ///< With the largest entry 1. Empty for a distance.
};

/// It keeps its problem, so memory that the problem views must outlive it and stay unchanged. Its calls may
/// come from several threads.
struct Answer {
  Question question;
  Status status = Status::stopped;
  StopReason reason = StopReason::none;
  double rho = 0;
  std::optional<double> distance;
  /// They enclose the optimum or the least distance, whatever the status. `bounds` has them unrounded.
  double lower = 0;
  double upper = 0;
  Bounds bounds;
  Count iterations = 0;
  /// no_choice for a set that is not finite. Empty if a stop came before there was a matrix.
  std::vector<Index> choice;
  std::vector<double> eigenvector;
  std::vector<double> left_eigenvector;  ///< For a problem by columns.
  bool sensitive = false;                ///< An eigenvector was checked, and could not be confirmed.
  std::optional<ExactOptimum> exact;
  fast::Work work;  ///< Of every solve that went into it.
  double seconds = 0;
  std::vector<std::string> notes;  ///< The problem's, and then its own.
  std::vector<Step> trace;

  struct Solution;
  std::shared_ptr<const Solution> solution;      ///< Opaque; read it through the calls below.
  std::shared_ptr<const Analysis> analysis;      ///< Null unless it comes from analyze().
  std::shared_ptr<const Allocation> allocation;  ///< Null unless it comes from allocate().

  const Problem& problem() const;
  bool has_matrix() const { return !choice.empty(); }
  /// The matrix found, exactly, and as the user wrote the input. Throws Unsupported if there is none. That
  /// of an allocation with `reciprocal` or `r0` is rounded down to 17 digits.
  Matrix matrix() const;
  /// The same for a format that cannot hold every number; io::Format::npy is that of doubles. A distance's
  /// entries are rounded so that the matrix still meets the target.
  Matrix matrix(io::Format format) const;
  /// It has passed the checker. Throws Unsupported for a CustomSet, and if there is no matrix.
  checker::Certificate certificate(const oracle::CertifyOptions& options = {}) const;
};

// The solvers

struct Options {
  bool exact = false;
  Method method = Method::greedy;
  Start start = Start::automatic;
  double tolerance = 1e-10;
  fast::Accuracy accuracy = fast::Accuracy::entries;
  std::optional<Count> max_iterations;
  std::optional<double> time_limit;  ///< Seconds, for the whole call.
  int threads = 0;                   ///< 0 for all cores. The answer does not depend on it.
  bool trace = false;                ///< Keeps the steps, and computes each one's eigenvector in full.
  /// Once it is true, the call returns the best so far. A signal handler or another thread may set it.
  const std::atomic<bool>* cancel = nullptr;
  /// Called on the caller's thread after each iteration. Returning false cancels.
  std::function<bool(const Step&)> on_step;
  std::function<void()> poll;  ///< As in fast::Options.
  /// The diagonal may be negative, and the radius gives way to the leading eigenvalue (docs/continuous.md).
  bool continuous = false;
  bool keep_steps = false;  ///< Keeps the steps as `trace` does, but leaves the run as it is.
};

struct Target {
  /// A Number that knows whether it was given. If not, it is 1, and stands for 0 in continuous time.
  class Radius : public Number {
   public:
    Radius() = default;
    template <std::convertible_to<Number> Value>
    Radius(Value value) : Number(std::move(value)) {}  // NOLINT(google-explicit-constructor)
    Radius(const std::optional<Number>& value)         // NOLINT(google-explicit-constructor)
        : Number(value.value_or(1)), given_(value.has_value()) {}

    bool is_default() const { return !given_ && value() == 1 && !is_rounded(); }

   private:
    bool given_ = true;
  };

  /// In continuous time, the leading eigenvalue, which may be negative.
  Radius radius = std::optional<Number>();
  std::optional<Norm> norm;  ///< By default the 1-norm for a problem by columns, and else the ∞-norm.
};

/// For a problem of degrees, this is graph().
Answer solve(const Problem& problem, Sense sense, const Options& options = {});
Answer eigen(const Problem& matrix, const Options& options = {});
Answer graph(const DegreeSequence& graphs, Sense sense, const Options& options = {});
Answer stabilize(const Problem& matrix, const Target& target = {}, const Options& options = {});
Answer destabilize(const Problem& matrix, const Target& target = {}, const Options& options = {});
/// Fills Answer::analysis.
Answer analyze(const Problem& matrix, const Options& options = {});
/// The same for the sum of the two matrices, with R0. They are matched by their labels.
Answer analyze(const Problem& transitions, const Problem& births, const Options& options = {});
/// Fills Answer::allocation. An iteration is a box of the search, and the bounds of a step are not checked
/// yet. `method`, `start` and `accuracy` play no part, and `exact` and `continuous` are refused.
Answer allocate(const Problem& problem, const AllocationQuestion& question, const Options& options = {});

// Checking

struct CheckOptions {
  Question question;  ///< A certificate is rejected if it differs on a field that is set.
  int threads = 0;
  /// If set, it must be the certificate's chosen matrix, exactly, and as Answer::matrix() gives it.
  std::optional<Problem> matrix;
  std::optional<Problem> births;  ///< Those of an analysis with R0.
  /// The groups of an allocation. `reciprocal` and `r0` must be the certificate's, as must a budget or a
  /// target that is set. A certificate that shows the target to be out of reach is accepted too.
  AllocationQuestion allocation;
};

struct Verdict : checker::Verdict {
  Question question;  ///< If accepted: the one that the certificate answers about this problem.
};

/// Throws as checker::check() does. Call it as perron::check: for a bare Family, the bare name finds that
/// one.
Verdict check(const Problem& problem, const checker::Certificate& certificate,
              const CheckOptions& options = {});
/// Reads the problem as the command that made the certificate did. One file may list degrees.
Verdict check(std::span<const std::string> paths, const io::ReadOptions& reading,
              const checker::Certificate& certificate, const CheckOptions& options = {});

/// Holds the result of any solver against the exact one.
oracle::Comparison compare(const Problem& problem, const oracle::ClaimedResult& claimed,
                           const oracle::CompareOptions& options = {});

/// From a file, or from standard input for "-". An error names it.
checker::Certificate load_certificate(const std::string& path);

// Generating

struct GenerateOptions {
  enum class Kind { positive, sparse, thin, polytope, degrees, positive_matrix, sparse_matrix };
  Kind kind = Kind::positive;
  Index dimension = 0;
  Index set_size = 10;
  Density density;
  Index entries = 5;
  Index min_degree = 1;
  std::optional<Index> max_degree;
  std::uint64_t seed = 0;
};

Problem generate(const GenerateOptions& options);

/// The non-negative matrices within `radius` of one, or the Metzler ones if it is_continuous(). For the
/// 1-norm they are transposed.
Problem ball_around(const Problem& matrix, const Number& radius, std::optional<Norm> norm = {});

// Options by name

/// Each sets an option from its name and its value as the program spells them: "time-limit" and "2.5". A flag
/// takes "true" or "false". It returns false if the struct has no such option, and throws InputError, without
/// the option's name, for a bad value.
bool set_option(Options& options, std::string_view name, const std::string& value);
bool set_option(Question& question, std::string_view name, const std::string& value);
bool set_option(AllocationQuestion& question, std::string_view name, const std::string& value);
bool set_option(GenerateOptions& options, std::string_view name, const std::string& value);
bool set_option(io::ReadOptions& options, std::string_view name, const std::string& value);
bool set_option(oracle::CertifyOptions& options, std::string_view name, const std::string& value);

}  // namespace perron
