"""``bbalg symmetries``."""

from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.codes.code import BBCode
from bbalg.structure.gates import gate_set


def command(
    code: BBCode,
    form: common.Form,
    full: Annotated[bool, typer.Option("--full", help="Try all group automorphisms.")] = False,
    timeout: common.Timeout = None,
) -> None:
    """Print the gate set."""
    form.show(gate_set(code, full, timeout))
