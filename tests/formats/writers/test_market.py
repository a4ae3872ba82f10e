import io

import numpy as np
import pytest
from scipy.io import mmread

from bbalg import CSSCode
from bbalg.formats.writers.market import market_text
from tests.formats.writers.support import CODES


@pytest.mark.parametrize("name", ["surface", "an empty check and a free qubit", "random over F_3"])
def test_scipy_reads_the_matrix(name):
    code = CODES[name]
    text = "".join(market_text(code.checks[0]))
    assert np.array_equal(mmread(io.StringIO(text)).toarray(), code.hx)


def test_an_extension_field_is_written_in_exponents():
    hx, _ = CSSCode([[3, 0, 1, 2]], [], q=4).checks  # w^2, 0, 1, w
    lines = "".join(market_text(hx)).splitlines()
    assert lines[1] == "% Field: GF(4) PrimitiveP(x): x^2+x+1 Format: PowerInt"
    assert lines[3:] == ["1 4 3", "1 1 2", "1 3 0", "1 4 1"]
