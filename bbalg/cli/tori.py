"""``bbalg tori``."""

from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.codes.tori import all_tori
from bbalg.formats.cells import numbers
from bbalg.formats.plain import plain
from bbalg.runtime.errors import BBAlgError


def command(
    form: common.Form,
    pair: Annotated[
        list[str] | None, typer.Argument(metavar="A B", help="Laurent polynomials.")
    ] = None,
    q: common.Q = None,
    at: Annotated[
        list[str] | None, typer.Option(metavar="L,M", help="Give k here; may repeat.")
    ] = None,
    timeout: common.Timeout = None,
) -> None:
    """Print the largest k, and k on the given tori."""
    texts = common.named_words(pair, "A B")
    sizes = [numbers(text, "a period") for text in at or []]
    if any(len(size) != 2 for size in sizes):
        raise BBAlgError("--at takes two periods, as in 12,6")
    with form.within(timeout) as proved:
        tori = all_tori(texts["a"], texts["b"], 2 if q is None else q).at(*sizes)
        proved["largest_k"], proved["tori"] = plain(tori.largest_k), []
        for size in sizes if timeout is not None else ():
            proved["tori"].append({"orders": size, "k": tori.k(*size)})
        form.show(tori)
