"""A family of codes that gives nothing but its checks, its symmetries and its duality."""

from dataclasses import dataclass

import numpy as np

from bbalg import CSSCode
from bbalg.css.symmetry import Duality
from tests import oracle


@dataclass(frozen=True)
class HypergraphProduct(CSSCode):
    """The hypergraph product of a circulant matrix with itself, given by its first row."""

    row: tuple[int, ...]

    def build_checks(self):
        h = np.array([np.roll(self.row, i) for i in range(len(self.row))])
        one = np.eye(len(h), dtype=int)
        hx = np.hstack([np.kron(h, one), np.kron(one, h.T)])
        hz = np.hstack([np.kron(one, h), np.kron(h.T, one)])
        return hx, hz

    def known_symmetries(self):
        qubits = np.arange(self.n).reshape(2, len(self.row), -1)
        return [np.roll(qubits, 1, axis).ravel() for axis in (1, 2)]

    def duality(self):
        qubits = np.arange(self.n).reshape(2, len(self.row), -1)
        return Duality(qubits.transpose(0, 2, 1).ravel())


SIMPLEX = (1, 1, 0, 1, 0, 0, 0)  # its product is the [[98, 18, 4]] code


def is_logical(code, side, word):
    """Whether a vector is a logical operator of this kind, by the oracle."""
    field = oracle.gf(code.q)
    hx, hz = code.check_matrices()
    stabilizers, detecting = (hx, hz) if side == "X" else (hz, hx)
    commutes = not field.dot(detecting, word[:, None]).any()
    return commutes and not field.contains(stabilizers, word)
