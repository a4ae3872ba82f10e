"""The report on a code that was recovered from matrices."""

from bbalg.formats.matrices.reading import ASSUMED, GIVEN, STORED, Recovery
from bbalg.present.descriptions.algebra import code_facts
from bbalg.present.document import Block, Facts, Heading, Line, Options, Paragraph, describe
from bbalg.present.notation import parameters

_SOURCES = {ASSUMED: "assumed", GIVEN: "given", STORED: "stored in the file"}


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
    facts = Facts([*code_facts(code), ("convention", convention)])
    return [Heading(title), facts, *map(Paragraph, notes)]
