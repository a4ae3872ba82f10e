"""Minimal generators of low weight, chosen among the vectors that a search offers.

By Nakayama's lemma, a module M needs as many generators as the largest dimension of a part of
M / rad M over its field. A vector therefore belongs to a minimal set of generators exactly if it
is nonzero in M / rad M at each orbit where that largest dimension is reached. We say that it must
*serve* these orbits.
"""

from __future__ import annotations

from collections.abc import Callable

from bbalg.algebra.modules.module import Columns, Module
from bbalg.algebra.modules.vectors import Column, weight
from bbalg.runtime.budget import polled

# Takes a quotient A / B, and returns some light vectors of A outside B.
Search = Callable[[Module], list[Column]]

ROUNDS = 6  # of searching for one generator; each seeks the orbits that are not yet served
SUMS = 8  # of the lightest sums of two vectors, which are tried in a round
SHIFTS = 64  # of the second vector, among which those sums are sought


def light_generators(module: Module, search: Search) -> Columns:
    """Return as few generators as possible, light ones first."""
    chosen = []
    top = module / module.radical()
    while top.dim:
        last = top.minimal_generators()[-1]  # it is nonzero exactly at the orbits to be served
        generator = _serving(_at_orbits_of(top, top.submodule(last)), search, last)
        chosen.append(generator)
        top = top / top.submodule(generator)
    return tuple(sorted(chosen, key=weight))


def _at_orbits_of(top: Module, submodule: Module) -> Module:
    """Return a module without radical, modulo its parts at the orbits where a submodule is zero."""
    return top / (submodule.annihilator() * top)


def _serving(top: Module, search: Search, fallback: Column) -> Column:
    """Return a light vector that is nonzero at every orbit of ``top``, as ``fallback`` is."""

    def served(vector: Column) -> int:
        """Count the points of the orbits at which the vector is nonzero."""
        return top.submodule(vector).dim

    needed = served(fallback)
    partial = None  # the vector that serves the most so far
    unserved = top
    for _ in range(ROUNDS):
        found = sorted(search(unserved), key=weight)
        if not found:
            break
        candidates = found if partial is None else [*found, *_light_sums(partial, found[0])]
        counts = {}
        for vector in polled(sorted(candidates, key=weight)):
            counts[vector] = served(vector)
            if counts[vector] == needed:
                return min(vector, fallback, key=weight)
        partial = max(counts, key=counts.__getitem__)
        unserved = _at_orbits_of(top, top.submodule(partial).annihilator() * top)
    return fallback


def _light_sums(first: Column, second: Column) -> list[Column]:
    """Return the lightest of the sums of the first vector and a shift of the second."""
    pairs = list(zip(first, second, strict=True))
    shifts = range(min(SHIFTS, first[0].ring.dim))
    sums = [tuple(f + g.shifted(shift) for f, g in pairs) for shift in shifts]
    return sorted(sums, key=weight)[:SUMS]
