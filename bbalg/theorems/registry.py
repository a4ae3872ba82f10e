"""The registry of checks, and ``verify``, which runs them."""

import contextlib
import functools
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Annotated, Any

from bbalg.algebra.field import Field
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.css.code import CSSCode
from bbalg.minweight.settings import search_budget, start_clock
from bbalg.runtime.arguments import UNCHECKED, checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import BBAlgError, brief
from bbalg.theorems.case import Case, ring_of
from bbalg.theorems.families.registry import Family, FamilyCase, family_of
from bbalg.theorems.forms import Extension, paragraphs_of
from bbalg.theorems.numbering import number_of
from bbalg.theorems.places import Place, Subject
from bbalg.theorems.results import CODE, NOT_APPLICABLE, REDUCED, Result, Scope, Verification

Function = Callable[[Case], None]

# One slow check may take this many times its even share, but not the time of all the rest.
MOST_SHARES = 8


@dataclass(frozen=True)
class Check:
    """A statement. The function's docstring gives it in LaTeX, then how its sides are computed."""

    number: int
    name: str
    hypothesis: str
    implemented_by: str
    function: Function
    scope: Scope = CODE

    @property
    def paragraphs(self) -> list[str]:
        """The statement and the method."""
        return paragraphs_of(self.function)

    def run(self, subject: Subject, budget: Budget, **options: Any) -> Result:
        """Return the result on one subject; the options are those of ``Case``."""
        case = Case(subject, budget, **options)
        task = functools.partial(self.function, case)
        result = case.run(self.number, self.name, task, self.paragraphs[0], self.scope)

        def extended(form: Extension) -> Result:
            return form.run(self.number, Case(subject, budget, **options))

        if result.status == NOT_APPLICABLE and self.number in EXTENSIONS:
            found = extended(EXTENSIONS[self.number])
            if found.status != NOT_APPLICABLE or found.evidence[0] != result.evidence[0]:
                result = replace(result, extension=found)
        others = map(extended, FURTHER.get(self.number, []))
        return replace(result, further=tuple(r for r in others if r.status != NOT_APPLICABLE))


CHECKS: dict[int, Check] = {}
EXTENSIONS: dict[int, Extension] = {}
FURTHER: dict[int, list[Extension]] = {}


def check(
    number: int, name: str, hypothesis: str, implemented_by: str, scope: Scope = CODE
) -> Callable[[Function], Function]:
    """Register a function as the check of a numbered statement."""

    def register(function: Function) -> Function:
        CHECKS[number] = Check(number, name, hypothesis, implemented_by, function, scope)
        return function

    return register


def extension(number: int, title: str, scope: Scope = CODE) -> Callable[[Function], Function]:
    """Register the check that runs where a statement is not applicable.

    Its docstring gives the statement, the method, and then the proof, which begins with "Proof."
    """

    def register(function: Function) -> Function:
        EXTENSIONS[number] = Extension.of(function, title, scope)
        return function

    return register


def further(number: int, title: str, scope: Scope = CODE) -> Callable[[Function], Function]:
    """Register a statement that builds on a numbered one, with a docstring as for ``extension``.

    It is checked whenever that one is, and left out of the report where it is not applicable.
    """

    def register(function: Function) -> Function:
        FURTHER.setdefault(number, []).append(Extension.of(function, title, scope))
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
        EXTENSIONS[number] = Extension(
            elsewhere,
            f"On {where.name}: {statement}",
            method,
            f"Proof. {where.why}, so the statement applies as printed.",
            f"{original.name}, on {where.name}",
            REDUCED,
        )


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
    if not isinstance(subject, CSSCode):
        return str(subject)
    where = f" over {subject.ring}" if isinstance(subject, BBCode) else ""
    # If time runs out, or the engine breaks down, the checks themselves will say so.
    with contextlib.suppress(Exception), (budget or Budget()).enforced():
        index = f"_{subject.q}" if subject.q > 2 else ""
        return f"the [[{subject.n}, {subject.k}]]{index} code{where}"
    return f"the code of length {subject.n}{where}"


def _share(budget: Budget, checks_left: int) -> Budget:
    return budget.strict_share(min(1, MOST_SHARES / checks_left))


def _verify_family(
    family: Family[Any], code: Any, only: Picked, timeout: Seconds, **options: Any
) -> Verification:
    """Check the forms that the paper's statements take for another family of codes."""
    numbers = sorted(family.checks) if only is None else chosen(only, {*CHECKS, *family.checks})
    if missing := [number for number in numbers if number not in family.checks]:
        known = ", ".join(map(str, sorted(family.checks)))
        kind = family.kind.__name__
        raise BBAlgError(f"statement {missing[0]} has no form for a {kind}; these have: {known}")
    budget = search_budget(Field(code.q), code.n, timeout)
    name = title(code, budget)
    shared: dict[str, Any] = {}
    results = []
    for done, number in enumerate(numbers):
        share = _share(budget, len(numbers) - done)
        case: FamilyCase[Any] = FamilyCase(code, share, shared=shared, **options)
        results.append(family.checks[number].run(number, case))
    return Verification(f"Statements checked on {name}", tuple(results), True, code)


@checked
def verify(
    subject: Annotated[Any, UNCHECKED],
    only: Picked = None,
    *,
    timeout: Seconds = 60,
    force: bool = False,
    seed: int = 0,
) -> Verification:
    """Check the paper's statements on a code, a ring, a cyclic code or a cover.

    On a code of another family, it checks the forms of the statements that docs/extensions.md
    proves for that family.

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
    if family := family_of(subject):
        return _verify_family(family, subject, only, timeout, seed=seed, force=force)
    numbers = chosen(only, CHECKS)
    budget = start_clock(ring_of(subject), timeout)
    name = title(subject, budget)
    shared: dict[str, Any] = {}
    results = []
    for done, number in enumerate(numbers):
        share = _share(budget, len(numbers) - done)
        results.append(CHECKS[number].run(subject, share, seed=seed, force=force, shared=shared))
    return Verification(f"Statements checked on {name}", tuple(results), True, subject)
