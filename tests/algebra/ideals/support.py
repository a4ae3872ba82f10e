"""Random ideals, and their comparison with the oracle."""

import numpy as np
from hypothesis import strategies as st

from tests import oracle
from tests.support import elements


def generators(data, ring):
    return data.draw(st.lists(elements(ring, 3), max_size=3))


def agrees(ideal, rows):
    ring = ideal.ring
    rows = oracle.gf(ring.q).rref(rows)
    return ideal.dim == len(rows) and np.array_equal(oracle.span(ring, ideal.gens), rows)
