"""``bbalg verify``."""

from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.runtime.errors import BBAlgError
from bbalg.theorems import sweeps
from bbalg.theorems.places import Subject
from bbalg.theorems.registry import verify


def command(
    typed: common.Typed,
    form: common.Form,
    only: common.Only = None,
    force: Annotated[
        bool, typer.Option("--force", help="Run although a hypothesis fails.")
    ] = False,
    evidence: common.Evidence = False,
    everything: common.Everything = False,
    sweep: Annotated[bool, typer.Option("--sweep", help="Check random codes instead.")] = False,
    count: Annotated[int, typer.Option(help="The number of codes in a sweep.")] = 100,
    workers: common.Workers = None,
    timeout: Annotated[
        float | None, typer.Option(help="The time budget in seconds; for one code, 60 by default.")
    ] = None,
    seed: common.Seed = 0,
) -> None:
    """Print the checks of one code, or of a sweep."""
    picked = common.picked(only)
    if not sweep:
        seconds = 60 if timeout is None else timeout
        report = verify(typed.subject(Subject), picked, timeout=seconds, force=force, seed=seed)
    elif typed == common.Typed():
        report = sweeps.sweep(
            count, picked, seed=seed, force=force, workers=workers, timeout=timeout
        )
    else:
        raise BBAlgError("--sweep draws its own codes and fields, so it takes none")
    form.conclude(report, evidence, everything, timeout)
