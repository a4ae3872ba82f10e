"""Arguments and output that the commands share.

A command takes a code, a ``Ring`` or a ``Form``; ``expanded`` puts their options there. What it
gets for files of matrices depends on the type that it declares: for ``BBCode`` the recovered code,
for ``BBCode | CSSCode`` a ``CSSCode`` in the files' column order, and for ``BBCode | Checks`` the
matrices. The time that this takes comes off the command's ``timeout``.
"""

import functools
import inspect
import json
import math
import os
import re
import textwrap
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Annotated, Any, NoReturn

import typer

from bbalg import present
from bbalg.algebra.ring import Ring
from bbalg.cli import streams
from bbalg.cli.common import clock
from bbalg.codes.atlas import ROW_NAME, named_code
from bbalg.codes.catalog import catalog
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.formats import cells
from bbalg.formats.matrices import reading
from bbalg.formats.matrices.checks import Checks, Recovery
from bbalg.formats.plain import document
from bbalg.present import tex
from bbalg.present.descriptions.recovered import order_note
from bbalg.present.descriptions.unfinished import Unfinished
from bbalg.present.document import Options
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, OutOfTime, brief
from bbalg.theorems.case import ring_of
from bbalg.theorems.results import Verification

_CODE_HELP = (
    "The orders of x and y and two polynomials; or a name from the catalogue; or atlas-N-K; "
    "or a saved code; "
    "or one file with H_X and H_Z; or a file for each."
)

