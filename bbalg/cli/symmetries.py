"""``bbalg symmetries``."""

from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.codes.gates import gate_set


def command(
    code: common.CodeWords = None,
    q: common.Q = 2,
    full: Annotated[bool, typer.Option("--full", help="Try all group automorphisms.")] = False,
    as_json: common.Json = False,
    as_latex: common.Latex = False,
    standalone: common.Standalone = False,
) -> None:
    """List a code's block-monomial symmetries and logical gates."""
    common.show(gate_set(common.read_code(code, q), full), as_json, as_latex, standalone)
