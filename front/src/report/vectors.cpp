// Vectors as bars. A long one gets an overview, and bars for its largest entries.
#include <numeric>

#include "html.hpp"

namespace perron::front::html {
namespace {

constexpr Count most_bars = 30;
constexpr std::size_t largest_bars = 8;
constexpr Count most_overview_bars = 200;
constexpr std::size_t most_laws = 4;

struct Bars {
  Count size = 0;
  std::function<Enclosure(Count)> entry;
  std::function<std::string(Index)> label;
  bool has_errors = false;
};

std::string named_bars(const Bars& bars, const std::vector<Index>& positions) {
  Wide top = 0;
  for (const Index at : positions)
    top = std::max<Wide>(top, std::min(bars.entry(at).in_doubles().upper, 1.0));
  const auto percent = [top](double value) {
    return number(top > 0 ? std::clamp<Wide>(100 * value / top, 0, 100) + 1e-3L : 0, 4) + "%";
  };
  std::string markup = "<table class='bars'>";
  for (const Index at : positions) {
    const Enclosure entry = bars.entry(at);
    const Enclosure plain = entry.in_doubles();
    markup += cat("\n<tr><th>", bars.label(at), "</th><td><svg><rect height='16' width='",
                  plain.value > 0 ? percent(plain.value) : "0", "'/>");
    if (bars.has_errors) {
      const std::string from = percent(plain.lower);
      const std::string to = percent(plain.upper);
      markup += cat("<line x1='", from, "' x2='", to, "' y1='8' y2='8'/>");
      for (const std::string& end : {from, to})
        markup += cat("<line x1='", end, "' x2='", end, "' y1='3' y2='13'/>");
    }
    markup += cat("</svg></td><td>", entry.sure_text(bars.has_errors ? 6 : 4), "</td></tr>");
  }
  return markup + "</table>";
}

/// Each bar stands for `group` entries, and is dark up to their least and light up to their largest.
std::string overview(const Bars& bars, Count group, Wide top) {
  std::string largest = "M0 0";
  std::string least = largest;
  for (Count first = 0; first < bars.size; first += group) {
    const Count end = std::min(first + group, bars.size);
    Wide low = top;
    Wide high = 0;
    for (Count at = first; at < end; ++at) {
      const Wide value = estimate(bars.entry(at));
      low = std::min(low, value);
      high = std::max(high, value);
    }
    const auto edge = [&](Wide value) {
      return cat("V", top > 0 ? -static_cast<int>(1000 * value / top) : 0, "H", 1000.0 * end / bars.size);
    };
    largest += edge(high);
    least += edge(low);
  }
  return cat(
      "<svg class='plot' viewBox='0 0 472 104' role='img' aria-label='all entries'>",
      "<svg x='60' y='6' width='408' height='80' viewBox='0 -1000 1000 1000' preserveAspectRatio='none'>",
      "<path fill='#a9c9e7' d='", largest, "V0z'/><path fill='#3f7fbd' d='", least, "V0z'/></svg>",
      "<path fill='none' stroke='#aab2bd' d='M56 6h4V86H468'/><g text-anchor='end'><text x='54' y='11'>",
      number(top, 2), "</text><text x='54' y='89'>0</text><text x='468' y='101'>", bars.size - 1,
      "</text></g><text x='60' y='101'>0</text></svg>");
}

std::string bar_figure(std::string_view id, std::string_view heading, const Bars& bars, std::string caption) {
  std::vector<Index> positions;
  if (bars.size == 0) return "";
  if (bars.size <= most_bars) {
    positions.resize(bars.size);
    std::iota(positions.begin(), positions.end(), 0);
    return figure(id, heading, named_bars(bars, positions), caption);
  }
  Largest<Index> largest(largest_bars);
  for (Index at = 0; at < bars.size; ++at) largest.offer(estimate(bars.entry(at)), at);
  for (const auto& [size, at] : largest.kept()) positions.push_back(at);
  const Count group = (bars.size - 1) / most_overview_bars + 1;
  caption += cat(" The overview has all ", counted(bars.size, "entry"), " in order");
  caption += group == 1
                 ? "."
                 : cat(", ", group, " to a bar: dark up to their least, and light up to their largest.");
  return figure(id, heading,
                cat(overview(bars, group, largest.kept().front().first), "<h3>The largest entries</h3>",
                    named_bars(bars, positions)),
                caption);
}

std::string computed(std::string_view id, std::string_view heading, const std::vector<double>& vector,
                     const Answer& answer) {
  const Names& names = row_names(answer.problem());
  return bar_figure(id, heading,
                    {std::ssize(vector),
                     [&](Count at) {
                       return Enclosure{vector[at], vector[at], vector[at]};
                     },
                     [&](Index at) { return label(names, at); }},
                    answer.status == Status::optimal
                        ? "The largest entry is 1. The entries are as computed, with no error bars."
                        : "The largest entry is 1. The run stopped, so the entries may be far off.");
}

std::string enclosed(std::string_view id, std::string_view heading, const Enclosures& vector,
                     const std::function<std::string(Index)>& name_at) {
  return bar_figure(id, heading, {vector.size(), [&](Count at) { return vector[at]; }, name_at, true},
                    vector.is_within(analysis_tolerance)
                        ? "The sum is 1. Each error bar is within a millionth of its entry."
                        : "The sum is 1. Some error bars are wide, so the bars are only estimates.");
}

}  // namespace

std::string vectors(const Answer& answer) {
  if (!answer.analysis) {
    return computed("right", "Right eigenvector", answer.eigenvector, answer) +
           computed("left", "Left eigenvector", answer.left_eigenvector, answer);
  }
  const auto name_at = [&](Index at) { return label(row_names(answer.problem()), at); };
  const std::vector<StationaryLaw>& laws = answer.analysis->stationary;
  std::string markup;
  for (std::size_t at = 0; at < std::min(laws.size(), most_laws); ++at) {
    markup +=
        enclosed(cat("law-", at),
                 laws.size() == 1 ? "Stationary law" : cat("Stationary law ", at + 1, " of ", laws.size()),
                 laws[at], [&](Index position) { return name_at(laws[at].states[position]); });
  }
  return markup + enclosed("right", "Right eigenvector", answer.analysis->right, name_at) +
         enclosed("left", "Left eigenvector", answer.analysis->left, name_at);
}

}  // namespace perron::front::html
