"""The logical operators of a code over a ring, as a module."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from bbalg.algebra.element import block_matrix
from bbalg.algebra.field import MAX_TABLE_Q, Array
from bbalg.algebra.modules.light import light_generators
from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.algebra.modules.module import Columns, Module
from bbalg.algebra.modules.subquotients import Subquotient
from bbalg.algebra.modules.vectors import Column, as_column
from bbalg.algebra.ring import Ring
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import searchable
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import off_the_clock, polled
from bbalg.runtime.display import DisplayedTuple
from bbalg.runtime.errors import BBAlgError
from bbalg.runtime.records import stored_as

WALKS = 12  # random walks on information sets in one search, each of which offers one word
STEPS_PER_QUDIT = 10  # of one walk; a step takes about a microsecond

_ORIGINS = 64  # terms of an operator that are tried as the one that is shifted to 1


@stored_as("LogicalModule")
@checked
@dataclass(frozen=True, eq=False, repr=False)
class LogicalModule(Module):
    """The logical Z operators as a module: the kernel of H_X modulo the Z stabilizers.

    Get one from ``code.logical_module()``. It is a ``Module`` whose minimal generators are light.
    A vector lists the operator's polynomial on each block of qudits, in the paper's convention.

    Args:
        hx, hz: The check matrices over the ring. Exchanged, they give the logical X operators.

    >>> R = Ring(4, 4)
    >>> toric = LogicalModule(R.matrix([["1 + x", "1 + y"]]), R.matrix([["1 + y^3", "1 + x^3"]]))
    >>> toric.dim, toric.minimal_generators()
    (2, ((x^3 + x^2 + x + 1, 0), (0, y^3 + y^2 + y + 1)))
    """

    hx: RingMatrix
    hz: RingMatrix

    def __post_init__(self) -> None:
        if self.hx.width != self.hz.width:
            widths = f"{self.hx.width} and {self.hz.width}"
            raise BBAlgError(f"H_X and H_Z need one number of columns, but they have {widths}")
        if self.hx @ self._stabilizers:
            raise BBAlgError(
                "the checks do not commute: H_X times the conjugate transpose of H_Z is not zero"
            )

    def __reduce__(self) -> tuple[Any, ...]:
        return LogicalModule, (self.hx, self.hz)

    @property
    def ring(self) -> Ring:
        """The ring R."""
        return self.hx.ring

    @property
    def length(self) -> int:
        """The number of blocks of qudits."""
        return self.hx.width

    @cached_property
    def _stabilizers(self) -> RingMatrix:
        """The matrix whose columns generate the Z stabilizers."""
        return self.hz.conjugate_transpose()

    @cached_property
    def _quotient(self) -> Module:
        return self.hx.kernel() / self._stabilizers.image()

    @property
    def _slices(self) -> tuple[Subquotient, ...]:
        return self._quotient._slices

    @property
    def _given(self) -> None:
        return None

    @property
    def _given_relations(self) -> Columns:
        return self._stabilizers.columns

    @property
    def dim(self) -> int:
        """The dimension over F_q, which is the number k of logical qudits."""
        return self.length * self.ring.dim - self.hx.rank - self.hz.rank

    @cached_property
    def _light(self) -> Columns:
        if not searchable(self.ring.field, self.length * self.ring.dim):
            return self._quotient.minimal_generators()
        return DisplayedTuple(light_generators(self._quotient, self._light_words))

    def minimal_generators(self) -> Columns:
        """Return as few generators as possible, each as light as a short random search finds.

        Their weights are not proved to be the least. For a code above the limit of the distance
        search, they are the canonical generators of a module, which are dense.
        """
        return self._light

    def _light_words(self, quotient: Module) -> list[Column]:
        """Return light operators that are nonzero in a quotient of this module."""
        ring = self.ring
        checks = _dense(self.hx)
        relations = RingMatrix(ring, quotient.denominator.minimal_generators(), self.length)
        trivial = _dense(relations.transpose().conjugate_transpose())  # its rows are their shifts
        problem = Problem(ring.field, checks, trivial, np.arange(checks.shape[1])[None])
        columns = (as_column(ring, self.length, word) for word in _walks(problem))
        return list(dict.fromkeys(map(_at_origin, columns)))


def _dense(matrix: RingMatrix) -> Array:
    """Return the expansion in the field's compact type."""
    if not matrix.rows:
        return matrix.expand().astype(matrix.ring.field.compact)
    return block_matrix(matrix.rows)


def _walks(problem: Problem) -> list[Array]:
    """Return light nontrivial solutions, of a problem that has some."""
    generator, _ = problem.generator
    words = [problem.lightest(generator, problem.generator_classes)]
    if problem.field.q <= MAX_TABLE_Q:  # the compiled search needs tables of the field
        with off_the_clock():
            from bbalg.minweight.collisions import InformationSets

            walker = InformationSets(problem, timed=False)
            walker.run(level=0, shards=[(0, 1)], budget=0, upper=problem.length)  # loads its kernel
        steps = max(walker.least_steps, STEPS_PER_QUDIT * problem.length)
        for seed in polled(range(WALKS)):
            outcome = walker.run(level=0, shards=[(seed, steps)], budget=0, upper=problem.length)
            words.append(outcome.word)
    return [word for word in words if word is not None]


def _at_origin(column: Column) -> Column:
    """Return a shift of a nonzero vector, of low total degree, whose first entry has the term 1."""
    first = next(filter(None, column))
    ring = first.ring
    group = ring.group
    support = np.concatenate([f.support for f in column])
    shifts = group.scale(first.support[:_ORIGINS], -1)
    degrees = np.abs(group.exponents(group.add(shifts[:, None], support))).sum(axis=(1, 2))
    best = int(degrees.argmin())
    factor = ring.monomial(shifts[best]).scaled(ring.field.inv(int(first.coefficients[best])))
    return tuple(factor * f for f in column)
