import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError
from tests.support import named


def test_recovery_says_why_not():
    h_x, h_z = named("bb-72").check_matrices()
    for first, second, cause in [
        (h_x[:, 1:], h_z[:, 1:], "2lm columns"),
        (h_x[:, np.random.default_rng(0).permutation(72)], h_z, "shifts of its first row"),
        (h_x, h_x, "H_Z is not"),
    ]:
        with pytest.raises(BBAlgError, match=cause):
            bbalg.from_check_matrices(first, second)
