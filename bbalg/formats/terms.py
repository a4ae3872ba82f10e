"""Polynomials that are given as lists: of exponents, or of terms such as ``x2.y1``."""

import re
from collections.abc import Sequence
from typing import Any

from bbalg.algebra.element import Element
from bbalg.algebra.ring import Ring
from bbalg.algebra.text.parser import parse
from bbalg.algebra.text.spelling import variable_is_one
from bbalg.algebra.text.tokens import is_name, label_end, plain_text
from bbalg.formats import literals
from bbalg.formats.variables import only_variable
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, brief, warn

_OPENS = re.compile(r"[\s$]*+(?:\\left)?(?:\\?[\[({]|(?:np\.)?array\()")
_JULIA_TYPE = re.compile(r"\s*+(?:Any|U?Int\d*|(?:Tuple|Pair)\{[\w\s,]*+\})(?=\[)")
_TYPESET = re.compile(r"\\(?:left|right|[,;! ])|\\(?=[{}])|[$~]")
_NUMBERS = re.compile(r"[-\d\s\[\](){},;]++")
_GAP = re.compile(r"(?<=[\d\])])[\s;]++(?=[-\d\[(])|(?<=[\])])(?=[\[(])")
_WHOLE = re.compile(r"\s*([-+]?[0-9]{1,100})(?:\.0*)?\s*")
_FACTORS = re.compile(r"(?:(?:[xyz](?:-?[0-9]+)?|i)(?:\.(?=.))?)++")
_ONE_EXPONENT = re.compile(r"[\s$]*+(?:\[|\\\{)\s*+(-?[0-9]{1,100})\s*+(?:\]|\\\})[\s$]*+")
# Two or more numbers. A minus sign after a mere blank would be a difference.
_SEVERAL = r"-?[0-9]{1,100}+(?:\s*+[,;]\s*+-?[0-9]{1,100}+|\s++[0-9]{1,100}+)++"
_BARE_NUMBERS = re.compile(rf"[\s$]*+({_SEVERAL})[\s$]*+")
_MATRIX = re.compile(r"\s*+\[((?:[-0-9\s,]++;)++[-0-9\s,]++)\]\s*+")  # as in Julia and MATLAB


def _rows_of_numbers(text: str) -> list[Any]:
    """Return "0 1 3" or "0;1;3" as a flat list, and "0 0; 1 2" as a list of rows."""
    rows = [row.replace(",", " ").split() for row in text.split(";")]
    if len(rows) == 1 or all(len(row) == 1 for row in rows):
        return [_exponent(word) for row in rows for word in row]
    return [list(map(_exponent, row)) for row in rows]


def in_text(text: str) -> list[Any] | None:
    """Return the list that a text spells; None if it is to be read as a formula.

    >>> in_text("(0, 0), (1, 2)"), in_text("[i, x1.y2]"), in_text("(1 + x)(1 + y)")
    ([[0, 0], [1, 2]], ['i', 'x1.y2'], None)
    >>> in_text("0 1 3"), in_text("[(:x, 2), (:y, 0)]")
    ([0, 1, 3], [['x', 2], ['y', 0]])
    """
    text = text[label_end(text) :]
    if numbers := _BARE_NUMBERS.fullmatch(text) or _MATRIX.fullmatch(text):
        return _rows_of_numbers(numbers[1])
    if julia_type := _JULIA_TYPE.match(text):
        text = text[julia_type.end() :]
    if not _OPENS.match(text):
        return None
    text = _TYPESET.sub("", plain_text(text)).strip().rstrip(",;")
    if _NUMBERS.fullmatch(text) and re.search(r"\d(?:\s*+[,;]|\s++\d)", text):
        text = _GAP.sub(",", text)  # as numpy prints an array
    if text != "[]" and not re.search("[,'\"]", text):
        return None
    values = literals.listed(text)
    is_one_julia_term = re.match(r"\(\s*:", text)
    if len(values) == 1 and isinstance(values[0], list) and not is_one_julia_term:
        return values[0]
    return values


def in_cell(ring: Ring, value: Any) -> Any:
    """Return the list that a cell spells, or else the cell as it is."""
    if not isinstance(value, str):
        return value
    if only_variable(ring) is not None and (single := _ONE_EXPONENT.fullmatch(value)):
        return [int(single[1])]
    items = in_text(value)
    return value if items is None else items


