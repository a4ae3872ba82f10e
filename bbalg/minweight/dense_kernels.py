"""The compiled kernel that combines rows of a generator matrix.

A row is an array of 64-bit words: over F_2 a word holds 64 entries, over other fields one. Its
first ``body`` words count toward the weight; the rest hold what the detectors make of it.
"""

import numpy as np

from bbalg.algebra.field import Array
from bbalg.minweight import lanes
from bbalg.minweight.compiling import compiled, inlined

FINISHED = -1  # in the place of the depth of a pause


@inlined
def _next_light_row(
    rows: Array, body: int, sums: Array, depth: int, first: int, last: int, below: int
) -> int:
    """Over F_2, return the first row that gives the sum fewer ones than ``below``, or the last."""
    row = first
    while row < last:
        weight = 0
        for i in range(body):
            weight += lanes.ones(sums[depth, i] ^ rows[row, i])
        if weight < below:
            break
        row += 1
    return row


@compiled
def combine(
    rows: Array,
    body: int,
    add: Array,
    mul: Array,
    count: int,
    upper: int,
    path: Array,
    budget: int,
    following: Array,
    total: Array,
    best: Array,
) -> tuple[int, int, int]:
    """Try combinations of ``count`` rows; return the depth of a pause or FINISHED, nodes, weight.

    The rows lack their information columns, which add ``count`` to the weight. Child c is row
    c // (q - 1) times c % (q - 1) + 1. At each depth, the children from ``following`` up to
    ``total`` are still to be tried. ``best`` gets the children of the lightest word below
    ``upper``. Paths are as in the cluster search.
    """
    size, words = rows.shape
    values = len(add) - 1
    binary = values == 1
    sums = np.zeros((count + 1, words), np.uint64)  # of the rows that are taken above each depth
    depth = 0
    nodes = 0
    replayed = 0  # entries of the path
    arriving = True  # at this depth, from the one above
    while depth >= 0:
        if arriving:
            arriving = False
            first_row = (following[depth - 1] - 1) // values + 1 if depth > 0 else 0
            rows_to_come = count - 1 - depth
            following[depth] = first_row * values
            total[depth] = (size - rows_to_come) * values
            if replayed < len(path):
                following[depth] = path[depth]
                replayed += 1
                if replayed < len(path):  # the path goes on through this one child
                    total[depth] = path[depth] + 1
        if depth == 0 and following[0] % values and replayed == len(path):
            # Words can be scaled, so the first coefficient is 1: go on to the next row.
            following[0] += values - following[0] % values
        if following[depth] >= total[depth]:
            depth -= 1
            continue
        if nodes >= budget:
            return depth, nodes, upper

        if binary and depth == count - 1:  # the hot loop
            first = following[depth]
            last = total[depth] - 1
            following[depth] = _next_light_row(rows, body, sums, depth, first, last, upper - count)
            nodes += following[depth] - first
        row, value = divmod(following[depth], values)
        following[depth] += 1
        weight = count
        logical = body == words  # without detectors, only 0 is trivial
        for i in range(words):
            if binary:
                entry = sums[depth, i] ^ rows[row, i]
            else:
                entry = np.uint64(add[sums[depth, i], mul[value + 1, rows[row, i]]])
            sums[depth + 1, i] = entry
            if i >= body:
                logical |= entry != 0
            elif binary:
                weight += lanes.ones(entry)
            else:
                weight += 1 if entry != 0 else 0
        if depth < count - 1:
            depth += 1
            arriving = True
            continue

        nodes += 1
        if logical and weight < upper:
            upper = weight
            for i in range(count):
                best[i] = following[i] - 1
    return FINISHED, nodes, upper
