"""Reports on the automorphism group of a code, and on one automorphism."""

import contextlib
from typing import Any

from flint import fmpz

from bbalg.css.automorphisms import Automorphism, Automorphisms
from bbalg.present.descriptions.algebra import first_rows, section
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
from bbalg.runtime.errors import LimitError

MAX_DIGITS = 40  # of a number that is written out


def _number(value: int | None, exact: bool = True) -> Any:
    """Return an order. Of a long one, the first digits are given, so a bound stays a bound."""
    if value is None:
        return "not computed"
    digits = str(fmpz(value))
    bound = "" if exact else "at least "
    if len(digits) <= MAX_DIGITS:
        return bound + digits
    start = f"{digits[0]}.{digits[1:6]}"
    power = len(digits) - 1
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
    if group.logical_stopped:
        logical = f"{logical}: {group.logical_stopped}"
    maps = "permutations with single-qubit Cliffords" if group.local_clifford else "permutations"
    facts = [
        ("maps", maps),
        ("order", _number(group.order, group.complete)),
        ("logical action", logical),
        ("complete", _proof(group)),
    ]
    blocks: list[Block] = [Heading("Automorphisms"), Facts(facts)]
    if sum(part.copies for part in group.parts) > 1:
        parts, note = first_rows(group.parts, options)
        rows = [
            (
                part.copies,
                part.n,
                part.k,
                _number(part.order, group.complete),
                _number(part.logical_order, group.complete),
            )
            for part in parts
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
    changed = [(i, name, target) for i, (name, target) in rows if name != "I" or target != i]
    shown, note = first_rows(changed, options)
    if not shown:
        return [Paragraph("The identity.")]
    blocks = [Heading(gate.name), Table(("qudit", "Clifford", "moves to"), shown), *note]
    with contextlib.suppress(LimitError):  # the action of a very large code is left out
        blocks += section("On the logical operators", gate.action(), options)
    return blocks
