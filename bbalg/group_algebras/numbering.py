"""The standard order of a group's elements, which depends only on its generators."""

from collections.abc import Sequence

import numpy as np

from bbalg.algebra.field import Array
from bbalg.algebra.group import MAX_TWISTED_VARIABLES
from bbalg.algebra.ring import Ring
from bbalg.group_algebras.group import FiniteGroup, powers, subgroup


def from_action(names: Sequence[str], action: Array, title: str = "") -> FiniteGroup:
    """Return the group whose generators permute its elements so, in the order that they have."""
    return FiniteGroup(tuple(names), action.tolist(), tuple(range(action.shape[1])), title)


def renumbered(group: FiniteGroup, elements: Array) -> FiniteGroup:
    """Return the group with its elements in a new order, which starts with the identity."""
    action = group.table[:, list(group.generators)][elements].T
    return from_action(group.names, np.argsort(elements)[action], group.title)


def standard_group(names: Sequence[str], action: Array, title: str = "") -> FiniteGroup:
    """Return the group whose generators permute its elements so, in the standard order."""
    group = from_action(names, action, title)
    return renumbered(group, standard_order(group))


def standard_order(group: FiniteGroup) -> Array:
    """Return the elements, a coset at a time of the subgroup of all generators but the first.

    That subgroup is listed likewise, so x^i y^j has the index i m + j where these are all elements.
    An abelian group is listed as ``Ring`` lists its monomials, on a twisted torus too.
    """
    generators = group.generators
    elements = np.zeros(1, np.int64)
    indices: list[int] = []  # of each subgroup in the one before
    for first in reversed(range(len(generators))):
        starts = powers(group, generators[first]) + subgroup(group.table, generators[first:])
        is_listed = np.zeros(group.order, bool)
        cosets = []
        for start in starts:
            if not is_listed[start]:
                cosets.append(group.table[start, elements])
                is_listed[cosets[-1]] = True
        elements = np.concatenate(cosets)
        indices.insert(0, len(cosets))
    if group.is_abelian and 0 < len(generators) <= MAX_TWISTED_VARIABLES:
        return _as_in_a_ring(group, elements, indices)
    return elements


def _as_in_a_ring(group: FiniteGroup, elements: Array, indices: list[int]) -> Array:
    exponents = np.indices(indices).reshape(len(indices), -1).T  # of each listed element
    places = np.argsort(elements)
    lattice = np.diag(indices)
    for row, generator, index in zip(lattice, group.generators, indices, strict=True):
        cycle = powers(group, generator)
        row -= exponents[places[cycle[index % len(cycle)]]]  # that power is in the next subgroup
    monomials = Ring.from_lattice(lattice.tolist(), 2).group.from_exponents(exponents)
    return elements[np.argsort(monomials)]
