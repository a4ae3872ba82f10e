"""``bbalg crosscheck``."""

import typer

from bbalg.cli import common
from bbalg.theorems.engines import crosscheck


def command(
    code: common.CodeWords = None,
    q: common.Q = 2,
    timeout: common.Timeout = 60,
    as_json: common.Json = False,
    as_latex: common.Latex = False,
    standalone: common.Standalone = False,
) -> None:
    """Compare the symbolic and the spectral engine on a code."""
    report = crosscheck(common.read_code(code, q), timeout=timeout)
    common.show(report, as_json, as_latex, standalone)
    raise typer.Exit(0 if report.ok else 1)
