"""``bbalg verify``."""

from typing import Annotated

import typer

from bbalg.cli.common import options
from bbalg.cli.common.clock import after_start_up
from bbalg.cli.common.codes import CodeArguments
from bbalg.cli.common.output import Form
from bbalg.cli.common.words import picked
from bbalg.css.code import CSSCode
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError
from bbalg.theorems import sweeps
from bbalg.theorems.places import Subject
from bbalg.theorems.registry import verify

ONE_CODE_SECONDS = 60  # unless a time-out is given

_FORCE = "Check a statement even where its hypothesis is not met."
_SWEEP = "Check random codes in place of a given one."
_TIMEOUT = f"Stop after this many seconds; for one code, by default {ONE_CODE_SECONDS}."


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
    only: options.Only = None,
    force: Annotated[bool, typer.Option("--force", help=_FORCE)] = False,
    evidence: options.Evidence = False,
    everything: options.Everything = False,
    sweep: Annotated[bool, typer.Option("--sweep", help=_SWEEP)] = False,
    count: Annotated[int, typer.Option(help="The number of codes in a sweep.")] = 100,
    workers: options.Workers = None,
    timeout: Annotated[float | None, typer.Option(help=_TIMEOUT, callback=after_start_up)] = None,
    seed: options.Seed = 0,
) -> None:
    """Print the checks of one code, or of a sweep."""
    form = Form(as_json, as_latex, standalone, width, caption, label)
    given = CodeArguments(words, q, orders, lattice, convention, triples, variables, group)
    statements = picked(only)
    if sweep:
        if given != CodeArguments():
            raise BBAlgError("--sweep draws its own codes and fields, so it takes none")
        report = sweeps.sweep(
            count, statements, seed=seed, force=force, workers=workers, timeout=timeout
        )
    else:
        budget = Budget(timeout)
        subject, recovery = given.subject(Subject | CSSCode, budget)
        form = form.noting(recovery)
        seconds = ONE_CODE_SECONDS if timeout is None else budget.remaining
        report = verify(subject, statements, timeout=seconds, force=force, seed=seed)
    form.conclude(report, evidence, everything, timeout)
