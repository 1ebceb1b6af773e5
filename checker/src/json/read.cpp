#include <algorithm>
#include <charconv>
#include <functional>
#include <istream>
#include <streambuf>
#include <utility>

#include "json/tokens.hpp"
#include "perron/checker/json.hpp"
#include "perron/model/error.hpp"
#include "perron/model/huge_pages.hpp"

namespace perron::checker {
namespace {

using Token = JsonTokens::Kind;

/// Reads a text where it lies.
class TextBuffer : public std::streambuf {
 public:
  explicit TextBuffer(std::string_view text) {
    char* const first = const_cast<char*>(text.data());  // The interface wants it, but does not write.
    setg(first, first, first + text.size());
  }
};

/// Each read() starts on the first token of its value, and ends on the last.
class CertificateReader {
 public:
  explicit CertificateReader(std::istream& input) : tokens_(input) {}

  Certificate run() {
    Certificate certificate;
    try {
      // A later version is refused by name, whatever keys come before it.
      if (tokens_.find("version")) read_version();
      tokens_.rewind();
      tokens_.next();
      read(certificate);
    } catch (const InputError& error) {
      std::string place = "line " + std::to_string(tokens_.line());
      for (std::size_t depth = 0; depth < path_.size(); ++depth) {
        place.append(depth == 0 ? ", key " : ".").append(path_[depth]);
      }
      throw InputError(place + ": " + error.what());
    }
    if (has_list_scalar_ && certificate.proves != Strength::exact_value) {
      throw InputError("a scalar is a list of coefficients, which needs \"exact-value\"");
    }
    if (version_ != version_of(certificate)) {
      throw InputError(
          "the certificate has version " + std::to_string(version_) +
          R"(, but version 2 goes with "continuous", "analysis" or "allocation", and only with those)");
    }
    validate(certificate);
    return certificate;
  }

 private:
  struct Member {
    const char* key;
    bool required;
    std::function<void()> read;
    bool seen = false;
  };

  template <class Value>
  Member member(const char* key, Value& value, bool required = true) {
    return {key, required, [this, &value] { read(value); }};
  }

  void expect(Token kind, const char* what) const {
    if (tokens_.kind() != kind) throw InputError(std::string("expected ") + what);
  }

  /// Returns the number of keys.
  int read_object(std::vector<Member> members) {
    expect(Token::object, "an object");
    int count = 0;
    for (; tokens_.next() != Token::end_object; ++count) {
      const auto found =
          std::ranges::find_if(members, [&](const Member& it) { return tokens_.text() == it.key; });
      if (found == members.end())
        throw InputError("unknown key \"" + std::string(tokens_.text().substr(0, 40)) + "\"");
      if (std::exchange(found->seen, true))
        throw InputError(std::string("the key \"") + found->key + "\" is repeated");
      path_.push_back(found->key);
      tokens_.next();
      found->read();
      path_.pop_back();
    }
    for (const Member& it : members) {
      if (it.required && !it.seen) throw InputError(std::string("the key \"") + it.key + "\" is missing");
    }
    return count;
  }

  /// `words` are in the order of the enumeration.
  template <class Enumeration>
  void read_word(Enumeration& value, std::initializer_list<std::string_view> words) {
    const auto* found = std::ranges::find(words, tokens_.text());
    if (tokens_.kind() != Token::string || found == words.end()) {
      std::string cause = "expected one of";
      for (const std::string_view word : words) cause.append(" \"").append(word).append("\"");
      throw InputError(cause);
    }
    value = static_cast<Enumeration>(found - words.begin());
  }

  void read(Sense& sense) { read_word(sense, {"min", "max"}); }
  void read(Norm& norm) { read_word(norm, {"inf", "1"}); }
  void read(Strength& strength) { read_word(strength, {"bounds", "optimal-choice", "exact-value"}); }
  void read(Problem::Kind& kind) {
    read_word(kind, {"graph", "stabilize", "destabilize", "analyze", "allocate"});
  }

  void read(bool& flag) {
    flag = tokens_.kind() == Token::yes;
    if (!flag) expect(Token::no, "true or false");
  }

  void read(Index& index) {
    const std::string_view text = tokens_.text();
    const auto [end, error] = std::from_chars(text.begin(), text.end(), index);
    if (tokens_.kind() != Token::number || error != std::errc() || end != text.end() ||
        text.starts_with('-')) {
      throw InputError("expected an integer from 0 to 2147483647");
    }
  }

