"""Extension fields of F_q with a chosen root of unity."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import (
    Array,
    Field,
    flint_field,
    flint_polynomials,
    format_digits,
    matmul_mod,
)
from bbalg.algebra.integers import factorize, multiplicative_order, primitive_root
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import LimitError
from bbalg.runtime.records import stored_as

MAX_DEGREE = 4096  # of an extension over its prime field
MAX_TABLE = 3 * 10**7  # digits in a table of powers

_ROW_COST = 4  # adding a row of that table costs as much as so many rows of a matrix product


@stored_as("FieldValue")
@dataclass(frozen=True, repr=False)
class FieldValue(Displayed):
    """An element of an extension field: a polynomial in its generator g, constant first."""

    p: int
    digits: tuple[int, ...]

    def __bool__(self) -> bool:
        return any(self.digits)

    def __str__(self) -> str:
        return format_digits(self.digits, "g")

    __repr__ = __str__

    def to_flint(self) -> Any:
        """Return the value as python-flint's, for arithmetic."""
        return flint_field(self.p, len(self.digits))(list(self.digits))


class Roots:
    """The least extension K of F_q with a root of unity ``zeta`` of the given order.

    zeta is g^((|K| - 1) / order) for the root g of K's Conway polynomial. Beyond the Conway
    table, g is the first element in a fixed order whose power has the right order.
    """

    def __init__(self, field: Field, order: int) -> None:
        self.field = field
        self.order = order
        self.degree = field.e * multiplicative_order(field.q, order)  # over F_p
        if self.degree > MAX_DEGREE:
            raise LimitError(
                f"the roots of unity of order {order} lie in a field of degree {self.degree} "
                f"over F_{field.p}, above the limit of {MAX_DEGREE}"
            )
        self.extension = flint_field(field.p, self.degree)
        self.polynomials = flint_polynomials(self.extension)
        self.size = field.p**self.degree

    def _candidates(self) -> Iterator[Any]:
        p = self.field.p
        if self.degree == 1:  # the Conway polynomial of F_p is x minus the least primitive root
            yield self.extension(primitive_root(p))
        for code in range(p, self.size):
            yield self.extension([code // p**i % p for i in range(code.bit_length())])

    @cached_property
    def zeta(self) -> Any:
        """The chosen primitive root of unity."""
        primes = [r for r, _ in factorize(self.order)]

        def is_primitive(root: Any) -> bool:
            return not any((root ** (self.order // r)).is_one() for r in primes)

        roots = (g ** ((self.size - 1) // self.order) for g in polled(self._candidates()))
        return next(filter(is_primitive, roots))

    @cached_property
    def w(self) -> Any:
        """The image in K of the generator of F_q."""
        if self.field.e == 1:
            return self.extension.one()
        modulus = self.polynomials(list(self.field.modulus))
        conway = self.extension.gen() ** ((self.size - 1) // (self.field.q - 1))
        if modulus(conway).is_zero():
            return conway
        return min((root for root, _ in modulus.roots()), key=lambda root: root.to_list())

    def embed(self, code: int) -> Any:
        """Return an element of F_q in K."""
        terms = (d * self.w**i for i, d in enumerate(self.field.digits(code).tolist()))
        return sum(terms, self.extension.zero())

    def minimal_polynomial(self, exponent: int) -> Array:
        """Return the minimal polynomial over F_q of zeta^exponent, constant first."""
        x = self.polynomials.gen()
        root = self.zeta**exponent
        product = x - root
        conjugate = root**self.field.q
        while conjugate != root:
            product = product * (x - conjugate)
            conjugate = conjugate**self.field.q
        coefficients = self.descend(self.digits(product.coeffs()))
        assert coefficients is not None
        return coefficients

    def digits(self, values: list[Any]) -> Array:
        """Return elements of K as rows of coordinates over F_p."""
        flat = (int(c) for value in polled(values) for c in value.to_list())
        return np.fromiter(flat, np.int64).reshape(len(values), self.degree)

    def value(self, digits: Array) -> FieldValue:
        """Return a row of coordinates as a value."""
        return FieldValue(self.field.p, tuple(digits.tolist()))

    @cached_property
    def table(self) -> Array:
        """``table[k, a]`` holds the coordinates of zeta^k w^a."""
        if self.order * self.field.e * self.degree > MAX_TABLE:
            raise LimitError(
                f"a table of {self.order} roots of unity in a field of degree {self.degree} "
                "is above the size limit"
            )
        powers = [self.w**a for a in range(self.field.e)]
        for _ in polled(range((self.order - 1) * self.field.e)):
            powers.append(powers[-self.field.e] * self.zeta)
        return self.digits(powers).reshape(self.order, self.field.e, self.degree)

    def sums(self, exponents: Array, coefficients: Array, groups: Any = 0, count: int = 1) -> Array:
        """Return the coordinates of sums of coefficient * zeta^exponent, a row for each sum.

        ``groups`` says to which of the ``count`` sums each term belongs.
        """
        p = self.field.p
        digits = self.field.digits(coefficients)
        exponents = exponents % self.order
        if len(exponents) * _ROW_COST < count * self.order:  # few terms: add up their table rows
            rows = (self.table[exponents] * digits[:, :, None] % p).sum(axis=1)
            totals = np.zeros((count, self.degree), np.int64)
            np.add.at(totals, np.broadcast_to(groups, exponents.shape), rows)
            return totals % p
        counts = np.zeros((count * self.order, self.field.e), np.int64)
        for a in range(self.field.e):
            np.add.at(counts[:, a], groups * self.order + exponents, digits[:, a])
        return matmul_mod(counts.reshape(count, -1) % p, self.table.reshape(-1, self.degree), p)

    def descend(self, digits: Array) -> Array | None:
        """Return rows of coordinates as elements of F_q, or None if one lies outside it."""
        solution = linalg.solve(Field(self.field.p), self.table[0].T, digits.T)
        return None if solution is None else self.field.from_digits(solution.T)

    @cached_property
    def _trace_table(self) -> Array:
        """The matrix that takes coordinates of c to the digits of Tr_{K/F_q}(c zeta^-k), all k."""
        p = self.field.p
        e = self.field.e
        inverted = self.table[-np.arange(self.order)]
        dual = matmul_mod(inverted, _trace_form(self.extension), p)  # Tr_{K/F_p}(g^b zeta^-k w^a)
        change = linalg.inverse(Field(p), _trace_form(self.field.flint))
        return matmul_mod(dual.transpose(2, 0, 1), change, p).reshape(self.degree, self.order * e)

    def traces(self, digits: Array) -> Array:
        """Return the digits of Tr_{K/F_q}(c zeta^-k) for each c; the last axes are k and digit."""
        flat = matmul_mod(digits, self._trace_table, self.field.p)
        return flat.reshape(*digits.shape[:-1], self.order, self.field.e)


def _trace_form(context: Any) -> Array:
    """Return the matrix of Tr(g^i g^j) of a field over its prime field."""
    degree = context.degree()
    power = context.one()
    traces = []
    for _ in polled(range(2 * degree - 1)):
        traces.append(int(power.trace()))
        power = power * context.gen()
    return np.array(traces)[np.add.outer(np.arange(degree), np.arange(degree))]


@lru_cache(maxsize=128)
def roots_of_unity(field: Field, order: int) -> Roots:
    """Return the extension with the roots of unity of an order coprime to q."""
    assert math.gcd(field.p, order) == 1
    return Roots(field, order)
