#include <algorithm>
#include <limits>

#include "json/rows.hpp"
#include "labels/stacks.hpp"
#include "perron/io/limits.hpp"
#include "readers.hpp"

namespace perron::io {
namespace {

constexpr Count family_version = 1;

enum Field : unsigned {
  kind,
  rows,
  lower,
  upper,
  min_sum,
  max_sum,
  a,
  b,
  center,
  radius,
  radii,
  field_count
};
constexpr std::array<std::string_view, field_count> field_names = {
    "kind", "rows", "lower", "upper", "min_sum", "max_sum", "a", "b", "center", "radius", "radii"};

enum SetKind : unsigned { finite, box, polytope, l1_ball, ellipsoid, kind_count };
constexpr std::array<std::string_view, kind_count> kind_names = {"finite", "box", "polytope", "l1_ball",
                                                                 "ellipsoid"};
constexpr std::array<unsigned, kind_count> required_fields = {
    1 << rows, 1 << upper, 1 << a | 1 << b, 1 << center | 1 << radius, 1 << center | 1 << radii};
constexpr std::array<unsigned, kind_count> optional_fields = {0, 1 << lower | 1 << min_sum | 1 << max_sum,
                                                              1 << lower | 1 << upper, 0, 0};

/// The fields of a convex set, which may come before its kind.
struct ConvexFields {
  std::array<std::optional<Vector>, field_count> vectors;
  std::array<std::optional<Number>, field_count> numbers;
  Matrix a;
  Numbers b;
};

class SetsReader {
 public:
  SetsReader(JsonCursor& json, Index dimension, bool keep_exact)
      : json_(json), dimension_(dimension), stack_(json, dimension, keep_exact) {
    starts_.push(0);
  }

  Family read() && {
    const char* first = json_.position();
    const auto next_set = [&] {
      ++json_.set;
      read_set();
      starts_.push(stack_.size());
    };
    if (json_.peek() == '{') {
      next_set();
    } else {
      json_.list(next_set);
    }
    const Count count = std::exchange(json_.set, -1) + 1;
    if (count != dimension_) {
      json_.refuse(first, "the family has " + counted(count, "set") + ", but the dimension is " +
                              std::to_string(dimension_));
    }
    return {std::move(stack_).finish(), std::move(starts_).finish(), std::move(convex_)};
  }

 private:
  void read_set() {
    const char* first = json_.position();
    std::unique_ptr<ConvexFields> fields;
    std::array<const char*, field_count> places{};
    SetKind set_kind = finite;
    json_.object(field_names, [&](std::size_t field) {
      places[field] = json_.position();
      if (field == kind) {
        set_kind = read_kind();
      } else if (field == rows) {
        stack_.read_rows();
      } else {
        if (!fields) fields = std::make_unique<ConvexFields>();
        read_field(static_cast<Field>(field), *fields);
      }
    });
    if (places[kind] == nullptr) json_.refuse(first, "the key \"kind\" is missing");
    check_fields(set_kind, places, first);
    if (set_kind != finite) {
      convex_.push_back(convex_set(set_kind, *fields, places));
    } else if (stack_.size() == starts_[starts_.size() - 1]) {
      json_.refuse(places[rows], "the set is empty");
    }
  }

  SetKind read_kind() {
    const char* first = json_.position();
    const std::string name = boxed(json_, [&] { return json_.string(); });
    const auto* found = std::ranges::find(kind_names, name);
    if (found == kind_names.end())
      json_.refuse(first, "unknown kind " + in_quotes(name) + suggestion(name, kind_names));
    return static_cast<SetKind>(found - kind_names.begin());
  }

  void check_fields(SetKind set_kind, const std::array<const char*, field_count>& places,
                    const char* first) const {
    const unsigned allowed = required_fields[set_kind] | optional_fields[set_kind];
    for (unsigned field = rows; field < field_count; ++field) {
      if (places[field] == nullptr || (allowed >> field & 1) != 0) continue;
      std::vector<std::string_view> known;
      for (unsigned other = rows; other < field_count; ++other) {
        if ((allowed >> other & 1) != 0) known.push_back(field_names[other]);
      }
      json_.refuse(places[field], "the kind " + in_quotes(kind_names[set_kind]) + " has no key " +
                                      in_quotes(field_names[field]) + suggestion(field_names[field], known));
    }
    for (unsigned field = rows; field < field_count; ++field) {
      if (places[field] == nullptr && (required_fields[set_kind] >> field & 1) != 0) {
        json_.refuse(first, "the key " + in_quotes(field_names[field]) + " is missing");
      }
    }
  }

