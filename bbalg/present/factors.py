"""Idempotents written as products, as in Examples 43 and 47."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.polynomial import format_terms
from bbalg.algebra.ring import Ring
from bbalg.present.document import Math
from bbalg.present.notation import formula, pieces
from bbalg.spectral.zeros import root_names


def separate(element: Element) -> list[Element] | None:
    """Return one factor in each variable whose product is the element, if there are such."""
    ring = element.ring
    if ring.is_twisted or not element:
        return None
    coordinates = ring.group.coordinates(element.support)
    factors = []
    product = ring.one
    for axis in range(len(ring.orders)):
        # The terms that agree with the first one in all other variables give this factor.
        in_line = np.delete(coordinates == coordinates[0], axis, axis=1).all(axis=1)
        exponents = np.zeros_like(coordinates[in_line])
        exponents[:, axis] = coordinates[in_line, axis]
        vector = np.zeros(ring.dim, np.int64)
        vector[ring.group.index(exponents)] = element.coefficients[in_line]
        scale = ring.field.inv(int(element.coefficients[0])) if axis else 1
        factors.append(ring.from_vector(vector).scaled(scale))
        product *= factors[-1]
    return [f for f in factors if f != 1] if product == element else None


def _product(sums: list[str], names: Sequence[str]) -> Math:
    if len(sums) > 1:
        return formula("".join(f"({s})" for s in sums), names)
    return formula(sums[0] if sums else "1", names)


def factored(element: Element) -> Any:
    """Return the element as a product of polynomials in one variable each, where it is one."""
    factors = separate(element)
    if factors is None or len(factors) < 2:
        return element
    sums = [piece.text for f in factors for piece in pieces(f, False) if isinstance(piece, Math)]
    return _product(sums, element.ring.names)


def point_idempotent(ring: Ring, point: tuple[int, ...]) -> Math:
    """Return e_ij as (1/lm) times one geometric sum in each variable, in powers of the roots."""
    scale = pow(ring.dim, -1, ring.p)
    sums = []
    for axis, (i, n) in enumerate(zip(point, ring.orders, strict=True)):
        root = root_names(ring)[axis]
        monomials = ring.group.exponents(np.arange(n) * int(np.prod(ring.orders[axis + 1 :])))
        terms = [([-i * a % n, *exponents], "1") for a, exponents in enumerate(monomials.tolist())]
        if n > 1:
            sums.append(format_terms([root, *ring.names], terms))
    return _product(sums if scale == 1 else [str(scale), *sums], [*ring.names, *root_names(ring)])


def greek(latex: str) -> str:
    """Return LaTeX with the names of the roots as Greek letters."""
    for name in ("alpha", "beta", "gamma", "zeta"):
        latex = latex.replace(name, "\\" + name)
    return latex
