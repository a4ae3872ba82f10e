"""Read typed polynomials by recursive descent. Nothing is evaluated as Python."""

from __future__ import annotations

import itertools
import math
import sys
import traceback
import warnings
from typing import TYPE_CHECKING, NoReturn

import numpy as np

from bbalg.algebra.element import Element, collect
from bbalg.algebra.field import Array
from bbalg.algebra.text.expansion import MAX_WORK, Expansion
from bbalg.algebra.text.spelling import Context, refuse_lookalikes, with_carets
from bbalg.algebra.text.tokens import Token, fail, plain_runs, tokenize
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, LimitError, OutOfTime

if TYPE_CHECKING:
    from bbalg.algebra.ring import Ring

MAX_LENGTH = 5 * 10**7
MAX_NESTING = 100
MAX_LAURENT_DEGREE = 240
LONG = 5000  # characters, beyond which plain terms are read in runs

_CLOSING = {"(": ")", "{": "}", "[": "]"}

# One term is kept as (coefficient, exponents), which is far quicker than an Element.
Monomial = tuple[int, tuple[int, ...]]
Value = Monomial | Element


def parse(ring: Ring, text: str, laurent: bool = False, context: Context | None = None) -> Element:
    """Return the element that the text spells; with ``laurent``, using none of the relations."""
    if len(text) > MAX_LENGTH:
        raise LimitError(f"a polynomial is limited to {MAX_LENGTH} characters")
    kind = _LaurentParser if laurent else _Parser
    context = context or Context()
    names = (*ring.names, "w") if ring.field.e > 1 else ring.names
    runs = plain_runs(text, names) if len(text) > LONG and not laurent else []
    if not runs:
        return kind(ring, text, None, context).read()
    rest = range(runs[-1].stop, len(text))  # only the rest can be refused, so it goes first
    parts = [_Parser(ring, text, rest, context).read()] if rest else []
    parts += [_Parser(ring, text, span, context, math.inf).read() for span in polled(runs)]
    indices = np.concatenate([part.support for part in parts])
    return _collect_terms(ring, indices, np.concatenate([part.coefficients for part in parts]))


def _collect_terms(ring: Ring, indices: Array, coefficients: Array) -> Element:
    total = collect(ring, indices, coefficients)
    if total.weight < len(indices):
        for index in np.setdiff1d(indices[coefficients != 0], total.support)[:1]:
            _warn(f"terms with the monomial {ring.monomial(index)} cancel in {ring}")
    return total


def _warn(message: str) -> None:
    """Warn at the line that called the ring."""
    frames = (frame for frame, _ in traceback.walk_stack(sys._getframe()))
    inside = itertools.takewhile(lambda f: f.f_globals.get("__package__") == __package__, frames)
    warnings.warn(message, BBAlgWarning, stacklevel=1 + len(list(inside)))


class _Parser:
    def __init__(
        self, ring: Ring, text: str, span: range | None, context: Context, work: float = MAX_WORK
    ) -> None:
        self.ring = ring
        self.text = text
        tokens = tokenize(text, span)
        refuse_lookalikes(text, tokens, len(ring.names))
        self.tokens = with_carets(text, tokens, ring.p, context)
        self.place = self.depth = 0
        self.expansion = Expansion(work)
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
        try:
            value = self.element(self.sum())
        except LimitError as error:
            self.fail(str(error))
        if self.next.kind != "end":
            self.fail(f"{self.next.text!r} has no opening bracket")
        return value

    def element(self, value: Value) -> Element:
        return value if isinstance(value, Element) else self.gather([value])

    def gather(self, terms: list[Monomial]) -> Element:
        self.expansion.spend()
        indices = self.ring.group.from_exponents([exponents for _, exponents in terms])
        return _collect_terms(self.ring, indices, np.array([c for c, _ in terms], np.int64))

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
        return self.expansion.sum(parts)

    def product(self) -> Value:
        value = self.signed()
        divided = False
        while True:
            if self.take("*"):
                value = self.multiply(value, self.signed())
                divided = False
            elif slash := self.take("/"):
                value = self.multiply(value, self.raised(self.signed(), -1, slash))
                divided = True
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
        opened = []
        sign = 1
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
            return self.coefficient(token), self.constant
        if token := self.take("name"):
            if token.text == "w" and self.ring.field.e == 1:
                self.fail(f"w generates a field F_(p^e), but {self.ring.field} is prime", token)
            if token.text not in self.symbols:
                self.fail(f"the ring's variables are {', '.join(self.ring.names)}", token)
            return self.symbols[token.text]
        if token := self.take("\\frac"):
            return self.multiply(self.bracket(), self.raised(self.bracket(), -1, token))
        return self.bracket()

    def coefficient(self, token: Token) -> int:
        field = self.ring.field
        number = int(token.text)
        value = number % field.p
        alone = len(self.tokens) == 2
        if number >= field.p and (field.e > 1 or not value or alone):
            hint = "; write the other elements with w" if field.e > 1 else ""
            _warn(f"the integer {token.text[:20]} is {value} in {field}{hint}")
        return value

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

    def multiply(self, left: Value, right: Value) -> Value:
        if isinstance(left, Element) or isinstance(right, Element):
            return self.expansion.product(self.element(left), self.element(right))
        if right[0] != 1:
            self.expansion.spend_on_scalars(self.ring.field.e, 1)
        coefficient = left[0] if right[0] == 1 else int(self.ring.field.mul(left[0], right[0]))
        size = self.ring.dim
        return coefficient, tuple((i + j) % size for i, j in zip(left[1], right[1], strict=True))

    def raised(self, value: Value, exponent: int, token: Token) -> Value:
        try:
            if isinstance(value, Element):
                return self.expansion.power(value, exponent)
            if value[0] != 1:
                self.expansion.spend_on_scalars(self.ring.field.e, 2)
            coefficient = 1 if value[0] == 1 else self.ring.field.power(value[0], exponent)
            return coefficient, tuple(i * exponent % self.ring.dim for i in value[1])
        except OutOfTime:
            raise
        except BBAlgError as error:
            self.fail(str(error), token)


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
        if isinstance(value, Element):
            return int(np.abs(centred(value)).max(initial=0))
        pairs = zip(value[1], self.ring.orders, strict=True)
        return max(min(i % n, -i % n) for i, n in pairs)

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
