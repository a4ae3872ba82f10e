"""All lifts of a code to a larger torus."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from bbalg.algebra.element import Element, collect
from bbalg.algebra.maps import RingMap
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover, CoverList
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError
from bbalg.structure.equivalences import canonical_form

MAX_LIFTS = 50_000


def element_lifts(f: Element, projection: RingMap) -> Iterator[Element]:
    """Yield the lifts of equal weight, up to shifts: each term but the first picks any sheet."""
    sheets = [np.flatnonzero(projection.table == index).tolist() for index in f.support]
    if sheets:
        sheets[0] = sheets[0][:1]
    for choice in polled(itertools.product(*sheets)):
        yield collect(projection.source, np.array(choice, np.int64), f.coefficients)


def lift_count(code: BBCode, degree: int) -> int:
    """Return the number of lifts of equal weights, up to shifts."""
    return math.prod(degree ** max(0, f.weight - 1) for f in (code.a, code.b))


@checked
def lifts(code: BBCode, *factors: int) -> CoverList:
    """Return the covers with the same check weights, one for each canonical form.

    Args:
        code: The code to lift.
        factors: For each variable, the number that its period is multiplied by.

    >>> R = Ring(3, 3)
    >>> len(lifts(BBCode(R("1 + x"), R("1 + y")), 2, 1))
    3
    """
    return CoverList(each_lift(code, *factors))


def each_lift(code: BBCode, *factors: int) -> Iterator[Cover]:
    """Yield the covers of ``lifts`` as they are found."""
    literal = code.lift(*factors)
    seen = set()
    if lift_count(code, literal.degree) > MAX_LIFTS:
        raise LimitError(f"there are more than {MAX_LIFTS} lifts, which is the limit")
    pairs = itertools.product(*(element_lifts(f, literal.projection) for f in (code.a, code.b)))
    for lifted in polled(itertools.starmap(BBCode, pairs)):
        if (form := canonical_form(lifted)) not in seen:
            seen.add(form)
            yield Cover(code, lifted)
