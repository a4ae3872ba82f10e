import json

import pytest

from bbalg import BBAlgError
from bbalg.formats.matrices import json_files
from bbalg.formats.matrices.reading import read_css_code
from bbalg.runtime.errors import BBAlgWarning, LimitError
from tests.formats.matrices.support import listed, put, read, supports, surface

FOUR = {"n": 4, "checks": {"X": [[0, 1, 2, 3]], "Z": [[0, 1, 2, 3]]}}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"n": None}, "lacks n"),
        ({"n": 3}, "qubit 3; qubits are 0 to 2"),
        ({"n": 10**12}, "limited"),
        ({"checks": {"X": [[0, 0]], "Z": []}}, "twice"),
        ({"checks": {"X": [[-1]], "Z": []}}, "qubit -1"),
        ({"checks": {"X": [[True]], "Z": []}}, "integer"),
        ({"checks": {"X": [[0]]}}, "under Z"),
        ({"checks": {"X": [[0]], "Z": [[1], [0]]}}, "row 0 of H_X and row 1 of H_Z"),
        ({"hx": [[1, 1]]}, "either could be"),
        ({"N": 5}, "differ"),
        ({"q": 3}, "values"),
        ({"code_type": "stabilizer"}, "only CSS"),
    ],
)
def test_bad_entries(tmp_path, change, cause):
    with pytest.raises(BBAlgError, match=cause):
        read_css_code(*put(tmp_path, json.dumps(FOUR | change)))


def test_numbers_in_quotes_and_no_checks_of_one_kind(tmp_path):
    text = '{"n": "3", "checks": {"x": [], "z": [["0", 1.0], [1, 2]]}}'
    assert read_css_code(*put(tmp_path, text)).hz.tolist() == [[1, 1, 0], [0, 1, 1]]


def test_unreadable_claims_do_not_hide_the_code(tmp_path):
    with pytest.warns(BBAlgWarning, match="not checked"):
        assert read_css_code(*put(tmp_path, json.dumps(FOUR | {"k": "many"}))).k == 2


def test_limits(tmp_path, monkeypatch):
    with pytest.raises(LimitError, match="nested"):
        read_css_code(*put(tmp_path, '{"checks": ' + "[" * 10**5))
    monkeypatch.setattr(json_files, "MAX_BYTES", 20)
    with pytest.raises(LimitError, match="MB"):
        read_css_code(*put(tmp_path, json.dumps(FOUR)))


@pytest.mark.parametrize(
    "fault",
    [
        {"k": "many"},
        {"k": 1, "K": 2},
        {"distance": {"d": [2], "X": 2}},
        {"distance": {"X": {"value": 2, "witness": "01"}}},
        {"distance": {"X": {"value": 2, "witness": [1, 1]}}},
        {"distance": {"X": {"value": 2.5, "witness": [0, 1]}}},
    ],
)
def test_each_claim_is_read_on_its_own(fault):
    entry = FOUR | {"d_Z": 7} | fault
    with pytest.warns(BBAlgWarning, match="not checked"):
        claims = json_files.read_json_matrices(entry, "entry").claims
    assert claims.distances["d_Z"] == 7
    assert len(claims.unchecked) == 1


def test_witnesses_are_numbered_as_the_checks_are():
    checks = {"X": [[1, 2, 3, 4]], "Z": [[1, 2, 3, 4]]}
    entry = {"n": 4, "checks": checks, "distance": {"X": {"witness": [3, 4]}}}
    assert json_files.read_json_matrices(entry, "entry").claims.witnesses == {"X": (2, 3)}


@pytest.mark.parametrize(
    "value",
    [
        ["XXXX", "-ZZZZ"],
        {"n": 4, "stabilizers": ["X0 X1 X2 X3", "Z0*Z1*Z2*Z3"]},
        {"H": "XXXX\nZZZZ", "css": False},
        {"n": 4, "H": [[1, 1, 1, 1, 0, 0, 0, 0], [0, 0, 0, 0, 1, 1, 1, 1]]},
        {"H_X": [[True] * 4], "H_Z": ["1111"]},
        {"n": 4, "x_checks": [[1, 1, 1, 1]], "z_checks": [[1, 1, 1, 1]]},
    ],
)
def test_records(tmp_path, value):
    text = json.dumps(value, indent=1)
    for content in text, f"A code of length four\n\n```json\n{text}\n```\n".encode("utf-16"):
        assert read(tmp_path, content) == ([[1] * 4], [[1] * 4])


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ({"n": 5, "H": "XXXX ZZZZ"}, "n is 5"),
        ({"q": 3, "H": "XXXX ZZZZ"}, "qubits only"),
        ({"H": ["XXXX", 3]}, "among its Pauli strings"),
        ({"n": 5, "hx": [[1, 1, 1, 1]], "hz": [[1, 1, 0, 0]]}, "n is 5"),
        ({"hx": [[1, 1, 1, 1], [1, 1, 0]], "hz": [[1, 1, 0, 0]]}, "different lengths"),
        ({"hx": [], "hz": []}, "lacks n"),
    ],
)
def test_bad_records(tmp_path, value, cause):
    with pytest.raises(BBAlgError, match=cause):
        read(tmp_path, json.dumps(value))


def test_a_list_of_supports_in_each_file(tmp_path):
    x, z = surface(3, 4)
    with pytest.warns(BBAlgWarning, match="qubits 0 to 17"):
        assert read(tmp_path, json.dumps(supports(x)), json.dumps(supports(z))) == listed(x, z)


def test_a_dict_as_python_prints_it(tmp_path):
    text = "{'Hx': array([[1, 1, 1, 1]]), 'Hz': [(1, 1, 0, 0)], 'css': True}\n"
    assert read(tmp_path, text) == ([[1, 1, 1, 1]], [[1, 1, 0, 0]])
    with pytest.raises(BBAlgError, match="followed by"):
        read(tmp_path, text + text)


def test_other_keys_for_the_field_and_the_length(tmp_path):
    def code(**entry):
        return read_css_code(*put(tmp_path, json.dumps(entry)))

    assert code(Hx=[[1] * 6], Hz=[[1] * 6], field="GF(3)").q == 3
    assert code(Hx=[[1] * 6], Hz=[[1] * 6], field="topological codes").q == 2
    assert code(Hx=[[0, 1, 2, 3]], Hz=[[0, 1, 2, 3]], num_qubits=6).n == 6


@pytest.mark.parametrize(("key", "value", "q"), [("p", 3, 3), ("GF", 3, 3), ("p", 0.01, 2)])
def test_a_key_that_names_the_field_counts(tmp_path, key, value, q):
    path = tmp_path / "code.json"
    path.write_text(json.dumps({"hx": [[1] * 6], "hz": [[1] * 6], key: value}))
    assert read_css_code(path).q == q
