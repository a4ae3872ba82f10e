"""Everything that ``bbalg analyze`` reports about a code."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from bbalg.algebra.display import Report
from bbalg.algebra.errors import LimitError, expect
from bbalg.algebra.polynomial import Polynomial
from bbalg.codes.code import BBCode
from bbalg.spectral import Regions

T = TypeVar("T")


@dataclass(frozen=True)
class Analysis(Report):
    """A code's algebra. A section that is beyond a limit is None, and ``skipped`` says why."""

    code: BBCode
    groebner_basis: tuple[Polynomial, ...] | None
    regions: Regions | None
    skipped: tuple[tuple[str, str], ...]


def analyze(code: BBCode) -> Analysis:
    """Return a report on the code."""
    expect(code, BBCode, "the code")
    skipped: list[tuple[str, str]] = []

    def section(name: str, compute: Callable[[], T]) -> T | None:
        try:
            return compute()
        except LimitError as error:
            skipped.append((name, str(error)))
            return None

    basis = section("Groebner basis", code.ideals.checks.groebner_basis)
    regions = section("regions", code.regions) if code.ring.is_semisimple else None
    return Analysis(code, basis, regions, tuple(skipped))
