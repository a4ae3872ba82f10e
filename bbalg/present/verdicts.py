"""The verdicts of many checks in brief: what was verified of the subject, and then the rest."""

import shutil
import textwrap
from collections import defaultdict
from collections.abc import Iterable

from bbalg.algebra.ring import Ring
from bbalg.present.document import Block, Facts, Items, Line, Math, Paragraph, Table
from bbalg.present.sides import prose
from bbalg.theorems.evidence import ONLY_SAMPLES
from bbalg.theorems.markup import as_text, typeset
from bbalg.theorems.results import (
    CODE,
    FAILS,
    HOLDS,
    NOT_APPLICABLE,
    REDUCED,
    RING,
    UNDECIDED,
    Result,
    Verification,
)

LEAST_WIDTH = 76  # of running text in a terminal
MARGIN = 4
MAX_NAMES = 20  # of what holds, in a summary
FIRST_ON_BB_CODES = 63  # the statements before this one are about classical codes

_SCOPES = {CODE: "this code", RING: "the ring", REDUCED: "the reduced ring or an axis"}
_EXTENDED = Math("*", r"{}^{\ast}")


def verdict(result: Result) -> str:
    """Return a result's own status, with what weakens it."""
    status = result.status
    if ONLY_SAMPLES in result.evidence:
        status += " on samples"
    if result.conjecture:
        status += " (a conjecture)"
    return status


def mathematics(text: str) -> Line:
    """Return a name or a reason with its formulas set as such."""
    return prose(typeset(text))


def has_scopes(report: Verification) -> bool:
    """Return whether the report checks statements on one subject, and knows their scopes."""
    return report.of_paper and report.subject is not None and all(result.scope for result in report)


def _leading(report: Verification) -> list[Result]:
    """Return the results about the subject itself, and all others that need attention."""
    scope = RING if isinstance(report.subject, Ring) else CODE
    made = (result for result in report.outcomes if result.status != NOT_APPLICABLE)
    return [result for result in made if result.scope == scope or result.status != HOLDS]


def _numbers(results: Iterable[Result]) -> str:
    return ", ".join(dict.fromkeys(str(result.number) for result in results))


def _others(report: Verification) -> dict[str, list[Result]]:
    """Return the results that hold but say nothing of the subject itself, by what they examined."""
    leading = set(map(id, _leading(report)))
    groups = defaultdict(list)
    for result in report.outcomes:
        if result.status == HOLDS and result.scope and id(result) not in leading:
            groups[_SCOPES[result.scope]].append(result)
    return groups


def _idle(report: Verification) -> list[Result]:
    return [result for result in report.outcomes if result.status == NOT_APPLICABLE]


def wrapped(text: str) -> list[Block]:
    """Return running text as lines for a terminal."""
    width = max(LEAST_WIDTH, shutil.get_terminal_size(fallback=(120, 24)).columns - MARGIN)
    lines = textwrap.wrap(text, width, subsequent_indent="  ", break_on_hyphens=False)
    return list(map(Paragraph, lines))


def by_name(report: Verification) -> list[Block]:
    """Return the names of what was verified of the subject, and a line for the rest."""
    subject = "this ring" if isinstance(report.subject, Ring) else "this code"
    openings = {FAILS: "FAILS", HOLDS: f"Verified of {subject}", UNDECIDED: "Undecided"}
    leading = sorted(_leading(report), key=lambda result: result.number < FIRST_ON_BB_CODES)
    lines = []
    for status, opening in openings.items():
        names = [
            as_text(r.name) + (" (on samples)" if ONLY_SAMPLES in r.evidence else "")
            for r in leading
            if r.status == status
        ]
        if status == HOLDS and len(names) > MAX_NAMES:
            names[MAX_NAMES:] = [f"and {len(names) - MAX_NAMES} more, which --all lists"]
        if names or status == HOLDS:
            lines.append(f"{opening}: {'; '.join(names) or 'nothing'}.")
    rest = [f"{len(held)} verified only of {name}" for name, held in _others(report).items()]
    if idle := _idle(report):
        rest.append(f"{len(idle)} not applicable")
    if rest:
        lines.append(f"The rest: {', '.join(rest)}.")
    return [block for line in lines for block in wrapped(line)]


def counts(report: Verification) -> Facts:
    """Return whether all is well, and how the statements fare as they are printed."""
    is_extended = any(result.extensions for result in report)
    rows = [("ok", report.ok), ("as printed" if is_extended else "results", report.summary)]
    if is_extended and not has_scopes(report):
        rows.append(("extensions", report.extension_summary))
    return Facts(rows)


def _reasons(idle: list[Result]) -> list[Block]:
    """Return the statements that were not applicable, grouped by the reason."""
    groups = defaultdict(list)
    for result in idle:
        groups[result.evidence[0]].append(result)
    items = [
        [Line(f"{_numbers(results)}: ", mathematics(reason), ".")]
        for reason, results in groups.items()
    ]
    return [Paragraph("Not applicable:"), Items(items)] if items else []


def overview(report: Verification, everything: bool) -> list[Block]:
    """Return a table of statements and verdicts, and lines for those that it leaves out."""
    is_selection = has_scopes(report) and not everything and bool(_leading(report))
    listed = _leading(report) if is_selection else report.outcomes
    printed = set(map(id, report))
    header = ["no.", "statement", "verdict"]
    shows_scopes = has_scopes(report) and len({result.scope for result in listed} - {CODE}) > 0
    rows = []
    for result in listed:
        number = Line(result.number, "" if id(result) in printed else _EXTENDED)
        scope = [result.scope] if shows_scopes else []
        rows.append((number, mathematics(result.name), verdict(result), *scope))
    legend = []
    if any(id(result) not in printed for result in listed):
        legend.append("A star marks an extension of the statement with that number.")
    if any(ONLY_SAMPLES in result.evidence for result in listed):
        legend.append("Samples are instances drawn at random, such as small covers of the code.")
    if shows_scopes:
        header.append("scope")
    table = Table(header, rows, compact=True, main=True, note=" ".join(legend) or None)
    others = _others(report) if is_selection else {}
    rest = [f"Verified only of {name}: nos. {_numbers(held)}." for name, held in others.items()]
    remarks = " ".join(rest)
    return [table, *([Paragraph(remarks)] if remarks else []), *_reasons(_idle(report))]
