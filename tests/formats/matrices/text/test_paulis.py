import pytest

import bbalg
from bbalg import BBAlgError
from bbalg.runtime.errors import BBAlgWarning
from tests import oracle
from tests.formats.matrices.support import listed, read
from tests.support import make

CHECKS = [[1, 1, 1, 1]], [[1, 1, 0, 0], [0, 0, 1, 1]]


@pytest.mark.parametrize(
    "text",
    [
        "XXXX\nZZII\nIIZZ",
        "+____\n+XXXX\n-ZZ__\n+ __ZZ  # last",
        "XXXX\n# logical qubits: 1\nZZII\nIIZZ\n# logicals\n# ZIZI",
        "X X X X\nZ Z . .\n. . Z Z",
        "X,X,X,X\nZ,Z,I,I\nI,I,Z,Z",
        "XXXX ZZII IIZZ",
        "gens = ['XXXX',\n 'ZZII', 'IIZZ',\n]",
        'stim.PauliString("+XXXX")\nstim.PauliString("+ZZ__")\nstim.PauliString("−__ZZ")',
        "X stabilizers:\ng1 = X⊗X⊗X⊗X\n\nZ stabilizers:\ng2 = Z⊗Z⊗I⊗I\ng3 = I⊗I⊗Z⊗Z",
        "The [[4,1,2]] code\nX1*X2*X3*X4\nZ1 Z2\n-Z_{3}Z_{4}",
    ],
)
def test_spellings(tmp_path, text):
    assert read(tmp_path, text) == CHECKS


def test_products_without_n(tmp_path):
    with pytest.warns(BBAlgWarning, match="qubits 0 to 3"):
        assert read(tmp_path, "X0*X1*X2*X3, Z0*Z1, Z2*Z3") == CHECKS


def test_a_file_for_each_kind(tmp_path):
    assert read(tmp_path, "ZZII\nIIZZ", "XXXX") == CHECKS


def test_a_css_group_with_y(tmp_path):
    assert read(tmp_path, "YYYY\nZZZZ") == ([[1] * 4], [[1] * 4] * 2)


def test_signs_that_no_state_has(tmp_path):
    assert read(tmp_path, "XX\nZZ\n-YY")
    with pytest.warns(BBAlgWarning, match="signs"):
        assert read(tmp_path, "XX\n-ZZ\n-YY")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("XZZXI\nIXZZX\nXIXZZ\nZXIXZ", "not a CSS code"),
        ("XXXX\nZIII", "do not commute"),
        ("XXXX\nZZZ", "stabilizer 2 has 3 qubits"),
        ("XXXX\nZZQZ", "line 2 has 'ZZQZ'"),
        ("+iXXXX\nZZZZ", "phase"),
        ("XX XX\nZZ ZZ", "several stabilizers, or one"),
        ("XXXX\nZZZZ\nLogical operators\nZZII", "line 3"),
        ("XXXX\nZZZZ\n# logical Z\nZZII", "line 4 is marked '# logical Z'"),
        ("XXXX\nZZZZ\nZ_L = ZZII", "line 3 is marked"),
        ("XXXX\nZZZZ\nZZII  # logical", "line 3 is marked"),
        ("XXXX\nZZZZ\nzzii", "line 3 has 'zzii'"),
        ("xxxx\nZZZZ", "first line has 'xxxx'"),
        ("XXXX\nZ0 Z1", "both"),
        ("X0 X1 X1", "twice"),
        ("X0 X5\nZ0 Z5", "lacks n"),
        ("MPP X0*X1\nH 0\nMPP Z0*Z1", "only a circuit of MPP"),
    ],
)
def test_what_is_refused(tmp_path, text, cause):
    with pytest.raises(BBAlgError, match=cause):
        read(tmp_path, text)


@pytest.mark.parametrize("convention", ["paper", "ibm"])
def test_our_own_exports(tmp_path, convention):
    code = make((4, 3), "1 + x*y + y^2", "1 + x^2 y + x y^2")
    (strings,) = bbalg.export(code, tmp_path / "strings", "stim", convention)
    assert bbalg.read_code(strings, convention=convention) == code
    (circuit,) = bbalg.export(code, tmp_path / "circuit", "stim-circuit")
    with pytest.warns(BBAlgWarning, match="qubits 0 to 23"):
        assert read(tmp_path, circuit.read_text()) == listed(*oracle.checks(code))
