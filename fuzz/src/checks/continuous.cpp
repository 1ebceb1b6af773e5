// Continuous time at the front door. The truth comes from another shift, of another size, and from the brute
// force or the reference.
#include "checks/checks.hpp"
#include "checks/judge.hpp"
#include "checks/metzler.hpp"
#include "perron/checker/products.hpp"
#include "perron/checker/shift.hpp"
#include "perron/perron.hpp"
#include "perron/reference/applications.hpp"
#include "perron/reference/brute_force.hpp"

namespace perron::fuzz {
namespace {

Family all_moved(const Family& family, const Rational& amount) {
  return moved_diagonal(family, Entries(family.dimension(), amount));
}

Algebraic shifted_radius(Rows rows, const Rational& amount) {
  for (std::size_t set = 0; set < rows.size(); ++set) rows[set][set] += amount;
  return radius_of(rows);
}

void judge_least_shift(const Family& built_in) {
  const checker::Rational least = checker::least_shift(built_in);
  require(exact(least) == lack_of_diagonal(built_in), "the least shift is what the diagonal lacks");
  validate(checker::shifted(built_in, least));
  if (least.sign() == 0) return;
  try {
    checker::shifted(built_in, least - least * checker::Rational(1, -70));
  } catch (const checker::Rejection&) {
    return;
  }
  throw Finding("a shift that is too small is rejected");
}

void judge_certificate(const Answer& answer) {
  const checker::Certificate certificate = answer.certificate({.threads = 1});
  const Verdict verdict =
      perron::check(answer.problem(), certificate,
                    {answer.question, 1, io::MatrixInput{.matrix = answer.matrix(), .continuous = true}});
  if (!verdict.accepted) throw Finding("a certificate in continuous time is accepted", verdict.reason);
}

class EigenvalueJudge {
 public:
  EigenvalueJudge(Trial& trial, const ConvexSketch& sketch, Sense sense)
      : trial_(trial), sketch_(sketch), sense_(sense), shift_(3 * lack_of_diagonal(sketch.built_in) / 2) {
    // A box's least sum may lie far below its rows.
    for (Index set = 0; set < sketch.family.dimension(); ++set) {
      const Box* box = std::get_if<Box>(sketch.family.convex(set));
      if (box != nullptr && box->min_sum) shift_ = std::max(shift_, -exact(*box->min_sum));
    }
    for (Index set = 0; set < sketch.family.dimension(); ++set)
      has_custom_set_ = has_custom_set_ || sketch.family.set_size(set) != sketch.built_in.set_size(set);
    const Family shifted = all_moved(sketch.built_in, shift_);
    if (!sketch.has_ellipsoid) {
      least_ = most_ = shifted.is_finite() ? reference::brute_force(shifted, sense).rho
                                           : reference::solve(shifted, {.sense = sense}).rho;
      return;
    }
    const checker::Claim claim =
        solve(shifted, sense, {.max_iterations = 200, .threads = 1}).certificate().claim;
    least_ = exact(claim.lower);
    most_ = exact(claim.upper);
  }

  bool is_exact() const { return !sketch_.has_ellipsoid && !has_custom_set_; }

  /// A family of one matrix may go to eigen().
  void run(Options options, bool as_matrix) {
    options.continuous = options.keep_steps = true;
    options.threads = 1;
    trial_.show(sketch_.built_in, (as_matrix ? "eigen" : "solve --" + std::string(name(sense_))) +
                                      " family.json --continuous" + (options.exact ? " --exact" : ""));
    const Answer answer = as_matrix ? eigen(sketch_.family, options) : solve(sketch_.family, sense_, options);
    trial_.comparisons += options.exact ? 0 : 1;
    require(encloses(answer.bounds), "the bounds enclose the leading eigenvalue",
            {answer.lower, answer.upper});
    for (const perron::Step& step : answer.trace) {
      require(encloses(step.bounds), "each step's bounds enclose the leading eigenvalue");
      const Rational beyond =
          (sense_ == Sense::max ? 1 : -1) *
          (step.rho - exact(sense_ == Sense::max ? *step.bounds.upper : step.bounds.lower));
      require(beyond <= (shift_ + abs(Rational(step.rho))) / 1000,
              "a step's eigenvalue is no better than its bounds allow");
    }
    judge_digits(answer, options);
    judge_matrix(answer);
    if (options.exact && answer.status == Status::optimal) judge_formulas(answer);
    if (!has_custom_set_) judge_certificate(answer);
  }

