"""The symmetries of a two-block code that come from its group. docs/groups.md has the proofs."""

from collections.abc import Iterator

import numpy as np

from bbalg.algebra.field import Array
from bbalg.group_algebras.element import GroupAlgebraElement
from bbalg.group_algebras.group import generating_subset
from bbalg.runtime.budget import polled


def translations(a: GroupAlgebraElement, b: GroupAlgebraElement) -> Iterator[Array]:
    """Yield generators of the qudit permutations that multiply each block by group elements.

    If g a = a h, then (u, v) -> (h u, g v) keeps the checks. If g b = b h, then so does
    (u, v) -> (u h, v g). Central elements always serve.
    """
    table = a.algebra.group.table.astype(np.int64)
    order = len(table)
    for g, h in _intertwiners(a):
        yield np.concatenate([table[h], order + table[g]])
    for g, h in _intertwiners(b):
        yield np.concatenate([table[:, h], order + table[:, g]])


def _intertwiners(f: GroupAlgebraElement) -> list[tuple[int, int]]:
    """Return generators of the group of the pairs (g, h) with g f = f h."""
    group = f.algebra.group
    if not f:
        return [pair for s in group.generators for pair in ((s, 0), (0, s))]
    partners: dict[int, int] = {}  # one h for each g
    fixing = []  # every h for g = 1
    for left, right in _fixing_pairs(f):
        inverses = group.inverses[right]
        partners.update(zip(left.tolist(), inverses.tolist(), strict=True))
        fixing += inverses[left == 0].tolist()
    pairs = [(g, partners[g]) for g in generating_subset(group.table, sorted(partners))]
    return pairs + [(0, h) for h in generating_subset(group.table, fixing)]


def _fixing_pairs(f: GroupAlgebraElement) -> Iterator[tuple[Array, Array]]:
    """Yield arrays of all g and h with g f h = f, for a nonzero element."""
    group = f.algebra.group
    table = group.table
    first = f.support[0]
    for image in polled(f.support):  # of the first term
        left = np.arange(group.order)
        right = table[group.inverses[table[:, first]], image]
        for term in f.support:
            kept = f.vector[table[table[left, term], right]] == f.vector[term]
            left = left[kept]
            right = right[kept]
            if not len(left):
                break
        yield left, right
