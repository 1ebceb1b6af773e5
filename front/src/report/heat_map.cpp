// The matrix found, or its elasticities: a table while its rows can be named, and then a picture of blocks.
#include <cmath>
#include <map>

#include "colour_scale.hpp"

namespace perron::front::html {
namespace {

constexpr Index most_rows_with_numbers = 12;
constexpr Index most_rows_with_names = 30;
constexpr Index most_blocks = 100;
constexpr std::size_t entries_listed = 8;

struct Entry {
  Index row = 0;
  Index column = 0;
  Enclosure value;
};

/// The derivatives if there are any, and else the matrix.
struct Shown {
  const Problem& problem;
  const Matrix& matrix;
  const EntryEnclosures* derivatives;

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (Count at = 0; derivatives != nullptr && at < derivatives->size(); ++at)
      visit(Entry{derivatives->row[at], derivatives->column[at], (*derivatives)[at]});
    for (Index index = 0; derivatives == nullptr && index < matrix.rows(); ++index) {
      const Row row = matrix.row(index);
      for (Index at = 0; at < row.size; ++at) {
        if (const double value = row.values[at]; value != 0)
          visit(Entry{index, row.column(at), {value, value, value}});
      }
    }
  }
};

struct Blocks {
  Index side = 1;  ///< In entries.
  Index count = 0;
  bool are_sums = true;  ///< Entries of both signs would cancel, so a block then has its largest.
  std::vector<Wide> values;
  Largest<Entry> largest{entries_listed};
};

Blocks blocks_of(const Shown& shown) {
  const Index dimension = shown.matrix.columns();
  Blocks blocks{.side = (dimension - 1) / most_blocks + 1};
  blocks.count = (dimension - 1) / blocks.side + 1;
  std::vector<Wide> sums(Count{blocks.count} * blocks.count);
  std::vector<Wide> extremes(sums.size());
  shown.for_each([&](const Entry& entry) {
    const Wide value = estimate(entry.value);
    const Index at = entry.row / blocks.side * blocks.count + entry.column / blocks.side;
    sums[at] += value;
    if (std::abs(value) > std::abs(extremes[at])) extremes[at] = value;
    if (value < 0) blocks.are_sums = false;
    blocks.largest.offer(std::abs(value), entry);
  });
  blocks.values = std::move(blocks.are_sums ? sums : extremes);
  return blocks;
}

std::string cell_table(const Shown& shown, const ColourScale& scale) {
  const Index dimension = shown.matrix.columns();
  const bool has_numbers = dimension <= most_rows_with_numbers;
  std::vector<Names> cells(dimension, Names(dimension, "<td></td>"));
  const Index high = std::clamp(340 / dimension, 16, 64);
  Index wide = high;
  shown.for_each([&](const Entry& entry) {
    const int shade = scale.shade(estimate(entry.value));
    std::string text = has_numbers ? entry.value.sure_text(3) : "";
    if (text.starts_with('[')) text = "?";
    wide = std::max(wide, 7 * static_cast<Index>(text.size()) + 4);
    cells[entry.row][entry.column] = cat("<td", ColourScale::is_dark(shade) ? " class='dark'" : "",
                                         " style='background:", ColourScale::colour(shade), "' title='",
                                         entry.value.sure_text(), "'>", text, "</td>");
  });
  const Names& columns = column_names(shown.problem);
  const bool is_turned =
      std::ranges::any_of(columns, [wide](const auto& text) { return 7 * std::ssize(text) > wide; });
  std::string markup = cat("<div class='scroll'><table class='heat' style='--wide:", wide, "px;--high:", high,
                           "px'>\n<tr", is_turned ? " class='turned'" : "", "><th></th>");
  for (Index column = 0; column < dimension; ++column) markup += cat("<th>", label(columns, column), "</th>");
  for (Index row = 0; row < dimension; ++row) {
    markup += cat("</tr>\n<tr><th>", label(row_names(shown.problem), row), "</th>");
    for (const std::string& cell : cells[row]) markup += cell;
  }
  return markup + "</tr></table></div>";
}

/// One path for each shade, of a stroke for each run of blocks in a row.
std::string block_picture(Index dimension, const Blocks& blocks, const ColourScale& scale) {
  constexpr int left = 48;
  constexpr int top = 22;
  constexpr int size = 400;
  std::map<int, std::string> paths;
  for (Index row = 0; row < blocks.count; ++row) {
    const auto shade_at = [&](Index column) {
      return scale.shade(blocks.values[row * blocks.count + column]);
    };
    for (Index first = 0, end = 0; first < blocks.count; first = end) {
      const int shade = shade_at(first);
      while (end < blocks.count && shade_at(end) == shade) ++end;
      if (shade != 0) paths[shade] += cat("M", first, " ", row, "h", end - first);
    }
  }
  const double span = static_cast<double>(dimension) / blocks.side;
  const std::string place = cat("x='", left, "' y='", top, "' width='", size, "' height='", size, "'");
  std::string markup =
      cat("<svg class='plot' width='472' viewBox='0 0 472 426' role='img' aria-label='heat map'>", "<rect ",
          place, " stroke='#aab2bd' fill='", ColourScale::colour(0), "'/><svg ", place, " viewBox='0 -0.5 ",
          span, " ", span, "' shape-rendering='crispEdges'>");
  for (const auto& [shade, path] : paths)
    markup += cat("\n<path stroke='", ColourScale::colour(shade), "' d='", path, "'/>");
  markup += "</svg>";
  const Count step = std::llround(round_above(dimension / 6.0L));
  for (Count index = 0; index < dimension; index += step) {
    const double at = (static_cast<double>(index) + 0.5) * size / dimension;
    markup += cat("\n<path stroke='#566070' d='M", left + at, " ", top, "v-4M", left, " ", top + at, "h-4'/>",
                  "<text text-anchor='middle' x='", left + at, "' y='", top - 8, "'>", index, "</text>",
                  "<text text-anchor='end' x='", left - 6, "' y='", top + at + 4, "'>", index, "</text>");
  }
  return markup + "</svg>";
}

std::string largest_entries(const Problem& problem, const Blocks& blocks) {
  std::vector<Names> rows{{"row", "column", "value"}};
  for (const auto& [size, entry] : blocks.largest.kept()) {
    rows.push_back({label(row_names(problem), entry.row), label(column_names(problem), entry.column),
                    entry.value.sure_text()});
  }
  return rows.size() > 1 ? "<h3>The largest entries</h3>" + table(rows) : "";
}

}  // namespace

