"""Choose the highest bound that Lean can confirm in time, write its project, and run Lean on it."""

import hashlib
import math
from dataclasses import dataclass, replace
from pathlib import Path

from bbalg.css.code import CSSCode
from bbalg.minweight.distance import Distance
from bbalg.proofs.findings import GROUP_FRACTION, GROUP_SECONDS, TOO_LONG, Findings
from bbalg.proofs.formal import project, sources
from bbalg.proofs.formal.model import Model
from bbalg.runtime.budget import INTERRUPTED, TIME_OUT, Budget
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime
from bbalg.runtime.records import stored_as

MAX_N = 1024
MAX_ROWS = 1024  # of each matrix
MAX_KERNEL_ENTRIES = 2**16  # of each matrix; the kernel's memory grows with them

# Measured seconds for a node of the search, on one core.
KERNEL_NODE_SECONDS = 2.5e-3
NATIVE_NODE_SECONDS = 5e-5

CHECK_FRACTION = 0.5  # of the time left, which the search may need: its estimate can be too low
QUICK_SECONDS = 1  # a search that is always allowed, even after Ctrl-C

ACCEPTED = "accepts it"
NOT_ASKED = "not run"
NOT_INSTALLED = "not installed"


@stored_as("LeanProof")
@dataclass(frozen=True)
class LeanProof:
    """What the theorem ``parameters`` of a Lean project claims, and whether Lean has accepted it.

    Args:
        distance: The bounds on d in the theorem. With k = 0 they are infinite, and the theorem
            states only n and k.
        native: Whether the proof trusts Lean's compiler as well as its kernel.
        checked: Whether Lean has accepted the proof.
        status: "accepts it", or why not: "not run", "not installed", "time-out" or "interrupted".
        axioms: The axioms of the theorem, as Lean has printed them; none if it is not checked.
        digest: The SHA-256 digest of Code.lean, which holds the code and the theorem.
    """

    distance: Distance
    native: bool
    checked: bool
    status: str
    axioms: tuple[str, ...]
    digest: str


def require_provable(code: CSSCode, native: bool) -> None:
    """Refuse a code that the Lean library cannot state, or that is too large for it."""
    if code.q != 2:
        raise BBAlgError(f"a Lean proof needs a binary code, but this one has q = {code.q}")
    if code.n > MAX_N:
        raise LimitError(f"a Lean proof is limited to n = {MAX_N}, but the code has n = {code.n}")
    height = max(checks.shape[0] for checks in code.checks)
    if height > MAX_ROWS:
        raise LimitError(f"a Lean proof is limited to {MAX_ROWS} checks of each kind, not {height}")
    if not native and height * code.n > MAX_KERNEL_ENTRIES:
        raise LimitError(
            f"Lean's kernel is limited to matrices of {MAX_KERNEL_ENTRIES} entries, but one is "
            f"{height} x {code.n}; a native proof (--native) can be larger"
        )


class LeanProver:
    """The Lean part of one call of ``prove``. ``kept`` names an older project that it replaced."""

    def __init__(self, findings: Findings, place: Path, native: bool, budget: Budget) -> None:
        self.findings = findings
        self.place = place
        self.native = native
        self.budget = budget
        self.kept: list[str] = []
        self.model = Model(findings.subject.code)

    def run(self, run_lean: bool) -> LeanProof:
        """Write the best proof that fits the time, and check it if asked to."""
        program = project.lake() if run_lean else None
        files, bounds = self._best(is_timed=program is not None)
        self.kept = project.write(self.place, files)
        digest = hashlib.sha256(files[sources.CODE].encode()).hexdigest()
        proof = LeanProof(bounds, self.native, False, NOT_ASKED, (), digest)
        if self.budget.cancelled:
            return replace(proof, status=INTERRUPTED)
        if program is None:
            return replace(proof, status=NOT_INSTALLED) if run_lean else proof
        try:
            axioms = project.build(program, self.place, self.native, self.budget)
        except OutOfTime:
            return replace(proof, status=TIME_OUT)
        except KeyboardInterrupt:
            return replace(proof, status=INTERRUPTED)
        return replace(proof, checked=True, status=ACCEPTED, axioms=axioms)

    def _best(self, is_timed: bool) -> tuple[dict[str, str], Distance]:
        budget = self.budget
        seconds = self.findings.check_seconds
        reason = TOO_LONG
        if is_timed and CHECK_FRACTION * budget.remaining < seconds:
            seconds = CHECK_FRACTION * budget.remaining
            reason = TIME_OUT
        try:
            self.model.find_moves(budget.strict_share(GROUP_FRACTION, GROUP_SECONDS))
            if not budget.cancelled:
                with budget.enforced():
                    return self._project(max(seconds, QUICK_SECONDS), reason)
        except OutOfTime:
            pass
        except KeyboardInterrupt:
            budget.cancel()
        return self._project(QUICK_SECONDS, budget.reason)

    def _seconds(self, bound: int) -> float:
        """Return about how long Lean searches to prove a bound."""
        nodes = sum(side.search.estimate() for side in self.model.sides(bound) if side.search)
        return nodes * (NATIVE_NODE_SECONDS if self.native else KERNEL_NODE_SECONDS)

    def _project(self, seconds: float, reason: str) -> tuple[dict[str, str], Distance]:
        """Return the files and the bounds of the best proof whose search takes so many seconds."""
        model = self.model
        known = self.findings.known
        if model.k == 0:
            return sources.project(model, sources.Claim(0, 0, None), self.native), known

        most = min(self.findings.wanted, known.lower)
        bound = 1
        while bound < most and self._seconds(bound + 1) <= seconds:
            bound += 1
        if bound >= self.findings.goal:
            reason = "not sought further"
        elif bound >= most:
            reason = known.stopped or reason
        upper = math.inf if known.witness is None else known.upper
        bounds = Distance(bound, upper, known.witness, "a search in Lean", "a witness")
        claim = sources.Claim(model.k, bound, known.witness)
        return sources.project(model, claim, self.native), bounds.stopping(reason)
