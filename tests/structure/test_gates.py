import itertools

import numpy as np
import pytest
from hypothesis import given, settings

from bbalg import HypothesisError, structure
from bbalg.codes.operators import MonomialMap
from tests import oracle
from tests.codes.support import block_permutations
from tests.structure.support import paulis
from tests.support import codes, named


def form(k):
    return np.kron([[0, 1], [-1, 0]], np.eye(k, dtype=int))


@given(codes(fields=(2, 3, 5), size=16))
def test_logical_matrices(code):
    p, field, gates = code.ring.p, oracle.gf(code.ring.q), structure.standard_gates(code)
    stabilizers, basis = paulis(*oracle.checks(code)), paulis(*code.logicals())
    for gate in gates:
        logical = gate.logical_matrix()
        assert field.contains(stabilizers, stabilizers @ gate.matrix() % p)
        assert field.contains(stabilizers, (basis @ gate.matrix() - logical @ basis) % p)
        assert not ((logical @ form(code.k) @ logical.T - form(code.k)) % p).any()
    for first, second in itertools.pairwise(gates):
        product = first.logical_matrix() @ second.logical_matrix() % p
        assert np.array_equal((first @ second).logical_matrix(), product)


@settings(max_examples=30)
@given(codes(fields=(2, 3, 5), size=5, variables=(1, 2)))
def test_the_search_finds_every_phase_gate(code):
    field, (h_x, h_z), size = oracle.gf(code.ring.q), oracle.checks(code), code.ring.dim
    expected = set()
    for permutation, c in itertools.product(block_permutations(code.ring, True), range(1, field.q)):
        d = MonomialMap(code.ring.field, tuple(permutation), (1,) * size + (c,) * size)
        if d.is_symmetric and field.contains(h_z, h_x @ d.matrix() % field.q):
            expected.add(d)
    assert {gate.layers[0].map for gate in structure.phase_gates(code, full=True)} == expected


def test_hypotheses():
    with pytest.raises(HypothesisError, match="prime"):
        structure.fourier_gate(named("qudit-q4-3x3-1"))
    qutrits = named("qudit-q3-6x6-1")
    with pytest.raises(HypothesisError, match="symmetric"):
        structure.phase_gate(qutrits, structure.canonical_duality(qutrits))
    with pytest.raises(HypothesisError, match="qubits"):
        structure.fourier_gate(qutrits).stim_text()
