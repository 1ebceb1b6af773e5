"""A result for a person, as text and as a notebook's table."""
from __future__ import annotations

from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core

if TYPE_CHECKING:
    from ._result import Result

MOST_ROWS = 20
MOST_ENTRIES = 5
CAUSES = {"iteration-limit": "the iteration limit was reached", "time-limit": "the time limit was reached",
          "cancelled": "interrupted", "precision": "precision ran out; try exact=True or a larger tolerance"}
ALLOCATION_CAUSES = {**CAUSES, "precision": "precision ran out", "out-of-reach": "the target is out of reach"}
Table = list[list[str]]


def title(result: Result) -> str:
    question = result.question
    if result._allocation:
        is_best = result.status == "optimal" or result.reason == "out-of-reach"
        return ("least {}" if is_best else "best {} so far").format("cost" if bounds_cost(result) else "radius")
    if result.status != "optimal":
        return "best so far"
    if "norm" in question:
        return f"distance ({question['norm']}-norm)"
    if result._is_eigen:
        return sought(result, "spectral radius")
    return ("largest " if question["sense"] == "max" else "smallest ") + sought(result)


def sought(result: Result, discrete: str = "radius") -> str:
    return "leading eigenvalue" if result.continuous else discrete


def analysis_lines(result: Result) -> Table:
    structure = result.structure
    if structure is None:
        return []
    shape = ["irreducible" if structure.irreducible else f"reducible, {structure.classes} classes"]
    shape += [f"period {structure.period}"] * (structure.period > 1)
    if not structure.simple:
        shape.append("not known to be simple" if structure.simple is None else "not simple")
    numbers = (("R0", result.r0), ("generation time", result.generation_time))
    return [[name, str(number)] for name, number in numbers if number] + [["structure", ", ".join(shape)]]


def amount(cost: float) -> str:
    """Populations read better without an exponent."""
    return f"{cost:.0f}" if 1e5 <= cost < 1e15 else cell(cost)


def bounds_cost(result: Result) -> bool:
    return bool(result._allocation.get("bounds_cost"))


def allocation_lines(result: Result) -> Table:
    equal = result.equal_coverage
    if equal is None:
        return []
    lines = [["new radius", cell(result.rho)] if bounds_cost(result) else ["cost", amount(result["cost"])],
             ["with no coverage", f"radius {cell(result.uncovered_rho)}"]]
    if result.reason == "out-of-reach" or result.upper == np.inf:
        return lines
    own, other = (result["cost"], equal.cost) if bounds_cost(result) else (result.rho, equal.rho)
    lines.append(["equal coverage", f"share {cell(equal.share)}, cost {amount(equal.cost)}, radius {cell(equal.rho)}"])
    return lines + [["gain", f"{1 - own / other if other > own else 0:.1%} over equal coverage"]]


def frontier_rows(result: Result) -> Table:
    points = result.frontier or []
    shown = [points[at] for at in np.linspace(0, len(points) - 1, min(len(points), MOST_ROWS + 1), dtype=int)]
    table = [[amount(point.budget), cell(point.rho), point.status] for point in shown]
    return [["budget", "radius", "status"], *table] if table else []


def summary(result: Result) -> Table:
    digits, bounds = result._bounds_text
    exact = result.exact
    value = result["cost"] if bounds_cost(result) else result.rho if result.distance is None else result.distance
    table = [[title(result), exact.decimal if exact else f"{value:.{digits}g}"]]
    if result.structure and not exact:
        table = [[sought(result, "spectral radius"), _core.sure_text(result.lower, result.upper, digits)]]
    if exact is None or not exact.polynomial:
        table.append(["bounds", bounds])
    elif exact.fraction is None:
        table.append(["root of", exact.formula])
    elif 1 < exact.fraction.denominator < 10**100 and abs(exact.fraction) < 10**100:
        table.append(["fraction", str(exact.fraction)])
    if result.distance is not None:
        table.append([f"new {sought(result)}", f"{result.rho:.{digits}g}"])
    table += analysis_lines(result) + allocation_lines(result)
    status = f"{result.status} after {result.iterations} iteration{'s' * (result.iterations != 1)}"
    causes = ALLOCATION_CAUSES if result._allocation else CAUSES
    table.append(["status", status + (f": {causes[result.reason]}" if result.reason else "")])
    if result.sensitive:
        table.append(["warning", "the eigenvector is not confirmed, and rounding may have changed it; the bounds hold"])
    return table + [["note", note] for note in result.notes]


