import json
import math

import numpy as np

from bbalg.formats.plain import document, plain
from tests.support import make


def test_values_become_strict_json():
    values = plain([math.inf, np.int8(3), np.eye(2, dtype=int)])
    assert json.dumps(values, allow_nan=False) == "[null, 3, [[1, 0], [0, 1]]]"
    expected = {"format": 1, "q": 2, "orders": [3, 3], "a": "x + 1", "b": "y + 1"}
    assert document(make((3, 3), "1 + x", "1 + y")).items() >= expected.items()
