"""The field F_q, with arithmetic on integer arrays.

The integer c0 + c1*p + ... stands for c0 + c1*w + ..., where w is the root of the Conway
polynomial.
"""

from __future__ import annotations

import ctypes
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from numbers import Integral
from typing import Any

import numpy as np
from flint import fq_default, fq_default_ctx, fq_default_poly_ctx
from numpy.typing import ArrayLike, NDArray

from bbalg.algebra.integers import factorize
from bbalg.runtime.budget import poll, polled
from bbalg.runtime.errors import ArgumentError, BBAlgError, LimitError, brief, expect, integer

Array = NDArray[Any]

MAX_Q = 2**31  # the product of two residues then fits in 64 bits
MAX_TABLE_Q = 256
POLLED_ENTRIES = 10**5  # work on a larger array is worth a look at the clock

_MAX_REQUESTED_TABLE_Q = 4096
_LEAST_TABLE_Q = 8  # from this field and this many columns on, tables multiply matrices faster
_LEAST_TABLE_WIDTH = 32
_STEP = 10**7  # multiplications between two looks at the clock
_SLOW_STEP = _STEP // 50  # the same, in Python's integers
_FLOAT_STEP = 2**27  # the same in floating point
_FLOAT_BITS = 53  # an integer of so many bits is an exact float
_LEAST_FLOAT_SIDE = 16  # of matrices that are worth turning into floats
_EXACT_FLOATS = np.float64(2**53)  # from here on, a float may be a rounded integer


def integers(values: Any, name: str) -> Array:
    """Return a user's whole numbers in 64 bits, or as Python's integers if they need more."""
    if isinstance(values, np.ndarray) and values.dtype == np.int64:
        return np.asarray(values)
    try:
        array = np.asarray(values)
    except ValueError:
        raise BBAlgError(f"{name} has rows of different lengths") from None
    became_floats = array.dtype.kind == "f" and not isinstance(values, np.ndarray)
    if became_floats and (np.abs(array) >= _EXACT_FLOATS).any():
        array = np.array(values, object)  # numpy rounds [-1, 2**63] to floats
    kind = array.dtype.kind
    if kind == "f":
        whole = ((array == np.floor(array)) & (np.abs(array) < _EXACT_FLOATS)).all()
    elif kind == "O":
        whole = all(isinstance(value, Integral) for value in array.flat)
    else:
        whole = kind in "biu"  # Booleans, and signed or unsigned integers
    if not whole:
        raise ArgumentError(f"{name} must hold integers, not {brief(values)}")
    if kind in "uO" and array.size and not -(2**63) <= array.min() <= array.max() < 2**63:
        return np.array(list(map(int, array.flat)), object).reshape(array.shape)
    return array.astype(np.int64)