 private:
  bool encloses(const Bounds& bounds) const {
    return Algebraic(exact(bounds.lower) + shift_) <= most_ &&
           least_ <= Algebraic(exact(*bounds.upper) + shift_);
  }

  void judge_digits(const Answer& answer, const Options& options) const {
    const Rational lower = exact(answer.bounds.lower);
    const Rational upper = exact(*answer.bounds.upper);
    const Rational size = std::max({lower, -upper, Rational(0)});
    if (answer.status == Status::optimal) {
      require(answer.lower <= answer.rho && answer.rho <= answer.upper,
              "the eigenvalue lies within its bounds");
    }
    if (options.max_iterations) return;
    require(answer.status == Status::optimal, "a run with no limit is optimal", {answer.lower, answer.upper});
    if (!is_exact()) return;
    require(upper - lower <= options.tolerance * size, "a small problem gets the eigenvalue's own digits",
            {answer.lower, answer.upper});
    trial_.reach("eigenvalue zero", upper == 0 && lower == 0);
    trial_.reach("eigenvalue below a millionth of the shift", size > 0 && size < shift_ / 1'000'000);
  }

  void judge_matrix(const Answer& answer) const {
    const Rows rows = rows_of(answer.matrix());
    const Family shifted = all_moved(sketch_.built_in, shift_);
    for (Index set = 0; set < shifted.dimension(); ++set) {
      Entries row = rows[set];
      row[set] += shift_;
      require(contains(shifted, set, row), "the matrix found is a member, exactly");
    }
    const Algebraic radius = shifted_radius(rows, shift_);
    require(sense_ == Sense::max ? radius >= Algebraic(exact(answer.bounds.lower) + shift_)
                                 : radius <= Algebraic(exact(*answer.bounds.upper) + shift_),
            "the matrix found reaches its bound");
  }

  void judge_formulas(const Answer& answer) const {
    using reference::FieldElement;
    const FieldElement eigenvalue = FieldElement(least_) - shift_;
    const auto at_eigenvalue = [&](const std::vector<std::string>& polynomial) {
      FieldElement value;
      for (auto next = polynomial.rbegin(); next != polynomial.rend(); ++next)
        value = value * eigenvalue + Rational(*next);
      return value;
    };
    const ExactOptimum& optimum = *answer.exact;
    require(at_eigenvalue(optimum.polynomial).sign() == 0, "the eigenvalue is a root of its polynomial");
    require(Rational(optimum.interval[0]) <= eigenvalue && eigenvalue <= Rational(optimum.interval[1]),
            "the eigenvalue lies in its interval");
    require(optimum.decimal == eigenvalue.decimal(), "the eigenvalue has its forty digits");
    std::vector<FieldElement> vector;
    for (const ExactNumber& entry : optimum.eigenvector) vector.push_back(at_eigenvalue(entry.polynomial));
    const reference::RationalMatrix matrix = reference::to_rational(answer.matrix());
    for (std::size_t row = 0; row < matrix.size(); ++row)
      require(dot(matrix[row], vector) == eigenvalue * vector[row], "the polynomials give an eigenvector");
  }