std::string heat_map(const Answer& answer, const Matrix& found) {
  Shown shown{answer.problem(), found, nullptr};
  std::string heading = is_of_one_matrix(answer)           ? "The matrix"
                        : answer.status == Status::optimal ? "The matrix found"
                                                           : "The best matrix so far";
  std::string caption;
  if (answer.allocation) heading = "The covered matrix";
  if (const Analysis* analysis = answer.analysis.get(); analysis != nullptr && analysis->sensitivity) {
    shown.derivatives = analysis->elasticity ? &*analysis->elasticity : &*analysis->sensitivity;
    heading = analysis->elasticity ? "Elasticities" : "Sensitivities";
    caption =
        analysis->elasticity
            ? cat("The relative change of the ", quantity(answer), " for a relative change of each entry. ")
            : cat("The derivative of the ", quantity(answer), " by each entry that is not 0. ");
    if (!shown.derivatives->is_within(analysis_tolerance))
      caption += "Some enclosures are wide, so the colours are only estimates. ";
  }
  const Index dimension = found.columns();
  const Blocks blocks = blocks_of(shown);
  const ColourScale scale(blocks.values);
  const std::string picture =
      dimension <= most_rows_with_names ? cell_table(shown, scale) : block_picture(dimension, blocks, scale);
  if (picture.find(">?</td>") != std::string::npos) caption += "A cell with ? has no sure digits. ";
  if (blocks.side > 1) {
    caption += cat("Each square is a block of up to ", blocks.side, " × ", blocks.side,
                   " entries, and shows ", blocks.are_sums ? "their sum. " : "the one of the largest size. ");
  }
  caption += scale.is_logarithmic() ? "The scale is logarithmic." : "The scale is linear.";
  return figure("heat-map", heading,
                cat(picture, scale.legend(),
                    dimension > most_rows_with_numbers ? largest_entries(shown.problem, blocks) : ""),
                caption);
}

}  // namespace perron::front::html
