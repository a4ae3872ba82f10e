"""Write the best bounds on d that the stand-alone checker can confirm, and run it on them."""

import contextlib
import math
import os
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from bbalg.codes.atlas import AtlasRow
from bbalg.css.code import CSSCode
from bbalg.minweight.distance import Distance
from bbalg.proofs import folder
from bbalg.proofs.check import FORMAT, MAX_N
from bbalg.proofs.findings import QUICK_SECONDS, REFUTED, TOO_LONG, Findings
from bbalg.proofs.formal import project
from bbalg.proofs.formal.prover import LeanProof, LeanProver, require_provable
from bbalg.proofs.plans import Plan
from bbalg.proofs.subjects import Subject, subject_of
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import INTERRUPTED, TIME_OUT, Budget, Seconds
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime, integer
from bbalg.runtime.files import FilePath
from bbalg.runtime.progress import Progress
from bbalg.runtime.records import stored_as

__all__ = ["CHECK_SECONDS", "REFUTED", "TOO_LONG", "Proof", "prove"]

CHECK_SECONDS = 600.0
CHECK_FRACTION = 0.5  # of the time left, which a plan may need: its estimate can be too low
OVERTIME_SECONDS = 1  # for checking a quick plan, when a longer one has run out of time


@stored_as("Proof", version=3)
@dataclass(frozen=True)
class Proof(Report):
    """What a proof claims. Its LaTeX is one sentence that cites it.

    Args:
        code: The code.
        k: Its number of logical qudits.
        distance: The bounds on d that the proof holds.
        known: The bounds that the search found, which may be closer.
        method: How the checker confirms the lower bound: "search", "enumeration" or "zeros".
        checked: Whether the checker has run to its end and accepted the proof.
        stopped: Why the lower bound is below what was asked for, or "interrupted" after Ctrl-C.
        folder: Where the files are, or None if they were not kept.
        digest: The SHA-256 digest of proof.json.
        kept: The names in that folder under which the files that it replaced are kept.
        lean: The proof for Lean, if one was asked for. Its bounds may differ from ``distance``.
    """

    code: CSSCode
    k: int
    distance: Distance
    known: Distance
    method: str
    checked: bool
    stopped: str | None
    folder: str | None
    digest: str
    kept: tuple[str, ...] = ()
    lean: LeanProof | None = None


class _Prover:
    """One call of ``prove``, which may write a second proof if the first takes too long."""

    def __init__(self, subject: Subject, findings: Findings, place: Path, budget: Budget) -> None:
        self.subject = subject
        self.findings = findings
        self.place = place
        self.budget = budget
        self.kept: list[str] = []
        self.draft: str | None = None  # the digest of a proof.json that was new in this call
        with budget.enforced("k was known, so no proof was written"):
            self.k = subject.code.k

    def run(self, run_checker: bool) -> Proof:
        """Find the bounds, write the best proof that fits the time, and check it if asked to."""
        findings = self.findings
        if self.k == 0:
            findings.known = Distance.empty("k = 0: there is no logical operator")
        else:
            findings.gather(self.budget)
        if not run_checker or self.budget.cancelled:
            return self._write(findings.best(findings.check_seconds))

        seconds = min(findings.check_seconds, CHECK_FRACTION * self.budget.remaining)
        proof = self._write(findings.best(seconds))
        with contextlib.suppress(OutOfTime):
            return self._check(proof, self.budget)
        proof = self._write(findings.best(QUICK_SECONDS))
        with contextlib.suppress(OutOfTime):
            return self._check(proof, self.budget.overtime(OVERTIME_SECONDS))
        return replace(proof, stopped=TIME_OUT)

    def add_lean(self, proof: Proof, native: bool, run_lean: bool) -> Proof:
        """Write a Lean project beside a proof, and check it if asked to."""
        if proof.stopped == INTERRUPTED:
            self.budget.cancel()
        prover = LeanProver(self.findings, self.place, native, self.budget)
        lean = prover.run(run_lean)
        stopped = INTERRUPTED if lean.status == INTERRUPTED else proof.stopped
        return replace(proof, lean=lean, stopped=stopped, kept=(*proof.kept, *prover.kept))

    def _check(self, proof: Proof, budget: Budget) -> Proof:
        try:
            folder.run_checker(self.place, budget)
        except KeyboardInterrupt:
            return replace(proof, stopped=INTERRUPTED)
        return replace(proof, checked=True)

    def _document(self, plan: Plan) -> dict[str, Any]:
        """Return the content of proof.json."""
        known = self.findings.known
        claim = {**self.subject.definition, "k": self.k, "d_lower": None, "d_upper": None}
        witness = None
        if self.k > 0:
            claim["d_lower"] = plan.bound
        if known.witness is not None:
            claim["d_upper"] = known.upper
            witness = known.witness[self.subject.order].tolist()
        return {"format": FORMAT, "claim": claim, "witness": witness, "hints": plan.hints}

    def _write(self, plan: Plan) -> Proof:
        document = self._document(plan)
        is_new = not folder.holds(self.place, document)
        self.kept += folder.keep_replaced(self.place, document, self.draft)
        digest = folder.write(self.place, document, plan.seconds)
        if is_new:
            self.draft = digest

        known = self.findings.known
        method = plan.hints["method"]
        bounds = known
        stopped = INTERRUPTED if self.budget.cancelled else None
        if self.k > 0:
            stopped = self.findings.why_no_higher(plan, self.budget)
            upper = math.inf if known.witness is None else known.upper
            lower_proof = f"the checker's {method}"
            bounds = Distance(plan.bound, upper, known.witness, lower_proof, "a witness")
            bounds = bounds.stopping(stopped or "not sought further")
        return Proof(
            code=self.subject.code,
            k=self.k,
            distance=bounds,
            known=known,
            method=method,
            checked=False,
            stopped=stopped,
            folder=os.fspath(self.place),
            digest=digest,
            kept=tuple(self.kept),
        )


