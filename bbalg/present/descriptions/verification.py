"""Reports on checked statements: the verdicts in brief, and on request their evidence."""

import itertools
import re
from dataclasses import replace
from typing import Any

from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.cyclic import CyclicCode
from bbalg.present.descriptions.codes import code_facts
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
from bbalg.present.verdicts import (
    by_name,
    counts,
    has_scopes,
    mathematics,
    overview,
    verdict,
    wrapped,
)
from bbalg.theorems.comparisons import AT_LEAST, Comparison
from bbalg.theorems.evidence import BROKE_DOWN
from bbalg.theorems.markup import as_text
from bbalg.theorems.numbering import KINDS, topic
from bbalg.theorems.places import Subject
from bbalg.theorems.results import (
    ERRATUM,
    FAILS,
    HOLDS,
    NOT_APPLICABLE,
    UNDECIDED,
    Result,
    Verification,
)

MAX_TABLE = 12  # checks that a terminal lists without being asked
MAX_FOLDED = 3  # checks whose comparisons a browser gets without being asked
MAX_ALONE = 24  # comparisons that are shown of a single result
MAX_FAILED = 2  # comparisons that are shown of a failure beside the table of verdicts
MAX_DETAIL = 48  # characters of evidence in a terminal's table

_SOURCE = (
    "Numbers are those of Sabo, Can and Marquis, Spectral Theory of Semisimple Bivariate Bicycle "
    "Codes."
)
_READING = (
    "Each comparison gives its two sides, and the route by which each was computed. An ideal is "
    "given by short generators, or else by a name and its dimension. An extension is a form of "
    "the statement that goes past its printed hypothesis."
)


def _verdict(result: Result) -> str:
    """Return the status, with that of the extension."""
    if result.extension is None:
        return verdict(result)
    return f"{verdict(result)} as printed; extension {verdict(result.extension)}"


def _scoped(result: Result) -> str:
    """Return the status, and what was examined if anything was."""
    is_known = result.scope and result.status != NOT_APPLICABLE
    return f"{verdict(result)} (scope: {result.scope})" if is_known else verdict(result)


