// What the solver decided: the row of each set, or the changes to a matrix.
#include <cmath>
#include <map>

#include "html.hpp"

namespace perron::front::html {
namespace {

constexpr Index most_sets_listed = 30;
constexpr Index first_sets_listed = 10;
constexpr Count entries_of_a_row = 4;
constexpr std::size_t sources_listed = 5;
constexpr std::size_t changes_listed = 10;

std::string row_entries(const Row& row, const Names& names) {
  const Count count = row.size - std::count(row.values, row.values + row.size, 0.0);
  Largest<Index> largest(count > entries_of_a_row ? entries_of_a_row - 1 : entries_of_a_row);
  for (Index at = 0; at < row.size; ++at) {
    if (row.values[at] != 0) largest.offer(std::abs(row.values[at]), at);
  }
  std::string markup;
  for (const auto& [size, at] : largest.kept())
    markup += cat("<span><i>", label(names, row.column(at)), ":</i> ", number(row.values[at], 4), "</span> ");
  const Count rest = count - std::ssize(largest.kept());
  return count == 0 ? "all 0" : rest == 0 ? markup : cat(markup, "<span><i>and ", rest, " more</i></span>");
}

std::string choice_label(const Answer& answer, Index set) {
  const Index choice = answer.choice[set];
  if (answer.problem().degrees() != nullptr) return counted(answer.problem().degrees()->degrees[set], "edge");
  if (choice == no_choice) return "from a convex set";
  const std::string own = answer.problem().row_label(set, choice);
  if (own.empty()) return cat("candidate ", choice);
  // A long name loses its end, so a folder that all the files share is left out.
  const Names& files = answer.problem().files();
  const std::string folder = own.substr(0, own.rfind('/') + 1);
  const auto is_inside = [&](const std::string& file) { return file.starts_with(folder); };
  return label(files.size() > 1 && std::ranges::all_of(files, is_inside) ? own.substr(folder.size()) : own);
}

std::string commonest_choices(const Answer& answer) {
  std::map<std::string, Count> counts;
  for (Index set = 0; set < std::ssize(answer.choice); ++set) ++counts[choice_label(answer, set)];
  Largest<std::string> commonest(sources_listed);
  for (const auto& [text, count] : counts)
    commonest.offer(count, cat(text, " (", counted(count, "time"), ")"));
  std::string markup;
  for (const auto& [count, text] : commonest.kept()) markup += cat(markup.empty() ? "" : ", ", text);
  return cat(" Commonest over all of them: ", markup, ".");
}

std::string chosen_rows(const Answer& answer, const Matrix& found) {
  const Problem& problem = answer.problem();
  const bool by_columns = problem.by_columns();
  const Matrix sets = by_columns ? found.transposed() : found;
  const std::string word = by_columns ? "column" : "row";
  const Index dimension = problem.dimension();
  const Index shown = dimension <= most_sets_listed ? dimension : first_sets_listed;
  std::vector<Names> rows{{word, "chosen", "largest entries"}};
  for (Index set = 0; set < shown; ++set) {
    rows.push_back({label(problem.set_labels(), set), choice_label(answer, set),
                    row_entries(sets.row(set), by_columns ? row_names(problem) : column_names(problem))});
  }
  std::string caption = cat("The entries are given as ", by_columns ? "row" : "column", ": value.");
  if (shown < dimension)
    caption +=
        cat(" These are the first ", shown, " of ", counted(dimension, word), ".", commonest_choices(answer));
  return figure("choices", cat("The chosen ", word, "s"), table(rows), caption);
}

std::string changes(const Problem& problem, const Matrix& after) {
  struct Change {
    Index row;
    Index column;
    Wide from;
    Wide to;
  };
  const Matrix before =
      io::in_column_order(problem.by_columns() ? problem.matrix().transposed() : problem.matrix());
  const Index dimension = before.columns();
  Largest<Change> largest(changes_listed);
  Count count = 0;
  for (Index index = 0; index < dimension; ++index) {
    const Row old_row = before.row(index);
    const Row new_row = after.row(index);
    const auto next = [dimension](const Row& row, Index at) {
      return at < row.size ? row.column(at) : dimension;
    };
    for (Index old_at = 0, new_at = 0; old_at < old_row.size || new_at < new_row.size;) {
      const Index column = std::min(next(old_row, old_at), next(new_row, new_at));
      const Wide from = next(old_row, old_at) == column ? old_row.values[old_at++] : 0;
      const Wide to = next(new_row, new_at) == column ? new_row.values[new_at++] : 0;
      if (from == to) continue;
      largest.offer(std::abs(to - from), {index, column, from, to});
      ++count;
    }
  }
  std::vector<Names> rows{{"row", "column", "from", "to", "change"}};
  for (const auto& [size, change] : largest.kept()) {
    rows.push_back({label(row_names(problem), change.row), label(column_names(problem), change.column),
                    number(change.from, 6), number(change.to, 6),
                    cat(change.to > change.from ? "+" : "", number(change.to - change.from, 6))});
  }
  return figure("choices", "The changes", count > 0 ? table(rows) : "",
                cat("In doubles, the matrix found differs from the input in ", counted(count, "entry"), ".",
                    count > std::ssize(largest.kept()) ? " These are the largest changes." : ""));
}

}  // namespace

std::string choices(const Answer& answer, const Matrix& found) {
  if (answer.distance) return changes(answer.problem(), found);
  return is_of_one_matrix(answer) ? "" : chosen_rows(answer, found);
}

}  // namespace perron::front::html
