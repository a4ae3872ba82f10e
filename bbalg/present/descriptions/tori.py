"""The report on k over all tori."""

from typing import Any

from bbalg.codes.tori import AllTori
from bbalg.present.document import Block, Facts, Options, Table, describe
from bbalg.present.notation import formula, times
from bbalg.runtime.errors import LimitError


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
