"""``bbalg tori``."""

from typing import Annotated

import typer

from bbalg.cli.common import options
from bbalg.cli.common.output import Form
from bbalg.cli.common.words import named_words
from bbalg.codes.tori import all_tori
from bbalg.formats.cells import numbers
from bbalg.formats.plain import plain
from bbalg.present.descriptions.tori import ToriReport
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError

_PAIR = "Two polynomials in x and y, whose exponents may be negative."
_AT = "Also give k on the L x M torus. Repeat the option for more tori."
_QUOTIENT = "Also give the quotient: its Groebner basis, its matrices and the common zeros."
_AT_LEAST = "Also give the smallest plain and twisted tori on which k is at least K."


def command(
    pair: Annotated[list[str] | None, typer.Argument(metavar="A B", help=_PAIR)] = None,
    q: options.Q = None,
    as_json: options.Json = False,
    as_latex: options.Latex = False,
    standalone: options.Standalone = False,
    width: options.Width = None,
    caption: options.Caption = None,
    label: options.Label = None,
    at: Annotated[list[str] | None, typer.Option(metavar="L,M", help=_AT)] = None,
    quotient: Annotated[bool, typer.Option("--quotient", help=_QUOTIENT)] = False,
    at_least: Annotated[int | None, typer.Option(metavar="K", min=0, help=_AT_LEAST)] = None,
    variables: options.Variables = None,
    timeout: options.Timeout = None,
) -> None:
    """Print the largest k, the formula for k, and the other parts that are asked for."""
    form = Form(as_json, as_latex, standalone, width, caption, label)
    texts = named_words(pair, "A B")
    sizes = [numbers(text, "a period") for text in at or []]
    if any(len(size) != 2 for size in sizes):
        raise BBAlgError("--at takes two periods, as in 12,6")
    with form.within(Budget(timeout)) as proved:
        tori = all_tori(texts["a"], texts["b"], 2 if q is None else q, variables).at(*sizes)
        proved["largest_k"] = plain(tori.largest_k)
        if timeout is not None:  # one by one, so that a time-out keeps some
            proved["tori"] = []
            for size in sizes:
                proved["tori"].append({"orders": size, "k": tori.k(*size)})
        algebra = None
        if quotient:
            algebra = tori.quotient()
            proved["quotient"] = plain(algebra)
        smallest = []
        if at_least is not None:
            for twisted in (False, True):
                smallest.append(tori.smallest_tori(at_least, twisted))
                proved["smallest"] = plain(smallest)
        form.show(ToriReport(tori, algebra, tuple(smallest)))
