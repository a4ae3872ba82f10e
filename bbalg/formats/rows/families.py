"""The cells that make a row's code more than a BB code: further polynomials, or a group.

Their titles have other uses too. A column d is mostly the distance, and a column group may be a
mere label beside the torus. So each cell is judged by what it holds, and refused if that is open.
"""

import re
from typing import Any

from bbalg.algebra.names import GREEK
from bbalg.formats import cells
from bbalg.formats.rows import titles
from bbalg.group_algebras.permutations import looks_like_cycles
from bbalg.runtime.errors import BBAlgError, brief

Pairs = list[tuple[str, Any]]

FURTHER_LETTERS = "cdef"

_SPELLED_OUT = re.compile(rf"\\[A-Za-z]+|{'|'.join(GREEK)}")
_PROSE = re.compile(r"[A-Za-z]{7}|[A-Z][a-z]{3}")  # no monomial has so many letters
_BRACKETED = re.compile(r"\$?(?:\[|\(\s*[\dxyz])")  # a list, or as in (1) and (z)
_OPERATION = re.compile(r"[-−+^*]\s*[^\s$]|[⁰¹²³⁴-⁹]")
_MONOMIAL = re.compile(r"\$?[xyz][xyz_\d{} ]*\$?")
_PRESENTATION = re.compile(r"(?P<generators>[^|∣]*?)(?:[|∣]|\\mid|\\vert)")
# Three numbers, or a product of more. Four numbers in a list might be a lattice.
_MORE_ORDERS = re.compile(r"\d{1,30}(?:(?:[x×]|\\times)\d{1,30}){2,}|\d{1,30}(?:,\d{1,30}){2}")
_OPENING = "[({"
_CLOSING = "])}"


def _is_filled(value: Any) -> bool:
    return value not in ("", [], {}) and not cells.is_blank(value)


def _is_whole_number(value: Any) -> bool:
    try:
        cells.whole_number(value, "the order")
    except BBAlgError:
        return False
    return True


def _is_distance(value: Any) -> bool:
    try:
        cells.distance_range(value, "d")
    except BBAlgError:
        return False
    return True


def _is_formula(value: Any) -> bool:
    """Return whether a cell is a list of terms or a formula, and not a number or a remark."""
    if not isinstance(value, str):
        return isinstance(value, list)
    bare = _SPELLED_OUT.sub("x", value)
    if _PROSE.search(bare):
        return False
    has_letter = any(character.isalpha() for character in bare)
    return bool(_BRACKETED.match(bare) or (has_letter and _OPERATION.search(bare)))


def _is_polynomial(letter: str, title: str, value: Any) -> bool:
    """Return whether a cell under c, d, e or f is a polynomial, given that those before it are."""
    advice = "list all polynomials in one column polynomials"
    if letter == "d" and _is_distance(value):
        low, high = cells.distance_range(value, "d")
        may_be_constant = low == high <= 1
        may_be_exponents = str(value).lstrip().startswith("[")
        if may_be_constant or may_be_exponents:
            raise BBAlgError(
                f"{brief(value)} in the column {brief(title)} may be the distance or a fourth "
                f"polynomial; name the column distance, or {advice}"
            )
        return False
    if _is_formula(value):
        return True
    is_constant = letter != "c" and str(value).strip() in ("0", "1")
    if is_constant or _MONOMIAL.fullmatch(str(value).strip()):
        raise BBAlgError(
            f"{brief(value)} in the column {brief(title)} may be a label or a polynomial; "
            f"rename the column, or {advice}"
        )
    return False


def split_further(pairs: Pairs) -> tuple[Pairs, list[Any]]:
    """Return a row's cells without the polynomials under c, d, e and f, and those in order.

    >>> split_further([("c", "1 + z"), ("D", "1 + x*z"), ("d", 4)])
    ([('d', 4)], ['1 + z', '1 + x*z'])
    """
    rest = list(pairs)
    further: list[Any] = []
    for letter in FURTHER_LETTERS:
        found = [
            (title, value)
            for title, value in rest
            if titles.further_letter(title) == letter
            and _is_filled(value)
            and _is_polynomial(letter, title, value)
        ]
        if not found:
            break
        if len(found) > 1:
            raise BBAlgError(f"the polynomial {letter} is given twice")
        rest.remove(found[0])
        further.append(found[0][1])
    if not further:
        return rest, further
    for title, value in rest:
        if titles.further_letter(title) in ("e", "f") and _is_formula(value):
            missing = FURTHER_LETTERS[len(further)]
            raise BBAlgError(f"the column {brief(title)} holds a polynomial, but {missing} none")
    return rest, further


