"""The record that a check keeps while it compares the two sides of a statement."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

import numpy as np

from bbalg.algebra.ideals.ideal import Ideal
from bbalg.runtime.budget import Budget, poll
from bbalg.runtime.display import inline
from bbalg.runtime.errors import BBAlgError, HypothesisError, LimitError, OutOfTime
from bbalg.theorems.comparisons import (
    AT_LEAST,
    PRINTED,
    RELATIONS,
    Comparison,
    Matrix,
    Routes,
    frozen,
)
from bbalg.theorems.markup import as_text
from bbalg.theorems.results import CODE, FAILS, HOLDS, NOT_APPLICABLE, UNDECIDED, Result, Scope

T = TypeVar("T")

MAX_EVIDENCE = 8  # comparisons that are written out as text
MAX_TEXT = 160  # characters of one value there
MAX_REASONS = 3  # that are given for an undecided check
BROKE_DOWN = "a step of the check broke down, which is a fault of bbalg and not of the statement"
ONLY_SAMPLES = "only samples were checked"


def show(value: Any) -> str:
    """Return a value as short text."""
    if isinstance(value, Ideal):
        return f"ideal of dimension {value.dim}"
    text = inline(value)
    return text if len(text) <= MAX_TEXT else text[: MAX_TEXT - 3] + "..."


class Evidence:
    """Collects comparisons. It goes on after one that fails, so that every clause is tried."""

    def __init__(self, budget: Budget, force: bool = False, limit: int = MAX_EVIDENCE) -> None:
        self.budget = budget
        self.force = force
        self.limit = limit
        self.comparisons: list[Comparison] = []
        self.open: list[tuple[str, bool]] = []  # why, and whether it is the user's own instance
        self.notes: list[str] = []
        self.skipped: list[str] = []  # what was left out because it cannot fail
        self.applies = False  # once this is known, a step that refuses its input has a fault
        self.given = True  # of the comparisons to come
        self.context: dict[str, Any] = {}  # what they are all about

    def assume(self, met: bool, hypothesis: str) -> None:
        """End the check as not applicable unless the hypothesis is met, or the run is forced."""
        self.require(met or self.force, hypothesis)
        if not met:
            self.note(f"forced: the hypothesis is not met ({as_text(hypothesis)})")

    def require(self, met: bool, hypothesis: str) -> None:
        """End the check as not applicable unless it has what it needs to be stated at all."""
        if not met:
            raise HypothesisError(f"needs {as_text(hypothesis)}")

    def leave_open(self, why: str) -> None:
        """Record an instance that is not decided. If it is the user's own, so is the check."""
        self.open.append((why, self.given))

    def skip(self, what: str) -> None:
        """Record that an instance was left out, because no comparison on it could fail."""
        if what not in self.skipped:
            self.skipped.append(what)

    def note(self, text: str) -> None:
        """Add a remark, such as that only a sample was tried."""
        if text not in self.notes:
            self.notes.append(text)

    def each(self, items: Iterable[T]) -> Iterator[T]:
        """Yield the items while there is time."""
        for item in items:
            self.tick()
            yield item

    def instances(self, own: Iterable[T] = (), drawn: Iterable[T] = ()) -> Iterator[T]:
        """Yield the user's own instances and then drawn ones, and mark comparisons accordingly."""
        outer = self.given
        try:
            yield from self.each(own)
            self.given = False
            yield from self.each(drawn)
        finally:
            self.given = outer

    def compare(
        self, clause: str, left: Any, relation: str, right: Any, by: Routes, /, **about: Any
    ) -> None:
        """Record a relation that must hold. The clause is markup, and has no value in it."""
        left = frozen(left)
        right = frozen(right)
        holds = bool(RELATIONS[relation](left, right))
        if holds and _is_vacuous(left, relation, right):
            self.skip("an inequality that holds for any values")
            return
        if not holds:
            poll()  # a step that was cut short may have given bounds in place of a value
        details = frozen(self.context | about)
        self.comparisons.append(
            Comparison(clause, left, relation, right, *by, self.given, holds, details)
        )

    def equal(self, clause: str, left: Any, right: Any, by: Routes, /, **about: Any) -> None:
        """Record two values that must be equal; for an equivalence, two truth values."""
        self.compare(clause, left, "=", right, by, **about)

    def premise(self, clause: str, left: Any, right: Any, by: Routes, /) -> None:
        """Test two values that the check relies on to be equal, and record them only if not."""
        if frozen(left) != frozen(right):
            self.equal(f"a premise of the check: {clause}", left, right, by)

    def figure(self, name: str, computed: Any, printed: Any, route: str, /) -> None:
        """Record a computed value beside the paper's."""
        self.equal(name, computed, printed, (route, PRINTED))

    def tick(self) -> None:
        """End the check as undecided if its time is up."""
        if self.budget.cancelled:  # a search has caught Ctrl-C
            raise KeyboardInterrupt
        if self.budget.expired:
            raise OutOfTime

    def _attempt(self, check: Callable[[], None]) -> tuple[str, str] | None:
        """Run a check, and return the status and the reason if it ends early."""
        try:
            self.tick()
            with self.budget.enforced():
                try:
                    check()
                except BBAlgError:
                    poll()  # as in compare
                    raise
        except HypothesisError as error:
            return _breakdown(error) if self.applies else (NOT_APPLICABLE, str(error))
        except (OutOfTime, LimitError) as error:
            return UNDECIDED, str(error)
        except (MemoryError, Warning):
            raise
        except Exception as error:  # a faulty engine has given a later step an impossible value
            return _breakdown(error)
        return None

    def run(
        self,
        number: int,
        name: str,
        check: Callable[[], None],
        statement: str = "",
        scope: Scope = CODE,
    ) -> Result:
        """Run a check that writes to this record, and return its result."""
        status, lines = self._verdict(self._attempt(check))
        kept = [] if status == NOT_APPLICABLE else self.comparisons
        return Result(
            number, name, status, tuple(lines), statement, kept, scope=self.reached(scope)
        )

    def reached(self, scope: Scope) -> Scope:
        """Return the scope of the comparisons that were made, given the one that is meant."""
        return scope

    def _verdict(self, ended: tuple[str, str] | None) -> tuple[str, list[str]]:
        """Return the status and the evidence; ``ended`` is what ``_attempt`` returned."""
        if failure := next((c for c in self.comparisons if not c.holds), None):
            details = (f"{as_text(k)} = {inline(v, False)}" for k, v in failure.about.items())
            return FAILS, [_line(failure), *details, *self.notes]
        if ended and ended[0] != UNDECIDED:
            return ended[0], [ended[1]]
        lines = [_line(c) + _details(c) for c in self.comparisons[: self.limit]]
        if more := len(self.comparisons) - len(lines):
            lines.append(f"and {more} more comparisons")
        own = [why for why, given in self.open if given or not self.comparisons]
        if ended or own:
            reasons = [ended[1]] if ended else own[:MAX_REASONS]
            return UNDECIDED, [*reasons, *lines, *self.notes]
        if not self.comparisons:
            only = f": there is only {', or '.join(self.skipped)}" if self.skipped else ""
            return NOT_APPLICABLE, [f"nothing here to compare{only}", *self.notes]
        if self.open:
            self.note(f"{len(self.open)} more left undecided, such as: {self.open[0][0]}")
        if not any(comparison.given for comparison in self.comparisons):
            self.note(ONLY_SAMPLES)
        return HOLDS, [*lines, *self.notes]


