import numpy as np
import pytest

from bbalg import BBAlgError, Ring, structure


def test_tables_of_indices():
    ring, table = Ring(200), np.arange(200, dtype=np.uint8)[::-1]
    image = ring("1 + x").mapped(table)
    assert {image * image} == {ring("x^198 + x^196")}
    swap = structure.MonomialMap.of_blocks(ring.field, table, table, True)
    assert swap.targets == (*range(399, 199, -1), *range(199, -1, -1))
    with pytest.raises(BBAlgError, match="indices from 0 to 199"):
        ring.one.mapped(np.full(200, 200))
