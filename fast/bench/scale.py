"""Time and memory of the program, from a file, over a tenfold step in the size of the input."""
import sys
import tempfile
from pathlib import Path
from typing import Callable, NamedTuple, Optional

import numpy as np
from scipy import sparse

import plots
import program
import workloads
from workloads import Rows

Arguments = list[object]


class Series(NamedTuple):
    sizes: list[int]
    make: Callable[[int], Rows]


class Measure(NamedTuple):
    megabytes: float
    iterations: int
    read: float
    solve: float
    peak: float


SERIES = {
    "thin, 5 entries": Series([1000, 10_000, 100_000, 1_000_000], lambda d: workloads.thin(d, 10, 5)),
    "thin, 2 entries": Series([1000, 10_000, 100_000, 1_000_000], lambda d: workloads.thin(d, 10, 2)),
    "thin, 1 entry": Series([1000, 10_000, 100_000, 1_000_000], lambda d: workloads.thin(d, 10, 1)),
    "ring": Series([1000, 10_000, 100_000], workloads.ring),
    "Jordan chain": Series([1000, 10_000, 100_000], workloads.jordan_chain),
    "chain of blocks": Series([1000, 10_000, 100_000], workloads.block_chain),
    "grid": Series([30 * 30, 95 * 95, 300 * 300], lambda d: workloads.grid(round(d ** 0.5), 0.5)),
    "degree graph": Series([1000, 10_000, 100_000, 1_000_000], workloads.degrees),
    "positive, N = 250": Series([63, 200, 632, 2000], lambda d: workloads.positive(d, 250)),
}


def save(data: Rows, folder: Path) -> tuple[Path, Arguments]:
    if data.ndim == 1:
        path = folder / "degrees.txt"
        np.savetxt(path, data, fmt="%d")
        return path, ["graph", "--degrees-file", path]
    if sparse.issparse(data):
        path = folder / "family.npz"
        sparse.save_npz(path, data, compressed=False)
    else:
        path = folder / "family.npy"
        np.save(path, data)
    return path, ["solve", path, "--set-size", data.shape[0] // data.shape[1]]


def measure(path: Path, arguments: Arguments) -> Measure:
    """The faster of two runs."""
    report = min((program.run(*arguments) for _ in range(2)), key=lambda report: float(report["seconds"]["solve"]))
    if report["status"] != "optimal":
        raise RuntimeError(f"{arguments} stopped before its bounds met")
    seconds = report["seconds"]
    return Measure(path.stat().st_size / 1e6, report["iterations"], seconds["read"], seconds["solve"],
                   report["peak_bytes"] / 1e6)


def main(wanted: list[str], plot: Optional[str]) -> None:
    print("| family | d | file, MB | sense | iterations | read, s | solve, s | peak / file | time step | memory step |")
    print("|---|--:|--:|---|--:|--:|--:|--:|--:|--:|")
    curves: dict[str, plots.Curve] = {}
    for name, series in SERIES.items():
        if wanted and not name.startswith(tuple(wanted)):
            continue
        measures: dict[str, list[Measure]] = {"max": [], "min": []}
        for size in series.sizes:
            with tempfile.TemporaryDirectory() as folder:
                path, arguments = save(series.make(size), Path(folder))
                for sense, so_far in measures.items():
                    so_far.append(measure(path, [*arguments, "--" + sense]))
        for sense, (*_, smaller, last) in measures.items():
            print(f"| {name} | {series.sizes[-1]:,} | {last.megabytes:.0f} | {sense} | {last.iterations} "
                  f"| {last.read:.3f} | {last.solve:.3f} | {last.peak / last.megabytes:.2f} "
                  f"| {last.solve / smaller.solve:.1f} | {last.peak / smaller.peak:.1f} |", flush=True)
        curves[name] = [(point.megabytes, point.solve) for point in measures["max"]]
    if plot:
        plots.time_against_size(curves, plot)


if __name__ == "__main__":
    plot_file = sys.argv.pop() if sys.argv[-1].endswith(".svg") else None
    main(sys.argv[1:], plot_file)
