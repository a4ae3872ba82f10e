"""``bbalg idempotents``."""

from typing import Annotated

import typer

from bbalg.algebra.ring import Ring
from bbalg.cli import common
from bbalg.present.document import Options
from bbalg.runtime.errors import BBAlgError


def command(
    ring: Ring,
    form: common.Form,
    expanded: Annotated[bool, typer.Option("--expanded", help="Multiply products out.")] = False,
    split: Annotated[bool, typer.Option("--split", help="Over the splitting field.")] = False,
    tikz: common.Tikz = False,
    timeout: common.Timeout = None,
) -> None:
    """Print the table, or the grid."""
    if split and form.as_json:
        raise BBAlgError("--split is a way to print; --json lists the idempotents over F_q")
    with form.within(timeout) as proved:
        if tikz:
            form.draw(ring)
            return
        table = ring.idempotents()
        if timeout is not None and not split:
            table.require_printable(len(table))
            proved["idempotents"] = rows = []
            for orbit in table:
                rows.append({"orbit": list(orbit[0]), "idempotent": str(table[orbit])})
        form.show(table, Options(factored=not expanded, split=split))
