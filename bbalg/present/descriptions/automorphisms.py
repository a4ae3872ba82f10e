"""Reports on the automorphism group of a code, and on one automorphism."""

from typing import Any

from flint import fmpz

from bbalg.css.automorphisms import Automorphism, Automorphisms
from bbalg.present.descriptions.algebra import first_rows
from bbalg.present.document import (
    Block,
    Facts,
    Heading,
    Line,
    Math,
    Options,
    Paragraph,
    Table,
    describe,
)

MAX_DIGITS = 40  # of a number that is written out


def _number(value: int | None, exact: bool = True) -> Any:
    """Return an order. Of a long one, the first digits are given, so a bound stays a bound."""
    if value is None:
        return "not computed"
    digits, bound = str(fmpz(value)), "" if exact else "at least "
    if len(digits) <= MAX_DIGITS:
        return bound + digits
    start, power = f"{digits[0]}.{digits[1:6]}", len(digits) - 1
    return Line(bound, Math(f"{start}... x 10^{power}", rf"{start}\ldots \times 10^{{{power}}}"))


def _proof(group: Automorphisms) -> str:
    if not group.complete:
        return f"not proved: {group.stopped}"
    if not group.weight:
        return "yes, as there are no stabilizers"
    return f"yes, by the stabilizers up to weight {group.weight}"


@describe.register
def _(group: Automorphisms, options: Options) -> list[Block]:
    logical = _number(group.logical_order, group.complete)
    facts = [
        ("maps", "permutations" + " with single-qubit Cliffords" * group.local_clifford),
        ("order", _number(group.order, group.complete)),
        ("logical action", f"{logical}: {why}" if (why := group.logical_stopped) else logical),
        ("complete", _proof(group)),
    ]
    blocks: list[Block] = [Heading("Automorphisms"), Facts(facts)]
    if sum(part.copies for part in group.parts) > 1:
        parts, note = first_rows(group.parts, options)
        rows = [
            (*part[:3], *(_number(order, group.complete) for order in part[3:])) for part in parts
        ]
        header = ("copies", "qudits", "logical qudits", "order of one", "logical action of one")
        blocks += [Heading("Tensor factors"), Table(header, rows), *note]
    if group.generators:
        gates, note = first_rows(group.generators, options)
        table = Table(("generator", "on how many qudits"), list(enumerate(g.name for g in gates)))
        blocks += [table, *note]
    return blocks


@describe.register
def _(gate: Automorphism, options: Options) -> list[Block]:
    rows = enumerate(zip(gate.cliffords, gate.permutation, strict=True))
    shown, note = first_rows([(i, *row) for i, row in rows if row != ("I", i)], options)
    if not shown:
        return [Paragraph("The identity.")]
    return [Heading(gate.name), Table(("qudit", "Clifford", "moves to"), shown), *note]
