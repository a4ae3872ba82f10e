"""``bbalg search``."""

import json
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli.common import options, status
from bbalg.cli.common.clock import seconds_left
from bbalg.cli.common.codes import CodeArguments
from bbalg.cli.common.output import Form, announce
from bbalg.cli.common.words import read_ring, refuse_unknown_options
from bbalg.codes.code import BBCode
from bbalg.explore.searches import Found, search
from bbalg.formats.plain import document
from bbalg.present.descriptions.code_tables import search_summary
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError

_ORDER = "In place of L M: search the connected codes over all abelian groups of order N."
_WEIGHTS = "The numbers of terms of a and b; by default 3 3, or 4 4 with --self-dual."
_SELF_DUAL = "Search only the codes whose b is the reciprocal of a."
_BEST = "Keep only the best code for each k, and dismiss the others early."
_BASE = 'Search the lifts of this code: a name, a file, or "L M A B".'
_SAMPLE = "Draw this many random codes, and not all."
_TIMEOUT = "Spend at most this many seconds on one code's distance."
_OUTPUT = "Write the codes to this JSON Lines file, and resume from it."


def _print(found: Found) -> None:
    print(json.dumps(document(found.record())), flush=True)


def _base_code(covers_of: str, q: int | None, variables: str | None, budget: Budget) -> BBCode:
    """Return the code of --covers-of, which is one word even where it holds L M A B."""
    is_path = os.path.exists(covers_of) or covers_of.lower().endswith(".json")
    words = [covers_of] if is_path else covers_of.split()
    with budget.enforced("the base code was read"):
        code, recovery = CodeArguments(words, q or 2, variables=variables).bb_code(budget)
    if recovery:
        announce(recovery)
    return code


def command(
    words: options.RingWords = None,
    q: options.Q = None,
    orders: options.Orders = None,
    lattice: options.Lattice = None,
    variables: options.Variables = None,
    as_json: options.Json = False,
    as_latex: options.Latex = False,
    standalone: options.Standalone = False,
    width: options.Width = None,
    caption: options.Caption = None,
    label: options.Label = None,
    order: Annotated[int | None, typer.Option(metavar="N", help=_ORDER)] = None,
    weights: Annotated[tuple[int, int] | None, typer.Option(help=_WEIGHTS)] = None,
    self_dual: Annotated[bool, typer.Option("--self-dual", help=_SELF_DUAL)] = False,
    best: Annotated[bool, typer.Option("--best", help=_BEST)] = False,
    min_k: Annotated[int, typer.Option(help="Keep codes with at least this k.")] = 1,
    min_d: Annotated[int, typer.Option(help="Keep codes with at least this d.")] = 1,
    covers_of: Annotated[str | None, typer.Option(help=_BASE)] = None,
    sample: Annotated[int | None, typer.Option(help=_SAMPLE)] = None,
    seed: options.Seed = 0,
    timeout: Annotated[float | None, typer.Option(help=_TIMEOUT)] = None,
    total_timeout: options.TotalTimeout = None,
    output: Annotated[Path | None, typer.Option(help=_OUTPUT)] = None,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Print each code as it is found, or the best at the end."""
    form = Form(as_json, as_latex, standalone, width, caption, label)
    ring = None
    if order is None:
        ring = read_ring(words, q, orders, lattice, variables)
    elif words or orders or lattice:
        refuse_unknown_options(words)
        raise BBAlgError("--order takes the place of L M, --orders and --lattice")
    elif variables is not None:
        raise BBAlgError("the rings of --order differ in their variables, so give no --variables")
    base = None
    if covers_of is not None:
        budget = Budget(total_timeout)
        base = _base_code(covers_of, q, variables, budget)
        total_timeout = seconds_left(budget)
    result = search(
        ring,
        weights,
        order=order,
        q=q,
        self_dual=self_dual,
        best=best,
        min_k=min_k,
        min_d=min_d,
        covers_of=base,
        sample=sample,
        seed=seed,
        timeout=timeout,
        total_timeout=total_timeout,
        output=output,
        workers=workers,
        scheduler=scheduler,
        on_code=_print if form.as_json and not best else None,
    )
    if form.as_json:
        if best:  # a leader is not final before the end
            for found in result:
                _print(found)
        print(search_summary(result), file=sys.stderr)
    else:
        form.show(result)
    if result.interrupted:
        raise typer.Exit(status.INTERRUPTED)
