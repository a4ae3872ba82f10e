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
    """Estimate the time of ``shortest_cycle``, from above."""
    return 1e-6 * problem.length * len(np.unique(problem.orbits))


def shortest_cycle(problem: Problem) -> Array:
    """Return a lightest nontrivial word. An image of it holds the first column of an orbit."""
    outside, ends = len(problem.checks), np.full((problem.length, 2), len(problem.checks))
    columns, checks = np.nonzero(problem.checks.T)
    ends[columns, np.arange(len(columns)) - np.searchsorted(columns, columns)] = checks
    labels = [1 << column for column in range(problem.length)]  # if only 0 is trivial
    if len(problem.detectors):
        packed = np.packbits(problem.detectors.T.astype(np.uint8), axis=1)
        labels = [int.from_bytes(row.tobytes()) for row in packed]
    edges: list[list[tuple[int, int]]] = [[] for _ in range(outside + 1)]
    for column, (u, v) in enumerate(ends.tolist()):
        edges[u].append((v, column))
        edges[v].append((u, column))
    length, best = problem.length + 1, 0
    for root in np.unique(ends[problem.orbits, 0]).tolist():
        reached, queue = {root: (0, 0, 0)}, [root]  # the depth, class and columns of each path
        for u in queue:
            depth, kind, path = reached[u]
            if 2 * depth + 1 >= length:
                break
            for v, column in edges[u]:
                if v not in reached:
                    reached[v] = depth + 1, kind ^ labels[column], path | 1 << column
                    queue.append(v)
                elif kind ^ labels[column] != reached[v][1] and depth + reached[v][0] + 1 < length:
                    length, best = depth + reached[v][0] + 1, path ^ 1 << column ^ reached[v][2]
    return np.array([best >> column & 1 for column in range(problem.length)])
