"""A subgroup that is small enough to list, and has few orbits."""

from collections.abc import Iterator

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
    chosen: list[Array] = []
    members = np.arange(degree)[None]
    for candidate in [*_random_members(degree, generators), *generators[:DRAWS]]:
        orbits = members.min(axis=0)
        joins_orbits = (orbits[candidate] != orbits).any()
        if joins_orbits and (larger := closure(degree, [*chosen, candidate], limit)) is not None:
            chosen.append(candidate)
            members = larger
    return chosen, members


def _random_members(degree: int, generators: list[Array]) -> Iterator[Array]:
    """Yield members along a random walk, whose stream is the same in every version of numpy."""
    rng = np.random.RandomState(0)
    steps_between = 20 + 2 * len(generators)
    member = np.arange(degree)
    for _ in range(DRAWS):
        for index in rng.randint(len(generators), size=steps_between):
            member = member[generators[index]]
        yield member
