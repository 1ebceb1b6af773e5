#include <sstream>

#include "perron/checker/json.hpp"
#include "perron/model/json_writer.hpp"

namespace perron::checker {
namespace {

/// One top-level key a line.
class CertificateWriter {
 public:
  explicit CertificateWriter(std::ostream& output) : json_(output) {}

  void write(const Certificate& certificate) {
    json_.object([&] {
      member("version", version_of(certificate));
      member("proves", name(certificate.proves));
      line("claim", certificate.claim);
      if (certificate.problem) line("problem", *certificate.problem);
      if (certificate.shift) {
        json_.new_line(1);
        json_.key("continuous").object([&] { member("shift", *certificate.shift); });
      }
      if (certificate.root) line("root", *certificate.root);
      line("choice", certificate.choice);
      if (!certificate.rows.empty()) line("rows", certificate.rows);
      line("floor", certificate.floor);
      line("ceiling", certificate.ceiling);
      if (certificate.box) line("box", *certificate.box);
      if (certificate.analysis) line("analysis", *certificate.analysis);
      if (certificate.allocation) line("allocation", *certificate.allocation);
    });
    json_.finish();
  }

 private:
  template <class Value>
  void member(std::string_view key, const Value& item) {
    json_.key(key);
    value(item);
  }
  template <class Value>
  void line(std::string_view key, const Value& item) {
    json_.new_line(1);
    member(key, item);
  }
  void unless_empty(std::string_view key, const std::vector<Dual>& duals) {
    if (!duals.empty()) member(key, duals);
  }

