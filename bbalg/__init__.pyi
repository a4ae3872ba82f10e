from bbalg import cyclic, design, spectral, structure
from bbalg.algebra.element import Element
from bbalg.algebra.field import Field
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import Orbit, OrbitSet
from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.ring import Ring
from bbalg.codes.analysis import analyze
from bbalg.codes.atlas import atlas
from bbalg.codes.catalog import catalog
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.codes.tori import all_tori
from bbalg.css.code import CSSCode
from bbalg.cyclic.code import CyclicCode
from bbalg.cyclic.weights import minimum_weight
from bbalg.explore.batches import batch
from bbalg.explore.census import build_atlas
from bbalg.explore.counterexamples import counterexample
from bbalg.explore.searches import search
from bbalg.formats.exports import export
from bbalg.formats.matrices.reading import read_code, read_css_code
from bbalg.formats.peers import from_qldpc, to_qldpc
from bbalg.formats.storage import load, save
from bbalg.minweight.distance import Distance
from bbalg.minweight.problem import Rules
from bbalg.present import plots as plot
from bbalg.present.tex import latex
from bbalg.proofs.prover import prove
from bbalg.runtime.errors import (
    BBAlgError,
    BBAlgWarning,
    HypothesisError,
    LimitError,
    OutOfTime,
    ParseError,
)
from bbalg.structure.fitting import NoBBCode
from bbalg.structure.recovery import from_check_matrices, recover
from bbalg.theorems.engines import crosscheck
from bbalg.theorems.paper import paper
from bbalg.theorems.registry import verify
from bbalg.theorems.sweeps import sweep

__version__: str
__all__ = [
    "BBAlgError",
    "BBAlgWarning",
    "BBCode",
    "CSSCode",
    "Cover",
    "CyclicCode",
    "Distance",
    "Element",
    "Field",
    "HypothesisError",
    "Ideal",
    "LimitError",
    "NoBBCode",
    "Orbit",
    "OrbitSet",
    "OutOfTime",
    "ParseError",
    "Polynomial",
    "Ring",
    "Rules",
    "all_tori",
    "analyze",
    "atlas",
    "batch",
    "build_atlas",
    "catalog",
    "counterexample",
    "crosscheck",
    "cyclic",
    "design",
    "export",
    "from_check_matrices",
    "from_qldpc",
    "latex",
    "load",
    "minimum_weight",
    "paper",
    "plot",
    "prove",
    "read_code",
    "read_css_code",
    "recover",
    "save",
    "search",
    "spectral",
    "structure",
    "sweep",
    "to_qldpc",
    "verify",
]