CodeWords = Annotated[list[str] | None, typer.Argument(metavar="L M A B", help=_CODE_HELP)]
RingWords = Annotated[
    list[str] | None, typer.Argument(metavar="L M", help="The orders of x and y.")
]
Q = Annotated[int | None, typer.Option("--q", help="The size of the field; by default 2.")]
Orders = Annotated[str | None, typer.Option("--orders", help="In place of L M, such as 4,4,4.")]
Lattice = Annotated[
    str | None, typer.Option("--lattice", help="In place of L M, such as '0,3;2,1'.")
]
Convention = Annotated[
    str | None, typer.Option("--convention", help="Of files of matrices: paper (default) or ibm.")
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Timeout = Annotated[float | None, typer.Option("--timeout", help="The time budget in seconds.")]
Only = Annotated[
    str | None, typer.Option("--only", help="Statements by number or by the paper's label.")
]
Everything = Annotated[bool, typer.Option("--all", help="Print a line for every statement.")]
Workers = Annotated[int | None, typer.Option("--workers", help="Local worker processes.")]
Scheduler = Annotated[str | None, typer.Option("--scheduler", help="A Dask scheduler's address.")]
Evidence = Annotated[bool, typer.Option("--evidence", help="Write out all the evidence.")]
Tikz = Annotated[bool, typer.Option("--tikz", help="Print the grid as a TikZ picture.")]
Seed = Annotated[int, typer.Option("--seed", min=0, help="The seed of random choices.")]


def picked(only: str | None) -> list[int | str] | None:
    """Return the numbers and labels of ``--only``."""
    if only is None:
        return None
    words = [word for word in re.split(r"[\s,;]+", only) if word]
    return [
        name
        for word in words
        for name in ([word] if word[0].isalpha() else cells.numbers(word, "a statement's number"))
    ]


def named_words(given: list[str] | None, names: str) -> dict[str, Any]:
    """Return the positional arguments by their lower-case names."""
    given = given or []
    for word in given:
        if word.startswith("--"):
            raise BBAlgError(f"there is no option {brief(word)}; see --help")
    if len(given) != len(names.split()):
        hint = "; put each polynomial in quotes" if "A" in names and len(given) > 4 else ""
        raise BBAlgError(f"expected the arguments {names or 'none'}, but got {len(given)}{hint}")
    return dict(zip(names.lower().split(), given, strict=True))


def _cells(given: list[str] | None, rest: str, **options: Any) -> dict[str, Any]:
    found = {key: value for key, value in options.items() if value is not None}
    if {"orders", "lattice"} <= set(found):
        raise BBAlgError("choose one of --orders and --lattice")
    return found | named_words(given, rest if set(found) - {"q"} else f"L M {rest}".strip())


def read_ring(
    ring: RingWords = None, q: Q = None, orders: Orders = None, lattice: Lattice = None
) -> Ring:
    """Return the ring that the arguments name."""
    return cells.ring_of(_cells(ring, "", q=q, orders=orders, lattice=lattice))


def _is_path(word: str) -> bool:
    """Whether a word names a file, or looks as if it were meant to."""
    return os.path.exists(word) or bool(re.search(r"\.[a-z]{3,5}$|\.gz$|^\.{0,2}/", word, re.I))


def recovered_code(checks: Checks, budget: Budget) -> Recovery:
    """Return the algebra of matrices, for a command that needs it."""
    try:
        return checks.recovery(budget)
    except BBAlgError as error:
        error.args = (f"this command needs the ring and the polynomials, but {error}",)
        raise


def announce(found: Recovery) -> None:
    """Say on standard error which code was recovered, and how its qudits are numbered."""
    streams.say(f"note: {order_note(found)}")


@dataclass(frozen=True)
class Typed:
    """The arguments that name a code, before they are read."""

    code: CodeWords = None
    q: Q = None
    orders: Orders = None
    lattice: Lattice = None
    convention: Convention = None

    def read(self) -> BBCode:
        """Return the code."""
        code: BBCode = self.subject(BBCode)
        return code

    def subject(self, kinds: Any) -> Any:
        """Return the code, or the saved object if it is of one of these kinds."""
        found = self.given(Budget())
        if isinstance(found, Checks):
            announce(recovery := recovered_code(found, Budget()))
            return recovery.code
        if not isinstance(found, kinds):
            raise BBAlgError(f"{(self.code or [''])[0]} holds a result, not a code")
        if self.q not in (None, (ring := ring_of(found)).q):
            name = (self.code or [""])[0]
            raise BBAlgError(f"{name} is a code over {ring.field}, so --q does not apply")
        return found

    def _polynomials(self) -> BBCode:
        options = {"q": self.q, "orders": self.orders, "lattice": self.lattice}
        return cells.code_of(_cells(self.code, "A B", **options))

    @property
    def names_files(self) -> bool:
        """Whether the words are files. A catalogue's name and polynomials go first."""
        words, torus = self.code or [], self.orders or self.lattice
        if len(words) > 2 or any(w.startswith("--") for w in words):
            return False
        if len(words) == 1 and (words[0] in catalog or ROW_NAME.fullmatch(words[0])):
            return False
        if len(words) == 2 and torus and all(map(os.path.exists, words)):
            with suppress(BBAlgError), warnings.catch_warnings(action="ignore"):
                self._polynomials()
                return False
        return any(map(_is_path, words))

    def given(self, budget: Budget) -> Any:
        """Return a code, a saved object, or the ``Checks`` in files of matrices."""
        words, has_torus = self.code or [], self.orders or self.lattice
        if self.names_files:
            torus = reading.torus_of(self.orders, self.lattice)
            found = reading.read(words, self.q, self.convention, torus, budget)
            if isinstance(found, Checks):
                return found
            if has_torus:
                raise BBAlgError(f"{words[0]} has its own torus, so give no --orders or --lattice")
        elif len(words) != 1 or has_torus or words[0].startswith("--"):
            found = self._polynomials()
        else:
            found = named_code(words[0]) or catalog[words[0]]
            if os.path.isfile(words[0]):
                message = f"{words[0]} is taken as a name; for the file, write ./{words[0]}"
                warnings.warn(message, BBAlgWarning, stacklevel=2)
        if self.convention is not None:
            raise BBAlgError("--convention says how files of matrices are read, and there are none")
        return found


@dataclass(frozen=True)
class _Opened(Typed):
    """Arguments whose files have been read, so that they stand for one word."""

    found: Any = None

    def given(self, budget: Budget) -> Any:
        return self.found


@dataclass(frozen=True)
class Form:
    """How to print a result."""

    as_json: Json = False
    as_latex: Annotated[bool, typer.Option("--latex", help="Print LaTeX.")] = False
    standalone: Annotated[bool, typer.Option("--standalone", help="A whole LaTeX document.")] = (
        False
    )
    recovered: Recovery | None = field(default=None, init=False)  # if the code came from matrices

    def __post_init__(self) -> None:
        if self.as_json and self.is_latex:
            raise BBAlgError("choose one of --json and --latex")

    @property
    def is_latex(self) -> bool:
        """Whether LaTeX was asked for."""
        return self.as_latex or self.standalone

    def show(self, value: Any, options: Options | None = None) -> None:
        """Print a result."""
        options = options or Options(shorten=True)
        found = self.recovered
        if self.as_json:
            print(
                json.dumps(document(value) | ({"recovered": found.definition()} if found else {}))
            )
        elif self.is_latex:
            print(tex.render(value, options, self.standalone))
            if found:
                print(f"% {order_note(found)}")
        else:
            print(present.text(value, options))
            if found:
                print(f"\n{textwrap.fill(order_note(found), 100)}")

    @contextmanager
    def within(self, timeout: float | None) -> Iterator[dict[str, Any]]:
        """Hold a block to a budget. At a time-out, print what it has put into the dict."""
        proved: dict[str, Any] = {}
        try:
            with Budget(timeout).enforced():
                yield proved
        except OutOfTime:
            self.show(Unfinished(proved))

    def draw(self, value: Any) -> None:
        """Print a grid as a TikZ picture."""
        if self.as_json:
            raise BBAlgError("choose one of --json and --tikz")
        if self.recovered:
            announce(self.recovered)
        print(present.latex(value, tikz=True, standalone=self.standalone))

    def conclude(
        self,
        report: Verification,
        evidence: bool,
        everything: bool = False,
        timeout: float | None = None,
    ) -> NoReturn:
        """Print the results of checks, and exit with status 1 if one failed."""
        seconds = timeout and max(0.5, timeout / 20)  # for the bases of the ideals that are shown
        self.show(report, Options(True, evidence=evidence, everything=everything, seconds=seconds))
        raise typer.Exit(0 if report.ok else 1)


def _code(kind: Any, typed: Typed, budget: Budget, form: Form | None) -> Any:
    """Return what a parameter of this kind gets. The form learns of a code that is recovered."""
    if typed.names_files:
        found = typed.given(budget)
        if isinstance(found, Checks):
            if kind == BBCode | Checks:
                return found
            if kind == BBCode | CSSCode:
                with budget.enforced("the checks were known to commute"):
                    return found.css()
            recovery = recovered_code(found, budget)
            found = recovery.code
            if form:
                vars(form)["recovered"] = recovery
            else:
                announce(recovery)
        typed = _Opened((typed.code or [])[:1], typed.q, found=found)
    return typed if kind is Typed else typed.read()


# For each shared kind of parameter, the callable whose parameters stand for it.
_SHARED: dict[Any, Callable[..., Any]] = {
    **dict.fromkeys((BBCode, BBCode | CSSCode, BBCode | Checks, Typed), Typed),
    Ring: read_ring,
    Form: Form,
}


def expanded(command: Callable[..., None]) -> Callable[..., None]:
    """Return the command with the command-line options of its shared parameters.

    An option that the command declares itself is its own.
    """
    declared = inspect.signature(command).parameters
    own = {name for name, p in declared.items() if p.annotation not in _SHARED}
    parameters: list[inspect.Parameter] = []
    groups = {}
    for name, parameter in declared.items():
        inner = {name: parameter}
        if source := _SHARED.get(parameter.annotation):
            inner = {k: p for k, p in inspect.signature(source).parameters.items() if k not in own}
            groups[name] = source, list(inner)
        parameters += [p.replace(kind=p.KEYWORD_ONLY) for p in inner.values()]

    @functools.wraps(command)
    def wrapper(**given: Any) -> None:
        whole = "total_timeout" if "total_timeout" in given else "timeout"
        if seconds := given.get(whole):  # starting Python counts, up to half of the budget
            given[whole] = seconds - min(clock.start_up_seconds, seconds / 2)
        built = {
            name: source(**{key: given.pop(key) for key in keys})
            for name, (source, keys) in groups.items()
        }
        form = next((value for value in built.values() if isinstance(value, Form)), None)
        for name, typed in built.items():
            if isinstance(typed, Typed):
                budget = Budget(given.get(whole) if typed.names_files else None)
                built[name] = _code(declared[name].annotation, typed, budget, form)
                if budget.remaining < math.inf:
                    given[whole] = budget.remaining
        command(**built, **given)

    vars(wrapper)["__signature__"] = inspect.Signature(parameters)
    wrapper.__annotations__ = {p.name: p.annotation for p in parameters}
    return wrapper
