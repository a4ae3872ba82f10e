"""``bbalg cover``."""

from typing import Annotated

import typer

from bbalg.cli import common
from bbalg.codes.covers import CoverList
from bbalg.formats.cells import numbers
from bbalg.formats.plain import plain
from bbalg.runtime.errors import BBAlgError
from bbalg.structure.lifting import each_lift


def command(
    typed: common.Typed,
    form: common.Form,
    by: Annotated[str, typer.Option(metavar="U,T", help="Multiply the periods by these.")],
    a: Annotated[str | None, typer.Option("--a", help="The lifted a; by default as typed.")] = None,
    b: Annotated[str | None, typer.Option("--b", help="The lifted b; by default as typed.")] = None,
    every: Annotated[bool, typer.Option("--all", help="All lifts, up to equivalence.")] = False,
    timeout: common.Timeout = None,
) -> None:
    """Print one cover, or all of them."""
    base, factors = typed.read(), numbers(by, "a cover's factor")
    if every and (a or b):
        raise BBAlgError("--all lists every lift, so it takes no --a or --b")
    with form.within(timeout) as proved:
        proved["base"] = plain(base)
        if every:
            covers, proved["covers"] = [], []
            for cover in each_lift(base, *factors):
                covers.append(cover)
                proved["covers"].append({"code": plain(cover.code)})
            form.show(CoverList(covers))
            return
        literal, words = base.lift(*factors).code, typed.code or []
        first, second = words[-2:] if len(words) > 1 else (literal.a, literal.b)
        cover = base.cover(literal.ring(a or first), literal.ring(b or second))
        proved["code"] = plain(cover.code)
        proved["new_dimension"] = cover.new_dimension
        form.show(cover)
