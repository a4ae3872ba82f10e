"""Everything that ``bbalg analyze`` reports about a code."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from bbalg.algebra.clock import Deadline
from bbalg.algebra.display import Report
from bbalg.algebra.errors import LimitError, expect
from bbalg.algebra.polynomial import Polynomial
from bbalg.codes.code import BBCode
from bbalg.codes.colon import ColonBound
from bbalg.codes.homology import PureClasses
from bbalg.codes.metachecks import Metachecks
from bbalg.codes.multiplicities import Multiplicities
from bbalg.codes.symmetries import Symmetries
from bbalg.cyclic.weights import start_clock
from bbalg.minweight.distance import INTERRUPTED, Distance
from bbalg.spectral import Regions

T = TypeVar("T")

DEFAULT_TIMEOUT = 4.0


@dataclass(frozen=True)
class Analysis(Report):
    """A code's algebra. A section that is beyond a limit is None, and ``skipped`` says why."""

    code: BBCode
    groebner_basis: tuple[Polynomial, ...] | None
    regions: Regions | None
    multiplicities: Multiplicities | None  # of a non-semisimple code
    pure_classes: PureClasses
    metachecks: Metachecks | None
    symmetries: Symmetries | None
    distance: Distance
    colon_bound: ColonBound
    skipped: tuple[tuple[str, str], ...]

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C ended a search."""
        return self.distance.stopped == INTERRUPTED or self.colon_bound.interrupted


def analyze(code: BBCode, timeout: float | None = DEFAULT_TIMEOUT) -> Analysis:
    """Return a report on the code; the searches in it share the time budget."""
    expect(code, BBCode, "the code")
    skipped: list[tuple[str, str]] = []

    def section(name: str, compute: Callable[[], T], limit: float = math.inf) -> T | None:
        try:
            if code.ring.dim > limit:
                raise LimitError(f"analyze shows it up to {limit} monomials")
            return compute()
        except LimitError as error:
            skipped.append((name, str(error)))
            return None

    basis = section("Groebner basis", code.ideals.checks.groebner_basis)
    regions = section("regions", code.regions) if code.ring.is_semisimple else None
    metachecks = section("metachecks", code.metachecks, 10**5)
    symmetries = section("symmetries", code.symmetries, 1024 if code.ring.q == 2 else 400)
    local = (
        None if code.ring.is_semisimple else section("multiplicities", code.multiplicities, 10**5)
    )
    structure = local, code.pure_classes(), metachecks, symmetries
    deadline = start_clock(code.ring, timeout)
    distance = code.distance(deadline.share(0.6).remaining)
    if distance.stopped == INTERRUPTED:
        deadline = Deadline(0)
    bound = code.colon_bound(deadline.remaining)
    return Analysis(code, basis, regions, *structure, distance, bound, tuple(skipped))
