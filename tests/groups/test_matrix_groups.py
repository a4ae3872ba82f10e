import numpy as np

from bbalg import structure
from tests.support import make


def test_the_order_of_the_logical_group():
    gates = structure.standard_gates(make((3, 3), "1 - x", "1 - y", 3), full=True)
    matrices = [gate.logical_matrix() for gate in gates]
    found = [np.eye(4, dtype=int)]
    seen = {found[0].tobytes()}
    for element in found:
        for product in (element @ matrix % 3 for matrix in matrices):
            if product.tobytes() not in seen:
                seen.add(product.tobytes())
                found.append(product)
    assert structure.logical_group_order(gates) == len(found)
