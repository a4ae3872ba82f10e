import json

import pytest

import bbalg
from bbalg.formats.rows import objects
from tests.formats.rows.support import TORIC, WIDE, mutations, outcomes, survives

FIRST = "{'l': 3, 'm': 3, 'a': ['i', 'x1'], 'b': ['x0', 'y1'], 'k': '2', 'd_is_exact': True}"
SECOND = "dict(ell=np.int64(3), m=4, A_terms=[(0, 0), (1, 0)], B_terms={(0, 0), (0, 1)},)"
LINES = '{"nkd": [18, 2, "3"], "l": "3", "m": 3, "Aij": [[0, 0], [1, 0]], "Bij": "1+y"}\n' * 2
MODULE = f'"""Codes."""\nimport numpy as np\nCODES: list = [  # [sic\n  {FIRST},\n  {SECOND},\n]\n'


@pytest.mark.parametrize("text", [f"{FIRST},\n{SECOND},", f"({FIRST}, {SECOND})", MODULE])
def test_python(table, text):
    assert outcomes(table(text)) == [TORIC, WIDE]


def test_a_title_is_named(table):
    with pytest.warns(bbalg.BBAlgWarning, match="'Found today' above line 3"):
        assert [(r.line, r.k) for r in bbalg.batch(table(f"Found today\n\n{FIRST}"))] == [(3, 2)]


def test_nothing_is_run(table, tmp_path):
    found = outcomes(table(f"{{'l': open('{tmp_path}/made', 'w')}}\n{FIRST}"))
    assert ("not 'open'" in found[0], found[1:]) == (True, [TORIC])
    assert not (tmp_path / "made").exists()


@pytest.mark.parametrize("write", [json.dumps, repr])
def test_values_beyond_the_window(table, write, monkeypatch):
    path = table(write({"codes": [{"l": 3, "m": 3, "a": "1+x", "b": "1+y" + " " * 10**5}] * 9}))
    assert outcomes(path) == [TORIC] * 9
    monkeypatch.setattr(objects, "MAX_ROW", 2**17)
    with pytest.raises(bbalg.LimitError, match="line 1 is above"):
        outcomes(path)


@pytest.mark.parametrize("depth", [101, 10**5])
@pytest.mark.parametrize("key", ['"x"', "'x'"])
def test_nesting(table, depth, key):
    found = outcomes(table(f"{{{key}: {'[' * depth}{']' * depth}}}\n{FIRST}"))
    assert ("limit of 100" in found[0], found[-1]) == (True, TORIC)
    with pytest.raises(bbalg.LimitError):
        outcomes(table("[" * depth + FIRST))


@pytest.mark.parametrize("text", [LINES, MODULE])
def test_fuzzing(table, text):
    survives(table, mutations(text, 200))
