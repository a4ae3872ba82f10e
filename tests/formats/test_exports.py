import shutil
import subprocess

import numpy as np
import pytest
import stim
from hypothesis import given, settings

import bbalg
from bbalg import BBAlgError, Ring, cyclic, design, structure
from bbalg.formats.matrices.text_files import read_matrix
from tests.support import CODES, DATA, code_of, codes, make, named, rows

SAMPLES = ["bb-72", "paper-42", "qudit-q3-6x6-1", "qudit-q4-4x6-0", "board-24-6-4"]


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("convention", ["paper", "ibm"])
def test_round_trips(tmp_path, name, convention):
    code = named(name)
    for kind in ("mtx", "alist"):
        files = bbalg.export(code, tmp_path / "code", kind, convention)
        assert np.array_equal([read_matrix(f)[0] for f in files], code.check_matrices(convention))
        assert bbalg.read_code(*files, convention=convention) == code
    assert (
        bbalg.read_code(*bbalg.export(code, tmp_path / "code.npz", convention=convention)) == code
    )
    assert bbalg.load(*bbalg.export(code, tmp_path / "code.json")) == code
    assert not list(tmp_path.glob(".*"))


@settings(max_examples=30)
@given(codes(variables=(1, 2), size=30))
def test_recovery_from_shuffled_rows(code):
    found = bbalg.from_check_matrices(*code.check_matrices(), code.ring.q)
    assert np.array_equal(found.check_matrices(), code.check_matrices())
    h_x, h_z = (h[::-1] for h in code.check_matrices())
    assert structure.equivalence(bbalg.from_check_matrices(h_x, h_z, ring=code.ring), code)


def test_recovery_says_why_not():
    h_x, h_z = named("bb-72").check_matrices()
    for first, second, cause in [
        (h_x[:, 1:], h_z[:, 1:], "2lm columns"),
        (h_x[:, np.random.default_rng(0).permutation(72)], h_z, "shifts of its first row"),
        (h_x, h_x, "H_Z is not"),
    ]:
        with pytest.raises(BBAlgError, match=cause):
            bbalg.from_check_matrices(first, second)


@pytest.mark.parametrize(
    "code",
    [
        *map(named, SAMPLES),
        make((3, 3), "0", "1 + x", 4),
        make((2, 2), "0", "0"),
        make((3, 2, 2), "1+z", "x+y"),
    ],
    ids=str,
)
def test_qldpc_agrees(code):
    theirs = bbalg.to_qldpc(code)
    assert (len(theirs), theirs.dimension) == (code.n, code.k)
    assert np.array_equal([theirs.matrix_x, theirs.matrix_z], code.check_matrices("ibm"))
    assert bbalg.from_qldpc(theirs) == code


def test_pauli_strings(run):
    checks = [
        stim.PauliString(line) for line in run("export", "bb-72", "--format", "stim")[1].split()
    ]
    assert [p.weight for p in checks] == [6] * 72
    assert all(checks[0].commutes(p) for p in checks)


@pytest.mark.skipif(not shutil.which("Singular"), reason="Singular is not installed")
@pytest.mark.parametrize(
    "row", [*map(CODES.get, SAMPLES), rows("tori")[1], rows("tori")[-2]], ids=lambda r: r["a"]
)
def test_singular_agrees(tmp_path, row):
    code = code_of(row)
    (script,) = bbalg.export(code, tmp_path / "code.sing")
    done = subprocess.run(
        ["Singular", "-q"], input=script.read_text(), capture_output=True, text=True
    )
    lines = done.stdout.splitlines()
    dimensions = [f"dim_{name} {ideal.dim}" for name, ideal in code.ideals.by_name().items()]
    assert lines[:5] == [f"k {code.k}", *dimensions[:4]]
    roomy = Ring(99, 99, q=code.ring.q)
    ours = {roomy(str(g)) for g in code.ideals.checks.groebner_basis()}
    assert {roomy(line) for line in lines[5:]} == ours


def results():
    code = named("paper-42")
    zeros = code.regions().zeros_a
    return {
        "analysis": bbalg.analyze(code),
        "empty": make((2, 2), "1", "1").distance(),
        "logicals": code.logicals(),
        "verification": bbalg.verify(code, [69, 81]),
        "certificates": [
            cyclic.shift_bound(zeros),
            cyclic.jensen_bound(zeros),
            code.certified_bound(),
        ],
        "cover": code.lift(2, 1),
        "gate": structure.fourier_gate(code),
        "ideal": code.ideals.ann_a,
        "multiplicities": named("bb-72").multiplicities(),
        "search": bbalg.search(Ring(3, 2)),
        "twisted": code_of(rows("tori")[-2]),
        "sparsified": design.sparsify(code, timeout=0),
    }


def test_results_are_saved_whole(tmp_path):
    saved, path = results(), tmp_path / "results.json"
    bbalg.save(saved, path)
    loaded = bbalg.load(path)
    assert loaded == saved
    assert np.array_equal(loaded["analysis"].distance.witness, saved["analysis"].distance.witness)
    text = path.read_text()
    for old, new, cause in [
        ('"lower": 7', '"lower": 8', "edited"),
        ('"format": 1', '"format": 2', "format 2"),
    ]:
        path.write_text(text.replace(old, new))
        with pytest.raises(BBAlgError, match=cause):
            bbalg.load(path)


def test_files_of_format_1_still_open(tmp_path):
    stored = bbalg.load(DATA / "format-1" / "results.json")
    assert stored["analysis"].distance.value == 7
    assert stored["cover"].base == bbalg.load(DATA / "format-1" / "code.json") == named("paper-42")
    checkpoint = shutil.copy(DATA / "format-1" / "checkpoint.json", tmp_path)
    assert named("bb-360").distance(0, checkpoint=checkpoint).lower >= 20


def test_commands_take_names_and_files(run, tmp_path):
    assert run("export", "gross", "--output", tmp_path / "g.json")[0] == 0
    assert "d = 12" in run("distance", tmp_path / "g.json")[1]
    files = run("export", "gross", "--output", tmp_path / "g.mtx")[1].split()
    assert "[[144, 12]]" in run("recover", *files)[1]
    assert "try gross" in run("analyze", "gros")[2]
    assert run("export", "gross", "--output", tmp_path / "no" / "g.npz")[0] == 2
    for content in (
        "",
        "%%MatrixMarket matrix coordinate integer general\n9 9 2\n1 1 1\n",
        "3 2\n1",
    ):
        (tmp_path / "bad").write_text(content)
        assert (
            run("recover", tmp_path / "bad", tmp_path / "bad")[0]
            == run("recover", tmp_path / "bad")[0]
            == 2
        )


@pytest.mark.parametrize("name", bbalg.catalog)
def test_the_catalogue_has_its_published_parameters(name):
    code, (n, k, d) = (
        bbalg.catalog[name],
        bbalg.catalog.entry(name).published.strip("[]").split(","),
    )
    found = code.distance(timeout=None if d.isdigit() else 0.1)
    assert (code.n, code.k) == (int(n), int(k))
    assert found.value == int(d) if d.isdigit() else found.lower <= int(d[2:])


@pytest.mark.parametrize(("text", "cause"), [("", "empty"), ("l,m\n6,6\n", "first line")])
def test_a_file_that_is_no_matrix(tmp_path, text, cause):
    (tmp_path / "h").write_text(text)
    with pytest.raises(bbalg.BBAlgError, match=cause):
        read_matrix(tmp_path / "h")
