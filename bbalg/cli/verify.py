"""``bbalg verify``."""

from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.theorems.registry import verify


def command(
    code: common.CodeWords = None,
    q: common.Q = 2,
    only: Annotated[str | None, typer.Option(help="Statements by number, such as 81,126.")] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Run although a hypothesis fails.")
    ] = False,
    timeout: common.Timeout = 60,
    seed: common.Seed = 0,
    as_json: common.Json = False,
    as_latex: common.Latex = False,
    standalone: common.Standalone = False,
) -> None:
    """Check the paper's statements on a code."""
    picked = None if only is None else common.numbers(only, "a statement's number")
    report = verify(common.read_code(code, q), picked, timeout=timeout, force=force, seed=seed)
    common.show(report, as_json, as_latex, standalone)
    raise typer.Exit(0 if report.ok else 1)
