"""``bbalg recover``."""

from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.formats.recovery import read_code


def command(
    form: common.Form,
    first: Annotated[Path, typer.Argument(help="H_X as Matrix Market or alist; or an npz file.")],
    second: Annotated[Path | None, typer.Argument(help="H_Z.")] = None,
    q: common.Q = None,
    convention: Annotated[str | None, typer.Option(help="paper (the default) or ibm.")] = None,
) -> None:
    """Recover l, m, a and b from check matrices."""
    form.show(read_code(first, second, q, convention))
