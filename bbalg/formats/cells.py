"""The meaning of a table's cells and of typed numbers."""

import math
import re
import unicodedata
from decimal import Decimal
from typing import Any

from bbalg.algebra.element import Element
from bbalg.algebra.ring import Ring
from bbalg.algebra.text.parser import parse
from bbalg.algebra.text.spelling import Context
from bbalg.codes.code import BBCode
from bbalg.formats import terms
from bbalg.runtime.errors import BBAlgError, ParseError, brief

_NUMBER = re.compile(r"[-+]?[0-9]{1,100}([.,][0-9]{0,30})?([eE][-+]?[0-9]{1,2})?")
_INTERVAL = re.compile(r"\[([0-9]+),([0-9]+)\]")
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
    if not _NUMBER.fullmatch(text) or (number := Decimal(text.replace(",", "."))) != int(number):
        raise BBAlgError(f"{name} must be an integer, not {brief(value)}")
    return int(number)


def numbers(value: Any, name: str) -> list[int]:
    """Return the integers in a list, or in text such as "4x4x4" or "(0,3),(2,1)"."""
    return [
        whole_number(word, name) for word in re.split(r"[\s,;x×()\[\]']+", _text(value)) if word
    ]


def distance_range(value: Any, name: str) -> tuple[float, float]:
    """Return the least and greatest d that "12", "<= 34" or "≥ 23" allows."""
    text = re.sub(r"\\[,;! ]|[$\s{}~]", "", _text(value))
    if "~" in _text(value)[:1]:
        raise BBAlgError(f"{name} must be an integer or a bound, not {brief(value)}")
    text = re.sub(r"^d(?:=|(?=[<>≤≥⩽⩾\\]))", "", text)
    if text.lower() in ("inf", "infinity", "∞", r"\infty"):
        return math.inf, math.inf
    if match := re.fullmatch(r"(?:<=|[≤⩽≦]|\\le(?:qslant|q)?|(<))(.*)", text):
        return 0, whole_number(match[2], name) - bool(match[1])
    if match := re.fullmatch(r"(?:>=|[≥⩾≧]|\\ge(?:qslant|q)?|(>))(.*)", text):
        return whole_number(match[2], name) + bool(match[1]), math.inf
    if match := re.fullmatch(r"([0-9]+)(?:--?|–|\.\.\.?)([0-9]+)", text) or _INTERVAL.fullmatch(
        text
    ):
        return whole_number(match[1], name), whole_number(match[2], name)
    return (whole_number(text if "=" in _text(value) else value, name),) * 2


def field_size(value: Any, name: str) -> int:
    """Return q from 4, "GF(4)", "GF(2^2)" or "F_4"."""
    text = re.sub(r"\\math[a-z]+|[$\s{}]", "", _text(value))
    match = re.fullmatch(r"(?:G?F_?)?\(?([0-9]{1,10})(?:\^([0-9]{1,2}))?\)?", text, re.IGNORECASE)
    return int(match[1]) ** int(match[2] or 1) if match else whole_number(value, name)


def ring_of(cells: dict[str, Any]) -> Ring:
    """Return the ring that the cells q and lattice, orders, or l and m describe."""
    given = {key: value for key, value in cells.items() if not is_blank(value)}
    q = field_size(cells.get("q", 2), "q")  # "?" or "n/a" must not pass for 2
    sides = [whole_number(given[key], key) for key in ("l", "m") if key in given]
    if "lattice" in given:
        entries = numbers(given["lattice"], "an entry of the lattice")
        size = math.isqrt(len(entries))
        if not entries or size * size != len(entries):
            raise BBAlgError("a lattice in n variables is n vectors of n integers, as in 0,3;2,1")
        ring = Ring.twisted(*(entries[i : i + size] for i in range(0, len(entries), size)), q=q)
        if len(sides) == 2 and math.prod(sides) != ring.dim:
            raise BBAlgError("the lattice contradicts l and m")
        return ring
    orders = numbers(given["orders"], "an order") if "orders" in given else sides
    if sides and sides != orders:
        raise BBAlgError("the orders contradict l and m")
    if "orders" not in given and len(sides) < 2:
        raise BBAlgError(f"{'m' if 'l' in given else 'l'} is missing")
    return Ring(*orders, q=q)


def polynomial(ring: Ring, value: Any, key: str, context: Context | None = None) -> Element:
    """Return the polynomial in a cell: a formula, exponent pairs or a list of terms."""
    if isinstance(value, bool):
        raise BBAlgError(f"{key} must be a polynomial, not {brief(value)}")
    if isinstance(value, str | float) and re.fullmatch(r"\d+[.,]0+", str(value)):
        return ring(whole_number(value, key))  # a spreadsheet turns the polynomial 1 into 1.0
    try:
        items = terms.in_text(value) if isinstance(value, str) else value
        if isinstance(items, list):
            return terms.element(ring, items)
        return parse(ring, value, context=context) if isinstance(value, str) else ring(value)
    except ParseError as error:
        raise ParseError(f"in {key.upper()}, {error}", error.position) from None


def code_of(cells: dict[str, Any], glued_table: bool = False) -> BBCode:
    """Return the code that the cells describe; ``glued_table`` if other rows write x3 for x^3."""
    ring = ring_of(cells)
    elements = []
    for key, other in (("a", cells.get("b")), ("b", cells.get("a"))):
        if key not in cells:
            raise BBAlgError(f"{key} is missing")
        context = Context(other if isinstance(other, str) else "", glued_table)
        elements.append(polynomial(ring, cells[key], key, context))
    return BBCode(*elements)
