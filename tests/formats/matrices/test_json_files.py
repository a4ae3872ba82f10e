import json

import pytest

from bbalg import BBAlgError
from bbalg.formats.matrices import json_files
from bbalg.formats.matrices.reading import read_css_code
from bbalg.runtime.errors import BBAlgWarning, LimitError
from tests.formats.matrices.support import put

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
