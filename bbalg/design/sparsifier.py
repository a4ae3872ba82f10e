"""Lighter generators by unit multiples, and the unit between two generators."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.field import Array, Field
from bbalg.codes.code import BBCode
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.display import Report
from bbalg.runtime.errors import HypothesisError, OutOfTime, integer, require_memory
from bbalg.runtime.records import stored_as

ROUNDS = 150  # information sets without progress before the search ends
PAIRS = 4000  # sums of two rows tried on each
TESTS = 40  # light words tested on each
MAX_SUM_ENTRIES = 10**6  # of all those sums together
BYTES_AN_ENTRY = 50  # of a multiplication matrix, with the copies that row reduction makes


def light_words(
    field: Field,
    rows: Array,
    best: Array,
    accept: Callable[[Array], bool],
    budget: Budget,
    seed: int,
    rounds: int = ROUNDS,
) -> Array:
    """Return the lightest accepted word found in a row space, or ``best`` if none is lighter."""
    random = np.random.default_rng(seed)
    rejected = set()
    idle = 0
    while idle < rounds and len(rows) and not budget.expired:
        idle += 1
        order = random.permutation(rows.shape[1])
        reduced, _ = linalg.rref(field, rows[:, order])
        rows = reduced[:, np.argsort(order)]
        count = min(PAIRS, len(rows) ** 2, MAX_SUM_ENTRIES // rows.shape[1])
        first, second = rows[random.integers(len(rows), size=(2, count))]
        sums = field.add(first, field.mul(second, random.integers(1, field.q, (count, 1))))
        words = np.vstack([rows, sums])
        weights = np.count_nonzero(words, axis=1)
        lighter = np.flatnonzero((weights > 0) & (weights < np.count_nonzero(best)))
        fresh = [
            i
            for i in lighter[np.argsort(weights[lighter])]
            if hash(words[i].tobytes()) not in rejected
        ]
        # Many very light words may all be rejected, so half the tests go to heavier ones.
        half = TESTS // 2
        stride = 1 + len(fresh) // half
        for i in fresh[:half] + fresh[half::stride]:
            if accept(words[i]):
                best = words[i]
                idle = 0
                break
            rejected.add(hash(words[i].tobytes()))
    return best


def common_unit(targets: Sequence[Element], sources: Sequence[Element]) -> Element:
    """Return the unit c with target = source * c throughout that is 1 where all sources vanish."""
    ring = sources[0].ring
    ideal = ring.ideal(*sources)
    dead = ideal.annihilator().largest_summand().idempotent()
    if ring.is_semisimple and len(sources) == 1:
        factor: Element | None = (targets[0] + dead) / (sources[0] + dead)
    else:
        require_memory(BYTES_AN_ENTRY * len(sources) * ring.dim**2, "solving for a unit")
        wanted = np.concatenate([f.to_vector() for f in targets])
        solution = linalg.solve(ring.field, np.vstack([f.matrix() for f in sources]), wanted)
        factor = None if solution is None else ring.from_vector(solution) * (1 - dead) + dead
    if factor is None or ring.ideal(*targets) != ideal:
        raise HypothesisError("no unit relates these elements: they generate different ideals")
    return factor


@checked
def unit_between(a: Element, b: ElementLike) -> Element:
    """Return a unit c with a = bc, for <a> = <b>; it is 1 on the common zeros (Example 134).

    The elements ``a`` and ``b`` must generate the same ideal.

    >>> R = Ring(7)
    >>> c = unit_between(R("1 + x^3"), R("1 + x"))
    >>> c.is_unit, c * R("1 + x")
    (True, x^3 + 1)
    """
    return common_unit([a], [a.ring(b)])


@stored_as("Sparsified")
@checked
@dataclass(frozen=True)
class Sparsified(Report):
    """The lightest generators found, and the units that turn the old ones into them.

    Args:
        original: The code that was given.
        code: The code with the lighter generators.
        unit_a, unit_b: The units by which the original a and b were multiplied.
    """

    original: BBCode
    code: BBCode
    unit_a: Element
    unit_b: Element


def _lighter(elements: list[Element], budget: Budget, seed: int) -> tuple[list[Element], Element]:
    """Return a light generator of the module that the tuple generates, and its unit."""
    ring = elements[0].ring
    dimension = ring.ideal(*elements).dim

    def parts(word: Array) -> list[Element]:
        return list(map(ring.from_vector, word.reshape(len(elements), -1)))

    def generates(word: Array) -> bool:
        return ring.ideal(*parts(word)).dim == dimension

    require_memory(BYTES_AN_ENTRY * len(elements) * ring.dim**2, "a search for lighter generators")
    rows = np.hstack([f.matrix().T for f in elements])
    lightest = light_words(ring.field, rows, rows[0], generates, budget, seed)
    found = parts(lightest)
    return found, common_unit(found, elements)


@checked
def sparsify(
    code: BBCode, separate: bool = False, *, timeout: Seconds = 10, seed: int = 0
) -> Sparsified:
    """Search for lighter generators among unit multiples; the result need not be the lightest.

    Args:
        code: The code whose generators are to be lighter.
        separate: Whether a and b may take different units. A common unit keeps the code. Separate
            units keep k and the colon-ideal bounds (Theorem 140), but may change the distance.
        timeout: The seconds after which the lightest generators so far are returned.
        seed: The seed of the random search.
    """
    budget = Budget(timeout)
    seed = integer(seed, "the seed", 0)
    with contextlib.suppress(OutOfTime), budget.enforced():
        if not separate:
            (a, b), unit = _lighter([code.a, code.b], budget.search_share(0.8), seed)
            return Sparsified(code, BBCode(a, b), unit, unit)
        (a,), unit_a = _lighter([code.a], budget.search_share(0.4), seed)
        (b,), unit_b = _lighter([code.b], budget.search_share(0.7), seed)
        return Sparsified(code, BBCode(a, b), unit_a, unit_b)
    return Sparsified(code, code, code.ring.one, code.ring.one)
