"""Plots how the bounds close under each of the three methods."""
import sys
import tempfile
from pathlib import Path

import plots
import program


def main(plot: str) -> None:
    curves: dict[str, plots.Curve] = {}
    with tempfile.TemporaryDirectory() as folder:
        family = Path(folder) / "family.json"
        program.run("generate", "sparse", "-d", 100, "-N", 50, "--output", family)
        for method in ("greedy", "simplex-pivot", "simplex"):
            trace = program.run("solve", "--max", family, "--start", "first", "--method", method, "--trace")["trace"]
            curves[method] = [(step["iteration"], 1 - step["lower"] / step["upper"]) for step in trace]
    plots.convergence(curves, "The largest radius of a sparse family, d = 100, N = 50", plot)


if __name__ == "__main__":
    main(sys.argv[1])
