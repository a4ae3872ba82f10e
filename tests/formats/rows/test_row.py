import json

import pytest

import bbalg
from tests.formats.rows.support import outcomes

AB = {"a": "1+x", "b": "1+y"}


@pytest.mark.parametrize(
    "cells",
    [
        AB | {"(m,l)": "(4, 3)"},
        AB | {"lattice": [3, 4]},
        AB | {"torus": "3x4"},
        {"l, m": ["3", "4"], "(A,B)": "((1+x), 1+y)"},
    ],
)
def test_two_values_in_a_cell(table, cells):
    code = next(bbalg.batch(table(json.dumps(cells)))).code
    assert (code.ring.orders, str(code.a), str(code.b)) == ((3, 4), "x + 1", "y + 1")


def test_vectors_span_a_twisted_torus(table):
    text = "f;g;\\vec{a}_1;\\vec{a}_2\n1+x+xy;1+y+xy;(0,3);(2,1)"
    assert next(bbalg.batch(table(text))).code.ring == bbalg.Ring.twisted((0, 3), (2, 1))


def test_what_is_not_two_values(table):
    rows = [AB | {"(l,m)": 3.4}, AB | {"torus": [8, 4, 4]}]
    with pytest.warns(bbalg.BBAlgWarning, match="ignored the column 'torus'"):
        first, second = outcomes(table(json.dumps(rows)))
    assert "must hold two values" in first
    assert "may change the code" in second