  void value(Index index) { json_.integer(index); }
  void value(std::string_view word) { json_.string(word); }
  void value(const Rational& number) {
    std::string& text = json_.literal() += '"';
    number.append_to(text);
    text += '"';
  }
  /// With no power of two, so that any program can read it.
  void fraction(const Rational& number) { json_.string(number.to_fraction().get_str()); }
  void value(const Scalar& scalar) {
    if (scalar.higher.empty()) return value(scalar.constant);
    json_.list([&] {
      value(scalar.constant);
      for (const Rational& coefficient : scalar.higher) value(coefficient);
    });
  }
  void value(const Claim& claim) {
    json_.object([&] {
      member("sense", name(claim.sense));
      json_.key("lower");
      fraction(claim.lower);
      json_.key("upper");
      fraction(claim.upper);
    });
  }
  void value(const Root& root) {
    json_.object([&] {
      json_.key("polynomial").list(root.polynomial, [&](const Rational& each) { fraction(each); });
      member("interval", std::vector{root.lower, root.upper});
    });
  }
  void value(const Floor& floor) {
    json_.object([&] {
      member("vector", floor.vector);
      unless_empty("duals", floor.duals);
    });
  }
  void value(const Ceiling& ceiling) {
    json_.object([&] {
      member("vector", ceiling.vector);
      member("level", ceiling.level);
      unless_empty("duals", ceiling.duals);
      unless_empty("zero_duals", ceiling.zero_duals);
    });
  }
  void value(const VectorBox& box) {
    json_.object([&] {
      member("pivot", box.pivot);
      member("lower", box.lower);
      member("upper", box.upper);
    });
  }
  void value(const Dual& dual) {
    if (dual == Dual{}) return json_.null();
    json_.object([&] {
      member("scalar", dual.scalar);
      if (!dual.multipliers.index.empty()) member("multipliers", dual.multipliers);
    });
  }
  void value(const Problem& problem) {
    json_.object([&] {
      if (problem.kind == Problem::Kind::analyze) return json_.key("kind").string("analyze");
      if (problem.kind == Problem::Kind::allocate) {
        json_.key("kind").string("allocate");
        member(problem.budget ? "budget" : "target", problem.budget.value_or(problem.target));
        json_.key("reciprocal").boolean(problem.reciprocal);
        if (problem.r0) member("r0", *problem.r0);
        return;
      }
      if (problem.kind == Problem::Kind::graph) {
        json_.key("kind").string("graph");
        json_.key("loops").boolean(problem.loops);
        return;
      }
      json_.key("kind").string(problem.kind == Problem::Kind::stabilize ? "stabilize" : "destabilize");
      member("norm", name(problem.norm));
      member("target", problem.target);
      member("beyond", problem.beyond);
    });
  }
  void value(const VectorEnclosure& enclosure) {
    json_.object([&] {
      member("lower", enclosure.lower);
      member("upper", enclosure.upper);
      member("floor", enclosure.floor);
      member("ceiling", enclosure.ceiling);
    });
  }
  void value(const PerronVectors& vectors) {
    json_.object([&] {
      member("pivot", vectors.pivot);
      member("gap", vectors.gap);
      member("right", vectors.right);
      member("left", vectors.left);
    });
  }
  void value(const Law& law) {
    json_.object([&] {
      member("states", law.states);
      member("pivot", law.pivot);
      member("law", law.law);
    });
  }
  void value(const Stationary& stationary) {
    json_.object([&] {
      json_.key("by").string(stationary.by_columns ? "columns" : "rows");
      member("laws", stationary.laws);
    });
  }
  void value(const Reproduction& r0) {
    json_.object([&] {
      if (r0.infinite) {
        json_.key("infinite").boolean(true);
        return member("floor", r0.floor);
      }
      member("lower", r0.lower);
      member("upper", r0.upper);
      member("floor", r0.floor);
      member("ceiling", r0.ceiling);
      member("level", r0.level);
    });
  }
  void value(const Analysis& analysis) {
    json_.object([&] {
      if (analysis.vectors) member("vectors", *analysis.vectors);
      if (analysis.stationary) member("stationary", *analysis.stationary);
      if (analysis.r0) member("r0", *analysis.r0);
    });
  }
  void value(const RadiusBounds& radius) {
    json_.object([&] {
      member("lower", radius.lower);
      member("upper", radius.upper);
    });
  }
  void value(const RadiusProof& scale) {
    json_.object([&] {
      member("lower", scale.lower);
      member("upper", scale.upper);
      member("floor", scale.floor);
      member("ceiling", scale.ceiling);
      member("level", scale.level);
    });
  }
  void value(const SymmetricPart& part) {
    json_.object([&] {
      member("matrix", part.matrix);
      member("factor", part.factor);
      member("diagonal", part.diagonal);
    });
  }
  void value(const Cut& cut) {
    json_.object([&] {
      if (cut.kind == Cut::Kind::floor) member("floor", cut.floor);
      if (cut.kind == Cut::Kind::vectors) member("vectors", cut.vectors);
      if (cut.kind == Cut::Kind::flow) member("flow", cut.flow);
    });
  }
  void value(const TreeNode& node) {
    json_.object([&] {
      if (node.kind == TreeNode::Kind::too_costly) return;
      const bool split = node.kind == TreeNode::Kind::split;
      member(split ? "split" : "cut", node.index);
      member(split ? "at" : "multiplier", node.value);
    });
  }
  void value(const Allocation& allocation) {
    json_.object([&] {
      member("coverage", allocation.coverage);
      member("radius", allocation.radius);
      if (allocation.scale) member("scale", *allocation.scale);
      member("beyond", allocation.beyond);
      if (allocation.symmetric) member("symmetric", *allocation.symmetric);
      if (!allocation.cuts.empty()) member("cuts", allocation.cuts);
      if (!allocation.tree.empty()) member("tree", allocation.tree);
    });
  }
  template <class Item>
  void value(const SparseList<Item>& list) {
    json_.object([&] {
      member("index", list.index);
      member("value", list.value);
    });
  }
  template <class Item>
  void value(const std::vector<Item>& items) {
    json_.list(items, [&](const Item& item) { value(item); });
  }

  JsonWriter json_;
};

}  // namespace

void write_certificate(std::ostream& output, const Certificate& certificate) {
  CertificateWriter(output).write(certificate);
}

std::string to_json(const Certificate& certificate) {
  std::ostringstream output;
  write_certificate(output, certificate);
  return std::move(output).str();
}

}  // namespace perron::checker
