import pickle
from pathlib import Path

import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError, CSSCode, catalog
from bbalg.minweight.listing import levels, orbits
from tests.css.support import SIMPLEX, HypergraphProduct, is_logical
from tests.minweight.listing.support import KINDS, all_logicals, counts_of, small_code
from tests.support import make

SAMPLES = Path(__file__).parents[2] / "data" / "logicals-1"


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("bb-72", {6: 84, 8: 990}),
        ("gross", {12: 1884, 14: 19728}),
        ("two-gross", {18: 336, 20: 1728}),
    ],
)
def test_published_counts(name, counts):
    found = catalog[name].light_logicals(max(counts))
    assert (found.counts, found.complete) == (counts, True)
    lightest = catalog[name].light_logicals(side="X")
    assert lightest.counts == {lightest.up_to: counts[min(counts)]}


@pytest.mark.parametrize("side", "XZ")
@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.parametrize("kind", KINDS[:3])
def test_iteration_gives_each_logical_once(kind, q, side):
    code = small_code(kind, q, 4)
    words = all_logicals(code, side, "ibm")
    weights = np.count_nonzero(words, axis=1)
    up_to = weights.min() + 2
    found = code.light_logicals(up_to, side, convention="ibm")
    assert sorted(map(tuple, found)) == sorted(map(tuple, words[weights <= up_to]))
    assert found.counts == counts_of(words, up_to)
    basis = code.logicals(convention="ibm")
    for orbit in found.orbits[:20]:
        assert tuple(basis.class_of(orbit.representative, side)) == orbit.logical_class


@pytest.mark.parametrize("q", [2, 3, 4])
def test_membership(q):
    code = make((3, 2), "1 - x", "1 - y", q)
    found = code.light_logicals(3)
    words = all_logicals(code)
    for word in words[np.count_nonzero(words, axis=1) <= 4]:
        assert (word in found) == (np.count_nonzero(word) <= 3)
    assert (0, "x + x*y") in found
    assert ("1 + y", 0) not in found  # it does not commute with the checks
    assert (0, 0) not in found
    with pytest.raises(BBAlgError, match="length 12"):
        _ = [1, 0, 1] in found


def test_a_family_with_its_own_symmetries():
    code = HypergraphProduct(SIMPLEX)
    found = code.light_logicals(side="X")
    assert found.counts == {4: 2 * 7 * 7}  # seven words of the simplex code, on each line
    assert all(is_logical(code, "X", orbit.representative) for orbit in found.orbits)


@pytest.mark.parametrize("q", [257, 512, 2**31 - 1])
def test_large_fields(q):
    toric = make((3, 3), "1 - x", "1 - y", q)
    assert toric.light_logicals().counts == {3: 6 * (q - 1)}


def test_many_words_on_one_support_over_a_large_field():
    q = 257
    found = CSSCode([[1, 1, 1, 1]], [], q).light_logicals(3)
    assert found.counts == {2: 6 * (q - 1), 3: 4 * (q - 1) * (q - 2)}
    huge = CSSCode([[1, 1, 1, 1]], [], 2**31 - 1).light_logicals(3)
    assert (huge.complete, huge.proved_to) == (False, 2)


def test_edges():
    assert make((3, 3), "1", "x").light_logicals().counts == {}
    assert make((3, 3), "1", "x").light_logicals().complete
    assert make((2, 1), "0", "0", 3).light_logicals(99).counts == {1: 8, 2: 24, 3: 32, 4: 16}
    for up_to in (0, 5):
        found = catalog["bb-72"].light_logicals(up_to)
        assert (found.counts, found.complete, list(found)) == ({}, True, [])


def test_what_is_cut_short_is_not_complete(monkeypatch):
    nothing = catalog["bb-72"].light_logicals(timeout=0)
    assert (nothing.complete, nothing.stopped, nothing.up_to) == (False, "time-out", None)
    assert make((60, 60), "1 + x", "1 + y").light_logicals().stopped == "too large to search"

    monkeypatch.setattr(orbits, "MAX_ORBITS", 10)
    found = catalog["bb-72"].light_logicals(10)
    assert (found.complete, found.proved_to, found.counts[6]) == (False, 7, 84)
    assert 0 < found.counts[8] <= 990


def test_ctrl_c_before_the_sums(monkeypatch):
    def add_sums(listing, weight):
        if weight == 12:
            raise KeyboardInterrupt

    monkeypatch.setattr(levels.Listing, "_add_sums", add_sums)
    found = catalog["gross"].light_logicals()
    assert (found.interrupted, found.complete, found.up_to, found.proved_to) == (
        True,
        False,
        12,
        11,
    )
    assert 0 < found.counts[12] < 1884
    assert "at least" in str(found)


def test_progress():
    lines = []
    catalog["bb-72"].light_logicals(progress=lines.append)
    assert "weight 2: 0 found; cluster search" in lines[0]


@pytest.mark.parametrize("wrong", [{"up_to": -1}, {"side": "Y"}, {"convention": "IBM"}])
def test_wrong_arguments(wrong):
    with pytest.raises(BBAlgError, match=next(iter(wrong))):
        catalog["bb-72"].light_logicals(**wrong)


def test_it_is_a_value(tmp_path):
    found = catalog["bb-72"].light_logicals()
    bbalg.save(found, tmp_path / "found")
    copies = (
        catalog["bb-72"].light_logicals(threads=1),
        pickle.loads(pickle.dumps(found)),
        bbalg.load(tmp_path / "found"),
    )
    assert {found, *copies} == {found}
    stored = bbalg.load(SAMPLES / "light-logicals.json")
    assert sorted(map(tuple, stored)) == sorted(map(tuple, found))
