// What the calls return, as R's lists.
#include <algorithm>

#include "r.hpp"

namespace perron::r {
namespace {

/// For messages that speak of a certificate's or a library's indices.
constexpr std::string_view from_zero = " (indices count from 0 here)";

SEXP characters(std::string_view text) {
  if (text.size() > std::numeric_limits<int>::max())
    throw Unsupported("the text is too long for R; write it to a file");
  text = text.substr(0, text.find('\0'));
  return Rf_mkCharLenCE(text.empty() ? "" : text.data(), static_cast<int>(text.size()), CE_UTF8);
}

template <class Text>
SEXP strings(Count count, const Text& text_at) {
  SEXP texts = PROTECT(Rf_allocVector(STRSXP, count));
  for (Count at = 0; at < count; ++at) SET_STRING_ELT(texts, at, characters(text_at(at)));
  UNPROTECT(1);
  return texts;
}

SEXP from_strings(const std::vector<std::string>& texts) {
  return strings(std::ssize(texts), [&](Count at) { return std::string_view(texts[at]); });
}

template <class Whole>
SEXP integers(Count count, const Whole& whole_at) {
  SEXP values = Rf_allocVector(INTSXP, count);
  for (Count at = 0; at < count; ++at) INTEGER(values)[at] = static_cast<int>(whole_at(at));
  return values;
}

SEXP from_choice(const std::vector<Index>& choice) {
  return integers(std::ssize(choice),
                  [&](Count at) { return choice[at] == no_choice ? NA_INTEGER : choice[at] + 1; });
}

/// A double, since R's integers have 32 bits.
SEXP from_count(Count count) { return Rf_ScalarReal(static_cast<double>(count)); }

SEXP from_fraction(const checker::Rational& number) { return from_string(number.to_fraction().get_str()); }

SEXP from_question(const Question& question, const std::optional<Number>& budget = {}) {
  List list;
  if (question.problem) list.add("problem", from_string(name(*question.problem)));
  if (question.sense) list.add("sense", from_string(name(*question.sense)));
  if (question.target) list.add("target", from_fraction(checker::Rational::of(*question.target)));
  if (budget) list.add("budget", from_fraction(checker::Rational::of(*budget)));
  if (question.norm) list.add("norm", from_string(name(*question.norm)));
  if (question.loops) list.add("loops", Rf_ScalarLogical(*question.loops ? 1 : 0));
  if (question.continuous) list.add("continuous", Rf_ScalarLogical(1));
  return list.done();
}

List& add_number(List& list, const ExactNumber& number) {
  list.add("decimal", from_string(number.decimal));
  if (!number.fraction.empty()) list.add("fraction", from_string(number.fraction));
  if (number.formula.empty()) return list;
  return list.add("polynomial", from_strings(number.polynomial)).add("formula", from_string(number.formula));
}

template <class Item, class Convert>
SEXP list_of(const std::vector<Item>& items, const Convert& convert) {
  List list;
  for (const Item& item : items) list.add(nullptr, convert(item));
  return list.done();
}

SEXP from_exact(const ExactOptimum& exact) {
  List list;
  add_number(list, exact).add("interval", from_strings(exact.interval));
  if (exact.eigenvector.empty()) return list.done();
  const auto from_entry = [](const ExactNumber& entry) {
    List fields;
    return add_number(fields, entry).done();
  };
  return list.add("eigenvector", list_of(exact.eigenvector, from_entry)).done();
}

SEXP from_work(const fast::Work& work) {
  List list;
  list.add("methods", from_strings(work.methods)).add("products", from_count(work.products));
  list.add("scored_rows", from_count(work.scored_rows))
      .add("factorisations", from_count(work.factorisations));
  if (!work.instruction_set.empty()) list.add("instruction_set", from_string(work.instruction_set));
  return list.done();
}

SEXP from_seconds(const bindings::Outcome& outcome) {
  List list;
  list.add("read", Rf_ScalarReal(outcome.read_seconds)).add("solve", Rf_ScalarReal(outcome.answer.seconds));
  return list.add("certify", Rf_ScalarReal(outcome.certify_seconds)).done();
}

void add_choice(List& list, const Answer& answer) {
  const Problem& problem = answer.problem();
  list.add("choice", from_choice(answer.choice));
  if (answer.has_matrix() && !problem.row_label(0, answer.choice[0]).empty()) {
    list.add("chosen", strings(std::ssize(answer.choice), [&](Count set) {
               return problem.row_label(static_cast<Index>(set), answer.choice[set]);
             }));
  }
  list.add("eigenvector", from_doubles(answer.eigenvector));
  if (!answer.left_eigenvector.empty()) list.add("left_eigenvector", from_doubles(answer.left_eigenvector));
}

List& add_coverage(List& list, const bindings::PlainCoverage& coverage) {
  return list.add("coverage", from_doubles(coverage.doubles))
      .add("exact_coverage", from_strings(coverage.texts));
}

SEXP from_point(const FrontierPoint& point) {
  List list;
  list.add("budget", Rf_ScalarReal(bindings::rounded(point.budget, true)));
  list.add("status", from_string(name(point.status)));
  list.add("reason",
           point.status == Status::optimal ? Rf_ScalarString(NA_STRING) : from_string(name(point.reason)));
  list.add("rho", Rf_ScalarReal(point.rho));
  list.add("lower", Rf_ScalarReal(point.lower)).add("upper", Rf_ScalarReal(point.upper));
  return add_coverage(list, {point.coverage, false}).done();
}

SEXP from_equal_coverage(const EqualCoverage& equal) {
  List list;
  list.add("share", Rf_ScalarReal(equal.share)).add("cost", Rf_ScalarReal(equal.cost));
  return list.add("rho", Rf_ScalarReal(equal.rho)).done();
}

void add_allocation(List& list, const Allocation& allocation) {
  add_coverage(list, {allocation.coverage, allocation.bounds_cost});
  list.add("cost", Rf_ScalarReal(allocation.cost)).add("group_cost", from_doubles(allocation.group_cost));
  list.add("uncovered_rho", Rf_ScalarReal(allocation.uncovered_rho));
  list.add("equal_coverage", from_equal_coverage(allocation.equal_coverage));
  if (!allocation.frontier.empty()) list.add("frontier", list_of(allocation.frontier, from_point));
}

}  // namespace

SEXP from_string(std::string_view text) {
  return strings(1, [text](Count /*at*/) { return text; });
}

SEXP from_doubles(std::span<const double> values) {
  SEXP doubles = Rf_allocVector(REALSXP, std::ssize(values));
  std::ranges::copy(values, REAL(doubles));
  return doubles;
}

SEXP from_message(std::string_view text) { return from_string(bindings::in_keywords(text, "TRUE")); }

SEXP from_messages(const std::vector<std::string>& texts) {
  return strings(std::ssize(texts), [&](Count at) { return bindings::in_keywords(texts[at], "TRUE"); });
}

SEXP from_matrix(const Matrix& matrix, bool exact) {
  const Count first = matrix.start(0);
  const Count count = matrix.stored_entries();
  if (matrix.rows() > std::numeric_limits<int>::max() ||
      (matrix.is_sparse() && count > std::numeric_limits<int>::max()))
    throw Unsupported("the matrix is too large for R");
  List list;
  list.add("dim", integers(2, [&](Count at) { return at == 0 ? matrix.rows() : matrix.columns(); }));
  list.add("x", exact ? strings(count, [&](Count at) { return matrix.entries()[first + at].to_string(); })
                      : from_doubles(matrix.entries().values().subspan(first, count)));
  if (!matrix.is_sparse()) return list.done();
  list.add("p", integers(matrix.rows() + 1, [&](Count row) { return matrix.start(row) - first; }));
  return list.add("j", integers(count, [&](Count at) { return matrix.row(0).columns[at] + 1; })).done();
}

SEXP from_problem(const Problem& problem) {
  List list;
  if (const DegreeSequence* graphs = problem.degrees())
    return list.add("degrees", integers(problem.dimension(), [&](Count at) { return graphs->degrees[at]; }))
        .done();
  const Family family = problem.family();
  list.add("dimension", Rf_ScalarInteger(family.dimension()));
  list.add("set_sizes", integers(family.dimension(), [&](Count set) {
             const Index size = family.set_size(static_cast<Index>(set));
             return size == 0 ? NA_INTEGER : size;
           }));
  list.add("columns", Rf_ScalarLogical(problem.by_columns() ? 1 : 0));
  list.add("continuous", Rf_ScalarLogical(problem.is_continuous() ? 1 : 0));
  if (!problem.set_labels().empty()) list.add("labels", from_strings(problem.set_labels()));
  return list.add("notes", from_messages(problem.notes())).done();
}

SEXP from_step(const Step& step) {
  List list;
  list.add("iteration", from_count(step.iteration)).add("rho", Rf_ScalarReal(step.rho));
  list.add("lower", Rf_ScalarReal(step.bounds.lower_double()))
      .add("upper", Rf_ScalarReal(step.bounds.upper_double()));
  list.add("changed_rows", Rf_ScalarInteger(step.changed_rows));
  if (!step.choice.empty()) list.add("choice", from_choice(step.choice));
  if (!step.eigenvector.empty()) list.add("eigenvector", from_doubles(step.eigenvector));
  return list.done();
}

SEXP from_outcome(const bindings::Outcome& outcome) {
  const Answer& answer = outcome.answer;
  const Problem& problem = answer.problem();
  List list;
  list.add("status", from_string(name(answer.status)));
  if (answer.status != Status::optimal) list.add("reason", from_string(name(answer.reason)));
  if (answer.question.continuous) list.add("continuous", Rf_ScalarLogical(1));
  if (answer.distance) list.add("distance", Rf_ScalarReal(*answer.distance));
  list.add("rho", Rf_ScalarReal(answer.rho));
  list.add("lower", Rf_ScalarReal(answer.lower)).add("upper", Rf_ScalarReal(answer.upper));
  list.add("iterations", from_count(answer.iterations));
  if (outcome.certificate) list.add("proves", from_string(name(outcome.certificate->proves)));
  list.add("seconds", from_seconds(outcome)).add("work", from_work(answer.work));
  if (answer.analysis) {
    add_analysis(list, *answer.analysis);
  } else if (answer.allocation) {
    add_allocation(list, *answer.allocation);
  } else {
    add_choice(list, answer);
  }
  list.add("sensitive", Rf_ScalarLogical(answer.sensitive ? 1 : 0));
  if (answer.exact) list.add("exact", from_exact(*answer.exact));
  if (!problem.set_labels().empty()) list.add("labels", from_strings(problem.set_labels()));
  list.add("notes", from_messages(answer.notes));
  if (!answer.trace.empty()) list.add("trace", list_of(answer.trace, from_step));
  list.add("question",
           from_question(answer.question, answer.allocation ? answer.allocation->budget : std::nullopt));
  return list.done();
}

SEXP from_certificate(const checker::Certificate& certificate) {
  List claim;
  claim.add("sense", from_string(name(certificate.claim.sense)));
  claim.add("lower", from_fraction(certificate.claim.lower))
      .add("upper", from_fraction(certificate.claim.upper));
  if (certificate.allocation && certificate.problem) {
    const checker::Problem& stated = *certificate.problem;
    if (stated.budget) claim.add("budget", from_fraction(*stated.budget));
    claim.add("reciprocal", Rf_ScalarLogical(stated.reciprocal ? 1 : 0));
    if (stated.r0) claim.add("r0", from_fraction(*stated.r0));
  }
  List list;
  list.add("proves", from_string(name(certificate.proves))).add("claim", claim.done());
  return list.add("json", from_string(checker::to_json(certificate))).done();
}

SEXP from_verdict(const Verdict& verdict) {
  List list;
  list.add("accepted", Rf_ScalarLogical(verdict.accepted ? 1 : 0));
  if (!verdict.accepted) {
    const bool has_place = verdict.place.set || verdict.place.row || verdict.place.column;
    return list.add("reason", from_message(verdict.reason + std::string(has_place ? from_zero : ""))).done();
  }
  list.add("proves", from_string(name(verdict.proves))).add("statement", from_string(verdict.statement));
  return list.add("claim", from_question(verdict.question)).done();
}

SEXP from_comparison(const oracle::Comparison& comparison) {
  const std::vector<oracle::Difference>& found = comparison.differences;
  List list;
  list.add("kind", strings(std::ssize(found), [&](Count at) { return name(found[at].kind); }));
  list.add("message", strings(std::ssize(found), [&](Count at) {
             const bool has_index = found[at].kind == oracle::Difference::Kind::invalid_choice;
             return found[at].message + std::string(has_index ? from_zero : "");
           }));
  list.add("optimum", from_string(comparison.optimum));
  return list.add("optimal_choice", from_choice(comparison.optimal_choice)).done();
}

}  // namespace perron::r
