"""``bbalg crosscheck``."""

from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.theorems.engines import crosscheck


def command(
    code: common.CodeWords = None,
    q: common.Q = 2,
    claims: Annotated[Path | None, typer.Option(help="A JSON file of results to check.")] = None,
    timeout: common.Timeout = 60,
    evidence: common.Evidence = False,
    as_json: common.Json = False,
    as_latex: common.Latex = False,
    standalone: common.Standalone = False,
) -> None:
    """Compare the symbolic and the spectral engine on a code, or check claims about it."""
    report = crosscheck(common.read_code(code, q), claims, timeout=timeout)
    common.conclude(report, evidence or claims is not None, as_json, as_latex, standalone)
