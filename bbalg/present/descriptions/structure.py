"""Reports on logical operators, metachecks, symmetries and gates."""

import re
from collections import Counter
from typing import Any

from bbalg.codes.covers import CoverList
from bbalg.codes.homology import PureClasses
from bbalg.codes.logicals import Logicals
from bbalg.codes.metachecks import Metachecks
from bbalg.codes.symmetries import BlockMap, Symmetries
from bbalg.css.gates.actions import LogicalAction
from bbalg.css.gates.gate import Gate
from bbalg.present.descriptions.algebra import first_rows, section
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
from bbalg.present.notation import formula, notation, parameters
from bbalg.structure.gates import GateSet

_GATE_SYMBOLS = {"F_D0": "F_{D_0}", "F_D": "F_D", "S_D": "S_D"}
_MONOMIAL = r"(?:1|[a-z](?:\^\d+)?(?:\*[a-z](?:\^\d+)?)*)"
_BLOCK = rf"(?:{_MONOMIAL}\*)?[uv]\({_MONOMIAL}(?:, {_MONOMIAL})*\)"
_FORMULA_IN_A_NAME = re.compile(rf"(F_D0|F_D|S_D|\(u, v\) -> \({_BLOCK}, {_BLOCK}\))")


@describe.register
def _(logicals: Logicals, options: Options) -> list[Block]:
    named = [
        (f"{kind}_{i + 1}", pair)
        for kind, pairs in (("X", logicals.x_pairs), ("Z", logicals.z_pairs))
        for i, pair in enumerate(pairs)
    ]
    if not named:
        return [Paragraph("k = 0: there is no logical operator.")]
    shown, note = first_rows(named, options)
    rows = [(formula(name), u.weight + v.weight, u, v) for name, (u, v) in shown]
    return [Table(("", "weight", "left block", "right block"), rows), *note]


@describe.register
def _(classes: PureClasses, options: Options) -> list[Block]:
    k = 2 * classes.ideals.checks.codim
    rows = [
        ("pure classes", f"span {classes.dim} of {k} dimensions"),
        ("horizontal", classes.horizontal_dim),
        ("vertical", classes.vertical_dim),
        ("principal", classes.is_principal),
    ]
    return [Facts(rows)]


@describe.register
def _(meta: Metachecks, options: Options) -> list[Block]:
    weight = f"{meta.weight} (the least possible)" if meta.proved_sparsest else str(meta.weight)
    blocks: list[Block] = [Facts([("rank", meta.rank), ("largest weight", weight)])]
    rows = [(formula(f"m_{i + 1}"), g) for i, g in enumerate(meta.x_generators)]
    if rows:
        blocks.append(Equations(rows))
    return blocks


@notation.register
def _(symmetry: BlockMap, shorten: bool) -> Math:
    return _mapping(repr(symmetry))


def _mapping(text: str) -> Math:
    """Return the text of a block map as a formula."""
    before, after = map(formula, text.split(" -> "))
    latex = rf"{before.latex} \mapsto {after.latex}".replace("), ", r"),\allowbreak ")
    return Math(text, latex)


def _gate_name(name: str) -> Line:
    """Return a gate's name with its formulas. A user may have chosen it, so the rest stays text."""
    parts: list[Any] = []
    for i, piece in enumerate(_FORMULA_IN_A_NAME.split(name)):
        if i % 2 == 0:  # what lies between two matches
            parts.append(piece)
        elif piece in _GATE_SYMBOLS:
            parts.append(Math(piece, _GATE_SYMBOLS[piece]))
        else:
            parts.append(_mapping(piece))
    return Line(*parts)


@describe.register
def _(group: Symmetries, options: Options) -> list[Block]:
    facts: list[tuple[Any, Any]] = [
        ("order", f"{group.order}, with {'all automorphisms' if group.full else 'multipliers'}"),
        ("on the Tanner graph", group.tanner_order),
    ]
    for label, side in (("multipliers", "plain"), ("with the swap", "swapped")):
        counts = Counter(getattr(verdict, side) for verdict in group.verdicts)
        failed = f"{counts['zero sets']} fail on zero sets, {counts['slope']} on the slope"
        facts.append((label, f"{counts['survives']} survive, {failed}"))
    rows = [(generator, generator.is_tanner) for generator in group.generators]
    return [Facts(facts), Table(("generator", "Tanner"), rows)]


def _image_line(action: LogicalAction, i: int) -> Math:
    """Return the line of one operator, which LaTeX may break between any two factors."""
    kind, number, _ = action._factor(i, 1)
    powers = [
        f"{letter}_{{{qudit}}}" + (f"^{{{formula(exponent).latex}}}" if exponent else "")
        for letter, qudit, exponent in action._image(i)
    ]
    product = r" \allowbreak ".join(powers)
    return Math(action._line(i), rf"{kind}_{{{number}}} \mapsto {product}")


@describe.register
def _(action: LogicalAction, options: Options) -> list[Block]:
    if not action.rows:
        return [Paragraph("k = 0: there is no logical operator.")]
    shown, note = first_rows(range(len(action.rows)), options)
    return [*(Paragraph(_image_line(action, i)) for i in shown), *note]


@describe.register
def _(gate: Gate, options: Options) -> list[Block]:
    return section(_gate_name(gate.name), gate.action(), options)


@describe.register
def _(found: GateSet, options: Options) -> list[Block]:
    if found.symmetries is None:
        return [Paragraph(f"The symmetries were not found: {found.stopped}.")]
    verdicts, note = first_rows(found.symmetries.verdicts, options)
    blocks = section("Symmetries", found.symmetries, options)
    blocks += [Table(("multiplier", "plain", "with the swap"), verdicts), *note]
    if found.gates:
        rows = [(_gate_name(gate.name), not gate.is_logically_trivial) for gate in found.gates]
        missing = "not computed" if found.stopped else "too large to compute"
        order = found.logical_order or missing
        blocks += [Heading("Gates"), Table(("gate", "acts on logicals"), rows)]
        blocks.append(Facts([("order of the logical group", order)]))
    if found.stopped:
        blocks.append(Paragraph(f"The list of gates may be incomplete: {found.stopped}."))
    return blocks


@describe.register
def _(found: CoverList, options: Options) -> list[Block]:
    rows = [(c.code.a, c.code.b, c.code.k, c.new_dimension) for c in found]
    title = Line(
        f"{len(rows)} lifts of the ", parameters(found[0].base), " code to ", found[0].code.ring
    )
    header = (formula("a"), formula("b"), formula("k"), Math("dim K_new", r"\dim K_{\mathrm{new}}"))
    return [Heading(title), Table(header, rows)]