def _breakdown(error: Exception) -> tuple[str, str]:
    return FAILS, f"{BROKE_DOWN}: {type(error).__name__}: {error}"


def _is_vacuous(left: Any, relation: str, right: Any) -> bool:
    """Return whether an inequality has 0 as its small side, or infinity as its large one."""
    if relation not in ("<=", ">="):
        return False
    small, large = (left, right) if relation == "<=" else (right, left)
    if isinstance(small, Ideal):
        return not small.dim or not large.codim
    return bool(small == 0 or large == math.inf)


def _details(comparison: Comparison) -> str:
    details = [f"{as_text(name)} = {show(value)}" for name, value in comparison.about.items()]
    return f" [{'; '.join(details)}]" if details else ""


def _line(comparison: Comparison) -> str:
    label = comparison.label
    left = comparison.left
    right = comparison.right
    if comparison.right_route == PRINTED:
        limit = {"<=": "at most ", ">=": "at least "}.get(comparison.relation, "")
        return f"{label}: computed {inline(left)}, printed {limit}{inline(right)}"
    if comparison.relation != "=":
        value = f"(at least {left})" if comparison.left_route == AT_LEAST else show(left)
        sides = f"{value} {comparison.relation} {show(right)}"
        return f"{label}: {sides}" if comparison.holds else f"{label}: not true: {sides}"
    return f"{label}: {show(left) if comparison.holds else _difference(left, right)}"


def _difference(left: Any, right: Any) -> str:
    text = f"{show(left)} against {show(right)}"
    if isinstance(left, Ideal) and isinstance(right, Ideal) and left.ring == right.ring:
        for g in (*left.gens, *right.gens):  # a faulty engine may tell none of them apart
            if (g in left) != (g in right):
                return f"{text}; only one of them holds {inline(g, False)}"
    if isinstance(left, Matrix) and isinstance(right, Matrix) and left.shape == right.shape:
        place = np.argwhere(np.asarray(left) != np.asarray(right))[0]
        return f"{text}; they differ at {tuple(place.tolist())}"
    return text
