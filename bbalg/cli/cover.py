"""``bbalg cover``."""

from typing import Annotated

import typer

from bbalg.algebra.errors import BBAlgError
from bbalg.cli import common
from bbalg.codes.lifts import lifts


def command(
    factors: Annotated[
        str, typer.Option("--by", metavar="U,T", help="Multiply the periods by these.")
    ],
    code: common.CodeWords = None,
    q: common.Q = 2,
    a: Annotated[str | None, typer.Option("--a", help="The lifted a; by default as typed.")] = None,
    b: Annotated[str | None, typer.Option("--b", help="The lifted b; by default as typed.")] = None,
    every: Annotated[bool, typer.Option("--all", help="All lifts, up to equivalence.")] = False,
    as_json: common.Json = False,
    as_latex: common.Latex = False,
    standalone: common.Standalone = False,
) -> None:
    """Lift a code to a larger torus, and report the growth of k."""
    base, sizes = common.read_code(code, q), common.numbers(factors, "a cover's factor")
    if every and (a or b):
        raise BBAlgError("--all lists every lift, so it takes no --a or --b")
    if every:
        common.show(lifts(base, *sizes), as_json, as_latex, standalone)
        return
    ring = base.lift(*sizes).code.ring
    typed = common.polynomial_texts(code)
    cover = base.cover(ring(a or typed[0]), ring(b or typed[1]))
    common.show(cover, as_json, as_latex, standalone)
