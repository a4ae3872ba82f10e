"""Everything that ``bbalg analyze`` reports about a code."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeVar, overload

import numpy as np

from bbalg.algebra.polynomial import Polynomial
from bbalg.codes.atlas import Standing, standing
from bbalg.codes.blocks.analysis import CSSAnalysis, analyze_css
from bbalg.codes.bounds.colon import ColonBound, colon_bound
from bbalg.codes.code import BBCode
from bbalg.codes.homology import PureClasses
from bbalg.codes.metachecks import Metachecks
from bbalg.codes.multiplicities import Multiplicities
from bbalg.codes.symmetries import Symmetries
from bbalg.css.code import CSSCode
from bbalg.css.sides import search
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import Settings, start_clock
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import INTERRUPTED, Budget
from bbalg.runtime.display import Report
from bbalg.runtime.errors import LimitError, OutOfTime
from bbalg.runtime.records import stored_as
from bbalg.spectral import Regions

T = TypeVar("T")

DEFAULT_TIMEOUT = 4.0

# A report leaves out the slower sections for rings with more monomials than these.
MAX_LOCAL_MONOMIALS = 10**5  # metachecks and multiplicities
MAX_BINARY_SYMMETRY_MONOMIALS = 1024
MAX_SYMMETRY_MONOMIALS = 400


@stored_as("Analysis", version=2)
@dataclass(frozen=True)
class Analysis(Report):
    """A code's algebra. A section beyond a limit or the budget is None; ``skipped`` says why."""

    code: BBCode
    groebner_basis: tuple[Polynomial, ...] | None
    regions: Regions | None
    multiplicities: Multiplicities | None  # of a non-semisimple code
    pure_classes: PureClasses | None
    metachecks: Metachecks | None
    symmetries: Symmetries | None
    distance: Distance
    colon_bound: ColonBound
    skipped: tuple[tuple[str, str], ...]

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C ended a search."""
        return self.distance.stopped == INTERRUPTED or self.colon_bound.interrupted

    @property
    def standing(self) -> Standing | None:
        """How a binary code with checks of weight 6 compares with the best at its n and k."""
        return standing(self.code, self.distance) if self.has("k") else None

    @property
    def copies(self) -> int:
        """The number of identical, disjoint BB codes that the code consists of; often 1.

        The ratios of the terms of a, and those of b, generate a subgroup of the monomials. No check
        joins two of its cosets, so each coset carries a code with the same distance.
        """
        group = self.code.ring.group
        supports = self.code.a.support, self.code.b.support
        ratios = [group.add(terms, group.scale(terms[:1], -1)) for terms in supports]
        return group.size // len(group.span(np.concatenate(ratios)))

    def has(self, section: str) -> bool:
        """Return whether a ``section``, such as "k" or "ideals", was computed."""
        return section not in dict(self.skipped)


Timeout = float | Literal["auto"] | None


@overload
def analyze(code: BBCode, timeout: Timeout = "auto") -> Analysis: ...  # type: ignore[overload-overlap]
@overload
def analyze(code: CSSCode, timeout: Timeout = "auto") -> CSSAnalysis: ...
@checked
def analyze(code: CSSCode, timeout: Timeout = "auto") -> Analysis | CSSAnalysis:
    """Return a report on the code, with the sections that fit into the time budget.

    Args:
        code: Any CSS code. The report on a code other than a BB code is a ``CSSAnalysis``, with
            d_X and d_Z apart.
        timeout: Seconds for the whole report, or None for no limit. By default the searches share
            4 s, and the algebra takes as long as it needs.
    """
    if not isinstance(code, BBCode):
        return analyze_css(code, timeout)
    ring = code.ring
    skipped = []
    budget = Budget() if timeout == "auto" else start_clock(ring, timeout)

    def section(
        name: str, compute: Callable[[], T], limit: float = math.inf, share: float = 0.4
    ) -> T | None:
        """Compute a section within its share of the time that is left, or note why not."""
        try:
            if ring.dim > limit:
                raise LimitError(f"analyze shows it up to {limit} monomials")
            with budget.strict_share(share).enforced():
                return compute()
        except (LimitError, OutOfTime) as error:
            skipped.append((name, str(error)))
            return None

    section("k", lambda: code.k, share=1)
    section("ideals", lambda: (code.ideals.by_name(), code.is_pure), share=0.6)
    basis = section("Groebner basis", lambda: code.ideals.checks.groebner_basis())
    regions = section("regions", code.regions) if ring.is_semisimple else None
    metachecks = section(
        "metachecks", lambda: _precomputed(code.metachecks(), "rank"), MAX_LOCAL_MONOMIALS
    )
    symmetry_limit = MAX_BINARY_SYMMETRY_MONOMIALS if ring.q == 2 else MAX_SYMMETRY_MONOMIALS
    symmetries = section("symmetries", code.symmetries, symmetry_limit)
    multiplicities = None
    if not ring.is_semisimple:
        multiplicities = section("multiplicities", code.multiplicities, MAX_LOCAL_MONOMIALS)
    shown = "dim", "horizontal_dim", "vertical_dim", "is_principal"
    classes = section("logical operators", lambda: _precomputed(code.pure_classes(), *shown))

    if timeout == "auto":
        budget = start_clock(ring, DEFAULT_TIMEOUT).for_searches()
    distance = search(code, budget.search_share(0.6), Settings()).least
    bound = colon_bound(code.ideals, budget, Settings())
    return Analysis(
        code=code,
        groebner_basis=basis,
        regions=regions,
        multiplicities=multiplicities,
        pure_classes=classes,
        metachecks=metachecks,
        symmetries=symmetries,
        distance=distance,
        colon_bound=bound,
        skipped=tuple(skipped),
    )


def _precomputed(value: T, *attributes: str) -> T:
    """Return a value after computing what a report shows of it, so that printing is quick."""
    for name in attributes:
        getattr(value, name)
    return value
