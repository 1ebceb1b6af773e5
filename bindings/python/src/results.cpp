// What the calls return, field by field.
#include "convert.hpp"

namespace perron::python {
namespace {

using bindings::Outcome;
using checker::Certificate;
using namespace py::literals;

std::string fraction(const checker::Rational& number) { return number.to_fraction().get_str(); }

py::dict fields_of(const Question& question) {
  py::dict fields;
  if (question.problem) fields["problem"] = name(*question.problem);
  if (question.sense) fields["sense"] = name(*question.sense);
  if (question.target) fields["target"] = question.target->to_string();
  if (question.norm) fields["norm"] = name(*question.norm);
  if (question.loops) fields["loops"] = *question.loops;
  if (question.continuous) fields["continuous"] = true;
  return fields;
}

py::dict fields_of(const ExactNumber& number) {
  return py::dict("decimal"_a = number.decimal, "fraction"_a = number.fraction,
                  "polynomial"_a = number.polynomial, "formula"_a = number.formula);
}

py::object exact_of(const Outcome& outcome) {
  const std::optional<ExactOptimum>& exact = outcome.answer.exact;
  if (!exact) return py::none();
  py::list entries;
  for (const ExactNumber& entry : exact->eigenvector) entries.append(fields_of(entry));
  return py::make_tuple(fields_of(*exact), exact->interval, entries);
}

py::dict work_of(const Outcome& outcome) {
  const fast::Work& work = outcome.answer.work;
  return py::dict("methods"_a = work.methods, "products"_a = work.products,
                  "scored_rows"_a = work.scored_rows, "factorisations"_a = work.factorisations,
                  "instruction_set"_a = work.instruction_set);
}

py::dict with_coverage(py::dict fields, const bindings::PlainCoverage& coverage) {
  fields["coverage"] = bytes_of<double>(coverage.doubles);
  fields["exact_coverage"] = coverage.texts;
  return fields;
}

py::object allocation_of(const Outcome& outcome) {
  const Allocation* allocation = outcome.answer.allocation.get();
  if (allocation == nullptr) return py::none();
  py::list frontier;
  for (const FrontierPoint& point : allocation->frontier) {
    frontier.append(
        with_coverage(py::dict("budget"_a = bindings::rounded(point.budget, true),
                               "status"_a = name(point.status), "reason"_a = name(point.reason),
                               "rho"_a = point.rho, "lower"_a = point.lower, "upper"_a = point.upper),
                      {point.coverage, false}));
  }
  const EqualCoverage& equal = allocation->equal_coverage;
  return with_coverage(
      py::dict("cost"_a = allocation->cost, "group_cost"_a = bytes_of<double>(allocation->group_cost),
               "bounds_cost"_a = allocation->bounds_cost, "uncovered_rho"_a = allocation->uncovered_rho,
               "equal_coverage"_a = py::make_tuple(equal.share, equal.cost, equal.rho),
               "frontier"_a = frontier),
      {allocation->coverage, allocation->bounds_cost});
}

py::dict question_of(const Outcome& outcome) {
  const Answer& answer = outcome.answer;
  py::dict fields = fields_of(answer.question);
  if (answer.allocation && answer.allocation->budget)
    fields["budget"] = answer.allocation->budget->to_string();
  return fields;
}

/// What a certificate of an allocation states beside a Question.
py::dict allocation_terms(const Certificate& certificate) {
  py::dict fields;
  if (!certificate.allocation || !certificate.problem) return fields;
  const checker::Problem& stated = *certificate.problem;
  if (stated.budget) fields["budget"] = fraction(*stated.budget);
  if (stated.r0) fields["r0"] = fraction(*stated.r0);
  fields["reciprocal"] = stated.reciprocal;
  return fields;
}

py::list chosen_of(const Outcome& outcome) {
  const Answer& answer = outcome.answer;
  py::list names;
  for (Index set = 0; set < std::ssize(answer.choice); ++set) {
    const std::string label = answer.problem().row_label(set, answer.choice[set]);
    names.append(
        py::reinterpret_steal<py::str>(PyUnicode_DecodeFSDefaultAndSize(label.data(), std::ssize(label))));
  }
  return names;
}

py::object matrix_of(const Outcome& outcome, bool exact) {
  Matrix matrix;
  {
    const Unlocked unlocked;
    matrix = io::in_column_order(exact ? outcome.answer.matrix() : outcome.answer.matrix(io::Format::npy));
  }
  return from_matrix(matrix, exact);
}

template <class Field>
auto of_answer(Field Answer::*field) {
  return [field](const Outcome& outcome) { return outcome.answer.*field; };
}

template <class Item>
auto bytes_of_answer(std::vector<Item> Answer::*field) {
  return [field](const Outcome& outcome) { return bytes_of<Item>(outcome.answer.*field); };
}

void define_outcome(py::module_& module) {
  py::class_<Outcome>(module, "Outcome")
      .def("status", [](const Outcome& outcome) { return name(outcome.answer.status); })
      .def("reason", [](const Outcome& outcome) { return name(outcome.answer.reason); })
      .def("rho", of_answer(&Answer::rho))
      .def("distance", of_answer(&Answer::distance))
      .def("lower", of_answer(&Answer::lower))
      .def("upper", of_answer(&Answer::upper))
      .def("iterations", of_answer(&Answer::iterations))
      .def("sensitive", of_answer(&Answer::sensitive))
      .def("trace", of_answer(&Answer::trace))
      .def("choice", bytes_of_answer(&Answer::choice))
      .def("eigenvector", bytes_of_answer(&Answer::eigenvector))
      .def("left_eigenvector", bytes_of_answer(&Answer::left_eigenvector))
      .def("prove", [](const Outcome& outcome) { return name(outcome.prove); })
      .def("exact", exact_of)
      .def("work", work_of)
      .def("analysis", [](const Outcome& outcome) { return from_analysis(outcome.answer.analysis); })
      .def("allocation", allocation_of)
      .def("chosen", chosen_of)
      .def("matrix", matrix_of)
      .def("question", question_of)
      .def("problem", [](const Outcome& outcome) { return outcome.answer.problem(); })
      .def("notes", [](const Outcome& outcome) { return messages(outcome.answer.notes); })
      .def("certificate", [](const Outcome& outcome) { return outcome.certificate; })
      .def("bounds_text",
           [](const Outcome& outcome) {
             const int digits = bindings::shown_digits(outcome);
             return std::pair(digits, outcome.answer.bounds.opened().text(digits));
           })
      .def("seconds", [](const Outcome& outcome) {
        return std::tuple(outcome.read_seconds, outcome.answer.seconds, outcome.certify_seconds);
      });
}

}  // namespace

void define_results(py::module_& module) {
  py::class_<Step>(module, "Step").def("fields", [](const Step& step) {
    return py::make_tuple(step.iteration, step.rho, step.bounds.lower_double(), step.bounds.upper_double(),
                          step.changed_rows, bytes_of<Index>(step.choice),
                          bytes_of<double>(step.eigenvector));
  });
  py::class_<Certificate>(module, "Certificate")
      .def("proves", [](const Certificate& certificate) { return name(certificate.proves); })
      .def("claim",
           [](const Certificate& certificate) {
             const checker::Claim& claim = certificate.claim;
             return std::tuple(name(claim.sense), fraction(claim.lower), fraction(claim.upper));
           })
      .def("allocation_terms", allocation_terms)
      .def("to_json", checker::to_json, py::call_guard<Unlocked>())
      .def("save", bindings::save, py::call_guard<Unlocked>());
  py::class_<Verdict>(module, "Verdict")
      .def("accepted", [](const Verdict& verdict) { return verdict.accepted; })
      .def("statement", [](const Verdict& verdict) { return verdict.statement; })
      .def("reason", [](const Verdict& verdict) { return message(verdict.reason); })
      .def("question", [](const Verdict& verdict) { return fields_of(verdict.question); });
  define_outcome(module);
  define_views(module);
}

}  // namespace perron::python
