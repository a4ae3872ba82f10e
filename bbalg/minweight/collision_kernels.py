"""Compiled kernels of Stern's search for light words, on an information set that moves by pivots.

The rows of a systematic generator are kept without their information columns, and with what the
detectors make of them. A column outside the information set is called a *place*. A last row is
zero, so that a pair of rows may also be a single one.

These kernels only propose witnesses, which the solver checks. They may miss any word.
"""

from typing import NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.minweight import lanes
from bbalg.minweight.compiling import compiled_in_place, inlined
from bbalg.minweight.lanes import Vector, load, ones, signed, unsigned, words_of

TERMS = 4  # rows in a word that is tried: two from each side
LEFT, RIGHT = range(2)  # the sides

# The entries of ``Walk.state``.
RANDOM = 0  # the state of the random generator
UPPER = 1  # the weight to beat
WORK = 2  # estimated nanoseconds so far
ROWS = 3  # from here on, the rows of the lightest word
FACTORS = ROWS + TERMS  # and their coefficients
STATE_SIZE = FACTORS + TERMS

# Knuth's linear congruential generator modulo 2^64.
_MULTIPLIER = 6364136223846793005
_INCREMENT = 1442695040888963407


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
    labels: Array  # the column of each row, and then of each place
    order: Array  # the rows, of which each side takes the first few
    state: Array
    places: int  # that count toward the weight


@inlined
def _draw(walk: Walk, bound: int) -> int:
    """Return a random number below the bound, from the top 31 bits of the generator."""
    walk.state[RANDOM] = walk.state[RANDOM] * _MULTIPLIER + _INCREMENT
    top_bits = (walk.state[RANDOM] >> 33) & 0x7FFFFFFF
    return (top_bits * bound) >> 31


@inlined
def _shuffle(walk: Walk, count: int) -> None:
    """Bring so many random rows to the front of the order."""
    for i in range(count):
        j = i + _draw(walk, len(walk.order) - i)
        walk.order[i], walk.order[j] = walk.order[j], walk.order[i]


@inlined
def _pivot_place(walk: Walk, plan: Plan, number: int) -> int:
    """Return the place of an iteration's pivot: first those of the window, then random ones."""
    return number if number < plan.window else _draw(walk, walk.places)


@inlined
def _exchange(walk: Walk, row: int, place: int) -> None:
    other = len(walk.order) + place
    walk.labels[row], walk.labels[other] = walk.labels[other], walk.labels[row]


@inlined
def _information_weight(walk: Walk, rows: tuple[int, ...]) -> int:
    """Return how many of the rows are not the zero row; each has one information column."""
    weight = 0
    for i in range(TERMS):
        if rows[i] != len(walk.order):
            weight += 1
    return weight


@inlined
def _keep(walk: Walk, weight: int, rows: tuple[int, ...], factors: tuple[int, ...]) -> None:
    walk.state[UPPER] = weight
    for i in range(TERMS):
        walk.state[ROWS + i] = rows[i]
        walk.state[FACTORS + i] = factors[i]


# Over F_2.


@inlined
def _pivot_bits(walk: Walk, place: int, saved: Array) -> None:
    """Exchange a place with the information column of a random row that has a one there."""
    rows = walk.rows
    size = len(walk.order)
    word = place >> 6
    bit = 1 << (place & 63)
    row = _draw(walk, size)
    for _ in range(size):
        if rows[word, row] & bit:
            break
        row = row + 1 if row + 1 < size else 0
    else:
        return
    for w in range(len(rows)):
        saved[w] = rows[w, row]
    saved[word] ^= bit  # the place now stands for the column that leaves, so its ones stay
    blocks = rows.shape[1] // lanes.WORDS
    for block in range(blocks):
        has_one = (load(rows, word * blocks + block) & words_of(bit)) == words_of(bit)
        for w in range(len(rows)):
            at = w * blocks + block
            lanes.store(rows, at, load(rows, at) ^ (has_one & words_of(saved[w])))
    for w in range(len(rows)):  # the pivot row was added to itself too
        rows[w, row] ^= saved[w]
    _exchange(walk, row, place)


