"""All lifts of a code to a larger torus."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from bbalg.algebra.element import Element, collect
from bbalg.algebra.errors import LimitError, expect
from bbalg.algebra.maps import RingMap
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover, CoverList
from bbalg.codes.equivalence import canonical_form

MAX_LIFTS = 50_000


def element_lifts(f: Element, projection: RingMap) -> Iterator[Element]:
    """Yield the lifts of equal weight, up to shifts: each term but the first picks any sheet."""
    sheets = [np.flatnonzero(projection.table == index).tolist() for index in f.support]
    for choice in itertools.product(*(sheet[: None if i else 1] for i, sheet in enumerate(sheets))):
        yield collect(projection.source, np.array(choice, np.int64), f.coefficients)


def lift_count(code: BBCode, degree: int) -> int:
    """Return the number of lifts of equal weights, up to shifts."""
    return math.prod(degree ** max(0, f.weight - 1) for f in (code.a, code.b))


def lifts(code: BBCode, *factors: int) -> CoverList:
    """Return the covers with the same check weights, one for each canonical form.

    >>> R = Ring(3, 3)
    >>> len(lifts(BBCode(R("1 + x"), R("1 + y")), 2, 1))
    3
    """
    expect(code, BBCode, "the code")
    literal = code.lift(*factors)
    if lift_count(code, literal.degree) > MAX_LIFTS:
        raise LimitError(f"there are more than {MAX_LIFTS} lifts, which is the limit")
    found: dict[BBCode, BBCode] = {}
    for a, b in itertools.product(
        *(element_lifts(f, literal.projection) for f in (code.a, code.b))
    ):
        found.setdefault(canonical_form(BBCode(a, b)), BBCode(a, b))
    return CoverList(Cover(code, lifted) for lifted in found.values())
