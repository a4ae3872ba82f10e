"""The gate of a cup product: its physical gates, their layers, and its logical action."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.algebra.polynomial import Polynomial
from bbalg.codes.blocks.koszul import KoszulCode
from bbalg.codes.code import BBCode
from bbalg.css.gates.circuits import circuit_text, stim_circuit
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Report
from bbalg.runtime.errors import HypothesisError, brief, require_memory
from bbalg.runtime.records import stored_as
from bbalg.structure.cup_products.splits import Split, is_valid

NAMES = {2: "CZ", 3: "CCZ"}  # by the number of copies
LETTERS = "abc"  # for the logical qubits of each copy

_BYTES_PER_INDEX = 64  # in a tuple of Python's integers
_BYTES_PER_ENTRY = 8

Blocks = tuple[int, ...]  # for each copy, the block in which its qubit lies
Support = tuple[int, ...]  # for each copy, a qubit


def polynomials_of(code: BBCode | KoszulCode) -> tuple[Element, ...]:
    """Return the polynomials of a code, after checking that it can have such a gate."""
    polynomials = (code.a, code.b) if isinstance(code, BBCode) else code.polynomials
    if code.q != 2:
        raise HypothesisError(f"cup-product gates need qubits, but q = {code.q}")
    if len(polynomials) not in NAMES:
        raise HypothesisError(
            f"cup-product gates need a code of two or three polynomials, not {len(polynomials)}"
        )
    return polynomials


@stored_as("CupProductGate")
@checked
@dataclass(frozen=True)
class CupProductGate(Report):
    """CZ gates between two copies of a code, or CCZ gates between three, that keep the code space.

    ``cup_product_gates`` makes these, and confirms each. A qubit's index is its column in the
    code's ``hx``, in every copy.

    Args:
        code: The code, which has one block for each copy.
        splits: A valid split of each of its polynomials.

    >>> from bbalg import structure
    >>> x, y = Ring(3, 3).gens
    >>> gate = next(structure.cup_product_gates(BBCode(1 + x, 1 + y)))
    >>> gate.name, gate.depth, len(gate.supports), gate.logical_polynomial()
    ('CZ', 1, 18, a_1*b_2 + a_2*b_1)
    """

    code: BBCode | KoszulCode
    splits: tuple[Split, ...]

    def __post_init__(self) -> None:
        polynomials = polynomials_of(self.code)
        if self.copies != len(polynomials):
            raise HypothesisError(
                f"a code of {len(polynomials)} polynomials needs as many splits, not {self.copies}"
            )
        for f, split in zip(polynomials, self.splits, strict=True):
            if not is_valid(split, f, self.copies):
                raise HypothesisError(f"among the splits, {brief(split)} is not valid for {f}")

    def __reduce__(self) -> tuple[Any, ...]:
        return CupProductGate, (self.code, self.splits)

    @property
    def copies(self) -> int:
        """The number of copies of the code on which the gate acts."""
        return len(self.splits)

    @property
    def name(self) -> str:
        """The name of the physical gates, "CZ" or "CCZ"."""
        return NAMES[self.copies]

    @cached_property
    def _factors(self) -> dict[Blocks, list[Element]]:
        """For each order of the blocks, the polynomial that each copy's qubits are shifted by."""
        orders = itertools.permutations(range(self.copies))
        return {blocks: _factors_of([self.splits[i] for i in blocks]) for blocks in orders}

    @cached_property
    def _offsets(self) -> dict[Blocks, Array]:
        """For each order of the blocks, a row of monomials for each gate, up to a common shift."""
        return {blocks: _offsets_of(factors) for blocks, factors in self._factors.items()}

    def _layer_plans(self) -> Iterator[list[tuple[Blocks, Array]]]:
        """Yield the gates of each layer, up to a common shift.

        The shifts of one gate use each qubit of its blocks once. Two orders of the blocks can
        share a layer if one is a rotation of the other, since they then differ in every copy.
        """
        for first in self._offsets:
            if first[0] != 0:
                continue
            rotations = [first[i:] + first[:i] for i in range(self.copies)]
            queues = [[(blocks, row) for row in self._offsets[blocks]] for blocks in rotations]
            for plan in itertools.zip_longest(*queues):
                yield [gate for gate in plan if gate is not None]

    @cached_property
    def depth(self) -> int:
        """The number of layers. Some qubit is in every layer, so no schedule has fewer."""
        return sum(1 for _ in self._layer_plans())

    @property
    def count(self) -> int:
        """The number of physical gates."""
        return self.code.ring.dim * sum(map(len, self._offsets.values()))

    @cached_property
    def layers(self) -> tuple[tuple[Support, ...], ...]:
        """The physical gates in layers, none of which uses a qubit twice."""
        require_memory(_BYTES_PER_INDEX * self.copies * self.count, "the list of physical gates")
        group = self.code.ring.group
        layers = []
        for plan in polled(self._layer_plans()):
            layer: list[Support] = []
            for blocks, offsets in plan:
                qubits = group.add(group.all[:, None], offsets) + group.size * np.array(blocks)
                layer += map(tuple, qubits.tolist())
            layers.append(tuple(layer))
        return tuple(layers)

    @cached_property
    def supports(self) -> tuple[Support, ...]:
        """The physical gates, each as a tuple with the index of one qubit in each copy."""
        return tuple(itertools.chain.from_iterable(self.layers))

    @cached_property
    def _logical_tensor(self) -> Array:
        code = self.code
        size = code.ring.dim
        entries = code.k ** (self.copies - 1) * (code.k + size)
        require_memory(2 * _BYTES_PER_ENTRY * entries, "the logical action of a gate")
        operators = code.logicals().x.reshape(code.k, self.copies, size)
        total = np.zeros((code.k,) * self.copies, np.int64)
        for blocks, factors in polled(self._factors.items()):
            pairs = zip(blocks, factors, strict=True)
            total ^= _overlaps([_gathered(operators[:, block], f) for block, f in pairs])
        return total.astype(np.uint8)

    def logical_tensor(self) -> Array:
        """Return an array with an axis for each copy, and a 1 for each logical CZ or CCZ gate.

        The logical qubits are those of ``code.logicals()``, and are counted from 0.
        """
        return self._logical_tensor.astype(np.int64)

    def logical_polynomial(self) -> Polynomial:
        """Return the polynomial P for which the gate multiplies a logical basis state by (-1)^P.

        The variables a_i, b_i and c_i are the values of logical qubit i of ``code.logicals()`` in
        the first, second and third copy, with i counted from 1. Each term is a logical CZ or CCZ.
        """
        k = self.code.k
        names = tuple(f"{letter}_{i + 1}" for letter in LETTERS[: self.copies] for i in range(k))
        logical_gates = np.argwhere(self._logical_tensor)
        require_memory(2 * _BYTES_PER_ENTRY * len(logical_gates) * len(names), "the polynomial")
        exponents = np.eye(k, dtype=np.int64)[logical_gates].reshape(-1, len(names))
        terms = tuple((tuple(row), 1) for row in exponents.tolist())
        return Polynomial(self.code.field, names, terms)

    def stim_text(self) -> str:
        """Return the circuit of a CZ gate. Qubit i of the second copy has the number n + i."""
        if self.name != "CZ":
            raise HypothesisError("stim has no CCZ gate; the layers list the physical gates")
        n = self.code.n
        lines = [("I", list(range(2 * n)))]  # so that stim counts every qubit
        for layer in self.layers:
            lines.append(("CZ", [qubit for i, j in layer for qubit in (i, n + j)]))
        return circuit_text(lines)

    def to_stim(self) -> Any:
        """Return the circuit of a CZ gate as a ``stim.Circuit``."""
        return stim_circuit(self.stim_text())


