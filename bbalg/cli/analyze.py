"""``bbalg analyze``."""

import typer

from bbalg.cli import common
from bbalg.codes.analysis import DEFAULT_TIMEOUT, analyze


def command(
    code: common.CodeWords = None,
    q: common.Q = 2,
    timeout: common.Timeout = DEFAULT_TIMEOUT,
    as_json: common.Json = False,
    as_latex: common.Latex = False,
    standalone: common.Standalone = False,
) -> None:
    """Report a code's parameters, ideals and structure."""
    report = analyze(common.read_code(code, q), timeout)
    common.show(report, as_json, as_latex, standalone)
    raise typer.Exit(130 if report.interrupted else 0)
