"""``bbalg analyze``."""

from typing import Annotated

import typer

from bbalg.cli.common import options, status
from bbalg.cli.common.codes import CodeArguments
from bbalg.cli.common.output import Form
from bbalg.codes.analysis import analyze
from bbalg.codes.code import BBCode
from bbalg.present.document import Options
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError


def command(
    words: options.CodeWords = None,
    q: options.Q = None,
    orders: options.Orders = None,
    lattice: options.Lattice = None,
    variables: options.Variables = None,
    group: options.Group = None,
    convention: options.Convention = None,
    triples: options.Triples = False,
    as_json: options.Json = False,
    as_latex: options.Latex = False,
    standalone: options.Standalone = False,
    width: options.Width = None,
    timeout: options.Timeout = None,
    tikz: options.Tikz = False,
    brief: Annotated[
        bool, typer.Option("--brief", help="Print only the parameters, distance and ideals.")
    ] = False,
) -> None:
    """Print the report, or the grid."""
    form = Form(as_json, as_latex, standalone, width)
    given = CodeArguments(words, q, orders, lattice, convention, triples, variables, group)
    budget = Budget(timeout)
    code, recovery = given.code_with_algebra(budget)
    form = form.noting(recovery)
    if tikz:
        if not isinstance(code, BBCode):
            raise BBAlgError("--tikz draws the roots of two polynomials, so it needs a BB code")
        with form.within(budget):
            form.draw(code)
        return
    report = analyze(code, "auto" if timeout is None else budget.remaining)
    form.show(report, Options(shorten=True, brief=brief))
    if report.interrupted:
        raise typer.Exit(status.INTERRUPTED)