@checked
def prove(
    code: CSSCode | AtlasRow,
    output: FilePath | None = None,
    lower: int | None = None,
    timeout: Seconds = None,
    *,
    check: bool = True,
    check_seconds: float = CHECK_SECONDS,
    progress: Progress = None,
    lean: bool = False,
    native: bool = False,
) -> Proof:
    """Write a proof of [[n, k, d]] that a referee can check without this package.

    The proof has the best lower bound that the checker can confirm in about ``check_seconds``.
    After Ctrl-C it has the best such bound among those found so far, and is not checked.

    Args:
        code: Any CSS code with n up to 4096, or a row of the atlas.
        output: The folder for proof.json, check.py and README.txt. Without it, nothing is kept. An
            older proof there stays, under a name that holds its digest.
        lower: Stop once d >= ``lower`` is proved.
        timeout: Seconds after which the proof states the bounds that were reached.
        check: Whether to run the checker on the proof.
        check_seconds: About how long the checker may take, on one core.
        progress: Whether to show a line of progress, by default only on a terminal; or a function
            that is given each line.
        lean: Also write a project in which Lean proves the parameters of a binary code. ``check``
            then runs Lean too, if it is installed. Its search gets ``check_seconds`` of its own.
        native: Let Lean evaluate compiled code, which is quicker, but trusts Lean's compiler.

    >>> R = Ring(6, 6)
    >>> proof = prove(BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")))
    >>> proof.distance, proof.checked
    (Distance(6, exact), True)
    """
    if isinstance(code, AtlasRow):
        code = code.code
    if code.n > MAX_N:
        raise LimitError(f"a proof is limited to n = {MAX_N}, but the code has n = {code.n}")
    wanted = math.inf if lower is None else integer(lower, "lower", 1)
    if not check_seconds > 0:
        raise BBAlgError(f"check_seconds must be above 0, not {check_seconds}")
    if native and not lean:
        raise BBAlgError(
            "native (--native) is a way to check a Lean proof, so it needs lean (--lean)"
        )
    if lean:
        require_provable(code, native)
    subject = subject_of(code)
    findings = Findings(subject, wanted, check_seconds)

    with contextlib.ExitStack() as stack:
        name = stack.enter_context(tempfile.TemporaryDirectory()) if output is None else output
        place = Path(name)
        folder.prepare(place)
        if lean:
            project.prepare(place)
        prover = _Prover(subject, findings, place, code.search_budget(timeout, progress))
        proof = prover.run(check)
        if lean:
            proof = prover.add_lean(proof, native, check)
    return replace(proof, folder=None) if output is None else proof
