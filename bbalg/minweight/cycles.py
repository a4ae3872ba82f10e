"""The exact minimum where no column is in more than two checks, over F_2, as in surface codes.

The columns are then the edges of a graph on the checks and one more vertex, and a lightest word is
a cycle. A cycle through a root is the sum of the closed walks that each of its edges makes with a
breadth-first tree. None of these is longer than the cycle, and one is nontrivial if the cycle is.
"""

import numpy as np

from bbalg.algebra.field import Array
from bbalg.minweight.problem import Problem

NAME = "the shortest cycles of the graph of checks"


def is_graph(problem: Problem) -> bool:
    """Return whether the columns are edges."""
    return problem.field.q == 2 and np.count_nonzero(problem.checks, axis=0).max() <= 2


def cycle_seconds(problem: Problem) -> float:
    """Estimate the time of ``shortest_cycle``, from above: a microsecond an edge and tree."""
    return 1e-6 * problem.length * len(np.unique(problem.orbits))


def _ends(problem: Problem) -> Array:
    """Return the two vertices of each column. A missing check is the one further vertex."""
    ends = np.full((problem.length, 2), len(problem.checks))
    columns, checks = np.nonzero(problem.checks.T)
    first_or_second = np.arange(len(columns)) - np.searchsorted(columns, columns)
    ends[columns, first_or_second] = checks
    return ends


def _column_classes(problem: Problem) -> list[int]:
    """Return bits for each column, whose sum over a cycle is 0 exactly if it is trivial."""
    if len(problem.detectors) == 0:  # only 0 is trivial
        return [1 << column for column in range(problem.length)]
    packed = np.packbits(problem.detectors.T.astype(np.uint8), axis=1)
    return [int.from_bytes(row.tobytes()) for row in packed]


def shortest_cycle(problem: Problem) -> Array:
    """Return a lightest nontrivial word. An image of it holds the first column of an orbit."""
    ends = _ends(problem)
    classes = _column_classes(problem)
    edges: list[list[tuple[int, int]]] = [[] for _ in range(len(problem.checks) + 1)]
    for column, (u, v) in enumerate(ends.tolist()):
        edges[u].append((v, column))
        edges[v].append((u, column))

    best_length = problem.length + 1
    best_columns = 0
    for root in np.unique(ends[problem.orbits, 0]).tolist():
        # The length, the class and the columns of the tree's path to each vertex, the last as bits.
        paths = {root: (0, 0, 0)}
        queue = [root]
        for u in queue:
            depth, path_class, path = paths[u]
            if 2 * depth + 1 >= best_length:  # no walk that is still to be seen is shorter
                break
            for v, column in edges[u]:
                extended_class = path_class ^ classes[column]
                if v not in paths:
                    paths[v] = (depth + 1, extended_class, path | (1 << column))
                    queue.append(v)
                    continue
                other_depth, other_class, other_path = paths[v]
                length = depth + 1 + other_depth
                if extended_class != other_class and length < best_length:
                    best_length = length
                    best_columns = path ^ (1 << column) ^ other_path
    return np.array([(best_columns >> column) & 1 for column in range(problem.length)])
