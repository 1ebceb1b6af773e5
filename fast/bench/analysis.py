"""What `analyze` costs beside `eigen`, on the structured matrices. The two take turns, and each time is the least."""
import argparse
import json
import subprocess
import time
from pathlib import Path
from typing import NamedTuple

import program
import questions
import structured

REPEATS = 3


class Cost(NamedTuple):
    status: str
    solve_seconds: float
    process_seconds: float


def cost(command: str, file: Path) -> Cost:
    """The status and the time to solve stand at the head of the JSON. The whole process prints the text."""
    with subprocess.Popen([program.PROGRAM, command, file, "--json"], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        head = json.loads(process.stdout.read(1000).partition(', "work"')[0] + "}")
        process.kill()
    start = time.perf_counter()
    subprocess.run([program.PROGRAM, command, file], stdout=subprocess.DEVNULL, check=False)
    return Cost(head["status"], head["seconds"]["solve"], time.perf_counter() - start)


def print_row(title: str, file: Path) -> None:
    runs = [[cost(command, file) for command in ("eigen", "analyze")] for _ in range(REPEATS)]
    eigen, analyze = (Cost(own[0].status, min(run.solve_seconds for run in own),
                           min(run.process_seconds for run in own)) for own in zip(*runs))
    print(f"| {title} | {analyze.status} | {eigen.solve_seconds:.3f} | {analyze.solve_seconds:.3f} |",
          f"{analyze.solve_seconds / eigen.solve_seconds:.1f} |",
          f"{analyze.process_seconds / eigen.process_seconds:.1f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser("fast/bench/run analysis", description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("names", nargs="*", metavar="NAME", help="a workload or a matrix file; default: all workloads")
    arguments = parser.parse_args()
    print("| matrix | status | `eigen`, s | `analyze`, s | ratio | ratio of whole runs |\n|---|---|--:|--:|--:|--:|")
    for name in arguments.names or structured.MATRICES:
        if name not in structured.MATRICES:
            print_row(Path(name).stem, Path(name))
            continue
        with questions.about(name, seed=arguments.seed) as asked:
            print_row(name, asked[0].file)


if __name__ == "__main__":
    main()
