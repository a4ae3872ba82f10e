import json

import numpy as np
import stim

import bbalg.present.descriptions.automorphisms  # noqa: F401
from tests.css.automorphisms.support import HAMMING
from tests.runtime.support import as_system_clock
from tests.support import CODES


def test_the_reference_order(run):
    name = min(
        (n for n, row in CODES.items() if "block_monomial_order" in row),
        key=lambda n: CODES[n]["n"],
    )
    row = CODES[name]
    out = run("symmetries", row["l"], row["m"], row["a"], row["b"], "--q", row["q"], "--json")[1]
    assert json.loads(out)["order"] == row["block_monomial_order"]


def test_the_whole_group(run, monkeypatch):
    as_system_clock(monkeypatch)
    found = json.loads(run("symmetries", "bb-90", "--local-clifford", "--json")[1])
    assert (found["order"], found["logical_order"], found["complete"]) == (360, 72, True)
    assert all(stim.Circuit(gate["stim"]).num_qubits == 90 for gate in found["generators"])
    assert "at least 45" in run("symmetries", "bb-90", "--automorphisms", "--timeout", 0)[1]
    assert run("symmetries", "bb-90", "--automorphisms", "--full")[0] == 2
    assert run("symmetries", "qutrit-48", "--local-clifford")[0] == 2


def test_the_whole_group_needs_no_algebra(run, tmp_path):
    files = [tmp_path / "hx.txt", tmp_path / "hz.txt"]
    for path in files:
        np.savetxt(path, HAMMING, "%d")
    assert json.loads(run("symmetries", *files, "--automorphisms", "--json")[1])["order"] == 168
    assert run("symmetries", *files)[0] == 2
