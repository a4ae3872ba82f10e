"""``bbalg export``."""

import json
from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.codes.code import BBCode
from bbalg.formats import exports
from bbalg.formats.plain import document


def command(
    code: BBCode,
    output: Annotated[Path | None, typer.Option(help="The file; by default, print.")] = None,
    kind: Annotated[str | None, typer.Option("--format", help=", ".join(exports.SUFFIXES))] = None,
    convention: Annotated[str, typer.Option(help="paper or ibm.")] = "paper",
    as_json: common.Json = False,
    timeout: common.Timeout = None,
) -> None:
    """Print the code, or the names of the files written."""
    if output is None:
        chosen = exports.format_of(None, kind or ("json" if as_json else None))
        text = exports.as_text(code, chosen, convention, timeout)
        wrapped = as_json and chosen != "json"
        print(json.dumps(document({"text": text})) if wrapped else text.rstrip("\n"))
    else:
        files = list(map(str, exports.export(code, output, kind, convention, timeout)))
        print(json.dumps(document({"files": files})) if as_json else "\n".join(files))
