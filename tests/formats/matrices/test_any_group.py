import json

import numpy as np

import bbalg
from tests.group_algebras.support import reference
from tests.structure.reordering.support import row_set, shuffled


def test_the_command_prints_a_group_that_gives_the_matrices_back(run, tmp_path):
    h_x, h_z = shuffled(reference("zsz-80-2").check_matrices())
    path = tmp_path / "code.npz"
    np.savez(path, hx=h_x, hz=h_z)
    found = json.loads(run("recover", path, "--json")[1])
    assert (found["order"], found["n"], found["k"]) == (40, 80, 2)
    algebra = bbalg.GroupAlgebra(found["group"], found["q"])
    code = bbalg.TwoBlockCode(algebra(found["a"]), algebra(found["b"]))
    assert row_set(code.hx) == row_set(h_x[:, found["columns"]])
    assert row_set(code.hz) == row_set(h_z[:, found["columns"]])
    assert found["group"] in run("recover", path)[1]
    assert run("recover", path, "--orders", "5,8")[0] == 2
