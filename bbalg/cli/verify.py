"""``bbalg verify``."""

from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.theorems import sweeps
from bbalg.theorems.registry import verify


def command(
    code: common.CodeWords = None,
    q: common.Q = 2,
    only: common.Only = None,
    force: Annotated[
        bool, typer.Option("--force", help="Run although a hypothesis fails.")
    ] = False,
    sweep: Annotated[bool, typer.Option("--sweep", help="Check random codes instead.")] = False,
    count: Annotated[int, typer.Option(help="The number of codes in a sweep.")] = 100,
    workers: common.Workers = None,
    timeout: common.Timeout = 60,
    seed: common.Seed = 0,
    evidence: common.Evidence = False,
    as_json: common.Json = False,
    as_latex: common.Latex = False,
    standalone: common.Standalone = False,
) -> None:
    """Check the paper's statements on a code, or on random codes."""
    common.check_form(as_json, as_latex or standalone)
    picked = common.picked(only)
    if sweep:
        common.words(code, "")
        report = sweeps.sweep(count, picked, seed=seed, force=force, workers=workers)
    else:
        report = verify(common.read_code(code, q), picked, timeout=timeout, force=force, seed=seed)
    common.conclude(report, evidence, as_json, as_latex, standalone)
