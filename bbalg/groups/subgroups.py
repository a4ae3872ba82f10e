"""A subgroup that is small enough to list, and has few orbits."""

import numpy as np

from bbalg.algebra.field import Array
from bbalg.runtime.budget import polled

DRAWS = 24  # random members that are tried as generators


def closure(degree: int, generators: list[Array], limit: int) -> Array | None:
    """Return all members of the group, a row each, or None as soon as there are too many."""
    members = [np.arange(degree, dtype=np.int32)]
    seen = {members[0].tobytes()}
    for member in polled(members):
        for product in (member[generator] for generator in generators):
            if (key := product.tobytes()) not in seen:
                seen.add(key)
                members.append(product)
        if len(members) > limit:
            return None
    return np.array(members)


def listable_subgroup(
    degree: int, generators: list[Array], limit: int
) -> tuple[list[Array], Array]:
    """Return generators and all members of the group, or else of a subgroup within the limit.

    The choice is the same on every run.
    """
    if (members := closure(degree, generators, limit)) is not None:
        return generators, members
    rng, word, candidates = np.random.RandomState(0), np.arange(degree), []
    for _ in range(DRAWS):
        for index in rng.randint(len(generators), size=20 + 2 * len(generators)):
            word = word[generators[index]]
        candidates.append(word)
    chosen: list[Array] = []
    members = np.arange(degree)[None]
    for candidate in [*candidates, *generators[:DRAWS]]:
        orbits = members.min(axis=0)
        joins = (orbits[candidate] != orbits).any()
        if joins and (larger := closure(degree, [*chosen, candidate], limit)) is not None:
            chosen, members = [*chosen, candidate], larger
    return chosen, members
