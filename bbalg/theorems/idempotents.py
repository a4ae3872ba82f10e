"""Idempotents, the Wedderburn decomposition and the lattice of ideals."""

import functools
import operator

from bbalg import spectral
from bbalg.algebra.ideal import Ideal
from bbalg.algebra.orbits import OrbitSet
from bbalg.theorems.case import Case
from bbalg.theorems.registry import check


@check(46, "Orbit idempotents", "semisimple", "Ring.idempotents, spectral.orbit_idempotent")
def orbit_idempotents(case: Case) -> None:
    """The sum e_O of e_ij over an orbit lies in R; the e_O are orthogonal idempotents with sum 1.

    Fourier sums over the splitting field are compared with idempotents found by factoring, and
    the identities are multiplied out in the ring.
    """
    case.semisimple()
    ring, table = case.ring, case.ring.idempotents()
    case.equal("sum of all e_O", sum(case.each(table.values()), ring.zero), ring.one)
    previous = None
    for orbit in case.sample(list(table), 12, "orbits"):
        e = table[orbit]
        parts = (spectral.fourier_idempotent(ring, point) for point in case.each(orbit))
        total = functools.reduce(operator.add, parts)
        case.equal("sum of e_ij over O = e_O by factoring", total.descend(), e, O=orbit)
        case.true("sigma fixes e_O", total.frobenius() == total, O=orbit)
        case.true("e_O^2 = e_O", e * e == e, O=orbit)
        if previous is not None:
            case.true("e_O e_P = 0", not e * table[previous], O=orbit, P=previous)
        previous = orbit


@check(54, "Ideals are sets of orbits", "semisimple", "spectral.selected_idempotent, zero_set")
def ideals_by_orbits(case: Case) -> None:
    """S -> e_S R is a bijection onto the ideals that respects meets, joins and complements.

    Meets, sums and annihilators come from the symbolic engine, the sets from evaluation.
    """
    case.semisimple()
    ring = case.ring

    def selected(orbits: OrbitSet) -> Ideal:
        return ring.ideal(spectral.selected_idempotent(ring, orbits))

    for ideal in case.each(case.ideals()):
        support = ~spectral.reduced_zero_set(ideal)
        case.equal("I = J_S for S the orbits off its zeros", selected(support), ideal, I=ideal)
    sets = case.orbit_sets(16)
    for s, t in case.each(zip(sets, case.random.sample(sets, len(sets)), strict=True)):
        first, second = selected(s), selected(t)
        case.equal("J_S determines S", ~spectral.reduced_zero_set(first), s)
        case.equal("J_S meet J_T = J_(S and T)", first & second, selected(s & t), S=s, T=t)
        case.equal("J_S + J_T = J_(S or T)", first + second, selected(s | t), S=s, T=t)
        case.equal("ann J_S = J_(not S)", first.annihilator(), selected(~s), S=s)
