"""The letters in which the polynomials of a code are typed.

Unless names were chosen for it, a ring knows x, y and z. Papers also write t, pi, or x and s. Such
letters are renamed here, where all polynomials are at hand, and only if there is one way to do it.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from bbalg.algebra.names import GREEK
from bbalg.algebra.ring import Ring
from bbalg.algebra.text.spelling import z_is_no_variable
from bbalg.algebra.text.tokens import label_end, plain_text
from bbalg.runtime.errors import ParseError, warn

_GREEK = [
    "alpha",
    "beta",
    "gamma",
    "zeta",
    "theta",
    "lambda",
    "mu",
    "xi",
    "pi",
    "rho",
    "sigma",
    "tau",
    "phi",
    "chi",
    "psi",
    "omega",
]
_BY_NAME = {name: GREEK[name] for name in _GREEK}
_WORD = re.compile(rf"\\[A-Za-z]+|{'|'.join(_GREEK)}")
_WORD_OR_LETTER = re.compile(rf"{_WORD.pattern}|[A-Za-zα-ω]")
_LETTER = re.compile("[a-zα-ω]")
_ARGUMENTS = re.compile(r"\(([^()]+)\)")

_CONSTANTS = set("eiwω")  # the identity, and the generator of the field
_FIELD_GENERATORS = set("agαβγζ")  # what other programs and papers call w
_USUAL = set("xyzπ")


def _letter(word: str) -> str:
    r"""Return π for pi and \pi, x for X, and so on; "" for a command such as \cdot."""
    if len(word) == 1:
        return word.lower()
    return _BY_NAME.get(word.lstrip("\\"), "")


def _texts(value: Any) -> Iterator[str]:
    """Yield a formula, or the texts in a list of terms."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, list):
        for term in value:
            parts = term if isinstance(term, list) else [term]
            yield from (part for part in parts if isinstance(part, str))


def _letters_in(text: str) -> set[str]:
    spelled = _WORD.sub(lambda word: _letter(word[0]), plain_text(text))
    characters = {character.lower() for character in set(spelled)}
    return set(filter(_LETTER.fullmatch, characters)) - _CONSTANTS


def letters(value: Any) -> set[str]:
    r"""Return the letters that stand for variables in a formula or a list of terms.

    >>> sorted(letters(r"f(t) = 1 + s \cdot \pi^2"))
    ['s', 'π']
    """
    formulas = (text[label_end(text) :] for text in _texts(value))
    return _letters_in(" ".join(formulas))


def _declared(label: str) -> list[str]:
    """Return the variables in a title or a label such as ``A(u, v)``, in their order."""
    match = _ARGUMENTS.search(plain_text(label))
    if not match:
        return []
    arguments = [_letters_in(argument) for argument in match[1].split(",")]
    if any(len(found) != 1 for found in arguments):
        return []
    return [found.pop() for found in arguments]


def unusual_in(title: str) -> list[str]:
    """Return the variables that a column's title declares, unless they are the usual ones."""
    order = _declared(title)
    return [] if set(order) <= _USUAL else order


def only_variable(ring: Ring) -> int | None:
    """Return the place of the one variable that is not 1; None if there are several."""
    if ring.is_twisted:
        return None
    places = [place for place, order in enumerate(ring.orders) if order > 1]
    if len(places) > 1:
        return None
    return places[0] if places else 0


def _as_declared(ring: Ring, used: set[str], order: Sequence[str]) -> dict[str, str] | None:
    """Return the renaming that a list of the variables gives, unless it moves x, y or z."""
    if not used <= set(order) or not len(order) == len(set(order)) == len(ring.names):
        return None
    names = dict(zip(order, ring.names, strict=True))
    if any(letter in _USUAL and letter != name for letter, name in names.items()):
        return None
    return names


def _may_generate_field(ring: Ring, used: set[str]) -> bool:
    return ring.field.e > 1 and not used.isdisjoint(_FIELD_GENERATORS)


def _new_names(ring: Ring, used: set[str], orders: list[Sequence[str]]) -> dict[str, str]:
    """Return the ring's name for each unusual letter. The parser refuses those that get none."""
    count = len(ring.names)
    if count > 1 and used <= _USUAL:
        return {}
    if _may_generate_field(ring, used):
        return {}
    place = only_variable(ring)
    if len(used) == 1 and place is not None:
        return dict.fromkeys(used, ring.names[place])
    if len(set(map(tuple, orders))) == 1 and (names := _as_declared(ring, used, orders[0])):
        return names
    if used == {"x", "s"} and count == 2 and ring.group.variable_orders[1] == 2:
        return {"s": "y"}  # the customary generators of C_l x C_2
    return {}


def _refuse_unassigned(ring: Ring, polynomials: dict[str, Any], used: set[str]) -> None:
    """Refuse unusual letters that could be the two variables of a ring, in either order."""
    if len(ring.names) != 2 or len(used) > 2 or only_variable(ring) is not None:
        return
    if _may_generate_field(ring, used):  # advice to write x or y for it would mislead
        return
    first, second = ring.group.variable_orders
    unusual = " and ".join(sorted(used - _USUAL))
    for key, value in polynomials.items():
        if letters(value) - _USUAL:
            raise ParseError(
                f"in {key.upper()}, nothing says what {unusual} would stand for in {ring}; "
                f"write x for the variable of order {first}, y for that of order {second}, "
                "and pi for their product",
                0,
            )


def _renamed(value: Any, names: dict[str, str], depth: int = 2) -> Any:
    """Return a formula or a list of terms in the new letters, with each at its old place."""
    if isinstance(value, list) and depth:
        return [_renamed(item, names, depth - 1) for item in value]
    if not isinstance(value, str):
        return value

    def replacement(word: re.Match[str]) -> str:
        return names.get(_letter(word[0]), word[0]).rjust(len(word[0]))

    start = label_end(value)
    return value[:start] + _WORD_OR_LETTER.sub(replacement, plain_text(value[start:]))


def _warn_of_z(ring: Ring, used_by_each: list[set[str]]) -> None:
    """Warn if the polynomials together use z like a further variable. The parser sees only one."""
    together = z_is_no_variable(ring.names, set().union(*used_by_each))
    if together and not any(z_is_no_variable(ring.names, used) for used in used_by_each):
        warn(together, stacklevel=2)


def in_ring_letters(
    ring: Ring, polynomials: dict[str, Any], title: Sequence[str] = ()
) -> list[Any]:
    """Return formulas or lists of terms, written in the variables of the ring.

    Args:
        ring: The ring that they are to be read in.
        polynomials: The formulas or lists, by the names that a message gives them.
        title: The variables that the title of their column declares.

    >>> in_ring_letters(Ring(10), {"a": "1 + t^2", "b": [["t", 3], "1"]})
    ['1 + x^2', [['x', 3], '1']]
    """
    values = list(polynomials.values())
    if ring.own_names:  # the user has said what each letter stands for
        return values
    used_by_each = [letters(value) for value in values]
    used = set().union(*used_by_each)
    _warn_of_z(ring, used_by_each)
    labels = [text[: label_end(text)] for text in values if isinstance(text, str)]
    orders = [order for order in (title, *map(_declared, labels)) if order]
    names = _new_names(ring, used, orders)
    if not names and used - _USUAL:
        _refuse_unassigned(ring, polynomials, used)
    changes = {letter: name for letter, name in names.items() if letter != name}
    if not changes:
        return values
    return [_renamed(value, changes) for value in values]
