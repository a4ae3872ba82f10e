"""Read typed polynomials by recursive descent. Nothing is evaluated as Python."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, NoReturn

import numpy as np

from bbalg.algebra.element import Element, collect
from bbalg.algebra.errors import BBAlgError, BBAlgWarning, LimitError
from bbalg.algebra.field import Array
from bbalg.algebra.tokens import Token, fail, tokenize

if TYPE_CHECKING:
    from bbalg.algebra.ring import Ring

MAX_LENGTH = 5 * 10**7
MAX_NESTING = 100
MAX_LAURENT_DEGREE = 240
MAX_WORK = 3 * 10**7  # terms handled in products and powers of sums

_CLOSING = {"(": ")", "{": "}", "[": "]"}

# One term is kept as (coefficient, exponents), which is far quicker than an Element.
Monomial = tuple[int, tuple[int, ...]]
Value = Monomial | Element


def parse(ring: Ring, text: str, laurent: bool = False) -> Element:
    """Return the element that the text spells; with ``laurent``, using none of the relations."""
    if len(text) > MAX_LENGTH:
        raise LimitError(f"a polynomial is limited to {MAX_LENGTH} characters")
    return (_LaurentParser if laurent else _Parser)(ring, text).read()


class _Parser:
    def __init__(self, ring: Ring, text: str) -> None:
        self.ring, self.text = ring, text
        self.tokens = tokenize(text)
        self.place = self.depth = self.work = 0
        self.constant = (0,) * len(ring.names)
        self.symbols = _symbols(ring)

    @property
    def next(self) -> Token:
        return self.tokens[self.place]

    def take(self, *kinds: str) -> Token | None:
        token = self.tokens[self.place]
        if token.kind not in kinds:
            return None
        self.place += 1
        return token

    def fail(self, reason: str, token: Token | None = None) -> NoReturn:
        fail(self.text, (token or self.next).start, reason)

    def read(self) -> Element:
        if self.next.kind == "end":
            self.fail("the text is empty; write 0 for the zero polynomial")
        value = self.sum()
        if self.next.kind != "end":
            self.fail(f"{self.next.text!r} has no opening bracket")
        return self.element(value)

    def element(self, value: Value) -> Element:
        return value if isinstance(value, Element) else self.gather([value])

    def gather(self, terms: list[Monomial]) -> Element:
        indices = self.ring.group.from_exponents([exponents for _, exponents in terms])
        coefficients = np.array([c for c, _ in terms], np.int64)
        total = collect(self.ring, indices, coefficients)
        if total.weight < len(terms):
            for index in np.setdiff1d(indices[coefficients != 0], total.support)[:1]:
                warnings.warn(
                    f"terms with the monomial {self.ring.monomial(index)} cancel in {self.ring}",
                    BBAlgWarning,
                    stacklevel=7,
                )
        return total

    def sum(self) -> Value:
        self.take("+")
        values = [self.product()]
        while self.next.kind in ("+", "-"):
            self.take("+")
            values.append(self.product())  # a minus sign is read as part of the product
        if len(values) == 1:
            return values[0]
        parts = [value for value in values if isinstance(value, Element)]
        if len(parts) < len(values):
            parts.append(self.gather([v for v in values if not isinstance(v, Element)]))
        return collect(
            self.ring,
            np.concatenate([part.support for part in parts]),
            np.concatenate([part.coefficients for part in parts]),
        )

    def product(self) -> Value:
        value, divided = self.signed(), False
        while True:
            if self.take("*"):
                value, divided = self.multiply(value, self.signed()), False
            elif slash := self.take("/"):
                value, divided = self.multiply(value, self.raised(self.signed(), -1, slash)), True
            elif self.next.kind in ("name", "\\frac", *_CLOSING):
                if divided:
                    self.fail("it is unclear what is divided by; add brackets or *")
                value = self.multiply(value, self.power())
            elif self.next.kind == "number":
                self.fail("an operator is missing before this number")
            elif self.next.kind == "^":
                self.fail("a second exponent needs brackets")
            else:
                return value

    def signed(self) -> Value:
        negative = False
        while self.take("-"):
            negative = not negative
        value = self.power()
        return self.multiply((self.ring.p - 1, self.constant), value) if negative else value

    def power(self) -> Value:
        first = self.next
        value = self.atom()
        if first.kind == "name" and self.next.kind == "number" and self.next.start == first.end:
            return self.raised(value, self.exponent(), first)  # x3y2
        caret = self.take("^")
        return self.raised(value, self.exponent(), caret) if caret else value

    def exponent(self) -> int:
        opened, sign = [], 1
        while token := self.take("-", "+", *_CLOSING):
            if token.kind in _CLOSING:
                opened.append(token)
            sign = -sign if token.kind == "-" else sign
        number = self.take("number") or self.fail("an exponent must be an integer")
        for token in reversed(opened):
            if not self.take(_CLOSING[token.kind]):
                self.fail(f"an exponent must be one integer, closed by {_CLOSING[token.kind]!r}")
        return sign * int(number.text)

    def atom(self) -> Value:
        if token := self.take("number"):
            return int(token.text) % self.ring.p, self.constant
        if token := self.take("name"):
            if token.text == "w" and self.ring.field.e == 1:
                self.fail(f"w generates a field F_(p^e), but {self.ring.field} is prime", token)
            if token.text not in self.symbols:
                self.fail(f"the ring's variables are {', '.join(self.ring.names)}", token)
            return self.symbols[token.text]
        if token := self.take("\\frac"):
            return self.multiply(self.bracket(), self.raised(self.bracket(), -1, token))
        return self.bracket()

    def bracket(self) -> Value:
        opening = self.take(*_CLOSING) or self.fail("a term is missing here")
        self.depth += 1
        if self.depth > MAX_NESTING:
            self.fail(f"brackets are nested deeper than the limit of {MAX_NESTING}", opening)
        value = self.sum()
        if not self.take(_CLOSING[opening.kind]):
            self.fail(f"this bracket is not closed by {_CLOSING[opening.kind]!r}", opening)
        self.depth -= 1
        return value

    def spend(self, work: int) -> None:
        self.work += work
        if self.work > MAX_WORK:
            self.fail("expanding the products and powers is above the work limit")

    def multiply(self, left: Value, right: Value) -> Value:
        if isinstance(left, Element) or isinstance(right, Element):
            first, second = self.element(left), self.element(right)
            self.spend(min(first.weight * second.weight, 4 * self.ring.dim))
            return first * second
        coefficient = left[0] if right[0] == 1 else int(self.ring.field.mul(left[0], right[0]))
        size = self.ring.dim
        return coefficient, tuple((i + j) % size for i, j in zip(left[1], right[1], strict=True))

    def raised(self, value: Value, exponent: int, token: Token) -> Value:
        try:
            if not isinstance(value, Element):
                coefficient = 1 if value[0] == 1 else self.ring.field.power(value[0], exponent)
                return coefficient, tuple(i * exponent % self.ring.dim for i in value[1])
            base = value.inverse() if exponent < 0 else value
        except BBAlgError as error:
            self.fail(str(error), token)
        result: Value = self.ring.one
        for bit in bin(abs(exponent))[2:]:
            result = self.multiply(result, result)
            result = self.multiply(result, base) if bit == "1" else result
        return result


def _symbols(ring: Ring) -> dict[str, Monomial]:
    """Return what each name stands for in the ring."""
    count = len(ring.names)
    axes = [(1, tuple(int(i == j) for j in range(count))) for i in range(count)]
    symbols = {f"x_{i + 1}": axis for i, axis in enumerate(axes)}
    symbols.update(zip("xyz", axes, strict=False))
    if count == 1:
        symbols["z"] = axes[0]
    if count == 2:
        symbols["z"] = symbols["pi"] = (1, (1, 1))
    symbols["w"] = (ring.p, (0,) * count)
    return symbols


class _LaurentParser(_Parser):
    """Reads in a ring so large that, within the limit on exponents, nothing wraps around."""

    def degree(self, value: Value) -> int:
        return int(np.abs(centred(self.element(value))).max(initial=0))

    def bounded(self, degree: int, token: Token | None = None) -> None:
        if degree > MAX_LAURENT_DEGREE:
            self.fail(f"an exponent is above the limit of {MAX_LAURENT_DEGREE}", token)

    def multiply(self, left: Value, right: Value) -> Value:
        product = super().multiply(left, right)
        self.bounded(self.degree(product))
        return product

    def raised(self, value: Value, exponent: int, token: Token) -> Value:
        if exponent < 0 and self.element(value).weight != 1:
            self.fail("only a single term has an inverse", token)
        self.bounded(self.degree(value) * abs(exponent), token)
        return super().raised(value, exponent, token)


def centred(element: Element) -> Array:
    """Return the exponents of an element's terms, as near to 0 as the ring allows."""
    orders = np.array(element.ring.orders)
    return (element.ring.group.coordinates(element.support) + orders // 2) % orders - orders // 2
