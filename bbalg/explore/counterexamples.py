"""Test a user's conjecture on random codes, and shrink what refutes it."""

import contextlib
import itertools
import random
import sys
from collections.abc import Callable, Iterator
from typing import Any, Literal, overload

from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.design.random_codes import random_code, random_cover
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import BBAlgError, HypothesisError, LimitError, integer
from bbalg.runtime.progress import Progress
from bbalg.theorems.shrinking import descent, smaller_codes, smaller_covers

MAX_N = 4096
MAX_MISSES = 3000  # draws in a row that give no new case, after which there is taken to be none

Case = BBCode | Cover


def _length(case: Case) -> int:
    return case.code.n if isinstance(case, Cover) else case.n


class _Hunt:
    def __init__(
        self,
        claim: Callable[[Any], object],
        q: int,
        weights: tuple[int, int] | None,
        covers: bool,
        seed: int,
        budget: Budget,
    ) -> None:
        self.claim, self.q, self.weights, self.covers = claim, q, weights, covers
        self.rng, self.budget = random.Random(seed), budget
        self.seen: set[Case] = set()
        self.tried = self.skipped = 0

    def _sides(self, most: int) -> tuple[int, int]:
        """Draw l >= m with lm at most ``most``; small tori are quicker, so they come oftener."""
        size = max(
            self.rng.randint(1, self.rng.randint(1, most)), self.rng.randint(1, min(most, 9))
        )
        m = self.rng.choice([m for m in range(1, size + 1) if size % m == 0 and m * m <= size])
        return size // m, m

    def _draw(self, max_n: int) -> Case | None:
        rng, factors = self.rng, (1, 1)
        if self.covers:
            factors = rng.choice([(2, 1), (1, 2)] * 4 + [(3, 1), (1, 3), (2, 2)])
        most = max_n // 2 // (factors[0] * factors[1])
        if not most:
            return None
        weights = self.weights or (rng.randint(2, 4), rng.randint(2, 4))
        code = random_code(Ring(*self._sides(most), q=self.q), weights, rng)
        return random_cover(code, factors, rng) if code and self.covers else code

    def cases(self, max_n: int) -> Iterator[Case]:
        """Yield new cases for as long as some turn up."""
        misses = 0
        while misses < MAX_MISSES and not self.budget.expired:
            case, misses = self._draw(max_n), misses + 1
            if case is not None and case not in self.seen:
                self.seen.add(case)
                misses = 0
                yield case

    def refutes(self, case: Case) -> bool:
        """Ask the claim, on a copy so that what it caches is not kept."""
        self.budget.status.update(lambda: f"{self.tried} cases tried")
        fresh = Cover(*map(_copy, _codes(case))) if isinstance(case, Cover) else _copy(case)
        try:
            verdict = self.claim(fresh)
        except HypothesisError:
            self.skipped += 1
            return False
        if verdict is None:
            raise BBAlgError("the claim returned None; it must return True or False")
        self.tried += 1
        return not verdict

    def still_refutes(self, case: Case) -> bool:
        """Whether a shrunk case is of the kind that was asked for, and refutes the claim."""
        shapes = {(code.a.weight, code.b.weight) for code in _codes(case)}
        if len(shapes) > 1 or 0 in min(shapes) or self.weights not in (None, *shapes):
            return False
        return not self.budget.expired and _codes(case)[0].k > 0 and self.refutes(case)

    def shrunk(self, case: Case, draws: int) -> Iterator[Case]:
        """Yield ever smaller counterexamples: by steps, and by fresh draws on smaller tori."""
        smaller: Any = smaller_covers if self.covers else smaller_codes
        found: Case | None = case
        while found is not None:
            yield (case := found)
            for case in descent(case, smaller, self.still_refutes):  # noqa: B020
                yield case
            fresh = itertools.islice(self.cases(_length(case) - 1), draws)
            found = next(filter(self.refutes, fresh), None)


def _codes(case: Case) -> tuple[BBCode, ...]:
    return (case.base, case.code) if isinstance(case, Cover) else (case,)


def _copy(code: BBCode) -> BBCode:
    return BBCode(code.a, code.b)


@overload
def counterexample(
    claim: Callable[[BBCode], object],
    q: int = ...,
    weights: tuple[int, int] | None = ...,
    max_n: int = ...,
    covers: Literal[False] = ...,
    count: int = ...,
    seed: int = ...,
    *,
    timeout: Seconds = ...,
    progress: Progress = ...,
) -> BBCode | None: ...


@overload
def counterexample(
    claim: Callable[[Cover], object],
    q: int = ...,
    weights: tuple[int, int] | None = ...,
    max_n: int = ...,
    covers: bool = ...,
    count: int = ...,
    seed: int = ...,
    *,
    timeout: Seconds = ...,
    progress: Progress = ...,
) -> Cover | None: ...


@checked
def counterexample(
    claim: Callable[[Any], object],
    q: int = 2,
    weights: tuple[int, int] | None = None,
    max_n: int = 72,
    covers: bool = False,
    count: int = 2000,
    seed: int = 0,
    *,
    timeout: Seconds = None,
    progress: Progress = None,
) -> BBCode | Cover | None:
    """Return a small code on which ``claim`` is false, or None. None proves nothing.

    It draws up to ``count`` different codes with k > 0 on plain tori, of length at most ``max_n``.
    ``weights`` are those of a and b; by default each is from 2 to 4. With ``covers`` the claim gets
    a ``Cover`` of such a code, of degree 2, 3 or 4, with the same weights and a length of at most
    ``max_n``. A claim that raises ``HypothesisError`` skips the case.

    A counterexample is shrunk to a small torus and, unless ``weights`` fixes them, to few terms.
    The number of cases goes to standard error, or to ``progress`` if that is a function.

    >>> small = counterexample(lambda code: code.is_pure, progress=False)
    >>> small.n, small.is_pure
    (4, False)
    """
    if integer(max_n, "max_n", 4) > MAX_N:
        raise LimitError(f"max_n is limited to {MAX_N}")
    if weights is not None and min(weights) < 2:
        raise BBAlgError("both weights must be at least 2, since a code with a unit has k = 0")
    count, budget = integer(count, "count", 1), Budget(timeout, progress)
    hunt = _Hunt(claim, Ring(1, q=q).q, weights, covers, integer(seed, "seed", 0), budget)
    with budget.status:
        drawn = (case for _, case in zip(range(count), hunt.cases(max_n), strict=False))
        found = next(filter(hunt.refutes, drawn), None)
        tried, skipped = hunt.tried, hunt.skipped
        with contextlib.suppress(KeyboardInterrupt):  # which keeps the smallest so far
            for smaller in hunt.shrunk(found, min(3000, count // 8)) if found else ():
                found = smaller
    if not tried + skipped and not budget.expired:
        raise BBAlgError(f"no case with k > 0, these weights and n <= {max_n} was met")
    summary = f"tried {tried} cases" + f" and skipped {skipped}" * bool(skipped)
    if found is None:
        early = (
            " (time-out)"
            if budget.expired
            else " (no new ones turned up)" * (tried + skipped < count)
        )
        summary += f"{early}: no counterexample, which proves nothing"
    else:
        summary += f": the last is a counterexample, shrunk to n = {_length(found)}"
    if callable(progress):
        progress(summary)
    elif progress is not False:
        print(summary, file=sys.stderr)
    return found
