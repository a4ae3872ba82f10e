import json

import numpy as np
import pytest

import bbalg
from bbalg import catalog
from bbalg.minweight.listing.levels import Listing
from tests.css.light.test_bases import assert_symplectic


@pytest.mark.parametrize("flags", [[], ["--lightest", "--timeout", 600]])
def test_a_basis(run, flags):
    status, out, _ = run("logicals", "bb-72", "--convention", "ibm", "--json", *flags)
    found = json.loads(out)
    assert_symplectic(catalog["bb-72"], (np.array(found["x"]), np.array(found["z"])), "ibm")
    assert (status, found.get("optimal")) == (0, True if flags else None)
    assert "Z_12" in run("logicals", "bb-72", *flags)[1]


def test_the_basis_of_matrices_fits_their_columns(run, tmp_path):
    code = bbalg.CSSCode([[1, 1, 0], [0, 1, 1]], [])
    (file,) = bbalg.export(code, tmp_path / "code.npz")
    assert "Z_1   3        0 1 2" in run("logicals", file)[1]
    assert json.loads(run("logicals", file, "--count", "--side", "x", "--json")[1])["counts"] == {
        "1": 3
    }


def test_counts(run, tmp_path):
    assert "1,884" in run("logicals", "gross", "--count")[1]
    flags = ("--up-to", 8, "--threads", 2, "--checkpoint", tmp_path / "run", "--json")
    for _ in range(2):
        found = json.loads(run("logicals", "bb-72", *flags)[1])
        assert (found["counts"], found["complete"]) == ({"6": 84, "8": 990}, True)
        assert sum(orbit["size"] for orbit in found["orbits"]) == 84 + 990


def test_counts_that_are_only_bounds_stand_apart(run, monkeypatch):
    def add_sums(listing, weight):
        if weight == 8:
            raise KeyboardInterrupt

    monkeypatch.setattr(Listing, "_add_sums", add_sums)
    status, out, _ = run("logicals", "bb-72", "--up-to", 8, "--json")
    found = json.loads(out)
    assert (status, found["complete"], list(found["counts"])) == (130, False, ["6"])
    assert 0 < found["counts_at_least"]["8"] <= 990


@pytest.mark.parametrize(
    "flags",
    ["--count --lightest", "--side X", "--count --side Y", "--up-to -1", "--convention other"],
)
def test_bad_input(run, flags):
    status, out, _ = run("logicals", "bb-72", *flags.split())
    assert (status, out) == (2, "")
