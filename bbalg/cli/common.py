"""Arguments and output that the commands share.

A command takes a ``BBCode``, a ``Ring`` or a ``Form``; ``expanded`` puts their options there.
"""

import functools
import inspect
import json
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Annotated, Any, NoReturn

import typer

from bbalg import present
from bbalg.algebra.ring import Ring
from bbalg.codes.catalog import catalog
from bbalg.codes.code import BBCode
from bbalg.formats import cells
from bbalg.formats.plain import document
from bbalg.formats.storage import load
from bbalg.present import tex
from bbalg.present.descriptions.unfinished import Unfinished
from bbalg.present.document import Options
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, OutOfTime, brief
from bbalg.theorems.case import ring_of
from bbalg.theorems.results import Verification

start_up_seconds = 0.0  # set by the entry point of a process

_CODE_HELP = (
    "The orders of x and y and two polynomials; or a name from the catalogue; or a saved code."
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


@dataclass(frozen=True)
class Typed:
    """The arguments that name a code, before they are read."""

    code: CodeWords = None
    q: Q = None
    orders: Orders = None
    lattice: Lattice = None

    def read(self) -> BBCode:
        """Return the code."""
        code: BBCode = self.subject(BBCode)
        return code

    def subject(self, kinds: Any) -> Any:
        """Return the code, or the saved object if it is of one of these kinds."""
        words = self.code or []
        if len(words) != 1 or self.orders or self.lattice or words[0].startswith("--"):
            return cells.code_of(
                _cells(words, "A B", q=self.q, orders=self.orders, lattice=self.lattice)
            )
        code = load(words[0]) if words[0].lower().endswith(".json") else catalog[words[0]]
        if not isinstance(code, kinds):
            raise BBAlgError(f"{words[0]} holds a result, not a code")
        if self.q not in (None, (ring := ring_of(code)).q):
            raise BBAlgError(f"{words[0]} is a code over {ring.field}, so --q does not apply")
        return code


@dataclass(frozen=True)
class Form:
    """How to print a result."""

    as_json: Json = False
    as_latex: Annotated[bool, typer.Option("--latex", help="Print LaTeX.")] = False
    standalone: Annotated[bool, typer.Option("--standalone", help="A whole LaTeX document.")] = (
        False
    )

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
        if self.as_json:
            print(json.dumps(document(value)))
        elif self.is_latex:
            print(tex.render(value, options, self.standalone))
        else:
            print(present.text(value, options))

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


# For each shared kind of parameter: whose parameters stand for it, and what builds it from them.
_SHARED: dict[Any, tuple[Callable[..., Any], Callable[..., Any]]] = {
    BBCode: (Typed, lambda **given: Typed(**given).read()),
    Typed: (Typed, Typed),
    Ring: (read_ring, read_ring),
    Form: (Form, Form),
}


def expanded(command: Callable[..., None]) -> Callable[..., None]:
    """Return the command with the command-line options of its shared parameters."""
    parameters: list[inspect.Parameter] = []
    groups = {}
    for name, parameter in inspect.signature(command).parameters.items():
        source, build = _SHARED.get(parameter.annotation, (None, None))
        inner = inspect.signature(source).parameters if source else {name: parameter}
        parameters += [p.replace(kind=p.KEYWORD_ONLY) for p in inner.values()]
        if build:
            groups[name] = build, list(inner)

    @functools.wraps(command)
    def wrapper(**given: Any) -> None:
        whole = "total_timeout" if "total_timeout" in given else "timeout"
        if seconds := given.get(whole):  # starting Python counts, up to half of the budget
            given[whole] = seconds - min(start_up_seconds, seconds / 2)
        built = {
            name: build(**{key: given.pop(key) for key in keys})
            for name, (build, keys) in groups.items()
        }
        command(**built, **given)

    vars(wrapper)["__signature__"] = inspect.Signature(parameters)
    wrapper.__annotations__ = {p.name: p.annotation for p in parameters}
    return wrapper