def _headline(result: Result) -> str:
    return _scoped(result) if result.extension is None else _verdict(result)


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
    at_least = "at least " if comparison.left_route == AT_LEAST else ""
    sign = sides.relation(comparison.left, comparison.relation)
    return [
        Line(prose(comparison.latex), *about, marks),
        Line(at_least, sides(comparison.left), sign, sides(comparison.right)),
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
        sentences = (line[:1].upper() + line[1:] + "." for line in result.evidence[:8])
        blocks += map(Paragraph, map(mathematics, sentences))
    else:
        if result.status == UNDECIDED or result.evidence[0].startswith(BROKE_DOWN):
            reason = mathematics(result.evidence[0])
            blocks.append(Paragraph(Line(f"{result.status.capitalize()}: ", reason, ".")))
        blocks += [Items([_comparison(c, sides) for c in shown]), *sides.definitions()]
        if len(shown) < len(result.comparisons):
            own = sum(c.given for c in result.comparisons)
            total = f"{len(result.comparisons)} comparisons, {own} of them on the given input"
            blocks.append(Paragraph(f"Shown: {len(shown)} of {total}."))
    for form in result.extensions:
        blocks.append(Heading(Line("Extension (", mathematics(form.name), f"): {_scoped(form)}")))
        blocks += _body(form, sides, count)
    return blocks


def _lines(result: Result) -> list[Block]:
    """Return a result as lines of text."""
    statement = [Paragraph(prose(result.statement))] if result.statement else []
    blocks: list[Block] = [*statement, *map(Paragraph, result.evidence)]
    for form in result.extensions:
        blocks += [Paragraph(f"Extension ({as_text(form.name)}): {_scoped(form)}"), *_lines(form)]
    return blocks


@describe.register
def _(comparison: Comparison, options: Options) -> list[Block]:
    sides = Sides(options)
    return [*map(Paragraph, _comparison(comparison, sides)), *sides.definitions()]


@describe.register
def _(result: Result, options: Options) -> list[Block]:
    if options.medium == "terminal":
        return _written_out(result)
    title = Line(f"{result.number}. ", mathematics(result.name), f": {_headline(result)}")
    return [Heading(title), *_body(result, Sides(options), MAX_ALONE)]


def _written_out(result: Result) -> list[Block]:
    title = f"{result.number}. {as_text(result.name)}: {_headline(result)}"
    return [Heading(title), *_lines(result)]


def _table(report: Verification) -> Table:
    """Return a row for each statement, and one for each of its extensions."""

    def row(label: Any, result: Result) -> tuple[Any, ...]:
        detail = (*result.evidence, "")[0].split(" [")[0]
        if len(detail) > MAX_DETAIL and not detail.startswith("agrees"):
            detail = detail[: MAX_DETAIL - 3] + "..."
        if has_scopes(report) and result.status == HOLDS:
            detail = f"scope: {result.scope}"
        return label, as_text(result.name), verdict(result), detail

    rows = []
    for result in report:
        rows.append(row(result.number, result))
        rows += [row(f"{result.number} ext.", form) for form in result.extensions]
    return Table(("no.", "check", "status", "evidence"), rows)


def _by_verdict(report: Verification) -> list[Block]:
    """Return the numbers of the statements under each verdict."""
    blocks: list[Block] = []
    for name, results in itertools.groupby(sorted(report, key=_verdict), _verdict):
        blocks += wrapped(f"{name}: {', '.join(str(result.number) for result in results)}")
    return blocks


def _for_terminal(report: Verification, options: Options) -> list[Block]:
    listed = options.everything or options.evidence or not report.of_paper
    blocks: list[Block] = [Heading(report.title)]
    if has_scopes(report):
        blocks += by_name(report)
    if listed or len(report) <= MAX_TABLE:
        blocks.append(_table(report))
    elif not has_scopes(report):
        blocks += _by_verdict(report)
    for result in report:
        if not result.ok or result.status == ERRATUM or len(report) <= 2 or options.evidence:
            blocks += _written_out(result)
    return [*blocks, Heading("Summary"), counts(report)]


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
        purpose, *_ = report.title.partition(" the ")  # such as "Statements checked on"
        return [Heading(Line(purpose, " ", name)), Facts(code_facts(code) + base)]
    ring = subject.ring if isinstance(subject, CyclicCode) else subject
    kind = f"a cyclic code of dimension {subject.k} in " if isinstance(subject, CyclicCode) else ""
    return [Heading(Line("Statements checked on ", kind, ring))]


def _title(report: Verification, result: Result) -> Line:
    name = mathematics(result.name)
    if not report.of_paper:
        return Line(name, f": {_headline(result)}")
    kind = KINDS.get(result.number, "Number")
    return Line(f"{kind} {result.number} (", name, f"): {_headline(result)}")


def _topics(report: Verification) -> list[tuple[str, list[Result]]]:
    groups = itertools.groupby(report, lambda r: topic(r.number) if report.of_paper else "Checks")
    return [(name, list(results)) for name, results in groups]


def _failures(report: Verification, sides: Sides) -> list[Block]:
    """Return each statement that fails, with the first comparisons that show it."""
    blocks: list[Block] = []
    for result in report.outcomes:
        if result.status == FAILS:
            failed = [c for c in result.comparisons if not c.holds][:MAX_FAILED]
            alone = replace(result, comparisons=failed, further=())
            blocks += [Heading(_title(report, alone)), *_body(alone, sides, MAX_FAILED)]
    return blocks


def _evidence(report: Verification, sides: Sides, options: Options) -> list[Block]:
    """Return by topic each statement that was checked, with a comparison for each clause."""
    count = MAX_ALONE if options.everything else 0
    blocks: list[Block] = []
    for name, results in _topics(report):
        inner: list[Block] = []
        for result in results:
            is_idle = all(r.status == NOT_APPLICABLE for r in (result, *result.extensions))
            if options.everything or not is_idle:
                checked = replace(result, statement="") if result.extension else result
                inner += [Heading(_title(report, result)), *_body(checked, sides, count)]
        if inner:
            blocks.append(Fold(name, inner, not all(result.ok for result in results)))
    return blocks


@describe.register
def _(report: Verification, options: Options) -> list[Block]:
    if options.medium == "terminal" or not any(result.statement for result in report):
        return _for_terminal(report, options)
    sides = Sides(options)
    blocks = _opening(report)
    if report.of_paper:
        blocks.append(Paragraph(_SOURCE))
    blocks += overview(report, options.everything or len(report) <= MAX_TABLE)
    if options.evidence:
        return [*blocks, Paragraph(_READING), *_evidence(report, sides, options)]
    if options.medium != "html":
        return blocks + _failures(report, sides)
    # Browsers typeset closed folds too, so there must be few. A cross-check's are short.
    if len(report) <= (MAX_FOLDED if report.of_paper else MAX_TABLE):
        return blocks + [Fold(_title(report, r), _body(r, sides, 0), not r.ok) for r in report]
    hint = f"Index the report, as in report[{report.results[-1].number}], to see the comparisons."
    return [*blocks, Paragraph(hint), *_failures(report, sides)]
