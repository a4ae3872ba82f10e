"""Maps from the Z operators of a two-block code onto its X ones. docs/extensions.md has the proof.

Each term of a or b permutes the group. The Z operators are defined by these permutations, and the X
operators likewise by their inverses. A duality is sought that takes each term to such an inverse.
"""

import itertools
from typing import NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.css.symmetry import Duality
from bbalg.group_algebras.element import GroupAlgebraElement, Side, translated
from bbalg.group_algebras.group import powers
from bbalg.runtime.budget import polled

# A duality only halves a search, so it is sought for far less time than a search takes. The limits
# do not depend on the clock, so a checkpoint meets the same duality on every machine.
MAX_WEIGHT = 6  # of a and of b
MAX_PAIRINGS = 48  # of the terms, for each arrangement of the blocks
MAX_ENTRIES = 2 * 10**7  # of all the maps that are tried for it

_Tree = list[tuple[int, Array, Array]]  # steps, each with some points and the new points it reaches


class _Terms(NamedTuple):
    """The terms of an element: a permutation and a coefficient for each."""

    permutations: Array
    coefficients: Array
    orders: Array  # of the quotient of each two terms

    @classmethod
    def of(cls, f: GroupAlgebraElement, side: Side, inverted: bool = False) -> "_Terms":
        group = f.algebra.group
        terms = group.inverses[f.support] if inverted else f.support
        permutations = translated(f.algebra, side, terms[:, None], np.arange(group.order))
        quotients = group.table[np.ix_(terms, group.inverses[terms])].tolist()
        orders = [[len(powers(group, g)) for g in row] for row in quotients]
        return cls(permutations, f.vector[f.support], np.array(orders))

    def pairings(self, target: "_Terms") -> list[Array]:
        """Return the target's permutations in each order that keeps coefficients and orders."""
        count = len(self.coefficients)
        if len(target.coefficients) != count:
            return []
        choices = np.array(list(itertools.permutations(range(count))))
        same_coefficients = (target.coefficients[choices] == self.coefficients).all(axis=1)
        orders = target.orders[choices[:, :, None], choices[:, None, :]]
        same_orders = (orders == self.orders).all(axis=(1, 2))
        return [target.permutations[each] for each in choices[same_coefficients & same_orders]]


def known_duality(a: GroupAlgebraElement, b: GroupAlgebraElement) -> Duality | None:
    """Return a duality if a and b are central, or if a pairing of their terms gives one."""
    algebra = a.algebra
    order = algebra.dim
    inverses = algebra.group.inverses
    signs = np.repeat([algebra.field.neg(1), 1], order)
    if a.is_central and b.is_central:  # (u, v) -> (iota(v), -iota(u)), as in Theorem 112
        return Duality(np.concatenate([order + inverses, inverses]), signs)
    if not (0 < a.weight <= MAX_WEIGHT and 0 < b.weight <= MAX_WEIGHT):
        return None
    sources = _Terms.of(a, "left"), _Terms.of(b, "right")
    # In H_Z, the inverses of b's terms act on the left block, and those of a's on the right one.
    on_left = _Terms.of(b, "right", inverted=True)
    on_right = _Terms.of(a, "left", inverted=True)
    if blocks := _isomorphism(sources, (on_right, on_left)):
        return Duality(np.concatenate([order + blocks[0], blocks[1]]), signs)
    if blocks := _isomorphism(sources, (on_left, on_right)):
        return Duality(np.concatenate([blocks[0], order + blocks[1]]), signs)
    return None


def _isomorphism(sources: tuple[_Terms, _Terms], targets: tuple[_Terms, _Terms]) -> list[Array]:
    """Return where the qudits of each block go, or nothing if no map of the checks is found."""
    ours = [terms.permutations for terms in sources]
    order = ours[0].shape[1]
    steps = _steps(ours)
    tree = _spanning_tree(steps, order)
    if tree is None:
        return []
    pairings = itertools.product(*map(_Terms.pairings, sources, targets))
    for theirs in polled(itertools.islice(pairings, min(MAX_PAIRINGS, MAX_ENTRIES // order**2))):
        checks = _conjugator(steps, _steps(list(theirs)), tree, order)
        if checks is not None:
            firsts = ((old[0], new[0]) for old, new in zip(ours, theirs, strict=True))
            return [np.argsort(new)[checks[old]] for old, new in firsts]
    return []


def _steps(blocks: list[Array]) -> list[Array]:
    """Return the moves from a check to its neighbours: back along a first term, then along one."""
    return [term[np.argsort(terms[0])] for terms in blocks for term in terms[1:]]


def _spanning_tree(steps: list[Array], order: int) -> _Tree | None:
    """Return steps that reach every point from 0, or None if the code is not connected."""
    is_reached = np.arange(order) == 0
    tree: _Tree = []
    while not is_reached.all():
        before = len(tree)
        for i, step in enumerate(steps):
            starts = np.flatnonzero(is_reached & ~is_reached[step])
            if len(starts):
                tree.append((i, starts, step[starts]))
                is_reached[step[starts]] = True
        if len(tree) == before:
            return None
    return tree


def _conjugator(ours: list[Array], theirs: list[Array], tree: _Tree, order: int) -> Array | None:
    """Return a permutation f with f s = t f for each pair of steps. f(0) determines it."""
    images = np.empty((order, order), np.int16)  # a column for each choice of f(0)
    images[0] = np.arange(order)
    for i, starts, ends in polled(tree):
        images[ends] = theirs[i][images[starts]]
    for source, target in zip(ours, theirs, strict=True):
        images = images[:, (images[source] == target[images]).all(axis=0)]
    return next((f for f in images.T if len(np.unique(f)) == order), None)
