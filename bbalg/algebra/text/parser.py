"""Read typed polynomials by recursive descent. Nothing is evaluated as Python."""

from __future__ import annotations

import math
import sys
import traceback
from collections import Counter
from typing import TYPE_CHECKING, NamedTuple, NoReturn

import numpy as np

from bbalg.algebra.element import Element, collect
from bbalg.algebra.field import Array
from bbalg.algebra.text.expansion import MAX_WORK, Expansion
from bbalg.algebra.text.spelling import (
    Context,
    refuse_lookalikes,
    variable_is_one,
    with_carets,
    z_is_no_variable,
)
from bbalg.algebra.text.tokens import MAX_QUOTED, Token, fail, plain_runs, tokenize, variables_are
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime, warn

if TYPE_CHECKING:
    from bbalg.algebra.ring import Ring

MAX_LENGTH = 5 * 10**7
MAX_NESTING = 100
MAX_LAURENT_DEGREE = 240
LONG = 5000  # characters, beyond which plain terms are read in runs

_CLOSING = {"(": ")", "{": "}", "[": "]"}


class Monomial(NamedTuple):
    """One term, which is far quicker to compute with than an Element."""

    coefficient: int
    exponents: tuple[int, ...]


Value = Monomial | Element


def parse(ring: Ring, text: str, laurent: bool = False, context: Context | None = None) -> Element:
    """Return the element that the text spells; with ``laurent``, using none of the relations."""
    if len(text) > MAX_LENGTH:
        raise LimitError(f"a polynomial is limited to {MAX_LENGTH} characters")
    context = context or Context()
    if laurent:
        return _LaurentParser(ring, text, None, context).read()
    names = (*ring.names, "w") if ring.field.e > 1 else ring.names
    runs = plain_runs(text, names) if len(text) > LONG else []
    if not runs:
        return _Parser(ring, text, None, context).read()
    rest = range(runs[-1].stop, len(text))  # only the rest can be refused, so it goes first
    parts = [_Parser(ring, text, rest, context).read()] if rest else []
    parts += [_Parser(ring, text, span, context, math.inf).read() for span in polled(runs)]
    return _sum_of(parts)


def _sum_of(parts: list[Element]) -> Element:
    indices = np.concatenate([part.support for part in parts])
    coefficients = np.concatenate([part.coefficients for part in parts])
    return _collect_terms(parts[0].ring, indices, coefficients)


def _cancelled(total: Element, indices: Array, coefficients: Array) -> int | None:
    """Return a monomial whose terms add up to 0, or include p equal ones or two opposite ones."""
    field = total.ring.field
    indices = indices[coefficients != 0]
    coefficients = coefficients[coefficients != 0]
    remaining = set(total.support.tolist())
    counts = Counter(zip(indices.tolist(), coefficients.tolist(), strict=True))
    opposite = dict(zip(coefficients.tolist(), field.neg(coefficients).tolist(), strict=True))
    for (index, coefficient), count in counts.items():
        if index not in remaining or count >= field.p:
            return int(index)
        if field.p > 2 and (index, opposite[coefficient]) in counts:
            return int(index)
    return None


def _collect_terms(ring: Ring, indices: Array, coefficients: Array) -> Element:
    """Return the sum of the terms, with a warning if some of them cancel."""
    total = collect(ring, indices, coefficients)
    if total.weight < len(indices):
        index = _cancelled(total, indices, coefficients)
        if index is not None:
            _warn(f"terms with the monomial {ring.monomial(index)} cancel in {ring}")
    return total


def _warn(message: str) -> None:
    """Warn at the line that called the ring."""
    level = 1
    for frame, _ in traceback.walk_stack(sys._getframe()):
        if not frame.f_globals.get("__name__", "").startswith("bbalg.algebra.text."):
            break
        level += 1
    warn(message, stacklevel=level)


