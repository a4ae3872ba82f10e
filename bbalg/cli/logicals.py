"""``bbalg logicals``."""

from pathlib import Path
from typing import Annotated, Any

import typer

from bbalg.cli.common import options, status
from bbalg.cli.common.clock import seconds_left
from bbalg.cli.common.codes import CodeArguments
from bbalg.cli.common.output import Form
from bbalg.css.code import CSSCode
from bbalg.css.light.bases import SEARCH_SECONDS, LightestBasis
from bbalg.css.logicals import LogicalBasis
from bbalg.css.matrices import require_convention
from bbalg.formats.plain import plain
from bbalg.present.document import Options
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError

_LIGHTEST = f"Search for a basis of the least weight, by default for {SEARCH_SECONDS} s."
_COUNT = "Count the lightest logical operators."
_UP_TO = "Count all logical operators up to this weight."
_SIDE = "Count the operators of this kind: Z (the default) or X."
_CONVENTION = (
    "The operators fit the matrices of this convention: paper (the default) or ibm. "
    "For matrices in files, they always fit the files' columns."
)
_THREADS = "Use this many threads; by default, one for each core."
_CHECKPOINT = "Save the count's progress in this file, and resume from it."


def _basis_fields(code: CSSCode, basis: LogicalBasis, convention: str) -> dict[str, Any]:
    """Return a basis for JSON, with the same keys for every family."""
    head = {"code": plain(code), "convention": convention}
    if isinstance(basis, LightestBasis):
        return {**head, **plain(basis)}
    return {**head, "x": basis.x, "z": basis.z, "weight": basis.weight}


def command(
    words: options.CodeWords = None,
    q: options.Q = None,
    orders: options.Orders = None,
    lattice: options.Lattice = None,
    variables: options.Variables = None,
    group: options.Group = None,
    convention: Annotated[str, typer.Option(help=_CONVENTION, show_default=False)] = "paper",
    triples: options.Triples = False,
    lightest: Annotated[bool, typer.Option("--lightest", help=_LIGHTEST)] = False,
    count: Annotated[bool, typer.Option("--count", help=_COUNT)] = False,
    up_to: Annotated[int | None, typer.Option("--up-to", min=0, help=_UP_TO)] = None,
    side: Annotated[str | None, typer.Option(help=_SIDE)] = None,
    as_json: options.Json = False,
    as_latex: options.Latex = False,
    standalone: options.Standalone = False,
    width: options.Width = None,
    caption: options.Caption = None,
    label: options.Label = None,
    timeout: options.Timeout = None,
    threads: Annotated[int | None, typer.Option(help=_THREADS)] = None,
    checkpoint: Annotated[Path | None, typer.Option(help=_CHECKPOINT)] = None,
) -> None:
    """Print a basis of the logical operators, or how many light ones there are."""
    form = Form(as_json, as_latex, standalone, width, caption, label)
    require_convention(convention)
    is_counting = count or up_to is not None
    if is_counting and lightest:
        raise BBAlgError("choose one of --lightest, which finds a basis, and --count")
    if not is_counting and (side is not None or checkpoint is not None):
        raise BBAlgError("--side and --checkpoint belong to --count")
    budget = Budget(timeout)
    given = CodeArguments(
        words, q, orders, lattice, triples=triples, variables=variables, group=group
    )
    code = given.css_code(budget)

    if is_counting:
        kind = "Z" if side is None else side.upper()
        found = code.light_logicals(
            up_to, kind, seconds_left(budget), threads, convention=convention, checkpoint=checkpoint
        )
        head = {"code": code, "convention": convention}
        form.show({**head, **plain(found)} if as_json else found)
        if found.interrupted:
            raise typer.Exit(status.INTERRUPTED)
        return

    with budget.enforced("a basis was found"):
        basis = code.logicals(convention=convention)
    if lightest:
        seconds = SEARCH_SECONDS if timeout is None else seconds_left(budget)
        basis = code.logicals(True, convention, seconds, threads)
    form.show(_basis_fields(code, basis, convention) if as_json else basis, Options(shorten=False))
    if isinstance(basis, LightestBasis) and basis.interrupted:
        raise typer.Exit(status.INTERRUPTED)
