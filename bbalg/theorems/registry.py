"""The registry of checks, and ``verify``, which runs them."""

import contextlib
import functools
import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Annotated, Any

from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.minweight.settings import start_clock
from bbalg.runtime.arguments import UNCHECKED, checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import BBAlgError, OutOfTime, brief
from bbalg.theorems.case import Case, ring_of
from bbalg.theorems.numbering import number_of
from bbalg.theorems.places import Place, Subject
from bbalg.theorems.results import NOT_APPLICABLE, Result, Verification

Function = Callable[[Case], None]

# One slow check may take this many times its even share, but not the time of all the rest.
MOST_SHARES = 8


def _paragraphs(function: Function) -> list[str]:
    return [" ".join(p.split()) for p in (inspect.getdoc(function) or "").split("\n\n")]


@dataclass(frozen=True)
class Extension:
    """A form of a statement for rings that miss its hypothesis. Without a proof, a conjecture."""

    function: Function
    statement: str
    method: str
    proof: str | None


@dataclass(frozen=True)
class Check:
    """A statement. The function's docstring gives it in LaTeX, then how its sides are computed."""

    number: int
    name: str
    hypothesis: str
    implemented_by: str
    function: Function

    @property
    def paragraphs(self) -> list[str]:
        """The statement and the method."""
        return _paragraphs(self.function)

    def run(self, subject: Subject, budget: Budget, **options: Any) -> Result:
        """Return the result on one subject; the options are those of ``Case``."""
        case = Case(subject, budget, **options)
        task = functools.partial(self.function, case)
        result = case.run(self.number, self.name, task, self.paragraphs[0])
        if result.status != NOT_APPLICABLE or self.number not in EXTENSIONS:
            return result
        return replace(result, extension=self._extended(Case(subject, budget, **options)))

    def _extended(self, case: Case) -> Result | None:
        form = EXTENSIONS[self.number]
        result = case.run(self.number, self.name, functools.partial(form.function, case))
        if result.status == NOT_APPLICABLE:
            return None
        statement = " ".join([form.statement, *case.other_rings])
        if form.proof is None:
            evidence = (*result.evidence, "a conjecture: this form has no proof")
            result = replace(result, evidence=evidence)
            statement = f"Conjecture. {statement}"
        return replace(result, statement=statement, conjecture=form.proof is None)


CHECKS: dict[int, Check] = {}
EXTENSIONS: dict[int, Extension] = {}


def check(
    number: int, name: str, hypothesis: str, implemented_by: str
) -> Callable[[Function], Function]:
    """Register a function as the check of a numbered statement."""

    def register(function: Function) -> Function:
        CHECKS[number] = Check(number, name, hypothesis, implemented_by, function)
        return function

    return register


def extension(number: int) -> Callable[[Function], Function]:
    """Register the check that runs where a statement is not applicable.

    Its docstring gives the statement, the method, and then the proof, which begins with "Proof."
    """

    def register(function: Function) -> Function:
        statement, method, *rest = _paragraphs(function)
        proof = "\n\n".join(rest) if rest and rest[0].startswith("Proof.") else None
        EXTENSIONS[number] = Extension(function, statement, method, proof)
        return function

    return register


def carry_over(numbers: Iterable[int], where: Place) -> None:
    """Extend statements by checking them as printed on the reduced ring, or on axis rings."""
    for number in numbers:
        original = CHECKS[number]

        def elsewhere(case: Case, function: Function = original.function) -> None:
            for _ in case.on(where):
                function(case)

        statement, method = original.paragraphs
        proof = f"Proof. {where.why}, so the statement applies as printed."
        EXTENSIONS[number] = Extension(elsewhere, f"On {where.name}: {statement}", method, proof)


Picked = Iterable[int | str] | int | str | None


def chosen(only: Picked, known: Iterable[int]) -> list[int]:
    """Return the statements that the user picked by number or by the paper's label, or all."""
    numbers = sorted(known)
    if only is None:
        return numbers
    picked = [only] if isinstance(only, int | str) else list(only)
    if not picked:
        raise BBAlgError("no statement was picked")
    for name in picked:
        if number_of(name) not in numbers:
            kind = "labelled" if isinstance(number_of(name), str) else "numbered"
            raise BBAlgError(f"there is no check {kind} {brief(name)}; see docs/theorems.md")
    return [number for number in numbers if number in set(map(number_of, picked))]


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
    only: Picked = None,
    *,
    timeout: Seconds = 60,
    force: bool = False,
    seed: int = 0,
) -> Verification:
    """Check the paper's statements on a code, a ring, a cyclic code or a cover.

    Args:
        subject: What the statements are checked on.
        only: The statements to check, by number or by their labels in the paper; by default all.
        timeout: Seconds for all checks together. One that runs out of time is "undecided".
        force: Whether to run a check although its hypothesis fails.
        seed: Fixes the random elements that some checks draw.

    >>> R = Ring(3, 15)
    >>> verify(BBCode(R("1 + y + y^5"), R("x^2 + x + y^3")), only=81)[81].status
    'holds'
    """
    numbers = chosen(only, CHECKS)
    budget = start_clock(ring_of(subject), timeout)
    name = title(subject, budget)
    shared: dict[str, Any] = {}
    results = []
    for done, number in enumerate(numbers):
        share = budget.strict_share(min(1, MOST_SHARES / (len(numbers) - done)))
        results.append(CHECKS[number].run(subject, share, seed=seed, force=force, shared=shared))
    return Verification(f"Statements checked on {name}", tuple(results), True, subject)
