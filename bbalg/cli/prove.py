"""``bbalg prove``."""

from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.proofs.prover import CHECK_SECONDS, REFUTED, prove
from bbalg.runtime.budget import INTERRUPTED


def command(
    code: BBCode | CSSCode,
    form: common.Form,
    output: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the proof.")],
    lower: Annotated[int | None, typer.Option(metavar="D", help="Stop at d >= D.")] = None,
    timeout: common.Timeout = None,
    check: Annotated[bool, typer.Option(help="Run the checker on the proof.")] = True,
    check_seconds: Annotated[
        float, typer.Option(help="About how long the checker may take.")
    ] = CHECK_SECONDS,
) -> None:
    """Write the proof, and say what it claims."""
    proof = prove(code, output, lower, timeout, check=check, check_seconds=check_seconds)
    form.show(proof)
    raise typer.Exit({INTERRUPTED: 130, REFUTED: 1}.get(proof.stopped or "", 0))
