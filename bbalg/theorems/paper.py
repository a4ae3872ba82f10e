"""``bbalg paper``: every example recomputed, and every statement checked on instances."""

import functools
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from bbalg.algebra.ring import Ring
from bbalg.minweight.solver import start_clock
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.progress import Progress
from bbalg.theorems.errata import ERRATA
from bbalg.theorems.evidence import Evidence
from bbalg.theorems.examples import EXAMPLES, code_on
from bbalg.theorems.registry import CHECKS, Picked, chosen, title
from bbalg.theorems.results import ERRATUM, FAILS, HOLDS, UNDECIDED, Result, Verification


def instances() -> list[Any]:
    """Return subjects that between them meet the hypothesis of every check."""
    return [
        code_on((3, 7), "xy+xy4+x2y+x2y3", "y2+x2y3+x2y4+x2y6"),
        code_on((3, 5), "x+y+y4", "1+x+x2"),
        code_on((6, 6), "x3+y+y2", "y3+x+x2"),
        code_on((3, 6), "1+x+x2", "1+y+y2"),
        code_on((4, 4), "1+x+y", "x-y2", 3),
        Ring(31),
    ]


def _written_out(
    number: int, name: str, function: Callable[[Evidence], None], budget: Budget
) -> Result:
    record = Evidence(budget, limit=100)
    return record.run(number, name, functools.partial(function, record))


def _statement(number: int, subjects: list[Any], budget: Budget) -> Result:
    """Return the first failure on any instance, or else the first success."""
    results = [
        (CHECKS[number].run(subject, budget.portion(1, 60)), subject) for subject in subjects
    ]
    order = {FAILS: 0, HOLDS: 1, UNDECIDED: 2}
    result, subject = min(results, key=lambda pair: order.get(pair[0].status, 3))
    count = sum(r.status == HOLDS for r, _ in results)
    return replace(
        result,
        evidence=(*result.evidence, f"shown on {title(subject)}; holds on {count} instances"),
    )


def _erratum(number: int, subjects: list[Any], budget: Budget) -> Result:
    """A confirmed counterexample is an erratum, provided that the corrected form holds."""
    found = _written_out(number, *ERRATA[number], budget)
    corrected = _statement(number, subjects, budget) if number in CHECKS else found
    if {found.status, corrected.status} != {HOLDS}:
        return corrected if found.status == HOLDS else found
    more = [f"the corrected form holds: {corrected.evidence[0]}"] if number in CHECKS else []
    return replace(found, status=ERRATUM, evidence=(*found.evidence, *more))


@checked
def paper(
    only: Picked = None,
    progress: Progress = None,
    *,
    timeout: Seconds = None,
) -> Verification:
    """Check the 72 statements and 21 examples of the paper, and show its errata.

    >>> paper(only=[47, 100]).summary
    'holds: 1, erratum: 1'
    """
    numbers, subjects, results = chosen(only, {*CHECKS, *EXAMPLES, *ERRATA}), instances(), []
    budget = start_clock(Ring(1), timeout, 1, progress)
    with budget.status as status:
        for number in numbers:
            status.update(functools.partial("number {}".format, number))
            if number in EXAMPLES:
                results.append(_written_out(number, *EXAMPLES[number], budget))
            else:
                results.append(
                    (_erratum if number in ERRATA else _statement)(number, subjects, budget)
                )
    return Verification(
        '"Spectral Theory of Semisimple Bivariate Bicycle Codes"', tuple(results), True
    )
