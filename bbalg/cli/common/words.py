"""The meaning of what is typed on the command line, where no file is involved."""

import re
from typing import Any

from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.formats import cells, variables
from bbalg.runtime.errors import BBAlgError, brief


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


def _ring_options(q: int | None, orders: str | None, lattice: str | None) -> dict[str, Any]:
    """Return the given options as cells of a table's row, so that both are read alike."""
    if orders is not None and lattice is not None:
        raise BBAlgError("choose one of --orders and --lattice")
    options = {"q": q, "orders": orders, "lattice": lattice}
    return {name: value for name, value in options.items() if value is not None}


def read_ring(
    ring: list[str] | None = None,
    q: int | None = None,
    orders: str | None = None,
    lattice: str | None = None,
) -> Ring:
    """Return the ring that the words L M, or else ``orders`` or ``lattice``, describe."""
    row = _ring_options(q, orders, lattice)
    names = "L M" if orders is None and lattice is None else ""
    return cells.ring_of(row | named_words(ring, names))


def _require_one_letter(a: str, b: str) -> None:
    letters = sorted(variables.letters(a) | variables.letters(b))
    if len(letters) > 1:
        raise BBAlgError(
            f"one order is given, but A and B have the variables {' and '.join(letters)}; "
            "give both orders, as in L M A B, or write both polynomials in one letter"
        )


def read_polynomials(
    words: list[str], q: int | None, orders: str | None, lattice: str | None, triples: bool
) -> BBCode:
    """Return the code of the words L M A B or L A B, or of A B with ``orders`` or ``lattice``."""
    row = _ring_options(q, orders, lattice)
    if triples:
        row["triples"] = True
    if orders is not None or lattice is not None:
        names = "A B"
    elif len(words) == 3 and not words[1].strip().isdecimal():  # in 6 6 1+x, B was forgotten
        names = "L A B"
    else:
        names = "L M A B"
    named = named_words(words, names)
    if names == "L A B":
        _require_one_letter(named["a"], named["b"])
    return cells.code_of(row | named)
