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
    factors, basis = [1] * len(orders), np.zeros((len(orders),) * 2, np.int64)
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
    orders = [*factors, 1, 1][: max(2, len(factors))]
    for p, power in reversed(factorize(index)):
        for _ in range(power):
            orders[orders.index(min(orders))] *= p
    factors, size = invariant_factors(orders), math.prod(orders)
    if len(factors) > 2:
        return Group.plain(factors)
    shapes = [(size // m, m) for m in divisors(size) if m * m <= size]
    return Group.plain(max((s for s in shapes if invariant_factors(s) == factors), key=min))


def unfold(small: Group, copies: int, group: Group) -> tuple[Array, Array, Array]:
    """Write each monomial as a coset of a subgroup H, an element of ``small``, and a copy of it.

    ``small`` is in standard form, and is the image of H under a map with ``copies`` in its kernel.
    """
    plain, monomials = standard_form(group)
    large = np.array(plain.orders)
    low = np.array([*small.orders, *[1] * len(large)][: len(large)])
    middle = low.copy()
    for i in range(len(large)):
        part = math.gcd(copies, int(large[i] // low[i]))
        middle[i], copies = low[i] * part, copies // part
    inside, coset = np.divmod(plain.coordinates(monomials.argsort()), large // middle)
    copy, image = np.divmod(inside, low)
    parts = (coset, large // middle), (image, low), (copy, middle // low)
    first, second, third = (Group.plain(sizes.tolist()).index(part) for part, sizes in parts)
    return first, second, third


def _best_shifts(exponents: Array, order: int) -> tuple[Array, Array]:
    """Return for each row the least sum after one exponent is made 0, and that exponent."""
    if not exponents.shape[1]:
        return np.zeros(len(exponents), np.int64), np.zeros(len(exponents), np.int64)
    rising, count = np.sort(exponents, axis=1), exponents.shape[1]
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
    new, ranked = old.copy(), [_characters(group, n, supports) for n in group.orders]
    for _ in group.orders:
        for j, order in enumerate(group.orders):
            kernel = old[~np.delete(new, j, axis=1).any(axis=1)][1:]
            best = next(row for row in polled(ranked[j]) if (kernel @ row % order).all())
            new[:, j] = old @ best % order
    tables = []
    for support in supports:
        shift = [_best_shifts(new[None, support, j], n)[1][0] for j, n in enumerate(group.orders)]
        tables.append(group.index(new - shift))
    return tables
