"""The compiled kernel that combines rows of a generator matrix.

A row is an array of 64-bit words: over F_2 a word holds 64 entries, over other fields one. Its
first ``body`` words count toward the weight; the rest hold what the detectors make of it.
"""

import numpy as np

from bbalg.algebra.field import Array
from bbalg.minweight import lanes
from bbalg.minweight.compiling import compiled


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
    """Try combinations of ``count`` rows; return the depth of a pause or -1, nodes, and weight.

    The rows lack their information columns, which add ``count`` to the weight. Child c is row
    c // (q - 1) times c % (q - 1) + 1. ``best`` gets the children of the lightest word below
    ``upper``. Paths are as in the cluster search.
    """
    size, words = rows.shape
    values = len(add) - 1
    sums = np.zeros((count + 1, words), np.uint64)
    depth, nodes, replayed, arriving = 0, 0, 0, True
    while depth >= 0:
        if arriving:
            following[depth] = ((following[depth - 1] - 1) // values + 1) * values if depth else 0
            total[depth], arriving = (size - (count - 1 - depth)) * values, False
            if replayed < len(path):
                following[depth], replayed = path[depth], replayed + 1
                if replayed < len(path):
                    total[depth] = path[depth] + 1
        if depth == 0 and following[0] % values and replayed == len(path):
            following[0] += values - following[0] % values  # the first coefficient is 1
        if following[depth] >= total[depth]:
            depth -= 1
            continue
        if nodes >= budget:
            return depth, nodes, upper
        if values == 1 and depth == count - 1:  # the hot loop: skip to the next light word
            first = row = following[depth]
            while row < total[depth] - 1:
                weight = count
                for i in range(body):
                    weight += lanes.ones(sums[depth, i] ^ rows[row, i])
                if weight < upper:
                    break
                row += 1
            following[depth], nodes = row, nodes + row - first
        row, value = divmod(following[depth], values)
        following[depth] += 1
        weight, logical = count, body == words
        for i in range(words):
            if values == 1:
                entry = sums[depth, i] ^ rows[row, i]
            else:
                entry = np.uint64(add[sums[depth, i], mul[value + 1, rows[row, i]]])
            sums[depth + 1, i] = entry
            if i >= body:
                logical |= entry != 0
            else:
                weight += lanes.ones(entry) if values == 1 else entry != 0
        if depth < count - 1:
            depth, arriving = depth + 1, True
            continue
        nodes += 1
        if logical and weight < upper:
            upper = weight
            for i in range(count):
                best[i] = following[i] - 1
    return -1, nodes, upper
