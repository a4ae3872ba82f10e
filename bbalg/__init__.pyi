from bbalg import cyclic, design, spectral, structure
from bbalg.algebra.components import Component
from bbalg.algebra.element import Element
from bbalg.algebra.field import Field
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.maps import RingMap
from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.algebra.modules.module import Module
from bbalg.algebra.orbits import Orbit, OrbitSet
from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.ring import Ring
from bbalg.algebra.roots import FieldValue
from bbalg.codes.analysis import Analysis, analyze
from bbalg.codes.atlas import Atlas, AtlasRow, Standing, TwistedForm, atlas
from bbalg.codes.block_maps import BlockMap
from bbalg.codes.blocks.analysis import CSSAnalysis
from bbalg.codes.blocks.code import BlockCode, QuasiAbelianCode
from bbalg.codes.blocks.colon import BlockColonBound
from bbalg.codes.blocks.koszul import KoszulCode
from bbalg.codes.blocks.metachecks import BlockMetachecks, SideMetachecks
from bbalg.codes.blocks.products import LiftedProductCode
from bbalg.codes.bounds.certified import CertifiedBound
from bbalg.codes.bounds.colon import ColonBound, OneBlockBounds
from bbalg.codes.bounds.inherited import InheritedBound
from bbalg.codes.catalog import catalog
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.codes.homology import PureClasses
from bbalg.codes.ideals import CodeIdeals
from bbalg.codes.logical_module import LogicalModule
from bbalg.codes.logicals import Logicals
from bbalg.codes.metachecks import Metachecks
from bbalg.codes.modules import CheckModule
from bbalg.codes.multiplicities import LocalZero, Multiplicities
from bbalg.codes.presentations import Presentation
from bbalg.codes.symmetries import Family, Symmetries, Verdict
from bbalg.codes.tori import all_tori
from bbalg.codes.tori.family import AllTori
from bbalg.codes.tori.quotient import ToriQuotient, ZeroOrbit
from bbalg.codes.tori.smallest import SmallestTori, Torus
from bbalg.codes.tori.theorem import ToriTheorem
from bbalg.codes.two_block.code import TwoBlockCode
from bbalg.codes.two_block.dimension import BlockDimensions
from bbalg.css.automorphisms.gates import Automorphism
from bbalg.css.automorphisms.group import Automorphisms
from bbalg.css.code import CSSCode
from bbalg.css.gates.actions import LogicalAction
from bbalg.css.light.bases import LightestBasis
from bbalg.css.light.counts import LightLogicals, LogicalOrbit
from bbalg.css.logicals import CSSLogicals, LogicalBasis
from bbalg.css.sides import CSSDistance
from bbalg.css.symmetry import Duality
from bbalg.cyclic.code import CyclicCode
from bbalg.cyclic.weights import minimum_weight
from bbalg.design.formulas import FactorGcd
from bbalg.explore.batches import BatchResult, batch
from bbalg.explore.census import build_atlas
from bbalg.explore.counterexamples import counterexample
from bbalg.explore.exporting import export
from bbalg.explore.search_results import Found, SearchResult
from bbalg.explore.searches import search
from bbalg.formats.matrices.reading import read_code, read_css_code
from bbalg.formats.peers import from_qldpc, to_ldpc, to_qldpc
from bbalg.formats.storage import load, save
from bbalg.group_algebras.algebra import GroupAlgebra
from bbalg.group_algebras.blocks import AlgebraBlock, CentralIdempotents
from bbalg.group_algebras.element import GroupAlgebraElement
from bbalg.group_algebras.group import FiniteGroup
from bbalg.group_algebras.ideals import OneSidedIdeal
from bbalg.group_algebras.small_groups import SmallGroup
from bbalg.minweight.distance import Distance
from bbalg.minweight.problem import Rules
from bbalg.present import plots as plot
from bbalg.present.tex import latex
from bbalg.proofs.formal.prover import LeanProof
from bbalg.proofs.prover import Proof, prove
from bbalg.runtime.errors import (
    BBAlgError,
    BBAlgWarning,
    HypothesisError,
    LimitError,
    OutOfTime,
    ParseError,
)
from bbalg.spectral.lifts import CosetLift, CosetProjection
from bbalg.spectral.zeros import SplittingField
from bbalg.structure.fitting import NoBBCode
from bbalg.structure.recovery import Recovered, from_check_matrices, recover
from bbalg.theorems.comparisons import Comparison
from bbalg.theorems.engines import crosscheck
from bbalg.theorems.paper import paper
from bbalg.theorems.registry import verify
from bbalg.theorems.results import Result, Verification
from bbalg.theorems.sweeps import sweep

__version__: str
__all__ = [
    "AlgebraBlock",
    "AllTori",
    "Analysis",
    "Atlas",
    "AtlasRow",
    "Automorphism",
    "Automorphisms",
    "BBAlgError",
    "BBAlgWarning",
    "BBCode",
    "BatchResult",
    "BlockCode",
    "BlockColonBound",
    "BlockDimensions",
    "BlockMap",
    "BlockMetachecks",
    "CSSAnalysis",
    "CSSCode",
    "CSSDistance",
    "CSSLogicals",
    "CentralIdempotents",
    "CertifiedBound",
    "CheckModule",
    "CodeIdeals",
    "ColonBound",
    "Comparison",
    "Component",
    "CosetLift",
    "CosetProjection",
    "Cover",
    "CyclicCode",
    "Distance",
    "Duality",
    "Element",
    "FactorGcd",
    "Family",
    "Field",
    "FieldValue",
    "FiniteGroup",
    "Found",
    "GroupAlgebra",
    "GroupAlgebraElement",
    "HypothesisError",
    "Ideal",
    "InheritedBound",
    "KoszulCode",
    "LeanProof",
    "LiftedProductCode",
    "LightLogicals",
    "LightestBasis",
    "LimitError",
    "LocalZero",
    "LogicalAction",
    "LogicalBasis",
    "LogicalModule",
    "LogicalOrbit",
    "Logicals",
    "Metachecks",
    "Module",
    "Multiplicities",
    "NoBBCode",
    "OneBlockBounds",
    "OneSidedIdeal",
    "Orbit",
    "OrbitSet",
    "OutOfTime",
    "ParseError",
    "Polynomial",
    "Presentation",
    "Proof",
    "PureClasses",
    "QuasiAbelianCode",
    "Recovered",
    "Result",
    "Ring",
    "RingMap",
    "RingMatrix",
    "Rules",
    "SearchResult",
    "SideMetachecks",
    "SmallGroup",
    "SmallestTori",
    "SplittingField",
    "Standing",
    "Symmetries",
    "ToriQuotient",
    "ToriTheorem",
    "Torus",
    "TwistedForm",
    "TwoBlockCode",
    "Verdict",
    "Verification",
    "ZeroOrbit",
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
    "to_ldpc",
    "to_qldpc",
    "verify",
]
