"""``bbalg recover``."""

from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli.common import options
from bbalg.cli.common.codes import with_variables
from bbalg.cli.common.output import Form
from bbalg.formats.matrices.any_group import recovery_on_any_group
from bbalg.formats.matrices.reading import read_checks, torus_of
from bbalg.runtime.budget import Budget


def command(
    first: Annotated[Path, typer.Argument(help="A file with H_X, or with both matrices.")],
    second: Annotated[Path | None, typer.Argument(help="A file with H_Z.")] = None,
    q: options.Q = None,
    convention: Annotated[str | None, typer.Option(help="paper (the default) or ibm.")] = None,
    orders: Annotated[str | None, typer.Option(help="The torus, such as 12,6 or 4,4,4.")] = None,
    lattice: Annotated[str | None, typer.Option(help="A twisted torus, such as '0,3;2,1'.")] = None,
    variables: options.Variables = None,
    as_json: options.Json = False,
    as_latex: options.Latex = False,
    standalone: options.Standalone = False,
    width: options.Width = None,
    timeout: options.Timeout = None,
) -> None:
    """Print the code that was found."""
    form = Form(as_json, as_latex, standalone, width)
    budget = Budget(timeout)
    matrices = read_checks(first, second, q, convention, torus_of(orders, lattice), budget)
    found = recovery_on_any_group(with_variables(matrices, variables), budget)
    form.show(found.within(budget))