  void read(Rational& number) {
    expect(Token::string, "a rational in a string");
    const std::string_view text = tokens_.text();
    number = Rational::parse(text);
    const std::size_t mark = text.find('e');
    if (mark == std::string_view::npos) return;
    std::int64_t size = 0;
    std::from_chars(text.begin() + text.find_first_of("0123456789", mark), text.end(), size);
    exponent_total_ += std::max<std::int64_t>(size - limits::free_decimal_exponent, 0);
    if (exponent_total_ > limits::decimal_exponent_total) {
      throw InputError("the large decimal exponents add up to more than the limit of " +
                       std::to_string(limits::decimal_exponent_total));
    }
  }

  void read_coefficients(std::vector<Rational>& coefficients, bool integers) {
    expect(Token::list, "a list");
    while (tokens_.next() != Token::end_list) {
      if (coefficients.size() == limits::coefficients) {
        throw InputError("there are more coefficients than the limit of " +
                         std::to_string(limits::coefficients));
      }
      if (integers && tokens_.text().find_first_not_of("-0123456789") != std::string::npos) {
        throw InputError("expected an integer in a string");
      }
      read(coefficients.emplace_back());
    }
  }

  void read(Scalar& scalar) {
    if (tokens_.kind() != Token::list) return read(scalar.constant);
    has_list_scalar_ = true;
    read_coefficients(scalar.higher, false);
    if (scalar.higher.empty()) return;
    scalar.constant = scalar.higher.front();
    scalar.higher.erase(scalar.higher.begin());
  }

  template <class Item>
  void read(std::vector<Item>& items) {
    expect(Token::list, "a list");
    reserve_large(items, tokens_.list_size());
    while (tokens_.next() != Token::end_list) read(items.emplace_back());
    tokens_.forget_the_past();
  }
  template <class Item>
  void read(std::optional<Item>& item) {
    read(item.emplace());
  }
  template <class Item>
  void read(SparseList<Item>& list) {
    read_object({member("index", list.index), member("value", list.value)});
  }

  void read(Dual& dual) {
    if (tokens_.kind() == Token::null) return;
    read_object({member("scalar", dual.scalar, false), member("multipliers", dual.multipliers, false)});
  }
  void read(Claim& claim) {
    read_object({member("sense", claim.sense), member("lower", claim.lower), member("upper", claim.upper)});
  }
  void read(Floor& floor) {
    read_object({member("vector", floor.vector), member("duals", floor.duals, false)});
  }
  void read(Ceiling& ceiling) {
    read_object({member("vector", ceiling.vector), member("level", ceiling.level),
                 member("duals", ceiling.duals, false), member("zero_duals", ceiling.zero_duals, false)});
  }
  void read(VectorBox& box) {
    read_object({member("pivot", box.pivot), member("lower", box.lower), member("upper", box.upper)});
  }

  void read(Root& root) {
    std::vector<Rational> ends;
    read_object(
        {{"polynomial", true, [&] { read_coefficients(root.polynomial, true); }}, member("interval", ends)});
    if (ends.size() != 2) throw InputError("the interval needs two rationals");
    root.lower = ends[0];
    root.upper = ends[1];
  }

  void read(Problem& problem) {
    std::optional<bool> loops;
    std::optional<bool> reciprocal;
    std::optional<Rational> target;
    const int keys =
        read_object({member("kind", problem.kind), member("loops", loops, false),
                     member("norm", problem.norm, false), member("target", target, false),
                     member("beyond", problem.beyond, false), member("budget", problem.budget, false),
                     member("reciprocal", reciprocal, false), member("r0", problem.r0, false)});
    problem.target = target.value_or(0);
    if (problem.kind == Problem::Kind::allocate) {
      if (!reciprocal || problem.budget.has_value() == target.has_value() || keys != (problem.r0 ? 4 : 3)) {
        throw InputError(
            R"(an allocation has the keys "kind", "budget" or "target", "reciprocal" and perhaps "r0")");
      }
      problem.reciprocal = *reciprocal;
      return;
    }
    if (problem.kind == Problem::Kind::analyze) {
      if (keys != 1) throw InputError(R"(an analysis has the key "kind" alone)");
      return;
    }
    const bool graph = problem.kind == Problem::Kind::graph;
    if (loops.has_value() != graph || problem.budget || reciprocal || problem.r0 || keys != (graph ? 2 : 4)) {
      throw InputError(graph ? R"(a graph has the keys "kind" and "loops")"
                             : R"(a distance has the keys "kind", "norm", "target" and "beyond")");
    }
    problem.loops = loops.value_or(true);
  }