class _Parser:
    """Reads one text. The methods from ``sum`` down to ``bracket`` are the rules of the grammar."""

    def __init__(
        self, ring: Ring, text: str, span: range | None, context: Context, work: float = MAX_WORK
    ) -> None:
        self.ring = ring
        self.text = text
        tokens = tokenize(text, span, ring.own_names)
        refuse_lookalikes(text, tokens, 0 if ring.own_names else len(ring.names))
        self.tokens = with_carets(text, tokens, ring.p, context, ring.own_names)
        self.place = 0
        self.depth = 0
        self.expansion = Expansion(work)
        self.constant = (0,) * len(ring.names)
        self.symbols = _symbols(ring)
        self.used: set[str] = set()  # the names with an exponent other than 0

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
        self.warn_of_variables()
        return value

    def warn_of_variables(self) -> None:
        ring = self.ring
        if message := z_is_no_variable(ring.names, self.used):
            _warn(message)
        for place, order in enumerate(ring.group.variable_orders):
            name = ring.names[place]
            spelled = {name} if ring.own_names else {name, f"x_{place + 1}"}
            if order == 1 and self.used & spelled:
                _warn(variable_is_one(ring, name))

    def element(self, value: Value) -> Element:
        return value if isinstance(value, Element) else self.gather([value])

    def gather(self, terms: list[Monomial]) -> Element:
        self.expansion.spend()
        indices = self.ring.group.from_exponents([term.exponents for term in terms])
        coefficients = np.array([term.coefficient for term in terms], np.int64)
        return _collect_terms(self.ring, indices, coefficients)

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
        self.expansion.spend_on_sum(parts)
        return _sum_of(parts)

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
        if negative:
            minus_one = Monomial(self.ring.p - 1, self.constant)
            return self.multiply(minus_one, value)
        return value

    def power(self) -> Value:
        first = self.next
        value = self.atom()
        is_name = first.kind == "name"
        is_glued = is_name and self.next.kind == "number" and self.next.start == first.end  # x3
        operator = first if is_glued else self.take("^")
        exponent = self.exponent() if operator else 1
        if is_name and exponent:
            self.used.add(first.text)
        return self.raised(value, exponent, operator) if operator else value

    def exponent(self) -> int:
        opened = []
        sign = 1
        while token := self.take("-", "+", *_CLOSING):
            if token.kind in _CLOSING:
                opened.append(token)
            elif token.kind == "-":
                sign = -sign
        number = self.take("number") or self.fail("an exponent must be an integer")
        for token in reversed(opened):
            if not self.take(_CLOSING[token.kind]):
                self.fail(f"an exponent must be one integer, closed by {_CLOSING[token.kind]!r}")
        return sign * int(number.text)

    def atom(self) -> Value:
        if token := self.take("number"):
            return Monomial(self.coefficient(token), self.constant)
        if token := self.take("name"):
            if token.text in self.symbols:
                return self.symbols[token.text]
            if token.text == "w":
                self.fail(f"w generates a field F_(p^e), but {self.ring.field} is prime", token)
            self.fail(variables_are(self.ring.names), token)
        if token := self.take("\\frac"):
            numerator = self.bracket()
            denominator = self.bracket()
            return self.multiply(numerator, self.raised(denominator, -1, token))
        return self.bracket()

    def coefficient(self, token: Token) -> int:
        field = self.ring.field
        number = int(token.text)
        value = number % field.p
        alone = len(self.tokens) == 2
        if number >= field.p and (field.e > 1 or not value or alone):
            hint = "; write the other elements with w" if field.e > 1 else ""
            _warn(f"the integer {token.text[:MAX_QUOTED]} is {value} in {field}{hint}")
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
        field = self.ring.field
        coefficient = left.coefficient
        if right.coefficient != 1:
            self.expansion.spend_on_scalars(field.e, 1)
            coefficient = int(field.mul(coefficient, right.coefficient))
        size = self.ring.dim
        pairs = zip(left.exponents, right.exponents, strict=True)
        return Monomial(coefficient, tuple([(i + j) % size for i, j in pairs]))

    def raised(self, value: Value, exponent: int, token: Token) -> Value:
        try:
            if isinstance(value, Element):
                return self.expansion.power(value, exponent)
            coefficient = value.coefficient
            if coefficient != 1:
                self.expansion.spend_on_scalars(self.ring.field.e, 2)
                coefficient = self.ring.field.power(coefficient, exponent)
            size = self.ring.dim
            return Monomial(coefficient, tuple([i * exponent % size for i in value.exponents]))
        except OutOfTime:
            raise
        except BBAlgError as error:
            self.fail(str(error), token)


def _symbols(ring: Ring) -> dict[str, Monomial]:
    """Return what each name stands for in the ring."""
    count = len(ring.names)
    axes = [Monomial(1, tuple(row)) for row in np.eye(count, dtype=int).tolist()]
    symbols = dict(zip(ring.names, axes, strict=True))
    if ring.field.e > 1:
        symbols["w"] = Monomial(ring.p, (0,) * count)  # the integer p stands for w
    if ring.own_names:
        return symbols
    symbols.update((f"x_{i + 1}", axis) for i, axis in enumerate(axes))
    symbols.update(zip("xyz", axes, strict=False))
    if count == 1:
        symbols["z"] = axes[0]
    if count == 2:
        symbols["z"] = symbols["pi"] = Monomial(1, (1, 1))
    return symbols


class _LaurentParser(_Parser):
    """Reads in a ring so large that, within the limit on exponents, nothing wraps around."""

    def degree(self, value: Value) -> int:
        if isinstance(value, Element):
            return int(np.abs(centred(value)).max(initial=0))
        pairs = zip(value.exponents, self.ring.orders, strict=True)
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
    half = orders // 2
    return (element.ring.group.coordinates(element.support) + half) % orders - half
