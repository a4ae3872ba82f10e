"""Idempotents, the Wedderburn decomposition and the lattice of ideals."""

import functools
import itertools
import operator
from collections.abc import Callable

import numpy as np

from bbalg import spectral
from bbalg.algebra import automorphisms
from bbalg.algebra.components import Component
from bbalg.algebra.orbits import Point
from bbalg.theorems.case import Case
from bbalg.theorems.registry import check
from bbalg.theorems.routes import multiples, selected


def _orbit_sum(case: Case, point: Point) -> spectral.SplitElement:
    orbit = case.each(case.ring.grid.orbit(point))
    return functools.reduce(
        operator.add, (spectral.fourier_idempotent(case.ring, p) for p in orbit)
    )


def _is_indicator(case: Case, build: Callable[..., spectral.SplitElement]) -> None:
    case.semisimple()
    case.dense()
    others = list(case.points(6))
    for point in case.points(4):
        e = build(case.ring, point)
        case.equal("e_ij at (i, j)", str(e.evaluate(*point)), "1", point=point, e=e)
        for other in others:
            case.equal("e_ij vanishes at other points", not e.evaluate(*other), other != point)


@check(41, "Lagrange idempotents", "semisimple", "spectral.lagrange_idempotent")
def lagrange(case: Case) -> None:
    """L_i(x) M_j(y) is 1 at the point (i, j) and 0 at all others.

    The product is multiplied out over the splitting field, and then evaluated.
    """
    _is_indicator(case, spectral.lagrange_idempotent)


@check(42, "Fourier idempotents", "semisimple", "spectral.fourier_idempotent")
def fourier(case: Case) -> None:
    """The Fourier sum (1/lm) sum alpha^(-ia) beta^(-jb) x^a y^b is the same element e_ij.

    It is evaluated on the grid, and compared with the Lagrange product.
    """
    _is_indicator(case, spectral.fourier_idempotent)
    for point in case.points(3):
        pair = (
            f(case.ring, point) for f in (spectral.fourier_idempotent, spectral.lagrange_idempotent)
        )
        case.true("Fourier = Lagrange", operator.eq(*pair), point=point)


@check(44, "R is what Frobenius fixes", "semisimple", "SplitElement.frobenius, descend")
def fixed_ring(case: Case) -> None:
    """An element of R_K is fixed by sigma exactly when it lies in R.

    One side raises the coefficients to the power q; the other solves for them in F_q.
    """
    case.semisimple()
    case.dense()
    for point, other in itertools.pairwise([*case.points(5), (0,) * len(case.ring.orders)]):
        single = spectral.fourier_idempotent(case.ring, point)
        for f in (single, _orbit_sum(case, point), single + _orbit_sum(case, other)):
            case.equal(
                "sigma(f) = f iff f is in R", f.frobenius() == f, f.descend() is not None, f=f
            )


@check(45, "When e_ij lies in R", "semisimple", "SplitElement.descend")
def rational_idempotents(case: Case) -> None:
    """e_ij lies in R exactly when l divides i(q - 1) and m divides j(q - 1).

    The divisibility is set against solving for the coefficients in F_q.
    """
    case.semisimple()
    case.dense()
    ring = case.ring
    for point in (*case.points(12), (0,) * len(ring.orders)):
        divides = not (np.array(point) * (ring.q - 1) % ring.orders).any()
        inside = spectral.fourier_idempotent(ring, point).descend() is not None
        case.equal("e_ij is in R iff the orders divide", inside, divides, point=point)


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
    for orbit in case.orbits(8):
        e = table[orbit]
        total = _orbit_sum(case, orbit[0])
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

    for ideal in case.each(case.ideals()):
        support = ~spectral.reduced_zero_set(ideal)
        case.equal(
            "I = J_S for S the orbits off its zeros", selected(ring, support), ideal, I=ideal
        )
    sets = case.orbit_sets(16)
    for s, t in case.each(zip(sets, case.random.sample(sets, len(sets)), strict=True)):
        first, second = selected(ring, s), selected(ring, t)
        case.equal("J_S determines S", ~spectral.reduced_zero_set(first), s)
        case.equal("J_S meet J_T = J_(S and T)", first & second, selected(ring, s & t), S=s, T=t)
        case.equal("J_S + J_T = J_(S or T)", first + second, selected(ring, s | t), S=s, T=t)
        case.equal("ann J_S = J_(not S)", first.annihilator(), selected(ring, ~s), S=s)


