"""Choose generators for a group that was found as a table, so that its words are short."""

import numpy as np

from bbalg.algebra.field import Array
from bbalg.group_algebras.group import FiniteGroup, subgroup
from bbalg.group_algebras.numbering import from_action, renumbered, standard_order
from bbalg.group_algebras.permutations import numbered_names
from bbalg.runtime.budget import polled

LETTERS = "xyzuv"


def named_group(table: Array) -> tuple[FiniteGroup, Array]:
    """Return the group of a table in the standard order, and the table's index of each element."""
    generators = _few_generators(table)
    count = len(generators)
    names = list(LETTERS[:count]) if count <= len(LETTERS) else numbered_names(count)
    group = from_action(names, table[:, generators].T)
    elements = standard_order(group)
    return renumbered(group, elements), elements


def _few_generators(table: Array) -> list[int]:
    """Start with a large cyclic subgroup, a normal one if possible, and add what gains most."""
    cycles = [subgroup(table, [g]) for g in polled(range(len(table)))]
    inverses = table.argmin(axis=1)

    def merit(g: int) -> tuple[bool, int]:
        conjugates = table[table[:, g], inverses]
        is_central = (conjugates == g).all()
        return not is_central and bool(np.isin(conjugates, cycles[g]).all()), len(cycles[g])

    generators = [max(range(len(table)), key=merit)]
    size = len(cycles[generators[0]])
    by_order = sorted(range(len(table)), key=lambda g: len(cycles[g]))
    while size < len(table):
        best = 0
        for g in polled(by_order):
            reached = len(subgroup(table, [*generators, g]))
            if reached > size:
                best = g
                size = reached
            if size == len(table):
                break
        generators.append(best)
    return generators
