"""The code that cells describe, in whichever family: bicycle, Koszul or two-block."""

from typing import Any

from bbalg.algebra.ring import Ring
from bbalg.codes.blocks.koszul import MAX_POLYNOMIALS, KoszulCode
from bbalg.codes.code import BBCode
from bbalg.codes.two_block.code import TwoBlockCode
from bbalg.css.code import CSSCode
from bbalg.formats import cells, variables
from bbalg.formats.plain import plain
from bbalg.group_algebras.algebra import GroupAlgebra
from bbalg.group_algebras.element import GroupAlgebraElement
from bbalg.runtime.errors import BBAlgError, LimitError, ParseError, brief


def algebra_of(given: dict[str, Any]) -> GroupAlgebra:
    """Return the algebra of the cells group and q. A cell ``orders`` must be the group's order."""
    algebra = GroupAlgebra(given["group"], cells.field_size(given.get("q", 2), "q"))
    if "orders" in given and cells.numbers(given["orders"], "the order") != [algebra.dim]:
        raise BBAlgError(f"the group has order {algebra.dim}, not {brief(given['orders'])}")
    return algebra


def _group_element(algebra: GroupAlgebra, given: dict[str, Any], key: str) -> GroupAlgebraElement:
    if key not in given:
        raise BBAlgError(f"{key} is missing")
    value = cells.without_decimals(given[key], key)
    if not isinstance(value, str | int | list):
        raise BBAlgError(f"{key} must be an element of the group algebra, not {brief(value)}")
    try:
        return algebra(value)
    except ParseError as error:
        raise ParseError(f"in {key.upper()}, {error}", error.position) from None


def _two_block_code(given: dict[str, Any]) -> TwoBlockCode:
    if "further" in given:
        count = 2 + len(given["further"])
        raise BBAlgError(f"a code on a group has the two elements a and b, not {count}")
    if given.get("triples"):
        raise BBAlgError("--triples is for codes on a torus, not for those on a group")
    algebra = algebra_of(given)
    return TwoBlockCode(_group_element(algebra, given, "a"), _group_element(algebra, given, "b"))


def _refuse_z_without_order(ring: Ring, values: list[Any]) -> None:
    """Refuse z on a torus with two orders. Beside A and B alone, it would be read as xy."""
    if ring.names == ("x", "y") and any("z" in variables.letters(value) for value in values):
        raise BBAlgError(
            "the polynomials have the variable z, but only two orders are given; "
            "give all three as the orders, as in 4,3,2"
        )


def _koszul_code(given: dict[str, Any], glued_table: bool) -> KoszulCode:
    count = 2 + len(given["further"])
    if count > MAX_POLYNOMIALS:
        raise LimitError(f"a code has at most {MAX_POLYNOMIALS} polynomials, not {count}")
    if given.get("triples"):
        raise BBAlgError(f"--triples is for the two polynomials A and B, not for {count}")
    ring = cells.ring_of_code(given)
    _refuse_z_without_order(ring, list(cells.polynomial_cells(given).values()))
    return KoszulCode(*cells.polynomials(ring, given, glued_table))


def code_of(given: dict[str, Any], glued_table: bool = False) -> CSSCode:
    """Return the code that the cells of a row, or the words of a command line, describe.

    Args:
        given: The cells of ``cells.code_of``, for a BB code. A list of ``further`` polynomials
            after a and b makes a Koszul code, and a ``group`` in place of the torus makes a
            two-block code. A code that was loaded from a file stands under ``saved``.
        glued_table: Whether other rows of the table write x3 for x^3.

    >>> code_of({"orders": "3,3,3", "a": "1 + x", "b": "1 + y", "further": ["1 + z"]}).k
    3
    """
    if "saved" in given:
        saved: CSSCode = given["saved"]
        return renamed(saved, given["names"]) if "names" in given else saved
    if "group" in given:
        return _two_block_code(given)
    if "further" in given:
        return _koszul_code(given, glued_table)
    return cells.code_of(given, glued_table)


def renamed(value: Any, names: str) -> Any:
    """Return a ring, a BB code or a Koszul code with other letters for its variables."""
    match value:
        case Ring():
            return value.renamed(names)
        case BBCode():
            return BBCode(value.a.renamed(names), value.b.renamed(names))
        case KoszulCode():
            return KoszulCode(*(f.renamed(names) for f in value.polynomials))
    raise BBAlgError(
        f"--variables renames the variables of a BB code or a Koszul code, "
        f"not those of a {type(value).__name__}"
    )


def definition(code: CSSCode) -> dict[str, Any]:
    """Return the JSON keys that say which code this is, and n. Nothing is computed for them."""
    match code:
        case BBCode():
            return {**plain(code.ring), "a": str(code.a), "b": str(code.b), "n": code.n}
        case KoszulCode():
            return {**plain(code.ring), "polynomials": plain(code.polynomials), "n": code.n}
        case TwoBlockCode():
            elements = {"a": str(code.a), "b": str(code.b)}
            return {"q": code.q, "group": str(code.algebra.group), **elements, "n": code.n}
    return {"q": code.q, "n": code.n}
