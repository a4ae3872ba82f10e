"""Read a typed element of a group algebra. Its words are multiplied in their order."""

from __future__ import annotations

from typing import TYPE_CHECKING

from bbalg.algebra.text.tokens import MAX_QUOTED, Token
from bbalg.group_algebras.element import GroupAlgebraElement
from bbalg.group_algebras.relators import spell
from bbalg.group_algebras.text.presentations import IDENTITY
from bbalg.group_algebras.text.reader import Reader
from bbalg.runtime.errors import warn

if TYPE_CHECKING:
    from bbalg.group_algebras.algebra import GroupAlgebra

MAX_WORK = 60_000  # a unit is one product of a term and an element

FIELD_GENERATORS = ("w", "ω")


def read_element(algebra: GroupAlgebra, text: str) -> GroupAlgebraElement:
    """Return the element that a text spells, and warn of what was probably not meant."""
    reader = _ElementReader(algebra, text)
    element = reader.read()
    for doubt in dict.fromkeys(reader.doubts):
        warn(doubt, stacklevel=4)
    return element


class _ElementReader(Reader[GroupAlgebraElement]):
    subject = "the element"

    def __init__(self, algebra: GroupAlgebra, text: str) -> None:
        super().__init__(text)
        self.algebra = algebra
        self.names = algebra.names
        self.work = 0
        self.doubts: list[str] = []
        self.symbols = {IDENTITY: algebra.one}
        if algebra.field.e > 1:  # the integer p stands for w
            self.symbols |= dict.fromkeys(FIELD_GENERATORS, algebra.one.scaled(algebra.p))
        self.symbols.update(zip(algebra.names, algebra.gens, strict=True))

    def read(self) -> GroupAlgebraElement:
        kinds = [token.kind for token in self.tokens]
        if kinds[:2] == ["name", "="] and self.next.text not in self.symbols:  # a label: a = ...
            self.place = 2
        if self.next.kind == "end":
            self.fail("the text is empty; write 0 for the zero element")
        if self.next.kind == "[" and set(kinds[self.place + 1 : -2]) <= {"number", ","}:
            value = self.listed()
        else:
            self.split_names(list(self.symbols))
            value = self.sum()
        if self.next.kind != "end":
            self.fail(f"{self.next.text!r} cannot stand here")
        return value

    def listed(self) -> GroupAlgebraElement:
        """Read the numbers of group elements, such as [1, 3, 4]."""
        opening = self.take("[")
        labels = []
        while token := self.take("number"):
            labels.append(int(token.text))
            if not self.take(","):
                break
        if not self.take("]"):
            self.fail("this list of numbers is not closed by ']'", opening)
        return self.algebra(labels)

    def sum(self) -> GroupAlgebraElement:
        total = self.algebra.zero
        sign = self.take("+", "-")
        while True:
            term = self.product()
            self.spend(1)
            total = total - term if sign and sign.kind == "-" else total + term
            self.note_cancellation(term, total)
            sign = self.take("+", "-")
            if sign is None:
                return total

    def note_cancellation(self, term: GroupAlgebraElement, total: GroupAlgebraElement) -> None:
        gone = term.support[total.vector[term.support] == 0]
        if len(gone) and not self.doubts:
            word = spell(self.names, self.algebra.group.words[int(gone[0])])
            self.doubts.append(f"terms with the group element {word} cancel in {self.algebra}")

    def symbol(self, token: Token) -> GroupAlgebraElement:
        if token.kind == "name":
            return self.symbols[token.text]
        number = int(token.text)
        field = self.algebra.field
        if number >= field.p and (field.e > 1 or number % field.p == 0):
            shown = token.text[:MAX_QUOTED]
            self.doubts.append(f"the integer {shown} is {number % field.p} in {field}")
        return self.algebra(number)

    def bracketed(self, opening: Token) -> GroupAlgebraElement:
        return self.sum()

    def multiply(
        self, left: GroupAlgebraElement, right: GroupAlgebraElement
    ) -> GroupAlgebraElement:
        self.spend(1 + min(left.weight, right.weight))
        return left * right

    def raised(
        self, value: GroupAlgebraElement, exponent: int, token: Token
    ) -> GroupAlgebraElement:
        self.spend(1)
        if value.weight == 1:
            return value**exponent
        if exponent < 0:
            self.fail("in text, only a single term has an inverse; in Python, use inverse()", token)
        result = self.algebra.one
        for bit in f"{exponent:b}":
            result = self.multiply(result, result)
            if bit == "1":
                result = self.multiply(result, value)
        return result

    def spend(self, work: int) -> None:
        self.work += work
        if self.work > MAX_WORK:
            self.fail(
                "expanding the products and powers is above the work limit for text; "
                "in Python, * and ** on elements have no such limit"
            )