  Trial& trial_;
  const ConvexSketch& sketch_;
  Sense sense_;
  Rational shift_;
  bool has_custom_set_ = false;
  /// The optimum plus the shift lies between them.
  Algebraic least_;
  Algebraic most_;
};

void judge_eigenvalues(Trial& trial, const ConvexSketch& sketch, bool as_matrix) {
  Source& source = trial.source;
  judge_least_shift(sketch.built_in);
  EigenvalueJudge judge(trial, sketch, as_matrix ? Sense::max : source.pick({Sense::max, Sense::min}));
  judge.run({.method = source.pick({Method::greedy, Method::greedy, Method::simplex, Method::simplex_pivot}),
             .start = source.pick({Start::automatic, Start::first}),
             .tolerance = source.pick({1e-10, 1e-10, 1e-3, 1e-12}),
             .max_iterations = source.one_in(8) ? std::optional<Count>(source.between(1, 2)) : std::nullopt},
            as_matrix);
  if (judge.is_exact() && source.one_in(3)) judge.run({.exact = true}, as_matrix);
}

Rows draw_metzler_rows(Trial& trial, Index dimension) {
  const Sketch sketch =
      draw_metzler_sketch(trial, {.dimension = dimension, .set_size = 1, .extremes = false});
  const Rows rows = sketch.member(std::vector<Index>(sketch.dimension()));
  return trial.source.one_in(2) ? rows_of(matrix_of(rows, sketch.dimension()).transposed()) : rows;
}

void judge_metzler_distance(Trial& trial) {
  Source& source = trial.source;
  const Rows rows = draw_metzler_rows(trial, 4);
  const auto dimension = static_cast<Index>(rows.size());
  const Matrix matrix = matrix_of(rows, dimension);
  const Rational aim = source.around_zero(3) * draw_positive(source, draw_palette(source, false));
  const Norm norm = source.pick({Norm::infinity, Norm::one});
  const bool down = source.one_in(2);
  const Options options{.exact = source.one_in(4), .threads = 1, .continuous = true};
  trial.show(Family::single(matrix), std::string(down ? "stabilize" : "destabilize") +
                                         " family.json --continuous --target " + aim.str() + " --norm " +
                                         std::string(name(norm)) + (options.exact ? " --exact" : ""));
  const Answer answer = (down ? stabilize : destabilize)(
      matrix, {aim == 0 ? Target().radius : Target::Radius(number_of(aim)), norm}, options);
  trial.comparisons += options.exact ? 0 : 1;
  require(answer.status == Status::optimal, "a small distance is optimal", {answer.lower, answer.upper});

  Rational shift = 2 * abs(aim) + 1;
  for (const Entries& row : rows) {
    for (const Rational& entry : row) shift += 2 * abs(entry);
  }
  const reference::DistanceResult truth = (down ? reference::stabilize : reference::destabilize)(
      all_moved(Family::single(matrix), shift).stack(), {.target = number_of(aim + shift), .norm = norm});
  require(exact(answer.bounds.lower) <= truth.upper && truth.lower <= exact(*answer.bounds.upper),
          "the bounds enclose the distance among Metzler matrices", {answer.lower, answer.upper});
  for (const io::Format format : {io::Format::csv, io::Format::npy}) {
    const Algebraic radius = shifted_radius(rows_of(answer.matrix(format)), shift);
    require(down ? radius <= aim + shift : radius >= aim + shift,
            "the matrix found meets the target in any format");
  }
  const Rational reached = shifted_radius(rows_of(answer.matrix()), shift).enclosure(64).lower - shift;
  require(abs(reached - answer.rho) <= shift / 1'000'000'000, "rho is the new leading eigenvalue",
          {answer.rho});
  trial.reach("negative target", aim < 0 && truth.lower > 0);
  judge_certificate(answer);
}

}  // namespace

void check_continuous(Trial& trial) {
  enum class Kind { finite, convex, matrix, distance };
  Source& source = trial.source;
  const auto kind = source.pick({Kind::finite, Kind::convex, Kind::matrix, Kind::distance});
  if (kind == Kind::distance) return judge_metzler_distance(trial);
  if (kind == Kind::convex) return judge_eigenvalues(trial, draw_metzler_sets(trial), false);
  Sketch sketch;
  if (kind == Kind::finite)
    sketch = draw_metzler_sketch(trial, {.dimension = 4, .set_size = 3, .extremes = source.one_in(4)});
  for (const Entries& row : kind == Kind::matrix ? draw_metzler_rows(trial, 6) : Rows())
    sketch.sets.push_back({row});
  // Near the largest double there is no room for a shift.
  if (!scaled(sketch, 64).fits_doubles()) return;
  const Family family = draw_storage(source, sketch);
  judge_eigenvalues(trial, {family, family}, kind == Kind::matrix);
}

}  // namespace perron::fuzz
