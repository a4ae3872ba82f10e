"""The outcome of checks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from bbalg.formats.plain import plain
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, brief
from bbalg.runtime.records import stored_as

HOLDS = "holds"
FAILS = "fails"
NOT_APPLICABLE = "not applicable"
UNDECIDED = "undecided"
ERRATUM = "erratum"


class UnknownResult(BBAlgError, KeyError):
    """A number that is not in a report."""

    __str__ = BBAlgError.__str__


@stored_as("Result")
@dataclass(frozen=True)
class Result(Report):
    """One check. ``evidence`` is lines of text; unless it holds, the first says why."""

    number: int
    name: str
    status: str
    evidence: tuple[str, ...]


@stored_as("Verification")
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
