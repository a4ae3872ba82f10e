"""``bbalg crosscheck``."""

from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.codes.code import BBCode
from bbalg.theorems.engines import crosscheck


def command(
    code: BBCode,
    form: common.Form,
    claims: Annotated[Path | None, typer.Option(help="A JSON file of results to check.")] = None,
    evidence: common.Evidence = False,
    timeout: common.Timeout = 60,
) -> None:
    """Print the comparisons."""
    form.conclude(crosscheck(code, claims, timeout=timeout), evidence)
