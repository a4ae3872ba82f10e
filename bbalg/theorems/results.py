"""The outcome of checks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Final, Literal

from bbalg.algebra.ring import Ring
from bbalg.codes.covers import Cover
from bbalg.css.code import CSSCode
from bbalg.cyclic.code import CyclicCode
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, brief
from bbalg.runtime.records import stored_as
from bbalg.theorems.comparisons import Comparison
from bbalg.theorems.markup import as_text
from bbalg.theorems.numbering import number_of

HOLDS = "holds"
FAILS = "fails"
NOT_APPLICABLE = "not applicable"
UNDECIDED = "undecided"
ERRATUM = "erratum"

# What the comparisons of a check depend on.
Scope = Literal["code", "ring", "reduced ring"]
CODE: Final = "code"
RING: Final = "ring"
REDUCED: Final = "reduced ring"


class UnknownResult(BBAlgError, KeyError):
    """A number that is not in a report."""

    __str__ = BBAlgError.__str__


@stored_as("Result", version=3)
@dataclass(frozen=True)
class Result(Report):
    """One check.

    ``status`` and ``evidence`` speak of the statement as printed; the evidence is lines of text,
    and unless it holds, the first says why. ``statement`` is the claim with its hypothesis, in
    LaTeX. ``comparisons`` hold the two sides of each thing that was tested. Where the hypothesis
    fails, ``extension`` is the result for a form of the statement that holds in this ring; it is
    a ``conjecture`` if the manual has no proof of it. ``further`` has the results for other
    statements that build on this one; they are checked whether or not its hypothesis is met.

    ``scope`` says what was examined. It is "code" only if the comparisons depend on the given
    code, "ring" if every code over the ring gives the same ones, and "reduced ring" if they were
    made in a smaller ring: the reduced ring or an axis. It is None in a report that was saved
    without scopes.
    """

    number: int
    name: str
    status: str
    evidence: tuple[str, ...]
    statement: str = ""
    comparisons: list[Comparison] = field(default_factory=list, hash=False)
    extension: Result | None = None
    conjecture: bool = False
    scope: Scope | None = None
    further: tuple[Result, ...] = ()

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"comparisons": [], **state})  # a pickle may lack them

    @property
    def extensions(self) -> tuple[Result, ...]:
        """The results that go past the printed statement: the extension, and the further ones."""
        return self.further if self.extension is None else (self.extension, *self.further)

    @property
    def ok(self) -> bool:
        """Whether neither the statement nor one of its extensions fails."""
        return self.status != FAILS and all(form.ok for form in self.extensions)


def _tally(results: Iterable[Result]) -> str:
    counts = Counter(result.status for result in results)
    return ", ".join(f"{status}: {count}" for status, count in counts.most_common())


@stored_as("Verification", version=2)
@checked
@dataclass(frozen=True)
class Verification(Report):
    """The results of several checks. Index it by a statement's number, or its label in the paper.

    ``of_paper`` says that the numbers are the paper's. ``subject`` is what was checked, if that
    is one code, ring, cyclic code or cover.
    """

    title: str
    results: tuple[Result, ...]
    of_paper: bool = False
    subject: CSSCode | Ring | CyclicCode | Cover | None = None

    @property
    def ok(self) -> bool:
        """Whether no check or extension failed. An undecided one is no failure, and no proof."""
        return all(result.ok for result in self.results)

    def __bool__(self) -> bool:
        return self.ok

    def __iter__(self) -> Iterator[Result]:
        return iter(self.results)

    def __len__(self) -> int:
        return len(self.results)

    def __getitem__(self, number: int | str) -> Result:
        for result in self.results:
            if result.number == number_of(number):
                return result
        raise UnknownResult(f"the report has no result numbered {brief(number)}")

    @property
    def outcomes(self) -> tuple[Result, ...]:
        """The forms that were checked: each statement or else its extension, then further ones."""
        return tuple(form for r in self.results for form in (r.extension or r, *r.further))

    @property
    def verified(self) -> tuple[str, ...]:
        """The names of the statements and extensions that hold and whose scope is the code."""
        held = (r for r in self.outcomes if r.status == HOLDS and r.scope == CODE)
        return tuple(as_text(result.name) for result in held)

    @property
    def summary(self) -> str:
        """The number of statements, as printed, of each status."""
        return _tally(self.results)

    @property
    def extension_summary(self) -> str:
        """The number of extensions of each status."""
        return _tally(form for result in self.results for form in result.extensions)
