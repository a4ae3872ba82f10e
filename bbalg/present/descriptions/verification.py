"""Reports on checked statements: a summary for terminals, folds for browsers, a LaTeX appendix."""

import itertools
import re
import textwrap
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.cyclic import CyclicCode
from bbalg.present.descriptions.algebra import code_facts
from bbalg.present.document import (
    Block,
    Facts,
    Fold,
    Heading,
    Items,
    Line,
    Options,
    Paragraph,
    Table,
    describe,
)
from bbalg.present.notation import parameters
from bbalg.present.sides import Sides, prose
from bbalg.theorems.comparisons import Comparison
from bbalg.theorems.evidence import ONLY_SAMPLES
from bbalg.theorems.numbering import KINDS, topic
from bbalg.theorems.places import Subject
from bbalg.theorems.results import ERRATUM, FAILS, HOLDS, NOT_APPLICABLE, Result, Verification

MAX_TABLE = 12  # checks that a terminal lists without being asked
MAX_ALONE = 24  # comparisons that are shown of a single result

_READING = (
    "Each comparison gives its two sides, and the route by which each was computed. An ideal is "
    "given by the reduced lex Groebner basis of its preimage in the polynomial ring. An extension "
    "is a form of the statement that holds where its printed hypothesis does not."
)


def _verdict(result: Result) -> str:
    """Return the status, with that of the extension."""
    status = result.status
    if ONLY_SAMPLES in result.evidence:
        status += " on samples"
    if result.extension is None:
        return status
    kind = "conjectured extension" if result.extension.conjecture else "extension"
    return f"{status} as printed; {kind} {_verdict(result.extension)}"


def _symbol(name: str) -> Line:
    """Return a name such as d_M as a formula, and any other as it is marked up."""
    return prose(f"${name}$" if re.fullmatch(r"[A-Za-z](_\w)?", name) else name)


def _comparison(comparison: Comparison, sides: Sides) -> list[Any]:
    """Return the lines of one comparison: its clause, its sides, and their routes."""
    about = [
        Line(", " if i else "; here ", _symbol(name), " = ", sides(value))
        for i, (name, value) in enumerate(comparison.about.items())
    ]
    marks = "" if comparison.given else " (a sampled instance)"
    if not comparison.holds:
        marks += ": FAILS"
    sign = sides.relation(comparison.left, comparison.relation)
    return [
        Line(prose(comparison.latex), *about, marks),
        Line(sides(comparison.left), sign, sides(comparison.right)),
        f"Left by {comparison.left_route}; right by {comparison.right_route}.",
    ]


def _telling(comparisons: list[Comparison], count: int) -> list[Comparison]:
    """Return one comparison for each clause and more up to a count: failures, then own ones."""
    ranked = sorted(comparisons, key=lambda c: (c.holds, not c.given, not _is_telling(c)))
    first = {id(c) for c in {c.latex: c for c in reversed(ranked)}.values()}
    more = [id(c) for c in ranked if id(c) not in first][: max(0, count - len(first))]
    return [c for c in comparisons if id(c) in first or id(c) in more]


def _is_telling(comparison: Comparison) -> bool:
    """Whether the sides are more than zero, nothing or everything."""
    left = comparison.left
    return bool(left.dim and left.codim) if hasattr(left, "codim") else bool(left) and left != 1


def _body(result: Result, sides: Sides, count: int) -> list[Block]:
    """Return a result's statement with its comparisons, and then those of its extension."""
    blocks: list[Block] = [Paragraph(prose(result.statement))] if result.statement else []
    shown = _telling(result.comparisons, count)
    if not shown:
        blocks += [Paragraph(line[:1].upper() + line[1:] + ".") for line in result.evidence[:8]]
    else:
        if result.status not in (HOLDS, FAILS, ERRATUM):
            blocks.append(Paragraph(f"Undecided: {result.evidence[0]}."))
        blocks += [Items([_comparison(c, sides) for c in shown]), *sides.definitions()]
        if len(shown) < len(result.comparisons):
            own = sum(c.given for c in result.comparisons)
            counts = f"{len(result.comparisons)} comparisons, {own} of them on the given input"
            blocks.append(Paragraph(f"Shown: {len(shown)} of {counts}."))
    if result.extension is not None:
        blocks.append(Heading(f"Extension: {_verdict(result.extension)}"))
        blocks += _body(result.extension, sides, count)
    return blocks


def _lines(result: Result) -> list[Block]:
    """Return a result as lines of text."""
    statement = [Paragraph(prose(result.statement))] if result.statement else []
    blocks: list[Block] = [*statement, *map(Paragraph, result.evidence)]
    if result.extension is not None:
        blocks += [Paragraph(f"Extension: {result.extension.status}"), *_lines(result.extension)]
    return blocks


@describe.register
def _(comparison: Comparison, options: Options) -> list[Block]:
    sides = Sides(options)
    return [*map(Paragraph, _comparison(comparison, sides)), *sides.definitions()]


@describe.register
def _(result: Result, options: Options) -> list[Block]:
    title = Heading(f"{result.number}. {result.name}: {_verdict(result)}")
    if options.medium == "terminal":
        return [title, *_lines(result)]
    return [title, *_body(result, Sides(options), MAX_ALONE)]


def _table(report: Verification) -> Table:
    def detail(result: Result) -> str:
        if result.extension is not None:
            return f"extension {_verdict(result.extension)}"
        first = (*result.evidence, "")[0].split(" [")[0]
        return first if len(first) <= 48 or first.startswith("agrees") else first[:45] + "..."

    rows = [(r.number, r.name, r.status, detail(r)) for r in report]
    return Table(("no.", "check", "status", "evidence"), rows)


