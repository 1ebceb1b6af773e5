#include "edges/column_words.hpp"

#include <array>

#include "words.hpp"

namespace perron::io {
namespace {

enum class Strength { weak, plain, directed };

/// Two words that may stand alone, or before or after a stem that both names share.
struct WordPair {
  std::string_view from;
  std::string_view to;
  Strength strength = Strength::plain;
};

constexpr std::array<WordPair, 41> word_pairs = {{
    {"from", "to"},
    {"source", "target"},
    {"source", "destination"},
    {"source", "dest"},
    {"src", "dst"},
    {"src", "dest"},
    {"src", "trg"},
    {"src", "tgt"},
    {"src", "target"},
    {"origin", "destination"},
    {"origin", "dest"},
    {"orig", "dest"},
    {"sender", "receiver"},
    {"sender", "recipient"},
    {"ego", "alter"},
    {"row", "col"},
    {"row", "column"},
    {"rows", "cols"},
    {"rows", "columns"},
    {"node1", "node2"},
    {"nodea", "nodeb"},
    {"vertex1", "vertex2"},
    {"tail", "head", Strength::weak},
    {"start", "end", Strength::weak},
    {"before", "after", Strength::weak},
    {"level0", "level1", Strength::weak},
    {"stage", "fate", Strength::directed},
    {"state", "next", Strength::directed},
    {"current", "next", Strength::directed},
    {"", "next", Strength::directed},
    {"s", "sprime", Strength::directed},
    {"t", "t1", Strength::weak},
    {"t0", "t1", Strength::weak},
    {"1", "2", Strength::weak},
    {"0", "1", Strength::weak},
    {"a", "b", Strength::weak},
    {"i", "j", Strength::weak},
    {"u", "v", Strength::weak},
    {"x", "y", Strength::weak},
    {"s", "t", Strength::weak},
    {"index", "variable", Strength::weak},
}};

bool fits(const WordPair& pair, std::string_view from, std::string_view to) {
  if (from.size() < pair.from.size() || to.size() < pair.to.size() || from.empty()) return false;
  const std::size_t stem = from.size() - pair.from.size();
  if (stem != to.size() - pair.to.size()) return false;
  return (from.starts_with(pair.from) && to.starts_with(pair.to) &&
          from.substr(pair.from.size()) == to.substr(pair.to.size())) ||
         (from.ends_with(pair.from) && to.ends_with(pair.to) && from.substr(0, stem) == to.substr(0, stem));
}

}  // namespace

std::optional<EndColumns> end_columns(const Names& header) {
  constexpr std::size_t most_columns = 64;
  Names words;
  for (std::size_t at = 0; at < std::min(header.size(), most_columns); ++at)
    words.push_back(plain_word(header[at]));
  std::optional<EndColumns> best;
  int best_rank = 0;
  bool is_tied = false;
  for (const WordPair& pair : word_pairs) {
    for (std::size_t from = 0; from < words.size(); ++from) {
      if (!words[from].starts_with(pair.from) && !words[from].ends_with(pair.from)) continue;
      for (std::size_t to = 0; to < words.size(); ++to) {
        if (from == to || whole_number(words[from]) || !fits(pair, words[from], words[to])) continue;
        // Beside "from" and "to" there may be "from_name" and "to_name", or "from_lat" and "to_lat".
        const int rank = pair.strength == Strength::weak ? 1 : words[from] == pair.from ? 3 : 2;
        if (rank == best_rank && (best->from != from || best->to != to)) is_tied = true;
        if (rank <= best_rank) continue;
        best = {from, to, pair.strength != Strength::weak, pair.strength == Strength::directed};
        best_rank = rank;
        is_tied = false;
      }
    }
  }
  return is_tied ? std::nullopt : best;
}

bool names_values(std::string_view name) {
  return is_among(plain_word(name),
                  {"value", "values", "val", "weight", "weights", "edgeweight", "rate", "probability", "prob",
                   "count", "counts", "freq", "frequency", "flow", "entry"});
}

bool names_line_numbers(std::string_view name) {
  return is_among(plain_word(name),
                  {"", "id", "index", "key", "label", "edge", "edgeid", "unnamed0", "rowid", "no"});
}

bool names_groups(std::string_view name) {
  return is_among(plain_word(name), {"year",       "yr",    "years",     "month",    "week",      "day",
                                     "date",       "time",  "timestamp", "timeset",  "period",    "season",
                                     "site",       "plot",  "place",     "location", "region",    "country",
                                     "population", "pop",   "treatment", "scenario", "replicate", "rep",
                                     "matrix",     "layer", "action",    "option",   "choice",    "set"});
}

bool names_states(std::string_view name) {
  return is_among(plain_word(name), {"stage", "state", "age", "class", "ageclass", "agegroup", "group",
                                     "from", "to", "row", "fate", "node", "sector"});
}

}  // namespace perron::io
