"""The JSON forms of group algebras and of their codes. Importing this module registers them."""

from typing import Any

from bbalg.codes.two_block.code import TwoBlockCode
from bbalg.codes.two_block.dimension import BlockDimensions
from bbalg.formats.plain import plain
from bbalg.group_algebras.algebra import GroupAlgebra
from bbalg.group_algebras.blocks import AlgebraBlock, CentralIdempotents
from bbalg.group_algebras.element import GroupAlgebraElement
from bbalg.group_algebras.group import FiniteGroup
from bbalg.group_algebras.ideals import OneSidedIdeal

plain.register(GroupAlgebraElement, str)


def code_definition(code: TwoBlockCode) -> dict[str, Any]:
    """Return what defines a code, and n. ``GroupAlgebra`` reads the group's text back."""
    return {**plain(code.algebra), "a": str(code.a), "b": str(code.b), "n": code.n}


@plain.register
def _(group: FiniteGroup) -> Any:
    return {"group": str(group), "order": group.order}


@plain.register
def _(algebra: GroupAlgebra) -> Any:
    return {"q": algebra.q, **plain(algebra.group)}


@plain.register
def _(ideal: OneSidedIdeal) -> Any:
    return {"side": ideal.side, "dim": ideal.dim, "generators": plain(ideal.gens)}


@plain.register
def _(block: AlgebraBlock) -> Any:
    return {name: getattr(block, name) for name in ("label", "dim", "matrix_size", "degree")}


@plain.register
def _(table: CentralIdempotents) -> Any:
    rows = [
        plain(block) | {"weight": block.idempotent.weight, "idempotent": str(block.idempotent)}
        for block in table.blocks
    ]
    return plain(table.algebra) | {"semisimple": table.algebra.is_semisimple, "idempotents": rows}


@plain.register
def _(code: TwoBlockCode) -> Any:
    return code_definition(code) | {"k": code.k}


@plain.register
def _(found: BlockDimensions) -> Any:
    ranks = found.ranks or [(None, None)] * len(found)
    rows = [
        plain(block) | {"rank_a": r, "rank_b": s, "k": share}
        for block, (r, s), share in zip(found.blocks, ranks, found.shares, strict=True)
    ]
    return {"k": sum(found.shares), "blocks": rows}
