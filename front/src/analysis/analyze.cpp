// The course of an analysis (docs/analysis.md).
#include <algorithm>
#include <cmath>

#include "analysis/evidence.hpp"
#include "analysis/reproduction.hpp"
#include "births.hpp"
#include "perron/checker/sets.hpp"
#include "perron/checker/shift.hpp"
#include "run.hpp"

namespace perron {
namespace front {
namespace {

/// The double of a rounded subnormal entry has few digits, so its elasticity is formed from its written
/// value.
Enclosures with_written_subnormals(const Enclosures& elasticities, const EntryEnclosures& slopes,
                                   const Matrix& matrix, const Bounds& eigenvalue) {
  Enclosures sharper;
  for (Count at = 0; at < elasticities.size(); ++at) {
    Enclosure share = elasticities[at];
    if (!share.is_within(radius_tolerance) && ieee::is_finite(slopes.upper[at])) {
      const Rational entry = checker::entry_of(matrix, slopes.row[at], slopes.column[at]);
      const Bounds slope = bounds_of(slopes[at]);
      const auto [least, most] =
          std::minmax({entry * slope.lower / eigenvalue.lower, entry * slope.lower / *eigenvalue.upper,
                       entry * *slope.upper / eigenvalue.lower, entry * *slope.upper / *eigenvalue.upper});
      share = enclosure_of({least, most});
    }
    sharper.push_back(share);
  }
  return sharper;
}

class Analyst {
 public:
  Analyst(Run& run, AnalysisInput input, const std::vector<std::string>& labels, bool exact)
      : run_(run),
        labels_(labels),
        settings_(run.settings()),
        exact_(exact),
        evidence_{std::move(input), analysis_} {}

  Found find() {
    find_vectors();
    find_derivatives();
    if (input().births) find_r0();
    const Enclosure rho = enclosure_of(bounds_).in_doubles();
    Answer answer{.rho = rho.value,
                  .bounds = bounds_,
                  .iterations = 1,
                  .work = std::move(work_),
                  .analysis = analysis_};
    answer.status = is_closed() ? Status::optimal : Status::stopped;
    if (answer.status == Status::stopped) answer.reason = interruption_of(settings_);
    if (answer.status == Status::stopped && answer.reason == StopReason::none)
      answer.reason = StopReason::precision;
    answer.choice.assign(input().matrix.columns(), 0);
    answer.eigenvector = analysis_->right.value;
    const double largest = std::ranges::max(answer.eigenvector);
    for (double& entry : answer.eigenvector) entry /= largest;
    if (!analysis_->right.beyond_doubles.empty() || !analysis_->left.beyond_doubles.empty())
      run_.note(
          "some entries are too small for a double; read as doubles, they lose their digits or become 0");
    return {.answer = std::move(answer),
            .matrix = [matrix = input().matrix] { return matrix; },
            .certify = std::move(evidence_)};
  }

 private:
  const AnalysisInput& input() const { return evidence_.input; }
  int neutral() const { return input().continuous ? 0 : 1; }
  std::string radius_word() const { return input().continuous ? "the leading eigenvalue" : "the radius"; }

  fast::StationaryLaws laws_of(bool by_columns) {
    const Matrix rates = by_columns ? input().matrix.transposed() : input().matrix;
    fast::StationaryLaws laws = fast::stationary_laws(rates, settings_.options());
    work_ = combined(work_, laws.work);
    for (StationaryLaw& law : laws.laws) {
      if (law.is_within(printed_tolerance) || !rates.entries().has_exact() ||
          interruption_of(settings_) != StopReason::none)
        continue;
      Spectrum again = spectrum_of_law(rates, law.states, settings_);
      work_ = combined(work_, again.work);
      if (again.left.is_within(printed_tolerance)) law = {std::move(again.left), law.states};
    }
    return laws;
  }

  /// Where the rows have one sum, the right vector is constant, and the left one is the limit of a chain.
  Spectrum spectrum_of_chain(const CommonSum& sum, const fast::StationaryLaws& laws) const {
    const Rational share = Rational(1) / input().matrix.columns();
    const Enclosure entry = enclosure_of({share, share});
    Spectrum spectrum{{sum.value, sum.value}, laws.structure, {}, laws.limit};
    for (Index index = 0; index < input().matrix.columns(); ++index) spectrum.right.push_back(entry);
    if (sum.by_columns) std::swap(spectrum.right, spectrum.left);
    return spectrum;
  }