def _top_level_parts(text: str) -> list[str]:
    """Return the pieces of a text between the commas and semicolons that no bracket encloses."""
    parts = []
    start = 0
    depth = 0
    for mark in re.finditer(r"[\[\](){}]|(?<!\\)[,;]", text):
        if mark[0] in _OPENING:
            depth += 1
        elif mark[0] in _CLOSING:
            depth -= 1
        elif depth == 0:
            parts.append(text[start : mark.start()])
            start = mark.end()
    return [*parts, text[start:]]


def listed_polynomials(value: Any) -> list[Any]:
    """Return the polynomials in one cell: a list, or text with commas or semicolons between them.

    >>> listed_polynomials('["1 + x", "(1 + y)^2", [[0, 0], [1, 1]]]')
    ['1 + x', '(1 + y)^2', '[[0, 0], [1, 1]]']
    """
    items = value
    if isinstance(value, str):
        text = value.strip("$ ")
        parts = _top_level_parts(text)
        if len(parts) == 1 and text.startswith(tuple(_OPENING)) and text.endswith(tuple(_CLOSING)):
            parts = _top_level_parts(text[1:-1])
        items = [part.strip().strip("'\"") for part in parts]
    if not isinstance(items, list) or len(items) < 2:
        raise BBAlgError(f"the column polynomials must list two or more, not {brief(value)}")
    if all(str(item).isdecimal() for item in items):
        raise BBAlgError(f"the column polynomials holds the numbers {brief(value)}, not formulas")
    return items


def split_listed(others: Pairs) -> tuple[Pairs, list[Any]]:
    """Return the cells without the polynomials in one column or in f1, f2, ..., and those."""
    filled = [(title, value) for title, value in others if _is_filled(value)]
    lists = [pair for pair in filled if titles.is_polynomial_list(pair[0])]
    numbered = [pair for pair in filled if titles.polynomial_number(pair[0])]
    rest = [pair for pair in others if pair not in lists and pair not in numbered]
    if len(lists) > 1 or (lists and numbered):
        raise BBAlgError("the polynomials are given twice")
    if lists:
        return rest, listed_polynomials(lists[0][1])
    by_number = {titles.polynomial_number(title): value for title, value in numbered}
    numbers = range(1, len(numbered) + 1)
    if set(by_number) != set(numbers):
        raise BBAlgError("the polynomials f1, f2, ... must each be given once, without a gap")
    return rest, [by_number[number] for number in numbers]


def split_orders(others: Pairs) -> tuple[Pairs, list[int]]:
    """Return the cells without three or more orders under a title such as torus, and those."""
    for pair in others:
        title, value = pair
        text = re.sub(r"[\s$\[\](){}]", "", str(value))
        if titles.is_size(title) and _MORE_ORDERS.fullmatch(text):
            rest = [other for other in others if other is not pair]
            return rest, list(map(int, re.findall(r"\d+", text)))
    return others, []


def torus_keys(given: dict[str, Any]) -> list[str]:
    """Return those of l, m, orders and lattice that have a value."""
    return [key for key in ("l", "m", "orders", "lattice") if _is_filled(given.get(key))]


def defines_a_group(value: Any) -> bool:
    """Return whether a cell is a presentation, cycles or a SmallGroup, and not just a name."""
    if not isinstance(value, str):
        return False
    return bool(_PRESENTATION.match(value)) or "SmallGroup" in value or looks_like_cycles(value)


def _takes_place_of_torus(group: Any, given: dict[str, Any]) -> bool:
    """Return whether the row's code is on its group. A single order may be that of the group."""
    torus = torus_keys(given)
    if not torus:
        return True
    if torus != ["orders"] or not defines_a_group(group):
        return False
    presentation = _PRESENTATION.match(group)
    is_cyclic = presentation and "," not in presentation["generators"]
    return not is_cyclic and _is_whole_number(given["orders"])


def split_group(others: Pairs, given: dict[str, Any]) -> tuple[Pairs, Any]:
    """Return the cells without the group that the code is on, and that group or None."""
    groups = [pair for pair in others if titles.is_group(pair[0]) and _is_filled(pair[1])]
    if len(groups) > 1:  # a name beside the definition
        groups = [pair for pair in groups if defines_a_group(pair[1])]
    if not groups or not _takes_place_of_torus(groups[0][1], given):
        return others, None
    if len(groups) > 1:
        raise BBAlgError("the group is given twice")
    return [pair for pair in others if pair != groups[0]], groups[0][1]
