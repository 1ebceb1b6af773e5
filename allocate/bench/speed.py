#!/usr/bin/python3
"""Time `perron allocate`, with its certificate, and then `perron check`. Times are those of the processor."""
import argparse
import json
import resource
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Iterable, NamedTuple

import cases

PROGRAM = Path(__file__).resolve().parents[2] / "build/perron"


class Timing(NamedTuple):
    is_met: bool
    gap: float
    boxes: int
    seconds: float
    check_seconds: float


def timed(*arguments: object) -> tuple[dict[str, Any], float]:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([PROGRAM, *map(str, arguments), "--json"], capture_output=True, text=True, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode not in (0, 3):
        raise RuntimeError(done.stderr + done.stdout)
    return json.loads(done.stdout), after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(case: cases.Case, limit: float) -> Timing:
    with tempfile.TemporaryDirectory() as folder:
        matrix = Path(folder) / "matrix.csv"
        matrix.write_text("".join(",".join(map(str, row)) + "\n" for row in case.matrix))
        question = [matrix, "--cost", ",".join(map(str, case.cost)), "--budget", case.budget,
                    "--efficacy", case.efficacy, "--max-coverage", case.max_coverage,
                    "--certificate", Path(folder) / "proof.json", *["--reciprocal"] * case.reciprocal]
        answer, seconds = timed("allocate", *question, "--tolerance", case.tolerance)
        _, check_seconds = timed("check", *question)
    gap = 1 - answer["lower"] / answer["upper"] if answer["upper"] else 0
    is_best = case.best_known is None or answer["rho"] <= case.best_known * (1 + 1e-9)
    return Timing(answer["status"] == "optimal" and is_best and seconds <= limit, gap,
                  answer["iterations"], seconds, check_seconds)


def print_row(title: str, chosen: Iterable[cases.Case], limit: float) -> None:
    runs = [measure(case, limit) for case in chosen]
    print(f"| {title} | {limit} | {sum(run.is_met for run in runs)} of {len(runs)} |",
          f"{max(run.gap for run in runs):.0e} | {max(run.boxes for run in runs):,} |",
          f"{statistics.median(run.seconds for run in runs):.2f} | {max(run.seconds for run in runs):.2f} |",
          f"{max(run.check_seconds for run in runs):.2f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=Path, help="a JSON list of problems, each with matrix, cost, budget, efficacy, "
                        "max_coverage and best_known")
    parser.add_argument("--contacts", type=Path, help="a nearly reciprocal matrix, as CSV with no labels")
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    print("| problems | limit, s | optimal within it | widest gap | most boxes | median, s | longest, s |",
          "longest `check`, s |\n|---|--:|--:|--:|--:|--:|--:|--:|")
    if arguments.cases:
        print_row(arguments.cases.name, cases.listed_cases(arguments.cases), 2)
    if arguments.contacts:
        print_row(f"{arguments.contacts.name}, to 1e-4", cases.surveyed_cases(arguments.contacts), 30)
    print_row("reciprocal, 6 to 16 groups", cases.reciprocal_cases(arguments.seeds), 2)
    print_row("reciprocal, 85 groups, to 1e-4", cases.invented_fine_cases(), 30)
    for kind in cases.KINDS:
        print_row(f"{kind}, 9 groups", cases.general_cases(kind, arguments.seeds), 10)


if __name__ == "__main__":
    main()
