#include "request.hpp"

#include <algorithm>
#include <array>

namespace perron::bindings {
namespace {

constexpr std::array<std::string_view, 12> call_names{"solve",       "eigen",    "graph",    "stabilize",
                                                      "destabilize", "analyze",  "allocate", "check",
                                                      "read",        "generate", "export",   "certificate"};

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

std::string replaced(std::string text, char from, char to) {
  std::ranges::replace(text, from, to);
  return text;
}

bool takes_question(Call call, std::string_view name) {
  switch (call) {
    case Call::solve:
      return name == "sense";
    case Call::graph:
      return is_among(name, {"sense", "no-loops"});
    case Call::stabilize:
    case Call::destabilize:
      return is_among(name, {"target", "norm"});
    case Call::export_family:
      return is_among(name, {"norm", "no-loops"});
    default:
      return call == Call::check;
  }
}

/// "cost" for "cost label".
std::string option_in(const std::string& keyword) { return keyword.substr(0, keyword.find(' ')); }

bool is_of_groups(const std::string& keyword) {
  return is_among(option_in(keyword), {"cost", "efficacy", "max_coverage"});
}

/// An option as a keyword argument, or nothing if the program has no option of that name.
std::string as_keyword(const std::string& name, std::string_view yes) {
  if (name == "max" || name == "min") return "sense=\"" + name + "\"";
  const std::string keyword = replaced(name, '-', '_');
  if (is_among(name, {"columns", "empty-as-zero", "ignore-labels", "unweighted", "directed", "undirected",
                      "exact", "no-loops", "continuous", "reciprocal"}))
    return keyword + "=" + std::string(yes);
  try {
    io::ReadOptions reading;
    Question question;
    return is_among(name, {"matrix", "births", "output", "certificate", "report", "cost", "efficacy",
                           "max-coverage", "budget", "r0", "frontier"}) ||
                   set_option(reading, name, "") || set_option(question, name, "")
               ? keyword
               : "";
  } catch (const InputError&) {
    return keyword;
  }
}

}  // namespace

Request::Request(Call made, const Keywords& keywords) : call(made) {
  const auto take = [this](const std::string& name, const std::string& value) {
    bool known = false;
    try {
      known = is_of_groups(name) ? set_groups(name, value) : set(replaced(name, '_', '-'), value);
    } catch (const InputError& error) {
      throw InputError(option_in(name) + ": " + error.what());
    }
    if (!known) {
      throw UnknownKeyword(std::string(call_names.at(static_cast<std::size_t>(call))) +
                           " has no option named '" + option_in(name) + "'");
    }
  };
  // The groups come last, since the options for reading apply to them.
  for (const bool groups : {false, true}) {
    for (const auto& [name, value] : keywords) {
      if (is_of_groups(name) == groups) take(name, value);
    }
  }
  if (group_files.empty() && for_files.empty()) for_files = for_text_;
  if (paths.output_format && !paths.output) throw InputError("output_format needs an output");
  reading.threads = certifying.threads = options.threads;
  if ((call == Call::solve || call == Call::graph) && !question.sense)
    throw InputError("the sense must be \"max\" or \"min\"");
}

bool Request::set(const std::string& name, const std::string& value) {
  if (call == Call::generate) return set_option(random, name, value);
  if (name == "threads") return set_option(options, name, value);
  if (call == Call::certificate) return set_option(certifying, name, value);
  if (name == "continuous") return call != Call::graph && set_continuous(value);
  if (takes_question(call, name) && set_option(question, name, value)) return true;
  if (call == Call::export_family && name == "radius") {
    radius = Number::parse(value);
    return true;
  }
  if (set_allocation(name, value)) return true;
  if (call == Call::allocate && is_among(name, {"method", "start", "accuracy"})) return false;
  const bool solves = call <= Call::allocate;
  if (solves && (set_option(options, name, value) || set_option(certifying, name, value))) return true;
  if (solves && (name == "certificate" || name == "report")) {
    (name == "report" ? paths.report : paths.certificate) = checked_path(value);
    return true;
  }
  if ((solves || call == Call::export_family) && set_output(name, value)) return true;
  return call != Call::graph && set_reading(name, value);
}

bool Request::set_allocation(const std::string& name, const std::string& value) {
  const bool applies = is_among(name, {"target", "tolerance"})
                           ? call == Call::allocate
                           : (call == Call::allocate || call == Call::check) &&
                                 is_among(name, {"budget", "reciprocal", "r0", "frontier"});
  return applies && set_option(allocation, name, value);
}

bool Request::set_groups(const std::string& name, const std::string& value) {
  if (call != Call::allocate && call != Call::check) return false;
  GroupValues& groups = name.starts_with("cost")       ? allocation.cost
                        : name.starts_with("efficacy") ? allocation.efficacy
                                                       : allocation.max_coverage;
  if (name.ends_with(" label")) {
    groups.labels.push_back(value);
  } else if (name.ends_with(" number")) {
    groups.values.push_back(Number::parse(value));
  } else {
    checked_path(value);
    groups = name.ends_with(" file") ? io::read_vector(value, reading) : read_group_values(value, reading);
    if (!groups.name.empty()) group_files.push_back(value);
  }
  if (reading.ignore_labels) groups.labels.clear();
  return true;
}

bool Request::set_continuous(const std::string& value) {
  set_option(options, "continuous", value);
  reading.continuous = question.continuous = options.continuous;
  asks_for_discrete = !options.continuous;
  return true;
}

bool Request::set_reading(const std::string& name, const std::string& value) {
  const std::optional<bool> was_directed = reading.directed;
  if (!set_option(reading, name, value)) return false;
  if (was_directed && was_directed != reading.directed)
    throw InputError("a list cannot be both directed and undirected");
  if (name == "columns") asks_for_rows = !reading.columns;
  if (name == "columns" || (value == "false" && !name.ends_with("directed"))) return true;
  std::string& first = is_among(name, {"set-size", "matrices", "empty-as-zero", "ignore-labels"})
                           ? for_shaping
                       : is_among(name, {"encoding", "decimal"}) ? for_text_
                                                                 : for_files;
  if (first.empty()) first = replaced(name, '-', '_');
  return true;
}

bool Request::set_output(const std::string& name, const std::string& value) {
  if (name == "output") paths.output = checked_path(value);
  if (name != "output-format") return name == "output";
  paths.output_format = io::format_named(value);
  if (!paths.output_format) throw InputError("no format is named '" + value + "'");
  return true;
}

Call call_named(std::string_view name) {
  const auto* found = std::ranges::find(call_names, name);
  if (found == call_names.end()) throw InputError("there is no call named '" + std::string(name) + "'");
  return static_cast<Call>(found - call_names.begin());
}

const std::string& checked_path(const std::string& path) {
  if (path.empty()) throw InputError("a file's name is empty");
  if (path.find('\0') != std::string::npos) throw InputError("a file's name holds a null character");
  return path;
}

std::string in_keywords(std::string_view message, std::string_view yes) {
  std::string text;
  for (std::size_t at = message.find("--"); at != std::string_view::npos; at = message.find("--")) {
    text += message.substr(0, at);
    message.remove_prefix(at + 2);
    const std::string name(message.substr(0, message.find_first_not_of("abcdefghijklmnopqrstuvwxyz0-")));
    const std::string keyword = text.empty() || text.back() == ' ' ? as_keyword(name, yes) : "";
    text += keyword.empty() ? "--" + name : keyword;
    message.remove_prefix(name.size());
    const bool has_number = message.size() > 1 && message[0] == ' ' && message[1] >= '0' && message[1] <= '9';
    if (has_number && !keyword.empty() && keyword.find('=') == std::string::npos) {
      text += '=';
      message.remove_prefix(1);
    }
  }
  return text.append(message);
}

}  // namespace perron::bindings
