"""The registry of checks, and ``verify``, which runs them."""

import contextlib
import functools
import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Annotated, Any

from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.minweight.solver import start_clock
from bbalg.runtime.arguments import UNCHECKED, checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import BBAlgError, OutOfTime, brief
from bbalg.theorems.case import Case, Subject, ring_of
from bbalg.theorems.results import Result, Verification

Function = Callable[[Case], None]


@dataclass(frozen=True)
class Check:
    """A statement. The function's docstring gives the claim, then how its sides are computed."""

    number: int
    name: str
    hypothesis: str
    implemented_by: str
    function: Function

    @property
    def paragraphs(self) -> list[str]:
        """The claim and the method."""
        return [" ".join(p.split()) for p in (inspect.getdoc(self.function) or "").split("\n\n")]

    def run(self, subject: Any, budget: Budget, **options: Any) -> Result:
        """Return the result on one subject; the options are those of ``Case``."""
        case = Case(subject, budget, **options)
        return case.run(self.number, self.name, functools.partial(self.function, case))


CHECKS: dict[int, Check] = {}


def check(
    number: int, name: str, hypothesis: str, implemented_by: str
) -> Callable[[Function], Function]:
    """Register a function as the check of a numbered statement."""

    def register(function: Function) -> Function:
        CHECKS[number] = Check(number, name, hypothesis, implemented_by, function)
        return function

    return register


def chosen(only: Iterable[int] | int | None, known: Iterable[int]) -> list[int]:
    """Return the numbers that the user picked, or all."""
    numbers = sorted(known)
    if only is None:
        return numbers
    picked = list(only) if isinstance(only, Iterable) else [only]
    if not picked:
        raise BBAlgError("no statement was picked")
    for number in picked:
        if number not in numbers:
            raise BBAlgError(f"there is no check numbered {brief(number)}; see docs/theorems.md")
    return sorted(set(picked))


def title(subject: Any, budget: Budget | None = None) -> str:
    """Return a short name for a subject; it has k if that is known in time."""
    if isinstance(subject, Cover):
        return f"the cover of degree {subject.degree} of {title(subject.base, budget)}"
    if isinstance(subject, BBCode):
        with contextlib.suppress(OutOfTime), (budget or Budget()).enforced():
            index = f"_{subject.ring.q}" if subject.ring.q > 2 else ""
            return f"the [[{subject.n}, {subject.k}]]{index} code over {subject.ring}"
        return f"the code of length {subject.n} over {subject.ring}"
    return str(subject)


@checked
def verify(
    subject: Annotated[Subject, UNCHECKED],
    only: Iterable[int] | int | None = None,
    *,
    timeout: Seconds = 60,
    force: bool = False,
    seed: int = 0,
) -> Verification:
    """Check the paper's statements on a code, a ring, a cyclic code or a cover.

    ``only`` picks statements by number, and ``force`` runs them although a hypothesis fails.

    >>> R = Ring(3, 15)
    >>> verify(BBCode(R("1 + y + y^5"), R("x^2 + x + y^3")), only=81)[81].status
    'holds'
    """
    numbers, options = chosen(only, CHECKS), {"seed": seed, "force": force, "shared": {}}
    budget = start_clock(ring_of(subject), timeout)
    name = title(subject, budget)
    results = [
        # One slow check may take a few times its even share, but not the time of all the rest.
        CHECKS[number].run(subject, budget.portion(min(1, 8 / (len(numbers) - i))), **options)
        for i, number in enumerate(numbers)
    ]
    return Verification(f"Statements checked on {name}", tuple(results))
