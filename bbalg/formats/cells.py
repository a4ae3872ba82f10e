"""The meaning of a table's cells and of typed numbers."""

import math
import re
import unicodedata
from decimal import Decimal
from typing import Any

from bbalg.algebra.errors import BBAlgError, ParseError, brief
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode

_NUMBER = re.compile(r"[-+]?[0-9]{1,100}([.,][0-9]{0,30})?([eE][-+]?[0-9]{1,2})?")
_BLANKS = ("-", "?", "n/a", "na", "nan", "null", "none", "#n/a", "—", "–")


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
    text = re.sub(r"[$\s]", "", _text(value))
    if text.lower() in ("inf", "infinity", "∞", r"\infty"):
        return math.inf, math.inf
    if match := re.fullmatch(r"(?:<=|≤|\\leq?)(.*)", text):
        return 0, whole_number(match[1], name)
    if match := re.fullmatch(r"(?:>=|≥|\\geq?)(.*)", text):
        return whole_number(match[1], name), math.inf
    return (whole_number(value, name),) * 2


def ring_of(cells: dict[str, Any]) -> Ring:
    """Return the ring that the cells q and lattice, orders, or l and m describe."""
    given = {key: value for key, value in cells.items() if not is_blank(value)}
    q = whole_number(cells.get("q", 2), "q")  # "?" or "n/a" must not pass for 2
    if "lattice" in given:
        entries = numbers(given["lattice"], "an entry of the lattice")
        size = math.isqrt(len(entries))
        if not entries or size * size != len(entries):
            raise BBAlgError("a lattice in n variables is n vectors of n integers, as in 0,3;2,1")
        return Ring.twisted(*(entries[i : i + size] for i in range(0, len(entries), size)), q=q)
    sides = [whole_number(given[key], key) for key in ("l", "m") if key in given]
    orders = numbers(given["orders"], "an order") if "orders" in given else sides
    if sides and sides != orders:
        raise BBAlgError("the orders contradict l and m")
    if "orders" not in given and len(sides) < 2:
        raise BBAlgError(f"{'m' if 'l' in given else 'l'} is missing")
    return Ring(*orders, q=q)


def code_of(cells: dict[str, Any]) -> BBCode:
    """Return the code that the cells describe."""
    ring, elements = ring_of(cells), []
    for key in "ab":
        if key not in cells:
            raise BBAlgError(f"{key} is missing")
        value = cells[key]
        try:  # a spreadsheet turns the polynomial 1 into 1.0
            elements.append(
                ring(whole_number(value, key) if re.fullmatch(r"\d+[.,]0+", str(value)) else value)
            )
        except ParseError as error:
            raise ParseError(f"in {key.upper()}, {error}", error.position) from None
    return BBCode(*elements)