def _factors_of(splits: Sequence[Split]) -> list[Element]:
    """Return, for each copy, the incoming parts of earlier copies times the outgoing of later."""
    factors = []
    for copy in range(len(splits)):
        earlier = [split.incoming for split in splits[:copy]]
        later = [split.outgoing for split in splits[copy + 1 :]]
        first, *others = earlier + later
        factors.append(math.prod(others, start=first))
    return factors


def _offsets_of(factors: Sequence[Element]) -> Array:
    """Return each choice of a term of every factor, shifted so that the first is 1.

    A gate that is applied twice does nothing, so choices that are equal cancel in pairs.
    """
    group = factors[0].ring.group
    grids = np.meshgrid(*(f.support for f in factors), indexing="ij")
    choices = np.stack(grids, axis=-1).reshape(-1, len(factors))
    shifted = group.add(choices, group.scale(choices[:, :1], -1))
    distinct, counts = np.unique(shifted, axis=0, return_counts=True)
    return distinct[counts % 2 == 1]


def _gathered(operators: Array, f: Element) -> Array:
    """Return, for each operator and each monomial g, the sum of its entries on the terms of g f."""
    group = f.ring.group
    total = np.zeros_like(operators)
    for term in f.support:
        total ^= operators[:, group.add(group.all, term)]
    return total


def _overlaps(matrices: Sequence[Array]) -> Array:
    """Return, for each choice of a row of every binary matrix, the parity of their common ones."""
    common = matrices[0]
    for matrix in matrices[1:-1]:
        common = common[..., None, :] & matrix
    return common.astype(np.int64) @ matrices[-1].T.astype(np.int64) % 2
