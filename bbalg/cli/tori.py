"""``bbalg tori``."""

from typing import Annotated

import typer

from bbalg.cli.common import options
from bbalg.cli.common.output import Form
from bbalg.cli.common.words import named_words
from bbalg.codes.tori import all_tori
from bbalg.formats.cells import numbers
from bbalg.formats.plain import plain
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError

_PAIR = "Two polynomials in x and y, whose exponents may be negative."
_AT = "Also give k on the L x M torus. Repeat the option for more tori."


def command(
    pair: Annotated[list[str] | None, typer.Argument(metavar="A B", help=_PAIR)] = None,
    q: options.Q = None,
    as_json: options.Json = False,
    as_latex: options.Latex = False,
    standalone: options.Standalone = False,
    at: Annotated[list[str] | None, typer.Option(metavar="L,M", help=_AT)] = None,
    timeout: options.Timeout = None,
) -> None:
    """Print the largest k, and k on the given tori."""
    form = Form(as_json, as_latex, standalone)
    texts = named_words(pair, "A B")
    sizes = [numbers(text, "a period") for text in at or []]
    if any(len(size) != 2 for size in sizes):
        raise BBAlgError("--at takes two periods, as in 12,6")
    with form.within(Budget(timeout)) as proved:
        tori = all_tori(texts["a"], texts["b"], 2 if q is None else q).at(*sizes)
        proved["largest_k"] = plain(tori.largest_k)
        if timeout is not None:  # one by one, so that a time-out keeps some
            proved["tori"] = []
            for size in sizes:
                proved["tori"].append({"orders": size, "k": tori.k(*size)})
        form.show(tori)
