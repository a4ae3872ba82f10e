import json

import numpy as np
import pytest

import bbalg
from bbalg import BBCode, Ring
from tests import oracle
from tests.formats.matrices.support import entry, put, surface
from tests.support import DATA, make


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


@pytest.mark.parametrize(
    ("names", "size", "expected"),
    [
        ("f4_powers_X.mtx f4_powers_Z.mtx", [4, 18, 2, 3], None),
        ("f9_powers_X.mtx f9_powers_Z.mtx", [9, 32, 4, 4], None),
        ("f4_vectors_X.mtx f4_vectors_Z.mtx", [4, 30, 2, 4], None),
        ("supports.json", [2, 28, 6, 4], make((7, 2), "1 + x^4 y + x^5", "1 + x^2 y + x^6")),
        ("hx.npy hz.npy", [2, 36, 4, 6], make((6, 3), "1 + y + x^5 y", "1 + x^3 y^2 + x^4 y^2")),
        (
            "dense_hx.txt dense_hz.txt",
            [2, 30, 4, 6],
            make((5, 3), "1 + x y + x^3 y^2", "1 + x y + x y^2"),
        ),
    ],
)
def test_published_shapes(run, names, size, expected):
    arguments = *(DATA / "matrices" / name for name in names.split()), "--convention", "ibm"
    found = json.loads(run("recover", *arguments, "--json")[1])
    assert [found[key] for key in "qnk"] == size[:3]
    assert found["columns"] == list(range(found["n"]))
    assert expected in (None, make(found["orders"], found["a"], found["b"], found["q"]))
    found = json.loads(run("distance", *arguments, "--json")[1])
    assert [found[key] for key in ("q", "n", "k", "lower", "upper")] == [*size, size[3]]


@pytest.mark.parametrize("convention", ["paper", "ibm"])
@pytest.mark.parametrize(("name", "n"), [("board_twisted.json", 36), ("board_gap_order.json", 42)])
def test_other_orders(run, name, n, convention):
    pytest.importorskip("igraph")
    path = DATA / "matrices" / name
    found = json.loads(run("recover", path, "--convention", convention, "--json")[1])
    assert (found["n"], found["k"], found["refuted"]) == (n, 4, [])
    ours = make(found["orders"], found["a"], found["b"]).check_matrices(found["convention"])
    for side, h in zip("XZ", ours, strict=True):
        rows = json.loads(path.read_text())["checks"][side]
        theirs = np.array([np.bincount(row, minlength=n) for row in rows])[:, found["columns"]]
        assert len({oracle.gf(2).rank(m) for m in (h, theirs, np.vstack([h, theirs]))}) == 1
    assert json.loads(run("distance", path, "--json")[1])["lower"] == 6


def test_a_code_that_is_none(run, tmp_path):
    status, out, err = run("recover", *put(tmp_path, entry(*surface(3, 3))))
    assert (status, out, "13" in err, "time" in err) == (2, "", True, False)
