import json

import bbalg.formats.group_algebras  # noqa: F401
from bbalg.formats.plain import plain
from tests.group_algebras.test_algebra import values


def test_every_value_has_a_json_form():
    group, algebra, a, ideal, block, table, code, shares = json.loads(json.dumps(plain(values())))
    assert group == {"group": "r, s | r^3, s^2, (r*s)^2", "order": 6}
    assert code == algebra | {"q": 5, "a": a, "b": "1 + r*s", "n": 12, "k": 4}
    assert ideal == {"side": "left", "dim": 3, "generators": ["1 + s"]}
    assert block == {"label": 2, "dim": 4, "matrix_size": 2, "degree": 1}
    assert table["idempotents"][2] == block | {"weight": 3, "idempotent": "4 + 3*r + 3*r^2"}
    assert shares["blocks"][2] == block | {"rank_a": 1, "rank_b": 1, "k": 2}