def columns_of(result: Result) -> dict[str, Any]:
    columns: dict[str, Any] = {}
    if result._allocation:
        return {"coverage": result.coverage, "cost": result.group_cost}
    if result.right and result.left:
        columns.update(right=result.right.value, left=result.left.value)
        # The classes are disjoint, so their laws share one column.
        for law in result.stationary or []:
            columns.setdefault("stationary", np.zeros(len(result.right.value)))[law.states] = law.value
        return columns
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


def sure_columns(result: Result, size: int) -> dict[str, Any]:
    columns = {name: [result[name]._sure(row) for row in range(size)] for name in ("right", "left")}
    for number, law in enumerate(result.stationary or []):
        for at, state in enumerate(law.states[law.states < size]):
            columns.setdefault("stationary", ["0"] * size)[state] = law._sure(at)
            if len(result["stationary"]) > 1:
                columns.setdefault("class", [""] * size)[state] = str(number)
    return columns


def largest_entries(result: Result) -> Table:
    name = "elasticity" if result.elasticity else "sensitivity"
    entries = result[name]
    if entries is None or len(entries.value) == 0:
        return []
    labels = result.labels or range(len(result.choice))
    # Rounded, so that values which look equal are listed by their place.
    mantissas, exponents = np.frexp(abs(entries.value))
    sizes = np.ldexp(mantissas.round(7), exponents)
    count = min(MOST_ENTRIES, len(sizes))
    large = np.flatnonzero(sizes >= np.partition(sizes, -count)[-count])
    return [["row", "column", f"largest {name}"]] + [
        [cell(labels[entries.row[at]]), cell(labels[entries.column[at]]), entries._sure(at)]
        for at in large[np.argsort(-sizes[large], kind="stable")[:count]]]


def rows(result: Result) -> Table:
    size = len(result.choice)
    columns = sure_columns(result, min(size, MOST_ROWS)) if result.structure else columns_of(result)
    if result._allocation:
        columns["cost"] = list(map(amount, columns["cost"][:MOST_ROWS]))
    labels = result.labels or range(size)
    table = [["", *columns]] + [[cell(labels[row]), *(cell(column[row]) for column in columns.values())]
                                for row in range(min(size, MOST_ROWS))]
    return table + [[f"and {size - MOST_ROWS} more"] + [""] * len(columns)] * (size > MOST_ROWS) if columns else []


def aligned(table: Table) -> str:
    widths = [max(map(len, column)) for column in zip(*table)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in table)


def text(result: Result) -> str:
    tables = [list(map(cell, row)) for row in summary(result)], rows(result), largest_entries(result)
    return "\n\n".join(map(aligned, filter(None, (*tables, frontier_rows(result))))).rstrip()


def html(result: Result) -> str:
    def line(row: list[str], tag: str = "td") -> str:
        others = "".join(f"<{tag}>{escape(text)}</{tag}>" for text in row[1:])
        return f"<tr><th>{escape(row[0])}</th>{others}</tr>"

    page = f"<table>{''.join(map(line, summary(result)))}</table>"
    for table in filter(None, (rows(result), largest_entries(result), frontier_rows(result))):
        page += f"<table><thead>{line(table[0], 'th')}</thead><tbody>{''.join(map(line, table[1:]))}</tbody></table>"
    return page
