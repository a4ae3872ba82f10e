"""Reports of checks as plain JSON values."""

from typing import Any

from bbalg.algebra.element import Element
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.cyclic import CyclicCode
from bbalg.formats.plain import plain
from bbalg.spectral import SplitElement
from bbalg.theorems.comparisons import Comparison, Matrix
from bbalg.theorems.markup import as_text
from bbalg.theorems.results import Verification

MAX_MONOMIALS = 512  # of a ring whose dense elements and ideals are written out


def _side(value: Any) -> Any:
    if isinstance(value, CyclicCode):
        return _side(value.ideal)
    if isinstance(value, Ideal) and value.ring.dim > MAX_MONOMIALS:
        return {"dim": value.dim}
    if isinstance(value, Element) and value.weight > MAX_MONOMIALS:
        return {"weight": value.weight}
    if isinstance(value, SplitElement) and value.ring.dim > MAX_MONOMIALS:
        return {"weight": sum(map(bool, value.coefficients))}
    if isinstance(value, Matrix):
        return {"shape": list(value.shape), "nonzeros": value.nonzeros}
    if isinstance(value, dict):
        return {as_text(str(key)): _side(item) for key, item in value.items()}
    return list(map(_side, value)) if type(value) is tuple else plain(value)


@plain.register
def _(comparison: Comparison) -> Any:
    names = ("label", "left", "relation", "right", "left_route", "right_route", "given", "holds")
    return {name: _side(getattr(comparison, name)) for name in (*names, "about")}


@plain.register
def _(verification: Verification) -> Any:
    return {
        "title": verification.title,
        "ok": verification.ok,
        "verified": list(verification.verified),
        "results": plain(verification.results),
    }
