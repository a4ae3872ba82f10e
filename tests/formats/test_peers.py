import numpy as np
import pytest

import bbalg
from bbalg.formats.peers import to_ldpc
from tests.formats.support import EXPORTED
from tests.formats.writers import support
from tests.support import make, named


@pytest.mark.parametrize(
    "code",
    [
        *map(named, EXPORTED),
        make((3, 3), "0", "1 + x", 4),
        make((2, 2), "0", "0"),
        make((3, 2, 2), "1+z", "x+y"),
    ],
    ids=str,
)
def test_qldpc_agrees(code):
    theirs = bbalg.to_qldpc(code)
    assert (len(theirs), theirs.dimension) == (code.n, code.k)
    assert np.array_equal([theirs.matrix_x, theirs.matrix_z], code.check_matrices("ibm"))
    assert bbalg.from_qldpc(theirs) == code


def test_qldpc_on_another_polynomial():
    import galois
    from qldpc.codes import BBCode as Theirs
    from sympy.abc import x, y

    field = galois.GF(8, irreducible_poly="x^3 + x^2 + 1", compile="python-calculate")
    theirs = Theirs({x: 7, y: 1}, 1 + x**2 + x**3, 2 + x * y, field=field)
    assert bbalg.from_qldpc(theirs).k == theirs.dimension == 2


@pytest.mark.parametrize("name", [*support.QUBIT_CODES, "random over F_3", "random over F_4"])
def test_qldpc_takes_any_css_code(name):
    code = support.CODES[name]
    theirs = bbalg.to_qldpc(code)
    assert (len(theirs), theirs.dimension) == (code.n, code.k)
    assert bbalg.from_qldpc(theirs) == code


@pytest.mark.parametrize("name", ["bb-72", "qutrit-48"])
def test_qldpc_gets_our_logicals_in_its_convention(name):
    from qldpc.objects import Pauli

    code = bbalg.catalog[name]
    lightest = code.logicals(lightest=True, timeout=None)
    for given, expected in (
        (None, code.logicals(convention="ibm")),
        (lightest, code.logicals(lightest=True, convention="ibm", timeout=None)),
    ):
        theirs = bbalg.to_qldpc(code, given)
        assert np.array_equal(theirs.get_logical_ops(Pauli.X), expected.x)
        assert np.array_equal(theirs.get_logical_ops(Pauli.Z), expected.z)
        theirs.set_logical_ops(theirs.get_logical_ops())  # which qldpc validates


def test_ldpc_takes_the_matrices():
    from ldpc import BpOsdDecoder

    hx, _ = to_ldpc(named("bb-72"), "ibm")
    assert np.array_equal(hx.toarray(), named("bb-72").check_matrices("ibm")[0])
    error = np.eye(72, dtype=np.uint8)[5]
    assert np.array_equal(BpOsdDecoder(hx, error_rate=0.01).decode(hx @ error % 2), error)
    with pytest.raises(bbalg.BBAlgError, match="need qubits"):
        to_ldpc(bbalg.catalog["qutrit-48"])