  // Convex sets always keep their written values: whether one is empty can turn on the last digit.
  void read_field(Field field, ConvexFields& fields) {
    if (field == a) {
      JsonRows matrix(json_, dimension_, true, true);
      matrix.read_rows();
      fields.a = std::move(matrix).finish();
    } else if (field == b) {
      fields.b = read_numbers(true);
    } else if (field == min_sum || field == max_sum || field == radius) {
      fields.numbers[field] = boxed(json_, [&] { return json_.number(false); });
    } else if (json_.peek() == '{') {
      Number fill;
      JsonRows row(json_, dimension_, true);
      row.read_row(&fill);
      const Matrix matrix = std::move(row).finish();
      const Row listed = matrix.row(0);
      fields.vectors[field] =
          Vector::sparse(std::vector(listed.columns, listed.columns + listed.size), matrix.entries(), fill);
    } else if (json_.peek() == '[') {
      fields.vectors[field] = Vector::dense(read_numbers(false));
    } else {
      fields.vectors[field] = Vector(json_.number(false));
    }
  }

  Numbers read_numbers(bool may_be_negative) {
    if (json_.peek() != '[') return {json_.number(may_be_negative)};
    NumbersBuilder numbers;
    json_.list([&] { numbers.push(boxed(json_, [&] { return json_.number(may_be_negative); })); });
    return std::move(numbers).finish();
  }

  ConvexSet convex_set(SetKind set_kind, ConvexFields& fields,
                       const std::array<const char*, field_count>& places) const {
    auto& vectors = fields.vectors;
    for (unsigned field = rows; field < field_count; ++field) {
      if (!vectors[field] || !vectors[field]->is_dense()) continue;
      const auto size = static_cast<Count>(vectors[field]->entries().size());
      // A writer that puts even the kind in a list does so with every single number.
      if (size == 1 && *places[kind] == '[') {
        vectors[field] = Vector(vectors[field]->entries()[0]);
      } else if (size != dimension_) {
        json_.refuse(places[field], in_quotes(field_names[field]) + " has " +
                                        counted(size, "entry", "entries") + ", but the dimension is " +
                                        std::to_string(dimension_));
      }
    }
    const Vector least = vectors[lower].value_or(Vector());
    if (set_kind == box) return Box{least, *vectors[upper], fields.numbers[min_sum], fields.numbers[max_sum]};
    if (set_kind == l1_ball) return L1Ball{*vectors[center], *fields.numbers[radius]};
    if (set_kind == ellipsoid) return Ellipsoid{*vectors[center], *vectors[radii]};
    if (const auto size = static_cast<Count>(fields.b.size()); size != fields.a.rows()) {
      json_.refuse(places[b], "\"a\" has " + counted(fields.a.rows(), "row") + ", but \"b\" has " +
                                  counted(size, "entry", "entries"));
    }
    return Polytope{fields.a, fields.b, least, vectors[upper]};
  }

