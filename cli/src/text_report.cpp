#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "report.hpp"

namespace perron::cli {
namespace {

constexpr Index most_rows_shown = 30;
constexpr std::size_t longest_formula_shown = 60;

std::size_t characters(const std::string& text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xc0) != 0x80; });
}

/// A label may hold line breaks or a terminal's escape codes.
std::string printable(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char byte) { return byte < ' '; }, ' ');
  return text;
}

std::string_view cause_of(const Answer& answer) {
  switch (answer.reason) {
    case StopReason::iteration_limit:
      return "the iteration limit was reached";
    case StopReason::time_limit:
      return "the time limit was reached";
    case StopReason::cancelled:
      return "interrupted";
    case StopReason::out_of_reach:
      return "the target is out of reach";
    default:
      return answer.allocation ? "precision ran out; try a larger --tolerance"
                               : "precision ran out; try --exact or a larger --tolerance";
  }
}

std::string status_text(const Answer& answer) {
  const std::string text = fmt::format("{} after {} iteration{}", name(answer.status), answer.iterations,
                                       answer.iterations == 1 ? "" : "s");
  return answer.status == Status::optimal ? text : fmt::format("{}: {}", text, cause_of(answer));
}

const std::string& exact_text(const ExactNumber& number) {
  return number.fraction.empty() ? number.decimal : number.fraction;
}

/// A note begins with its file's name. One that holds for every file is shown once, without it.
std::vector<std::string> merged_notes(const std::vector<std::string>& notes,
                                      const std::vector<std::string>& files) {
  const std::set<std::string> given(notes.begin(), notes.end());
  std::set<std::string> covered;
  std::vector<std::string> merged;
  for (const std::string& note : notes) {
    if (covered.contains(note)) continue;
    const bool is_of_first = !files.empty() && note.starts_with(files[0] + ": ");
    const std::string remark = is_of_first ? note.substr(files[0].size() + 2) : note;
    const auto has_it = [&](const std::string& file) { return given.contains(file + ": " + remark); };
    if (!is_of_first || !std::ranges::all_of(files, has_it)) {
      merged.push_back(note);
      continue;
    }
    for (const std::string& file : files) covered.insert(file + ": " + remark);
    merged.push_back(files.size() > 1 ? "in each file, " + remark : remark);
  }
  return merged;
}

Table summary(const Arguments& arguments, const Subject& subject, const Answer& answer,
              const Record& record) {
  const int digits = subject.digits.value_or(settled_digits(arguments.options.tolerance));
  const auto number = [digits](double value) { return fmt::format("{:.{}g}", value, digits); };
  const std::optional<ExactOptimum>& exact = answer.exact;
  Table table{{subject.title, exact ? exact_text(*exact)
                                    : number(subject.value.value_or(answer.distance.value_or(answer.rho)))}};
  // Here the bounds may meet beside the diagonal, and still leave the number's own digits open. An analysis
  // shows only sure digits anywhere.
  if ((answer.question.continuous || answer.analysis) && !exact) {
    table[0][1] = Enclosure{.lower = answer.lower, .upper = answer.upper}.sure_text(digits);
  } else if (answer.status != Status::optimal && answer.reason != StopReason::out_of_reach) {
    table[0][0] = "best so far";
  }
  if (!exact) {
    table.push_back({"bounds", answer.bounds.opened().text(digits)});
  } else if (exact->fraction.empty()) {
    if (!exact->polynomial.empty()) table.push_back({"root of", exact->formula});
    table.push_back({"interval", answer.bounds.text(43)});
  } else if (exact->fraction != exact->decimal) {
    table.push_back({"in decimals", exact->decimal});
  }
  if (answer.distance && answer.question.continuous) {
    const std::string side = answer.question.problem == ProblemKind::stabilize ? "at most " : "at least ";
    table.push_back({"new leading eigenvalue", side + answer.question.target->to_string()});
  } else if (answer.distance) {
    table.push_back({"new radius", number(answer.rho)});
  }
  table.insert(table.end(), subject.facts.begin(), subject.facts.end());
  table.push_back({"status", status_text(answer) + (exact ? ", in exact arithmetic" : "")});
  if (arguments.output && answer.has_matrix()) table.push_back({"matrix", *arguments.output});
  if (record.proves) {
    table.push_back(
        {"certificate", fmt::format("{} proves {}", *arguments.certificate, name(*record.proves))});
    if (record.covers) {
      table.back()[1] += answer.question.continuous ? " on the eigenvalue" : " on the radius";
      for (const std::string_view part : *record.covers)
        table.back()[1] += part == "r0" ? ", R0" : part == "vectors" ? ", both vectors" : ", stationary laws";
    }
  }
  if (answer.sensitive) {
    table.push_back({"warning",
                     "the eigenvector is not confirmed, and rounding may have changed it; the bounds hold, "
                     "and analyze encloses it, as --exact does for a small matrix"});
  }
  for (const std::string& note : merged_notes(answer.notes, arguments.files)) table.push_back({"note", note});
  return table;
}

