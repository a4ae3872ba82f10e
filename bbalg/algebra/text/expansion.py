"""Products, powers and inverses within an allowance of work, estimated before each step."""

import math
from collections.abc import Sequence

import numpy as np

from bbalg.algebra.element import Element, collect, multiplies_densely
from bbalg.algebra.integers import p_part
from bbalg.runtime.errors import BBAlgError, LimitError, brief

MAX_WORK = 10**6  # a unit is about a microsecond
# The other numbers in the estimates below are measured costs in these units.
_STEP = 60  # what any operation on elements takes
_MAX_SHOWN = 1000  # terms of an element that a message spells out


class Expansion:
    """The arithmetic of one typed polynomial."""

    def __init__(self, allowance: float) -> None:
        self.allowance = allowance

    def spend(self, work: float = _STEP) -> None:
        """Account for a step, or refuse it."""
        self.allowance -= work
        if self.allowance < 0:
            raise LimitError(
                "expanding the products, powers and quotients is above the work limit for text; "
                "in Python, *, ** and / on elements have no such limit"
            )

    def spend_on_scalars(self, degree: int, count: int) -> None:
        """Account for operations in a field of this degree."""
        self.spend(count * 4 * degree)

    def spend_on_sum(self, parts: Sequence[Element]) -> None:
        """Account for the sum of one or more elements."""
        digits = sum(part.weight for part in parts) * parts[0].ring.field.e
        self.spend(_STEP + digits / 20)

    def _spend_on_product(self, left: Element, terms: int) -> None:
        ring = left.ring
        pairs = left.weight * terms
        e = ring.field.e
        if multiplies_densely(ring, pairs):
            product_length = math.prod(2 * n - 1 for n in (*ring.orders, e))
            self.spend(0.7 * product_length)
        else:
            per_pair = 0.1 + len(ring.orders) / 40 + e * e / 100
            self.spend(_STEP + pairs * per_pair + 10 * e)

    def product(self, left: Element, right: Element) -> Element:
        """Return the product."""
        self._spend_on_product(left, right.weight)
        return left * right

    def _frobenius(self, base: Element) -> Element:
        """Return base^p, which is the sum of the p-th powers of the terms."""
        ring = base.ring
        coefficients = base.coefficients
        self._spend_on_product(base, 1)
        if ring.field.e > 1:
            values, places = np.unique(coefficients, return_inverse=True)
            self.spend_on_scalars(ring.field.e, 2 * len(values))
            coefficients = np.array([ring.field.power(int(c), ring.p) for c in values], np.int64)
            coefficients = coefficients[places]
        return collect(ring, ring.group.scale(base.support, ring.p), coefficients)

    def _small_power(self, base: Element, exponent: int) -> Element:
        result = base
        for bit in f"{exponent:b}"[1:]:  # the leading 1 is the base itself
            result = self.product(result, result)
            if bit == "1":
                result = self.product(result, base)
        return result

    def power(self, base: Element, exponent: int) -> Element:
        """Return a power, by the digits of the exponent in base p."""
        if exponent < 0:
            base = self._inverse(base)
            exponent = -exponent
        result = base.ring.one
        while exponent:
            exponent, digit = divmod(exponent, base.ring.p)
            if digit:
                result = self.product(result, self._small_power(base, digit))
            if exponent:
                base = self._frobenius(base)
        return result

    def _inverse(self, unit: Element) -> Element:
        """Return u^(s-1) / u^s. With s the largest p-part of an order, u^s inverts in one step."""
        ring = unit.ring
        s = max(p_part(n, ring.p) for n in ring.orders)
        reduced = self.power(unit, s)
        if reduced.weight > 1:
            self.spend(ring.dim * ring.field.e * (3 + reduced.weight / max(ring.orders) / 50))
            self._spend_on_product(reduced, ring.dim)
        if not reduced or not reduced.is_unit:
            raise BBAlgError(f"{_short(unit)} is not a unit of {ring}, so it has no inverse")
        return self.product(reduced.inverse(), self.power(unit, s - 1))


def _short(element: Element) -> str:
    return brief(element) if element.weight < _MAX_SHOWN else f"a sum of {element.weight} terms"
