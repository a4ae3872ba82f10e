import json

import bbalg
from bbalg import BBCode, Ring
from tests.support import make


def test_choosing_the_torus(run, tmp_path):
    files = bbalg.export(make((1, 7), "1 + y", "y + y^3"), tmp_path / "c.mtx")
    assert "fit as well: 1 x 7" in run("recover", *files)[1]
    assert json.loads(run("recover", *files, "--orders", "1,7", "--json")[1])["a"] == "y + 1"
    assert "2lm = 16" in run("recover", *files, "--orders", "2,4")[2]
    ring = Ring.twisted((0, 3), (6, 1))
    code = BBCode(ring("1 + x + x^2*y^2"), ring("1 + x^4 + x^5*y"))
    files = bbalg.export(code, tmp_path / "t.alist")
    assert bbalg.read_code(*files, lattice=[(0, 3), (6, 1)]) == code
    assert "[[36, 4]]" in run("recover", *files, "--lattice", "0,3;6,1")[1]
