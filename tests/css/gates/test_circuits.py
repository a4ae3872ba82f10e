import numpy as np

from bbalg.css.gates.circuits import circuit_text, swaps


def test_swaps_move_each_qubit_to_its_target():
    targets, held = np.random.default_rng(0).permutation(9), np.arange(9)
    for i, j in np.reshape(swaps(tuple(targets.tolist())), (-1, 2)):
        held[[i, j]] = held[[j, i]]
    assert held[targets].tolist() == list(range(9))


def test_a_gate_without_targets_has_no_line():
    assert circuit_text([("H", [0, 2]), ("S", [])]) == "H 0 2\n"
