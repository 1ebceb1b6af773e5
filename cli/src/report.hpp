// What a run prints: a short text for a person, or one JSON object.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "perron/model/json_writer.hpp"

namespace perron::cli {

/// Rows of cells. The first row names the columns.
using Table = std::vector<std::vector<std::string>>;

/// What only the command knows of an answer.
struct Subject {
  std::string title;  ///< Of the number sought: "largest radius".
  std::string set_word = "row";
  /// Says what was chosen in a set. May be empty.
  std::function<std::string(Index)> chosen;
  /// If not empty, it takes the place of the table of choices and eigenvector.
  std::function<std::string()> details;
  Table facts;  ///< More lines for the summary.
  /// If not empty, it writes the JSON fields that take the place of the choices and the eigenvector.
  std::function<void(JsonWriter&)> members;
  std::optional<double> value;  ///< The number sought, if it is neither the radius nor a distance.
  std::optional<int> digits;    ///< Of that number, if not settled_digits().
};

struct Seconds {
  double read = 0;
  double solve = 0;
  double certify = 0;
};

/// What happened around the solver.
struct Record {
  Seconds seconds;
  std::optional<checker::Strength> proves;
  std::optional<std::vector<std::string_view>> covers;  ///< Of the certificate of an analysis.
};

std::string text_report(const Arguments& arguments, const Subject& subject, const Answer& answer,
                        const Record& record);
void print_json_report(const Arguments& arguments, const Subject& subject, const Answer& answer,
                       const Record& record);
/// One line, on standard output.
void print_json(const std::function<void(JsonWriter&)>& write_members);

/// One line of --trace. The first has a heading above it.
std::string trace_line(const Step& step, int digits, bool first, bool continuous);

inline std::string label_or_index(const std::vector<std::string>& labels, Index index) {
  return labels.empty() ? std::to_string(index) : labels[index];
}
template <class Range, class ToText>
std::string joined(const Range& items, std::string_view separator, ToText to_text) {
  std::string text;
  std::string_view before;
  for (const auto& item : items) {
    text.append(before).append(to_text(item));
    before = separator;
  }
  return text;
}
/// Six digits.
std::string short_number(double value);
std::string aligned(const Table& table);

}  // namespace perron::cli
