import json
import math

import numpy as np

import bbalg
from bbalg.formats.plain import document, plain
from tests.codes.blocks.support import published
from tests.support import make


def test_values_become_strict_json():
    values = plain([math.inf, np.int8(3), np.eye(2, dtype=int)])
    assert json.dumps(values, allow_nan=False) == "[null, 3, [[1, 0], [0, 1]]]"
    expected = {"format": 1, "q": 2, "orders": [3, 3], "a": "x + 1", "b": "y + 1"}
    assert document(make((3, 3), "1 + x", "1 + y")).items() >= expected.items()


def test_codes_with_more_blocks_and_their_results():
    code = published("tt-21-3")
    assert plain(code)["polynomials"] == ["x + 1", "x^5 + 1", "x^4 + 1"]
    same = plain(bbalg.QuasiAbelianCode(*code.ring_checks))
    assert (same["x_checks"]["rows"], same["k"]) == ([plain(code)["polynomials"]], 3)
    assert plain(code.colon_bound(timeout=None))["lower"] == 2
    gate = next(bbalg.structure.cup_product_gates(code))
    found = json.loads(json.dumps(plain(gate)))
    assert [tuple(support) for layer in found["layers"] for support in layer] == list(gate.supports)
    assert (found["name"], found["depth"], len(found["logical_gates"])) == ("CCZ", 2, 6)
    assert found["splits"][0] == {"incoming": "1", "outgoing": "x", "free": "0"}
