#include "convert.hpp"

namespace perron::python {
namespace {

/// The last reference to what Python owns may go on a thread that does not hold the interpreter's lock.
template <class Release>
void with_lock(const Release& release) {
  if (Py_IsInitialized() == 0) return;
  const Locked lock;
  unless_exiting(release);
}

class Buffer {
 public:
  explicit Buffer(py::handle object, int flags = PyBUF_SIMPLE) {
    if (PyObject_GetBuffer(object.ptr(), &view_, flags) != 0) throw py::error_already_set();
  }
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() {
    with_lock([this] { PyBuffer_Release(&view_); });
  }

  std::size_t size() const { return view_.len; }
  const void* data() const { return view_.buf; }
  const Py_buffer& view() const { return view_; }

 private:
  Py_buffer view_{};
};

template <class T>
Array<T> view_of(const std::shared_ptr<const Buffer>& buffer) {
  if (buffer->size() == 0) return {};
  if (buffer->size() % sizeof(T) != 0 || reinterpret_cast<std::uintptr_t>(buffer->data()) % alignof(T) != 0)
    throw InputError("an array is not aligned");
  return Array<T>::view({static_cast<const T*>(buffer->data()), buffer->size() / sizeof(T)}, buffer);
}

template <class T>
Array<T> view_of(py::handle object) {
  return view_of<T>(std::make_shared<const Buffer>(object));
}

/// Null unless the array is contiguous, has so many axes, and holds aligned numbers of the native type with
/// that code.
std::shared_ptr<const Buffer> plain_buffer(py::handle array, int axes, std::string_view code) try {
  auto buffer = std::make_shared<const Buffer>(array, PyBUF_RECORDS_RO);
  const Py_buffer& view = buffer->view();
  const bool is_plain = view.ndim == axes && view.len > 0 && view.format == code &&
                        PyBuffer_IsContiguous(&view, 'C') != 0 &&
                        reinterpret_cast<std::uintptr_t>(view.buf) % view.itemsize == 0;
  return is_plain ? buffer : nullptr;
} catch (const py::error_already_set&) {
  return nullptr;  // Dates, for one, have no buffer.
}

py::handle item(py::handle tuple, Py_ssize_t position) {
  PyObject* found = PyTuple_GetItem(tuple.ptr(), position);
  if (found == nullptr) throw py::error_already_set();
  return found;
}

template <class T, class Convert>
std::optional<T> unless_none(py::handle raw, const Convert& convert) {
  return raw.is_none() ? std::nullopt : std::optional<T>(convert(raw));
}

Number to_number(py::handle raw) {
  return py::isinstance<py::str>(raw) ? Number::parse(raw.cast<std::string>()) : Number(raw.cast<double>());
}

Numbers to_numbers(py::handle raw) {
  if (!py::isinstance<py::list>(raw)) return view_of<double>(raw);
  NumbersBuilder numbers;
  for (const py::handle number : raw) numbers.push(to_number(number));
  return std::move(numbers).finish();
}

Vector to_vector(py::handle raw) {
  if (item(raw, 0).is_none()) return Vector::dense(to_numbers(item(raw, 1)));
  return Vector::sparse(view_of<Index>(item(raw, 0)), to_numbers(item(raw, 1)), to_number(item(raw, 2)));
}

/// A Python function from the bytes of a vector, and the sense, to the columns and the values of a row.
class PythonSet : public CustomSet {
 public:
  explicit PythonSet(py::handle function) : function_(function.inc_ref()) {}
  PythonSet(const PythonSet&) = delete;
  PythonSet& operator=(const PythonSet&) = delete;
  ~PythonSet() override {
    with_lock([this] { function_.dec_ref(); });
  }

  py::handle function() const { return function_; }
  SparseRow best_row(std::span<const double> vector, Sense sense) const override {
    const Locked lock;
    const py::object row = call(function_, py::make_tuple(bytes_of(vector), name(sense)));
    const Array<Index> columns = view_of<Index>(item(row, 0));
    const Array<double> values = view_of<double>(item(row, 1));
    return {{columns.begin(), columns.end()}, {values.begin(), values.end()}};
  }

 private:
  py::handle function_;
};

io::NamedMatrix to_named_matrix(py::handle raw) {
  const auto labels = [](py::handle names) {
    return names.is_none() ? std::vector<std::string>() : names.cast<std::vector<std::string>>();
  };
  return {item(raw, 0).cast<std::string>(),
          to_matrix(item(raw, 1)),
          {labels(item(raw, 2)), labels(item(raw, 3))},
          item(raw, 4).cast<bool>(),
          item(raw, 5).cast<bool>(),
          item(raw, 6).cast<std::optional<Count>>()};
}

py::object from_number(const Number& number) {
  return number.is_rounded() ? py::cast(number.to_string()) : py::cast(number.value());
}

py::object from_numbers(const Numbers& numbers, bool exact = true) {
  if (!exact || !numbers.is_rounded()) return bytes_of(numbers.values());
  py::list items(numbers.size());
  for (std::size_t at = 0; at < numbers.size(); ++at) items[at] = from_number(numbers[at]);
  return items;
}

py::object from_vector(const Vector& vector) {
  const Row listed = vector.listed();
  const py::object columns =
      vector.is_dense() ? py::object(py::none()) : bytes_of(std::span(listed.columns, listed.size));
  return py::make_tuple(columns, from_numbers(vector.entries()), from_number(vector.fill()));
}

struct FromSet {
  static py::object sum(const std::optional<Number>& number) {
    return number ? from_number(*number) : py::none();
  }

