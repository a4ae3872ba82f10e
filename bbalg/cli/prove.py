"""``bbalg prove``."""

from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import streams
from bbalg.cli.common import options, status
from bbalg.cli.common.clock import seconds_left
from bbalg.cli.common.codes import CodeArguments
from bbalg.cli.common.output import Form
from bbalg.proofs.formal.project import HOW_TO_INSTALL
from bbalg.proofs.formal.prover import NOT_INSTALLED
from bbalg.proofs.prover import CHECK_SECONDS, REFUTED, prove
from bbalg.runtime.budget import INTERRUPTED, Budget

_CHECK_SECONDS = "About how long the checker may take."
_LEAN = "Also write a proof for Lean, of a binary code."
_NATIVE = "Let Lean run compiled code: quicker, but its compiler is trusted."


def command(
    output: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the proof.")],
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
    lower: Annotated[int | None, typer.Option(metavar="D", help="Stop at d >= D.")] = None,
    timeout: options.Timeout = None,
    check: Annotated[bool, typer.Option(help="Run the checker on the proof.")] = True,
    check_seconds: Annotated[float, typer.Option(help=_CHECK_SECONDS)] = CHECK_SECONDS,
    lean: Annotated[bool, typer.Option("--lean", help=_LEAN)] = False,
    native: Annotated[bool, typer.Option("--native", help=_NATIVE)] = False,
) -> None:
    """Write the proof, and say what it claims."""
    form = Form(as_json, as_latex, standalone, width)
    given = CodeArguments(words, q, orders, lattice, convention, triples, variables, group)
    budget = Budget(timeout)
    code = given.css_code(budget)
    seconds = seconds_left(budget)
    proof = prove(
        code,
        output,
        lower,
        seconds,
        check=check,
        check_seconds=check_seconds,
        lean=lean,
        native=native,
    )
    form.show(proof)
    if form.as_json or form.is_latex:  # the plain report says so itself
        for name in proof.kept:
            streams.say(f"note: a file that this proof replaced is kept as {output / name}")
        if proof.lean is not None and proof.lean.status == NOT_INSTALLED:
            streams.say(f"note: the Lean proof is not checked; {HOW_TO_INSTALL}")
    if proof.stopped == INTERRUPTED:
        raise typer.Exit(status.INTERRUPTED)
    raise typer.Exit(status.CHECK_FAILED if proof.stopped == REFUTED else status.DONE)
