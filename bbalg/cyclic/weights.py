"""The minimum weight of an ideal, and of one ideal outside another."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from bbalg.algebra.clock import Deadline
from bbalg.algebra.element import Element
from bbalg.algebra.errors import expect
from bbalg.algebra.field import Array
from bbalg.algebra.ideal import Ideal
from bbalg.algebra.ring import Ring
from bbalg.minweight.distance import TIME_OUT, Distance
from bbalg.minweight.problem import Problem
from bbalg.minweight.solver import Settings, load_kernels, minimize, obstacle, searchable


def translations(ring: Ring, blocks: int = 1) -> Array:
    """Return the permutations of ``blocks`` copies of the ring under all common shifts."""
    table = ring.group.add(ring.group.all[:, None], ring.group.all)
    return np.hstack([table + block * ring.dim for block in range(blocks)])


def ideal_problem(ideal: Ideal, outside: Ideal, checks: Sequence[Element] = ()) -> Problem:
    """Return the search problem; ``checks`` are sparse generators of the annihilator, if known."""
    ring = ideal.ring
    if checks:
        rows = np.vstack([g.matrix() for g in checks])
    else:
        rows = ideal.annihilator().involution().generator_matrix()
    return Problem(ring.field, rows, (ideal & outside).generator_matrix(), translations(ring))


def at_once(ideal: Ideal, outside: Ideal) -> Distance:
    """Return the bounds that need no search."""
    if ideal <= outside:
        return Distance.empty("the set is empty")
    if not ideal.codim:
        return Distance(1, 1, ideal.ring.one.to_vector(), "a nonzero vector", "the witness 1")
    word = min((g for g in ideal.gens if g not in outside), key=lambda g: g.weight)
    return Distance(2, word.weight, word.to_vector(), "a monomial is a unit", "a generator")


def search_ideal(
    ideal: Ideal,
    outside: Ideal,
    deadline: Deadline,
    settings: Settings,
    checks: Sequence[Element] = (),
) -> Distance:
    """Return bounds on the least weight in ``ideal`` outside ``outside``."""
    ring, known = ideal.ring, at_once(ideal, outside)
    if known.exact:
        return known
    if reason := obstacle(ring.field, ring.dim, deadline) or (deadline.expired and TIME_OUT):
        return known.stopping(reason)
    found = minimize(ideal_problem(ideal, outside, checks), deadline, settings, known)
    assert found.witness is not None
    word = ring.from_vector(found.witness)
    if word not in ideal or word in outside:
        raise RuntimeError("a fault in bbalg: the symbolic engine rejects the witness")
    return found


def start_clock(ring: Ring, timeout: float | None, blocks: int = 1) -> Deadline:
    """Return the deadline of a search; loading the kernels does not count toward it."""
    if not Deadline(timeout).expired and searchable(ring.field, blocks * ring.dim):
        load_kernels()
    return Deadline(timeout)


def minimum_weight(
    ideal: Ideal, outside: Ideal | None = None, *, timeout: float | None = None, **settings: Any
) -> Distance:
    """Return the least weight of a nonzero element of an ideal, or of one outside another ideal.

    The further keywords are those of ``BBCode.distance``.

    >>> R = Ring(7)
    >>> hamming = R.ideal("1 + x + x^3")
    >>> minimum_weight(hamming), minimum_weight(R.ideal("1 + x"), outside=hamming)
    (Distance(3, exact), Distance(2, exact))
    """
    expect(ideal, Ideal, "the ideal")
    excluded = ideal.ring.ideal() if outside is None else ideal & outside
    return search_ideal(ideal, excluded, start_clock(ideal.ring, timeout), Settings(**settings))
