"""The meaning of a table's cells and of typed numbers."""

import math
import re
import string
import unicodedata
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from bbalg.algebra.element import Element
from bbalg.algebra.ring import Ring
from bbalg.algebra.text.parser import parse
from bbalg.algebra.text.spelling import Context
from bbalg.formats import terms, variables
from bbalg.runtime.errors import BBAlgError, ParseError, brief, warn

if TYPE_CHECKING:
    from bbalg.codes.code import BBCode

_NUMBER = re.compile(r"[-+]?[0-9]{1,100}([.,][0-9]{0,30})?([eE][-+]?[0-9]{1,2})?")
_AT_MOST = re.compile(r"(?:<=|[≤⩽≦]|\\le(?:qslant|q)?)(.*)")
_AT_LEAST = re.compile(r"(?:>=|[≥⩾≧]|\\ge(?:qslant|q)?)(.*)")
_RANGE = re.compile(r"([0-9]+)(?:--?|–|\.\.\.?)([0-9]+)")
_INTERVAL = re.compile(r"\[([0-9]+),([0-9]+)\]")
_DECIMAL = re.compile(r"\d+[.,]0+")  # a spreadsheet turns the polynomial 1 into 1.0 or 1,0
_CONSTANT = re.compile(r"[\s$({]*+\d++(?:[.,]0++)?[\s$)}]*+")
_TRIPLE_VARIABLES = {"a": (0, 1, 1), "b": (1, 0, 0)}  # as in Bravyi et al., arXiv:2308.07915
_BLANKS = ("-", "--", "---", "?", "n/a", "na", "nan", "null", "none", "#n/a", "—", "–")


def _text(value: Any) -> str:
    return unicodedata.normalize("NFKC", str(value)).replace("−", "-").strip()


def is_blank(value: Any) -> bool:
    """Return whether an optional cell says that it has no value."""
    return value is None or _text(value).lower() in _BLANKS


def whole_number(value: Any, name: str) -> int:
    """Return 12, 12.0, "12,0" or "1.2E+01" as an integer."""
    text = _text(value)
    if re.fullmatch(r"[1-9][0-9]{0,2}[.,]000", text):
        raise BBAlgError(
            f"{name} is {text}, which may or may not mean thousands; write digits only"
        )
    if _NUMBER.fullmatch(text):
        number = Decimal(text.replace(",", "."))
        if number == int(number):
            return int(number)
    raise BBAlgError(f"{name} must be an integer, not {brief(value)}")


def numbers(value: Any, name: str) -> list[int]:
    """Return the integers in a list, or in text such as "4x4x4" or "(0,3),(2,1)"."""
    words = re.split(r"[\s,;x×()\[\]']+", _text(value))
    return [whole_number(word, name) for word in words if word]


def distance_range(value: Any, name: str) -> tuple[float, float]:
    """Return the least and greatest d that "12", "<= 34" or "≥ 23" allows."""
    text = re.sub(r"\\[,;! ]|[$\s{}~]", "", _text(value))
    if _text(value).startswith("~"):  # "about", which no distance can be checked against
        raise BBAlgError(f"{name} must be an integer or a bound, not {brief(value)}")
    text = re.sub(r"^d(?:=|(?=[<>≤≥⩽⩾\\]))", "", text)
    if text.lower() in ("inf", "infinity", "∞", r"\infty"):
        return math.inf, math.inf
    if match := _AT_MOST.fullmatch(text):
        return 0, whole_number(match[1], name)
    if match := _AT_LEAST.fullmatch(text):
        return whole_number(match[1], name), math.inf
    if text.startswith("<"):
        return 0, whole_number(text[1:], name) - 1
    if text.startswith(">"):
        return whole_number(text[1:], name) + 1, math.inf
    if match := _RANGE.fullmatch(text) or _INTERVAL.fullmatch(text):
        return whole_number(match[1], name), whole_number(match[2], name)
    # A plain number keeps its blanks, so that "1 2" is refused and not read as 12.
    exact = whole_number(text if "=" in _text(value) else value, name)
    return exact, exact


