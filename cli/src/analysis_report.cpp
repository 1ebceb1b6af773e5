#include "analysis_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <ranges>

namespace perron::cli {
namespace {

constexpr Count most_states_shown = 30;
constexpr Count most_entries_shown = 20;

/// All positions in their order if they are few, and otherwise those of the largest sizes, largest first.
std::vector<Count> positions_shown(const std::vector<double>& values, Count most,
                                   bool always_by_size = false) {
  const auto all = std::views::iota(Count{0}, std::ssize(values));
  std::vector<Count> shown(std::min(most, std::ssize(values)));
  // Rounded, so that values which look equal are listed by their place.
  const auto rank = [&](Count at) {
    return std::pair(
        std::ssize(values) > most || always_by_size ? -static_cast<float>(std::abs(values[at])) : 0, at);
  };
  std::ranges::partial_sort_copy(all, shown, {}, rank, rank);
  return shown;
}

std::string with_rest(const Table& table, Count all) {
  const Count rest = all - (std::ssize(table) - 1);
  return aligned(table) + (rest > 0 ? fmt::format("and {} more, none larger; --json gives all\n", rest) : "");
}

std::string vectors_table(const Analysis& analysis, const io::Labels& labels) {
  Table table{{"row", "right vector", "left vector"}};
  std::vector<double> larger = analysis.right.value;
  std::ranges::transform(larger, analysis.left.value, larger.begin(), std::ranges::max);
  for (const Count at : positions_shown(larger, most_states_shown)) {
    table.push_back({label_or_index(labels.rows, static_cast<Index>(at)), analysis.right[at].sure_text(),
                     analysis.left[at].sure_text()});
  }
  return with_rest(table, analysis.right.size());
}

std::string laws_table(const std::vector<StationaryLaw>& laws, const io::Labels& labels) {
  std::vector<double> chances;
  std::vector<std::pair<std::size_t, Count>> places;
  for (std::size_t law = 0; law < laws.size(); ++law) {
    chances.insert(chances.end(), laws[law].value.begin(), laws[law].value.end());
    for (Count at = 0; at < laws[law].size(); ++at) places.emplace_back(law, at);
  }
  Table table{{"closed class", "state", "stationary law"}};
  for (const Count shown : positions_shown(chances, most_states_shown)) {
    const auto [law, at] = places[shown];
    table.push_back(
        {std::to_string(law), label_or_index(labels.rows, laws[law].states[at]), laws[law][at].sure_text()});
  }
  if (laws.size() == 1) {
    for (std::vector<std::string>& row : table) row.erase(row.begin());
  }
  return with_rest(table, std::ssize(chances));
}

std::string derivatives_table(const Analysis& analysis, const io::Labels& labels) {
  const EntryEnclosures& sensitivity = *analysis.sensitivity;
  Table table{{"row", "column", "sensitivity"}};
  if (analysis.elasticity) table[0].emplace_back("elasticity");
  for (const Count at : positions_shown((analysis.elasticity ? *analysis.elasticity : sensitivity).value,
                                        most_entries_shown, true)) {
    table.push_back({label_or_index(labels.rows, sensitivity.row[at]),
                     label_or_index(labels.columns, sensitivity.column[at]), sensitivity[at].sure_text()});
    if (analysis.elasticity) table.back().push_back((*analysis.elasticity)[at].sure_text());
  }
  return with_rest(table, sensitivity.size());
}

constexpr std::array enclosure_fields{std::pair("value", &Enclosure::value_text),
                                      std::pair("lower", &Enclosure::lower_text),
                                      std::pair("upper", &Enclosure::upper_text)};

void write_members(JsonWriter& json, const Enclosure& number) {
  for (const auto& [key, text] : enclosure_fields) json.key(key).literal() += (number.*text)();
  if (number.lower == HUGE_VAL) json.key("infinite").boolean(true);
}

void write_members(JsonWriter& json, const Enclosures& numbers) {
  for (const auto& field : enclosure_fields) {
    json.key(field.first).list(std::views::iota(Count{0}, numbers.size()), [&](Count at) {
      json.literal() += (numbers[at].*field.second)();
    });
  }
}

void write_indices(JsonWriter& json, std::string_view key, const std::vector<Index>& indices) {
  json.key(key).list(indices, [&](Index index) { json.integer(index); });
}

void write_members(JsonWriter& json, const EntryEnclosures& entries) {
  write_indices(json, "row", entries.row);
  write_indices(json, "column", entries.column);
  write_members(json, static_cast<const Enclosures&>(entries));
}

void write_members(JsonWriter& json, const StationaryLaw& law) {
  write_indices(json, "states", law.states);
  write_members(json, static_cast<const Enclosures&>(law));
}

void write_members(JsonWriter& json, const Structure& structure) {
  json.key("irreducible").boolean(structure.irreducible);
  json.key("classes").integer(structure.classes);
  json.key("period").integer(structure.period);
  structure.simple ? json.key("simple").boolean(*structure.simple) : json.key("simple").null();
}

}  // namespace

Table analysis_facts(const Answer& answer) {
  const Analysis& analysis = *answer.analysis;
  const Structure& structure = analysis.structure;
  Table facts;
  if (analysis.r0) facts.push_back({"R0", analysis.r0->sure_text(10)});
  if (analysis.generation_time) facts.push_back({"generation time", analysis.generation_time->sure_text()});
  std::string text =
      structure.irreducible ? "irreducible" : fmt::format("reducible, {} classes", structure.classes);
  if (!answer.question.continuous)
    text += structure.period == 0   ? ", no cycle"
            : structure.period == 1 ? ", aperiodic"
                                    : fmt::format(", period {}", structure.period);
  facts.push_back({"structure", text});
  return facts;
}

std::string analysis_tables(const Answer& answer) {
  const Analysis& analysis = *answer.analysis;
  const io::Labels& labels = answer.problem().labels();
  // For an irreducible chain one vector is the law, and the other is constant.
  const bool is_one_law =
      !analysis.stationary.empty() && analysis.structure.irreducible && answer.lower == answer.upper;
  std::string text = is_one_law ? "" : vectors_table(analysis, labels);
  if (!analysis.stationary.empty())
    text += (is_one_law ? "" : "\n") + laws_table(analysis.stationary, labels);
  if (analysis.sensitivity && analysis.sensitivity->size() > 0)
    text += "\n" + derivatives_table(analysis, labels);
  return text;
}

std::vector<std::string_view> parts_covered(const checker::Analysis& analysis) {
  std::vector<std::string_view> parts;
  if (analysis.vectors) parts.emplace_back("vectors");
  if (analysis.stationary && !analysis.stationary->laws.empty()) parts.emplace_back("stationary");
  if (analysis.r0) parts.emplace_back("r0");
  return parts;
}

void write_analysis(JsonWriter& json, const Analysis& analysis) {
  const auto write = [&](std::string_view key, const auto& part) {
    json.key(key).object([&] { write_members(json, part); });
  };
  write("structure", analysis.structure);
  if (analysis.r0) write("r0", *analysis.r0);
  if (analysis.generation_time) write("generation_time", *analysis.generation_time);
  write("right", analysis.right);
  write("left", analysis.left);
  if (!analysis.stationary.empty()) {
    json.key("stationary").list(analysis.stationary, [&](const StationaryLaw& law) {
      json.object([&] { write_members(json, law); });
    });
  }
  if (analysis.sensitivity) write("sensitivity", *analysis.sensitivity);
  if (analysis.elasticity) write("elasticity", *analysis.elasticity);
}

}  // namespace perron::cli
