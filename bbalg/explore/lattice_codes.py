"""The candidates of a search by order, which can be dismissed before their ring is built."""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.codes.code import BBCode
from bbalg.explore.descent import index_of
from bbalg.explore.lattices import Shape, lattice_classes, load_lattice_kernels

if TYPE_CHECKING:
    from bbalg.explore.screening import Screen


def screening_seconds(weight: float) -> float:
    """Return a few times the time in which a lone orbit of words of this weight is found.

    That is half a millisecond up to weight 14. It doubles with every 2 more, up to half a second.
    """
    doublings = min(10, max(0, (weight - 14) / 2))
    return 5e-4 * 2**doublings


class _Layout(NamedTuple):
    """Where the checks of both types act, for all lattices of one shape and index."""

    steps: Array  # from a check to each of its qubits, in Z^r
    block_starts: Array  # the number of the first qubit in each step's block
    qubits: Array  # a random order of them


@functools.lru_cache(maxsize=8)
def _layout(shape: Shape, order: int) -> _Layout:
    # A check of one type has the support (a | b), and one of the other type has (-b | -a).
    a, b = shape.terms()
    steps = np.vstack([a, b, -b, -a])
    block_starts = np.repeat([0, order, 0, order], [len(a), len(b), len(b), len(a)])
    return _Layout(steps, block_starts, np.random.default_rng(0).permutation(2 * order))


class LatticeCode(NamedTuple):
    """The code with the coefficients of a ``shape`` and the relations of a ``lattice``."""

    shape: Shape
    lattice: Array

    def build(self) -> BBCode:
        """Return it as a code on a ring."""
        return self.shape.code(self.lattice)

    def screen(self) -> Screen:
        """Return a quick search for light logicals. The code must be binary."""
        from bbalg.explore.lattice_kernels import shifted
        from bbalg.explore.screening import Screen

        order = index_of(self.lattice)
        steps, block_starts, qubits = _layout(self.shape, order)
        supports = qubits[shifted(self.lattice.astype(np.int64), steps, order) + block_starts]
        weight = len(steps) // 2
        return Screen(supports[:, :weight].copy(), supports[:, weight:].copy(), 2 * order)


@functools.cache
def load_screening_kernels() -> None:
    """Load the kernels that list lattices and set up their screens, before a time budget starts."""
    load_lattice_kernels()
    ((shape, lattices),) = lattice_classes(3, (3, 3), Field(2))
    LatticeCode(shape, lattices[0]).screen()
