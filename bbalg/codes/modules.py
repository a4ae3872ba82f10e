"""Check modules, and solving for the shifts that map one onto another.

A block-monomial map keeps both check row spaces exactly when it keeps the one module R (a, b):
after the involution and a common shift, the conditions on the X side and the Z side coincide.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.automorphisms import images
from bbalg.algebra.element import Element, block_matrix
from bbalg.algebra.field import Array
from bbalg.codes.logicals import z_operators
from bbalg.codes.operators import Operator, as_pair
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import require_memory


def matching_shifts(moving: Element, target: Element) -> Array:
    """Return the indices of all monomials t with t * moving = target."""
    group = moving.ring.group
    if moving.weight != target.weight or not moving:
        return group.all[: group.size * (moving.weight == target.weight)]
    shifts, vector = (
        group.add(target.support, group.scale(moving.support[0], -1)),
        target.to_vector(),
    )
    for index, coefficient in polled(
        zip(moving.support.tolist(), moving.coefficients, strict=True)
    ):
        shifts = shifts[vector[group.add(shifts, index)] == coefficient]
        if not len(shifts):
            break
    return np.sort(shifts)


@dataclass(frozen=True)
class CheckModule:
    """The submodule R (first, second) of R^2 (Definition 105)."""

    first: Element
    second: Element

    @property
    def dim(self) -> int:
        """The dimension over F_q."""
        return self.first.ring.ideal(self.first, self.second).dim

    def __contains__(self, operator: Operator) -> bool:
        return 0 in self.shifts(*as_pair(self.first.ring, operator))

    @cached_property
    def _relations(self) -> Array:
        """The (p, q) with p first + q second = 0, modulo the multiples of (second, -first)."""
        return z_operators(self.first, self.second)

    def shifts(self, f: Element, g: Element) -> Array:
        """Return the indices of all monomials t for which (f, t g) lies in the module.

        In a Frobenius algebra, a pair lies in the module if it satisfies the generator's relations.
        The relation (second, -first) leaves few t, and each other one is a dot product.
        """
        ring = f.ring
        group, field = ring.group, ring.field
        found = matching_shifts(self.first * g, self.second * f)
        if not f and not g:
            return found
        require_memory(50 * len(found) * g.weight, "testing all shifts of a dense polynomial")
        for relation in polled(self._relations if len(found) else ()):
            left = field.matmul(relation[group.scale(f.support, -1)], f.coefficients)
            places = group.size + group.scale(group.add(found[:, None], g.support), -1)
            found = found[field.add(left, field.matmul(relation[places], g.coefficients)) == 0]
            if not len(found):
                break
        return found

    def check_shifts(self, f: Element, g: Element) -> Array:
        """Return the t for which (f, t g) is the generator times one monomial and scalar."""
        field, group = f.ring.field, f.ring.group
        lead, target = (f, self.first) if f else (g, self.second)
        found = [group.all[:0]]
        for value in set(target.coefficients.tolist()) or {1}:
            scale = int(field.mul(value, field.inv(int(lead.coefficients[0])))) if lead else 1
            undo = group.scale(matching_shifts(f.scaled(scale), self.first), -1)
            then = matching_shifts(g.scaled(scale), self.second)
            # Both are cosets, so their sum is one coset of the sum of the two subgroups.
            if len(undo) and len(then):
                found.append(
                    group.span(group.add(undo, group.scale(undo[0], -1)), group.add(then, undo[0]))
                )
        return np.unique(np.concatenate(found))

    @cached_property
    def _parity_rows(self) -> list[Array]:
        field = self.first.ring.field
        return [
            linalg.kernel(field, block_matrix([[f.involution()]]))
            for f in (self.first, self.second)
        ]

    def keeps_ideals(self, matrices: Array, f: Element, g: Element) -> Array:
        """Return for each automorphism whether it takes <f> to <first> and <g> to <second>."""
        ring, alive = f.ring, np.arange(len(matrices))
        for element, rows in zip((f, g), self._parity_rows, strict=True):
            if ring.ideal(element).codim != len(rows):
                return np.zeros(len(matrices), bool)
            batches = np.array_split(alive, 1 + len(alive) * element.weight // 10**6)
            alive = np.concatenate([_annihilated(rows, element, matrices, b) for b in batches])
        return np.isin(np.arange(len(matrices)), alive)


def _annihilated(rows: Array, element: Element, matrices: Array, chosen: Array) -> Array:
    """Return the chosen automorphisms that move the element into the kernel of the rows."""
    places = images(element.ring.group, matrices[chosen], element.support)
    for row in polled(rows if element else ()):
        kept = element.ring.field.matmul(row[places], element.coefficients) == 0
        chosen, places = chosen[kept], places[kept]
    return chosen


def slope(a: Element, b: Element) -> Element:
    """Return the element that is iota(b) / iota(a) where both are units, and 0 elsewhere."""
    coupled = a.ring.ideal((a * b).involution()).largest_summand().idempotent()
    return coupled * b.involution() / (coupled * a.involution() + 1 - coupled)