@check(48, "Wedderburn decomposition", "semisimple", "Ring.components, Component.project")
def wedderburn(case: Case) -> None:
    """The map r -> (e_O r) is an isomorphism onto the product of the components.

    It is multiplicative on a sample and inverted by summing; symbolic dimensions add up to lm.
    """
    case.semisimple()
    ring, components = case.ring, case.ring.components()
    f, g = case.drawn_elements(2)
    case.equal("sum of e_O f", sum((c.project(f) for c in case.each(components)), ring.zero), f)
    case.equal("sum of dim e_O R", sum(c.ideal.dim for c in case.each(components)), ring.dim)
    for c in case.sample(components, 8, "components"):
        case.true(
            "e_O (fg) = (e_O f)(e_O g)", c.project(f * g) == c.project(f) * c.project(g), O=c.orbit
        )


@check(49, "Components are fields", "semisimple", "Component.ideal")
def fields(case: Case) -> None:
    """The component e_O R is a field with q^|O| elements.

    Its symbolic dimension is set against the orbit's size. Each nonzero element of a sample must
    generate it, which makes the element invertible there.
    """
    case.semisimple()
    ring, elements = case.ring, list(case.elements())
    for orbit in case.orbits(8):
        component = Component(ring, orbit)
        ideal = component.ideal
        case.equal("dim e_O R = |O|", ideal.dim, len(orbit), O=orbit)
        for r in filter(None, map(component.project, elements)):
            case.true("a nonzero element generates e_O R", ring.ideal(r) == ideal, O=orbit, r=r)


@check(51, "R as a direct sum", "semisimple", "spectral.orbit_idempotent")
def direct_sum(case: Case) -> None:
    """As a module, R is the direct sum of the e_O R, of dimensions |O|.

    The shifts of the Fourier idempotents are row reduced, alone and together.
    """
    case.semisimple()
    case.dense()
    ring, orbits = case.ring, list(case.orbits(12))
    idempotents = [spectral.orbit_idempotent(ring, orbit) for orbit in case.each(orbits)]
    for orbit, e in case.each(zip(orbits, idempotents, strict=True)):
        case.equal("rank of the shifts of e_O = |O|", len(multiples(ring, e)), len(orbit), O=orbit)
    case.equal("the sum is direct", ring.ideal(*idempotents).dim, sum(map(len, orbits)))


@check(52, "The dimension of an ideal", "semisimple", "Ideal.dim")
def additive_dimension(case: Case) -> None:
    """The ideal e_T R has dimension the sum of |O| over the orbits in T.

    The symbolic dimension of a Fourier idempotent's ideal is set against counting points.
    """
    case.semisimple()
    for orbits in case.each(case.orbit_sets(12)):
        case.equal("dim I_T = |T|", selected(case.ring, orbits).dim, orbits.size, T=orbits)


@check(55, "Modularity", "semisimple", "Ideal.__add__, Ideal.__and__")
def modularity(case: Case) -> None:
    """dim I_T + dim I_U = dim I_(T or U) + dim I_(T and U).

    The left side counts points; the right is the symbolic sum and intersection.
    """
    case.semisimple()
    sets = case.orbit_sets(10)
    for t, u in case.each(zip(sets, case.random.sample(sets, len(sets)), strict=True)):
        first, second = selected(case.ring, t), selected(case.ring, u)
        total = (first + second).dim + (first & second).dim
        case.equal("|T| + |U| = dim of sum + dim of meet", t.size + u.size, total, T=t, U=u)


@check(57, "Multipliers permute the idempotents", "semisimple", "Element.multiplier")
def multipliers(case: Case) -> None:
    """A multiplier mu permutes the orbits, and takes e_O to the idempotent of mu^-1(O).

    The substitution is applied to idempotents found by factoring, and set against Fourier sums.
    """
    case.semisimple()
    ring, grid = case.ring, case.ring.grid
    factors = automorphisms.multipliers(ring.group)
    for s in case.sample(factors.tolist(), 5, "multipliers"):
        (matrix,) = automorphisms.multiplier_matrices(ring.group, np.array([s]))
        for orbit in case.orbits(4):
            image = grid.character(np.array(orbit)) @ matrix.T // grid.character(1) % grid.orders
            target = grid.orbit_set(image.tolist())
            moved = ring.idempotents()[target.representatives[0]].multiplier(*s)
            case.equal(
                "mu(e_(mu O)) = e_O", moved, spectral.orbit_idempotent(ring, orbit), mu=s, O=orbit
            )
