"""Compiled kernels of Stern's search for light words, on an information set that moves by pivots.

The rows of a systematic generator are kept without their information columns, and with what the
detectors make of them. ``labels`` names the column of each row, and then of each other place. A
last row is zero, so that a pair of rows may also be a single one.
"""

from typing import NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.minweight import lanes
from bbalg.minweight.compiling import compiled_in_place, inlined
from bbalg.minweight.lanes import Vector, load, ones, signed, unsigned, words_of

# The entries of ``Walk.state``. WORK counts estimated nanoseconds. ROWS starts the four rows of
# the lightest word, and FACTORS their coefficients.
RANDOM, UPPER, WORK, ROWS, FACTORS, STATE_SIZE = 0, 1, 2, 3, 7, 11


class Plan(NamedTuple):
    """The parameters of an iteration."""

    pivots: int
    half: int  # rows on each side
    pairs: bool  # whether a side's list has sums of two rows
    window: int  # places in which a left and a right sum must agree
    threshold: int  # over F_2, the most ones that a sum may have in two words, to be looked at
    nanoseconds: int


class Walk(NamedTuple):
    """Over F_2, ``rows[w, i]`` has 64 places of row i; otherwise ``rows[i, j]`` has one."""

    rows: Array
    labels: Array
    order: Array  # the rows, of which each side takes the first few
    state: Array
    places: int  # that count toward the weight


@inlined
def _draw(walk: Walk, bound: int) -> int:
    walk.state[RANDOM] = walk.state[RANDOM] * 6364136223846793005 + 1442695040888963407
    return (((walk.state[RANDOM] >> 33) & 0x7FFFFFFF) * bound) >> 31


@inlined
def _deal(walk: Walk, count: int) -> None:
    """Bring random rows to the front of the order."""
    for i in range(count):
        j = i + _draw(walk, len(walk.order) - i)
        walk.order[i], walk.order[j] = walk.order[j], walk.order[i]


@inlined
def _exchange(walk: Walk, row: int, place: int) -> None:
    other = len(walk.order) + place
    walk.labels[row], walk.labels[other] = walk.labels[other], walk.labels[row]


@inlined
def _keep(walk: Walk, weight: int, rows: tuple[int, ...], factors: tuple[int, ...]) -> None:
    walk.state[UPPER] = weight
    for i in range(4):
        walk.state[ROWS + i], walk.state[FACTORS + i] = rows[i], factors[i]


@inlined
def _pivot_bits(walk: Walk, place: int, saved: Array) -> None:
    """Exchange a place with the information column of a random row that has a one there."""
    rows, size, word, bit = walk.rows, len(walk.order), place >> 6, 1 << (place & 63)
    row = _draw(walk, size)
    for _ in range(size):
        if rows[word, row] & bit:
            break
        row = row + 1 if row + 1 < size else 0
    else:
        return
    for w in range(len(rows)):
        saved[w] = rows[w, row]
    saved[word] ^= bit
    blocks = rows.shape[1] >> 3
    for block in range(blocks):
        hit = load(rows, word * blocks + block) & words_of(bit) == words_of(bit)
        for w in range(len(rows)):
            at = w * blocks + block
            lanes.store(rows, at, load(rows, at) ^ (hit & words_of(saved[w])))
    for w in range(len(rows)):
        rows[w, row] ^= saved[w]
    _exchange(walk, row, place)


@inlined
def _try_bits(walk: Walk, body: int, a: int, b: int, c: int, d: int) -> None:
    """Keep the sum of four rows if it is nontrivial and the lightest so far."""
    rows, zero = walk.rows, len(walk.order)
    weight, logical = (a != zero) + (b != zero) + (c != zero) + (d != zero), body == len(rows)
    walk.state[WORK] += 8 + body
    for w in range(body):
        weight += ones(np.uint64(rows[w, a] ^ rows[w, b] ^ rows[w, c] ^ rows[w, d]))
    if weight < walk.state[UPPER]:
        for w in range(body, len(rows)):
            logical |= rows[w, a] ^ rows[w, b] != rows[w, c] ^ rows[w, d]
        if logical:
            _keep(walk, weight, (a, b, c, d), (1, 1, 1, 1))


class Buckets(NamedTuple):
    """The lists of both sides, by their bits in the window. What does not fit is dropped."""

    sizes: Array  # side, key
    pairs: Array  # side, key, slot: the two rows, in 16 bits each
    samples: Array  # two words of each left sum of one bucket, and two of each right one
    keys: Array  # of a side's rows, each above its row's number
    saved: Array  # room for a row


