import numpy as np
import pytest

import bbalg
from bbalg.css.code import CSSCode
from bbalg.formats.matrices.checks import FileMatrices
from bbalg.formats.matrices.reading import read_css_code
from bbalg.runtime.errors import BBAlgWarning
from tests.formats.matrices.support import put, surface
from tests.formats.support import THREE


def test_what_is_logical():
    checks = FileMatrices.of(CSSCode([[1, 1, 1]], [[1, 2, 0]], 3))
    words = {(1, 1, 0): (True, False), (2, 2, 2): (False, True), (0, 0, 0): (False, False)}
    for word, verdicts in words.items():
        assert tuple(checks.is_logical(side, np.array(word)) for side in "XZ") == verdicts


def test_the_reading_that_commutes_is_taken(tmp_path):
    head = "%%MatrixMarket matrix coordinate integer general\n1 2 2\n"
    files = put(tmp_path, head + "1 1 1\n1 2 3", head + "1 1 3\n1 2 1")
    with pytest.warns(BBAlgWarning, match=r"\(VectorInt\)"):
        assert read_css_code(*files, q=4).hx.tolist() == [[1, 3]]
    files = put(tmp_path, head + "1 1 1\n1 2 2", head + "1 1 4\n1 2 3")  # w^5 + w^5 = 0 in F_8
    with pytest.warns(BBAlgWarning, match=r"\(PowerInt\)"):
        assert read_css_code(*files, q=8).hx.tolist() == [[2, 4]]


def test_saved_codes_are_files_of_matrices_too(tmp_path):
    bbalg.save(THREE, tmp_path / "bb")
    assert bbalg.read_code(tmp_path / "bb") == THREE
    assert np.array_equal(read_css_code(tmp_path / "bb").check_matrices(), THREE.check_matrices())
    bbalg.save(planar := CSSCode(*surface(2, 3)), tmp_path / "css")
    assert read_css_code(tmp_path / "css") == planar
