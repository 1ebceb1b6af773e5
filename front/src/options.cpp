// Options by their names in the program.
#include <charconv>
#include <limits>

#include "perron/perron.hpp"

namespace perron {
namespace {

template <class Value>
Value parse_choice(const std::string& text,
                   std::initializer_list<std::pair<std::string_view, Value>> choices) {
  std::string names;
  for (const auto& [spelling, value] : choices) {
    if (spelling == text) return value;
    names.append(names.empty() ? "" : ", ").append(spelling);
  }
  throw InputError("'" + text + "' is not one of " + names);
}

template <class Value, class... Others>
Value parse_name(const std::string& text, Value first, Others... others) {
  return parse_choice<Value>(text, {{name(first), first}, {name(others), others}...});
}

bool parse_flag(const std::string& text) {
  return parse_choice<bool>(text, {{"true", true}, {"false", false}});
}

/// Plain decimal digits, so that 010 is not 8.
template <class Whole>
Whole parse_whole(const std::string& text, Whole least, Whole most = std::numeric_limits<Whole>::max()) {
  Whole value{};
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, value);
  if (parsed.ec != std::errc() || parsed.ptr != end || value < least || value > most) {
    throw InputError("'" + text + "' is not a whole number from " + std::to_string(least) + " to " +
                     std::to_string(most));
  }
  return value;
}

int parse_threads(const std::string& text) { return parse_whole(text, 0, 1024); }

Number parse_non_negative(const std::string& text) {
  Number number = Number::parse(text);
  if (checker::Rational::of(number).sign() < 0) throw InputError(text + " is negative");
  return number;
}

double parse_tolerance(const std::string& text) {
  const double tolerance = parse_non_negative(text).value();
  if (tolerance >= 1) throw InputError(text + " is not below 1");
  return tolerance;
}

io::Format parse_format(const std::string& text) {
  if (const auto format = io::format_named(text)) return *format;
  throw InputError("no format is named '" + text + "'");
}

char parse_delimiter(const std::string& text) {
  if (text == "tab" || text == "\\t") return '\t';
  if (text == "space") return ' ';
  if (text.size() != 1) throw InputError("'" + text + "' is not one character, 'tab' or 'space'");
  return text[0];
}

io::Filter parse_filter(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == 0 || equals == std::string::npos) throw InputError("'" + text + "' is not COLUMN=VALUE");
  return {text.substr(0, equals), text.substr(equals + 1)};
}

Density parse_density(const std::string& text) {
  const std::size_t comma = text.find(',');
  const double least = parse_non_negative(text.substr(0, comma)).value();
  return {least, comma == std::string::npos ? least : parse_non_negative(text.substr(comma + 1)).value()};
}

template <class Field, class Value>
bool put(Field& field, Value value) {
  field = std::move(value);
  return true;
}

}  // namespace

bool set_option(Options& options, std::string_view name, const std::string& value) {
  using enum fast::Accuracy;
  if (name == "tolerance") return put(options.tolerance, parse_tolerance(value));
  if (name == "exact") return put(options.exact, parse_flag(value));
  if (name == "continuous") return put(options.continuous, parse_flag(value));
  if (name == "trace") return put(options.trace, parse_flag(value));
  if (name == "method")
    return put(options.method, parse_name(value, Method::greedy, Method::simplex, Method::simplex_pivot));
  if (name == "start")
    return put(options.start,
               parse_choice<Start>(value, {{"auto", Start::automatic}, {"first", Start::first}}));
  if (name == "accuracy")
    return put(options.accuracy, parse_choice<fast::Accuracy>(value, {{"entries", entries}, {"norm", norm}}));
  if (name == "max-iterations") return put(options.max_iterations, parse_whole<Count>(value, 1));
  if (name == "time-limit") return put(options.time_limit, parse_non_negative(value).value());
  return name == "threads" && put(options.threads, parse_threads(value));
}

bool set_option(Question& question, std::string_view name, const std::string& value) {
  using enum ProblemKind;
  if (name == "sense") return put(question.sense, parse_name(value, Sense::max, Sense::min));
  if (name == "problem")
    return put(question.problem, parse_name(value, radius, graph, stabilize, destabilize, analyze, allocate));
  if (name == "target") return put(question.target, Number::parse(value));
  if (name == "continuous") return put(question.continuous, parse_flag(value));
  if (name == "norm") return put(question.norm, parse_name(value, Norm::infinity, Norm::one));
  return name == "no-loops" && put(question.loops, !parse_flag(value));
}