@inlined
def _fill(walk: Walk, plan: Plan, buckets: Buckets, side: int) -> None:
    sizes, pairs, keys = buckets.sizes[side], buckets.pairs[side], buckets.keys
    for key in range(len(sizes)):
        sizes[key] = 0
    keys[0] = len(walk.order)
    for i in range(plan.half):
        row = walk.order[side * plan.half + i]
        key = (walk.rows[0, row] & (len(sizes) - 1)) << 32
        keys[i + 1], mine = key | row, key | row << 16
        for j in range(np.uint64(i + 1 if plan.pairs else 1)):
            at = np.uint32((mine ^ keys[j]) >> 32)
            slot = sizes[at]
            if slot < pairs.shape[1]:
                sizes[at], pairs[at, slot] = slot + 1, np.uint32(mine ^ keys[j])


@inlined
def _take_samples(rows: Array, buckets: Buckets, side: int, key: int, sample: int) -> None:
    pairs, first, second = buckets.pairs[side, key], rows[sample], rows[sample + 1]
    low, high = buckets.samples[2 * side], buckets.samples[2 * side + 1]
    for slot in range(np.uint64(buckets.sizes[side, key])):
        a, b = np.uint16(pairs[slot] >> 16), np.uint16(pairs[slot])
        low[slot], high[slot] = first[a] ^ first[b], second[a] ^ second[b]


@inlined
def _apart(low: Vector, high: Vector, samples: Array, right: int) -> Vector:
    """Return in how many bits eight left samples differ from a right one."""
    return ones(low ^ words_of(samples[2, right])) + ones(high ^ words_of(samples[3, right]))


@inlined
def _try_close(walk: Walk, buckets: Buckets, key: int, body: int, right: int, above: int) -> None:
    """Try a right sum with each left sum whose sample is close to its own."""
    samples, blocks = buckets.samples, buckets.samples.shape[1] >> 3
    for at in range((buckets.sizes[0, key] + 7) >> 3):
        walk.state[WORK] += 2
        apart = _apart(load(samples, at), load(samples, at + blocks), samples, right)
        close = lanes.flags(words_of(above) > apart)
        while close:
            left, close = 8 * at + ones(np.uint64((close & -close) - 1)), close & (close - 1)
            if left < buckets.sizes[0, key]:
                a, c = signed(buckets.pairs[0, key, left]), signed(buckets.pairs[1, key, right])
                _try_bits(walk, body, a >> 16, a & 0xFFFF, c >> 16, c & 0xFFFF)


@inlined
def _compare(walk: Walk, plan: Plan, buckets: Buckets, key: int, body: int, latest: int) -> None:
    """Compare a bucket's left samples with its right ones, eight with four at a time."""
    samples, blocks = buckets.samples, buckets.samples.shape[1] >> 3
    above, rights = min(plan.threshold + 1, walk.state[UPPER]), signed(buckets.sizes[1, key])
    for group in range((rights + 3) >> 2):
        fewest = words_of(above)
        for at in range((buckets.sizes[0, key] + 7) >> 3):
            low, high = load(samples, at), load(samples, at + blocks)
            for i in range(4):
                fewest = lanes.least(fewest, _apart(low, high, samples, unsigned(4 * group + i)))
        if lanes.flags(words_of(above) > fewest) and walk.state[WORK] < latest:
            for right in range(4 * group, min(4 * group + 4, rights)):
                _try_close(walk, buckets, key, body, right, above)


@compiled_in_place
def wander(walk: Walk, plan: Plan, buckets: Buckets, body: int, sample: int, budget: int) -> None:
    """Iterate over F_2 until the work reaches the budget, or a word below UPPER is found.

    The window is the first places, and ``sample`` is the first of the two words that are compared.
    """
    upper, zero = walk.state[UPPER], len(walk.order)
    while True:
        for i in range(plan.pivots if walk.places else 0):
            _pivot_bits(walk, i if i < plan.window else _draw(walk, walk.places), buckets.saved)
        for row in range(zero):
            _try_bits(walk, body, row, zero, zero, zero)
        if walk.state[UPPER] < upper:
            return
        _deal(walk, 2 * plan.half)
        for side in range(2):
            _fill(walk, plan, buckets, side)
        for key in range(1 << plan.window):
            for side in range(2):
                _take_samples(walk.rows, buckets, side, key, sample)
            _compare(walk, plan, buckets, key, body, budget + plan.nanoseconds)
        walk.state[WORK] += plan.nanoseconds
        if walk.state[UPPER] < upper or walk.state[WORK] >= budget:
            return


