"""The cluster search's bound on the weight that is still needed, for 64 nodes at once.

Each free column has a budget of UNIT, and pays its checks out of it. What it keeps is its *waste*,
which is never negative. An unsatisfied check takes its *price* from each of its columns. A
satisfied check makes a *transfer*: it pays a sum to one column, its *payee*, and takes that sum
from each other column. The columns that a word still adds cost their wastes and all their payments,
so they cost at least the prices. docs/solver.md has the proofs.

A node has one byte lane of every vector. Saturation only lowers a waste, which is safe.
"""

from typing import NamedTuple

from bbalg.algebra.field import Array
from bbalg.minweight import lanes
from bbalg.minweight.compiling import inlined
from bbalg.minweight.lanes import Vector, bytes_of, least, load, most, store, where

UNIT = 30  # the budget of a free column; a byte holds four of them
AMPLE = 127  # the budget of a blocked column, which no word takes: the most that a lane holds
BLOCKED = -1  # the cost of a blocked column
MAX_TRANSFER_WIDTH = 127  # a byte must name the column that a check pays


class TannerGraph(NamedTuple):
    """Which columns lie in which checks. Short rows are padded with the index one past the last."""

    columns: Array  # of each check
    widths: Array  # the number of columns of each check
    checks: Array  # of each column
    no_four_cycles: bool  # no two checks share two columns


class Batch(NamedTuple):
    """Arrays of vectors. The first three are the input of ``bound``; the last four, its scratch."""

    syndrome: Array
    blocked: Array  # a bit for each column, eight in a row; ``bound`` adds to it
    slack: Array  # one row of 32-bit lanes: UNIT times the weight left, less the prices
    cost: Array  # what taking a column spends of the slack, or BLOCKED
    waste: Array
    payment: Array  # the price or the transfer of each check
    payee: Array  # the place, within its check, of the column that gets the transfer
    spare: Array  # what each column of one check has before it pays that check


@inlined
def _is_free(batch: Batch, column: int) -> Vector:
    bit = bytes_of(1 << (column & 7))
    return (load(batch.blocked, column >> 3) & bit) == bytes_of(0)


@inlined
def _is_satisfied(batch: Batch, check: int) -> Vector:
    return load(batch.syndrome, check) == bytes_of(0)


