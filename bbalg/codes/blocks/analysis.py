"""What ``bbalg analyze`` reports about any CSS code but a BB code, with d_X and d_Z apart."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeVar

from bbalg.codes.blocks.code import BlockCode
from bbalg.codes.blocks.koszul import KoszulCode
from bbalg.codes.blocks.metachecks import BlockMetachecks, single_shot_distance
from bbalg.css.code import CSSCode
from bbalg.css.sides import CSSDistance, search
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import INTERRUPTED, Budget
from bbalg.runtime.display import Report
from bbalg.runtime.errors import LimitError, OutOfTime
from bbalg.runtime.records import stored_as

T = TypeVar("T")

DEFAULT_TIMEOUT = 4.0  # for the searches
SECTION_FRACTION = 0.3  # of the time that is left, for each piece of algebra after k
DISTANCE_FRACTION = 0.8  # for d_X and d_Z, if single-shot distances follow


@stored_as("CSSAnalysis")
@dataclass(frozen=True)
class CSSAnalysis(Report):
    """The parameters of a CSS code, with the algebra of its family.

    A section is None if the family has no such thing, or if ``skipped`` says why it is left out.

    Args:
        code: The code.
        k: Its number of logical qudits.
        distances: The bounds on d_X and on d_Z.
        homology: For a Koszul code, the dimension of the homology in each degree.
        radical_layers: For a code over a ring, the layers of its module of logical Z operators.
        metachecks: For a Koszul code, the next maps of the complex.
        single_shot: Their single-shot distances, on the X side and on the Z side.
        skipped: The name of each section that is left out, with the reason.
    """

    code: CSSCode
    k: int | None
    distances: CSSDistance
    homology: tuple[int, ...] | None
    radical_layers: tuple[int, ...] | None
    metachecks: BlockMetachecks | None
    single_shot: tuple[Distance, Distance] | None
    skipped: tuple[tuple[str, str], ...]

    @property
    def distance(self) -> Distance:
        """The bounds on d, the smaller of d_X and d_Z."""
        return self.distances.least

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C ended a search."""
        searches = (self.distances.x, self.distances.z, *(self.single_shot or ()))
        return any(found.stopped == INTERRUPTED for found in searches)

    def has(self, section: str) -> bool:
        """Return whether a ``section``, such as "k" or "homology", was not left out."""
        return section not in dict(self.skipped)


def analyze_css(code: CSSCode, timeout: float | Literal["auto"] | None = "auto") -> CSSAnalysis:
    """Return the report on a code; ``timeout`` is as for ``analyze``."""
    skipped = []
    budget = Budget() if timeout == "auto" else code.search_budget(timeout)

    def section(name: str, compute: Callable[[], T], share: float = SECTION_FRACTION) -> T | None:
        """Compute a section within its share of the time that is left, or note why not."""
        try:
            with budget.strict_share(share).enforced():
                return compute()
        except (LimitError, OutOfTime) as error:
            skipped.append((name, str(error)))
            return None

    k = section("k", lambda: code.k, share=1)
    homology = None
    metachecks = None
    layers = None
    if isinstance(code, KoszulCode):
        homology = section("homology", code.homology_dimensions)
        metachecks = section("metachecks", lambda: _with_ranks(code.metachecks()))
    if isinstance(code, BlockCode):
        layers = section("logical module", lambda: code.logical_module().radical_layers())

    if timeout == "auto":
        budget = code.search_budget(DEFAULT_TIMEOUT).for_searches()
    share = budget if metachecks is None else budget.search_share(DISTANCE_FRACTION)
    distances = search(code, share, Settings(), apart=True)
    single_shot = None
    if metachecks is not None:
        x_side = single_shot_distance(metachecks.x, budget.search_share(0.5))
        single_shot = x_side, single_shot_distance(metachecks.z, budget)
    return CSSAnalysis(
        code=code,
        k=k,
        distances=distances,
        homology=homology,
        radical_layers=layers,
        metachecks=metachecks,
        single_shot=single_shot,
        skipped=tuple(skipped),
    )


def _with_ranks(metachecks: BlockMetachecks) -> BlockMetachecks:
    """Return metachecks after computing what a report shows of them, so that printing is quick."""
    for side in (metachecks.x, metachecks.z):
        _ = side.is_exact
    return metachecks
