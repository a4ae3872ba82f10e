"""Reports on a code that was read from matrices."""

from bbalg.explore.parameters import Parameters
from bbalg.formats.matrices.any_group import TwoBlockRecovery
from bbalg.formats.matrices.checks import ASSUMED, GIVEN, STORED, Recovery
from bbalg.present.descriptions.codes import code_facts
from bbalg.present.descriptions.group_algebras import two_block_facts
from bbalg.present.document import Block, Facts, Heading, Line, Math, Options, Paragraph, describe
from bbalg.present.notation import listed, parameters
from bbalg.runtime.errors import brief

_SOURCES = {ASSUMED: "assumed", GIVEN: "given", STORED: "stored in the file"}


def order_note(found: Recovery) -> str:
    """Return which code a command works on, and in which order it names the qudits."""
    code = found.code
    source = _SOURCES[found.convention_source]
    a, b = (brief(f, 100) for f in (code.a, code.b))
    order = "that code's standard order, which is the order of the columns that were read"
    if not found.in_standard_order:
        order = "that code's standard order, not as the columns that were read; recover maps them"
    return (
        f"Recovered a = {a}, b = {b} over {code.ring}, in the {found.convention} convention "
        f"({source}). Qudits are numbered in {order}."
    )


@describe.register
def _(found: Recovery, options: Options) -> list[Block]:
    code = found.code
    title = f"Code of length {code.n}" if found.k_left_out else Line(parameters(code), " code")
    convention = f"{found.convention} ({_SOURCES[found.convention_source]})"
    notes = []
    if found.convention_source == ASSUMED:
        notes.append("In the ibm convention, the same matrices give the reciprocals of a and b.")
    if found.other_tori:
        tori = ", ".join(" x ".join(map(str, ring.orders)) for ring in found.other_tori)
        notes.append(f"Other tori fit as well: {tori}. Give the orders to choose one.")
    if found.k_left_out:
        notes.append(f"Left out: k; {found.k_left_out}.")
    facts = two_block_facts(found.code) if isinstance(found, TwoBlockRecovery) else code_facts(code)
    rows = [*facts, ("convention", convention)]
    if not found.in_standard_order:
        rows.append(("columns", listed(found.columns, options.shorten)))
        notes.append("Qudit i of this code is the column columns[i] that was read, counted from 0.")
    if found.scales is not None:
        rows.append(("scales", listed(found.scales, options.shorten)))
    rows += [("refuted", claim) for claim in found.refuted]
    return [Heading(title), Facts(rows), *map(Paragraph, notes)]


@describe.register
def _(found: Parameters, options: Options) -> list[Block]:
    rows: list[tuple[object, object]] = [(Math("q", "q"), found.q), (Math("n", "n"), found.n)]
    rows.append((Math("k", "k"), "out of reach" if found.k is None else found.k))
    if found.recovered:
        rows += code_facts(found.recovered.code)
        source = _SOURCES[found.recovered.convention_source]
        rows.append(("convention", f"{found.recovered.convention} ({source})"))
    blocks: list[Block] = []
    for block in describe(found.sides, options) or []:
        if isinstance(block, Facts):
            rows += block.rows
        else:
            blocks.append(block)
    blocks.insert(0, Facts(rows))
    if found.least.witness is not None:
        blocks.append(Paragraph("The witness is in the columns that were read, counted from 0."))
    blocks += [Paragraph(f"Refuted: {claim}.") for claim in found.refuted or ()]
    blocks += [Paragraph(f"Not checked: {reason}.") for reason in found.unchecked]
    return blocks
