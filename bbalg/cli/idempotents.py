"""``bbalg idempotents``."""

from typing import Annotated

import typer

from bbalg.cli.common import options
from bbalg.cli.common.output import Form
from bbalg.cli.common.words import read_group_algebra, read_ring
from bbalg.present.document import Options
from bbalg.present.idempotent_forms import require_form
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError

_EXPANDED = "Multiply the products out."
_FORM = "Write them out (the default), or by sums over the orbits of monomials, or by traces."
_SPLIT = "Write the idempotents over the splitting field."


def command(
    words: options.RingWords = None,
    q: options.Q = None,
    orders: options.Orders = None,
    lattice: options.Lattice = None,
    variables: options.Variables = None,
    group: options.Group = None,
    as_json: options.Json = False,
    as_latex: options.Latex = False,
    standalone: options.Standalone = False,
    width: options.Width = None,
    caption: options.Caption = None,
    label: options.Label = None,
    expanded: Annotated[bool, typer.Option("--expanded", help=_EXPANDED)] = False,
    split: Annotated[bool, typer.Option("--split", help=_SPLIT)] = False,
    written: Annotated[
        str | None, typer.Option("--form", metavar="polynomials|sums|trace", help=_FORM)
    ] = None,
    tikz: options.Tikz = False,
    timeout: options.Timeout = None,
) -> None:
    """Print the table, or the grid."""
    form = Form(as_json, as_latex, standalone, width, caption, label)
    if group is not None:
        if expanded or split or tikz or written not in (None, "sums"):
            raise BBAlgError(
                "with --group the idempotents are written by class sums, "
                "so --expanded, --split, --tikz and other forms do not apply"
            )
        with form.within(Budget(timeout)):
            algebra = read_group_algebra(group, words, q, orders, lattice, variables)
            form.show(algebra.idempotents(), Options())
        return

    ring = read_ring(words, q, orders, lattice, variables)
    written = "polynomials" if written is None else written
    if split and form.as_json:
        raise BBAlgError("--split is a way to print; --json lists the idempotents over F_q")
    require_form(written, split)
    if written != "polynomials" and (form.as_json or tikz):
        raise BBAlgError("--form is a way to write the idempotents as text or as LaTeX")
    with form.within(Budget(timeout)) as proved:
        if tikz:
            form.draw(ring)
            return
        table = ring.idempotents()
        if timeout is not None and not split and written != "trace":
            # One by one, so that a time-out keeps some.
            table.require_printable(len(table))
            proved["idempotents"] = []
            for orbit in table:
                row = {"orbit": list(orbit[0]), "idempotent": str(table[orbit])}
                proved["idempotents"].append(row)
        form.show(table, Options(factored=not expanded, split=split, form=written))
