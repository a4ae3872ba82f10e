import json
import os
from pathlib import Path

import numpy as np
import pytest
import stim
from hypothesis import given, settings
from scipy.sparse import coo_array

import bbalg
from bbalg import BBAlgError, BBCode, Ring
from bbalg.formats.matrices import text_files as matrix_files
from bbalg.formats.matrices.reading import recover
from bbalg.formats.matrices.text_files import read_matrix
from bbalg.runtime import budget as clock
from bbalg.runtime.errors import BBAlgWarning, LimitError, OutOfTime
from bbalg.structure import entries, shifts
from tests import oracle
from tests.support import codes, make, named

SMALL = make((4, 3), "1 + x*y", "x + y^2")
THREE = make((4, 3), "1 + 2x*y", "x + y^2", 3)


@settings(max_examples=25, deadline=None)
@given(codes(size=24))
def test_every_code_comes_back_in_small_pieces(tmp_path_factory, code):
    folder = tmp_path_factory.mktemp("codes")
    with pytest.MonkeyPatch.context() as patch:
        for module in (entries, shifts):
            patch.setattr(module, "BLOCK", 50)
        patch.setattr(matrix_files, "_PIECE", 200)
        for kind in ("mtx", "alist", "npz"):
            files = bbalg.export(code, folder / f"c.{kind}")
            assert bbalg.read_code(*files, orders=code.ring.orders) == code
    with np.load(folder / "c.npz") as stored:
        assert np.array_equal([stored["hx"], stored["hz"]], oracle.checks(code))


def test_the_convention_is_named(run, tmp_path):
    files = bbalg.export(SMALL, tmp_path / "c.mtx")
    stored = bbalg.export(SMALL, tmp_path / "c.npz", convention="ibm")
    for arguments, name, source in [
        (files, "paper", "assumed"),
        ([*files, "--convention", "ibm"], "ibm", "given"),
        (stored, "ibm", "stored"),
    ]:
        found = json.loads(run("recover", *arguments, "--json")[1])
        assert (found["convention"], found["convention_source"]) == (name, source)
        assert {"format", "q", "orders", "a", "b", "n", "k"} < set(found)
        assert f"{name} ({source}" in run("recover", *arguments)[1]
        assert f"{name} ({source}" in run("recover", *arguments, "--latex")[1]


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
    ("change", "options", "cause"),
    [
        ({"format": 2}, {}, "format 2"),
        ({"format": "1b"}, {}, "format '1b'"),
        ({"q": 3}, {"q": 5}, "disagree"),
        ({"q": 2}, {}, "outside"),
        ({"q": 2.5}, {}, "integer"),
        ({}, {}, "give q"),
        ({"convention": "ibm"}, {"q": 3, "convention": "paper"}, "contradicts"),
        ({"convention": "IBM"}, {"q": 3}, "'paper' or 'ibm'"),
        ({"orders": [4, 3]}, {"q": 3, "orders": (3, 4)}, "contradicts"),
        ({"H_X": np.eye(12, 24)}, {"q": 3}, "either could be"),
        ({"hx": np.eye(12, 24) / 2}, {"q": 3}, "integers"),
        ({"hx": np.array([[None]])}, {"q": 3}, "pickled"),
    ],
)
def test_bad_npz_files(tmp_path, change, options, cause):
    h_x, h_z = THREE.check_matrices()
    np.savez(tmp_path / "c.npz", **{"hx": h_x, "hz": h_z, **change})
    with pytest.raises(BBAlgError, match=cause):
        bbalg.read_code(tmp_path / "c.npz", **options)


@pytest.mark.parametrize("dtype", [*"?bBhHiIlLefd", ">i4"])
def test_every_type_of_array(tmp_path, dtype):
    code = SMALL if dtype == "?" else make((4, 3), "1 + 126x", "100x + y^2", 127)
    h_x, h_z = (np.asfortranarray(h.astype(dtype)) for h in code.check_matrices())
    h_x.flags.writeable = False
    q = code.ring.q
    assert bbalg.from_check_matrices(h_x, np.repeat(h_z, 2, axis=1)[:, ::2], q) == code
    assert bbalg.from_check_matrices(h_x, h_z[::-1], q) == code
    np.savez(tmp_path / "c.npz", H_X=h_x, H_Z=h_z)
    assert bbalg.read_code(tmp_path / "c.npz", q=q) == code


def test_narrow_types_do_not_wrap():
    h_x = coo_array((np.array([200, 200], np.uint8), ([0, 0], [0, 0])), (1, 2))
    assert bbalg.from_check_matrices(h_x, np.array([[0, 102]], np.int8), 251).a == 149
    assert bbalg.from_check_matrices(np.array([[-1, 0]], np.int8), [[0, 1]], 251).a == 250


def test_the_field_of_arrays():
    with pytest.raises(BBAlgError, match="disagree"):
        bbalg.from_check_matrices(*THREE.check_matrices(), 5, ring=THREE.ring)
    with pytest.warns(BBAlgWarning, match="modulo 2"):
        bbalg.from_check_matrices(*(3 * h for h in SMALL.check_matrices()))


