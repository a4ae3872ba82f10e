"""Print a command's result as text, JSON or LaTeX.

Each way to print is imported when it is chosen, so that a small command starts quickly.
"""

from __future__ import annotations

import json
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NoReturn

import typer

from bbalg import present
from bbalg.cli import streams
from bbalg.cli.common import status
from bbalg.present.document import Options
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, OutOfTime

if TYPE_CHECKING:
    from bbalg.formats.matrices.checks import Recovery
    from bbalg.theorems.results import Verification

NOTE_WIDTH = 100  # characters in a line of the note on a recovered code

# Showing the evidence of checks means computing Groebner bases. That gets this fraction of the
# command's time-out in addition, and at least these seconds.
EVIDENCE_FRACTION = 0.05
LEAST_EVIDENCE_SECONDS = 0.5


def _order_note(found: Recovery) -> str:
    from bbalg.present.descriptions.recovered import order_note

    return order_note(found)


def announce(found: Recovery) -> None:
    """Say on standard error which code was recovered, and how its qudits are numbered."""
    streams.say(f"note: {_order_note(found)}")


@dataclass(frozen=True)
class Form:
    """How to print a result."""

    as_json: bool = False
    as_latex: bool = False
    standalone: bool = False
    width: str | None = None
    caption: str | None = None
    label: str | None = None
    recovered: Recovery | None = None

    def __post_init__(self) -> None:
        if self.as_json and self.is_latex:
            raise BBAlgError("choose one of --json and --latex")
        if self.is_latex:
            from bbalg.present import tex

            tex.require_layout(self.width or "page", self.caption, self.label)

    @property
    def is_latex(self) -> bool:
        """Whether LaTeX was asked for."""
        layout = (self.width, self.caption, self.label)
        return self.as_latex or self.standalone or any(given is not None for given in layout)

    def _laid_out(self, options: Options) -> Options:
        return replace(options, width=self.width or "page", caption=self.caption, label=self.label)

    def noting(self, recovered: Recovery | None) -> Form:
        """Return a form that also says which code was recovered from matrices, if one was."""
        return replace(self, recovered=recovered)

    def show(self, value: Any, options: Options | None = None) -> None:
        """Print a result."""
        options = options or Options(shorten=True)
        if self.as_json:
            from bbalg.formats.plain import document

            content = document(value)
            if self.recovered:
                content["recovered"] = self.recovered.definition()
            print(json.dumps(content))
        elif self.is_latex:
            from bbalg.present import tex

            print(tex.render(value, self._laid_out(options), self.standalone))
            if self.recovered:
                print(f"% {_order_note(self.recovered)}")
        else:
            print(present.text(value, options))
            if self.recovered:
                print()
                print(textwrap.fill(_order_note(self.recovered), NOTE_WIDTH))

    @contextmanager
    def within(self, budget: Budget) -> Iterator[dict[str, Any]]:
        """Hold a block to a budget. At a time-out, print what the block has put into the dict."""
        proved: dict[str, Any] = {}
        try:
            with budget.enforced():
                yield proved
        except OutOfTime:
            from bbalg.cli.common.unfinished import Unfinished

            replace(self, caption=None, label=None).show(Unfinished(proved))

    def draw(self, value: Any) -> None:
        """Print the grid of roots of a ring or a code as a TikZ picture."""
        from bbalg.present import tex

        if self.as_json:
            raise BBAlgError("choose one of --json and --tikz")
        if self.recovered:
            announce(self.recovered)
        print(tex.draw(value, self._laid_out(Options()), self.standalone))

    def conclude(
        self,
        report: Verification,
        evidence: bool,
        everything: bool = False,
        timeout: float | None = None,
    ) -> NoReturn:
        """Print the results of checks, and exit with status 1 if one failed."""
        seconds = timeout
        if timeout:
            seconds = max(LEAST_EVIDENCE_SECONDS, EVIDENCE_FRACTION * timeout)
        options = Options(shorten=True, evidence=evidence, everything=everything, seconds=seconds)
        self.show(report, options)
        raise typer.Exit(status.DONE if report.ok else status.CHECK_FAILED)
