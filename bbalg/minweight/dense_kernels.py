"""Compiled kernels that combine rows of a generator matrix.

A row is an array of 64-bit words: over F_2 a word holds 64 entries, over other fields one. Its
first ``body`` words count toward the weight; the rest hold what the detectors make of it.
"""

from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from bbalg.algebra.field import Array
from bbalg.minweight.compiling import compiled


@intrinsic
def _popcount(context: Any, value: Any) -> Any:
    return types.int64(types.uint64), lambda _, builder, __, words: builder.ctpop(words[0])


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
                    weight += _popcount(sums[depth, i] ^ rows[row, i])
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
                weight += _popcount(entry) if values == 1 else entry != 0
        if depth < count - 1:
            depth, arriving = depth + 1, True
            continue
        nodes += 1
        if logical and weight < upper:
            upper = weight
            for i in range(count):
                best[i] = following[i] - 1
    return -1, nodes, upper


@compiled
def wander(
    rows: Array,
    body: int,
    length: int,
    add: Array,
    mul: Array,
    neg: Array,
    seed: int,
    steps: int,
    upper: int,
    best: Array,
) -> int:
    """Walk through information sets, a pivot at a time; return the least weight below ``upper``.

    Each step tries the rows, and over F_2 the pairs of rows that agree on a few random columns.
    """
    size, words = rows.shape
    binary = len(add) == 2
    state = np.zeros(2, np.int64)
    state[0], state[1] = seed, upper
    bits = 1
    while 4 << bits <= size:
        bits += 1
    window = np.zeros(bits, np.int64)
    first, chain = np.zeros(1 << bits, np.int64), np.zeros(size, np.int64)

    def draw(bound: int) -> int:
        state[0] = state[0] * 6364136223846793005 + 1442695040888963407
        return ((state[0] >> 33) & 0x7FFFFFFF) % bound

    def entry(row: int, column: int) -> int:
        if binary:
            return np.int64(rows[row, column >> 6] >> np.uint64(column & 63)) & 1  # type: ignore
        return np.int64(rows[row, column])  # type: ignore

    for _ in range(steps):
        pivot, column = draw(size), draw(length)
        for _ in range(4 * length):
            if entry(pivot, column):
                break
            column = draw(length)
        lead = entry(pivot, column)
        cancelling = 1
        while lead and mul[cancelling, lead] != neg[1]:
            cancelling += 1
        first[:] = -1
        for i in range(bits):
            window[i] = draw(length)
        for row in range(size):
            factor = mul[cancelling, entry(row, column)] if lead and row != pivot else 0
            if factor and binary:
                for i in range(words):
                    rows[row, i] ^= rows[pivot, i]
            elif factor:
                for i in range(words):
                    rows[row, i] = add[rows[row, i], mul[factor, rows[pivot, i]]]
            other = -1
            if binary:
                key = 0
                for i in range(bits):
                    key = 2 * key + entry(row, window[i])
                other = chain[row] = first[key]
                first[key] = row
            for tried in range(6):  # up to five partners, then the row alone
                mask = np.uint64(0) if other < 0 else ~np.uint64(0)
                weight, logical = 0, body == words
                for i in range(body):
                    mixed = rows[row, i] ^ (rows[other, i] & mask)
                    weight += _popcount(mixed) if binary else mixed != 0
                if weight < state[1]:
                    for i in range(body, words):
                        logical |= rows[row, i] != (rows[other, i] & mask)
                    if logical:
                        state[1] = weight
                        for i in range(words):
                            best[i] = rows[row, i] ^ (rows[other, i] & mask)
                if other < 0:
                    break
                other = chain[other] if tried < 4 else -1
    return state[1]
