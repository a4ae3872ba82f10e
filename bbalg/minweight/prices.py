"""The cluster search's bound on the weight that is still needed, for 64 nodes at once.

Each column has a budget of UNIT, and pays its checks out of it; what it keeps is its *waste*,
which is never negative. A word's new columns cost their wastes and all their payments, so they
cost at least the prices of the unsatisfied checks. docs/distance.md has the proof.

A node has one byte lane of every vector. Saturation and rounding only lower a waste, which is safe.
"""

from typing import NamedTuple

from bbalg.algebra.field import Array
from bbalg.minweight import lanes
from bbalg.minweight.compiling import inlined
from bbalg.minweight.lanes import Vector, bytes_of, least, load, most, store, where

UNIT = 30  # the budget of a free column; a byte holds four of them
AMPLE = 127  # that of a blocked column, which no word takes
MAX_TRANSFER_WIDTH = 127  # a byte must name the column that a check pays


class Checks(NamedTuple):
    """The Tanner graph. Short rows are padded with the index one past the last."""

    columns: Array  # of each check
    widths: Array
    of_column: Array  # the checks of each column
    disjoint: bool  # no two checks share two columns


class Batch(NamedTuple):
    """Arrays of vectors. ``bound`` reads the first three, and writes the next two."""

    syndrome: Array
    blocked: Array  # eight columns in a row; ``bound`` adds to it
    slack: Array  # one row of 32-bit lanes: UNIT times the weight left, less the prices
    cost: Array  # what taking a column spends of the slack, or -1 if it is blocked
    waste: Array
    payment: Array  # that the columns of each check make
    payee: Array  # the place of the one column that a satisfied check pays instead
    spare: Array  # a row for each column of one check


@inlined
def _is_free(batch: Batch, column: int) -> Vector:
    return load(batch.blocked, column >> 3) & bytes_of(1 << (column & 7)) == bytes_of(0)


@inlined
def _is_satisfied(batch: Batch, check: int) -> Vector:
    return load(batch.syndrome, check) == bytes_of(0)


@inlined
def set_prices(checks: Checks, batch: Batch) -> None:
    """Price an unsatisfied check at UNIT / m, for the most such checks m at a free column of it.

    A free column with t unsatisfied checks then pays at most t times UNIT / t.
    """
    n, degree = checks.of_column.shape
    for column in range(n):
        count = bytes_of(0)
        for i in range(degree):
            count = count + where(
                _is_satisfied(batch, checks.of_column[column, i]), bytes_of(0), bytes_of(1)
            )
        store(batch.waste, column, count & _is_free(batch, column))
    for check in range(len(checks.widths)):
        count, price = bytes_of(0), bytes_of(UNIT)
        for j in range(checks.widths[check]):
            count = most(count, load(batch.waste, checks.columns[check, j]))
        for m in range(1, min(degree, UNIT + 1)):
            price = where(count > bytes_of(m), bytes_of(UNIT // (m + 1)), price)
        store(batch.payment, check, where(_is_satisfied(batch, check), bytes_of(0), price))
    for column in range(n):
        waste = bytes_of(UNIT)
        for i in range(degree):
            waste = waste - load(batch.payment, checks.of_column[column, i])
        store(batch.waste, column, where(_is_free(batch, column), waste, bytes_of(AMPLE)))


@inlined
def _take_back(checks: Checks, batch: Batch, check: int) -> tuple[Vector, Vector]:
    """Put what each column has without this check into ``spare``; return the two least."""
    payment, payee = load(batch.payment, check), load(batch.payee, check)
    paid = where(_is_satisfied(batch, check), bytes_of(0) - payment, payment)
    lowest, second, place = bytes_of(AMPLE), bytes_of(AMPLE), bytes_of(0)
    for j in range(checks.widths[check]):
        spare = load(batch.waste, checks.columns[check, j]) + where(place == payee, paid, payment)
        store(batch.spare, j, spare)
        lowest, second = least(lowest, spare), least(second, most(lowest, spare))
        place = place + bytes_of(1)
    return lowest, second


@inlined
def sweep(checks: Checks, batch: Batch, transfers: bool) -> None:
    """Raise each price as far as its columns can pay, and let satisfied checks move budget.

    A satisfied check pays its poorest column half the gap to the second poorest, and takes that
    sum from each of the others. It gets no new column or at least two, so it never makes a loss.
    """
    for check in range(len(checks.widths)):
        lowest, second = _take_back(checks, batch, check)
        moved = lanes.half(second - lowest) if transfers else bytes_of(0)
        satisfied = _is_satisfied(batch, check)
        payment = where(satisfied, moved, lowest)
        paid = where(satisfied, bytes_of(0) - moved, lowest)
        payee, place = bytes_of(0), bytes_of(0)
        for j in range(checks.widths[check]):
            spare = load(batch.spare, j)
            poorest = spare == lowest  # if two are, nothing is moved
            store(batch.waste, checks.columns[check, j], spare - where(poorest, paid, payment))
            payee, place = where(poorest, place, payee), place + bytes_of(1)
        store(batch.payment, check, payment)
        store(batch.payee, check, payee)


@inlined
def look_ahead(checks: Checks, batch: Batch) -> None:
    """Put into ``cost`` the least that the satisfied checks of a column spend if it is taken.

    Each needs a partner, which spends its waste, and the check keeps the payments of the two.
    The partners differ if no two checks share two columns; otherwise only the dearest counts.
    """
    for check in range(len(checks.widths)):
        lowest, second = _take_back(checks, batch, check)
        satisfied, payment = _is_satisfied(batch, check), load(batch.payment, check)
        payee, place = load(batch.payee, check), bytes_of(0)
        for j in range(checks.widths[check]):
            column = checks.columns[check, j]
            partner = where(load(batch.spare, j) == lowest, second, lowest)
            more = (partner + where(place == payee, bytes_of(0) - payment, payment)) & satisfied
            cost = load(batch.cost, column)
            store(batch.cost, column, cost + more if checks.disjoint else most(cost, more))
            place = place + bytes_of(1)


@inlined
def block_dear_columns(checks: Checks, batch: Batch) -> None:
    """Add the wastes to ``cost``, and block each column that costs more than the slack.

    All that a word spends beyond the prices is nonnegative, and adds up to at most the slack.
    """
    for check in range(len(checks.widths)):
        price = where(_is_satisfied(batch, check), bytes_of(0), load(batch.payment, check))
        lanes.accumulate(batch.slack, 0, bytes_of(0) - price)
    for lane in range(lanes.BYTES):
        batch.spare[0, lane] = max(-1, min(batch.slack[0, lane], AMPLE))
    slack = load(batch.spare, 0)
    for column in range(len(checks.of_column)):
        cost = load(batch.cost, column) + load(batch.waste, column)
        cost = where(_is_free(batch, column), cost | (cost > slack), bytes_of(-1))
        bit = where(cost, bytes_of(1 << (column & 7)), bytes_of(0))
        store(batch.cost, column, cost)
        store(batch.blocked, column >> 3, load(batch.blocked, column >> 3) | bit)


@inlined
def bound(checks: Checks, batch: Batch, sweeps: int, transfers: bool, lookahead: bool) -> None:
    """Lower the slacks and cost the columns. Without a sweep, every free column costs nothing."""
    for column in range(len(checks.of_column)):
        store(batch.cost, column, where(_is_free(batch, column), bytes_of(0), bytes_of(-1)))
    if sweeps:
        set_prices(checks, batch)
        for _ in range(sweeps):
            sweep(checks, batch, transfers)
        if lookahead:
            look_ahead(checks, batch)
        block_dear_columns(checks, batch)
