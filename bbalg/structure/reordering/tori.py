"""Abelian groups as tori: which fits into which, and the tidiest way to write a code on one."""

import math
from collections.abc import Sequence

import numpy as np

from bbalg.algebra.field import Array
from bbalg.algebra.group import Group
from bbalg.algebra.integers import divisors, factorize, p_part
from bbalg.runtime.budget import polled

Factors = tuple[int, ...]  # invariant factors above 1, each a multiple of the next


def _basis(orders: Sequence[int]) -> tuple[Factors, Array]:
    """Return the invariant factors, and a row of coordinates for a generator of each."""
    factors = [1] * len(orders)
    basis = np.zeros((len(orders),) * 2, np.int64)
    for p, _ in factorize(math.prod(orders)):
        parts = sorted(((p_part(n, p), j) for j, n in enumerate(orders)), reverse=True)
        for i, (part, j) in enumerate(parts):
            factors[i] *= part
            basis[i, j] += orders[j] // part
    rank = sum(n > 1 for n in factors)
    return tuple(factors[:rank]), basis[:rank]


def invariant_factors(orders: Sequence[int]) -> Factors:
    """Return those of a product of cyclic groups.

    >>> invariant_factors([4, 3, 6, 1])
    (12, 6)
    """
    return _basis(orders)[0]


def standard_form(group: Group) -> tuple[Group, Array]:
    """Return the product of the invariant factors, and the group's monomial for each of its."""
    factors, basis = _basis(group.orders)
    if not factors:
        return Group.plain([1]), group.all
    plain = Group.plain(factors)
    return plain, group.index(plain.coordinates(plain.all) @ basis)


def embeds(small: Factors, large: Factors) -> bool:
    """Return whether one group is a subgroup of the other, or equally a quotient."""
    return len(small) <= len(large) and all(m % n == 0 for n, m in zip(small, large, strict=False))


def tidy_torus(factors: Factors, index: int) -> Group:
    """Return a torus, with few variables and nearly square, in which a group has this index."""
    orders = list(factors)
    while len(orders) < 2:
        orders.append(1)
    for p, power in reversed(factorize(index)):
        for _ in range(power):
            orders[orders.index(min(orders))] *= p
    factors = invariant_factors(orders)
    size = math.prod(orders)
    if len(factors) > 2:
        return Group.plain(factors)
    shapes = [(size // m, m) for m in divisors(size) if m * m <= size]
    isomorphic = [shape for shape in shapes if invariant_factors(shape) == factors]
    return Group.plain(max(isomorphic, key=min))


def unfold(small: Group, copies: int, group: Group) -> tuple[Array, Array, Array]:
    """Write each monomial as a coset of a subgroup H, an element of ``small``, and a copy of it.

    ``small`` is in standard form, and is the image of H under a map with ``copies`` in its kernel.
    """
    plain, monomials = standard_form(group)
    # The orders of the whole group, of the small one and of H, along each coordinate.
    whole_orders = np.array(plain.orders)
    small_orders = np.ones_like(whole_orders)
    small_orders[: len(small.orders)] = small.orders
    subgroup_orders = small_orders.copy()
    for i in range(len(whole_orders)):
        factor = math.gcd(copies, int(whole_orders[i] // small_orders[i]))
        subgroup_orders[i] *= factor
        copies //= factor

    coset_orders = whole_orders // subgroup_orders
    in_subgroup, coset = np.divmod(plain.coordinates(monomials.argsort()), coset_orders)
    copy, image = np.divmod(in_subgroup, small_orders)
    return (
        Group.plain(coset_orders.tolist()).index(coset),
        Group.plain(small_orders.tolist()).index(image),
        Group.plain((subgroup_orders // small_orders).tolist()).index(copy),
    )


def _best_shifts(exponents: Array, order: int) -> tuple[Array, Array]:
    """Return for each row the least sum after one exponent is made 0, and that exponent."""
    if not exponents.shape[1]:
        return np.zeros(len(exponents), np.int64), np.zeros(len(exponents), np.int64)
    rising = np.sort(exponents, axis=1)
    count = exponents.shape[1]
    # Each exponent falls by the chosen one, and the i exponents below it wrap around.
    sums = rising.sum(axis=1, keepdims=True) - count * rising + order * np.arange(count)
    return sums.min(axis=1), rising[range(len(rising)), sums.argmin(axis=1)]


def _characters(group: Group, order: int, supports: Sequence[Array]) -> Array:
    """Return the maps to Z_order as rows of factors, those with the lowest exponents first."""
    choices = Group.plain([math.gcd(n, order) for n in group.orders])
    maps = choices.coordinates(choices.all) * (order // np.array(choices.orders))
    costs = sum(_best_shifts(maps @ group.coordinates(s).T % order, order)[0] for s in supports)
    return maps[np.argsort(costs, kind="stable")]


def lowering(group: Group, supports: Sequence[Array]) -> list[Array]:
    """Return a table of monomials for each support: one automorphism, and a shift for each.

    They make the exponents low. Each exponent in turn takes the best map that the others allow.
    """
    old = group.coordinates(group.all)
    new = old.copy()
    ranked = [_characters(group, n, supports) for n in group.orders]
    for _ in group.orders:
        for j, order in enumerate(group.orders):
            # The map must tell apart the monomials that the other exponents do not.
            others_vanish = ~np.delete(new, j, axis=1).any(axis=1)
            kernel = old[others_vanish][1:]
            best = next(row for row in polled(ranked[j]) if (kernel @ row % order).all())
            new[:, j] = old @ best % order
    tables = []
    for support in supports:
        shift = [_best_shifts(new[None, support, j], n)[1][0] for j, n in enumerate(group.orders)]
        tables.append(group.index(new - shift))
    return tables
