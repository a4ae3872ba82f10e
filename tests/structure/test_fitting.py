import numpy as np
import pytest

from bbalg import BBAlgError
from bbalg.algebra.field import Field
from bbalg.structure.entries import Entries
from bbalg.structure.recovery import Reading, fit
from tests.support import named


def test_recovery_says_why_not():
    h_x, h_z = named("bb-72").check_matrices()
    for first, second, cause in [
        (h_x[:, 1:], h_z[:, 1:], "2lm columns"),
        (h_x[:, np.random.default_rng(0).permutation(72)], h_z, "shifts of its first row"),
        (h_x, h_x, "H_Z is not"),
    ]:
        reading = Reading((Entries.of(first, "H_X"), Entries.of(second, "H_Z")))
        with pytest.raises(BBAlgError, match=cause):
            fit([reading], Field(2), None, "paper")
