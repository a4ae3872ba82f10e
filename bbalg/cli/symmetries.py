"""``bbalg symmetries``."""

from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.codes.code import BBCode
from bbalg.css.automorphisms import automorphisms
from bbalg.formats.matrices.checks import Checks
from bbalg.groups import graphs
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError
from bbalg.structure.gates import gate_set

Whole = Annotated[
    bool, typer.Option("--automorphisms", help="Find all qudit permutations that keep the code.")
]
LocalClifford = Annotated[
    bool, typer.Option("--local-clifford", help="The same, with single-qubit Cliffords as well.")
]


def command(
    code: BBCode | Checks,
    form: common.Form,
    full: Annotated[bool, typer.Option("--full", help="Try all group automorphisms.")] = False,
    whole: Whole = False,
    local_clifford: LocalClifford = False,
    timeout: common.Timeout = None,
) -> None:
    """Print the gate set, or the whole automorphism group, which needs no algebra."""
    if not (whole or local_clifford):
        if isinstance(code, Checks):
            budget = Budget(timeout)
            vars(form)["recovered"] = recovery = common.recovered_code(code, budget)
            code, timeout = recovery.code, budget.remaining
        form.show(gate_set(code, full, timeout))
        return
    if full:
        raise BBAlgError("--full is for the block-monomial group; the whole group holds those maps")
    if isinstance(code, Checks):
        graphs.require()
        budget = Budget(timeout)
        with budget.enforced("the checks were known to commute"):
            css = code.css()
        group = automorphisms(css.field, css.hx, css.hz, local_clifford, budget)
    else:
        group = code.automorphisms(local_clifford, timeout)
    form.show(group)
    raise typer.Exit(130 if group.interrupted else 0)
