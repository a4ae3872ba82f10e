"""The symmetries in a checkpoint: a whole group, stored by its generators.

The search tree depends on the order in which the members are listed, so that is stored too: for
each member, its place among all members in lexicographic order.
"""

from typing import Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.groups.subgroups import closure
from bbalg.minweight.problem import Problem
from bbalg.runtime.budget import polled

MAX_ENTRIES = 2**26  # of a group that is rebuilt: its order times the length


def are_counts(values: object, most: int) -> bool:
    """Return whether a JSON value is a list of integers from 0 to ``most``."""
    return isinstance(values, list) and all(type(v) is int and 0 <= v <= most for v in values)


def _key(row: Array) -> bytes:
    """Return bytes that sort as the rows do."""
    return row.astype(">u4").tobytes()


def describe_group(permutations: Array) -> dict[str, Any]:
    """Return the ``generators`` and the ``places`` of a whole group, which has a member a row."""
    order, length = permutations.shape
    keys = [_key(member) for member in permutations]
    generators: list[Array] = []
    generated = {_key(np.arange(length))}
    for member, key in zip(permutations, keys, strict=True):
        if key not in generated:
            generators.append(member)
            subgroup = closure(length, generators, order)
            if subgroup is None:
                raise RuntimeError("a fault in bbalg: the symmetries of a search are no group")
            generated = set(map(_key, subgroup))
    place_of = {key: place for place, key in enumerate(sorted(generated))}
    return {
        "generators": [generator.tolist() for generator in generators],
        "places": [place_of[key] for key in keys],
    }


def rebuild_group(generators: Any, places: Any, length: int) -> Array | None:
    """Return the members, or None if the JSON values are no group of permutations of the length."""
    if not isinstance(generators, list) or not are_counts(places, MAX_ENTRIES):
        return None
    if len(places) * length > MAX_ENTRIES or len(generators) > len(places).bit_length():
        return None  # each generator that we write at least doubles the group
    columns = list(range(length))
    if not all(are_counts(each, length) and sorted(each) == columns for each in generators):
        return None
    members = closure(length, [np.array(each) for each in generators], len(places))
    if members is None or set(places) != set(range(len(members))):
        return None
    in_order = sorted(members, key=_key)
    return np.array([in_order[place] for place in places])


def _keeps_row_space(field: Field, matrix: Array, permutation: Array) -> bool:
    image = matrix[:, permutation]
    if set(map(_key, image)) == set(map(_key, matrix)):  # the usual case needs no row reduction
        return True
    return linalg.rank(field, np.vstack([matrix, image])) == linalg.rank(field, matrix)


def are_symmetries(problem: Problem, permutations: list[Array]) -> bool:
    """Return whether each permutation keeps the solutions and the trivial words of a problem.

    One of the problem's own may do so only with a scaling of the columns, and passes as it is.
    """
    own = set(map(_key, problem.permutations))
    for permutation in polled(permutations):
        if _key(permutation) in own:
            continue
        for matrix in (problem.checks, problem.trivial):
            if not _keeps_row_space(problem.field, matrix, permutation):
                return False
    return True