def _counts(report: Verification) -> Facts:
    extensions = [("extensions", report.extension_summary)] if report.extension_summary else []
    return Facts([("ok", report.ok), ("results", report.summary), *extensions])


def _numbers(results: Iterable[Result]) -> str:
    return ", ".join(str(result.number) for result in results)


def _by_verdict(report: Verification) -> list[Block]:
    """Return the numbers of the statements under each verdict."""
    blocks: list[Block] = []
    for verdict, results in itertools.groupby(sorted(report, key=_verdict), _verdict):
        lines = textwrap.wrap(f"{verdict}: {_numbers(results)}", 96, subsequent_indent="  ")
        blocks += map(Paragraph, lines)
    return blocks


def _for_terminal(report: Verification, options: Options) -> list[Block]:
    listed = options.everything or options.evidence or not report.of_paper
    blocks: list[Block] = [Heading(report.title)]
    blocks += [_table(report)] if listed or len(report) <= MAX_TABLE else _by_verdict(report)
    for result in report:
        if not result.ok or result.status == ERRATUM or len(report) <= 2 or options.evidence:
            blocks += [Heading(f"{result.number}. {result.name}: {_verdict(result)}")]
            blocks += _lines(result)
    return [*blocks, Heading("Summary"), _counts(report)]


def _opening(report: Verification) -> list[Block]:
    """Return the title and what was checked, as mathematics where the subject is known."""
    subject = report.subject
    if not isinstance(subject, Subject):
        return [Heading(report.title)]
    if isinstance(subject, BBCode | Cover):
        code = subject if isinstance(subject, BBCode) else subject.code
        base = (
            [] if isinstance(subject, BBCode) else [("a cover of the code over", subject.base.ring)]
        )
        known = "[[" in report.title  # otherwise k was not found in time
        name = Line("the ", parameters(code), " code") if known else "a code"
        return [Heading(Line("Statements checked on ", name)), Facts(code_facts(code) + base)]
    ring = subject.ring if isinstance(subject, CyclicCode) else subject
    kind = f"a cyclic code of dimension {subject.k} in " if isinstance(subject, CyclicCode) else ""
    return [Heading(Line("Statements checked on ", kind, ring))]


def _title(report: Verification, result: Result) -> Line:
    if not report.of_paper:
        return Line(f"{result.name}: {_verdict(result)}")
    name = re.sub(r"\b([A-Za-z])([_^])(\w+)", r"$\1\2{\3}$", result.name)
    kind = KINDS.get(result.number, "Number")
    return Line(f"{kind} {result.number} (", prose(name), f"): {_verdict(result)}")


def _topics(report: Verification) -> list[tuple[str, list[Result]]]:
    groups = itertools.groupby(report, lambda r: topic(r.number) if report.of_paper else "Checks")
    return [(name, list(results)) for name, results in groups]


def _digest(result: Result, sides: Sides) -> list[Block]:
    """Return the form that was checked and one comparison: browsers typeset closed folds too."""
    if not result.ok or result.status == ERRATUM:
        return _body(result, sides, 0)
    shown = result.extension or result
    one = sorted(shown.comparisons, key=lambda c: (not c.given, not _is_telling(c)))[:1]
    more = f"report[{result.number}] shows more of its {len(shown.comparisons)} comparisons."
    rest = [Paragraph(more)] if len(shown.comparisons) > 1 else []
    return [*_body(replace(shown, comparisons=one), sides, 0), *rest]


def _for_browser(report: Verification, options: Options) -> list[Block]:
    sides = Sides(options)
    blocks = [*_opening(report), _counts(report)]
    for name, results in _topics(report):
        if len(report) <= MAX_TABLE:
            blocks += [Fold(_title(report, r), _body(r, sides, 0), not r.ok) for r in results]
            continue
        folds = [Fold(_title(report, r), _digest(r, sides), not r.ok) for r in results]
        held = sum((r.extension or r).status == HOLDS for r in results)
        title = f"{name}: {held} of {len(results)} hold, as printed or extended"
        blocks.append(Fold(title, folds, not all(r.ok for r in results)))
    return blocks


def _appendix(report: Verification, options: Options) -> list[Block]:
    sides = Sides(options)
    blocks = [*_opening(report), _counts(report)]
    if report.of_paper:
        source = "Numbers are those of Sabo, Can and Marquis, Spectral Theory of Semisimple "
        blocks.append(Paragraph(f"{source}Bivariate Bicycle Codes. {_READING}"))
    for name, results in _topics(report):
        idle = [r for r in results if r.status == NOT_APPLICABLE and r.extension is None]
        inner: list[Block] = []
        for result in results:
            if result not in idle or options.everything:
                inner.append(Heading(_title(report, result)))
                inner += _body(result, sides, MAX_ALONE * options.evidence)
        if idle and not options.everything:
            inner += [Heading("Not applicable")]
            inner.append(Items([[f"{r.number}. {r.name}: {r.evidence[0]}."] for r in idle]))
        blocks.append(Fold(name, inner))
    return blocks


@describe.register
def _(report: Verification, options: Options) -> list[Block]:
    if options.medium == "terminal" or not any(result.statement for result in report):
        return _for_terminal(report, options)
    return (_for_browser if options.medium == "html" else _appendix)(report, options)
