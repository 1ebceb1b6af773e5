"""Seeded families for the benchmarks, each a stack of d sets of equally many rows."""
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Array = NDArray[Any]
Rows = Any  # A dense array or a CSR matrix; SciPy has no type annotations.


def weights(seed: int, *shape: int) -> Array:
    """Uniform in (0, 1]."""
    values = np.random.default_rng(seed).random(shape)
    np.subtract(1, values, out=values)
    return values


def positive(dimension: int, size: int) -> Rows:
    return weights(1, dimension * size, dimension)


def paper_sparse(dimension: int, size: int) -> Rows:
    """Each set has a density of its own, between 0.09 and 0.15."""
    random = np.random.default_rng(2)
    lengths, columns = [], []
    for density in random.uniform(0.09, 0.15, dimension):
        present = random.random((size, dimension), dtype=np.float32) < density
        lengths.append(present.sum(axis=1))
        columns.append(present.nonzero()[1].astype(np.int32))
    starts = np.concatenate([np.zeros(1, dtype=int), *lengths]).cumsum()
    return sparse.csr_matrix((weights(3, starts[-1]), np.concatenate(columns), starts), (dimension * size, dimension))


def with_columns(columns: Array, values: Array) -> Rows:
    """Both arrays have the shape (sets, rows a set, entries a row)."""
    dimension, size, entries = values.shape
    flat = np.broadcast_to(columns, values.shape).astype(np.int32).ravel()
    starts = np.arange(dimension * size + 1) * entries
    stack = sparse.csr_matrix((values.ravel(), flat, starts), (dimension * size, dimension))
    stack.sum_duplicates()
    return stack


def thin(dimension: int, size: int, entries: int) -> Rows:
    shape = (dimension, size, entries)
    return with_columns(np.random.default_rng(4).integers(dimension, size=shape), weights(5, *shape))


def ring(dimension: int) -> Rows:
    """One long cycle, with a choice of three weights on each edge."""
    following = (np.arange(dimension) + 1) % dimension
    return with_columns(following[:, None, None], 0.5 + weights(6, dimension, 3, 1))


def jordan_chain(dimension: int) -> Rows:
    """Each index has a loop of weight 1, 2 or 3, and an edge to the next."""
    own = np.arange(dimension)
    values = np.ones((dimension, 3, 2))
    values[:, :, 0] = [1, 2, 3]
    values[-1, :, 1] = 0
    return with_columns(np.stack([own, np.minimum(own + 1, dimension - 1)], axis=1)[:, None, :], values)


def block_chain(dimension: int) -> Rows:
    """Blocks of four indices, each with edges to the next block."""
    block = np.arange(dimension)[:, None] // 4 * 4
    onward = np.minimum(np.arange(dimension)[:, None] + 4, dimension - 1)
    return with_columns(np.hstack([block + np.arange(4), onward])[:, None, :], weights(7, dimension, 3, 5))


def grid(side: int, spread: float) -> Rows:
    """Each cell chooses among four weightings of the edges to its neighbours, from 1 to 1 + spread."""
    row, column = np.divmod(np.arange(side * side), side)
    rows = row[:, None] + [-1, 0, 0, 1]
    columns = column[:, None] + [0, -1, 1, 0]
    inside = (rows >= 0) & (rows < side) & (columns >= 0) & (columns < side)
    values = (1 + spread * weights(8, side * side, 4, 4)) * inside[:, None, :]
    stack = with_columns((np.where(inside, rows * side + columns, 0))[:, None, :], values)
    stack.eliminate_zeros()
    return stack


def polytope_sides(dimension: int, size: int) -> Array:
    """The left sides of each set's inequalities a·x ≤ 1, of length 1."""
    sides = weights(9, dimension * size, dimension)
    sides /= np.sqrt((sides * sides).sum(axis=1))[:, None]
    return sides


def degrees(vertices: int) -> Array:
    return np.random.default_rng(10).integers(75, 101, vertices, dtype=np.int32)
