"""Tables of codes."""

from collections.abc import Sequence
from typing import Any

from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.ring import Ring
from bbalg.codes.catalog import Catalog
from bbalg.codes.code import BBCode
from bbalg.explore.batches import BatchResult
from bbalg.explore.searches import SearchResult
from bbalg.minweight.distance import Distance
from bbalg.present.descriptions.algebra import basis_equations, first_rows
from bbalg.present.descriptions.distances import bounds
from bbalg.present.document import Block, Heading, Line, Options, Paragraph, Table, describe
from bbalg.present.notation import formula, listed, parameters, times

Entry = tuple[str | None, BBCode, Distance | None]


def _torus(ring: Ring) -> Any:
    return listed(ring.lattice, False) if ring.is_twisted else times(ring.orders)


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
            catalog.entry(name).published + (f"_{code.ring.q}" if code.ring.q > 2 else ""),
            catalog.proved(name) or "-",
            _torus(code.ring),
            catalog.entry(name).source,
        )
        for name, code in catalog.items()
    ]
    return [
        Table(
            (
                "name",
                "as published",
                Line("proved ", formula("d")),
                "torus",
                "source",
            ),
            rows,
        )
    ]


def search_summary(result: SearchResult) -> str:
    """Return one sentence on how far a search went."""
    causes = {
        "interrupted": result.interrupted,
        "time-out": result.timed_out,
        "a random sample": result.sampled,
    }
    state = ", ".join(cause for cause, holds in causes.items() if holds)
    verdict = f"not complete ({state})" if state else "complete"
    open_ones = f", {result.undecided} of them with bounds on d only" if result.undecided else ""
    return (
        f"The search is {verdict}: {result.examined} classes, {len(result)} codes kept{open_ones}."
    )


@describe.register
def _(result: SearchResult, options: Options) -> list[Block]:
    best = [(None, found.code, found.distance) for found in result.best]
    groups = f"the abelian groups of order {result.order}"
    title = Heading(Line("The best codes found over ", result.ring or groups))
    return [title, *(code_table(best, options) if best else []), Paragraph(search_summary(result))]