  JsonCursor& json_;
  Index dimension_;
  JsonRows stack_;
  ArrayBuilder<Count> starts_;
  std::vector<ConvexSet> convex_;
};

void read_version(JsonCursor& json) {
  const char* first = json.position();
  const Count version =
      boxed(json, [&] { return json.whole(std::numeric_limits<Index>::max(), "the version"); });
  if (version != family_version) {
    json.refuse(first, "the file has version " + std::to_string(version) +
                           ", but this Perron reads version " + std::to_string(family_version));
  }
}

/// A later version may have keys and kinds that this one lacks, and its number, wherever it stands, is then
/// the better message. Returns if the text gives none.
void refuse_later_version(const Source& source) {
  JsonCursor json(source);
  try {
    json.take('{');
    while (json.string() != "version") {
      json.take(':');
      json.skip_value();
      json.take(',');
    }
  } catch (const InputError&) {
    return;
  }
  if (json.take(':') && !json.take_null()) read_version(json);
}

std::vector<std::string> read_set_labels(JsonCursor& json) {
  std::vector<std::string> labels;
  const auto label = [&] {
    labels.push_back(label_in_utf8(json.peek() == '"' ? json.string() : std::string(json.word())));
  };
  if (json.peek() == '[') {
    json.list(label);
  } else {
    label();
  }
  return labels;
}

LabelledFamily read_family_object(JsonCursor& json, bool keep_exact) {
  enum Key : std::size_t { version, dimension, sets, labels };
  static constexpr std::array<std::string_view, 4> keys = {"version", "dimension", "sets", "labels"};
  std::array<const char*, keys.size()> places{};
  const char* first = json.position();
  Index size = 0;
  std::optional<Family> family;
  std::vector<std::string> names;
  json.object(keys, [&](std::size_t key) {
    places[key] = json.position();
    if (key == version) read_version(json);
    if (key == labels) names = read_set_labels(json);
    if (key == dimension) {
      size = static_cast<Index>(boxed(json, [&] { return json.whole(max_dimension, "the dimension"); }));
      if (size == 0) json.refuse(places[key], "the dimension must be at least 1");
    }
    if (key == sets && size == 0) json.skip_value();
    if (key == sets && size > 0) family = SetsReader(json, size, keep_exact).read();
  });
  json.expect_end();
  for (const Key key : {dimension, sets}) {
    if (places[key] == nullptr) json.refuse(first, "the key " + in_quotes(keys[key]) + " is missing");
  }
  if (!family) {
    json.seek(places[sets]);
    family = SetsReader(json, size, keep_exact).read();
  }
  if (!names.empty() && std::ssize(names) != size) {
    json.refuse(places[labels], "the family has " + counted(std::ssize(names), "label") +
                                    ", but the dimension is " + std::to_string(size));
  }
  return {*family, std::move(names)};
}

/// A list of rows is a matrix, and a list of those is a family of finite sets or a stack of matrices.
Contents read_nested_lists(JsonCursor& json, const ReadOptions& options) {
  const char* first = json.position();
  int depth = 0;
  const char* first_row = first;
  for (; json.peek() == '['; ++depth) {
    first_row = json.position();
    json.take('[');
  }
  if (depth < 2 || depth > 3 || json.peek() == '{') {
    json.refuse(
        first,
        R"(expected an object with "dimension" and "sets", or lists of numbers with a nesting of 2 or 3)");
  }
  json.seek(first_row);
  const Count width = json.list([&] { json.skip_value(); });
  if (width == 0 || width > max_dimension) json.refuse(first_row, "the row is empty, or too long");
  json.seek(first);
  JsonRows stack(json, static_cast<Index>(width), options.keep_exact);
  std::vector<Count> starts{0};
  const Count count = json.list([&] {
    if (depth == 2) return stack.read_row();
    ++json.set;
    stack.read_rows();
    if (stack.size() == starts.back()) json.refuse(json.position(), "the set is empty");
    starts.push_back(stack.size());
  });
  json.set = -1;
  json.expect_end();
  if (depth == 2) {
    const Matrix matrix = std::move(stack).finish();
    return Table{options.columns ? matrix.transposed() : matrix};
  }
  const bool all_square = std::ranges::adjacent_find(starts, [&](Count start, Count next) {
                            return next - start != width;
                          }) == starts.end();
  if (all_square && (count != width || options.matrices))
    return split_stack({std::move(stack).finish()}, options.columns);
  if (count != width)
    json.refuse(first, "the family has " + counted(count, "set") + ", but its rows have " +
                           counted(width, "entry", "entries"));
  LabelledFamily family{{std::move(stack).finish(), std::move(starts)}};
  if (all_square && width > 1) family.notes.push_back(note_on_cube(width));
  return family;
}

}  // namespace

Contents read_json(const Source& source, const ReadOptions& options) {
  JsonCursor json(source);
  json.takes_any_sign = options.continuous;
  Contents contents;
  if (json.peek() == '[') {
    contents = read_nested_lists(json, options);
  } else {
    try {
      contents = read_family_object(json, options.keep_exact);
    } catch (const InputError&) {
      refuse_later_version(source);
      throw;
    }
  }
  if (!std::holds_alternative<LabelledFamily>(contents)) return contents;
  if (options.columns) source.refuse("is a family file, whose sets hold rows; --columns is for matrix files");
  if (options.set_size || options.matrices)
    source.refuse(
        "is a family file, which gives its own sets; --set-size and --matrices are for matrix files");
  return contents;
}

}  // namespace perron::io