bool set_option(AllocationQuestion& question, std::string_view name, const std::string& value) {
  if (name == "cost") return put(question.cost, read_group_values(value));
  if (name == "efficacy") return put(question.efficacy, read_group_values(value));
  if (name == "max-coverage") return put(question.max_coverage, read_group_values(value));
  if (name == "budget") return put(question.budget, parse_non_negative(value));
  if (name == "target") return put(question.target, parse_non_negative(value));
  if (name == "reciprocal") return put(question.reciprocal, parse_flag(value));
  if (name == "r0") return put(question.r0, parse_non_negative(value));
  if (name == "frontier") return put(question.frontier, parse_whole<Index>(value, 2, 100'000));
  return name == "tolerance" && put(question.tolerance, parse_tolerance(value));
}

bool set_option(GenerateOptions& options, std::string_view name, const std::string& value) {
  using enum GenerateOptions::Kind;
  if (name == "kind") {
    return put(options.kind, parse_choice<GenerateOptions::Kind>(value, {{"positive", positive},
                                                                         {"sparse", sparse},
                                                                         {"thin", thin},
                                                                         {"polytope", polytope},
                                                                         {"degrees", degrees},
                                                                         {"positive-matrix", positive_matrix},
                                                                         {"sparse-matrix", sparse_matrix}}));
  }
  if (name == "dimension") return put(options.dimension, parse_whole<Index>(value, 1));
  if (name == "set-size") return put(options.set_size, parse_whole<Index>(value, 1));
  if (name == "density") return put(options.density, parse_density(value));
  if (name == "entries") return put(options.entries, parse_whole<Index>(value, 1));
  if (name == "min-degree") return put(options.min_degree, parse_whole<Index>(value, 0));
  if (name == "max-degree") return put(options.max_degree, parse_whole<Index>(value, 0));
  return name == "seed" && put(options.seed, parse_whole<std::uint64_t>(value, 0));
}

bool set_option(io::ReadOptions& options, std::string_view name, const std::string& value) {
  using enum io::Repeats;
  if (name == "continuous") return put(options.continuous, parse_flag(value));
  if (name == "columns") return put(options.columns, parse_flag(value));
  if (name == "set-size") return put(options.set_size, parse_whole<Index>(value, 1));
  if (name == "matrices") return put(options.matrices, parse_whole<Index>(value, 1));
  if (name == "format") return put(options.format, parse_format(value));
  if (name == "encoding") return put(options.encoding, value);
  if (name == "delimiter") return put(options.delimiter, parse_delimiter(value));
  if (name == "decimal") {
    return put(options.decimal_mark,
               parse_choice<char>(value, {{".", '.'}, {",", ','}, {"point", '.'}, {"comma", ','}}));
  }
  if (name == "skip") return put(options.skip_lines, parse_whole(value, 0));
  if (name == "header") return put(options.header_rows, parse_whole(value, 0));
  if (name == "labels") return put(options.label_columns, parse_whole(value, 0));
  if (name == "empty-as-zero") return put(options.empty_as_zero, parse_flag(value));
  if (name == "ignore-labels") return put(options.ignore_labels, parse_flag(value));
  if (name == "variable") return put(options.variable, value);
  if (name == "sheet") return put(options.sheet, value);
  if (name == "from") return put(options.from, value);
  if (name == "to") return put(options.to, value);
  if (name == "value") return put(options.value, value);
  if (name == "unweighted") return put(options.unweighted, parse_flag(value));
  if (name == "by") return put(options.by, value);
  if (name == "directed") return put(options.directed, parse_flag(value));
  if (name == "undirected") return put(options.directed, !parse_flag(value));
  if (name == "repeats")
    return put(options.repeats, parse_choice<io::Repeats>(value, {{"add", add}, {"once", once}}));
  if (name == "where") {
    options.where.push_back(parse_filter(value));
    return true;
  }
  return name == "threads" && put(options.threads, parse_threads(value));
}

bool set_option(oracle::CertifyOptions& options, std::string_view name, const std::string& value) {
  using enum checker::Strength;
  if (name == "prove") return put(options.at_most, parse_name(value, bounds, optimal_choice, exact_value));
  return name == "threads" && put(options.threads, parse_threads(value));
}

}  // namespace perron
