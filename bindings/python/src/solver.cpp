// The solving calls. A small problem takes a few microseconds, which is what each few lines of Python would
// add. So the commonest arguments are taken here, and the result is made here. Python converts all else.
#include <array>
#include <charconv>
#include <cmath>

#include "convert.hpp"

namespace perron::python {
namespace {

py::str interned(const char* name) {
  return py::reinterpret_steal<py::str>(PyUnicode_InternFromString(name));
}

std::string_view text_of(py::handle text) {
  Py_ssize_t size = 0;
  const char* letters = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
  if (letters == nullptr) throw py::error_already_set();
  return {letters, static_cast<std::size_t>(size)};
}

template <class Value>
std::string shortest(Value value) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr};
}

/// Nothing unless the program would spell it as Python does.
std::optional<std::string> plain_value(std::string_view name, py::handle value) {
  PyObject* object = value.ptr();
  if (name == "output" || name == "certificate" || name == "report" || name == "from_" || name == "callback")
    return std::nullopt;
  // So Python converts all the numbers of an allocation.
  if (name == "cost") return std::nullopt;
  if (PyBool_Check(object)) return object == Py_True ? "true" : "false";
  if (PyUnicode_CheckExact(object) && PyUnicode_IS_ASCII(object)) return std::string(text_of(value));
  if (PyLong_CheckExact(object)) {
    int overflow = 0;
    const long whole = PyLong_AsLongAndOverflow(object, &overflow);
    if (overflow == 0) return shortest(whole);
  }
  // A target needs all the digits of its double.
  if (PyFloat_CheckExact(object) && name != "target") {
    const double number = PyFloat_AS_DOUBLE(object);
    if (number != std::floor(number)) return shortest(number);
  }
  return std::nullopt;
}

std::optional<bindings::Keywords> plain_keywords(const py::dict& options) {
  bindings::Keywords keywords;
  keywords.reserve(options.size());
  for (const auto& [key, value] : options) {
    if (value.is_none()) continue;
    std::optional<std::string> text = plain_value(text_of(key), value);
    if (!text) return std::nullopt;
    keywords.emplace_back(text_of(key), std::move(*text));
  }
  return keywords;
}

class Solver {
 public:
  /// `helpers` are the arguments of solver_for in perron/_core.pyi, after the command.
  Solver(std::string_view command, const py::args& helpers)
      : call_(bindings::call_named(command)),
        command_(command),
        array_type_(helpers[0]),
        family_type_(helpers[1]),
        result_type_(helpers[2]),
        dense_style_(helpers[3]("dense")),
        sparse_style_(helpers[3]("sparse")),
        convert_source_(helpers[4]),
        convert_options_(helpers[5]) {}

  py::object operator()(py::handle value, const py::dict& options) const {
    const std::optional<bindings::Source> births = births_of(options);
    py::object style;
    const bindings::Source source = source_of(value, options, style);
    std::optional<bindings::Keywords> keywords = plain_keywords(options);
    py::object callback;
    std::function<bool(const Step&)> on_step;
    if (!keywords) {
      const py::tuple converted = call(convert_options_, py::make_tuple(options));
      keywords = converted[0].cast<bindings::Keywords>();
      callback = converted[1];
      if (!callback.is_none()) on_step = [&callback](const Step& step) { return goes_on(callback, step); };
    }
    bindings::Watch watch(check_signals);
    bindings::Outcome outcome = unlocked([&] {
      return bindings::answer(source, {call_, *keywords}, watch, on_step, births);
    });
    for (const std::string& warning : outcome.warnings) {
      if (PyErr_WarnEx(PyExc_UserWarning, text_of(message(warning)).data(), 2) != 0)
        throw py::error_already_set();
    }
    py::object result = result_of(std::move(outcome), style);
    try {
      if (watch.interruption()) std::rethrow_exception(watch.interruption());
    } catch (const py::error_already_set& error) {
      if (error.matches(PyExc_KeyboardInterrupt)) error.value().attr("result") = result;
      throw;
    }
    return result;
  }

 private:
  static bool goes_on(py::handle callback, const Step& step) {
    const Locked lock;
    return call(callback, py::make_tuple<py::return_value_policy::copy>(step)).cast<bool>();
  }

  std::optional<Matrix> plain_matrix(py::handle value) const {
    if (value.get_type().is(array_type_)) return view_dense(value);
    const std::string_view type = Py_TYPE(value.ptr())->tp_name;
    if (type != "csr_matrix" && type != "csr_array") return std::nullopt;
    return view_csr(value.attr(shape_), value.attr(data_), value.attr(indptr_), value.attr(indices_));
  }

  bindings::Source source_of(py::handle value, const py::dict& options, py::object& style) const {
    if (call_ != bindings::Call::graph) {
      if (value.get_type().is(family_type_)) {
        style = value.attr(style_);
        return value.attr(problem_).cast<Problem>();
      }
      if (std::optional<Matrix> matrix = plain_matrix(value)) {
        style = matrix->is_sparse() ? sparse_style_ : dense_style_;
        std::vector<bindings::Member> members(1);
        members[0].matrix.matrix = std::move(*matrix);
        return members;
      }
    }
    const py::tuple converted = call(convert_source_, py::make_tuple(command_, value, options));
    style = converted[1];
    return to_source(converted[0]);
  }

  /// It takes them out of the options.
  std::optional<bindings::Source> births_of(const py::dict& options) const {
    if (call_ != bindings::Call::analyze) return std::nullopt;
    const py::object births = options.attr("pop")("births");
    return births.is_none() ? std::nullopt : std::optional(to_source(births));
  }

  /// It has its radius. The class makes each other field when that is first read.
  py::object result_of(bindings::Outcome outcome, py::handle style) const {
    auto* type = reinterpret_cast<PyTypeObject*>(result_type_.ptr());
    auto result = py::reinterpret_steal<py::object>(type->tp_alloc(type, 0));
    if (!result) throw py::error_already_set();
    const auto fields = py::reinterpret_steal<py::dict>(PyObject_GenericGetDict(result.ptr(), nullptr));
    if (!fields) throw py::error_already_set();
    fields[rho_] = py::float_(outcome.answer.rho);
    fields[style_] = style;
    fields[is_eigen_] = py::bool_(call_ == bindings::Call::eigen || call_ == bindings::Call::analyze);
    fields[outcome_] = py::cast(std::move(outcome));
    return result;
  }

  bindings::Call call_;
  py::str command_;
  py::object array_type_, family_type_, result_type_, dense_style_, sparse_style_, convert_source_,
      convert_options_;
  py::str shape_ = interned("shape"), data_ = interned("data"), indptr_ = interned("indptr"),
          indices_ = interned("indices");
  py::str problem_ = interned("_problem"), style_ = interned("_style"), outcome_ = interned("_outcome");
  py::str is_eigen_ = interned("_is_eigen"), rho_ = interned("rho");
};

}  // namespace

py::object solver_for(std::string_view command, const py::args& helpers) {
  return py::cpp_function([solver = Solver(command, helpers)](py::handle value, const py::dict& options) {
    return solver(value, options);
  });
}

}  // namespace perron::python
