"""``bbalg distance``."""

from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.codes.code import BBCode
from bbalg.formats.matrices import distances
from bbalg.formats.matrices.checks import Checks
from bbalg.minweight.settings import Settings, start_clock
from bbalg.runtime.budget import Budget
from bbalg.runtime.workers import pool


def command(
    code: BBCode | Checks,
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
    if isinstance(code, Checks):
        budget = Budget(timeout)
    else:
        budget = start_clock(code.ring, timeout, 2) if workers or scheduler else Budget()
    with pool(workers, scheduler, budget) as on:
        if timeout is not None:
            timeout = min(timeout, budget.remaining)
        count = on.size if on.executor or workers else threads
        settings = Settings(count, on.executor, checkpoint, seed)
        if isinstance(code, Checks):
            found = distances.of_checks(code, budget, settings)
        else:
            found = distances.of_bb_code(code, timeout, settings)
    form.show(found if form.as_json or isinstance(code, Checks) else found.least)
    raise typer.Exit(130 if found.interrupted else 0)