def test_qldpc_on_another_polynomial():
    import galois
    from qldpc.codes import BBCode as Theirs
    from sympy.abc import x, y

    field = galois.GF(8, irreducible_poly="x^3 + x^2 + 1", compile="python-calculate")
    theirs = Theirs({x: 7, y: 1}, 1 + x**2 + x**3, 2 + x * y, field=field)
    assert bbalg.from_qldpc(theirs).k == theirs.dimension == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2 1 4\n1 2\n1 1\n2\n1 0\n1 1\n1 0 2 1", "nonzero elements"),
        ("2 1 3\n1 2\n1 1\n2\n1 3\n1 1\n1 3 2 1", "nonzero elements"),
        ("2 1 3\n1 2\n1 1\n2\n1 2\n1 1\n1 1 2 1", "disagree"),
        ("2 2\n2 2\n2 0\n2 0\n1 1\n0 0\n1 1\n0 0", "twice"),
        ("2 1\n1 2\n1 1\n2\n1\n1\n1 3", "outside"),
        ("2 1\n1 2\n1 1\n2\n1\n1\n1", "do not match"),
    ],
)
def test_bad_alists(tmp_path, text, cause):
    (tmp_path / "h").write_text(text)
    with pytest.raises(BBAlgError, match=cause):
        read_matrix(tmp_path / "h")


def test_alists_with_rows_first(tmp_path):
    files = bbalg.export(SMALL, tmp_path / "c.alist")
    for file in files:
        lines = file.read_text().splitlines()
        head = [" ".join(line.split()[::-1]) for line in lines[:2]]
        file.write_text("\n".join([*head, lines[3], lines[2], *lines[28:], *lines[4:28]]))
    with pytest.warns(BBAlgWarning, match="transpose"):
        assert bbalg.read_code(*files) == SMALL


@pytest.mark.parametrize(
    "kind", ["mtx", "alist", "npz", "stim", "stim-circuit", "singular", "json"]
)
def test_every_format_checks_the_convention(run, tmp_path, kind):
    for output in [], ["--output", tmp_path / "c"]:
        status, _, err = run("export", "bb-72", "--format", kind, "--convention", "x", *output)
        assert (status, "'paper' or 'ibm'" in err) == (2, True)


@pytest.mark.parametrize("fresh", [True, False])
@pytest.mark.parametrize("side", "XZ")
def test_a_pair_is_written_whole_or_not_at_all(tmp_path, monkeypatch, side, fresh):
    if not fresh:
        bbalg.export(SMALL, tmp_path / "c.mtx")
    before = {file: file.read_text() for file in tmp_path.iterdir()}

    def replace(source, target):
        if source.suffix == ".tmp" and target.name == f"c_{side}.mtx":
            raise OSError("the disk is full")
        os.replace(source, target)

    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(BBAlgError, match="disk is full"):
        bbalg.export(THREE, tmp_path / "c.mtx")
    assert {file: file.read_text() for file in tmp_path.iterdir()} == before


@pytest.mark.parametrize("code", [named("bb-72"), make((3, 1), "0", "1"), make((2, 1), "0", "0")])
@pytest.mark.parametrize("convention", ["paper", "ibm"])
def test_stim_circuits(tmp_path, code, convention):
    circuit = stim.Circuit.from_file(
        *bbalg.export(code, tmp_path / "c", "stim-circuit", convention)
    )
    h_x, h_z = code.check_matrices(convention)
    assert (circuit.num_measurements, circuit.num_detectors) == (2 * code.n, code.n)
    assert circuit.detector_error_model().num_errors == 0  # raises unless all are deterministic
    middle = [step.name for step in circuit].index("TICK")
    for j in range(code.n):
        for error, expected in (
            ("Z", [*h_x[:, j], *0 * h_z[:, j]]),
            ("X", [*0 * h_x[:, j], *h_z[:, j]]),
        ):
            noisy = circuit[:middle] + stim.Circuit(f"{error}_ERROR(1) {j}") + circuit[middle:]
            assert noisy.compile_detector_sampler(seed=0).sample(1)[0].tolist() == expected


def test_the_suffix_stim_keeps_the_pauli_strings(tmp_path):
    with pytest.warns(BBAlgWarning, match="stim-circuit"):
        (file,) = bbalg.export(make((2, 1), "1", "x"), tmp_path / "c.stim")
    assert file.read_text() == "+X__X\n+_XX_\n+_ZZ_\n+Z__Z\n"


def test_time_outs(run, tmp_path, monkeypatch):
    files = bbalg.export(SMALL, tmp_path / "c.mtx")
    found = recover(*files, None, None, None, clock.Budget())
    monkeypatch.setattr(clock, "LEAST_SECONDS", 0)
    status, _, err = run("recover", *files, "--timeout", 0)
    assert (status, "time ran out" in err, "no BB code" in err) == (2, True, False)
    for kind in ("mtx", "alist", "npz", "stim", "stim-circuit"):
        with pytest.raises(OutOfTime, match="nothing was written"):
            bbalg.export(SMALL, tmp_path / "d", kind, timeout=0)
    assert sorted(tmp_path.iterdir()) == files
    late = found.within(clock.Budget(0))
    assert "Left out: k" in bbalg.present.text(late)
    assert "k" not in bbalg.formats.plain.plain(late)


def test_limits_come_before_the_work(tmp_path):
    for kind in ("mtx", "alist", "npz", "stim", "stim-circuit"):
        ring = Ring(1000, 1000)
        with pytest.raises(LimitError):
            bbalg.export(BBCode(ring([(i, 0) for i in range(60)]), 1), tmp_path / "c", kind)
    assert not list(tmp_path.iterdir())
    code = make((100, 100), "1 + x", "1 + y")
    h_x, h_z = code.check_matrices(sparse=True)
    assert bbalg.from_check_matrices(h_x, h_z) == code
    with pytest.raises(LimitError, match="GB"):
        bbalg.from_check_matrices(h_x[::-1], h_z)
