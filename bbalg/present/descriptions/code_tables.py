"""Tables of codes."""

import itertools
import math
from collections.abc import Sequence
from fractions import Fraction
from functools import singledispatch
from typing import Any

from bbalg.codes.analysis import Analysis
from bbalg.codes.atlas import AtlasRow
from bbalg.codes.blocks.analysis import CSSAnalysis
from bbalg.codes.blocks.koszul import KoszulCode
from bbalg.codes.catalog import Catalog
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.css.sides import CSSDistance
from bbalg.explore.batches import BatchResult
from bbalg.explore.search_results import Found
from bbalg.explore.searches import SearchResult
from bbalg.minweight.distance import Distance
from bbalg.present.descriptions.algebra import first_rows
from bbalg.present.descriptions.atlas import MERIT, TWISTED_TORUS
from bbalg.present.descriptions.distances import bounds
from bbalg.present.document import Block, Heading, Line, Math, Options, Paragraph, Table, describe
from bbalg.present.notation import formula, parameters, torus
from bbalg.proofs.prover import Proof
from bbalg.runtime.budget import INTERRUPTED, Budget

Entry = tuple[str | None, CSSCode, Distance | CSSDistance | None]
_Least = tuple[str | None, CSSCode, Distance | None]  # an entry with d in place of d_X and d_Z

_BOUNDS = Line(
    "A range or a lower bound stands for proved bounds on the distance. Then ",
    MERIT,
    " is a bound too.",
)


@singledispatch
def definition(code: CSSCode) -> dict[Any, Any]:
    """Return the cells that say which code this is, by the titles of their columns."""
    weights = (int(checks.row_weights().max(initial=0)) for checks in code.checks)
    return {"check weight": max(weights)}


@definition.register
def _(code: BBCode) -> dict[Any, Any]:
    return {"torus": torus(code.ring), formula("a"): code.a, formula("b"): code.b}


@definition.register
def _(code: KoszulCode) -> dict[Any, Any]:
    polynomials = {formula(f"f_{i + 1}"): f for i, f in enumerate(code.polynomials)}
    return {"torus": torus(code.ring), **polynomials, "degree": code.degree}


def entry_of(item: Any) -> Entry | None:
    """Return the name, the code and the distance in a value, or None if it holds no code."""
    match item:
        case CSSCode():
            return None, item, None
        case (CSSCode() as code, Distance() as distance):
            return None, code, distance
        case BatchResult(code=CSSCode() as code):
            return item.name, code, item.distances or item.distance
        case CSSAnalysis():
            return None, item.code, item.distances
        case AtlasRow() | Analysis() | Found() | Proof():
            return None, item.code, item.distance
    return None


def _with_distances(entries: Sequence[_Least], timeout: float | None) -> list[_Least]:
    """Search for the distances that are open. Short codes go first, and pass on spare time."""
    found = list(entries)
    is_open = [code.k and not (d and d.exact) for _, code, d in entries]
    waiting = list(itertools.compress(range(len(entries)), is_open))
    waiting.sort(key=lambda i: entries[i][1].n)
    budget = Budget(timeout)
    for done, i in enumerate(waiting):
        name, code, known = entries[i]
        d = code.distance(budget.remaining / (len(waiting) - done))
        if d.stopped == INTERRUPTED:
            budget.cancel()
        if known is not None:
            d = Distance(max(d.lower, known.lower), min(d.upper, known.upper))
        found[i] = (name, code, d)
    return found


def _merit(code: CSSCode, d: Distance | None) -> Any:
    """Return k d^2 / n to one decimal. A lower bound is marked, and rounded down."""
    if d is None or not code.k:
        return ""
    merit = Fraction(code.k * int(d.lower) ** 2, code.n)
    if d.exact:
        return f"{float(merit):.1f}"
    low = f"{math.floor(10 * merit) / 10:.1f}"
    return Math(f">={low}", rf"{{\ge}}{low}")


def _sides(found: Distance | CSSDistance | None) -> dict[Any, Any]:
    """Return the cells d_X and d_Z, if the two were sought apart."""
    if not isinstance(found, CSSDistance):
        return {}
    return {Math("d_X", "d_X"): bounds(found.x), Math("d_Z", "d_Z"): bounds(found.z)}


def _is_filled(record: dict[Any, Any], title: Any) -> bool:
    cell = record.get(title, "")
    return not isinstance(cell, str) or cell != ""


def code_table(entries: Sequence[Entry], options: Options) -> list[Block]:
    """Return (name, code, distance) entries as a table, without the columns that stay empty."""
    given, shortened = first_rows(entries, options)
    sides = [_sides(d) for _, _, d in given]
    shown = [(name, code, d.least if isinstance(d, CSSDistance) else d) for name, code, d in given]
    if options.distance:
        shown = _with_distances(shown, options.timeout)
    records = [
        {
            "name": name or "",
            "parameters": parameters(code, bounds(d) if d and code.k else None),
            **apart,
            MERIT: _merit(code, d),
            **definition(code),
        }
        for (name, code, d), apart in zip(shown, sides, strict=True)
    ]
    titles = dict.fromkeys(title for record in records for title in record)
    header = [t for t in titles if any(_is_filled(record, t) for record in records)]
    rows = [[record.get(title, "") for title in header] for record in records]
    notes: list[Any] = []
    if any(d and code.k and not d.exact for _, code, d in shown):
        notes.append(_BOUNDS)
    if any(isinstance(code, BBCode) and code.ring.is_twisted for _, code, _ in shown):
        notes += [" ", TWISTED_TORUS] if notes else [TWISTED_TORUS]
    note = Line(*notes) if notes else None
    is_wide = any(sides)  # small type then keeps a code's columns in one table
    return [Table(header, rows, compact=is_wide, main=True, note=note), *shortened]


@describe.register
def _(found: Found, options: Options) -> list[Block]:
    return code_table([(None, found.code, found.distance)], options)


@describe.register
def _(result: BatchResult, options: Options) -> list[Block]:
    entry = entry_of(result)
    outcome = " ".join([f"Line {result.line}: {result.status}.", *result.messages])
    return [*(code_table([entry], options) if entry else []), Paragraph(outcome)]


def _published(claim: str, q: int) -> Math:
    """Return parameters as a source gives them, such as [[360,12,<=24]]."""
    numbers = claim.strip("[]").replace("<=", r"{\le}")
    latex = rf"[\![{numbers}]\!]"
    return Math(claim, latex) if q == 2 else Math(f"{claim}_{q}", f"{latex}_{{{q}}}")


@describe.register
def _(catalog: Catalog, options: Options) -> list[Block]:
    rows = [
        (
            name,
            _published(catalog.entry(name).published, code.q),
            catalog.proved(name) or "-",
            torus(code.ring),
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
    shown = result.codes if result.leaders_only else result.best
    best = [(None, found.code, found.distance) for found in shown]
    groups = f"the abelian groups of order {result.order}"
    kind = "self-dual codes" if result.self_dual else "codes"
    title = Heading(Line(f"The best {kind} found over ", result.ring or groups))
    return [title, *(code_table(best, options) if best else []), Paragraph(search_summary(result))]
