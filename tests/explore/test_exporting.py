import json
from dataclasses import dataclass

import numpy as np
import pytest

import bbalg
from tests.formats.writers.support import CODES, HAMMING, QUBIT_CODES


@pytest.mark.parametrize("kind", ["mtx", "alist", "npz", "json"])
@pytest.mark.parametrize("code", CODES.values(), ids=CODES)
def test_any_css_code_reads_back(tmp_path, code, kind):
    assert bbalg.read_css_code(*bbalg.export(code, tmp_path / "code", kind)) == code


@pytest.mark.parametrize("code", QUBIT_CODES.values(), ids=QUBIT_CODES)
def test_pauli_strings_read_back_without_their_empty_checks(tmp_path, code):
    again = bbalg.read_css_code(*bbalg.export(code, tmp_path / "code", "stim"))
    for ours, theirs in zip(code.check_matrices(), again.check_matrices(), strict=True):
        assert np.array_equal(ours[ours.any(axis=1)], theirs[theirs.any(axis=1)])


@dataclass(frozen=True)
class Steane(bbalg.CSSCode):
    def build_checks(self):
        return HAMMING, HAMMING


def test_a_new_family_gets_every_export(tmp_path):
    for kind in "mtx", "alist", "npz", "stim", "json":
        files = bbalg.export(Steane(), tmp_path / "code", kind)
        assert bbalg.read_css_code(*files) == CODES["steane"]
    (entry,) = bbalg.export(Steane(), tmp_path / "entry", authors="@a")
    assert json.loads(entry.read_text())["name"] == "[[7,1,3]]"
