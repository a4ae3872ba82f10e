"""The record that a check keeps while it compares the two sides of a statement."""

from collections.abc import Callable
from typing import Any

import numpy as np

from bbalg.algebra.ideals.ideal import Ideal
from bbalg.runtime.budget import Budget, poll
from bbalg.runtime.display import inline
from bbalg.runtime.errors import BBAlgError, HypothesisError, LimitError, OutOfTime
from bbalg.theorems.results import FAILS, HOLDS, NOT_APPLICABLE, UNDECIDED, Result

MAX_EVIDENCE = 8  # comparisons that are written out


class _Counterexample(Exception):  # noqa: N818
    pass


def show(value: Any) -> str:
    """Return a value as short text."""
    if isinstance(value, Ideal):
        return f"ideal of dimension {value.dim}"
    if isinstance(value, np.ndarray) and value.size > 40:
        return f"{' x '.join(map(str, value.shape))} array with {np.count_nonzero(value)} nonzeros"
    text = inline(value)
    return text if len(text) <= 160 else text[:157] + "..."


class Evidence:
    """Collects evidence, and ends the check at the first comparison that goes wrong."""

    def __init__(self, budget: Budget, force: bool = False, limit: int = MAX_EVIDENCE) -> None:
        self.budget, self.force, self.limit = budget, force, limit
        self.open: list[str] = []
        self.lines: list[str] = []
        self.notes: list[str] = []
        self.comparisons = 0

    def assume(self, met: bool, hypothesis: str) -> None:
        """End the check as not applicable unless the hypothesis is met, or the run is forced."""
        self.require(met or self.force, hypothesis)
        if not met:
            self.note(f"forced: the hypothesis is not met ({hypothesis})")

    def require(self, met: bool, hypothesis: str) -> None:
        """End the check as not applicable unless it has what it needs to be stated at all."""
        if not met:
            raise HypothesisError(f"needs {hypothesis}")

    def leave_open(self, why: str) -> None:
        """Record an instance that could not be decided; it is no evidence either way."""
        self.open.append(why)

    def figure(self, name: str, computed: Any, printed: Any) -> None:
        """Record a computed value beside the paper's."""
        line = f"{name}: computed {inline(computed)}, printed {inline(printed)}"
        self._record(bool(computed == printed), lambda: line, {})

    def note(self, text: str) -> None:
        """Add a remark, such as that only a sample was tried."""
        if text not in self.notes:
            self.notes.append(text)

    def true(self, claim: str, holds: Any, **about: Any) -> None:
        """Record a claim about the named objects, which must hold."""
        self._record(bool(holds), lambda: claim if holds else f"not true: {claim}", about)

    def equal(self, claim: str, left: Any, right: Any, **about: Any) -> None:
        """Record two values that must be equal."""
        arrays = isinstance(left, np.ndarray) or isinstance(right, np.ndarray)
        same = np.array_equal(left, right) if arrays else left == right
        if same:
            self._record(True, lambda: f"{claim}: {show(left)}", about)
        else:
            self._record(False, lambda: f"{claim}: {_difference(left, right)}", about)

    def _record(self, holds: bool, line: Callable[[], str], about: dict[str, Any]) -> None:
        if not holds:
            details = [f"{name} = {inline(value, False)}" for name, value in about.items()]
            raise _Counterexample(line(), *details)
        self.comparisons += 1
        if len(self.lines) < self.limit:
            details = [f"{name} = {show(value)}" for name, value in about.items()]
            self.lines.append(line() + (f" [{'; '.join(details)}]" if details else ""))

    def tick(self) -> None:
        """End the check as undecided if its time is up."""
        if self.budget.cancelled:  # a search has caught Ctrl-C
            raise KeyboardInterrupt
        if self.budget.expired:
            raise OutOfTime

    def run(self, number: int, name: str, check: Callable[[], None]) -> Result:
        """Run a check that writes to this record, and return its result."""
        try:
            self.tick()
            with self.budget.enforced():
                try:
                    check()
                except (_Counterexample, BBAlgError):
                    poll()  # a step that was cut short may have given bounds in place of a value
                    raise
        except _Counterexample as failure:
            return Result(number, name, FAILS, (*failure.args, *self.notes))
        except HypothesisError as error:
            return Result(number, name, NOT_APPLICABLE, (str(error),))
        except (OutOfTime, LimitError) as error:
            return Result(number, name, UNDECIDED, (str(error), *self.lines, *self.notes))
        if self.open and not self.comparisons:
            return Result(number, name, UNDECIDED, (*self.open[:3], *self.notes))
        if self.open:
            self.note(f"{len(self.open)} more left undecided, such as: {self.open[0]}")
        if not self.comparisons:
            return Result(number, name, NOT_APPLICABLE, (*self.notes, "nothing here to compare"))
        more = self.comparisons - len(self.lines)
        rest = [f"and {more} more comparisons"] if more else []
        return Result(number, name, HOLDS, (*self.lines, *rest, *self.notes))


def _difference(left: Any, right: Any) -> str:
    text = f"{show(left)} against {show(right)}"
    if isinstance(left, Ideal) and isinstance(right, Ideal):
        odd = next(g for g in (*left.gens, *right.gens) if g not in left or g not in right)
        return f"{text}; only one of them holds {inline(odd, False)}"
    if isinstance(left, np.ndarray) and np.shape(left) == np.shape(right):
        return f"{text}; they differ at {tuple(np.argwhere(left != right)[0].tolist())}"
    return text