def field_size(value: Any, name: str) -> int:
    """Return q from 4, "GF(4)", "GF(2^2)" or "F_4"."""
    text = re.sub(r"\\math[a-z]+|[$\s{}]", "", _text(value))
    match = re.fullmatch(r"(?:G?F_?)?\(?([0-9]{1,10})(?:\^([0-9]{1,2}))?\)?", text, re.IGNORECASE)
    if not match:
        return whole_number(value, name)
    base, exponent = match.groups(default="1")
    return int(int(base) ** int(exponent))


def ring_of(cells: dict[str, Any]) -> Ring:
    """Return the ring that the cells q and lattice, orders, or l and m describe.

    The cell ``names`` may give the letters of its variables.
    """
    given = {key: value for key, value in cells.items() if not is_blank(value)}
    q = field_size(cells.get("q", 2), "q")  # "?" or "n/a" must not pass for 2
    names = cells.get("names")
    sides = [whole_number(given[key], key) for key in ("l", "m") if key in given]
    if "lattice" in given:
        entries = numbers(given["lattice"], "an entry of the lattice")
        size = math.isqrt(len(entries))
        if not entries or size * size != len(entries):
            raise BBAlgError("a lattice in n variables is n vectors of n integers, as in 0,3;2,1")
        vectors = [entries[i : i + size] for i in range(0, len(entries), size)]
        ring = Ring.twisted(*vectors, q=q, names=names)
        if len(sides) == 2 and math.prod(sides) != ring.dim:
            raise BBAlgError("the lattice contradicts l and m")
        return ring
    orders = numbers(given["orders"], "an order") if "orders" in given else sides
    if sides and sides != orders:
        raise BBAlgError("the orders contradict l and m")
    if "orders" not in given and len(sides) < 2:
        raise BBAlgError(f"{'m' if 'l' in given else 'l'} is missing")
    return Ring(*orders, q=q, names=names)


def without_decimals(value: Any, key: str) -> Any:
    """Return the cell of a polynomial with 1 for 1.0; refuse other fractions, and truth values."""
    if isinstance(value, bool):
        raise BBAlgError(f"{key} must be a polynomial, not {brief(value)}")
    if isinstance(value, str | float) and _DECIMAL.fullmatch(str(value)):
        return whole_number(value, key)
    if isinstance(value, float):  # a spreadsheet may have made it out of the list 0,12
        advice = "write a list of exponents in square brackets"
        raise BBAlgError(f"{key} must be a polynomial, not the number {value}; {advice}")
    return value


def _formula_or_list(ring: Ring, value: Any, key: str) -> Any:
    """Return a cell as a formula, a list or an integer."""
    return terms.in_cell(ring, without_decimals(value, key))


def _element(ring: Ring, value: Any, key: str, context: Context | None) -> Element:
    try:
        if isinstance(value, list):
            return terms.element(ring, value)
        if isinstance(value, str):
            return parse(ring, value, context=context)
        return ring(value)
    except ParseError as error:
        raise ParseError(f"in {key.upper()}, {error}", error.position) from None


def polynomial(ring: Ring, value: Any, key: str, context: Context | None = None) -> Element:
    """Return the polynomial in a cell: a formula, exponents or a list of terms."""
    [value] = variables.in_ring_letters(ring, {key: _formula_or_list(ring, value, key)})
    return _element(ring, value, key, context)


def _triple(ring: Ring, exponents: list[Any], key: str) -> list[Any]:
    """Return the terms that three exponents stand for in the polynomial a or b."""
    if len(exponents) != 3 or len(ring.names) != 2:
        raise BBAlgError(
            "--triples is for lists of three exponents on a torus with two orders, "
            f"but {key.upper()} is {brief(exponents)} in {ring}"
        )
    return terms.from_triple(exponents, [ring.names[i] for i in _TRIPLE_VARIABLES[key]])


def _require_one_reading(ring: Ring, exponents: list[Any], partner: Any) -> None:
    """Refuse a flat list of exponents, unless they can only be those of a single variable."""
    count = len(ring.names)
    if variables.only_variable(ring) is not None:
        if len(exponents) == count and terms.has_pairs(partner):
            raise BBAlgError(
                f"{brief(exponents)} may be one monomial or {count} powers of one variable; "
                "write the polynomial as a formula"
            )
        return
    message = terms.unassigned(ring, exponents)
    if count == 2 and ring.is_cyclic:
        message += ". If they are powers of pi = xy, write the polynomial in pi"
    if count == 2 and len(exponents) == 3 and terms.is_flat(partner) and len(partner) == 3:
        message += (
            ". Only if i, j, k mean x^i + y^j + y^k in A and y^i + x^j + x^k in B, "
            "as in Bravyi et al., give --triples"
        )
    raise BBAlgError(message)


