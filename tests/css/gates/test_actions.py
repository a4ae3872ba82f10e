import numpy as np
import pytest
import stim

import bbalg
from bbalg import BBAlgError, catalog, structure
from bbalg.css.gates.actions import LogicalAction
from tests.css.light.test_counts import SAMPLES
from tests.support import make


def test_the_lines():
    assert LogicalAction(2, ((0, 1), (1, 1))).lines() == ["X1 -> Z1", "Z1 -> X1 Z1"]
    assert LogicalAction(4, ((3, 0), (0, 2))).lines() == ["X1 -> X1^(w + 1)", "Z1 -> Z1^w"]
    assert bbalg.load(SAMPLES / "action.json").lines() == ["X1 -> X1^2", "Z1 -> Z1^2"]
    assert LogicalAction(2, ()).matrix().shape == (0, 0)


def test_stim_agrees_with_the_lines_in_a_light_basis():
    code = catalog["bb-72"]
    basis = code.logicals(lightest=True, timeout=None)
    gate = structure.fourier_gate(code) @ structure.permutation_gate(code, code.ring("x"))
    operators = {
        f"{kind}{i + 1}": stim.PauliString("".join(np.where(row, kind, "_")))
        for kind, rows in zip("XZ", basis, strict=True)
        for i, row in enumerate(rows)
    }
    for line in gate.action(basis).lines():
        name, _, *factors = line.split()
        rest = operators[name].after(gate.to_stim())
        for factor in factors:
            rest *= operators[factor]
        assert all(rest.commutes(operator) for operator in operators.values())


def test_a_gate_displays_its_action():
    gate = structure.fourier_gate(make((3, 3), "1 + x", "1 + y"))
    assert all(f"  {line}" in str(gate).splitlines() for line in gate.action().lines())
    assert r"X_{1} \mapsto Z_{" in bbalg.latex(gate)


def test_a_monomial_is_the_shift():
    code = make((4, 3), "1 - x", "1 - y", 3)
    ring = code.ring
    operator = np.concatenate([f.to_vector() for f in map(ring, ("1", "2*y", "x", "0"))])
    shifted = np.concatenate([f.to_vector() for f in map(ring, ("x*y", "2*x*y^2", "x^2*y", "0"))])
    assert np.array_equal(structure.permutation_gate(code, ring("x*y"))(operator), shifted)
    for wrong in (ring("1 + x"), ring("2*x"), ring("0"), catalog["bb-72"].ring("x")):
        with pytest.raises(BBAlgError, match="a shift"):
            structure.permutation_gate(code, wrong)
