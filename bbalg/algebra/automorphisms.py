"""Automorphisms of the group of monomials, as matrices whose row i is the image of coordinate i."""

import itertools
import math
from functools import lru_cache

import numpy as np

from bbalg.algebra.field import Array
from bbalg.algebra.group import Group
from bbalg.algebra.integers import factorize, units
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError

MAX_AUTOMORPHISMS = 200_000

_MAX_CANDIDATES = 20 * MAX_AUTOMORPHISMS  # maps that are held before the others are sifted out


def _refuse(group: Group) -> LimitError:
    return LimitError(
        f"the group of orders {group.orders} has more than {MAX_AUTOMORPHISMS} automorphisms "
        "of this kind, which is the limit"
    )


def multipliers(group: Group) -> Array:
    """Return as rows every (s, t) for which x -> x^s, y -> y^t permutes the monomials."""
    choices = [units(n) for n in group.variable_orders]
    if math.prod(map(len, choices)) > _MAX_CANDIDATES:
        raise _refuse(group)
    found = np.array(list(itertools.product(*choices)))
    mapped_relations = group.from_exponents(found[:, None, :] * np.array(group.relations))
    breaks_a_relation = mapped_relations.any(axis=1)
    return found[~breaks_a_relation]


def multiplier_matrices(group: Group, factors: Array) -> Array:
    """Return the matrices of multipliers."""
    basis = group.exponents(group.index(np.eye(len(group.orders), dtype=np.int64)))
    return group.coordinates(group.from_exponents(factors[:, None, :] * basis))


@lru_cache(maxsize=8)
def automorphisms(group: Group) -> Array:
    """Return all automorphisms, x <-> y and shears included.

    A homomorphism is one to one if it sends no element of prime order to 1.
    """
    orders = group.orders
    points = group.coordinates(group.all)
    found = np.zeros((1, 0, len(orders)), np.int64)
    for i, order in enumerate(orders):
        images = points[group.index(points * order) == 0]
        if len(found) * len(images) > _MAX_CANDIDATES:
            raise _refuse(group)
        tiled = np.tile(images, (len(found), 1))[:, None]
        found = np.concatenate([np.repeat(found, len(images), axis=0), tiled], axis=1)
        for p, _ in factorize(order):  # the elements of order p that end in this coordinate
            earlier = (range(0, n, n // p) if n % p == 0 else [0] for n in orders[:i])
            for element in polled(itertools.product(*earlier, [order // p])):
                found = found[group.index(np.array(element) @ found) != 0]
        if len(found) > MAX_AUTOMORPHISMS:
            raise _refuse(group)
    return found


def images(group: Group, matrices: Array, indices: Array) -> Array:
    """Return the images of monomials under one matrix, or under each of several."""
    return group.index(group.coordinates(indices) @ matrices)
