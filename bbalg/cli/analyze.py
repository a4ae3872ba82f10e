"""``bbalg analyze``."""

import typer

from bbalg.cli import common
from bbalg.codes.analysis import DEFAULT_TIMEOUT, analyze
from bbalg.codes.code import BBCode


def command(
    code: BBCode,
    form: common.Form,
    timeout: common.Timeout = DEFAULT_TIMEOUT,
    tikz: common.Tikz = False,
) -> None:
    """Report a code's parameters, ideals and structure."""
    if tikz:
        form.draw(code)
        return
    report = analyze(code, timeout)
    form.show(report)
    raise typer.Exit(130 if report.interrupted else 0)
