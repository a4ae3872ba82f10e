import numpy as np
from hypothesis import given

from bbalg.structure import shifts
from bbalg.structure.entries import Entries
from tests import oracle
from tests.support import codes


@given(codes(size=20))
def test_the_first_rows_give_the_matrices(code):
    for row, matrix in zip(shifts.first_rows(code, "paper"), oracle.checks(code), strict=True):
        assert np.array_equal(np.vstack(list(shifts.dense_rows(row))), matrix)
        assert shifts.is_shifts(Entries.of(matrix, "H"), row)
        matrix[-1, -1] = not matrix[-1, -1]
        assert not shifts.is_shifts(Entries.of(matrix, "H"), row)