std::string rows_text(const Subject& subject, const Answer& answer) {
  const auto dimension = static_cast<Index>(answer.choice.size());
  if (dimension == 0) return "";
  const Index shown = std::min(dimension, most_rows_shown);
  Table table(shown + 1);
  const auto add_column = [&](const std::string& heading, const std::function<std::string(Index)>& cell) {
    table[0].push_back(heading);
    for (Index row = 0; row < shown; ++row) table[row + 1].push_back(cell(row));
  };
  const auto exact = answer.exact ? std::span(answer.exact->eigenvector) : std::span<const ExactNumber>();
  add_column(subject.set_word,
             [&](Index row) { return label_or_index(answer.problem().labels().rows, row); });
  if (subject.chosen) add_column("chosen", subject.chosen);
  if (!answer.eigenvector.empty()) {
    add_column("eigenvector", [&](Index row) {
      return exact.empty() ? short_number(answer.eigenvector[row]) : exact_text(exact[row]);
    });
  }
  const auto is_irrational = [](const ExactNumber& entry) { return entry.fraction.empty(); };
  const auto is_short = [](const ExactNumber& entry) {
    return entry.formula.size() <= longest_formula_shown;
  };
  if (std::ranges::any_of(exact, is_irrational) && std::ranges::all_of(exact, is_short)) {
    add_column("proportional to", [&](Index row) { return exact[row].formula; });
  }
  if (!answer.left_eigenvector.empty()) {
    add_column("left eigenvector", [&](Index row) { return short_number(answer.left_eigenvector[row]); });
  }
  return aligned(table) +
         (shown < dimension ? fmt::format("and {} more; --json gives all\n", dimension - shown) : "");
}

}  // namespace

std::string short_number(double value) { return fmt::format("{:.6g}", value); }

std::string aligned(const Table& table) {
  std::vector<std::size_t> widths(table.front().size());
  for (const auto& row : table) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], characters(row[column]));
    }
  }
  std::string text;
  for (const auto& row : table) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      text += printable(row[column]);
      if (column + 1 < row.size()) text.append(widths[column] - characters(row[column]) + 2, ' ');
    }
    text += '\n';
  }
  return text;
}

std::string text_report(const Arguments& arguments, const Subject& subject, const Answer& answer,
                        const Record& record) {
  const std::string details = subject.details ? subject.details() : rows_text(subject, answer);
  return (arguments.options.trace ? "\n" : "") + aligned(summary(arguments, subject, answer, record)) + "\n" +
         details;
}

std::string trace_line(const Step& step, int digits, bool first, bool continuous) {
  const auto line = [digits](const auto&... cells) {
    std::string text =
        fmt::format("{1:<9}  {2:<{0}}  {3:<{0}}  {4:<{0}}  {5:<7}  {6:<8}  {7}", digits + 2, cells...);
    return text.erase(text.find_last_not_of(' ') + 1) + "\n";
  };
  const bool has_choice = std::ranges::any_of(step.choice, [](Index row) { return row != no_choice; });
  const std::string choice =
      joined(step.choice, " ", [](Index row) { return row == no_choice ? "-" : std::to_string(row); });
  const std::string vector = step.integer_eigenvector.empty()
                                 ? joined(step.eigenvector, " ", short_number)
                                 : joined(step.integer_eigenvector, " ", std::identity());
  const std::string heading =
      line("iteration", continuous ? "eigenvalue" : "radius", "lower", "upper", "changed",
           has_choice ? "choice" : "", vector.empty() ? "" : "eigenvector");
  const Bounds bounds = step.bounds.opened();
  return (first ? heading : "") + line(step.iteration, fmt::format("{:.{}g}", step.rho, digits),
                                       bounds.lower_text(digits),
                                       bounds.upper ? bounds.upper_text(digits) : "infinity",
                                       step.changed_rows, has_choice ? choice : "", vector);
}

}  // namespace perron::cli