  Spectrum general_spectrum() {
    const auto [matrix, shift] = input().non_negative();
    SpectrumGoal goal{.shift = shift, .may_be_neutral = is_chain_};
    if (input().births) goal.neutral = shift + neutral();
    if (exact_) goal.exact = SpectrumGoal::Exact::always;
    Spectrum spectrum = find_spectrum(matrix, goal, settings_);
    spectrum.radius = moved_by(spectrum.radius, -shift);
    work_ = combined(work_, spectrum.work);
    return spectrum;
  }

  void find_vectors() {
    const std::optional<CommonSum>& sum = evidence_.sum = common_sum(input().matrix);
    const std::optional<CommonSum> chain =
        sum && sum->value == neutral() ? sum : nearly_common_sum(input().matrix, neutral());
    is_chain_ = chain.has_value();
    // The laws come first, so that a limit which ends the rest leaves them whole.
    std::optional<fast::StationaryLaws> laws;
    if (chain) laws = laws_of(chain->by_columns);
    std::optional<Spectrum> spectrum;
    if (sum) {
      const bool has_its_laws = chain && chain->by_columns == sum->by_columns;
      spectrum = spectrum_of_chain(*sum, has_its_laws ? *laws : laws_of(sum->by_columns));
    }
    if (!spectrum || exact_ ||
        (!spectrum->has_close_vectors() && interruption_of(settings_) == StopReason::none)) {
      Spectrum general = general_spectrum();
      if (sum) general.radius = spectrum->radius;
      if (!spectrum || (general.has_close_vectors() && general.structure.simple))
        spectrum = std::move(general);
    }
    bounds_ = spectrum->radius;
    analysis_->structure = spectrum->structure;
    if (input().continuous) analysis_->structure.period = 1;
    analysis_->right = std::move(spectrum->right);
    analysis_->left = std::move(spectrum->left);
    evidence_.certify_spectrum = std::move(spectrum->certify);
    if (!chain) return;

    analysis_->stationary = std::move(laws->laws);
    evidence_.has_laws_by_columns = chain->by_columns;
    if (!sum || sum->value != neutral()) {
      run_.note(std::string(chain->by_columns ? "the columns" : "the rows") + " sum to " +
                std::to_string(neutral()) +
                " only within rounding, so the stationary law is taken from the entries off the diagonal");
    }
    if (!sum && analysis_->stationary.size() > 1) {
      run_.note(
          "the chain has several closed classes, and rounding alone decides which of them the vectors "
          "and the derivatives speak of; the stationary laws do not depend on it");
    }
  }

  void find_derivatives() {
    const std::optional<bool> simple = analysis_->structure.simple;
    if (simple != true) {
      run_.note(simple ? radius_word() +
                             " is not a simple root, since several classes have it: it has no derivatives, "
                             "and the selected vectors are shown"
                       : "several classes may have " + radius_word() +
                             ", and that could not be decided: no derivatives are given");
      return;
    }
    // Rounding alone decides the eigenvalue of a generator in doubles, and elasticities would divide by it.
    const bool is_zero = contains(bounds_, 0) || (input().continuous && is_chain_);
    fast::Derivatives found = fast::derivatives(input().matrix, is_zero ? Enclosure() : enclosure_of(bounds_),
                                                analysis_->right, analysis_->left, settings_.options());
    analysis_->sensitivity = std::move(found.sensitivity);
    analysis_->elasticity = std::move(found.elasticity);
    const Numbers& entries = input().matrix.entries();
    if (analysis_->elasticity && entries.is_rounded() && entries.has_exact() &&
        std::ranges::any_of(entries.values(), [](double entry) { return ieee::is_subnormal(entry); })) {
      Enclosures& shares = *analysis_->elasticity;
      shares = with_written_subnormals(shares, *analysis_->sensitivity, input().matrix, bounds_);
    }
    if (is_zero)
      run_.note(radius_word() +
                (bounds_.upper == 0 && bounds_.lower == 0 ? " is 0" : " is 0 but for rounding") +
                ", so there are no elasticities");
  }

  void note_infinite_r0(const std::vector<Rational>& floor) {
    std::string text =
        std::string("R0 is infinite: the transitions alone have ") +
        (input().continuous ? "a leading eigenvalue of at least 0" : "a radius of at least 1") +
        ", so no cut in the births makes the matrix stable";
    if (std::ranges::count_if(floor, &Rational::sign) == 1) {
      const auto state = std::ranges::find_if(floor, &Rational::sign) - floor.begin();
      text += ". The state " +
              (labels_.empty() ? std::to_string(state) + " (counted from 0)" : "'" + labels_[state] + "'") +
              " never empties; if it only collects the dead or the recovered, leave it out";
    }
    run_.note(text);
  }

