"""Reports on zeros with multiplicity, and on k over all tori."""

from typing import Any

from bbalg.codes.multiplicities import Multiplicities
from bbalg.codes.tori import AllTori
from bbalg.present.descriptions.algebra import first_rows
from bbalg.present.document import Block, Facts, Math, Options, Paragraph, Table, describe
from bbalg.present.notation import formula, times
from bbalg.runtime.errors import LimitError


@describe.register
def _(found: Multiplicities, options: Options) -> list[Block]:
    shown, note = first_rows(found.zeros, options)
    rows = [
        (z.orbit, z.component, z.length_a, z.length_b, z.length, z.homology, z.is_pure)
        for z in shown
    ]
    lengths = (formula(f"R/<{generators}>") for generators in ("a", "b", "a,b"))
    header = ("orbit", "local ring", *lengths, Math("dim H_1", r"\dim H_1"), "pure")
    total = f"The middle columns are lengths. k = {found.k} is the sum of the local homology."
    return [Table(header, rows), *note, Paragraph(total)]


@describe.register
def _(tori: AllTori, options: Options) -> list[Block]:
    rows: list[tuple[Any, Any]] = [(formula("a"), tori.a), (formula("b"), tori.b)]
    if tori.is_finite:
        try:
            smallest: Any = times(tori.smallest_torus)
        except LimitError as error:
            smallest = f"not computed: {error}"
        rows += [("largest k", tori.largest_k), ("smallest torus with it", smallest)]
    else:
        rows.append(
            ("largest k", "none: the common zeros are not finite, so k grows without bound")
        )
    table = [(times(size), tori.k(*size)) for size in tori.sizes]
    return [Facts(rows), *([Table(("torus", formula("k")), table)] if table else [])]
