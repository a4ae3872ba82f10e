"""What the releases let programs import and pickle still resolves."""

import importlib
import json
import pickle
import subprocess
import sys

import pytest

import bbalg
from tests.support import DATA

MODULES = json.loads((DATA / "release-1" / "modules.json").read_text())
# Internal helpers that were replaced. No pickle names one, and none was in the API reference.
REPLACED = {
    "bbalg.codes.distance": {"colon_questions"},
    "bbalg.formats.matrix_files": {"matrix_market", "alist", "read_npz"},
    "bbalg.minweight.state": {"save", "load"},
    "bbalg.theorems.routes": {"confirm"},
    "bbalg.cli.common": {"expanded"},
    "bbalg.codes.bounds.sides": {"side_distances"},
    "bbalg.formats.matrices.alists": {"written"},
    "bbalg.formats.matrices.distances": {"of_bb_code"},
    "bbalg.formats.matrices.leaderboard": {"entry"},
    "bbalg.formats.matrices.market": {"written"},
    "bbalg.formats.matrices.mtxe": {"comments"},
    "bbalg.proofs.check": {
        *("integer", "listed", "integers", "bits", "mask_of", "kernel", "reduced", "polynomial"),
        *("transposed", "sparse", "progress", "run_bound", "by_zeros", "lower_bound"),
        *("upper_bound", "unique"),
    },
}


@pytest.mark.parametrize("path", MODULES)
def test_every_earlier_module_has_its_names(path):
    module = importlib.import_module(path)
    missing = {name for name in MODULES[path].split() if not hasattr(module, name)}
    assert missing == REPLACED.get(path, set()) & set(MODULES[path].split())


SECOND = json.loads((DATA / "release-2" / "modules.json").read_text())


@pytest.mark.parametrize("path", SECOND)
def test_every_module_of_the_second_release_has_its_names(path):
    module = importlib.import_module(path)
    missing = {name for name in SECOND[path].split() if not hasattr(module, name)}
    assert missing == REPLACED.get(path, set()) & set(SECOND[path].split())


def test_an_earlier_path_gives_the_module_itself():
    from bbalg.algebra import errors as earlier
    from bbalg.runtime import errors

    assert earlier is errors
    with pytest.raises(ImportError):
        importlib.import_module("bbalg.algebra.nothing")


def test_an_earlier_path_hides_no_function():
    script = """
from bbalg.spectral.regions import Regions
import bbalg.spectral.slopes, bbalg.codes.lifts, bbalg.codes.sparsify, bbalg
assert Regions is bbalg.spectral.Regions
functions = bbalg.spectral.regions, bbalg.spectral.slopes, bbalg.structure.lifts
assert all(map(callable, (*functions, bbalg.design.sparsify)))
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_pickles_of_the_first_release():
    pickled = pickle.loads((DATA / "release-1" / "values.pickle").read_bytes())
    saved = bbalg.load(DATA / "format-1" / "values.json")
    assert {name: pickled[name] for name in saved} == saved
    assert all(str(value) for value in pickled.values())
    again = pickle.loads(pickle.dumps(pickled))
    assert [name for name in pickled if again[name] != pickled[name]] == ["error"]
    gross = bbalg.catalog["bb-72"].symmetries(True)
    assert (pickled["symmetries"].families, pickled["search"].complete) == (gross.families, True)
    assert (pickled["gates"].stopped, pickled["rows"][0].checked) == (None, ())


def test_values_of_the_second_release():
    pickled = pickle.loads((DATA / "release-2" / "values.pickle").read_bytes())
    saved = bbalg.load(DATA / "release-2" / "values.json")
    assert [name for name in saved if pickled[name] != saved[name]] == []
    assert all(str(value) for value in pickled.values())
    code = pickled["code"]
    assert (code.k, pickled["css code"].distance().value) == (4, 3)
    assert pickled["gate"] == bbalg.structure.fourier_gate(code)
    assert pickled["logicals"].class_of(pickled["logicals"].z[1]).tolist() == [0, 1, 0, 0]
    assert pickled["css logicals"].z.shape == (1, 7)
    assert pickled["automorphism"].logical_matrix().shape == (8, 8)
