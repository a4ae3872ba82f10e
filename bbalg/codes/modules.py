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

_BATCH = 10**6  # terms that are moved at a time


def matching_shifts(moving: Element, target: Element) -> Array:
    """Return the indices of all monomials t with t * moving = target."""
    group = moving.ring.group
    if moving.weight != target.weight:
        return group.all[:0]
    if not moving:
        return group.all
    # The first term must land on a term of the target. Each term then rules out more shifts.
    shifts = group.add(target.support, group.scale(moving.support[0], -1))
    vector = target.to_vector()
    terms = zip(moving.support.tolist(), moving.coefficients, strict=True)
    for index, coefficient in polled(terms):
        shifts = shifts[vector[group.add(shifts, index)] == coefficient]
        if not len(shifts):
            break
    return np.sort(shifts)


@dataclass(frozen=True)
class CheckModule:
    """The submodule of R^2 that the pair (``first``, ``second``) generates (Definition 105)."""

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
        """Return the indices of all monomials t for which (``f``, t ``g``) lies in the module.

        In a Frobenius algebra, a pair lies in the module if it satisfies the generator's relations.
        The relation (second, -first) leaves few t, and each other one is a dot product.
        """
        group = f.ring.group
        field = f.ring.field
        found = matching_shifts(self.first * g, self.second * f)
        if not len(found) or not (f or g):
            return found
        if len(found) == len(self.check_shifts(f, g)):  # all are checks, so no matrix is needed
            return found
        require_memory(50 * len(found) * g.weight, "testing all shifts of a dense polynomial")
        for relation in polled(self._relations):
            # The constant term of p f + q t g, for the relation (p, q) and each t.
            p, q = np.split(relation, 2)
            left = field.matmul(p[group.scale(f.support, -1)], f.coefficients)
            shifted_terms = group.add(found[:, None], g.support)
            right = field.matmul(q[group.scale(shifted_terms, -1)], g.coefficients)
            found = found[field.add(left, right) == 0]
            if not len(found):
                break
        return found

    def check_shifts(self, f: Element, g: Element) -> Array:
        """Return the t for which (``f``, t ``g``) is the generator times a single term."""
        group = f.ring.group
        found = [group.all[:0]]
        scalars = _scalars(f, self.first) if f else _scalars(g, self.second)
        for scalar in scalars:
            first_shifts = matching_shifts(f.scaled(scalar), self.first)
            second_shifts = matching_shifts(g.scaled(scalar), self.second)
            if len(first_shifts) and len(second_shifts):
                # t is any second shift over any first. Both sets are cosets, so these t are one
                # coset of the sum of the two subgroups.
                undo = group.scale(first_shifts[0], -1)
                first_subgroup = group.add(first_shifts, undo)
                found.append(group.span(first_subgroup, group.add(second_shifts, undo)))
        return np.unique(np.concatenate(found))

    @cached_property
    def _parity_checks(self) -> list[tuple[int, Array]]:
        return [_parity_checks(f) for f in (self.first, self.second)]

    def keeps_ideals(self, matrices: Array, f: Element, g: Element) -> Array:
        """Return for each automorphism whether it takes <f> to <first> and <g> to <second>.

        Args:
            matrices: Automorphisms of the group of monomials.
            f, g: Elements of the ring.
        """
        kept = np.arange(len(matrices))
        for element, (codim, rows) in zip((f, g), self._parity_checks, strict=True):
            # With equal dimensions, it is enough that the generator's image lies in the ideal.
            if element.ring.ideal(element).codim != codim:
                return np.zeros(len(matrices), bool)
            batches = np.array_split(kept, 1 + len(kept) * element.weight // _BATCH)
            kept = np.concatenate([_annihilated(rows, element, matrices, b) for b in batches])
        return np.isin(np.arange(len(matrices)), kept)


def _scalars(moving: Element, target: Element) -> set[int]:
    """Return the scalars that turn the first coefficient of one element into any of the other."""
    if not moving or not target:
        return {1}
    field = moving.ring.field
    inverse = field.inv(int(moving.coefficients[0]))
    return set(field.mul(target.coefficients, inverse).tolist())


def _parity_checks(f: Element) -> tuple[int, Array]:
    """Return the codimension of <f>, and rows whose kernel is that ideal.

    An element lies in <f> if its product with each member of ann<f> has no constant term. As f
    kills ann<f>, that is spanned by its generators times the standard monomials of R / <f>.
    """
    ring = f.ring
    ideal = ring.ideal(f)
    generators = ideal.annihilator().gens
    if len(generators) * ideal.codim > ring.dim:  # a basis by row reduction is then smaller
        return ideal.codim, linalg.kernel(ring.field, block_matrix([[f.involution()]]))
    require_memory(2 * len(generators) * ideal.codim * ring.dim, "the parity checks of an ideal")
    group = ring.group
    monomials = group.from_exponents(ideal.standard_exponents())
    rows = np.zeros((len(generators), len(monomials), ring.dim), ring.field.compact)
    for block, generator in zip(rows, generators, strict=True):
        for row, monomial in zip(block, polled(monomials), strict=True):
            row[group.scale(group.add(generator.support, monomial), -1)] = generator.coefficients
    return ideal.codim, rows.reshape(-1, ring.dim)


def _annihilated(rows: Array, element: Element, matrices: Array, chosen: Array) -> Array:
    """Return the chosen automorphisms that move the element into the kernel of the rows."""
    if not element:
        return chosen
    places = images(element.ring.group, matrices[chosen], element.support)
    for row in polled(rows):
        kept = element.ring.field.matmul(row[places], element.coefficients) == 0
        chosen = chosen[kept]
        places = places[kept]
    return chosen


def slope(a: Element, b: Element) -> Element:
    """Return the element that is iota(b) / iota(a) where both are units, and 0 elsewhere."""
    coupled = a.ring.ideal((a * b).involution()).largest_summand().idempotent()
    return coupled * b.involution() / (coupled * a.involution() + 1 - coupled)