class Tables(NamedTuple):
    """The arithmetic of a field with more than two elements."""

    add: Array
    mul: Array
    neg: Array
    inverse: Array


@inlined
def _pivot(walk: Walk, field: Tables, place: int) -> None:
    """Exchange a place with the information column of a random row that is not zero there."""
    rows, size = walk.rows, len(walk.order)
    row = _draw(walk, size)
    for _ in range(size):
        if rows[row, place]:
            break
        row = row + 1 if row + 1 < size else 0
    else:
        return
    scale, rows[row, place] = field.inverse[rows[row, place]], 1
    for j in range(rows.shape[1]):
        rows[row, j] = field.mul[scale, rows[row, j]]
    for other in range(size):
        if other != row and rows[other, place]:
            factor, rows[other, place] = field.neg[rows[other, place]], 0
            for j in range(rows.shape[1]):
                rows[other, j] = field.add[rows[other, j], field.mul[factor, rows[row, j]]]
    _exchange(walk, row, place)


@inlined
def _try(walk: Walk, field: Tables, rows: tuple[int, ...], factors: tuple[int, ...]) -> None:
    """Keep a combination of four rows if it is nontrivial and the lightest so far."""
    weight, logical = 0, walk.places == walk.rows.shape[1]
    for row in rows:
        weight += row != len(walk.order)
    for j in range(walk.rows.shape[1]):
        if weight >= walk.state[UPPER]:
            return
        total = 0
        for i in range(4):
            total = field.add[total, field.mul[factors[i], walk.rows[rows[i], j]]]
        walk.state[WORK] += 3
        weight += total != 0 and j < walk.places
        logical |= total != 0 and j >= walk.places
    if logical and weight < walk.state[UPPER]:
        _keep(walk, weight, rows, factors)


@inlined
def _key(walk: Walk, field: Tables, window: int, a: int, b: int, factor: int) -> tuple[int, int]:
    """Return a sum's window up to a scalar, and that scalar: its first entry that is not zero."""
    key, lead = 0, 0
    for j in range(window):
        entry = field.add[walk.rows[a, j], field.mul[factor, walk.rows[b, j]]]
        lead = lead if lead else entry
        key = key * len(field.add) + field.mul[field.inverse[lead], entry]
    return key, lead


@inlined
def _try_multiples(
    walk: Walk, field: Tables, left: Array, lead: int, right: tuple[int, int], factor: int
) -> None:
    """Try a left sum with each multiple of a right sum that cancels its window."""
    first = field.neg[field.mul[left[1], field.inverse[lead]]] if lead else 1
    for x in range(first, first + 1 if lead else len(field.add)):
        factors = 1, left[4], x, signed(field.mul[x, factor])
        _try(walk, field, (left[2], left[3], right[0], right[1]), factors)


@compiled_in_place
def wander_over_field(
    walk: Walk, plan: Plan, field: Tables, latest: Array, sums: Array, budget: int
) -> None:
    """Do as ``wander`` over any field with tables.

    A row of ``sums`` is a left sum's key, scalar, two rows and factor, and the sum before it in
    its chain; ``latest`` is the hash table of the chains.
    """
    upper, zero = walk.state[UPPER], len(walk.order)
    while True:
        for i in range(plan.pivots if walk.places else 0):
            _pivot(walk, field, i if i < plan.window else _draw(walk, walk.places))
        for row in range(zero):
            _try(walk, field, (row, zero, zero, zero), (1, 1, 1, 1))
        if walk.state[UPPER] < upper:
            return
        _deal(walk, 2 * plan.half)
        for slot in range(len(latest)):
            latest[slot] = -1
        count = 0
        for i in range(2 * plan.half):
            for j in range(i - i % plan.half if plan.pairs else i, i + 1):
                a, b = walk.order[i], walk.order[j] if j < i else zero
                for factor in range(1, len(field.add) if j < i else 2):
                    key, lead = _key(walk, field, plan.window, a, b, factor)
                    at = latest[key % len(latest)]
                    if i < plan.half:
                        for place, value in enumerate((key, lead, a, b, factor, at)):
                            sums[count, place] = value
                        latest[key % len(latest)], count = count, count + 1
                        continue
                    while at >= 0 and walk.state[WORK] < budget + plan.nanoseconds:
                        if sums[at, 0] == key:
                            _try_multiples(walk, field, sums[at], lead, (a, b), factor)
                        at = sums[at, 5]
        walk.state[WORK] += plan.nanoseconds
        if walk.state[UPPER] < upper or walk.state[WORK] >= budget:
            return
