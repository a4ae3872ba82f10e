"""The cross-check: the symbolic and the spectral engine answer the same questions."""

import functools
from collections.abc import Callable

from bbalg import spectral
from bbalg.algebra.clock import Deadline
from bbalg.algebra.errors import expect
from bbalg.codes.code import BBCode
from bbalg.codes.ideals import NAMES
from bbalg.theorems.case import Case
from bbalg.theorems.registry import title
from bbalg.theorems.results import Verification


def _k(case: Case) -> None:
    case.equal("k by ideals and by common zeros", case.code.k, case.code.regions().k)


def _ideals(case: Case) -> None:
    code = case.code
    for name, zeros in case.each(code.regions().defining_sets().items()):
        ideal = getattr(code.ideals, name)
        case.equal(f"dim {NAMES[name]}", ideal.dim, (~zeros).size)
        fourier = spectral.selected_idempotent(code.ring, ~zeros)
        case.equal(f"idempotent of {NAMES[name]}", ideal.idempotent(), fourier)


def _idempotents(case: Case) -> None:
    table = case.ring.idempotents()
    for orbit in case.sample(list(table), 200, "orbits"):
        fourier = spectral.orbit_idempotent(case.ring, orbit)
        case.equal("e_O by factoring and by Fourier", table[orbit], fourier, O=orbit)


COMPARISONS: dict[str, Callable[[Case], None]] = {
    "k": _k,
    "ideals": _ideals,
    "idempotents": _idempotents,
}


def crosscheck(code: BBCode, *, timeout: float | None = 60) -> Verification:
    """Compare the two engines on a code; the spectral one needs a semisimple ring.

    >>> R = Ring(3, 15)
    >>> crosscheck(BBCode(R("1 + y + y^5"), R("x^2 + x + y^3"))).ok
    True
    """
    expect(code, BBCode, "the code")
    code.ring.require_semisimple("the spectral engine")
    deadline, results = Deadline(timeout), []
    for number, (name, compare) in enumerate(COMPARISONS.items(), 1):
        case = Case(code, deadline.share(0.5))
        results.append(case.run(number, name, functools.partial(compare, case)))
    return Verification(f"The two engines on {title(code)}", tuple(results))
