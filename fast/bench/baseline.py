"""The peer: the paper's method as it is published, vectorised with NumPy and SciPy. It proves nothing."""
from typing import Callable

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from workloads import Array, Rows

ACCURACY = 1e-10
DELTA = 1e-9


def selected_eigenpair(matrix: Rows) -> tuple[float, Array]:
    """Section 4: the powers of A + I, applied to the vector of ones."""
    vector = np.ones(matrix.shape[0])
    for _ in range(100_000):
        image = matrix.dot(vector)
        image += vector
        largest = image.max()
        image *= 1 / largest
        vector -= image
        settled = np.abs(vector, out=vector).max() < ACCURACY
        vector = image
        if settled:
            break
    return largest - 1, vector


def finite(stack: Rows, maximum: bool) -> float:
    dimension = stack.shape[1]
    firsts = np.arange(0, stack.shape[0], stack.shape[0] // dimension)
    chosen = firsts
    while True:
        radius, vector = selected_eigenpair(stack[chosen])
        scores = stack.dot(vector)
        by_set = scores.reshape(dimension, -1)
        rivals = firsts + (by_set.argmax(axis=1) if maximum else by_set.argmin(axis=1))
        gains = np.abs(scores[rivals] - scores[chosen]) >= DELTA
        if not gains.any():
            return radius
        chosen = np.where(gains, rivals, chosen)


def greedy(matrix: Array, best_rows: Callable[[Array], Array], sign: int, enough: float) -> float:
    """For sets given by their best rows. It stops early once the radius has passed `enough`."""
    while True:
        radius, vector = selected_eigenpair(matrix)
        if sign * (radius - enough) >= 0:
            return radius
        rivals = best_rows(vector)
        gains = sign * (rivals.dot(vector) - matrix.dot(vector)) >= DELTA
        if not gains.any():
            return radius
        matrix[gains] = rivals[gains]


def polytopes(sides: Array) -> float:
    dimension = sides.shape[1]
    sets = np.split(sides, dimension)
    ones = np.ones(len(sets[0]))

    def best_rows(vector: Array) -> Array:
        return np.vstack([linprog(-vector, A_ub=side, b_ub=ones, bounds=(0, 1), method="highs").x for side in sets])

    return greedy(np.zeros((dimension, dimension)), best_rows, 1, np.inf)


def graph(degrees: Array, maximum: bool) -> float:
    """Section 7.1: each row has its ones where the eigenvector is largest, or smallest."""
    starts = np.append(np.zeros(1, dtype=np.int32), degrees.cumsum(dtype=np.int32))
    places = np.arange(starts[-1], dtype=np.int32) - np.repeat(starts[:-1], degrees)
    ones = np.ones(len(places))
    order = np.arange(len(degrees), dtype=np.int32)
    while True:
        matrix = sparse.csr_matrix((ones, order[places], starts), (len(degrees), len(degrees)))
        radius, vector = selected_eigenpair(matrix)
        best = np.argsort(-vector if maximum else vector).astype(np.int32)
        reach = degrees.max()
        if np.abs(vector[best[:reach]].cumsum() - vector[order[:reach]].cumsum()).max() < DELTA:
            return radius
        order = best


def stabilize(matrix: Array) -> float:
    """Section 7.2: bisection on the radius of the ball, each solve starting from the last order of columns."""
    order = np.arange(len(matrix))

    def cut(radius: float) -> Array:
        ordered = matrix[:, order]
        kept = np.empty_like(matrix)
        kept[:, order] = np.clip(ordered.cumsum(axis=1) - radius, 0, ordered)
        return kept

    def best_rows(vector: Array) -> Array:
        order[:] = np.argsort(-vector)
        return cut(middle)

    low, high = 0.0, float(matrix.sum(axis=1).max())
    while high - low > ACCURACY * high:
        middle = (low + high) / 2
        if greedy(cut(middle), best_rows, -1, 1) <= 1:
            high = middle
        else:
            low = middle
    return high
