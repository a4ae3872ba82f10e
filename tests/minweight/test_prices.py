"""The bound alone, against all completions of a syndrome."""

import numpy as np
import pytest
from numba import njit

from bbalg import Field, Rules
from bbalg.minweight import prices
from bbalg.minweight.cluster import ClusterSearch
from bbalg.minweight.problem import Problem

N = 16
SUBSETS = np.arange(2**N)[:, None] >> np.arange(N) & 1


@njit
def bound(checks, batch, sweeps, transfers, lookahead):
    prices.bound(checks, batch, sweeps, transfers, lookahead)


def tanner_graph(rng, degree, disjoint):
    m, checks = 10 + 7 * degree * disjoint, []
    while len(checks) < N:
        column = np.isin(np.arange(m), rng.choice(m, degree, replace=False)).astype(int)
        if not disjoint or all(column @ other <= 1 for other in checks):
            checks.append(column)
    return np.array(checks).T


def bounded(rng, matrix, *switches):
    """Yield for 64 random nodes the supports that could finish each, and what the bound says."""
    search = ClusterSearch(Problem(Field(2), matrix, matrix[:0], np.arange(N)[None]), Rules())
    batch, hits, nodes = search._room(1, 1)[0], SUBSETS @ matrix.T, []
    for lane in range(64):
        syndrome = matrix @ (rng.random(N) < 0.25) % 2
        blocked, room = rng.random(N) < 0.15, rng.integers(1, 7)
        batch.syndrome[:-1, lane] = syndrome
        batch.blocked[:, lane] = np.packbits(blocked, bitorder="little")
        batch.slack[0, lane] = room * prices.UNIT
        # Over any field, an unsatisfied check needs a column, and a satisfied one none or two.
        small = np.flatnonzero((SUBSETS.sum(1) <= room) & (SUBSETS @ blocked == 0))
        fits = np.where(syndrome, hits[small] > 0, hits[small] != 1).all(1)
        nodes.append(SUBSETS[small[fits]])
    bound(search.tables[1], batch, *switches)
    return [(s, batch.slack[0, i], batch.cost[:, i]) for i, s in enumerate(nodes)]


@pytest.mark.parametrize(("degree", "disjoint"), [(2, 1), (3, 1), (3, 0), (5, 0)])
@pytest.mark.parametrize("switches", [(1, False, True), (3, True, False), (12, True, True)])
def test_no_completion_is_lost(degree, disjoint, switches):
    rng, pruned, kept = np.random.default_rng(degree), 0, 0
    for _ in range(2):
        for supports, slack, cost in bounded(rng, tanner_graph(rng, degree, disjoint), *switches):
            if len(supports):
                assert slack >= 0
                assert (cost[supports.any(0)] >= 0).all()
            pruned, kept = pruned + (slack < 0), kept + bool(len(supports))
    assert pruned > 5 < kept


def test_transfers_raise_the_bound():
    matrix = tanner_graph(np.random.default_rng(0), 3, True)
    plain, moved = (
        sum(slack for _, slack, _ in bounded(np.random.default_rng(0), matrix, 4, transfers, False))
        for transfers in (False, True)
    )
    assert moved < plain


@pytest.mark.parametrize("sweeps", [1, 2, 5, 12])
def test_no_waste_is_negative_where_lanes_saturate(sweeps):
    """Most columns are blocked, so that their ample budgets make the transfers large."""
    rng = np.random.default_rng(sweeps)
    largest_transfer = 0
    for degree in (2, 3, 4) * 5:
        matrix = tanner_graph(rng, degree, degree < 4)
        search = ClusterSearch(Problem(Field(2), matrix, matrix[:0], np.arange(N)[None]), Rules())
        batch, _ = search._room(1, 1)
        batch.syndrome[:-1] = rng.random((len(matrix), 64)) < 0.3
        batch.blocked[:] = np.packbits(rng.random((N, 64)) < 0.6, axis=0, bitorder="little")
        bound(search.tables[1], batch, sweeps, True, True)
        assert batch.waste.min() >= 0
        assert batch.payment.min() >= 0
        largest_transfer = max(largest_transfer, batch.payment[batch.syndrome == 0].max())
    assert largest_transfer == 63
