"""The two plots of docs/performance.md."""
import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

Curve = list[tuple[float, float]]


def log_log(curves: dict[str, Curve], title: str, across: str, up: str, marker: str) -> Axes:
    axes = Figure(figsize=(7.5, 4.2), layout="constrained").subplots()
    for name, points in curves.items():
        axes.loglog(*zip(*points), marker=marker, markersize=4, label=name)
    axes.set(title=title, xlabel=across, ylabel=up)
    axes.grid(alpha=0.3)
    return axes


def save(axes: Axes, path: str) -> None:
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "perron"}):
        axes.figure.savefig(path, metadata={"Date": None, "Creator": None})


def time_against_size(curves: dict[str, Curve], path: str) -> None:
    axes = log_log(curves, "Time to the largest radius", "size of the file, MB", "solve, s", "o")
    axes.axline((1, 1e-3), (10, 1e-2), color="grey", linestyle=":", label="1 GB/s")
    save(axes, path)


def convergence(curves: dict[str, Curve], title: str, path: str) -> None:
    save(log_log(curves, title, "iteration", "(upper − lower) / upper", ""), path)