def _matmul_by_floats(left: Array, right: Array, p: int, bits: int) -> Array:
    """Multiply in floating point, where numpy is far quicker than in integers.

    The left entries are cut into digits of so many ``bits``, which keeps every sum exact.
    """
    factor = right.astype(np.float64)
    shifts = range(0, (p - 1).bit_length(), bits)
    rows = max(1, _FLOAT_STEP // right.size)
    product = np.empty((len(left), right.shape[1]), np.int64)
    for start in polled(range(0, len(left), rows)):
        block = left[start : start + rows].astype(np.int64, copy=False)
        total: Any = 0
        for shift in reversed(shifts):
            digits = (block >> shift) & (2**bits - 1)
            exact = (digits.astype(np.float64) @ factor).astype(np.int64)
            total = ((total << bits) + exact) % p
        product[start : start + rows] = total
    return product


def matmul_mod(left: Array, right: Array, p: int) -> Array:
    """Return left @ right modulo p, for entries in 0..p-1, without overflow."""
    inner = left.shape[-1]
    if left.ndim == right.ndim == 2 and min(len(left), *right.shape) >= _LEAST_FLOAT_SIDE:
        spare_bits = _FLOAT_BITS - (inner * (p - 1)).bit_length()
        if spare_bits > 0:
            return _matmul_by_floats(left, right, p, spare_bits)
    fits = inner * (p - 1) ** 2 < 2**63
    kind = np.int64 if fits else object
    step = _STEP if fits else _SLOW_STEP
    right = right.astype(kind, copy=False)
    if left.ndim == 1 or right.ndim > 2 or left.size * right.size <= step * inner:
        product = left.astype(kind, copy=False) @ right % p
        return product if fits else np.asarray(product, np.int64)
    right = np.asfortranarray(right)
    work_per_row = right.size * left[0, ..., 0].size
    rows = max(1, step // work_per_row)
    product = np.empty((*left.shape[:-1], *right.shape[1:]), np.int64)
    for start in polled(range(0, len(left), rows)):
        product[start : start + rows] = left[start : start + rows].astype(kind) @ right % p
    return product


@lru_cache(maxsize=256)
def flint_field(p: int, degree: int) -> Any:
    """Return python-flint's field of p^degree elements, for a prime p."""
    return fq_default_ctx(p, degree)


def immortal(context: Any) -> Any:
    """Return a context of python-flint that is never collected, not even at exit.

    The collector empties a context that is garbage together with its polynomials, and
    python-flint 0.9 then crashes when it frees them.
    """
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(context))
    return context


@cache
def flint_polynomials(field: Any) -> Any:
    """Return python-flint's ring of polynomials over one of its fields."""
    return immortal(fq_default_poly_ctx(field))


@dataclass(frozen=True)
class Field:
    """The finite field with ``q`` = p^e elements, for a prime power up to 2^31.

    An element is an integer from 0 to q - 1. Its digits in base p are its coefficients of
    1, w, w^2, ..., where w is the root of the Conway polynomial.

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
        [(p, e)] = factors
        self.__dict__.update(q=q, p=p, e=e)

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
        """Return the element that the integer ``code`` stands for as python-flint's."""
        code = self._single(code)
        return self.flint([code // self.p**i % self.p for i in range(self.e)])

    def from_flint(self, value: Any) -> int:
        """Return ``value``, an element of python-flint's field, as an integer."""
        digits = value.to_list() if isinstance(value, fq_default) else ()
        if len(digits) != self.e:
            raise ArgumentError(
                f"value must be python-flint's element of {self}, not {brief(value)}"
            )
        return sum(int(c) * self.p**i for i, c in enumerate(digits))

    def array(self, values: ArrayLike, name: str = "values") -> Array:
        """Return ``values`` as an array of elements; over a prime field, integers are reduced.

        An error message calls the array by ``name``.
        """
        expect(name, str, "name")
        return np.array(self._elements(values, name), np.int64)

    def _elements(self, values: Any, name: str) -> Any:
        """Return elements as an int or in 64 bits, copying only where that is needed."""
        if type(values) is int and 0 <= values < self.q:
            return values
        array = integers(values, name)
        if array.size > POLLED_ENTRIES:
            poll()
        # Viewed as unsigned, a negative number is huge, so one maximum checks both ends.
        if array.dtype == np.int64 and array.view(np.uint64).max(initial=0) < self.q:
            return array
        if self.e == 1:
            return np.asarray(array % self.p, np.int64)
        raise BBAlgError(f"{name} must hold integers from 0 to {self.q - 1}")

    def _single(self, code: int) -> int:
        element = self._elements(code, "code")
        if type(element) is not int and element.ndim:
            raise ArgumentError(f"code must be one integer, not {brief(code)}")
        return int(element)

    def _pair(self, left: Any, right: Any) -> tuple[Any, Any]:
        first = self._elements(left, "left")
        second = self._elements(right, "right")
        first_shape = getattr(first, "shape", ())
        second_shape = getattr(second, "shape", ())
        if first_shape and second_shape and first_shape != second_shape:
            sides = zip(first_shape[::-1], second_shape[::-1], strict=False)
            if any(i != j and 1 not in (i, j) for i, j in sides):  # they do not broadcast
                raise BBAlgError(f"left and right have the shapes {first_shape} and {second_shape}")
        return first, second

    @property
    def compact(self) -> type[np.integer[Any]]:
        """The type in which large matrices of elements are kept. Do no arithmetic in it."""
        return np.uint8 if self.q <= MAX_TABLE_Q else np.int32

    def digits(self, values: ArrayLike) -> Array:
        """Return the coefficients of 1, w, w^2, ... in ``values``, along a new last axis."""
        return np.asarray(self._elements(values, "values"))[..., None] // self._powers % self.p

    def from_digits(self, digits: ArrayLike) -> Array:
        """Return the elements whose coefficients of 1, w, ... fill the last axis of ``digits``.

        That axis may have any length.
        """
        reduced = np.asarray(integers(digits, "digits") % self.p, np.int64)
        if not reduced.ndim:
            raise ArgumentError(f"digits must be an array of integers, not {brief(digits)}")
        for top in range(reduced.shape[-1] - 1, self.e - 1, -1):  # long division by the modulus
            low = reduced[..., top - self.e : top]
            low[...] = (low - reduced[..., top, None] * np.array(self.modulus[:-1])) % self.p
        return reduced[..., : self.e] @ self._powers[: reduced.shape[-1]]

    @cached_property
    def _powers(self) -> Array:
        return self.p ** np.arange(self.e, dtype=np.int64)

    @property
    def tables(self) -> tuple[Array, Array]:
        """The addition and multiplication tables, for q up to 4096."""
        if self.q > _MAX_REQUESTED_TABLE_Q:
            limit = f"the limit of q = {_MAX_REQUESTED_TABLE_Q}"
            raise LimitError(f"the tables of {self} are above {limit}")
        return _tables(self)

    def add(self, left: ArrayLike, right: ArrayLike) -> Any:
        """Return ``left`` plus ``right``, entry by entry; each is an element or an array."""
        first, second = self._pair(left, right)
        if self.p == 2:
            return first ^ second
        if self.e == 1:
            return (first + second) % self.p
        if self.q <= MAX_TABLE_Q:
            sums, _ = self.tables
            return sums[first, second]
        return self.from_digits(self.digits(first) + self.digits(second))

    def neg(self, values: ArrayLike) -> Any:
        """Return the negative of each element in ``values``."""
        return self._product(self._elements(values, "values"), self.p - 1)

    def sub(self, left: ArrayLike, right: ArrayLike) -> Any:
        """Return ``left`` minus ``right``, entry by entry; each is an element or an array."""
        if self.p == 2:
            return self.add(left, right)
        return self.add(left, self._product(self._elements(right, "right"), self.p - 1))

    def mul(self, left: ArrayLike, right: ArrayLike) -> Any:
        """Return ``left`` times ``right``, entry by entry; each is an element or an array."""
        return self._product(*self._pair(left, right))

    def _product(self, left: Any, right: Any) -> Any:
        if self.e == 1:
            return left * right % self.p
        if self.q <= MAX_TABLE_Q:
            _, products = self.tables
            return products[left, right]
        return self._long_product(left, right)

    def _long_product(self, left: Any, right: Any) -> Array:
        first, second = np.broadcast_arrays(self.digits(left), self.digits(right))
        product = np.zeros((*first.shape[:-1], 2 * self.e - 1), np.int64)
        for i in range(self.e):
            product[..., i : i + self.e] += first[..., i, None] * second
        return self.from_digits(product)

    def power(self, code: int, exponent: int) -> int:
        """Return the element ``code`` to the power ``exponent``, which may be negative."""
        code = self._single(code)
        exponent = integer(exponent, "exponent")
        if code == 0:
            if exponent < 0:
                raise BBAlgError("division by zero")
            return 1 if exponent == 0 else 0
        exponent %= self.q - 1
        if self.e == 1:
            return pow(code, exponent, self.p)
        return self.from_flint(self.to_flint(code) ** exponent)

    def inv(self, code: int) -> int:
        """Return the inverse of the nonzero element ``code``."""
        return 1 if self._single(code) == 1 else self.power(code, -1)

    def matmul(self, left: ArrayLike, right: ArrayLike) -> Array:
        """Return the product of ``left`` and ``right``, matrices or vectors over the field."""
        left = self._factor(left, "left")
        right = self._factor(right, "right")
        if not (left.ndim and right.ndim and left.shape[-1] == right.shape[-2:][0]):
            raise BBAlgError(f"left and right have the shapes {left.shape} and {right.shape}")
        if self.e == 1:
            return matmul_mod(left, right, self.p)
        is_wide = right.ndim == 2 and right.shape[1] >= _LEAST_TABLE_WIDTH
        if is_wide and self.p == 2 and _LEAST_TABLE_Q <= self.q <= MAX_TABLE_Q:
            return self._product_by_table(left, right)
        first = self.digits(left)
        second = self.digits(right)
        planes: list[Any] = [0] * (2 * self.e - 1)  # the coefficients of 1, w, w^2, ...
        for i in range(self.e):
            for j in range(self.e):
                planes[i + j] += matmul_mod(first[..., i], second[..., j], self.p)
        return self.from_digits(np.stack(planes, axis=-1))

    def _product_by_table(self, left: Array, right: Array) -> Array:
        """Multiply in characteristic 2, with one look-up in place of e^2 products of digits."""
        _, products = self.tables
        result = np.zeros((*left.shape[:-1], right.shape[1]), np.int64)
        for place, row in enumerate(polled(right)):
            result ^= products[left[..., place, None], row]
        return result

    def _factor(self, values: Any, name: str) -> Array:
        """Return a factor of a product; a compact one stays so, and is widened row by row."""
        is_compact = isinstance(values, np.ndarray) and values.dtype == np.uint8
        if is_compact and int(values.max(initial=0)) < self.q:
            return np.asarray(values)
        return np.asarray(self._elements(values, name))

    def format(self, code: int) -> str:
        """Return the element ``code`` as text, a polynomial in w."""
        code = self._single(code)
        return str(code) if code < self.p else format_digits(self.digits(code).tolist(), "w")


def format_digits(digits: list[int] | tuple[int, ...], name: str) -> str:
    """Return the polynomial in ``name`` with these coefficients, constant first, as text."""
    terms = []
    for exponent, digit in reversed(list(enumerate(digits))):
        if not digit:
            continue
        power = name if exponent == 1 else f"{name}^{exponent}"
        if exponent == 0:
            terms.append(str(digit))
        elif digit == 1:
            terms.append(power)
        else:
            terms.append(f"{digit}*{power}")
    return " + ".join(terms) or "0"


@lru_cache(maxsize=32)
def _tables(field: Field) -> tuple[Array, Array]:
    column = np.arange(field.q)[:, None]
    row = np.arange(field.q)[None, :]
    sums = field.from_digits(field.digits(column) + field.digits(row))
    products = field._long_product(column, row)
    sums.flags.writeable = products.flags.writeable = False
    return sums, products
