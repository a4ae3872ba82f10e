"""``bbalg distance``."""

from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.minweight.distance import INTERRUPTED


def command(
    code: common.CodeWords = None,
    q: common.Q = 2,
    timeout: common.Timeout = None,
    threads: common.Threads = None,
    checkpoint: Annotated[Path | None, typer.Option(help="Save to and resume from here.")] = None,
    seed: common.Seed = 0,
    as_json: common.Json = False,
    as_latex: common.Latex = False,
    standalone: common.Standalone = False,
) -> None:
    """Find a code's distance, or proved bounds on it."""
    common.check_form(as_json, as_latex or standalone)
    found = common.read_code(code, q).distance(timeout, threads, checkpoint=checkpoint, seed=seed)
    common.show(found, as_json, as_latex, standalone)
    raise typer.Exit(130 if found.stopped == INTERRUPTED else 0)