def _may_be_exponents(ring: Ring, cell: Any, partner: Any) -> bool:
    """Return whether a cell that reads as a constant, as 1 or 1,0, may be meant as a list."""
    if not isinstance(cell, str | int | float) or not _CONSTANT.fullmatch(str(cell)):
        return False
    has_one_variable = variables.only_variable(ring) is not None
    return terms.is_flat(partner) or (has_one_variable and "," in str(cell))


def polynomial_cells(cells: dict[str, Any]) -> dict[str, Any]:
    """Return the cells a and b, and those listed under ``further`` as c, d and so on."""
    further = zip(string.ascii_lowercase[2:], cells.get("further", ()), strict=False)
    return {key: cells[key] for key in "ab" if key in cells} | dict(further)


def polynomials(ring: Ring, cells: dict[str, Any], glued_table: bool = False) -> list[Element]:
    """Return the polynomials in ``polynomial_cells``, each read in the light of the others."""
    for key in "ab":
        if key not in cells:
            raise BBAlgError(f"{key} is missing")
    written = polynomial_cells(cells)
    values = {key: _formula_or_list(ring, cell, key) for key, cell in written.items()}
    in_letters = variables.in_ring_letters(ring, values, cells.get("variables", ()))
    values = dict(zip(values, in_letters, strict=True))
    elements = []
    for key, value in values.items():
        others = [other for name, other in values.items() if name != key]
        partner = next((other for other in others if isinstance(other, list)), others[0])
        if terms.is_flat(value) and cells.get("triples"):
            value = _triple(ring, value, key)
        elif terms.is_flat(value):
            _require_one_reading(ring, value, partner)
        elif _may_be_exponents(ring, written[key], partner):
            message = f"{key.upper()} = {written[key]} is read as a constant"
            advice = "if it is a list of exponents, put it in square brackets"
            warn(f"{message}; {advice}", stacklevel=2)
        formulas = [other for other in others if isinstance(other, str)]
        context = Context(" + ".join(formulas), glued_table)
        elements.append(_element(ring, value, key, context))
    return elements


def _is_in_one_variable(ring: Ring, cells: dict[str, Any]) -> bool:
    """Return whether the polynomials have at most one letter, and no pairs of exponents."""
    letters: set[str] = set()
    for key, cell in polynomial_cells(cells).items():
        value = _formula_or_list(ring, cell, key)
        if terms.has_pairs(value):
            return False
        letters |= variables.letters(value)
    return len(letters) <= 1


def ring_of_code(cells: dict[str, Any]) -> Ring:
    """Return the ring of a code. With just l or just m, it is a generalized bicycle code."""
    given = [key for key in ("l", "m", "orders", "lattice") if not is_blank(cells.get(key))]
    if given in (["l"], ["m"]):
        [key] = given
        ring = ring_of({"q": cells.get("q", 2), "orders": whole_number(cells[key], key)})
        if cells.get("names") is not None:
            return ring.renamed(cells["names"])
        if _is_in_one_variable(ring, cells):
            return ring
    return ring_of(cells)


def code_of(cells: dict[str, Any], glued_table: bool = False) -> "BBCode":
    """Return the code that the cells of a row, or the words of a command line, describe.

    Args:
        cells: The field under ``q``; the torus under ``l`` and ``m``, ``l`` alone, ``orders`` or
            ``lattice``; and the polynomials under ``a`` and ``b``. If ``triples`` is true, lists of
            three exponents follow Bravyi et al. ``variables`` may list the letters in their order,
            which are then read as x and y. With ``names`` the ring keeps the letters as its own.
        glued_table: Whether other rows of the table write x3 for x^3.

    >>> code_of({"l": "9", "a": "[0, 2, 7, 8]", "b": "1 + t^5"})
    BBCode(x^8 + x^7 + x^2 + 1, x^5 + 1) over F_2[x]/(x^9 - 1)
    """
    from bbalg.codes.code import BBCode  # reading a ring needs no code

    pair = {key: value for key, value in cells.items() if key != "further"}
    a, b = polynomials(ring_of_code(pair), pair, glued_table)
    return BBCode(a, b)