@inlined
def set_prices(tanner: TannerGraph, batch: Batch) -> None:
    """Price an unsatisfied check at UNIT / m, for the most such checks m at a free column of it.

    A free column with t unsatisfied checks then pays at most t times UNIT / t.
    """
    n, degree = tanner.checks.shape
    zero = bytes_of(0)
    unsatisfied_counts = batch.waste  # this room is not needed for the wastes until the last loop
    for column in range(n):
        count = zero
        for i in range(degree):
            satisfied = _is_satisfied(batch, tanner.checks[column, i])
            count = count + where(satisfied, zero, bytes_of(1))
        store(unsatisfied_counts, column, count & _is_free(batch, column))

    for check in range(len(tanner.widths)):
        count = zero
        for j in range(tanner.widths[check]):
            count = most(count, load(unsatisfied_counts, tanner.columns[check, j]))
        price = bytes_of(UNIT)
        for m in range(1, min(degree, UNIT + 1)):  # vectors have no division
            price = where(count > bytes_of(m), bytes_of(UNIT // (m + 1)), price)
        store(batch.payment, check, where(_is_satisfied(batch, check), zero, price))

    for column in range(n):
        waste = bytes_of(UNIT)
        for i in range(degree):
            waste = waste - load(batch.payment, tanner.checks[column, i])
        store(batch.waste, column, where(_is_free(batch, column), waste, bytes_of(AMPLE)))


@inlined
def _take_back(tanner: TannerGraph, batch: Batch, check: int) -> tuple[Vector, Vector]:
    """Put what each column has without this check into ``spare``; return the two least."""
    payment = load(batch.payment, check)
    payee = load(batch.payee, check)
    payee_payment = where(_is_satisfied(batch, check), bytes_of(0) - payment, payment)
    lowest = bytes_of(AMPLE)
    second = bytes_of(AMPLE)
    place = bytes_of(0)
    for j in range(tanner.widths[check]):
        waste = load(batch.waste, tanner.columns[check, j])
        spare = waste + where(place == payee, payee_payment, payment)
        store(batch.spare, j, spare)
        second = least(second, most(lowest, spare))
        lowest = least(lowest, spare)
        place = place + bytes_of(1)
    return lowest, second


@inlined
def sweep(tanner: TannerGraph, batch: Batch, transfers: bool) -> None:
    """Raise each price as far as its columns can pay, and let satisfied checks move budget.

    A satisfied check pays its poorest column half the gap to the second poorest, and takes that
    sum from each of the others. It gets no new column or at least two, so it never makes a loss.

    The gap saturates at 127, so a transfer is at most 63. A payee that has spent its transfer is
    thus at most 63 in debt, and half of a saturated gap still covers that: no waste is negative.
    """
    for check in range(len(tanner.widths)):
        lowest, second = _take_back(tanner, batch, check)
        transfer = lanes.half(second - lowest) if transfers else bytes_of(0)
        satisfied = _is_satisfied(batch, check)
        payment = where(satisfied, transfer, lowest)
        payee_payment = where(satisfied, bytes_of(0) - transfer, lowest)
        payee = bytes_of(0)
        place = bytes_of(0)
        for j in range(tanner.widths[check]):
            spare = load(batch.spare, j)
            poorest = spare == lowest  # if two are, the transfer is 0
            waste = spare - where(poorest, payee_payment, payment)
            store(batch.waste, tanner.columns[check, j], waste)
            payee = where(poorest, place, payee)
            place = place + bytes_of(1)
        store(batch.payment, check, payment)
        store(batch.payee, check, payee)


@inlined
def look_ahead(tanner: TannerGraph, batch: Batch) -> None:
    """Put into ``cost`` the least that the satisfied checks of a column spend if it is taken.

    Each needs a partner, which spends its waste, and the check keeps the payments of the two.
    If the word adds more columns of the check, call the payee the partner; the rest only pay in.
    The partners differ if no two checks share two columns; otherwise only the dearest counts.
    """
    for check in range(len(tanner.widths)):
        lowest, second = _take_back(tanner, batch, check)
        satisfied = _is_satisfied(batch, check)
        transfer = load(batch.payment, check)
        payee = load(batch.payee, check)
        place = bytes_of(0)
        for j in range(tanner.widths[check]):
            column = tanner.columns[check, j]
            cheapest_partner = where(load(batch.spare, j) == lowest, second, lowest)
            own_payment = where(place == payee, bytes_of(0) - transfer, transfer)
            spent = (cheapest_partner + own_payment) & satisfied
            cost = load(batch.cost, column)
            cost = cost + spent if tanner.no_four_cycles else most(cost, spent)
            store(batch.cost, column, cost)
            place = place + bytes_of(1)


@inlined
def block_dear_columns(tanner: TannerGraph, batch: Batch) -> None:
    """Add the wastes to ``cost``, and block each column that costs more than the slack.

    All that a word spends beyond the prices is nonnegative, and adds up to at most the slack.
    """
    zero = bytes_of(0)
    for check in range(len(tanner.widths)):
        price = where(_is_satisfied(batch, check), zero, load(batch.payment, check))
        lanes.accumulate(batch.slack, 0, zero - price)

    # No cost is above AMPLE, so cutting the slack to a byte blocks no further column.
    for lane in range(lanes.BYTES):
        batch.spare[0, lane] = max(-1, min(batch.slack[0, lane], AMPLE))
    slack = load(batch.spare, 0)

    for column in range(len(tanner.checks)):
        cost = load(batch.cost, column) + load(batch.waste, column)
        cost = where(cost > slack, bytes_of(BLOCKED), cost)
        cost = where(_is_free(batch, column), cost, bytes_of(BLOCKED))
        store(batch.cost, column, cost)
        bit = where(cost, bytes_of(1 << (column & 7)), zero)  # only BLOCKED is negative
        store(batch.blocked, column >> 3, load(batch.blocked, column >> 3) | bit)


@inlined
def bound(tanner: TannerGraph, batch: Batch, sweeps: int, transfers: bool, lookahead: bool) -> None:
    """Lower the slacks and cost the columns. Without a sweep, every free column costs nothing."""
    for column in range(len(tanner.checks)):
        store(batch.cost, column, where(_is_free(batch, column), bytes_of(0), bytes_of(BLOCKED)))
    if sweeps:
        set_prices(tanner, batch)
        for _ in range(sweeps):
            sweep(tanner, batch, transfers)
        if lookahead:
            look_ahead(tanner, batch)
        block_dear_columns(tanner, batch)