@inlined
def _try_bits(walk: Walk, body: int, a: int, b: int, c: int, d: int) -> None:
    """Keep the sum of four rows if it is nontrivial and the lightest so far."""
    rows = walk.rows
    walk.state[WORK] += 8 + body  # about a nanosecond for each word
    weight = _information_weight(walk, (a, b, c, d))
    for w in range(body):
        weight += ones(np.uint64(rows[w, a] ^ rows[w, b] ^ rows[w, c] ^ rows[w, d]))
    if weight >= walk.state[UPPER]:
        return
    logical = body == len(rows)  # without detectors, only 0 is trivial
    for w in range(body, len(rows)):
        logical |= (rows[w, a] ^ rows[w, b]) != (rows[w, c] ^ rows[w, d])
    if logical:
        _keep(walk, weight, (a, b, c, d), (1, 1, 1, 1))


class Buckets(NamedTuple):
    """The lists of both sides, by their *key*: the bits in the window. Overflow is dropped."""

    sizes: Array  # by side and key
    pairs: Array  # by side, key and slot: the two rows, in 16 bits each
    samples: Array  # two words of each left sum of one bucket, and two of each right one
    keys: Array  # of a side's rows in the upper 32 bits, with the row's number below
    saved: Array  # room for a row


@inlined
def _fill(walk: Walk, plan: Plan, buckets: Buckets, side: int) -> None:
    """Sort a side's rows, and its sums of two rows if the plan has them, into the buckets."""
    sizes = buckets.sizes[side]
    pairs = buckets.pairs[side]
    keys = buckets.keys
    window_mask = len(sizes) - 1
    for key in range(len(sizes)):
        sizes[key] = 0
    keys[0] = len(walk.order)  # the zero row, whose key is 0
    for i in range(plan.half):
        row = walk.order[side * plan.half + i]
        key = (walk.rows[0, row] & window_mask) << 32
        keys[i + 1] = key | row
        as_first = key | (row << 16)
        partners = i + 1 if plan.pairs else 1
        for j in range(np.uint64(partners)):
            both = as_first ^ keys[j]  # the key of the sum, above the numbers of the two rows
            bucket = np.uint32(both >> 32)
            slot = sizes[bucket]
            if slot < pairs.shape[1]:
                sizes[bucket] = slot + 1
                pairs[bucket, slot] = np.uint32(both)


@inlined
def _take_samples(rows: Array, buckets: Buckets, side: int, key: int, sample: int) -> None:
    """Write the words ``sample`` and ``sample + 1`` of each sum in a bucket."""
    pairs = buckets.pairs[side, key]
    low_words = rows[sample]
    high_words = rows[sample + 1]
    low_samples = buckets.samples[2 * side]
    high_samples = buckets.samples[2 * side + 1]
    for slot in range(np.uint64(buckets.sizes[side, key])):
        a = np.uint16(pairs[slot] >> 16)
        b = np.uint16(pairs[slot])
        low = low_words[a] ^ low_words[b]
        high = high_words[a] ^ high_words[b]
        low_samples[slot] = low
        high_samples[slot] = high


@inlined
def _differences(low: Vector, high: Vector, samples: Array, right: int) -> Vector:
    """Return in how many bits eight left samples differ from a right one."""
    right_low = words_of(samples[2 * RIGHT, right])
    right_high = words_of(samples[2 * RIGHT + 1, right])
    return ones(low ^ right_low) + ones(high ^ right_high)


@inlined
def _left_vectors(buckets: Buckets, key: int) -> int:
    """Return how many vectors a bucket's left samples fill."""
    return (buckets.sizes[LEFT, key] + lanes.WORDS - 1) // lanes.WORDS


@inlined
def _try_close(walk: Walk, buckets: Buckets, key: int, body: int, right: int, far: int) -> None:
    """Try a right sum with each left sum whose sample differs in fewer bits than ``far``."""
    samples = buckets.samples
    blocks = samples.shape[1] // lanes.WORDS
    for at in range(_left_vectors(buckets, key)):
        walk.state[WORK] += 2
        differences = _differences(load(samples, at), load(samples, at + blocks), samples, right)
        close = lanes.flags(words_of(far) > differences)
        while close:
            lowest_bit = close & -close
            close ^= lowest_bit
            left = lanes.WORDS * at + ones(np.uint64(lowest_bit - 1))
            if left < buckets.sizes[LEFT, key]:
                ab = signed(buckets.pairs[LEFT, key, left])
                cd = signed(buckets.pairs[RIGHT, key, right])
                _try_bits(walk, body, ab >> 16, ab & 0xFFFF, cd >> 16, cd & 0xFFFF)


