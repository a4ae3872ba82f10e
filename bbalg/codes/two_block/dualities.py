"""Maps from the Z operators of a two-block code onto its X ones. docs/groups.md has the proofs."""

import numpy as np

from bbalg.algebra.field import Array
from bbalg.codes.two_block.symmetries import translates_onto
from bbalg.css.symmetry import Duality
from bbalg.group_algebras.automorphisms import automorphisms
from bbalg.group_algebras.element import GroupAlgebraElement

# A duality only halves a search, so it is sought for far less time than a search takes. The number
# of tries does not depend on the clock, so a checkpoint meets the same duality on every machine.
TRIES_PER_ELEMENT = 3
MAX_TRIES = 1000
MAX_WEIGHT = 16  # of a and of b

_Pair = tuple[GroupAlgebraElement, GroupAlgebraElement]


def known_duality(a: GroupAlgebraElement, b: GroupAlgebraElement) -> Duality | None:
    """Return a duality if a and b are central, or if an automorphism of the group gives one."""
    algebra = a.algebra
    order = algebra.dim
    group = algebra.group
    inverses = group.inverses
    signs = np.repeat([algebra.field.neg(1), 1], order)
    if a.is_central and b.is_central:  # (u, v) -> (iota(v), -iota(u)), as in Theorem 112
        return Duality(np.concatenate([order + inverses, inverses]), signs)
    transposed = a.involution(), b.involution()
    if (a, b) == transposed:  # (u, v) -> (v, -u)
        return Duality(np.roll(np.arange(2 * order), order), signs)
    if not (0 < a.weight <= MAX_WEIGHT and 0 < b.weight <= MAX_WEIGHT):
        return None
    # Multiplication by group elements only conjugates the quotients of an element's terms, and so
    # does the involution. Comparing their classes rules most automorphisms out at once.
    quotients = [group.table[np.ix_(f.support, inverses[f.support])].ravel() for f in (a, b)]
    classes = [sorted(group.class_leaders[each].tolist()) for each in quotients]
    for mapping in automorphisms(group, min(MAX_TRIES, TRIES_PER_ELEMENT * order)):
        moved = [sorted(group.class_leaders[mapping[each]].tolist()) for each in quotients]
        if moved not in (classes, classes[::-1]):
            continue
        if blocks := _isomorphism((a, b), transposed, mapping):  # then (u, v) -> (v, -u)
            left, right = blocks
            return Duality(np.concatenate([order + left, right]), signs)
        if blocks := _isomorphism((a, b), (b, a), mapping):  # then (u, v) -> (-iota(u), iota(v))
            left, right = blocks
            return Duality(np.concatenate([inverses[left], order + inverses[right]]), signs)
    return None


def _isomorphism(source: _Pair, target: _Pair, mapping: Array) -> tuple[Array, Array] | None:
    """Return where the qudits of each block go, if an automorphism phi takes one code to another.

    If the target is (g phi(a) h, g' phi(b) h'), then (u, v) goes to
    (h^-1 phi(u) h', g phi(v) g'^-1).
    """
    algebra = source[0].algebra
    sides = []
    for f, wanted in zip(source, target, strict=True):
        if f.weight != wanted.weight:
            return None
        moved = algebra.from_vector(f.vector[np.argsort(mapping)])
        found = ((g[0], h[0]) for g, h in translates_onto(moved, wanted) if len(g))
        if (first := next(found, None)) is None:
            return None
        sides.append(first)
    (g_a, h_a), (g_b, h_b) = sides
    table = algebra.group.table
    inverses = algebra.group.inverses
    left = table[table[inverses[h_a], mapping], h_b]
    right = table[table[g_a, mapping], inverses[g_b]]
    return left.astype(np.int64), right.astype(np.int64)
