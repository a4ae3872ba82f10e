import math

import numpy as np
import pytest

from bbalg import Field
from bbalg.algebra.logarithms import conway_root, is_primitive, logarithms, powers
from tests import oracle


@pytest.mark.parametrize(("q", "root"), [(4, 2), (7, 3), (8, 2), (9, 3)])
def test_against_repeated_products(q, root):
    field, table, exponents = Field(q), [1], np.arange(q - 1)
    while len(table) < q - 1:
        table.append(int(oracle.gf(q).mul[table[-1], root]))
    assert conway_root(field) == root
    assert powers(field, root, exponents).tolist() == table
    assert np.array_equal(logarithms(field, np.array(table)), exponents)
    assert [is_primitive(field, v) for v in table] == [math.gcd(e, q - 1) == 1 for e in exponents]
