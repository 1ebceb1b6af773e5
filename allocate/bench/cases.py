"""Invented allocation problems, and the two kinds of file that the benchmark can read."""
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

import numpy as np

KINDS = ("uniform", "heavy-tailed", "sparse", "flows", "survey")


@dataclass
class Case:
    name: str
    matrix: Any  # Rows of numbers, or of fractions as text.
    cost: Any
    budget: float
    efficacy: float = 1
    max_coverage: float = 1
    reciprocal: bool = False
    tolerance: float = 1e-6
    best_known: float | None = None


def contacts(size: int, random: np.random.Generator) -> tuple[Any, Any]:
    """Populations, and symmetric totals of contacts: with one's own age, with parents, and a few with anyone."""
    age = (np.arange(size) + 0.5) * 85 / size
    population = np.round(1000 * random.uniform(0.8, 1.2, size) * np.minimum(1, 1.2 - (age / 85) ** 4))
    apart = abs(age[:, None] - age)
    activity = random.uniform(0.6, 1.4, size) * (1 + 1.5 * np.exp(-((age - 13) / 8) ** 2))
    rate = 4 * np.exp(-apart / 3) * np.outer(activity, activity) + 2 * np.exp(-((apart - 29) / 6) ** 2) + 0.3
    noise = random.uniform(0.85, 1.15, (size, size))
    return population, np.ceil(rate * (noise + noise.T) * np.outer(population, population) / 1e4).astype(int)


def reciprocal_cases(seeds: int) -> Iterator[Case]:
    for seed in range(seeds):
        for size in (6, 9, 16):
            for share, efficacy, most in ((0.15, 1, 1), (0.3, 0.7, 1), (0.45, 0.9, 0.9), (0.6, 1, 1)):
                population, totals = contacts(size, np.random.default_rng([seed, size, round(100 * share)]))
                matrix = [[f"{total}/{people:.0f}" for total in row] for row, people in zip(totals, population)]
                yield Case(f"contacts-{size}-{share}-{seed}", matrix, population, round(share * population.sum()),
                           efficacy, most)


def fine_cases(name: str, matrix: Any, population: Any) -> Iterator[Case]:
    for share in (0.2, 0.5, 0.7):
        yield Case(f"{name}-{share}", matrix, population, round(share * population.sum()), 0.9, 1, True, 1e-4)


def invented_fine_cases() -> Iterator[Case]:
    random = np.random.default_rng(85)
    population, totals = contacts(85, random)
    return fine_cases("contacts-85", totals / population[:, None] * random.uniform(0.98, 1.02, (85, 85)), population)


def general_matrix(kind: str, size: int, random: np.random.Generator) -> Any:
    shape = (size, size)
    if kind == "uniform":
        return random.uniform(0, 1, shape)
    if kind == "heavy-tailed":
        return random.lognormal(0, 1.5, shape)
    if kind == "sparse":
        return random.uniform(0.1, 1, shape) * ((random.random(shape) < 0.3) | (np.roll(np.eye(size), 1, 1) > 0))
    if kind == "flows":
        return random.exponential(1, shape) * (1 - np.eye(size))
    population, totals = contacts(size, random)
    return totals / population[:, None] * random.lognormal(0, 0.3, shape)


def general_cases(kind: str, seeds: int, size: int = 9) -> Iterator[Case]:
    for seed in range(seeds):
        for share, efficacy in ((0.2, 1), (0.3, 0.9), (0.5, 1), (0.6, 0.8)):
            random = np.random.default_rng([seed, KINDS.index(kind), round(100 * share)])
            cost = random.integers(400, 1200, size)
            yield Case(f"{kind}-{size}-{share}-{seed}", general_matrix(kind, size, random).round(4), cost,
                       round(share * cost.sum()), efficacy)


def listed_cases(path: Path) -> Iterator[Case]:
    for number, case in enumerate(json.loads(path.read_text())):
        yield Case(f"{path.stem}-{number}", case["matrix"], case["cost"], case["budget"], case["efficacy"],
                   case["max_coverage"], best_known=case["best_known"])


def surveyed_cases(path: Path) -> Iterator[Case]:
    """The populations n are those for which the logarithms of nᵢaᵢⱼ and nⱼaⱼᵢ differ least, in squares."""
    matrix = np.loadtxt(path, delimiter=",")
    both = (matrix > 0) & (matrix.T > 0)
    logarithms = np.log(np.where(both, matrix, 1))
    laplacian: Any = np.diag(both.sum(1)) - both
    population = np.exp(np.linalg.lstsq(laplacian, (logarithms.T - logarithms).sum(1), rcond=None)[0])
    return fine_cases(path.stem, matrix, np.round(1e6 * population / population.mean()))
