"""Test a user's conjecture on random codes, and shrink what refutes it."""

import contextlib
import itertools
import math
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
MAX_SHRINKING_DRAWS = 3000  # fresh cases on smaller tori, in one attempt to shrink
SMALL_TORUS = 9  # sizes are raised toward this, since the very smallest tori have few codes
DEFAULT_WEIGHTS = (2, 4)  # the least and the largest number of terms of a polynomial

# By how much a cover stretches the two sides. Most covers are double covers.
COVER_FACTORS = [(2, 1), (1, 2)] * 4 + [(3, 1), (1, 3), (2, 2)]

Case = BBCode | Cover


def _length(case: Case) -> int:
    return case.code.n if isinstance(case, Cover) else case.n


class _Tester:
    """Draws random cases, asks the claim about them, and counts its answers."""

    def __init__(
        self,
        claim: Callable[[Any], object],
        q: int,
        weights: tuple[int, int] | None,
        covers: bool,
        seed: int,
        budget: Budget,
    ) -> None:
        self.claim = claim
        self.q = q
        self.weights = weights
        self.covers = covers
        self.rng = random.Random(seed)
        self.budget = budget
        self.seen: set[Case] = set()
        self.tried = 0
        self.skipped = 0

    def _sides(self, most: int) -> tuple[int, int]:
        """Draw l >= m with lm at most ``most``; small tori are quicker, so they come more often."""
        ceiling = self.rng.randint(1, most)
        size = self.rng.randint(1, ceiling)
        size = max(size, self.rng.randint(1, min(most, SMALL_TORUS)))
        short_sides = [m for m in range(1, math.isqrt(size) + 1) if size % m == 0]
        m = self.rng.choice(short_sides)
        return size // m, m

    def _draw(self, max_n: int) -> Case | None:
        """Return a random case with k > 0, or None if this draw gives none."""
        rng = self.rng
        factors = rng.choice(COVER_FACTORS) if self.covers else (1, 1)
        largest_torus = max_n // (2 * math.prod(factors))
        if largest_torus == 0:
            return None
        weights = self.weights or (rng.randint(*DEFAULT_WEIGHTS), rng.randint(*DEFAULT_WEIGHTS))
        ring = Ring(*self._sides(largest_torus), q=self.q)
        code = random_code(ring, weights, rng)
        if code is None or not self.covers:
            return code
        return random_cover(code, factors, rng)

    def cases(self, max_n: int) -> Iterator[Case]:
        """Yield new cases for as long as some turn up."""
        misses = 0
        while misses < MAX_MISSES and not self.budget.expired:
            case = self._draw(max_n)
            misses += 1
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
        codes = _codes(case)
        weights = (codes[0].a.weight, codes[0].b.weight)
        if any((code.a.weight, code.b.weight) != weights for code in codes):
            return False
        if 0 in weights or self.weights not in (None, weights):
            return False
        return not self.budget.expired and codes[0].k > 0 and self.refutes(case)

    def shrunk(self, case: Case, draws: int) -> Iterator[Case]:
        """Yield ever smaller counterexamples: by steps, and by fresh draws on smaller tori."""
        steps: Any = smaller_covers if self.covers else smaller_codes
        start: Case | None = case
        while start is not None:
            smallest = start
            yield smallest
            for smallest in descent(start, steps, self.still_refutes):
                yield smallest
            fresh = itertools.islice(self.cases(_length(smallest) - 1), draws)
            start = next(filter(self.refutes, fresh), None)

    def counts(self) -> str:
        """Return how many cases the claim has answered and skipped so far."""
        if self.skipped:
            return f"tried {self.tried} cases and skipped {self.skipped}"
        return f"tried {self.tried} cases"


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
    """Return a small code on which a claim is false, or None. None proves nothing.

    The claim is tried on different random codes with k > 0 on plain tori. A counterexample is
    shrunk to a small torus and, unless ``weights`` fixes them, to few terms.

    Args:
        claim: A function that takes a code and returns True or False. If it raises
            ``HypothesisError``, the case is skipped.
        q: The size of the field.
        weights: The numbers of terms of a and of b. By default each is from 2 to 4.
        max_n: The largest length of a code or a cover.
        covers: Give the claim a ``Cover`` of degree 2, 3 or 4, with the weights of its base.
        count: The largest number of cases to draw, before any shrinking.
        seed: Fixes the random draws.
        timeout: Seconds after which no further case is tried. It leaves a running claim alone,
            so give any slow call within the claim a time-out of its own.
        progress: False silences the line of progress and the final count, which go to standard
            error. A function gets their text.

    >>> small = counterexample(lambda code: code.is_pure, progress=False)
    >>> small.n, small.is_pure
    (4, False)
    """
    if integer(max_n, "max_n", 4) > MAX_N:
        raise LimitError(f"max_n is limited to {MAX_N}")
    if weights is not None and min(weights) < 2:
        raise BBAlgError("both weights must be at least 2, since a code with a unit has k = 0")
    count = integer(count, "count", 1)
    budget = Budget(timeout, progress)
    tester = _Tester(claim, Ring(1, q=q).q, weights, covers, integer(seed, "seed", 0), budget)
    with budget.status:
        drawn = itertools.islice(tester.cases(max_n), min(count, sys.maxsize))
        found = next(filter(tester.refutes, drawn), None)
        summary = tester.counts()  # without the cases that shrinking adds
        if found is not None:
            draws = min(MAX_SHRINKING_DRAWS, count // 8)  # a fraction of the effort asked for
            with contextlib.suppress(KeyboardInterrupt):  # which keeps the smallest so far
                for smaller in tester.shrunk(found, draws):
                    found = smaller
    met = tester.tried + tester.skipped
    if met == 0 and not budget.expired:
        raise BBAlgError(f"no case with k > 0, these weights and n <= {max_n} was met")
    if found is not None:
        summary += f": the last is a counterexample, shrunk to n = {_length(found)}"
    else:
        if budget.expired:
            summary += " (time-out)"
        elif met < count:
            summary += " (no new ones turned up)"
        summary += ": no counterexample, which proves nothing"
    if callable(progress):
        progress(summary)
    elif progress is not False:
        print(summary, file=sys.stderr)
    return found
