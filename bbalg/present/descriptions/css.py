"""Reports on a CSS code that is given by matrices, and on the logical operators of any code."""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from bbalg.css.code import CSSCode
from bbalg.css.light.bases import LightestBasis
from bbalg.css.light.counts import LightLogicals, LogicalOrbit
from bbalg.css.logicals import CSSLogicals
from bbalg.css.sides import CSSDistance
from bbalg.present.descriptions.algebra import first_rows
from bbalg.present.descriptions.distances import bounds, certainty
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
from bbalg.present.notation import formula, parameters


@describe.register
def _(code: CSSCode, options: Options) -> list[Block]:
    rows = []
    for kind, checks in zip("XZ", code.checks, strict=True):
        weights = checks.row_weights()
        rows.append((f"{kind} checks", f"{len(weights)}, of weight up to {weights.max(initial=0)}"))
    return [Heading(Line(parameters(code), " CSS code")), Facts(rows)]


@describe.register
def _(found: CSSDistance, options: Options) -> list[Block]:
    rows: list[tuple[object, object]] = [
        (Math(name, name), Line(bounds(d), f" ({certainty(d)})"))
        for name, d in (("d_X", found.x), ("d_Z", found.z))
    ]
    if found.least.witness is not None:
        rows.append(("the witness is", "an X operator" if found.side == "X" else "a Z operator"))
    *blocks, last = describe(found.least, options) or []
    if isinstance(last, Facts):  # in one block, the values line up
        return [*blocks, Facts([*last.rows, *rows])]
    return [*blocks, last, Facts(rows)]


def _qudits(support: Iterable[int], entries: Iterable[int], with_entries: bool) -> str:
    """Return the qudits of an operator, each perhaps with its entry after a colon."""
    if not with_entries:
        return " ".join(map(str, support))
    return " ".join(f"{j}:{entry}" for j, entry in zip(support, entries, strict=True))


@describe.register
def _(basis: CSSLogicals, options: Options) -> list[Block]:
    named = [
        (f"{kind}_{i + 1}", row)
        for kind, rows in zip("XZ", basis, strict=True)
        for i, row in enumerate(rows)
    ]
    if not named:
        return [Paragraph("k = 0: there is no logical operator.")]
    with_entries = any(rows.max() > 1 for rows in basis)
    shown, note = first_rows(named, options)
    table = []
    for name, row in shown:
        support = np.flatnonzero(row)
        qudits = _qudits(support.tolist(), row[support].tolist(), with_entries)
        table.append((formula(name), len(support), qudits))
    header = "qudits from 0, with their entries" if with_entries else "qudits from 0"
    return [Table(("", "weight", header), table), *note]


@describe.register
def _(found: LightestBasis, options: Options) -> list[Block]:
    verdict = "yes" if found.optimal else f"not proved: {found.stopped}"
    facts = [
        ("largest weight", found.weight),
        ("proved lower bound", found.lower_bound),
        ("no basis is lighter", verdict),
    ]
    return [*(describe(found.basis, options) or []), Facts(facts)]


@describe.register
def _(orbit: LogicalOrbit, options: Options) -> list[Block]:
    facts = [
        ("weight", orbit.weight),
        ("size of the orbit", orbit.size),
        ("qudits", _qudits(orbit.support, orbit.entries, max(orbit.entries) > 1)),
        ("class", " ".join(map(str, orbit.logical_class))),
    ]
    return [Facts(facts)]


def _completeness(found: LightLogicals) -> str:
    if found.complete:
        return f"yes, up to weight {found.up_to}"
    if not found.proved_to:
        return f"not proved: {found.stopped}"
    return f"only up to weight {found.proved_to}: {found.stopped}"


@describe.register
def _(found: LightLogicals, options: Options) -> list[Block]:
    title = Heading(
        Line(f"Logical {found.side} operators of the ", parameters(found.code), " code")
    )
    if found.complete and found.up_to is None:
        return [title, Paragraph("k = 0: there is no logical operator.")]
    orbit_counts = Counter(orbit.weight for orbit in found.orbits)
    rows = []
    for weight, count in found.counts.items():
        bound = "" if weight <= found.proved_to else "at least "
        rows.append((weight, f"{bound}{count:,}", f"{bound}{orbit_counts[weight]:,}"))
    counts: Block = Table(("weight", "operators", "orbits"), rows)
    if not rows:
        counts = Paragraph("There is none." if found.complete else "None was found.")
    return [title, counts, Facts([("complete", _completeness(found))])]