  void read(VectorEnclosure& enclosure) {
    read_object({member("lower", enclosure.lower), member("upper", enclosure.upper),
                 member("floor", enclosure.floor), member("ceiling", enclosure.ceiling)});
  }
  void read(PerronVectors& vectors) {
    read_object({member("pivot", vectors.pivot), member("gap", vectors.gap), member("right", vectors.right),
                 member("left", vectors.left)});
  }
  void read(Law& law) {
    read_object({member("states", law.states), member("pivot", law.pivot), member("law", law.law)});
  }
  void read(Stationary& stationary) {
    const auto read_side = [&] { read_word(stationary.by_columns, {"rows", "columns"}); };
    read_object({{"by", true, read_side}, member("laws", stationary.laws)});
  }
  void read(Reproduction& r0) {
    std::optional<bool> infinite;
    const int keys = read_object({member("infinite", infinite, false), member("lower", r0.lower, false),
                                  member("upper", r0.upper, false), member("floor", r0.floor),
                                  member("ceiling", r0.ceiling, false), member("level", r0.level, false)});
    r0.infinite = infinite.has_value();
    if (infinite == false || keys != (r0.infinite ? 2 : 5)) {
      throw InputError(R"(expected the keys "lower", "upper", "floor", "ceiling" and "level", )"
                       R"(or "infinite": true and "floor")");
    }
  }
  void read(Analysis& analysis) {
    read_object({member("vectors", analysis.vectors, false), member("stationary", analysis.stationary, false),
                 member("r0", analysis.r0, false)});
  }

  void read(RadiusBounds& radius) {
    read_object({member("lower", radius.lower), member("upper", radius.upper)});
  }
  void read(RadiusProof& scale) {
    read_object({member("lower", scale.lower), member("upper", scale.upper), member("floor", scale.floor),
                 member("ceiling", scale.ceiling), member("level", scale.level)});
  }
  void read(SymmetricPart& part) {
    read_object(
        {member("matrix", part.matrix), member("factor", part.factor), member("diagonal", part.diagonal)});
  }
  void read(Cut& cut) {
    const auto as = [&](const char* key, Cut::Kind kind, auto& list) {
      return Member{key, false, [this, &cut, kind, &list] {
                      cut.kind = kind;
                      read(list);
                    }};
    };
    if (read_object({as("floor", Cut::Kind::floor, cut.floor), as("vectors", Cut::Kind::vectors, cut.vectors),
                     as("flow", Cut::Kind::flow, cut.flow)}) != 1) {
      throw InputError(R"(a cut has one of the keys "floor", "vectors" and "flow")");
    }
  }
  void read(TreeNode& node) {
    std::optional<Index> split;
    std::optional<Index> cut;
    std::optional<Rational> at;
    std::optional<Rational> multiplier;
    const int keys = read_object({member("split", split, false), member("at", at, false),
                                  member("cut", cut, false), member("multiplier", multiplier, false)});
    if (keys == 2 && split && at) {
      node = {TreeNode::Kind::split, *split, *at};
    } else if (keys == 2 && cut && multiplier) {
      node = {TreeNode::Kind::cut, *cut, *multiplier};
    } else if (keys != 0) {
      throw InputError(R"(a node has the keys "split" and "at", or "cut" and "multiplier", or none)");
    }
  }
  void read(Allocation& allocation) {
    read_object({member("coverage", allocation.coverage), member("radius", allocation.radius),
                 member("scale", allocation.scale, false), member("beyond", allocation.beyond),
                 member("symmetric", allocation.symmetric, false), member("cuts", allocation.cuts, false),
                 member("tree", allocation.tree, false)});
  }

  void read_version() {
    read(version_);
    if (version_ >= 1 && version_ <= certificate_version) return;
    throw InputError("the certificate has version " + std::to_string(version_) + ", but only versions 1 to " +
                     std::to_string(certificate_version) + " are known");
  }

  void read(Certificate& certificate) {
    read_object({{"version", true, [this] { read_version(); }},
                 member("proves", certificate.proves),
                 member("claim", certificate.claim),
                 member("choice", certificate.choice),
                 member("rows", certificate.rows, false),
                 member("floor", certificate.floor),
                 member("ceiling", certificate.ceiling),
                 member("box", certificate.box, false),
                 member("root", certificate.root, false),
                 member("problem", certificate.problem, false),
                 {"continuous", false, [&] { read_object({member("shift", certificate.shift)}); }},
                 member("analysis", certificate.analysis, false),
                 member("allocation", certificate.allocation, false)});
  }

  JsonTokens tokens_;
  std::vector<const char*> path_;
  std::int64_t exponent_total_ = 0;
  Index version_ = 0;
  bool has_list_scalar_ = false;
};

}  // namespace

Certificate read_certificate(std::istream& input) { return CertificateReader(input).run(); }

Certificate parse_certificate(std::string_view text) {
  TextBuffer buffer(text);
  std::istream input(&buffer);
  return read_certificate(input);
}

}  // namespace perron::checker
