"""A result for a person, as text and as a notebook's table."""
from __future__ import annotations

from html import escape
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._result import Result

MOST_ROWS = 20
CAUSES = {"iteration-limit": "the iteration limit was reached", "time-limit": "the time limit was reached",
          "cancelled": "interrupted", "precision": "precision ran out; try exact=True or a larger tolerance"}
Table = list[list[str]]


def title(result: Result) -> str:
    question = result.question
    if result.status != "optimal":
        return "best so far"
    if "norm" in question:
        return f"distance ({question['norm']}-norm)"
    if result._is_eigen:
        return "spectral radius"
    return "largest radius" if question["sense"] == "max" else "smallest radius"


def summary(result: Result) -> Table:
    digits, bounds = result._bounds_text
    exact = result.exact
    value = result.rho if result.distance is None else result.distance
    table = [[title(result), exact.decimal if exact else f"{value:.{digits}g}"]]
    if exact is None or not exact.polynomial:
        table.append(["bounds", bounds])
    elif exact.fraction is None:
        table.append(["root of", exact.formula])
    elif 1 < exact.fraction.denominator < 10**100 and exact.fraction < 10**100:
        table.append(["fraction", str(exact.fraction)])
    if result.distance is not None:
        table.append(["new radius", f"{result.rho:.{digits}g}"])
    status = f"{result.status} after {result.iterations} iteration{'s' * (result.iterations != 1)}"
    table.append(["status", status + (f": {CAUSES[result.reason]}" if result.reason else "")])
    if result.sensitive:
        table.append(["warning", "the eigenvector is not confirmed, and rounding may have changed it; the bounds hold"])
    return table + [["note", note] for note in result.notes]


def columns_of(result: Result) -> dict[str, Any]:
    columns: dict[str, Any] = {}
    if not result._is_eigen and any(row is not None for row in result.choice):
        columns["chosen"] = result.chosen or result.choice
    if len(result.eigenvector) > 0:
        columns["eigenvector"] = result.eigenvector
    if result.left_eigenvector is not None:
        columns["left_eigenvector"] = result.left_eigenvector
    return columns


def cell(value: Any) -> str:
    text = f"{value:.6g}" if isinstance(value, float) else "" if value is None else str(value)
    return "".join(letter if letter.isprintable() else " " for letter in text)


def rows(result: Result) -> Table:
    columns = columns_of(result)
    size = len(result.choice)
    labels = result.labels or range(size)
    table = [["", *columns]] + [[cell(labels[row]), *(cell(column[row]) for column in columns.values())]
                                for row in range(min(size, MOST_ROWS))]
    return table + [[f"and {size - MOST_ROWS} more"] + [""] * len(columns)] * (size > MOST_ROWS) if columns else []


def aligned(table: Table) -> str:
    widths = [max(map(len, column)) for column in zip(*table)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in table)


def text(result: Result) -> str:
    return (aligned([list(map(cell, row)) for row in summary(result)]) + "\n\n" + aligned(rows(result))).rstrip()


def html(result: Result) -> str:
    def line(row: list[str], tag: str = "td") -> str:
        others = "".join(f"<{tag}>{escape(text)}</{tag}>" for text in row[1:])
        return f"<tr><th>{escape(row[0])}</th>{others}</tr>"

    page = f"<table>{''.join(map(line, summary(result)))}</table>"
    table = rows(result)
    if table:
        page += f"<table><thead>{line(table[0], 'th')}</thead><tbody>{''.join(map(line, table[1:]))}</tbody></table>"
    return page
