"""Exact algebra of bivariate bicycle quantum codes.

>>> import bbalg
>>> R = bbalg.Ring(12, 6)
>>> bbalg.BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).k
12
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

# Each public name loads with its module on first use, so that the import stays quick.
_MODULES = {
    "runtime.errors": "BBAlgError BBAlgWarning HypothesisError LimitError ParseError",
    "algebra.field": "Field",
    "algebra.ring": "Ring",
    "algebra.element": "Element",
    "algebra.polynomial": "Polynomial",
    "algebra.ideals.ideal": "Ideal",
    "algebra.orbits": "Orbit OrbitSet",
    "minweight.distance": "Distance",
    "minweight.problem": "Rules",
    "cyclic.weights": "minimum_weight",
    "cyclic.code": "CyclicCode",
    "codes.code": "BBCode",
    "codes.covers": "Cover",
    "codes.analysis": "analyze",
    "codes.catalog": "catalog",
    "codes.tori": "all_tori",
    "explore.searches": "search",
    "explore.batches": "batch",
    "formats.exports": "export",
    "formats.peers": "from_qldpc to_qldpc",
    "formats.matrices.reading": "from_check_matrices read_code",
    "formats.storage": "load save",
    "present": "latex",
    "theorems.registry": "verify",
    "theorems.paper": "paper",
    "theorems.sweeps": "sweep",
    "theorems.engines": "crosscheck",
}
_PACKAGES = {name: name for name in ("spectral", "cyclic", "design", "structure")}
_PACKAGES["plot"] = "present.plots"
_HOMES = {name: module for module, names in _MODULES.items() for name in names.split()}

__all__ = [*_HOMES, *_PACKAGES]  # noqa: PLE0604

if TYPE_CHECKING:
    from bbalg.algebra.element import Element as Element
    from bbalg.algebra.ideals.ideal import Ideal as Ideal
    from bbalg.algebra.ring import Ring as Ring
    from bbalg.codes.code import BBCode as BBCode
    from bbalg.runtime.errors import BBAlgError as BBAlgError


def __getattr__(name: str) -> Any:
    if name in _PACKAGES:
        return import_module(f"bbalg.{_PACKAGES[name]}")
    if name not in _HOMES:
        raise AttributeError(f"module 'bbalg' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f"bbalg.{_HOMES[name]}"), name)
    return value


def __dir__() -> list[str]:
    return sorted(__all__)