  void find_r0() {
    ReproductionNumber found =
        reproduction_number(input().transitions, *input().births, input().continuous, settings_);
    work_ = combined(work_, found.work);
    evidence_.r0 = std::move(found.proof);
    if (found.is_infinite) {
      analysis_->r0 = {HUGE_VAL, HUGE_VAL, HUGE_VAL};
      note_infinite_r0(evidence_.r0->floor);
      return;
    }
    const bool is_steady = found.bounds.upper && bounds_.lower == neutral() && bounds_.upper == neutral();
    analysis_->r0 = is_steady ? Enclosure{1, 1, 1} : enclosure_of(found.bounds);
    analysis_->generation_time = is_steady && analysis_->sensitivity
                                     ? steady_generation_time(*input().births, *analysis_)
                                     : generation_time(found.bounds, bounds_, input().continuous);
    if (!analysis_->generation_time && found.bounds.upper)
      run_.note(found.bounds.upper == 0 ? "no line of descent lasts, so there is no generation time"
                                        : "R0 is too near 1 for a generation time");
  }

  bool has_close_radius() const {
    Rational size = std::max(absolute(bounds_.lower), absolute(*bounds_.upper));
    const auto meets = [&] {
      return *bounds_.upper - bounds_.lower <= size * Rational::of(Number(settings_.limits.tolerance));
    };
    for (Index index = 0; input().continuous && index < input().matrix.columns() && !meets(); ++index)
      size = std::max(size, absolute(checker::entry_of(input().matrix, index, index)));
    return meets();
  }

  bool is_closed() const {
    const Analysis& found = *analysis_;
    const auto is_close = [](const auto& enclosed) { return enclosed.is_within(printed_tolerance); };
    return has_close_radius() && found.structure.simple && is_close(found.right) && is_close(found.left) &&
           (!found.sensitivity || is_close(*found.sensitivity)) &&
           (!found.elasticity || is_close(*found.elasticity)) &&
           std::ranges::all_of(found.stationary, is_close) && (!found.r0 || is_close(*found.r0));
  }

  /// Printing rounds outward.
  static constexpr double printed_tolerance = analysis_tolerance * 0.999;

  Run& run_;
  const std::vector<std::string>& labels_;
  const Settings& settings_;
  bool exact_;
  std::shared_ptr<Analysis> analysis_ = std::make_shared<Analysis>();
  Evidence evidence_;
  Bounds bounds_;
  bool is_chain_ = false;
  fast::Work work_;
};

Answer analysis_of(const Problem& transitions, const Problem* births, const Options& given) {
  Options options = given;
  options.continuous = given.continuous || transitions.is_continuous();
  options.accuracy = fast::Accuracy::entries;
  Run run(transitions, options);
  AnalysisInput input{upright_matrix(transitions, options.continuous), std::nullopt, options.continuous};
  if (births != nullptr) input.births = matched_births(transitions, *births);
  input.matrix = input.births ? io::in_column_order(checker::sum_of(input.transitions, *input.births))
                              : input.transitions;
  if (births != nullptr) {
    for (const std::string& note : births->notes()) run.note(note);
  }

  // This comes first, since it refuses a matrix that is too large.
  std::optional<Answer> exact;
  if (options.exact) {
    exact = eigen(input.matrix, {.exact = true,
                                 .time_limit = options.time_limit,
                                 .threads = options.threads,
                                 .cancel = options.cancel,
                                 .poll = options.poll,
                                 .continuous = options.continuous});
  }
  Found found = Analyst(run, input, transitions.labels().rows, options.exact).find();
  if (exact && exact->exact) {
    found.answer.rho = exact->rho;
    found.answer.exact = exact->exact;
    found.answer.bounds = {std::max(found.answer.bounds.lower, exact->bounds.lower),
                           std::min(*found.answer.bounds.upper, *exact->bounds.upper)};
  }
  run.observe({.iteration = 1, .rho = found.answer.rho, .bounds = found.answer.bounds});
  return run.finish(std::move(found), {.problem = ProblemKind::analyze, .continuous = options.continuous});
}

}  // namespace
}  // namespace front

Answer analyze(const Problem& matrix, const Options& options) {
  return front::analysis_of(matrix, nullptr, options);
}

Answer analyze(const Problem& transitions, const Problem& births, const Options& options) {
  return front::analysis_of(transitions, &births, options);
}

}  // namespace perron
