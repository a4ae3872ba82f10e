import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bbalg
from bbalg import BBAlgError, structure
from bbalg.runtime.errors import BBAlgWarning, OutOfTime
from bbalg.structure.recovery import NoBBCode, recover
from tests.formats.support import SMALL, THREE
from tests.runtime.support import as_system_clock
from tests.structure.reordering.support import assert_recovers, shuffled
from tests.support import code_of, codes, named, rows


@settings(max_examples=30)
@given(codes(variables=(1, 2), size=30))
def test_recovery_from_shuffled_rows(code):
    found = bbalg.from_check_matrices(*code.check_matrices(), code.ring.q)
    assert np.array_equal(found.check_matrices(), code.check_matrices())
    h_x, h_z = (h[::-1] for h in code.check_matrices())
    assert structure.equivalence(bbalg.from_check_matrices(h_x, h_z, ring=code.ring), code)


def test_the_field_of_arrays():
    with pytest.raises(BBAlgError, match="disagree"):
        bbalg.from_check_matrices(*THREE.check_matrices(), 5, ring=THREE.ring)
    with pytest.warns(BBAlgWarning, match="modulo 2"):
        bbalg.from_check_matrices(*(3 * h for h in SMALL.check_matrices()))


@pytest.mark.parametrize("row", [r for r in rows("codes") + rows("tori") if r["n"] <= 200][::6])
def test_reference_codes_in_any_order(row):
    matrices = shuffled(code_of(row).check_matrices(), row["q"])
    found = recover(*matrices, row["q"])
    assert_recovers(found, matrices)
    assert (found.code.k, found.scales) == (row["k"], None)


@settings(max_examples=60, derandomize=True)
@given(codes(size=18), st.sampled_from(["paper", "ibm"]), st.booleans(), st.booleans())
def test_any_code_in_any_order(code, convention, scaled, with_ring):
    q = code.ring.q
    matrices = shuffled(code.check_matrices(), q, scale_columns=scaled)
    found = recover(*matrices, q, convention, code.ring if with_ring else None)
    assert_recovers(found, matrices, convention)
    assert found.code.ring == code.ring or not with_ring
    assert found.scales is None or scaled


def test_the_standard_order_is_kept():
    code = named("bb-72")
    found = recover(*code.check_matrices("ibm"), convention="ibm")
    assert (found.code, found.columns, found.scales) == (code, tuple(range(72)), None)


def test_running_out_of_time_is_no_refusal(monkeypatch):
    as_system_clock(monkeypatch, step=0.01)
    ring = bbalg.Ring(17, 17)  # the Tanner graph has a huge group
    code = bbalg.BBCode(*(sum((v**i for i in range(17)), ring.zero) for v in ring.gens))
    with pytest.raises(OutOfTime, match="none is ruled out"):
        bbalg.from_check_matrices(*shuffled(code.check_matrices()), timeout=0)


def test_only_other_orders_need_igraph(monkeypatch):
    monkeypatch.setitem(sys.modules, "igraph", None)
    code = named("bb-72")
    assert bbalg.from_check_matrices(*code.check_matrices()) == code
    with pytest.raises(BBAlgError, match=r"standard qudit order.*'graphs'") as error:
        bbalg.from_check_matrices(*shuffled(code.check_matrices()))
    assert not isinstance(error.value, NoBBCode)
