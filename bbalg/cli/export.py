"""``bbalg export``."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.codes.code import BBCode
from bbalg.formats import exports
from bbalg.formats.matrices.checks import ASSUMED, GIVEN, Checks
from bbalg.formats.plain import document
from bbalg.runtime.budget import Budget
from bbalg.structure.shifts import check_convention

_CONVENTION = "paper (the default) or ibm: of the matrices that are written, and that are read."
_AUTHOR = "An author of a leaderboard entry; repeat it for each."
_CONSTRUCTION = "For a leaderboard entry: how the code was built."


def command(
    code: BBCode | Checks,
    output: Annotated[Path | None, typer.Option(help="The file; by default, print.")] = None,
    kind: Annotated[str | None, typer.Option("--format", help=", ".join(exports.SUFFIXES))] = None,
    convention: Annotated[str | None, typer.Option(help=_CONVENTION)] = None,
    authors: Annotated[
        list[str] | None, typer.Option("--author", "--authors", help=_AUTHOR)
    ] = None,
    construction: Annotated[str | None, typer.Option(help=_CONSTRUCTION)] = None,
    as_json: common.Json = False,
    timeout: common.Timeout = None,
) -> None:
    """Print the code, or the names of the files written."""
    written = "paper" if convention is None else convention
    check_convention(written)
    kind = kind or (exports.LEADERBOARD if authors else "json" if as_json and not output else None)
    chosen, more = exports.format_of(output, kind), {}
    if isinstance(code, Checks) and convention and code.convention_source == ASSUMED:
        code = replace(code, convention=convention, convention_source=GIVEN)
    credit = exports.Credit.of(chosen, authors or (), construction)
    if isinstance(code, Checks) and chosen != exports.LEADERBOARD:
        found = common.recovered_code(code, budget := Budget(timeout))
        common.announce(found)
        code, more["recovered"] = found.code, found.definition()
        timeout = timeout and budget.remaining
        written = "paper" if chosen in ("json", "singular") else convention or found.convention
    if output is None:
        text = exports.as_text(code, chosen, written, timeout, credit)
        wrapped = as_json and chosen not in ("json", exports.LEADERBOARD)
        print(json.dumps(document({"text": text} | more)) if wrapped else text.rstrip("\n"))
    else:
        files = list(map(str, exports.write(code, output, chosen, written, timeout, credit)))
        print(json.dumps(document({"files": files} | more)) if as_json else "\n".join(files))
