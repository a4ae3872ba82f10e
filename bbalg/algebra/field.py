"""The field F_q, with arithmetic on integer arrays.

The integer c0 + c1*p + ... stands for c0 + c1*w + ..., where w is the root of the Conway
polynomial.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from flint import fq_default_ctx
from numpy.typing import ArrayLike, NDArray

from bbalg.algebra.errors import BBAlgError, LimitError, brief, integer
from bbalg.algebra.integers import factorize

Array = NDArray[Any]

MAX_Q = 2**31  # the product of two residues then fits in 64 bits
MAX_TABLE_Q = 256


def matmul_mod(left: Array, right: Array, p: int) -> Array:
    """Return left @ right modulo p, for entries in 0..p-1, without overflow."""
    left, right = np.asarray(left, np.int64), np.asarray(right, np.int64)
    if left.shape[-1] * (p - 1) ** 2 < 2**63:
        return left @ right % p
    return np.asarray(left.astype(object) @ right.astype(object) % p, np.int64)


@lru_cache(maxsize=256)
def flint_field(p: int, degree: int) -> Any:
    """Return python-flint's field of p^degree elements, for a prime p."""
    return fq_default_ctx(p, degree)


@dataclass(frozen=True)
class Field:
    """The finite field with q = p^e elements.

    >>> F = Field(4)
    >>> int(F.mul(2, 2)), F.format(3)
    (3, 'w + 1')
    """

    q: int
    p: int
    e: int

    def __init__(self, q: int) -> None:
        q = integer(q, "q")
        if q > MAX_Q:
            raise LimitError(f"q is {brief(q)}, above the limit of 2^31")
        factors = factorize(q) if q > 1 else []
        if len(factors) != 1:
            raise BBAlgError(f"q = {brief(q)} is not a prime power, so there is no field F_q")
        self.__dict__.update(q=q, p=factors[0][0], e=factors[0][1])

    def __reduce__(self) -> tuple[Any, ...]:
        return Field, (self.q,)

    def __repr__(self) -> str:
        return f"Field({self.q})"

    def __str__(self) -> str:
        return f"F_{self.q}"

    @property
    def flint(self) -> Any:
        """The same field as a python-flint context."""
        return flint_field(self.p, self.e)

    @cached_property
    def modulus(self) -> tuple[int, ...]:
        """Coefficients of the minimal polynomial of w, constant first."""
        return tuple(int(c) for c in self.flint.modulus().coeffs())

    def to_flint(self, code: int) -> Any:
        """Return an element as python-flint's."""
        return self.flint([int(code) // self.p**i % self.p for i in range(self.e)])

    def from_flint(self, value: Any) -> int:
        """Return python-flint's element as an integer."""
        return sum(int(c) * self.p**i for i, c in enumerate(value.to_list()))

    def array(self, values: ArrayLike, name: str = "the array") -> Array:
        """Return a user's array as elements; over a prime field, integers are reduced."""
        try:
            array = np.asarray(values)
        except ValueError:
            raise BBAlgError(f"{name} has rows of different lengths") from None
        whole = array.dtype.kind == "f" and bool(
            ((array == np.floor(array)) & (np.abs(array) < 2**53)).all()
        )
        if array.dtype.kind not in "biu" and not whole:
            raise BBAlgError(f"{name} must hold integers")
        if self.e == 1:
            wide = array if array.itemsize == 8 else array.astype(np.int64)
            return (wide % self.p).astype(np.int64)
        if array.size and (array.min() < 0 or array.max() >= self.q):
            raise BBAlgError(f"{name} must hold integers from 0 to {self.q - 1}")
        return array.astype(np.int64)

    def digits(self, values: ArrayLike) -> Array:
        """Return the coordinates in the basis 1, w, w^2, ... along a new last axis."""
        return np.asarray(values, np.int64)[..., None] // self._powers % self.p

    def from_digits(self, digits: Array) -> Array:
        """Return the polynomials in w along the last axis, of any degree, as elements."""
        digits = digits % self.p
        for top in range(digits.shape[-1] - 1, self.e - 1, -1):
            low = digits[..., top - self.e : top]
            low[...] = (low - digits[..., top, None] * np.array(self.modulus[:-1])) % self.p
        return digits[..., : self.e] @ self._powers

    @cached_property
    def _powers(self) -> Array:
        return self.p ** np.arange(self.e, dtype=np.int64)

    @property
    def tables(self) -> tuple[Array, Array]:
        """The addition and multiplication tables, for q up to ``MAX_TABLE_Q``."""
        return _tables(self)

    def add(self, left: Any, right: Any) -> Any:
        """Add entry by entry."""
        if self.p == 2:
            return left ^ right
        if self.e == 1:
            return (left + right) % self.p
        if self.q <= MAX_TABLE_Q:
            return self.tables[0][left, right]
        return self.from_digits(self.digits(left) + self.digits(right))

    def neg(self, values: Any) -> Any:
        """Negate entry by entry."""
        return self.mul(values, self.p - 1)

    def sub(self, left: Any, right: Any) -> Any:
        """Subtract entry by entry."""
        return left ^ right if self.p == 2 else self.add(left, self.neg(right))

    def mul(self, left: Any, right: Any) -> Any:
        """Multiply entry by entry."""
        if self.e == 1:
            return left * right % self.p
        if self.q <= MAX_TABLE_Q:
            return self.tables[1][left, right]
        return self._long_product(left, right)

    def _long_product(self, left: Any, right: Any) -> Array:
        first, second = np.broadcast_arrays(self.digits(left), self.digits(right))
        product = np.zeros((*first.shape[:-1], 2 * self.e - 1), np.int64)
        for i in range(self.e):
            product[..., i : i + self.e] += first[..., i, None] * second
        return self.from_digits(product)

    def power(self, code: int, exponent: int) -> int:
        """Return a power of one element; a negative one needs a nonzero element."""
        if code == 0:
            if exponent < 0:
                raise BBAlgError("division by zero")
            return int(exponent == 0)
        exponent %= self.q - 1
        if self.e == 1:
            return pow(int(code), exponent, self.p)
        return self.from_flint(self.to_flint(code) ** exponent)

    def inv(self, code: int) -> int:
        """Return the inverse of one nonzero element."""
        return 1 if code == 1 else self.power(code, -1)

    def matmul(self, left: Array, right: Array) -> Array:
        """Return the matrix product over the field."""
        if self.e == 1:
            return matmul_mod(left, right, self.p)
        first, second = self.digits(left), self.digits(right)
        planes: list[Any] = [0] * (2 * self.e - 1)
        for i in range(self.e):
            for j in range(self.e):
                planes[i + j] += matmul_mod(first[..., i], second[..., j], self.p)
        return self.from_digits(np.stack(planes, axis=-1))

    def format(self, code: int) -> str:
        """Return an element as text, a polynomial in w."""
        return str(code) if code < self.p else format_digits(self.digits(code).tolist(), "w")


def format_digits(digits: list[int] | tuple[int, ...], name: str) -> str:
    """Return the polynomial in ``name`` with these coefficients, constant first, as text."""
    terms = []
    for i in reversed(range(len(digits))):
        if digits[i]:
            power = [] if i == 0 else [name if i == 1 else f"{name}^{i}"]
            terms.append("*".join(([str(digits[i])] if digits[i] > 1 or not i else []) + power))
    return " + ".join(terms) or "0"


@lru_cache(maxsize=32)
def _tables(field: Field) -> tuple[Array, Array]:
    column, row = np.arange(field.q)[:, None], np.arange(field.q)[None, :]
    sums = field.from_digits(field.digits(column) + field.digits(row))
    return sums, field._long_product(column, row)
