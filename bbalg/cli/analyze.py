"""``bbalg analyze``."""

import typer

from bbalg.cli import common
from bbalg.codes.analysis import analyze
from bbalg.codes.code import BBCode


def command(
    code: BBCode,
    form: common.Form,
    timeout: common.Timeout = None,
    tikz: common.Tikz = False,
) -> None:
    """Print the report, or the grid."""
    if tikz:
        with form.within(timeout):
            form.draw(code)
        return
    report = analyze(code, "auto" if timeout is None else timeout)
    form.show(report)
    raise typer.Exit(130 if report.interrupted else 0)
