// A report's frame: its head, its style, and the order of its parts.
#include <numeric>
#include <ostream>

#include "html.hpp"
#include "perron/model/ieee.hpp"

namespace perron::front::html {
namespace {

constexpr std::size_t most_notes = 20;
constexpr std::size_t longest_note = 1000;
/// The solver never builds a graph's matrix, and that of a larger one may not fit in memory.
constexpr Count most_edges_drawn = 50'000'000;

constexpr std::string_view head = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
:root { color-scheme: light; print-color-adjust: exact; -webkit-print-color-adjust: exact }
* { box-sizing: border-box }
body { margin: 0 auto; max-width: 1120px; padding: 24px; background: #f4f5f7; color: #1b2430;
  font: 14px/1.45 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; font-variant-numeric: tabular-nums }
h1 { margin: 10px 0 14px; font-size: 23px; line-height: 1.35; font-weight: 400; overflow-wrap: anywhere }
h2 { margin: 0 0 2px; font-size: 15px }
h3 { margin: 14px 0 4px; font-size: 13px }
sub { line-height: 0 }
bdi { display: inline-block; max-width: 13em; overflow: hidden; text-overflow: ellipsis; white-space: nowrap;
  vertical-align: bottom }
header p, footer, figcaption p, dt, .legend, .list th { margin: 0; color: #566070; font-size: 12px }
figcaption { margin-bottom: 10px; contain: inline-size }
#status { margin-right: 8px; padding: 3px 10px; border-radius: 10px; background: #d6efdc; color: #145226 }
#status.stopped { background: #ffe1b3; color: #6e3b00 }
dl { display: flex; flex-wrap: wrap; gap: 8px 32px; margin: 0 0 18px }
dd { margin: 0; overflow-wrap: anywhere }
figure, section { margin: 0 0 14px; padding: 16px 18px; min-width: 0; border: 1px solid #dfe3e8;
  border-radius: 8px; background: #fff; break-inside: avoid }
.beside { display: flex; flex-wrap: wrap; column-gap: 14px }
.beside > * { flex: 1 1 380px; min-width: 0 }
.beside > #heat-map { flex: 1 1 auto }
.scroll { overflow-x: auto }
table { border-collapse: collapse }
th { font-weight: 400 }
.list { width: 100%; font-size: 13px }
.list th, .list td { padding: 3px 14px 3px 0; border-bottom: 1px solid #e9ecef; text-align: left }
.list td:nth-child(-n + 2) { white-space: nowrap }
.beside + .scroll { margin-top: 10px }
.list span { margin-right: 1em; white-space: nowrap }
.list i { color: #566070; font-style: normal }
.heat { margin: 0 auto; font-size: 12px; line-height: 15px }
.heat td { padding: 0; width: var(--wide); min-width: var(--wide); height: var(--high); border: 1px solid #fff;
  background: #f6f7f9; text-align: center; font-size: 11px; white-space: nowrap }
.heat .dark { color: #fff }
.heat th { padding: 0 0 4px; vertical-align: bottom }
.heat th:first-child { padding: 0 8px 0 0; text-align: right; vertical-align: middle }
.heat .turned bdi { max-width: none; max-height: 11em; writing-mode: vertical-rl; transform: rotate(180deg) }
.plot { display: block; width: 100%; max-width: 520px; margin: 0 auto; font-size: 11px; fill: #566070 }
.legend { display: flex; justify-content: center; gap: 14px; margin-top: 12px }
.legend svg { display: block; width: 100%; height: 10px }
.legend > div { flex: 0 1 260px }
.legend > .zero { flex: 0 0 18px; text-align: center }
.legend p { display: flex; justify-content: space-between; margin: 0 }
.bars { width: 100%; font-size: 13px }
.bars th, .bars td { padding: 2px 0; text-align: right; white-space: nowrap }
.bars td:nth-child(2) { width: 100%; min-width: 60px; padding: 2px 10px }
.bars td:last-child { text-align: left }
.bars svg { display: block; width: 100%; height: 16px; overflow: visible }
.bars rect { fill: #6ea4d4 }
.bars line { stroke: #1b2430; stroke-width: 1.2 }
#coverage .scroll { display: flex; flex-wrap: wrap; align-items: start; gap: 8px 28px }
#coverage table { flex: 1 1 300px; width: 300px }
#coverage thead { color: #566070; font-size: 12px }
#coverage td:last-child { min-width: 6.2em; padding-left: 12px; text-align: right }
#coverage svg { background: #eef1f4 }
ul { margin: 0; font-size: 13px; padding-left: 18px; overflow: hidden; overflow-wrap: anywhere }
@media (max-width: 600px) { body { padding: 12px } bdi { max-width: 7em } }
</style>
)";

bool can_draw_matrix(const Answer& answer) {
  const DegreeSequence* graphs = answer.problem().degrees();
  return answer.has_matrix() &&
         (graphs == nullptr ||
          std::accumulate(graphs->degrees.begin(), graphs->degrees.end(), Count{0}) <= most_edges_drawn);
}

std::string notes(const Answer& answer) {
  std::string items;
  if (answer.sensitive && !answer.analysis)
    items += "<li>The eigenvector is not confirmed, and rounding may have changed it. The bounds hold.</li>";
  if (answer.has_matrix() && !can_draw_matrix(answer))
    items += "<li>The graph has too many edges to draw.</li>";
  // The notes on the answer come after those on the files, which may be many.
  const std::span shown = std::span(answer.notes).last(std::min(answer.notes.size(), most_notes));
  if (const Count rest = std::ssize(answer.notes) - std::ssize(shown); rest > 0)
    items += cat("<li>(", counted(rest, "earlier note"), " left out)</li>");
  for (const std::string& note : shown) items += cat("\n<li>", escaped(note, longest_note), "</li>");
  return items.empty() ? "" : cat("<section id='notes'><h2>Notes</h2><ul>", items, "</ul></section>\n");
}

std::string beside(const std::string& figures) { return cat("<div class='beside'>\n", figures, "</div>\n"); }

std::string pictures(const Answer& answer) {
  std::string map;
  std::string chosen;
  if (can_draw_matrix(answer)) {
    const Matrix found = io::in_column_order(answer.matrix());
    map = heat_map(answer, found);
    if (!answer.allocation) chosen = choices(answer, found);
  }
  if (!answer.allocation) return beside(map + beside(vectors(answer) + chosen));
  return answer.allocation->coverage.size() > most_groups_in_a_column
             ? coverage(answer) + beside(frontier(answer) + map)
             : beside(beside(coverage(answer) + frontier(answer)) + map);
}

std::string page(const Answer& answer) {
  std::string title = answer.analysis ? "analysis" : answer.distance ? "distance" : quantity(answer);
  if (answer.allocation) title = "allocation";
  return cat(head, "<title>Perron: ", title, "</title></head>\n<body>\n", summary(answer), "<main>",
             pictures(answer), convergence(answer), notes(answer), "</main>\n<footer>Made by Perron ",
             version(), ". Indices start at 0.</footer>\n</body></html>\n");
}

}  // namespace
}  // namespace perron::front::html

void perron::write_report(std::ostream& out, const Answer& answer) {
  const IeeeMode mode;
  const std::string text = front::html::page(answer);
  out.write(text.data(), std::ssize(text));
}
