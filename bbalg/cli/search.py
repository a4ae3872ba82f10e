"""``bbalg search``."""

import json
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.explore.searches import Found, search
from bbalg.formats.plain import document
from bbalg.present.descriptions.code_tables import search_summary
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError

_ORDER = "In place of L M: the connected codes over all abelian groups of order N."
_BASE = 'Search the lifts of a code: a name, a saved file, or "L M A B".'


def _print(found: Found) -> None:
    print(json.dumps(document(found.record())), flush=True)


def command(
    form: common.Form,
    words: common.RingWords = None,
    q: common.Q = None,
    orders: common.Orders = None,
    lattice: common.Lattice = None,
    order: Annotated[int | None, typer.Option(metavar="N", help=_ORDER)] = None,
    weights: Annotated[
        tuple[int, int] | None, typer.Option(help="Of a and b; by default 3 3.")
    ] = None,
    min_k: Annotated[int, typer.Option(help="Keep codes with at least this k.")] = 1,
    min_d: Annotated[int, typer.Option(help="Keep codes with at least this d.")] = 1,
    covers_of: Annotated[str | None, typer.Option(help=_BASE)] = None,
    sample: Annotated[int | None, typer.Option(help="Draw this many random codes.")] = None,
    seed: common.Seed = 0,
    timeout: Annotated[float | None, typer.Option(help="Seconds for one code's d.")] = None,
    total_timeout: Annotated[float | None, typer.Option(help="Seconds for the whole run.")] = None,
    output: Annotated[Path | None, typer.Option(help="JSON Lines to write, and resume.")] = None,
    workers: common.Workers = None,
    scheduler: common.Scheduler = None,
) -> None:
    """Print each code as it is found, or the best at the end."""
    base, ring = None, None
    if order is None:
        ring = common.read_ring(words, q, orders, lattice)
    elif words or orders or lattice:
        common.named_words([word for word in words or () if word.startswith("--")], "")
        raise BBAlgError("--order takes the place of L M, --orders and --lattice")
    if covers_of is not None:
        is_path = os.path.exists(covers_of) or covers_of.lower().endswith(".json")
        budget = Budget(total_timeout)
        with budget.enforced("the base code was read"):
            base = common.Typed([covers_of] if is_path else covers_of.split(), q or 2).read()
        total_timeout = total_timeout and budget.remaining
    result = search(
        ring,
        weights,
        order=order,
        q=q,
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
        on_code=_print if form.as_json else None,
    )
    if form.as_json:
        print(search_summary(result), file=sys.stderr)
    else:
        form.show(result)
    raise typer.Exit(130 if result.interrupted else 0)