  py::object operator()(const Box& box) const {
    return py::make_tuple("box", from_vector(box.lower), from_vector(box.upper), sum(box.min_sum),
                          sum(box.max_sum));
  }
  py::object operator()(const Polytope& polytope) const {
    return py::make_tuple("polytope", from_matrix(polytope.a, true), from_numbers(polytope.b),
                          from_vector(polytope.lower),
                          polytope.upper ? from_vector(*polytope.upper) : py::none());
  }
  py::object operator()(const L1Ball& ball) const {
    return py::make_tuple("l1_ball", from_vector(ball.center), from_number(ball.radius));
  }
  py::object operator()(const Ellipsoid& ellipsoid) const {
    return py::make_tuple("ellipsoid", from_vector(ellipsoid.center), from_vector(ellipsoid.radii));
  }
  py::object operator()(const std::shared_ptr<const CustomSet>& custom) const {
    return py::make_tuple("custom", dynamic_cast<const PythonSet&>(*custom).function());
  }
};

}  // namespace

Matrix to_matrix(py::handle raw) {
  const auto rows = item(raw, 0).cast<Count>();
  const auto columns = item(raw, 1).cast<Count>();
  if (columns > std::numeric_limits<Index>::max()) throw InputError("the matrix has too many columns");
  Numbers entries = to_numbers(item(raw, 2));
  if (item(raw, 3).is_none()) return Matrix::dense(rows, static_cast<Index>(columns), std::move(entries));
  const auto starts = std::make_shared<const Buffer>(item(raw, 3));
  const Array<Index> indices = view_of<Index>(item(raw, 4));
  if (starts->size() == static_cast<std::size_t>(rows + 1) * sizeof(Index))
    return Matrix::sparse32(static_cast<Index>(columns), view_of<Index>(starts), indices, std::move(entries));
  return Matrix::sparse(static_cast<Index>(columns), view_of<Count>(starts), indices, std::move(entries));
}

std::optional<Matrix> view_dense(py::handle array) {
  const auto buffer = plain_buffer(array, 2, "d");
  if (!buffer || buffer->view().shape[1] > std::numeric_limits<Index>::max()) return std::nullopt;
  return Matrix::dense(buffer->view().shape[0], static_cast<Index>(buffer->view().shape[1]),
                       view_of<double>(buffer));
}

std::optional<Matrix> view_csr(py::handle shape, py::handle entries, py::handle starts, py::handle columns) {
  const auto values = plain_buffer(entries, 1, "d");
  const auto firsts = plain_buffer(starts, 1, "i");
  const auto indices = plain_buffer(columns, 1, "i");
  if (!values || !firsts || !indices || py::len(shape) != 2) return std::nullopt;
  const auto width = item(shape, 1).cast<Count>();
  if (item(shape, 0).cast<Count>() + 1 != firsts->view().shape[0] ||
      width > std::numeric_limits<Index>::max())
    return std::nullopt;
  return Matrix::sparse32(static_cast<Index>(width), view_of<Index>(firsts), view_of<Index>(indices),
                          view_of<double>(values));
}

RowSet to_set(py::handle raw) {
  const auto kind = item(raw, 0).cast<std::string>();
  const py::handle first = item(raw, 1);
  if (kind == "finite") return to_matrix(first);
  if (kind == "custom") return std::make_shared<const PythonSet>(first);
  if (kind == "l1_ball") return L1Ball{to_vector(first), to_number(item(raw, 2))};
  if (kind == "ellipsoid") return Ellipsoid{to_vector(first), to_vector(item(raw, 2))};
  if (kind == "box") {
    return Box{to_vector(first), to_vector(item(raw, 2)), unless_none<Number>(item(raw, 3), to_number),
               unless_none<Number>(item(raw, 4), to_number)};
  }
  return Polytope{to_matrix(first), to_numbers(item(raw, 2)), to_vector(item(raw, 3)),
                  unless_none<Vector>(item(raw, 4), to_vector)};
}

bindings::Source to_source(py::handle raw) {
  if (!py::isinstance<py::list>(raw)) return raw.cast<Problem>();
  const auto items = py::reinterpret_borrow<py::list>(raw);
  if (!items.empty() && py::isinstance<py::bytes>(items[0])) return raw.cast<std::vector<std::string>>();
  std::vector<bindings::Member> members;
  for (const py::handle each : items) {
    const bool is_file = py::isinstance<py::bytes>(item(each, 1));
    members.push_back(is_file ? bindings::Member{{item(each, 0).cast<std::string>()},
                                                 bindings::checked_path(item(each, 1).cast<std::string>())}
                              : bindings::Member{to_named_matrix(each)});
  }
  return members;
}

py::object from_matrix(const Matrix& matrix, bool exact) {
  const Count first = matrix.start(0);
  const Count count = matrix.stored_entries();
  // Nothing here makes a dense matrix with gaps between its rows.
  const py::object values = from_numbers(matrix.entries().slice(first, count), exact);
  if (!matrix.is_sparse())
    return py::make_tuple(matrix.rows(), matrix.columns(), values, py::none(), py::none());
  std::vector<Count> starts(matrix.rows() + 1);
  for (Count row = 0; row <= matrix.rows(); ++row) starts[row] = matrix.start(row) - first;
  return py::make_tuple(matrix.rows(), matrix.columns(), values, bytes_of<Count>(starts),
                        bytes_of(std::span(count > 0 ? matrix.row(0).columns : nullptr, count)));
}

py::object from_set(const ConvexSet& set) { return std::visit(FromSet(), set); }

py::str message(std::string_view text) {
  const std::string named = bindings::in_keywords(text, "True");
  return py::reinterpret_steal<py::str>(PyUnicode_DecodeUTF8(named.data(), std::ssize(named), "replace"));
}

py::list messages(const std::vector<std::string>& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(message(text));
  return list;
}

}  // namespace perron::python
