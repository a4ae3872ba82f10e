"""``bbalg distance``."""

from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli.common import options, status
from bbalg.cli.common.clock import seconds_left
from bbalg.cli.common.codes import CodeArguments
from bbalg.cli.common.output import Form
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.explore import parameters
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget
from bbalg.runtime.workers import pool

_THREADS = "Use this many threads; by default, one for each core."
_CHECKPOINT = "Save the search's progress in this file, and resume from it."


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
    threads: Annotated[int | None, typer.Option(help=_THREADS)] = None,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    checkpoint: Annotated[Path | None, typer.Option(help=_CHECKPOINT)] = None,
    seed: options.Seed = 0,
) -> None:
    """Start the workers, search, and print the bounds."""
    form = Form(as_json, as_latex, standalone, width)
    given = CodeArguments(words, q, orders, lattice, convention, triples, variables, group)
    budget = Budget(timeout)
    code = given.code_or_matrices(budget)
    if isinstance(code, CSSCode) and (workers or scheduler):
        # The wait for workers is on the clock, so compile the kernels before it, off the clock.
        budget = code.search_budget(seconds_left(budget))
    with pool(workers, scheduler, budget) as running:
        if running.executor or workers:
            threads = running.size
        settings = Settings(threads, running.executor, checkpoint, seed)
        if isinstance(code, CSSCode):
            found = parameters.of_code(code, budget, settings)
        else:
            found = parameters.of_matrices(code, budget, settings)
    if form.as_json or not isinstance(code, CSSCode):
        form.show(found)
    elif isinstance(code, BBCode):  # its two sides have the same distance
        form.show(found.least)
    else:
        form.show(found.sides)
    if found.interrupted:
        raise typer.Exit(status.INTERRUPTED)
