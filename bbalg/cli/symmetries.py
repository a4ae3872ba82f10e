"""``bbalg symmetries``."""

from typing import Annotated

import typer

from bbalg.cli.common import options, status
from bbalg.cli.common.clock import seconds_left
from bbalg.cli.common.codes import CodeArguments
from bbalg.cli.common.output import Form
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError
from bbalg.structure.gates import gate_set

_WHOLE = (
    "Find all qudit permutations that keep the code. "
    "This is the default for three or more polynomials, and with --group."
)

Full = Annotated[bool, typer.Option("--full", help="Try all group automorphisms.")]
Whole = Annotated[bool, typer.Option("--automorphisms", help=_WHOLE)]
LocalClifford = Annotated[
    bool, typer.Option("--local-clifford", help="The same, with single-qubit Cliffords as well.")
]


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
    full: Full = False,
    whole: Whole = False,
    local_clifford: LocalClifford = False,
    timeout: options.Timeout = None,
) -> None:
    """Print the gate set of a BB code, or the whole automorphism group of any code."""
    form = Form(as_json, as_latex, standalone, width)
    given = CodeArguments(words, q, orders, lattice, convention, triples, variables, group)
    budget = Budget(timeout)
    code: CSSCode
    if whole or local_clifford:
        if full:
            raise BBAlgError(
                "--full is for the block-monomial group; the whole group holds those maps"
            )
        code = given.css_code(budget)
    else:
        code, recovery = given.code_with_algebra(budget)
        if isinstance(code, BBCode):
            form.noting(recovery).show(gate_set(code, full, seconds_left(budget)))
            return
        if full:
            raise BBAlgError("--full is for the block-monomial group, which only a BB code has")
    found = code.automorphisms(local_clifford, seconds_left(budget))
    form.show(found)
    if found.interrupted:
        raise typer.Exit(status.INTERRUPTED)
