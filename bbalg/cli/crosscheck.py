"""``bbalg crosscheck``."""

from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli.common import options
from bbalg.cli.common.clock import seconds_left
from bbalg.cli.common.codes import CodeArguments
from bbalg.cli.common.output import Form
from bbalg.runtime.budget import Budget
from bbalg.theorems.engines import crosscheck

_CLAIMS = "Check the results of another program, which this JSON file holds."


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
    caption: options.Caption = None,
    label: options.Label = None,
    claims: Annotated[Path | None, typer.Option(help=_CLAIMS)] = None,
    evidence: options.Evidence = False,
    timeout: options.Timeout = 60,
) -> None:
    """Print the comparisons."""
    form = Form(as_json, as_latex, standalone, width, caption, label)
    given = CodeArguments(words, q, orders, lattice, convention, triples, variables, group)
    budget = Budget(timeout)
    code, recovery = given.code_with_algebra(budget)
    report = crosscheck(code, claims, timeout=seconds_left(budget))
    form.noting(recovery).conclude(report, evidence)
