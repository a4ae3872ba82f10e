"""Automorphisms of a finite group, found by trying images for a few generators."""

import itertools
from collections.abc import Iterator

import numpy as np

from bbalg.algebra.field import Array
from bbalg.algebra.integers import divisors
from bbalg.group_algebras.group import FiniteGroup, generating_subset, raised
from bbalg.runtime.budget import polled


def automorphisms(group: FiniteGroup, tries: int) -> Iterator[Array]:
    """Yield automorphisms, as the image of each element, from so many choices of images.

    Given enough ``tries``, every automorphism is one of these followed by a conjugation.

    >>> group = GroupAlgebra("x | x^5").group
    >>> [int(images[1]) for images in automorphisms(group, 100)]
    [1, 2, 3, 4]
    """
    table = group.table
    orders = _element_orders(group)
    leaders = group.class_leaders
    class_sizes = np.bincount(leaders)[leaders]
    kinds = orders * (group.order + 1) + class_sizes  # an automorphism keeps both numbers
    generators = generating_subset(table, np.argsort(-orders, kind="stable").tolist()) or [0]
    choices = [np.flatnonzero(kinds == kinds[s]).tolist() for s in generators]
    choices[0] = [g for g in choices[0] if leaders[g] == g]
    layers = _layers(table, generators)
    for images in polled(itertools.islice(itertools.product(*choices), tries)):
        if kinds[table[images[0], images[-1]]] != kinds[table[generators[0], generators[-1]]]:
            continue
        mapping = np.zeros(group.order, np.int64)
        mapping[generators] = images
        for products, left, right in layers:
            mapping[products] = table[mapping[left], mapping[right]]
        keeps_products = np.array_equal(
            mapping[table[:, generators]], table[mapping[:, None], images]
        )
        if keeps_products and mapping[1:].all():
            yield mapping


def _element_orders(group: FiniteGroup) -> Array:
    everything = np.arange(group.order)
    orders = np.empty(group.order, np.int64)
    for exponent in sorted(divisors(group.order), reverse=True):
        orders[raised(group, everything, exponent) == 0] = exponent
    return orders


def _layers(table: Array, generators: list[int]) -> list[tuple[Array, Array, Array]]:
    """Write every other element as a product of two earlier ones; the lengths double each time."""
    known = np.unique([0, *generators])
    layers = []
    while len(known) < len(table):
        factors = np.empty(len(table), np.int64)
        products = table[np.ix_(known, known)].ravel()
        factors[products] = np.arange(len(products))
        new = np.setdiff1d(np.flatnonzero(np.bincount(products)), known)
        left, right = np.divmod(factors[new], len(known))
        layers.append((new, known[left], known[right]))
        known = np.concatenate([known, new])
    return layers
