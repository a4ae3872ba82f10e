"""``bbalg cover``."""

from typing import Annotated, Any

import typer

from bbalg.cli.common import options
from bbalg.cli.common.codes import CodeArguments
from bbalg.cli.common.output import Form
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover, CoverList
from bbalg.formats.cells import numbers
from bbalg.formats.plain import plain
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError
from bbalg.structure.lifting import each_lift

_BY = "Multiply the orders of x and y by U and T."
_A = "The polynomial a of the cover; by default, a as it was typed."
_B = "The polynomial b of the cover; by default, b as it was typed."
_ALL = "List every lift of the code, up to equivalence."


def _chosen_cover(
    base: BBCode, factors: list[int], given: CodeArguments, a: str | None, b: str | None
) -> Cover:
    """Return the cover by a and b. Typed exponents are kept, although the base reduces them."""
    literal = base.lift(*factors).code
    defaults: list[Any] = [literal.a, literal.b]
    if given.words and len(given.words) > 1 and not given.files:
        defaults = given.words[-2:]
    return base.cover(literal.ring(a or defaults[0]), literal.ring(b or defaults[1]))


def command(
    by: Annotated[str, typer.Option(metavar="U,T", help=_BY)],
    words: options.BBCodeWords = None,
    q: options.Q = None,
    orders: options.Orders = None,
    lattice: options.Lattice = None,
    variables: options.Variables = None,
    convention: options.Convention = None,
    triples: options.Triples = False,
    as_json: options.Json = False,
    as_latex: options.Latex = False,
    standalone: options.Standalone = False,
    width: options.Width = None,
    a: Annotated[str | None, typer.Option("--a", help=_A)] = None,
    b: Annotated[str | None, typer.Option("--b", help=_B)] = None,
    every: Annotated[bool, typer.Option("--all", help=_ALL)] = False,
    timeout: options.Timeout = None,
) -> None:
    """Print one cover, or all of them."""
    form = Form(as_json, as_latex, standalone, width)
    given = CodeArguments(words, q, orders, lattice, convention, triples, variables)
    budget = Budget(timeout)
    base, recovery = given.bb_code(budget)
    form = form.noting(recovery)
    factors = numbers(by, "a cover's factor")
    if every and (a or b):
        raise BBAlgError("--all lists every lift, so it takes no --a or --b")
    with form.within(budget) as proved:
        proved["base"] = plain(base)
        if every:
            covers = []
            proved["covers"] = []
            for cover in each_lift(base, *factors):
                covers.append(cover)
                proved["covers"].append({"code": plain(cover.code)})
            form.show(CoverList(covers))
        else:
            cover = _chosen_cover(base, factors, given, a, b)
            proved["code"] = plain(cover.code)
            proved["new_dimension"] = cover.new_dimension
            form.show(cover)
