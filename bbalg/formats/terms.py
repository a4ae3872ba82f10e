"""Polynomials that are given as lists: of exponent pairs, or of terms such as ``x2.y1``."""

import re
import warnings
from typing import Any

from bbalg.algebra.element import Element
from bbalg.algebra.ring import Ring
from bbalg.algebra.text.parser import parse
from bbalg.algebra.text.tokens import plain_text
from bbalg.formats import literals
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, brief

_OPENS = re.compile(r"[\s$]*+(?:\\left)?(?:\\?[\[({]|(?:np\.)?array\()")
_TYPESET = re.compile(r"\\(?:left|right|[,;! ])|\\(?=[{}])|[$~]")
_NUMBERS = re.compile(r"[-\d\s\[\](){},;]++")
_GAP = re.compile(r"(?<=[\d\])])[\s;]++(?=[-\d\[(])|(?<=[\])])(?=[\[(])")
_WHOLE = re.compile(r"\s*([-+]?[0-9]{1,100})(?:\.0*)?\s*")
_FACTORS = re.compile(r"(?:(?:[xyz](?:-?[0-9]+)?|i)(?:\.(?=.))?)++")


def in_text(text: str) -> list[Any] | None:
    """Return the list that a text spells; None if it is to be read as a formula.

    >>> in_text("(0, 0), (1, 2)"), in_text("[i, x1.y2]"), in_text("(1 + x)(1 + y)")
    ([[0, 0], [1, 2]], ['i', 'x1.y2'], None)
    """
    if not _OPENS.match(text):
        return None
    text = _TYPESET.sub("", plain_text(text)).strip().rstrip(",;")
    if _NUMBERS.fullmatch(text) and re.search(r"\d(?:\s*+,|\s++\d)", text):
        text = _GAP.sub(",", text)  # as numpy prints an array
    if text != "[]" and not re.search("[,'\"]", text):
        return None
    values = literals.listed(text)
    return values[0] if len(values) == 1 and isinstance(values[0], list) else values


def _exponent(value: Any) -> Any:
    """Return 3 for 3.0 and "3"."""
    match = _WHOLE.fullmatch(str(value)) if isinstance(value, str | float) else None
    return int(match[1]) if match else value


def _is_power(item: Any) -> bool:
    return isinstance(item, list) and len(item) == 2 and item[0] in ("x", "y", "z")


def _term(item: Any, indexed: bool) -> str:
    """Return an entry of a list of terms as a formula; ``indexed`` if x2 may be a variable."""
    item = f"{item[0]}^{_exponent(item[1])}" if _is_power(item) else item
    if isinstance(item, bool) or not isinstance(item, str | int):
        raise BBAlgError(f"a list of terms holds text such as 'x2.y1', not {brief(item)}")
    text = str(item).strip()
    if indexed or not _FACTORS.fullmatch(text.lower()):
        return f"({text})" if re.search(r"(?<![\^{(])[-+]", text) else text
    factors = re.findall(r"([xyz])(-?[0-9]+)?", text.lower())
    return "*".join(f"{name}^{power or 1}" for name, power in factors) or "1"


def element(ring: Ring, items: list[Any]) -> Element:
    """Return the sum of the monomials or terms in a list.

    >>> print(element(Ring(3, 3), ["i", "x2.y1"]), "=", element(Ring(3, 3), [[0, 0], ["2", 1.0]]))
    x^2*y + 1 = x^2*y + 1
    """
    count = len(ring.names)
    words = [item for item in items if isinstance(_exponent(item), str) or _is_power(item)]
    if words or (items == ["1"] and count > 1):
        indexed = count > 2 and not re.search("[yz.]", str(words))
        return parse(ring, " + ".join(_term(item, indexed) for item in polled(items)))
    if count > 1 and not all(isinstance(item, list) for item in items):
        raise BBAlgError(
            f"{brief(items)} does not say which variable has which exponent; "
            f"give {count} exponents for each term, as in {[[0] * count, [1] * count]}"
        )
    exponents = [
        list(map(_exponent, item)) if isinstance(item, list) else _exponent(item) for item in items
    ]
    found = ring(exponents)
    if found.weight < len(items):
        message = f"some of the exponents {brief(items)} give the same monomial of {ring}"
        warnings.warn(f"{message}; their terms are added", BBAlgWarning, stacklevel=2)
    return found
