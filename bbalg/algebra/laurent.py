"""The algebra Q = F_q[x, y, 1/x, 1/y] / (a, b), as two commuting matrices.

After a shear of the exponents, one polynomial has a single highest and a single lowest term in X.
Its quotient is then a free module over the Laurent polynomials in Y, and Q is the cokernel of
the other polynomial on it. The determinant, a resultant, is zero exactly if Q is infinite.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field, flint_polynomials
from bbalg.algebra.ideals.slicing import Poly, Vector
from bbalg.algebra.polynomial import Polynomial
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError

MAX_WIDTH = 64  # of the Newton polygons, after the shear
MAX_DIMENSION = 400


class Quotient(NamedTuple):
    """Multiplication by x and by y on row vectors, and the vector of the element 1."""

    x: Array
    y: Array
    one: Array


def matrix_power(field: Field, matrix: Array, exponent: int) -> Array:
    """Return a power of an invertible matrix."""
    base = linalg.inverse(field, matrix) if exponent < 0 else matrix
    result = np.eye(len(matrix), dtype=np.int64)
    for bit in polled(f"{abs(exponent):b}"):
        result = field.matmul(result, result)
        if bit == "1":
            result = field.matmul(result, base)
    return result


def _shear(first: Polynomial, second: Polynomial) -> tuple[int, Polynomial, Polynomial]:
    """Return the narrowest c for which one polynomial has single ends in the degree i + cj."""
    options = []
    for c in sorted(range(-MAX_WIDTH, MAX_WIDTH + 1), key=abs):
        for f, g in ((first, second), (second, first)):
            degrees = [i + c * j for (i, j), _ in f.terms]
            others = [i + c * j for (i, j), _ in g.terms]
            if degrees.count(min(degrees)) == degrees.count(max(degrees)) == 1:
                widths = max(degrees) - min(degrees), max(others) - min(others)
                if max(widths) <= MAX_WIDTH:
                    options.append((widths, c, f, g))
    if not options:
        raise LimitError(f"the polynomials are wider than the limit of {MAX_WIDTH} exponents")
    _, c, f, g = min(options, key=lambda option: option[0])
    return c, f, g


def _by_degree(f: Polynomial, c: int, polynomials: Any) -> Vector:
    """Return the coefficients of 1, X, X^2, ... of a shift of f, as polynomials in Y."""
    terms = [(i + c * j, j, value) for (i, j), value in f.terms]
    left = min(i for i, _, _ in terms)
    right = max(i for i, _, _ in terms)
    low = min(j for _, j, _ in terms)
    found = [polynomials.zero()] * (right - left + 1)
    for i, j, value in terms:
        found[i - left] += polynomials([f.field.to_flint(value)]).left_shift(j - low)
    return found


def _determinant(rows: list[Vector]) -> Poly:
    """Return the determinant up to its sign, by Bareiss's elimination."""
    previous = rows[0][0].context().one()
    while rows:
        pivot = next((row for row in rows if row[0]), None)
        if pivot is None:
            return previous * 0
        minors = []
        for row in polled(rows):
            if row is not pivot:
                pairs = zip(pivot[1:], row[1:], strict=True)
                minors.append([(pivot[0] * v - row[0] * u) // previous for u, v in pairs])
        rows = minors
        previous = pivot[0]
    return previous


def _single_entry(entry: Poly, place: int, size: int) -> Vector:
    """Return the vector that is zero but for one entry."""
    vector = [entry.context().zero()] * size
    vector[place] = entry
    return vector


def _hermite(rows: list[Vector], modulus: Poly) -> list[Vector]:
    """Return a triangular basis of the rows together with the modulus times each unit vector."""
    size = len(rows)
    basis = []
    for place in range(size):
        pivot = _single_entry(modulus, place, size)
        rest = []
        for row in polled(rows):
            if row[place] % modulus:
                gcd, s, t = pivot[place].xgcd(row[place])
                u = row[place] // gcd
                v = pivot[place] // gcd
                pairs = list(zip(pivot, row, strict=True))
                pivot = [(s * p + t * r) % modulus for p, r in pairs]
                row = [(u * p - v * r) % modulus for p, r in pairs]
            rest.append([entry % modulus for entry in row])
        basis.append(pivot)
        rows = rest
    return basis


def quotient(a: Polynomial, b: Polynomial) -> Quotient | None:
    """Return the algebra, or None if a and b have infinitely many common zeros."""
    field = a.field
    nothing = np.zeros((0, 0), np.int64)
    if 1 in (len(a.terms), len(b.terms)):
        return Quotient(nothing, nothing, np.zeros(0, np.int64))
    if not a.terms or not b.terms:
        return None
    polynomials = flint_polynomials(field.flint)
    c, monic, other = _shear(a, b)
    *tail, lead = _by_degree(monic, c, polynomials)
    zero = polynomials.zero()
    y = polynomials.gen()

    def step(vector: Vector) -> Vector:
        """Multiply by lead * X; the lead is a power of Y times a constant, so a unit."""
        return [lead * v - vector[-1] * t for v, t in zip([zero, *vector[:-1]], tail, strict=True)]

    row = [zero] * len(tail)
    scale = polynomials.one()
    for coefficient in reversed(_by_degree(other, c, polynomials)):
        row = step(row)
        scale = scale * lead
        row[0] += scale * coefficient
    rows = []
    for _ in tail:
        while any(row) and not any(entry % y for entry in row):  # keep the degrees low
            row = [entry // y for entry in row]
        rows.append(row)
        row = step(row)
    resultant = _determinant(rows)
    if not resultant:
        return None
    resultant = resultant.reverse().reverse()  # without its factors Y, which is a unit
    if resultant.degree() > MAX_DIMENSION:
        raise LimitError(f"there are {resultant.degree()} common zeros, above {MAX_DIMENSION}")
    basis = _hermite(rows, resultant)

    def coordinates(vector: Vector) -> list[int]:
        found: list[int] = []
        for i, pivot in polled(enumerate(basis)):
            factor = vector[i] // pivot[i]
            vector = [v - factor * p for v, p in zip(vector, pivot, strict=True)]
            values = [field.from_flint(value) for value in vector[i].coeffs()]
            found += values + [0] * (pivot[i].degree() - len(values))
        return found

    places = [(i, j) for i, pivot in enumerate(basis) for j in range(pivot[i].degree())]
    vectors = [_single_entry(y**j, i, len(tail)) for i, j in places]

    def matrix(images: Any) -> Array:
        return np.array(list(map(coordinates, images)), np.int64).reshape(len(places), len(places))

    by_y = matrix([y * v for v in vector] for vector in vectors)
    by_lead = matrix([lead * v for v in vector] for vector in vectors)
    by_x = field.matmul(matrix(map(step, vectors)), linalg.inverse(field, by_lead))
    one = np.array(coordinates(_single_entry(polynomials.one(), 0, len(tail))), np.int64)
    return Quotient(by_x, field.matmul(matrix_power(field, by_x, c), by_y), one)  # y = X^c Y
