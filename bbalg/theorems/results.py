"""The outcome of checks, and how it is shown."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from bbalg.formats.plain import plain
from bbalg.present.document import Block, Facts, Heading, Options, Paragraph, Table, describe
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, brief

HOLDS = "holds"
FAILS = "fails"
NOT_APPLICABLE = "not applicable"
UNDECIDED = "undecided"
ERRATUM = "erratum"


class UnknownResult(BBAlgError, KeyError):
    """A number that is not in a report."""

    __str__ = BBAlgError.__str__


@dataclass(frozen=True)
class Result(Report):
    """One check. ``evidence`` is lines of text; unless it holds, the first says why."""

    number: int
    name: str
    status: str
    evidence: tuple[str, ...]


@checked
@dataclass(frozen=True)
class Verification(Report):
    """The results of several checks. Index it by a statement's number."""

    title: str
    results: tuple[Result, ...]

    @property
    def ok(self) -> bool:
        """Whether no check failed. An undecided check is no failure, and no proof either."""
        return all(result.status != FAILS for result in self.results)

    def __bool__(self) -> bool:
        return self.ok

    def __iter__(self) -> Iterator[Result]:
        return iter(self.results)

    def __len__(self) -> int:
        return len(self.results)

    def __getitem__(self, number: int) -> Result:
        for result in self.results:
            if result.number == number:
                return result
        raise UnknownResult(f"the report has no result numbered {brief(number)}")

    @property
    def summary(self) -> str:
        """The number of results of each status."""
        counts = Counter(result.status for result in self.results)
        return ", ".join(f"{status}: {count}" for status, count in counts.most_common())


@plain.register
def _(verification: Verification) -> Any:
    return {
        "title": verification.title,
        "ok": verification.ok,
        "results": plain(verification.results),
    }


@describe.register
def _(result: Result, options: Options) -> list[Block]:
    title = Heading(f"{result.number}. {result.name}: {result.status}")
    return [title, *map(Paragraph, result.evidence)]


@describe.register
def _(verification: Verification, options: Options) -> list[Block]:
    def detail(result: Result) -> str:
        first = (*result.evidence, "")[0]
        first = first.split(" [")[0]
        return first if len(first) <= 48 or first.startswith("agrees") else first[:45] + "..."

    rows = [(r.number, r.name, r.status, detail(r)) for r in verification]
    blocks: list[Block] = [
        Heading(verification.title),
        Table(("no.", "check", "status", "evidence"), rows),
    ]
    for result in verification:
        if result.status in (FAILS, ERRATUM) or len(verification) <= 2 or options.evidence:
            blocks += describe(result, options) or []
    return [
        *blocks,
        Heading("Summary"),
        Facts([("ok", verification.ok), ("results", verification.summary)]),
    ]
