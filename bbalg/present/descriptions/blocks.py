"""Reports on codes with any number of blocks, and on their cup-product gates."""

from typing import Any

from bbalg.codes.blocks.analysis import CSSAnalysis
from bbalg.codes.blocks.code import BlockCode
from bbalg.codes.blocks.colon import BlockColonBound
from bbalg.codes.blocks.koszul import KoszulCode
from bbalg.codes.blocks.metachecks import BlockMetachecks, SideMetachecks
from bbalg.codes.blocks.products import LiftedProductCode
from bbalg.present.descriptions.algebra import section
from bbalg.present.descriptions.distances import bounds, certainty
from bbalg.present.document import (
    Block,
    Equations,
    Facts,
    Heading,
    Line,
    Math,
    Options,
    Paragraph,
    Table,
    describe,
)
from bbalg.present.notation import formula, listed, notation, parameters
from bbalg.structure.cup_products.gate import CupProductGate

MAX_LOGICAL_GATES = 5000  # whose polynomial a report writes out
METACHECK_COLUMNS = ("rank", "largest weight", "exact")


def _family(code: BlockCode) -> str:
    if isinstance(code, KoszulCode):
        return "Koszul code"
    return "lifted product code" if isinstance(code, LiftedProductCode) else "quasi-abelian code"


def _definition(code: BlockCode) -> list[tuple[str, Any]]:
    """Return the polynomials or matrices that define a code, each with its name."""
    if isinstance(code, KoszulCode):
        return [(f"f_{i + 1}", f) for i, f in enumerate(code.polynomials)]
    if isinstance(code, LiftedProductCode):
        return [("A", code.a), ("B", code.b)]
    return list(zip(("H_X", "H_Z"), code.ring_checks, strict=True))


@notation.register
def _(code: KoszulCode, shorten: bool) -> Line:
    name = Math("Koszul", r"\mathrm{Koszul}")
    return Line(name, listed(code.polynomials, shorten, ("(", ")")))


@describe.register
def _(code: BlockCode, options: Options) -> list[Block]:
    facts = [("ring", code.ring), *((formula(name), value) for name, value in _definition(code))]
    facts.append(("blocks", code.block_count))
    for kind, checks in zip("XZ", code.ring_checks, strict=True):
        weights = [sum(f.weight for f in row) for row in checks.rows]
        count = len(weights) * code.ring.dim
        facts.append((f"{kind} checks", f"{count}, of weight up to {max(weights, default=0)}"))
    return [Heading(Line(parameters(code), f" {_family(code)}")), Facts(facts)]


def _metacheck_cells(side: SideMetachecks) -> tuple[Any, ...]:
    return side.rank, side.weight, side.is_exact


@describe.register
def _(side: SideMetachecks, options: Options) -> list[Block]:
    facts = list(zip(METACHECK_COLUMNS, _metacheck_cells(side), strict=True))
    if side.matrix.rows:
        facts.append(("matrix", side.matrix))
    return [Facts(facts)]


@describe.register
def _(meta: BlockMetachecks, options: Options) -> list[Block]:
    rows = [("X checks", *_metacheck_cells(meta.x)), ("Z checks", *_metacheck_cells(meta.z))]
    return [Table(("on the", *METACHECK_COLUMNS), rows)]


@describe.register
def _(bound: BlockColonBound, options: Options) -> list[Block]:
    facts: list[tuple[Any, Any]] = []
    for side, lower in (("X", bound.x_lower), ("Z", bound.z_lower)):
        claim = Line(Math(f"d_{side} >= ", rf"d_{side} \ge{{}}"), lower)
        facts.append((f"{side} operators", claim))
    if bound.stopped:
        facts.append(("not the full bound", bound.stopped))
    return [Facts(facts)]


def _single_shot_table(analysis: CSSAnalysis) -> list[Block]:
    """Return the metachecks of each side that has any, with their single-shot distances."""
    if analysis.metachecks is None or analysis.single_shot is None:
        return []
    sides = analysis.metachecks.x, analysis.metachecks.z
    rows = [
        (f"{kind} checks", *_metacheck_cells(side), Line(bounds(d), f" ({certainty(d)})"))
        for kind, side, d in zip("XZ", sides, analysis.single_shot, strict=True)
        if side.matrix.rows
    ]
    header = ("on the", *METACHECK_COLUMNS, "single-shot distance")
    return [Heading("Metachecks"), Table(header, rows)] if rows else []


@describe.register
def _(analysis: CSSAnalysis, options: Options) -> list[Block]:
    code = analysis.code
    blocks: list[Block] = [Heading(f"Code of length {code.n}")]
    if analysis.k is not None:
        d = bounds(analysis.distance) if analysis.k else None
        _, *definition = describe(code, options) or []
        blocks = [Heading(Line(parameters(code, d), " code")), *definition]
    blocks += section("Distance", analysis.distances, options)
    algebra: list[tuple[Any, Any]] = []
    if analysis.homology is not None:
        algebra.append(("homology by degree", listed(analysis.homology, False)))
    if analysis.radical_layers:
        algebra.append(("radical layers", listed(analysis.radical_layers, options.shorten)))
    if algebra:
        blocks += [Heading("Logical operators"), Facts(algebra)]
    if not options.brief:
        blocks += _single_shot_table(analysis)
    return blocks + [Paragraph(f"Left out: {name}; {why}.") for name, why in analysis.skipped]


@describe.register
def _(gate: CupProductGate, options: Options) -> list[Block]:
    title = Line(
        f"{gate.name} between {gate.copies} copies of the ", parameters(gate.code), " code"
    )
    logical_gates = int(gate.logical_tensor().sum())
    facts = [
        ("physical gates", gate.count),
        ("depth", gate.depth),
        ("logical gates", logical_gates),
    ]
    splits = [(formula(f"f_{i + 1}"), *split) for i, split in enumerate(gate.splits)]
    table = Table(("polynomial", "incoming", "outgoing", "free"), splits)
    blocks: list[Block] = [Heading(title), Facts(facts), table]
    if logical_gates > MAX_LOGICAL_GATES:
        return [*blocks, Paragraph("The logical action is too long to show; see logical_tensor().")]
    sign = Math("(-1)^P", "(-1)^P")
    action = Paragraph(Line("The gate multiplies a logical basis state by ", sign, ", where"))
    return [*blocks, action, Equations([(formula("P"), gate.logical_polynomial())])]
