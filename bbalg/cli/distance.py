"""``bbalg distance``."""

from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.codes.code import BBCode
from bbalg.minweight.solver import start_clock
from bbalg.runtime.budget import INTERRUPTED, Budget
from bbalg.runtime.workers import pool


def command(
    code: BBCode,
    form: common.Form,
    timeout: common.Timeout = None,
    threads: Annotated[int | None, typer.Option(help="By default, all cores.")] = None,
    workers: common.Workers = None,
    scheduler: common.Scheduler = None,
    checkpoint: Annotated[Path | None, typer.Option(help="Save to and resume from here.")] = None,
    seed: common.Seed = 0,
) -> None:
    """Start the workers, search, and print the bounds."""
    # Workers take time to start, so the clock starts before they do.
    budget = start_clock(code.ring, timeout, 2) if workers or scheduler else Budget()
    with pool(workers, scheduler, budget) as on:
        if timeout is not None:
            timeout = min(timeout, budget.remaining)
        count = on.size if on.executor or workers else threads
        found = code.distance(
            timeout, count, executor=on.executor, checkpoint=checkpoint, seed=seed
        )
    form.show(found)
    raise typer.Exit(130 if found.stopped == INTERRUPTED else 0)
