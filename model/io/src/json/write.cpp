#include "write/writers.hpp"

namespace perron::io {
namespace {

class FamilyWriter {
 public:
  FamilyWriter(std::ostream& out, const WriteOptions& options)
      : text_(out, options, TextWriter::Fractions::quoted) {}

  WriteReport write(const Family& family, std::span<const std::string> labels) {
    text_ << R"({"version": 1, "dimension": )" << Count{family.dimension()};
    if (!labels.empty()) {
      text_ << R"(, "labels": )";
      list(std::ssize(labels), [&](Count index) { text_ << json_string(labels[index]); });
    }
    text_ << R"(, "sets": [)";
    for (Index set = 0; set < family.dimension(); ++set) {
      text_ << (set == 0 ? "\n" : ",\n") << R"(  {"kind": )";
      if (const ConvexSet* convex = family.convex(set)) {
        std::visit(*this, *convex);
      } else {
        text_ << R"("finite", "rows": )";
        rows(family.stack(), family.first_row(set), family.set_size(set));
      }
      text_ << "}";
    }
    text_ << "\n]}\n";
    return text_.finish();
  }

  void operator()(const Box& box) {
    text_ << R"("box")";
    field("lower", box.lower);
    field("upper", box.upper);
    if (box.min_sum) key("min_sum") << *box.min_sum;
    if (box.max_sum) key("max_sum") << *box.max_sum;
  }
  void operator()(const Polytope& polytope) {
    text_ << R"("polytope")";
    key("a");
    rows(in_column_order(polytope.a), 0, polytope.a.rows());
    key("b");
    numbers(polytope.b, 0, polytope.a.rows());
    field("lower", polytope.lower);
    if (polytope.upper) field("upper", *polytope.upper);
  }
  void operator()(const L1Ball& ball) {
    text_ << R"("l1_ball")";
    center(ball.center);
    key("radius") << ball.radius;
  }
  void operator()(const Ellipsoid& ellipsoid) {
    text_ << R"("ellipsoid")";
    center(ellipsoid.center);
    field("radii", ellipsoid.radii);
  }
  void operator()(const std::shared_ptr<const CustomSet>& /*custom*/) {
    throw Unsupported("a custom set cannot be written to a file");
  }

 private:
  template <class Item>
  void list(Count count, const Item& item) {
    text_ << "[";
    for (Count index = 0; index < count; ++index) {
      if (index > 0) text_ << ", ";
      item(index);
    }
    text_ << "]";
  }

  TextWriter& key(std::string_view name) { return text_ << ", \"" << name << "\": "; }

  void numbers(const Numbers& entries, Count first, Count count) {
    list(count, [&](Count index) { text_.entry(entries, first + index); });
  }

  /// Leaves the object open.
  void index_and_value(const Row& row, const Numbers& entries, Count first) {
    text_ << R"({"index": )";
    list(row.size, [&](Count entry) { text_ << Count{row.columns[entry]}; });
    key("value");
    numbers(entries, first, row.size);
  }

  void rows(const Matrix& matrix, Count first, Count count) {
    list(count, [&](Count index) {
      const Count start = matrix.start(first + index);
      if (!matrix.is_sparse()) return numbers(matrix.entries(), start, matrix.columns());
      index_and_value(matrix.row(first + index), matrix.entries(), start);
      text_ << "}";
    });
  }

  void listed(const Vector& vector) {
    if (vector.is_dense()) return numbers(vector.entries(), 0, vector.listed().size);
    index_and_value(vector.listed(), vector.entries(), 0);
    if (vector.fill().value() != 0) key("fill") << vector.fill();
    text_ << "}";
  }

  void center(const Vector& vector) {
    key("center");
    listed(vector);
  }

  void field(std::string_view name, const Vector& vector) {
    key(name);
    if (vector.is_dense() || vector.listed().size > 0) return listed(vector);
    text_ << vector.fill();
  }

  TextWriter text_;
};

}  // namespace

WriteReport write_json(std::ostream& out, const Family& family, std::span<const std::string> labels,
                       const WriteOptions& options) {
  return FamilyWriter(out, options).write(family, labels);
}

}  // namespace perron::io
