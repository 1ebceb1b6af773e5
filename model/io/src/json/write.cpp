#include "perron/model/json_writer.hpp"
#include "source.hpp"
#include "write/writers.hpp"

namespace perron::io {
namespace {

class FamilyWriter {
 public:
  FamilyWriter(std::ostream& out, const WriteOptions& options)
      : json_(out), spelling_(options, Fractions::quoted) {}

  WriteReport write(const Family& family, std::span<const std::string> labels) {
    json_.object([&] {
      json_.key("version").integer(1);
      json_.key("dimension").integer(family.dimension());
      if (!labels.empty())
        json_.key("labels").list(labels,
                                 [&](const std::string& label) { json_.string(label_in_utf8(label)); });
      json_.key("sets").list([&] {
        for (Index set = 0; set < family.dimension(); ++set)
          json_.new_line(2).object([&] { members_of(family, set); });
        json_.new_line();
      });
    });
    json_.finish();
    return spelling_.report();
  }

  void operator()(const Box& box) {
    json_.key("kind").string("box");
    field("lower", box.lower);
    field("upper", box.upper);
    if (box.min_sum) field("min_sum", *box.min_sum);
    if (box.max_sum) field("max_sum", *box.max_sum);
  }
  void operator()(const Polytope& polytope) {
    json_.key("kind").string("polytope");
    rows("a", in_column_order(polytope.a), 0, polytope.a.rows());
    json_.key("b");
    numbers(polytope.b, 0, polytope.a.rows());
    field("lower", polytope.lower);
    if (polytope.upper) field("upper", *polytope.upper);
  }
  void operator()(const L1Ball& ball) {
    json_.key("kind").string("l1_ball");
    listed("center", ball.center);
    field("radius", ball.radius);
  }
  void operator()(const Ellipsoid& ellipsoid) {
    json_.key("kind").string("ellipsoid");
    listed("center", ellipsoid.center);
    field("radii", ellipsoid.radii);
  }
  void operator()(const std::shared_ptr<const CustomSet>& /*custom*/) {
    throw Unsupported("a custom set cannot be written to a file");
  }

 private:
  void members_of(const Family& family, Index set) {
    if (const ConvexSet* convex = family.convex(set)) return std::visit(*this, *convex);
    json_.key("kind").string("finite");
    rows("rows", family.stack(), family.first_row(set), family.set_size(set));
  }

  void numbers(const Numbers& entries, Count first, Count count) {
    json_.list([&] {
      for (Count index = 0; index < count; ++index) spelling_.append(json_.literal(), entries, first + index);
    });
  }

  void index_and_value(const Row& row, const Numbers& entries, Count first) {
    json_.key("index").list(std::span(row.columns, row.size), [&](Index column) { json_.integer(column); });
    json_.key("value");
    numbers(entries, first, row.size);
  }

  void rows(std::string_view name, const Matrix& matrix, Count first, Count count) {
    json_.key(name).list([&] {
      for (Count index = first; index < first + count; ++index) {
        if (matrix.is_sparse()) {
          json_.object([&] { index_and_value(matrix.row(index), matrix.entries(), matrix.start(index)); });
        } else {
          numbers(matrix.entries(), matrix.start(index), matrix.columns());
        }
      }
    });
  }

  void listed(std::string_view name, const Vector& vector) {
    json_.key(name);
    if (vector.is_dense()) return numbers(vector.entries(), 0, vector.listed().size);
    json_.object([&] {
      index_and_value(vector.listed(), vector.entries(), 0);
      if (vector.fill().value() != 0) field("fill", vector.fill());
    });
  }

  void field(std::string_view name, const Number& number) {
    spelling_.append(json_.key(name).literal(), number);
  }
  void field(std::string_view name, const Vector& vector) {
    if (vector.is_dense() || vector.listed().size > 0) return listed(name, vector);
    field(name, vector.fill());
  }

  JsonWriter json_;
  NumberSpelling spelling_;
};

}  // namespace

WriteReport write_json(std::ostream& out, const Family& family, std::span<const std::string> labels,
                       const WriteOptions& options) {
  return FamilyWriter(out, options).write(family, labels);
}

}  // namespace perron::io
