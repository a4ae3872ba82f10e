"""``bbalg analyze``."""

from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.codes.analysis import analyze
from bbalg.codes.code import BBCode
from bbalg.present.document import Options


def command(
    code: BBCode,
    form: common.Form,
    timeout: common.Timeout = None,
    tikz: common.Tikz = False,
    brief: Annotated[
        bool, typer.Option("--brief", help="Print only the parameters, distance and ideals.")
    ] = False,
) -> None:
    """Print the report, or the grid."""
    if tikz:
        with form.within(timeout):
            form.draw(code)
        return
    report = analyze(code, "auto" if timeout is None else timeout)
    form.show(report, Options(shorten=True, brief=brief))
    raise typer.Exit(130 if report.interrupted else 0)