@inlined
def _compare(walk: Walk, plan: Plan, buckets: Buckets, key: int, body: int, most_work: int) -> None:
    """Compare a bucket's left samples with its right ones, eight with four at a time."""
    samples = buckets.samples
    blocks = samples.shape[1] // lanes.WORDS
    far = min(plan.threshold + 1, walk.state[UPPER])
    rights = signed(buckets.sizes[RIGHT, key])
    for group in range((rights + 3) // 4):
        fewest = words_of(far)
        for at in range(_left_vectors(buckets, key)):
            low = load(samples, at)
            high = load(samples, at + blocks)
            for i in range(4):
                differences = _differences(low, high, samples, unsigned(4 * group + i))
                fewest = lanes.least(fewest, differences)
        if lanes.flags(words_of(far) > fewest) and walk.state[WORK] < most_work:
            for right in range(4 * group, min(4 * group + 4, rights)):
                _try_close(walk, buckets, key, body, right, far)


@compiled_in_place
def wander(walk: Walk, plan: Plan, buckets: Buckets, body: int, sample: int, budget: int) -> None:
    """Iterate over F_2 until the work reaches the budget, or a word below UPPER is found.

    The window is the first places, and ``sample`` is the first of the two words that are compared.
    """
    upper = walk.state[UPPER]
    size = len(walk.order)
    zero_row = size
    pivots = plan.pivots if walk.places > 0 else 0
    while True:
        for i in range(pivots):
            _pivot_bits(walk, _pivot_place(walk, plan, i), buckets.saved)
        for row in range(size):
            _try_bits(walk, body, row, zero_row, zero_row, zero_row)
        if walk.state[UPPER] < upper:
            return
        _shuffle(walk, 2 * plan.half)
        for side in range(2):
            _fill(walk, plan, buckets, side)
        for key in range(1 << plan.window):
            for side in range(2):
                _take_samples(walk.rows, buckets, side, key, sample)
            _compare(walk, plan, buckets, key, body, budget + plan.nanoseconds)
        walk.state[WORK] += plan.nanoseconds
        if walk.state[UPPER] < upper or walk.state[WORK] >= budget:
            return


# Over larger fields.

# A left sum is row A plus FACTOR times row B. KEY and LEAD are what ``_key`` returns for it, and
# PREVIOUS is the sum before it in its chain of the hash table, or END_OF_CHAIN.
SUM_SIZE = 6
KEY, LEAD, ROW_A, ROW_B, FACTOR, PREVIOUS = range(SUM_SIZE)
END_OF_CHAIN = -1


class Tables(NamedTuple):
    """The arithmetic of a field with more than two elements."""

    add: Array
    mul: Array
    neg: Array
    inverse: Array


@inlined
def _pivot(walk: Walk, field: Tables, place: int) -> None:
    """Exchange a place with the information column of a random row that is not zero there."""
    rows = walk.rows
    size = len(walk.order)
    row = _draw(walk, size)
    for _ in range(size):
        if rows[row, place]:
            break
        row = row + 1 if row + 1 < size else 0
    else:
        return
    # The place now stands for the column that leaves, which has 1 in this row and 0 in the others.
    scale = field.inverse[rows[row, place]]
    rows[row, place] = 1
    for j in range(rows.shape[1]):
        rows[row, j] = field.mul[scale, rows[row, j]]
    for other in range(size):
        if other != row and rows[other, place]:
            factor = field.neg[rows[other, place]]
            rows[other, place] = 0
            for j in range(rows.shape[1]):
                rows[other, j] = field.add[rows[other, j], field.mul[factor, rows[row, j]]]
    _exchange(walk, row, place)


@inlined
def _try(walk: Walk, field: Tables, rows: tuple[int, ...], factors: tuple[int, ...]) -> None:
    """Keep a combination of four rows if it is nontrivial and the lightest so far."""
    weight = _information_weight(walk, rows)
    logical = walk.places == walk.rows.shape[1]  # without detectors, only 0 is trivial
    for j in range(walk.rows.shape[1]):
        if weight >= walk.state[UPPER]:
            return
        total = 0
        for i in range(TERMS):
            total = field.add[total, field.mul[factors[i], walk.rows[rows[i], j]]]
        walk.state[WORK] += 3  # nanoseconds for an entry
        if j < walk.places:
            weight += 1 if total != 0 else 0
        else:
            logical |= total != 0
    if logical and weight < walk.state[UPPER]:
        _keep(walk, weight, rows, factors)


@inlined
def _key(walk: Walk, field: Tables, window: int, a: int, b: int, factor: int) -> tuple[int, int]:
    """Return a sum's window up to a scalar, and that scalar: its first entry that is not zero."""
    q = len(field.add)
    key = 0
    lead = 0
    for j in range(window):
        entry = field.add[walk.rows[a, j], field.mul[factor, walk.rows[b, j]]]
        if lead == 0:
            lead = entry
        key = key * q + field.mul[field.inverse[lead], entry]
    return key, lead


@inlined
def _try_multiples(
    walk: Walk, field: Tables, left: Array, lead: int, right: tuple[int, int], factor: int
) -> None:
    """Try a left sum with each multiple of a right sum that cancels its window."""
    if lead == 0:  # both windows are zero, so every multiple does
        first = 1
        end = len(field.add)
    else:
        first = signed(field.neg[field.mul[left[LEAD], field.inverse[lead]]])
        end = first + 1
    rows = (left[ROW_A], left[ROW_B], right[0], right[1])
    for multiple in range(first, end):
        factors = (1, left[FACTOR], multiple, signed(field.mul[multiple, factor]))
        _try(walk, field, rows, factors)


@inlined
def _collide(
    walk: Walk, plan: Plan, field: Tables, latest: Array, sums: Array, most_work: int
) -> None:
    """Put the left sums into the hash table, and try each right sum with those of its key."""
    for slot in range(len(latest)):
        latest[slot] = END_OF_CHAIN
    count = 0
    for i in range(2 * plan.half):
        side_start = i - i % plan.half
        first_partner = side_start if plan.pairs else i
        a = walk.order[i]
        for j in range(first_partner, i + 1):
            alone = j == i  # then the partner is the zero row, and its factor does not matter
            b = len(walk.order) if alone else walk.order[j]
            factors = 1 if alone else len(field.add) - 1
            for factor in range(1, factors + 1):
                key, lead = _key(walk, field, plan.window, a, b, factor)
                slot = key % len(latest)
                at = latest[slot]
                if i < plan.half:
                    for entry, value in enumerate((key, lead, a, b, factor, at)):
                        sums[count, entry] = value
                    latest[slot] = count
                    count += 1
                else:
                    while at != END_OF_CHAIN and walk.state[WORK] < most_work:
                        if sums[at, KEY] == key:
                            _try_multiples(walk, field, sums[at], lead, (a, b), factor)
                        at = sums[at, PREVIOUS]


@compiled_in_place
def wander_over_field(
    walk: Walk, plan: Plan, field: Tables, latest: Array, sums: Array, budget: int
) -> None:
    """Do as ``wander`` over any field with tables.

    ``sums`` is room for the left sums, and ``latest`` for the last sum of each chain.
    """
    upper = walk.state[UPPER]
    size = len(walk.order)
    zero_row = size
    pivots = plan.pivots if walk.places > 0 else 0
    while True:
        for i in range(pivots):
            _pivot(walk, field, _pivot_place(walk, plan, i))
        for row in range(size):
            _try(walk, field, (row, zero_row, zero_row, zero_row), (1, 1, 1, 1))
        if walk.state[UPPER] < upper:
            return
        _shuffle(walk, 2 * plan.half)
        _collide(walk, plan, field, latest, sums, budget + plan.nanoseconds)
        walk.state[WORK] += plan.nanoseconds
        if walk.state[UPPER] < upper or walk.state[WORK] >= budget:
            return
