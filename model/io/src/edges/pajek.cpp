// Pajek's .net: "*Vertices n", and then sections of arcs, which are directed, and edges, which are not.
#include <unordered_map>

#include "assembler.hpp"
#include "edges/graph_builder.hpp"
#include "readers.hpp"
#include "text/records.hpp"

namespace perron::io {
namespace {

std::string keyword_of(std::string_view& line) { return lower_case(take_word(line)); }

class PajekReader {
 public:
  PajekReader(const Source& source, const ReadOptions& options)
      : source_(source), graph_(source, options, "Pajek"), weighted_(graph_.is_weight("weight")) {}

  Contents read() && {
    for (Lines lines(source_.bytes()); !lines.done();) {
      const std::string_view line = trimmed(lines.next());
      if (line.empty() || line[0] == '%' || line[0] == '#') continue;
      line[0] == '*' ? begin_section(line) : read_line(line);
    }
    end_section(source_.end());
    if (!declared_) source_.refuse("the line *Vertices is missing");
    return std::move(graph_).finish(Repeats::add);
  }

 private:
  enum class Section { none, vertices, pairs, lists, matrix };

  void end_section(const char* at) {
    if (section_ == Section::vertices) {
      for (Count vertex = 1; vertex <= size_; ++vertex) {
        const auto label = labels_.find(vertex);
        graph_.add_node(at, std::to_string(vertex), label == labels_.end() ? "" : std::move(label->second));
      }
      declared_ = true;
    }
    if (section_ == Section::matrix && cells_ != size_ * size_)
      source_.refuse_at(
          at, "the matrix has " + counted(cells_, "entry", "entries") + ", not " + shape_text(size_, size_));
  }

  void begin_section(std::string_view line) {
    const char* at = line.data();
    end_section(at);
    const std::string keyword = keyword_of(line);
    section_ = Section::none;
    if (keyword == "*network" && !declared_) return;
    if (keyword == "*vertices" && !declared_) {
      size_ = whole_number(take_word(line)).value_or(-1);
      if (size_ < 0) source_.refuse_at(at, "*Vertices needs their number");
      check_sparse_shape(source_, size_, size_, std::ssize(source_.bytes()));
      section_ = Section::vertices;
      return;
    }
    if (is_among(keyword, {"*arcs", "*edges"})) section_ = Section::pairs;
    if (is_among(keyword, {"*arcslist", "*edgeslist"})) section_ = Section::lists;
    if (keyword == "*matrix") section_ = Section::matrix;
    if (section_ == Section::none || !declared_)
      source_.refuse_at(
          at, in_quotes(keyword) + " is no part of one Pajek network; save the network alone, as .net");
    directed_ = !keyword.starts_with("*edges");
    cells_ = 0;
    const std::string_view relation = take_word(line);
    if (!relation.starts_with(':')) return;
    if (!relation_.empty() && relation != relation_)
      source_.refuse_at(at, "the network has several relations; save the one that is wanted alone");
    relation_ = relation;
  }

  void read_line(std::string_view line) {
    const char* at = line.data();
    if (section_ == Section::none) source_.refuse_at(at, in_quotes(line) + " stands in no section");
    CellSplitter words(line, any_blanks);
    if (section_ == Section::matrix) return read_matrix_line(words);
    const std::string_view first = words.next().text;
    if (section_ == Section::vertices) {
      const Count vertex = whole_number(first).value_or(0);
      if (vertex < 1 || vertex > size_)
        source_.refuse_at(
            at, "a vertex has a number from 1 to " + std::to_string(size_) + ", not " + in_quotes(first));
      labels_[vertex] = words.next().label();
    } else if (section_ == Section::lists) {
      while (!words.done()) graph_.add_edge(at, first, words.next().text, std::nullopt, directed_);
    } else {
      const std::string_view second = words.next().text;
      // Words for drawing, such as "c Blue", and times, such as "[1-5]", may stand in the weight's place.
      Cell third = words.next().classify();
      const bool has_weight = weighted_ && !third.text.empty() &&
                              (third.is_number() || !(is_letter(third.text[0]) || third.text[0] == '['));
      graph_.add_edge(at, first, second, has_weight ? std::optional(third.text) : std::nullopt, directed_);
    }
  }

  void read_matrix_line(CellSplitter& words) {
    for (; !words.done(); ++cells_) {
      const std::string_view entry = words.next().text;
      if (entry.find_first_not_of("0.") == std::string_view::npos || cells_ >= size_ * size_) continue;
      graph_.add_edge(entry.data(), std::to_string(cells_ / size_ + 1), std::to_string(cells_ % size_ + 1),
                      weighted_ ? std::optional(entry) : std::nullopt, true);
    }
  }

  const Source& source_;
  GraphBuilder graph_;
  bool weighted_;
  Section section_ = Section::none;
  bool declared_ = false;
  bool directed_ = true;
  Count size_ = 0;
  Count cells_ = 0;
  std::unordered_map<Count, std::string> labels_;
  std::string_view relation_;
};

}  // namespace

bool is_pajek(std::string_view text) {
  for (Lines lines(text.substr(0, 1 << 16)); !lines.done();) {
    std::string_view line = trimmed(lines.next());
    if (!line.empty() && line[0] != '%' && line[0] != '#')
      return is_among(keyword_of(line), {"*vertices", "*network", "*edges", "*arcs"});
  }
  return false;
}

Contents read_pajek(const Source& source, const ReadOptions& options) {
  return PajekReader(source, options).read();
}

}  // namespace perron::io
