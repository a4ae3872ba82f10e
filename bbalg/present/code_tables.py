"""Tables of codes."""

from collections.abc import Sequence
from typing import Any

from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.ring import Ring
from bbalg.codes.catalog import Catalog
from bbalg.codes.code import BBCode
from bbalg.formats.batches import BatchResult
from bbalg.minweight.distance import Distance
from bbalg.present.distances import bounds
from bbalg.present.document import Block, Math, Options, Paragraph, Table, describe
from bbalg.present.notation import formula, listed, parameters
from bbalg.present.reports import basis_equations, first_rows

Entry = tuple[str | None, BBCode, Distance | None]


def _torus(ring: Ring) -> Any:
    if ring.is_twisted:
        return listed(ring.lattice, False)
    sides = list(map(str, ring.orders))
    return Math(" x ".join(sides), r" \times ".join(sides))


def code_table(entries: Sequence[Entry], options: Options) -> list[Block]:
    """Return (name, code, distance) entries as a table."""
    shown, note = first_rows(entries, options)
    first = int(not any(name for name, _, _ in shown))
    header = ("name", "parameters", "torus", formula("a"), formula("b"))
    rows = [
        (
            name or "",
            parameters(code, bounds(d) if d and code.k else None),
            _torus(code.ring),
            code.a,
            code.b,
        )
        for name, code, d in shown
    ]
    if any(d and not d.exact for _, _, d in shown):
        note.append(Paragraph("A range stands for proved bounds on the distance."))
    return [Table(header[first:], [row[first:] for row in rows]), *note]


@describe.register(list)
@describe.register(tuple)
def _(items: Sequence[Any], options: Options) -> list[Block] | None:
    if items and all(isinstance(item, Polynomial) for item in items):
        return basis_equations(tuple(items), options)
    if items and all(isinstance(item, BBCode) for item in items):
        return code_table([(None, code, None) for code in items], options)
    if items and all(isinstance(item, BatchResult) for item in items):
        return code_table([(r.name, r.code, r.distance) for r in items if r.code], options)
    return None


@describe.register
def _(named: dict, options: Options) -> list[Block] | None:
    if named and all(isinstance(code, BBCode) for code in named.values()):
        return code_table([(str(name), code, None) for name, code in named.items()], options)
    return None


@describe.register
def _(catalog: Catalog, options: Options) -> list[Block]:
    rows = [
        (
            name,
            catalog.entry(name).published,
            _torus(code.ring),
            code.ring.q,
            catalog.entry(name).source,
        )
        for name, code in catalog.items()
    ]
    return [Table(("name", "as published", "torus", formula("q"), "source"), rows)]
