// Between the model and the plain forms that perron/_core.pyi describes. Arrays cross by the buffer protocol
// alone, so one build serves every version of NumPy.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "calls.hpp"
#include "lock.hpp"

namespace perron::python {

/// Doubles and indices are viewed where they lie, and keep their owner alive.
Matrix to_matrix(py::handle raw);
/// Nothing unless NumPy's own arrays can be viewed as they are.
std::optional<Matrix> view_dense(py::handle array);
std::optional<Matrix> view_csr(py::handle shape, py::handle entries, py::handle starts, py::handle columns);
RowSet to_set(py::handle raw);
bindings::Source to_source(py::handle raw);

py::object from_matrix(const Matrix& matrix, bool exact);
py::object from_set(const ConvexSet& set);
/// None for null. Its arrays are views, of the class that define_views() adds, and keep it alive.
py::object from_analysis(const std::shared_ptr<const Analysis>& analysis);
void define_views(py::module_& module);

template <class T>
py::bytearray bytes_of(std::span<const T> items) {
  return {reinterpret_cast<const char*>(items.data()), items.size_bytes()};
}

/// A message or a note, with options named as Python does. A file's name in it need not be UTF-8.
py::str message(std::string_view text);
py::list messages(const std::vector<std::string>& texts);

/// A function from a problem and a dictionary of options to a perron.Result.
py::object solver_for(std::string_view command, const py::args& helpers);
/// Adds the classes that hold what the calls return.
void define_results(py::module_& module);

}  // namespace perron::python
