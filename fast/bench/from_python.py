"""Times calls from Python beside the fast solver called from C++, on the same arrays in one process."""
import ctypes
import statistics
import time
from pathlib import Path
from typing import Any, Callable, Iterator, Literal, NamedTuple

import bridge
import structured
import workloads

import perron

Call = Callable[[], Any]


class Race(NamedTuple):
    name: str
    python: Call
    native: bridge.Bound


def family_race(name: str, stack: Any, sense: Literal["max", "min"] = "max") -> Race:
    size = stack.shape[0] // stack.shape[1]
    return Race(name, lambda: perron.solve(stack, sense, set_size=size).rho, bridge.finite(stack, sense == "max"))


def matrix_race(name: str, matrix: Any) -> Race:
    return Race(name, lambda: perron.eigen(matrix).rho, bridge.eigen(matrix))


def small_races() -> Iterator[Race]:
    stack = workloads.positive(25, 50)
    family = perron.Family.stacked(stack, 50)
    yield Race("`solve`, a `Family`, N = 50", lambda: perron.solve(family, "max").rho, bridge.finite(stack, True))
    yield family_race("`solve`, an array, N = 50", stack)
    yield family_race("`solve`, CSR, N = 50", workloads.paper_sparse(25, 50))
    yield matrix_race("`eigen`, an array", workloads.positive(25, 1))


def large_races() -> Iterator[Race]:
    yield family_race("positive, d = 2000, N = 50", workloads.positive(2000, 50))
    yield family_race("sparse, d = 2000, N = 250", workloads.paper_sparse(2000, 250))
    yield family_race("thin, d = 100,000", workloads.thin(100_000, 10, 5))
    yield family_race("`uncertain_road`", structured.make("uncertain_road"), "min")
    for name in ("social", "grid3"):
        yield matrix_race(f"`{name}`", structured.make(name))


def pairs(race: Race, seconds: float, calls: int) -> tuple[float, float]:
    """The medians of the solver's own time and of what Python adds, over turns of so many calls in a row."""
    if race.native() != race.python():
        raise RuntimeError(f"{race.name}: the answers differ")

    def native() -> float:
        # The bridge's own clock leaves out the cost of reaching it through ctypes.
        total = 0.0
        for _ in range(calls):
            race.native()
            total += race.native.seconds
        return total / calls

    def python() -> float:
        start = time.perf_counter()
        for _ in range(calls):
            race.python()
        return (time.perf_counter() - start) / calls

    own: list[float] = []
    added: list[float] = []
    end = time.perf_counter() + seconds
    while time.perf_counter() < end or len(own) < 30:
        # The sides take turns to go first, so that both meet the same noise.
        times = {side: side() for side in (native, python)[::1 if len(own) % 2 else -1]}
        own.append(times[native])
        added.append(times[python] - times[native])
    return statistics.median(own), statistics.median(added)


def megabytes(field: str) -> float:
    status = dict(line.split(":") for line in Path("/proc/self/status").read_text().splitlines())
    return int(status[field].split()[0]) / 1024


def peak(call: Call) -> float:
    """Above the memory that was in use before it."""
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")
    before = megabytes("VmRSS")
    call()
    return megabytes("VmHWM") - before


def growth(call: Call, times: int) -> float:
    before = megabytes("VmRSS")
    for _ in range(times):
        call()
    return megabytes("VmRSS") - before


def main() -> None:
    print("| d = 25 | C++, µs | Python adds, µs: in a loop | singly | growth in 100,000 calls, MB |")
    print("|---|--:|--:|--:|--:|")
    for race in small_races():
        own, added = pairs(race, 2, 20)
        print(f"| {race.name} | {1e6 * own:.0f} | {1e6 * added:.1f} | {1e6 * pairs(race, 2, 1)[1]:.1f} "
              f"| {growth(race.python, 100_000):.1f} |", flush=True)
    print("\n| workload | C++, ms | Python adds | peak beyond the input, MB: C++ | Python |\n|---|--:|--:|--:|--:|")
    for race in large_races():
        own, added = pairs(race, 8, 1)
        print(f"| {race.name} | {1e3 * own:.0f} | {added / own:+.1%} | {peak(race.native):.1f} "
              f"| {peak(race.python):.1f} |", flush=True)


if __name__ == "__main__":
    main()
