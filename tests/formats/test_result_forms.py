import json

import bbalg
from bbalg.formats.plain import plain
from tests.codes.blocks.support import published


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