def _exponent(value: Any) -> Any:
    """Return 3 for 3.0 and "3"."""
    match = _WHOLE.fullmatch(str(value)) if isinstance(value, str | float) else None
    return int(match[1]) if match else value


def is_flat(value: Any) -> bool:
    """Return whether a value is a list of integers, such as [0, 1, 3]."""
    if not isinstance(value, list) or not value:
        return False
    return all(type(_exponent(item)) is int for item in value)


def has_pairs(value: Any) -> bool:
    """Return whether a value lists monomials by two or more exponents, as [[0, 0], [1, 2]]."""
    return isinstance(value, list) and any(is_flat(item) and len(item) > 1 for item in value)


def from_triple(triple: list[Any], variables: Sequence[str]) -> list[list[Any]]:
    """Return i, j, k as the terms x^i, y^j, y^k, if the ``variables`` are x, y, y."""
    return [[name, power] for name, power in zip(variables, triple, strict=True)]


def _is_power(ring: Ring, item: Any) -> bool:
    """Return whether an entry is a variable with its exponent, such as ["x", 2]."""
    if not isinstance(item, list) or len(item) != 2 or not isinstance(item[0], str):
        return False
    if ring.own_names:
        return is_name(item[0].strip(), ring.own_names)
    return item[0].strip().lower() in ("x", "y", "z", "pi", "π")


def _term(ring: Ring, item: Any, indexed: bool) -> str:
    """Return an entry of a list of terms as a formula; ``indexed`` if x2 may be a variable."""
    if _is_power(ring, item):
        name, power = item
        if type(_exponent(power)) is not int:
            raise BBAlgError(f"the exponent of {name} must be an integer, not {brief(power)}")
        return f"{name}^{_exponent(power)}"
    if isinstance(item, bool) or not isinstance(item, str | int):
        raise BBAlgError(f"a list of terms holds text such as 'x2.y1', not {brief(item)}")
    text = str(item).strip()
    if indexed or ring.own_names or not _FACTORS.fullmatch(text.lower()):
        has_sign = re.search(r"(?<![\^{(])[-+]", text)
        return f"({text})" if has_sign else text
    factors = re.findall(r"([xyz])(-?[0-9]+)?", text.lower())
    return "*".join(f"{name}^{power or 1}" for name, power in factors) or "1"


def unassigned(ring: Ring, items: list[Any]) -> str:
    """Return the message on a flat list of exponents in a ring with several variables."""
    count = len(ring.names)
    return (
        f"{brief(items)} does not say which variable has which exponent; "
        f"give {count} exponents for each term, as in {[[0] * count, [1] * count]}"
    )


def _monomials(ring: Ring, items: list[Any]) -> list[list[Any]]:
    """Return a list of exponents with one for each variable of each monomial."""
    if all(isinstance(item, list) for item in items):
        return [list(map(_exponent, item)) for item in items]
    place = only_variable(ring)
    if place is None or any(isinstance(item, list) for item in items):
        raise BBAlgError(unassigned(ring, items))
    zeros = [0] * len(ring.names)
    return [[*zeros[:place], _exponent(item), *zeros[place + 1 :]] for item in items]


def element(ring: Ring, items: list[Any]) -> Element:
    """Return the sum of the monomials or terms in a list.

    >>> print(element(Ring(3, 3), ["i", "x2.y1"]), "=", element(Ring(3, 3), [[0, 0], ["2", 1.0]]))
    x^2*y + 1 = x^2*y + 1
    """
    count = len(ring.names)
    words = [item for item in items if isinstance(_exponent(item), str) or _is_power(ring, item)]
    if words or (items == ["1"] and count > 1):
        indexed = count > 2 and not re.search("[yz.]", str(words))
        return parse(ring, " + ".join(_term(ring, item, indexed) for item in polled(items)))
    monomials = _monomials(ring, items)
    found = ring(monomials)
    for place, order in enumerate(ring.group.variable_orders):
        if order == 1 and any(monomial[place] for monomial in monomials):
            warn(variable_is_one(ring, ring.names[place]), stacklevel=2)
    if found.weight < len(items):
        message = f"some of the exponents {brief(items)} give the same monomial of {ring}"
        message += "; their terms are added"
        if is_flat(items) and all(0 <= _exponent(item) < ring.q for item in items):
            message += ". A list is never read as coefficients"
        warn(message, stacklevel=2)
    return found
