"""Arguments and output that the commands share."""

import json
import re
from typing import Annotated, Any, NoReturn

import typer

from bbalg import present
from bbalg.algebra.errors import BBAlgError, ParseError, brief
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.formats.plain import document
from bbalg.present import tex
from bbalg.present.document import Options
from bbalg.theorems.results import Verification

CodeWords = Annotated[
    list[str] | None,
    typer.Argument(metavar="L M A B", help="The orders of x and y, and the two polynomials."),
]
RingWords = Annotated[
    list[str] | None, typer.Argument(metavar="L M", help="The orders of x and y.")
]
Q = Annotated[int, typer.Option("--q", help="The size of the field, a prime power.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Latex = Annotated[bool, typer.Option("--latex", help="Print LaTeX.")]
Standalone = Annotated[bool, typer.Option("--standalone", help="Print a whole LaTeX document.")]
Timeout = Annotated[float | None, typer.Option("--timeout", help="The time budget in seconds.")]
Threads = Annotated[int | None, typer.Option("--threads", help="By default, all cores.")]
Only = Annotated[str | None, typer.Option("--only", help="Statements by number, such as 81,126.")]
Workers = Annotated[int | None, typer.Option("--workers", help="Local worker processes.")]
Evidence = Annotated[bool, typer.Option("--evidence", help="Write out all the evidence.")]
Seed = Annotated[int, typer.Option("--seed", min=0, help="The seed of random choices.")]


def whole_number(word: str, name: str) -> int:
    """Return a word as an integer."""
    if not re.fullmatch(r"[-+]?[0-9]{1,30}", word.strip()):
        raise BBAlgError(f"{name} must be an integer, not {brief(word)}")
    return int(word)


def numbers(text: str, name: str) -> list[int]:
    """Return the integers in text such as "81,126"."""
    return [whole_number(word, name) for word in re.split(r"[\s,;()\[\]]+", text) if word]


def picked(only: str | None) -> list[int] | None:
    """Return the numbers of ``--only``."""
    return None if only is None else numbers(only, "a statement's number")


def words(given: list[str] | None, names: str) -> list[str]:
    """Return the positional arguments, which must be as many as their names."""
    given = given or []
    for word in given:
        if word.startswith("--"):
            raise BBAlgError(f"there is no option {brief(word)}; see --help")
    if len(given) != len(names.split()):
        hint = "; put each polynomial in quotes" if "A" in names and len(given) > 4 else ""
        raise BBAlgError(f"expected the arguments {names or 'none'}, but got {len(given)}{hint}")
    return given


def read_ring(given: list[str] | None, q: int, rest: str = "") -> tuple[Ring, list[str]]:
    """Return the ring that the arguments name, and the arguments after it."""
    first, second, *others = words(given, f"L M {rest}".strip())
    return Ring(whole_number(first, "L"), whole_number(second, "M"), q=q), others


def polynomial_texts(given: list[str] | None) -> list[str]:
    """Return A and B as they were typed."""
    return (given or [])[-2:]


def read_code(given: list[str] | None, q: int) -> BBCode:
    """Return the code that the arguments name."""
    ring, texts = read_ring(given, q, "A B")
    elements = []
    for name, text in zip("AB", texts, strict=True):
        try:
            elements.append(ring(text))
        except ParseError as error:
            raise ParseError(f"in {name}, {error}", error.position) from None
    return BBCode(*elements)


def check_form(as_json: bool, as_latex: bool) -> None:
    """Refuse two forms of output at once; a long command calls this before it starts."""
    if as_json and as_latex:
        raise BBAlgError("choose one of --json and --latex")


def show(
    value: Any, as_json: bool, as_latex: bool, standalone: bool, options: Options | None = None
) -> None:
    """Print a result in the form that was asked for."""
    options = options or Options(shorten=True)
    check_form(as_json, as_latex or standalone)
    if as_json:
        print(json.dumps(document(value)))
    elif as_latex or standalone:
        print(tex.render(value, options, standalone))
    else:
        print(present.text(value, options))


def conclude(
    report: Verification, evidence: bool, as_json: bool, as_latex: bool, standalone: bool
) -> NoReturn:
    """Print the results of checks, and exit with status 1 if one failed."""
    show(report, as_json, as_latex, standalone, Options(shorten=True, evidence=evidence))
    raise typer.Exit(0 if report.ok else 1)
