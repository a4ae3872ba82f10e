"""``bbalg paper``: every example recomputed, and every statement checked on instances."""

import functools
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from bbalg.algebra.field import Field
from bbalg.algebra.ring import Ring
from bbalg.minweight.settings import search_budget
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.progress import Progress
from bbalg.theorems.errata import ERRATA, REFUTED
from bbalg.theorems.evidence import Evidence
from bbalg.theorems.examples import EXAMPLES, Example, code_on
from bbalg.theorems.places import Subject
from bbalg.theorems.registry import CHECKS, Picked, chosen, title
from bbalg.theorems.results import (
    CODE,
    ERRATUM,
    FAILS,
    HOLDS,
    RING,
    UNDECIDED,
    Result,
    Scope,
    Verification,
)
from bbalg.theorems.statements import bounds

Instance = tuple[Subject, dict[str, Any]]  # with what the checks on it share

FIRST_ON_BB_CODES = 62  # the paper defines them under this number
COSET_ERRATUM = 124
CHECK_SECONDS = 60  # for one check on one instance
MAX_EVIDENCE_LINES = 100  # in the result of an example


def instances() -> list[Subject]:
    """Return subjects that between them meet the hypothesis of every check."""
    return [
        code_on((3, 7), "xy+xy4+x2y+x2y3", "y2+x2y3+x2y4+x2y6"),
        code_on((3, 5), "x+y+y4", "1+x+x2"),
        code_on((6, 6), "x3+y+y2", "y3+x+x2"),
        code_on((3, 6), "1+x+x2", "1+y+y2"),
        code_on((4, 4), "1+x+y", "x-y2", 3),
        Ring(31),
        *bounds.EXERCISES,
    ]


def _written_out(number: int, name: str, function: Example, budget: Budget) -> Result:
    record = Evidence(budget, limit=MAX_EVIDENCE_LINES)
    statement = " ".join((function.__doc__ or "").split())
    has_no_bb_code = number < FIRST_ON_BB_CODES or number == COSET_ERRATUM
    scope: Scope = RING if has_no_bb_code else CODE
    return record.run(number, name, functools.partial(function, record), statement, scope)


def _runs(
    number: int, subjects: list[Instance], budget: Budget
) -> Iterator[tuple[Result, Subject]]:
    """Yield a check's result on each instance; the exercises serve the bounds only."""
    check = CHECKS[number]
    for subject, shared in subjects:
        if check.function.__module__ == bounds.__name__ or subject not in bounds.EXERCISES:
            share = budget.strict_share(1, CHECK_SECONDS)
            yield check.run(subject, share, shared=shared), subject


def _interest(result: Result, subject: Subject) -> tuple[int, ...]:
    """Rank failures first, then successes by their clauses, then exercises that beat a bound."""
    own = [c for c in result.comparisons if c.given]
    clauses = {c.latex for c in result.comparisons}
    own_clauses = {c.latex for c in own}
    beaten_bounds = set()
    if subject in bounds.EXERCISES:
        beaten_bounds = {c.latex for c in own if c.relation == ">=" and c.left != c.right}
    return (
        result.status == FAILS,
        not result.ok,
        result.status == HOLDS,
        result.status == UNDECIDED,
        len(clauses),
        len(own_clauses),
        len(beaten_bounds),
    )


def _statement(number: int, subjects: list[Instance], budget: Budget) -> Result:
    """Return a failure on any instance, also of the extension, or else the most telling result."""
    runs = list(_runs(number, subjects, budget))
    result, subject = max(runs, key=lambda run: _interest(*run))
    count = sum(r.status == HOLDS for r, _ in runs)
    summary = f"shown on {title(subject)}; holds on {count} instances"
    extended = sum(r.extension is not None and r.extension.status == HOLDS for r, _ in runs)
    if extended:
        summary += f", and its extension on {extended}"
    return replace(result, evidence=(*result.evidence, summary))


def _erratum(number: int, subjects: list[Instance], budget: Budget) -> Result:
    """A confirmed counterexample is an erratum, provided that the corrected form holds."""
    found = _written_out(number, *ERRATA[number], budget)
    if found.status != HOLDS:
        return found
    if number not in CHECKS:  # the counterexample has checked the corrected form too
        return replace(found, status=ERRATUM)
    corrected = _statement(number, subjects, budget)
    if corrected.status != HOLDS:
        return corrected
    marked = [replace(c, latex=f"corrected: {c.latex}") for c in corrected.comparisons]
    return replace(
        found,
        status=ERRATUM,
        evidence=(*found.evidence, f"the corrected form holds: {corrected.evidence[0]}"),
        statement=f"{found.statement} Corrected form. {corrected.statement}",
        comparisons=[*found.comparisons, *marked],
    )


@checked
def paper(
    only: Picked = None,
    progress: Progress = None,
    *,
    timeout: Seconds = None,
) -> Verification:
    """Check the 72 statements and 21 examples of the paper, and show its errata.

    Result 129 refutes a conjecture that the paper quotes.

    Args:
        only: The statements and examples to check, by number or by their labels in the paper.
        progress: Whether to show a line of progress, or a function that gets its text.
        timeout: Seconds for the whole run. What is left then is "undecided".

    >>> paper(only=[47, 100]).summary
    'holds: 1, erratum: 1'
    """
    written = EXAMPLES | REFUTED
    numbers = chosen(only, {*CHECKS, *written, *ERRATA})
    subjects: list[Instance] = [(subject, {}) for subject in instances()]
    budget = search_budget(Field(3), 1, timeout, progress)  # F_3 loads the kernels of every field
    results = []
    with budget.status as status:
        for number in numbers:
            status.update(functools.partial("number {}".format, number))
            if number in written:
                results.append(_written_out(number, *written[number], budget))
            elif number in ERRATA:
                results.append(_erratum(number, subjects, budget))
            else:
                results.append(_statement(number, subjects, budget))
    return Verification(
        '"Spectral Theory of Semisimple Bivariate Bicycle Codes"', tuple(results), True
    )
