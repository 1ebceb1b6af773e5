// stabilize and destabilize, which differ only in their direction.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "commands/commands.hpp"
#include "job.hpp"

namespace perron::cli {
namespace {

constexpr std::size_t most_changes_shown = 10;

struct Change {
  Index row = 0;
  Index column = 0;
  double from = 0;
  double to = 0;

  /// Rounded, so that changes which look equal are listed by their place.
  float size() const { return static_cast<float>(std::abs(to - from)); }
};

std::vector<Change> changes_between(const Matrix& before, const Matrix& after) {
  std::vector<Change> changes;
  std::vector<Change> by_column(before.columns());
  for (Index index = 0; index < before.columns(); ++index) {
    const Row old_row = before.row(index);
    const Row new_row = after.row(index);
    for (Index k = 0; k < old_row.size; ++k) by_column[old_row.column(k)].from += old_row.values[k];
    for (Index k = 0; k < new_row.size; ++k) by_column[new_row.column(k)].to += new_row.values[k];
    for (const Row& row : {old_row, new_row}) {
      for (Index k = 0; k < row.size; ++k) {
        const Change change = std::exchange(by_column[row.column(k)], {});
        if (change.from != change.to) changes.push_back({index, row.column(k), change.from, change.to});
      }
    }
  }
  return changes;
}

std::string changes_text(const Matrix& before, const Matrix& after, const io::Labels& labels) {
  std::vector<Change> changes = changes_between(before, after);
  if (changes.empty()) return "No entry changes.\n";
  std::ranges::stable_sort(changes, std::greater(), &Change::size);
  const std::size_t shown = std::min(changes.size(), most_changes_shown);
  Table table{{"row", "column", "from", "to", "change"}};
  for (const Change& change : std::span(changes).first(shown)) {
    table.push_back({label_or_index(labels.rows, change.row), label_or_index(labels.columns, change.column),
                     short_number(change.from), short_number(change.to),
                     fmt::format("{:+.6g}", change.to - change.from)});
  }
  if (shown == changes.size()) return aligned(table);
  return aligned(table) +
         fmt::format("and {} more, none larger; --output writes all\n", changes.size() - shown);
}

Exit run_distance(const Arguments& arguments, decltype(stabilize) closest) {
  io::ReadOptions reading = arguments.reading;
  const Target target{arguments.question.target,
                      norm_of(arguments.question.norm, std::exchange(reading.columns, false))};
  Job job(arguments);
  const Problem problem = job.read([&] { return io::read_matrix(arguments.files[0], reading); });
  const Answer answer = closest(problem, target, job.options());
  return job.finish(
      {.title = fmt::format("distance ({}-norm)", name(*answer.question.norm)),
       .details = [&] { return changes_text(problem.matrix(), answer.matrix(), problem.labels()); }},
      answer);
}

}  // namespace

Exit run_stabilize(const Arguments& arguments) { return run_distance(arguments, stabilize); }
Exit run_destabilize(const Arguments& arguments) { return run_distance(arguments, destabilize); }

}  // namespace perron::cli
