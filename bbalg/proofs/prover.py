"""Find the best bounds on d that the stand-alone checker can confirm, and write them out."""

import contextlib
import itertools
import math
import os
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from bbalg.algebra.ring import Ring
from bbalg.codes.atlas import AtlasRow
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import start_clock
from bbalg.proofs import check, folder, plans
from bbalg.proofs.check import MAX_N
from bbalg.proofs.plans import Plan
from bbalg.proofs.subjects import Matrices, Polynomials, Subject
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import INTERRUPTED, Budget, Seconds
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime, integer
from bbalg.runtime.files import FilePath
from bbalg.runtime.progress import Progress
from bbalg.runtime.records import stored_as
from bbalg.runtime.tasks import within

FORMAT = 1  # of proof.json
CHECK_SECONDS = 600.0
REFUTED, TOO_LONG = "a lighter logical exists", "a higher bound would take too long to check"


@stored_as("Proof")
@dataclass(frozen=True)
class Proof(Report):
    """What a proof claims. Its LaTeX is one sentence that cites it.

    ``distance`` has the bounds in the proof, and ``known`` those that the search found, which may
    be closer. ``checked`` says that the checker has accepted it. ``stopped`` says why the lower
    bound is below what was asked for, and ``digest`` is the SHA-256 digest of proof.json.
    """

    code: BBCode | CSSCode
    k: int
    distance: Distance
    known: Distance
    method: str
    checked: bool
    stopped: str | None
    folder: str | None
    digest: str


def _document(subject: Subject, k: int, plan: Plan, known: Distance) -> dict[str, Any]:
    field, witness = subject.field, known.witness
    claim: dict[str, Any] = {"q": field.q}
    claim |= {"modulus": list(field.modulus)} if field.e > 1 else {}
    claim |= {**subject.definition, "n": subject.code.n, "k": k}
    claim |= {"d_lower": plan.bound if k else None}
    claim |= {"d_upper": None if witness is None else known.upper}
    word = None if witness is None else witness[subject.order].tolist()
    return {"format": FORMAT, "claim": claim, "witness": word, "hints": plan.hints}


def _plans(subject: Subject, most: int, budget: Budget) -> list[Plan]:
    """Return what search and enumeration offer up to a bound that is known to be true."""
    found: list[Plan] = []
    common = subject.common_hints(budget.portion(0.3, 30))

    def gather() -> None:
        claim = _document(subject, 0, plans.TRIVIAL, Distance.empty(""))["claim"]
        sides = check.sides_of(claim, common)
        for plan in itertools.chain(
            plans.together(plans.by_enumeration(side, most) for side in sides),
            plans.together(plans.by_search(side, most, budget) for side in sides),
        ):
            found.append(plan._replace(hints=plan.hints | common))  # noqa: PERF401

    with contextlib.suppress(OutOfTime):
        within(budget, gather)
    return list(found)  # at a time-out, those so far


def _best(options: list[Plan], goal: float, seconds: float) -> Plan:
    """Return the quickest plan that reaches the goal, or else the highest that fits the time."""
    fitting = (plan for plan in options if plan.seconds <= seconds)
    return max(fitting, key=lambda p: (min(p.bound, goal), -max(p.seconds, 0.2), p.bound))


def _prove(
    subject: Subject,
    place: Path,
    lower: int | None,
    verify: bool,
    check_seconds: float,
    budget: Budget,
) -> Proof:
    code = subject.code
    with budget.enforced("k was known, so no proof was written"):
        k = code.k
    options, known = [plans.TRIVIAL], Distance.empty("k = 0: there is no logical operator")
    goal = math.inf if lower is None else lower
    if k:
        options.append(zeros := subject.algebraic(budget.portion(0.2)))
        # The search is some 30 times as quick as the checker, so more time would be wasted.
        share = budget.share(0.3, max(5, check_seconds / 15))
        known = subject.known(share, goal)
        goal = min(goal, known.upper)
        if zeros.bound < goal:
            options += _plans(subject, int(min(goal, known.lower)), budget.portion(0.3))

    def written(plan: Plan) -> Proof:
        digest = folder.write(place, _document(subject, k, plan, known), plan.seconds)
        method, stopped, bounds = plan.hints["method"], None, known
        if k and plan.bound < goal:
            short = budget.expired or plan.bound == known.lower or budget.remaining < check_seconds
            stopped = budget.reason if short and budget.remaining < math.inf else TOO_LONG
        if lower is not None and known.upper < lower:
            stopped = REFUTED
        if k:
            upper = math.inf if known.witness is None else known.upper
            proofs = f"the checker's {method}", "a witness"
            bounds = Distance(plan.bound, upper, known.witness, *proofs)
            bounds = bounds.stopping(stopped or "not sought further")
        return Proof(code, k, bounds, known, method, False, stopped, os.fspath(place), digest)

    if not verify:
        return written(_best(options, goal, check_seconds))
    # The estimate may be wrong, so a quick plan stands by.
    tries = [(min(check_seconds, budget.remaining / 2), budget), (0.2, budget.overtime(1))]
    for seconds, allowed in tries:
        proof = written(_best(options, goal, max(seconds, 0.2)))
        try:
            folder.run_checker(place, allowed)
            return replace(proof, checked=True)
        except OutOfTime:
            continue
        except KeyboardInterrupt:
            return replace(proof, stopped=INTERRUPTED)
    return replace(proof, stopped=budget.reason)


@checked
def prove(
    code: BBCode | CSSCode | AtlasRow,
    output: FilePath | None = None,
    lower: int | None = None,
    timeout: Seconds = None,
    *,
    check: bool = True,
    check_seconds: float = CHECK_SECONDS,
    progress: Progress = None,
) -> Proof:
    """Write a proof of [[n, k, d]] that a referee can check without this package.

    The folder ``output`` gets proof.json, check.py and README.txt; without it, nothing is kept.
    The proof has the best lower bound that the checker can confirm in about ``check_seconds``,
    or just ``lower`` if that is given. At a time-out it has the bounds that were reached. The
    checker is run on it, unless ``check`` is false.

    >>> R = Ring(6, 6)
    >>> proof = prove(BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")))
    >>> proof.distance, proof.checked
    (Distance(6, exact), True)
    """
    code = code.code if isinstance(code, AtlasRow) else code
    if code.n > MAX_N:
        raise LimitError(f"a proof is limited to n = {MAX_N}, but the code has n = {code.n}")
    subject = Polynomials(code) if isinstance(code, BBCode) else Matrices(code)
    wanted = lower if lower is None else integer(lower, "lower", 1)
    if not check_seconds > 0:
        raise BBAlgError(f"check_seconds must be above 0, not {check_seconds}")
    with (
        tempfile.TemporaryDirectory() if output is None else contextlib.nullcontext(output) as name
    ):
        folder.prepare(place := Path(name))
        budget = start_clock(Ring(1, q=subject.field.q), timeout, code.n, progress)
        proof = _prove(subject, place, wanted, check, check_seconds, budget)
    return replace(proof, folder=None) if output is None else proof
