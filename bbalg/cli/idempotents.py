"""``bbalg idempotents``."""

from typing import Annotated

import typer

from bbalg.algebra.errors import BBAlgError
from bbalg.cli import common
from bbalg.present.document import Options


def command(
    ring: common.RingWords = None,
    q: common.Q = 2,
    expanded: Annotated[bool, typer.Option("--expanded", help="Multiply products out.")] = False,
    split: Annotated[bool, typer.Option("--split", help="Over the splitting field.")] = False,
    as_json: common.Json = False,
    as_latex: common.Latex = False,
    standalone: common.Standalone = False,
) -> None:
    """List the primitive idempotents of a ring."""
    if split and as_json:
        raise BBAlgError("--split is a way to print; --json lists the idempotents over F_q")
    table = common.read_ring(ring, q)[0].idempotents()
    common.show(table, as_json, as_latex, standalone, Options(factored=not expanded, split=split))
