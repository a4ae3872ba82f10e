import sys
from pathlib import Path

import pytest
from hypothesis import given, settings

from bbalg import BBCode, Ring, spectral
from bbalg.codes import multiplicities
from bbalg.runtime.errors import LimitError
from bbalg.spectral.expansions import LocalAlgebra, total_length
from tests.support import codes


@settings(max_examples=60)
@given(codes(size=40))
def test_lengths_agree_with_the_symbolic_engine(code):
    lengths = spectral.multiplicities(code.a, code.b)
    by_howell_forms = code.multiplicities()
    assert multiplicities.multiplicities(code.a, code.b, "spectral") == by_howell_forms
    assert lengths == {zero.orbit: zero.length for zero in by_howell_forms if zero.length}
    assert 2 * total_length(lengths) == code.k
    for orbit, length in lengths.items():
        assert LocalAlgebra(code.ring, orbit).length(code.a, code.b) == length


def test_any_number_of_elements():
    R = Ring(4, 2, 2)
    x, y, z = R.gens
    assert total_length(spectral.multiplicities(1 + x**2)) == 8
    assert total_length(spectral.multiplicities(1 + x**2, 1 + y, 1 + z)) == 2


@pytest.mark.parametrize(
    "ring", [Ring(12, 6), Ring(6, 9, q=9), Ring(7, 3), Ring.twisted((4, 2), (0, 6))], ids=str
)
def test_no_line_of_the_symbolic_engine_runs(ring):
    a = ring("1 + x + x^2") * ring("1 - y")
    b = ring("1 - x^2*y^2")
    called = set()
    sys.setprofile(lambda frame, *_: called.add(frame.f_code))
    try:
        lengths = spectral.multiplicities(a, b)
    finally:
        sys.setprofile(None)
    files = {Path(code.co_filename) for code in called}
    assert "expansions.py" in {file.name for file in files}
    assert [f for f in files if f.parent.name in ("ideals", "modules")] == []
    assert "components.py" not in {file.name for file in files}
    assert "Roots.sums" not in {code.co_qualname for code in called}
    assert 2 * total_length(lengths) == BBCode(a, b).k > 0


def test_a_short_zero_needs_only_a_short_series():
    R = Ring(768, 384)
    assert total_length(spectral.multiplicities(R("x^3 + y + y^2"), R("y^3 + x + x^2"))) == 8
    with pytest.raises(LimitError, match="Taylor expansion"):
        LocalAlgebra(R, (0, 0)).length(R("1 + x"))
