"""``bbalg export``."""

import json
import os
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from bbalg.cli import streams
from bbalg.cli.common import options
from bbalg.cli.common.clock import seconds_left
from bbalg.cli.common.codes import CodeArguments, recovered_code
from bbalg.cli.common.output import announce
from bbalg.css.code import CSSCode
from bbalg.css.matrices import require_convention
from bbalg.explore.exporting import Credit, leaderboard_entry, write_leaderboard_entry
from bbalg.formats import exports
from bbalg.formats.exports import LEADERBOARD
from bbalg.formats.matrices.checks import ASSUMED, GIVEN, FileMatrices, Recovery
from bbalg.formats.plain import document
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError

# Where matrices can be written as they are, recovering a BB code from them may take this
# fraction of the time, and at most these seconds.
RECOVERY_SHARE = 0.5
RECOVERY_SECONDS = 60

_OUTPUT = "Write to this file; by default, print."
_FORMAT = f"One of {', '.join(exports.SUFFIXES)}; by default the suffix of --output decides."
_CONVENTION = (
    "The convention of the matrices that are written, and of those that are read: "
    "paper (the default) or ibm."
)
_AUTHOR = "Write a leaderboard entry with this author. Repeat the option for each author."
_CONSTRUCTION = "How the code of a leaderboard entry was built."


def _chosen_format(kind: str | None, output: Path | None, has_authors: bool, as_json: bool) -> str:
    if not kind and has_authors:
        return LEADERBOARD
    if not kind and as_json and output is None:
        return "json"
    return exports.format_of(output, kind)


def _spare_inputs(output: Path, kind: str, inputs: list[str]) -> None:
    """Refuse to replace a file that is read, unless --output names that very file."""
    read = {os.path.realpath(path) for path in inputs}
    for file in exports.files_of(output, kind):
        if file != output and os.path.realpath(file) in read:
            raise BBAlgError(
                f"--output {output} would replace {file}, from which the code is read; "
                "choose another name"
            )


def _code_of_matrices(
    matrices: FileMatrices, kind: str, needs_ring: bool, budget: Budget
) -> tuple[CSSCode, Recovery | None]:
    """Return the BB code that the matrices are, or else the code with these very matrices."""
    if needs_ring or kind == "singular":
        recovery = recovered_code(matrices, budget)
    else:
        try:
            recovery = matrices.recovery(budget.strict_share(RECOVERY_SHARE, RECOVERY_SECONDS))
        except BBAlgError:
            with budget.overtime(0).enforced("the checks were known to commute"):
                code = matrices.css()
            streams.say("note: no BB code was recovered, so the matrices are written as they are")
            return code, None
    announce(recovery)
    return recovery.code, recovery


def _report(key: str, value: Any, recovery: Recovery | None) -> str:
    """Return the JSON object that holds the text or the names of the files."""
    content = {key: value}
    if recovery:
        content["recovered"] = recovery.definition()
    return json.dumps(document(content))


def _print_files(files: list[Path], recovery: Recovery | None, as_json: bool) -> None:
    names = list(map(str, files))
    print(_report("files", names, recovery) if as_json else "\n".join(names))


def command(
    words: options.CodeWords = None,
    q: options.Q = None,
    orders: options.Orders = None,
    lattice: options.Lattice = None,
    variables: options.Variables = None,
    group: options.Group = None,
    convention: Annotated[str | None, typer.Option(help=_CONVENTION)] = None,
    triples: options.Triples = False,
    output: Annotated[Path | None, typer.Option(help=_OUTPUT)] = None,
    kind: Annotated[str | None, typer.Option("--format", help=_FORMAT)] = None,
    authors: Annotated[
        list[str] | None, typer.Option("--author", "--authors", help=_AUTHOR)
    ] = None,
    construction: Annotated[str | None, typer.Option(help=_CONSTRUCTION)] = None,
    as_json: options.Json = False,
    timeout: options.Timeout = None,
) -> None:
    """Print the code, or the names of the files written."""
    given = CodeArguments(
        words, q, orders, lattice, triples=triples, variables=variables, group=group
    )
    written_convention = "paper" if convention is None else convention
    require_convention(written_convention)
    budget = Budget(timeout)
    code: CSSCode | FileMatrices = given.code_or_matrices(budget)
    if isinstance(code, FileMatrices) and convention and code.convention_source == ASSUMED:
        code = replace(code, convention=convention, convention_source=GIVEN)
    kind = _chosen_format(kind, output, bool(authors), as_json)
    credit = Credit.of(kind, authors or (), construction)

    if kind == LEADERBOARD:
        timeout = seconds_left(budget)
        if output is None:
            print(leaderboard_entry(code, written_convention, timeout, credit), end="")
        else:
            files = write_leaderboard_entry(code, output, written_convention, timeout, credit)
            _print_files(files, None, as_json)
        return

    if output is not None:
        _spare_inputs(output, kind, given.files)
    recovery = None
    if isinstance(code, FileMatrices):
        code, recovery = _code_of_matrices(code, kind, given.has_torus, budget)
    if recovery and kind in exports.POLYNOMIAL_FORMATS:
        written_convention = "paper"  # --convention was for reading
    elif recovery:
        written_convention = convention or recovery.convention

    if output is not None:
        files = exports.write(code, output, kind, written_convention, seconds_left(budget))
        _print_files(files, recovery, as_json)
        return
    text = exports.as_text(code, kind, written_convention, seconds_left(budget))
    if as_json and kind != "json":
        print(_report("text", text, recovery))
    else:
        print(text, end="")
