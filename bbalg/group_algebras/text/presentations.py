"""Read a presentation as papers write it, such as ``<x, y | x^5 = y^8 = 1, yxy^-1 = x^2>``."""

import itertools
import re
from typing import NamedTuple

from bbalg.algebra.text.tokens import Token
from bbalg.group_algebras.cosets import Letters, inverse_letters
from bbalg.group_algebras.group import require_names
from bbalg.group_algebras.text.reader import Reader

MAX_LETTERS = 10**6  # that are written down while the relations are expanded
IDENTITY = "e"  # beside 1, unless it names a generator

_COPIES_PER_LETTER = 100  # copying a letter costs far less than tracing it
_SPACED = {",": ", ", "=": " = ", "|": " | "}


class GroupPresentation(NamedTuple):
    """Generators, the words that equal 1, and both as plain text."""

    names: tuple[str, ...]
    relators: list[Letters]
    text: str


def read_presentation(text: str) -> GroupPresentation:
    """Return the presentation that a text spells.

    >>> read_presentation("<r, s | r^3 = s^2 = 1, (rs)^2>").relators
    [[0, 0, 0], [2, 2], [0, 2, 0, 2]]
    """
    return _PresentationReader(text).read()


def freely_reduced(letters: Letters) -> Letters:
    """Return a word in which no letter stands beside its inverse."""
    kept: Letters = []
    for letter in letters:
        if kept and kept[-1] == letter ^ 1:
            kept.pop()
        else:
            kept.append(letter)
    return kept


class _PresentationReader(Reader[Letters]):
    subject = "the presentation"

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.letters = 0

    def read(self) -> GroupPresentation:
        self.skip_label()
        opening = self.take("<")
        first = self.place
        self.names = self.generators()
        self.split_names([*self.names, IDENTITY])
        relators = []
        while self.next.kind not in (">", "end"):
            relators += self.relation()
            if not self.take(","):
                break
        text = _written(self.tokens[first : self.place])
        if opening and not self.take(">"):
            self.fail("a comma or the closing '>' is missing here")
        if self.next.kind != "end":
            self.fail(f"{self.next.text!r} cannot stand here")
        return GroupPresentation(self.names, list(filter(None, relators)), text)

    def skip_label(self) -> None:
        """Pass the group's name in ``G = <...>`` or ``C_7 : C_3 = <...>``."""
        kinds = [token.kind for token in self.tokens]
        if "<" in kinds and kinds[kinds.index("<") - 1] == "=":
            self.place = kinds.index("<")

    def generators(self) -> tuple[str, ...]:
        names = []
        while token := self.take("name"):
            names.append(token.text)
            if not self.take(","):
                break
        if not self.take("|"):
            self.fail("write the generators, then |, then the relations: r, s | r^6, s^2, (rs)^2")
        require_names(names)
        return tuple(names)

    def relation(self) -> list[Letters]:
        """Read a word that equals 1, or a chain of equal words."""
        sides = [self.product()]
        while self.take("="):
            sides.append(self.product())
        if len(sides) == 1:
            sides.append([])
        if [] in sides:  # x^5 = y^8 = 1 is easier to enumerate as x^5 and y^8
            return list(map(freely_reduced, sides))
        pairs = itertools.pairwise(sides)
        return [freely_reduced(left + inverse_letters(right)) for left, right in pairs]

    def symbol(self, token: Token) -> Letters:
        if token.text in self.names:
            return [2 * self.names.index(token.text)]
        if token.text not in ("1", IDENTITY):
            self.fail("the only number in a word is 1, the identity", token)
        return []

    def bracketed(self, opening: Token) -> Letters:
        """Read a word, or a commutator: [x, y] = x^-1 y^-1 x y, and [x, y, z] = [[x, y], z]."""
        word = self.product()
        while opening.kind == "[" and self.take(","):
            other = self.product()
            word = self.multiply(inverse_letters(other + word), word + other)
        return word

    def multiply(self, left: Letters, right: Letters) -> Letters:
        self.spend(len(right) + len(left) // _COPIES_PER_LETTER, self.next)
        return left + right

    def raised(self, value: Letters, exponent: int, token: Token) -> Letters:
        if not value:
            return value
        self.spend(len(value) * abs(exponent), token)
        return (value if exponent > 0 else inverse_letters(value)) * abs(exponent)

    def spend(self, letters: int, token: Token) -> None:
        self.letters += letters
        if self.letters > MAX_LETTERS:
            self.fail(f"written out, the relations pass the limit of {MAX_LETTERS} letters", token)


def _written(tokens: list[Token]) -> str:
    """Return tokens as plain text, with * between factors."""
    parts = []
    previous = ""
    for token in tokens:
        if previous in ("name", "number", ")", "]", "}") and token.kind in ("name", "(", "[", "{"):
            parts.append("*")
        parts.append(_SPACED.get(token.kind, token.text))
        previous = token.kind
    text = "".join(parts).rstrip(", ").replace("{", "(").replace("}", ")")
    return re.sub(r"\^\(([-+]?[0-9]+)\)", r"^\1", text)
