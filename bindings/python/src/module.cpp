// perron._core: the calls other than the solvers. None holds the interpreter's lock while it works.
#include "convert.hpp"

namespace perron::python {
namespace {

using bindings::Call;
using bindings::Keywords;
using bindings::Outcome;
using bindings::Request;
using bindings::Watch;
using checker::Certificate;
using Names = std::vector<std::string>;

template <class Work>
auto watched(const Work& work) {
  Watch watch(check_signals);
  auto result = unlocked([&] { return work(watch); });
  if (watch.interruption()) std::rethrow_exception(watch.interruption());
  return result;
}

Certificate certify(const Outcome& outcome, const Keywords& keywords) {
  return watched([&](Watch& watch) { return bindings::certify(outcome, keywords, watch); });
}

Problem load(py::handle raw, const Keywords& keywords) {
  const bindings::Source source = to_source(raw);
  return unlocked([&] { return bindings::load(source, {Call::read, keywords}); });
}

Verdict judge(py::handle raw, const Certificate& certificate, const Keywords& keywords, py::handle raw_matrix,
              py::handle raw_births) {
  const bindings::Source source = to_source(raw);
  const auto matrix = raw_matrix.is_none() ? std::nullopt : std::optional(to_source(raw_matrix));
  const auto births = raw_births.is_none() ? std::nullopt : std::optional(to_source(raw_births));
  return unlocked([&] {
    return bindings::judge(source, certificate, {Call::check, keywords}, matrix, births);
  });
}

py::list export_to(py::handle raw, const Keywords& keywords) {
  const bindings::Source source = to_source(raw);
  return messages(unlocked([&] { return bindings::export_to(source, {Call::export_family, keywords}); }));
}

py::tuple compare(const Problem& problem, const std::string& sense, bool optimal, double tolerance,
                  std::optional<double> rho, std::optional<double> lower, std::optional<double> upper,
                  const std::vector<Index>& choice) {
  const oracle::ClaimedResult claimed{*Request(Call::solve, {{"sense", sense}}).question.sense,
                                      optimal,
                                      tolerance,
                                      rho,
                                      lower,
                                      upper,
                                      choice};
  const oracle::Comparison comparison =
      watched([&](Watch& watch) { return bindings::compare(problem, claimed, watch); });
  py::list differences;
  for (const oracle::Difference& each : comparison.differences)
    differences.append(py::make_tuple(name(each.kind), each.message));
  return py::make_tuple(differences, comparison.optimum, bytes_of<Index>(comparison.optimal_choice));
}

Problem from_sets(const py::list& raw, Names labels) {
  std::vector<RowSet> sets;
  for (const py::handle set : raw) {
    try {
      sets.push_back(to_set(set));
    } catch (const InputError& error) {
      throw InputError(error.what(), {.set = static_cast<Index>(sets.size())});
    }
  }
  return io::FamilyInput{.family = Family::from_sets(std::move(sets)), .labels = std::move(labels)};
}

/// All of a family, in forms that pickle.
py::tuple state_of(const Problem& problem) {
  const Family family = problem.family();
  std::vector<Count> starts;
  py::list convex;
  py::list row_labels;
  for (Index set = 0; set < family.dimension(); ++set) {
    starts.push_back(family.first_row(set));
    if (family.convex(set) != nullptr) convex.append(from_set(*family.convex(set)));
    for (Index row = 0; row < family.set_size(set); ++row) {
      if (const std::string label = problem.row_label(set, row); !label.empty())
        row_labels.append(py::bytes(label));
    }
  }
  starts.push_back(family.stack().rows());
  if (static_cast<Count>(row_labels.size()) != family.stack().rows()) row_labels = py::list();
  return py::make_tuple(from_matrix(family.stack(), true), starts, convex, problem.set_labels(), row_labels,
                        messages(problem.notes()), problem.by_columns(), problem.is_continuous());
}

Problem from_state(const py::tuple& state) {
  std::vector<ConvexSet> convex;
  for (const py::handle raw : state[2]) {
    std::visit(
        [&]<class Set>(const Set& set) {
          if constexpr (!std::is_same_v<Set, Matrix>) convex.emplace_back(set);
        },
        to_set(raw));
  }
  return io::FamilyInput{
      .family = {to_matrix(state[0]), state[1].cast<std::vector<Count>>(), std::move(convex)},
      .labels = state[3].cast<Names>(),
      .row_labels = state[4].cast<Names>(),
      .notes = state[5].cast<Names>(),
      .columns = state[6].cast<bool>(),
      .continuous = state[7].cast<bool>()};
}

void define_problem(py::module_& module) {
  py::class_<Problem>(module, "Problem")
      .def("dimension", &Problem::dimension)
      .def("by_columns", &Problem::by_columns)
      .def("is_continuous", &Problem::is_continuous)
      .def("labels", &Problem::set_labels)
      .def("notes", [](const Problem& problem) { return messages(problem.notes()); })
      .def("degrees",
           [](const Problem& problem) {
             return problem.degrees() != nullptr ? problem.degrees()->degrees : std::vector<Index>();
           })
      .def("stack",
           [](const Problem& problem, bool exact) { return from_matrix(problem.family().stack(), exact); })
      .def("set_sizes",
           [](const Problem& problem) {
             const Family family = problem.family();
             std::vector<Index> sizes(family.dimension());
             for (Index set = 0; set < family.dimension(); ++set) sizes[set] = family.set_size(set);
             return sizes;
           })

      .def(py::pickle(&state_of, &from_state));
}

void raise(const char* name, const std::exception& error) {
  PyErr_SetObject(py::module_::import("perron._errors").attr(name).ptr(), message(error.what()).ptr());
}

void translate(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param)
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const bindings::UnknownKeyword& error) {
    PyErr_SetObject(PyExc_TypeError, message(error.what()).ptr());
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const Unsupported& error) {
    raise("Unsupported", error);
  } catch (const io::OutputError& error) {
    raise("OutputError", error);
  } catch (const std::length_error&) {
    PyErr_NoMemory();
  }
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  const py::call_guard<Unlocked> release;
  py::register_local_exception_translator(translate);
  define_problem(module);
  define_results(module);
  module.def("version", version);
  module.def("solver_for", solver_for);
  module.def("certify", certify);
  module.def("load", load);
  module.def("judge", judge);
  module.def("export_to", export_to);
  module.def("compare", compare);
  module.def("from_sets", from_sets);
  module.def("from_degrees",
             [](std::vector<Index> degrees) { return Problem(DegreeSequence{std::move(degrees)}); });
  module.def(
      "generate", [](const Keywords& keywords) { return generate(Request(Call::generate, keywords).random); },
      release);
  module.def("sure_text", [](double lower, double upper, int digits) {
    return Enclosure{lower, lower, upper}.sure_text(digits);
  });
  module.def("check_number", [](const std::string& text) { Number::parse(text); });
  module.def(
      "parse_certificate", [](const std::string& text) { return checker::parse_certificate(text); }, release);
  module.def(
      "load_certificate",
      [](const std::string& path) { return load_certificate(bindings::checked_path(path)); }, release);
}

}  // namespace perron::python
