"""The meaning of what is typed on the command line, where no file is involved."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from bbalg.algebra.ring import Ring
from bbalg.formats import cells, variables
from bbalg.runtime.errors import BBAlgError, brief

if TYPE_CHECKING:
    from bbalg.css.code import CSSCode
    from bbalg.group_algebras.algebra import GroupAlgebra

# What a shell makes of a sum without quotes: +, +x, a lone -x, or x+
_PIECE_OF_A_SUM = re.compile(r"\A(?:[+*^]|-[^-+]*\Z)|[-+*^]\Z")


def picked(only: str | None) -> list[int | str] | None:
    """Return the numbers and labels of the statements that ``--only`` names."""
    if only is None:
        return None
    statements: list[int | str] = []
    for word in re.findall(r"[^\s,;]+", only):
        if word[0].isalpha():
            statements.append(word)
        else:
            statements += cells.numbers(word, "a statement's number")
    return statements


def refuse_unknown_options(words: list[str] | None) -> None:
    """Refuse a mistyped option. It arrives as a word, since a polynomial may start with a minus."""
    for word in words or []:
        if word.startswith("--"):
            raise BBAlgError(f"there is no option {brief(word)}; see --help")


def named_words(given: list[str] | None, names: str) -> dict[str, Any]:
    """Return the positional arguments by their names in lower case.

    >>> named_words(["1 + x", "1 + y"], "A B")
    {'a': '1 + x', 'b': '1 + y'}
    """
    given = given or []
    refuse_unknown_options(given)
    expected = names.lower().split()
    if len(given) != len(expected):
        message = f"expected the arguments {names or 'none'}, but got {len(given)}"
        if "a" in expected and len(given) > len(expected):
            message += "; put each polynomial in quotes"
        raise BBAlgError(message)
    return dict(zip(expected, given, strict=True))


def _ring_options(
    q: int | None, orders: str | None, lattice: str | None, names: str | None
) -> dict[str, Any]:
    """Return the given options as cells of a table's row, so that both are read alike."""
    if orders is not None and lattice is not None:
        raise BBAlgError("choose one of --orders and --lattice")
    options = {"q": q, "orders": orders, "lattice": lattice, "names": names}
    return {name: value for name, value in options.items() if value is not None}


def _group_options(group: str, ring_options: dict[str, Any]) -> dict[str, Any]:
    """Return the cells of a group algebra, unless the other options describe a torus."""
    if "orders" in ring_options or "lattice" in ring_options:
        raise BBAlgError("--group takes the place of --orders and --lattice")
    if "names" in ring_options:
        raise BBAlgError("--group names its own generators, so it takes no --variables")
    return ring_options | {"group": group}


def read_ring(
    ring: list[str] | None = None,
    q: int | None = None,
    orders: str | None = None,
    lattice: str | None = None,
    names: str | None = None,
) -> Ring:
    """Return the ring that the words L M, or else ``orders`` or ``lattice``, describe."""
    row = _ring_options(q, orders, lattice, names)
    expected = "L M" if orders is None and lattice is None else ""
    return cells.ring_of(row | named_words(ring, expected))


def read_group_algebra(
    group: str,
    words: list[str] | None,
    q: int | None,
    orders: str | None,
    lattice: str | None,
    names: str | None,
) -> GroupAlgebra:
    """Return the algebra of ``--group``, and refuse the arguments that describe a ring."""
    from bbalg.formats import families

    refuse_unknown_options(words)
    if words:
        raise BBAlgError("--group takes the place of L M; put the group in quotes")
    return families.algebra_of(_group_options(group, _ring_options(q, orders, lattice, names)))


def _require_one_letter(a: str, b: str) -> None:
    letters = sorted(variables.letters(a) | variables.letters(b))
    if len(letters) > 1:
        raise BBAlgError(
            f"one order is given, but A and B have the variables {' and '.join(letters)}; "
            "give both orders, as in L M A B, or write both polynomials in one letter"
        )


def _in_a_row(words: list[str]) -> dict[str, Any]:
    """Return the cells of three or more polynomials, unless the words may be meant as two."""
    refuse_unknown_options(words)
    for word in map(str.strip, words):
        if _PIECE_OF_A_SUM.search(word):
            raise BBAlgError(
                f"{brief(word)} looks like a piece of a sum; put each polynomial in quotes, "
                "and a single term with a sign in brackets"
            )
        if word.isdecimal() and word not in ("0", "1"):
            raise BBAlgError(
                f"{brief(word)} looks like an order, but --orders or --lattice takes the place "
                "of L M; put a constant polynomial in brackets"
            )
    a, b, *further = words
    return {"a": a, "b": b, "further": further}


def _with_orders(words: list[str], has_names: bool) -> dict[str, Any]:
    """Return the cells of the words L M A B or L A B."""
    refuse_unknown_options(words)
    formulas = [word for word in words if "+" in word or "^" in word]
    if len(words) > 3 and len(formulas) > 2 and not any(map(_PIECE_OF_A_SUM.search, words)):
        raise BBAlgError(
            "expected the arguments L M A B, with each polynomial in quotes; for three or more "
            "polynomials, give the torus as in --orders 4,3,2 A B C"
        )
    if len(words) != 3 or words[1].strip().isdecimal():  # in 6 6 1+x, B was forgotten
        return named_words(words, "L M A B")
    named = named_words(words, "L A B")
    if not has_names:
        _require_one_letter(named["a"], named["b"])
    return named


def read_polynomials(
    words: list[str],
    q: int | None,
    orders: str | None,
    lattice: str | None,
    triples: bool,
    names: str | None = None,
    group: str | None = None,
) -> CSSCode:
    """Return the code of typed polynomials.

    The words are L M A B or L A B; or A B with a ``group``; or A B and perhaps further
    polynomials with ``orders`` or ``lattice``.
    """
    row = _ring_options(q, orders, lattice, names)
    if triples:
        row["triples"] = True
    if group is not None:
        row = _group_options(group, row) | named_words(words, "A B")
    elif orders is None and lattice is None:
        row |= _with_orders(words, names is not None)
    elif len(words) > 2:
        row |= _in_a_row(words)
    else:
        row |= named_words(words, "A B")
    if "group" not in row and "further" not in row:
        return cells.code_of(row)
    from bbalg.formats import families  # the other families load only for their own codes

    return families.code_of(row)
