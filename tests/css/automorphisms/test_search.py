import math

import numpy as np
import pytest
from scipy.linalg import block_diag

import bbalg
from bbalg import BBAlgError, Ring, structure
from bbalg.css.automorphisms import search, words
from bbalg.groups.permutations import PermutationGroup
from bbalg.runtime.errors import OutOfTime
from tests import oracle
from tests.css.automorphisms.support import (
    HAMMING,
    clifford_orders,
    group_of,
    permutation_orders,
    random_checks,
)
from tests.runtime.support import as_system_clock
from tests.support import make, named, shuffled

AUTQEC = {
    "bb-72": (864, 864),
    "bb-90": (360, 72),
    "bb-108": (216, 36),
    "gross": (288, 144),
    "two-gross": (1728, 432),
    "bb-360": (720, 144),
}


@pytest.mark.parametrize("name", AUTQEC)
def test_the_published_orders(name):
    group = bbalg.catalog[name].automorphisms(local_clifford=True)
    assert (group.order, group.logical_order, group.complete) == (*AUTQEC[name], True)


def generated(group):
    return PermutationGroup(3 * group.stabilizers.n, [g._points for g in group.generators]).order


@pytest.mark.parametrize("seed", range(60))
def test_permutations_against_brute_force(seed):
    q = (2, 2, 3, 4, 5)[seed % 5]
    h_x, h_z = random_checks(np.random.default_rng(seed), q, 4 + seed % 3)
    group = group_of(h_x, h_z, q)
    assert (group.order, group.logical_order) == permutation_orders(h_x, h_z, q)
    assert group.complete
    assert generated(group) == group.order


@pytest.mark.parametrize("seed", range(60))
def test_local_cliffords_against_brute_force(seed):
    h_x, h_z = random_checks(np.random.default_rng(seed), 2, 5 if seed % 6 == 0 else 4)
    group = group_of(h_x, h_z, local_clifford=True)
    assert (group.order, group.logical_order) == clifford_orders(h_x, h_z)
    assert group.complete
    assert generated(group) == group.order


@pytest.mark.parametrize(
    "code",
    [
        make((3, 1), "1 + x", "1 + x^2"),
        make((3, 1), "1 - x", "1 + x + x^2", 3),
        make((3, 1), "0", "1 + w*x", 4),
        make((3, 1), "1", "x", 5),
        make((2, 2), "1 + x", "1 + y"),
        bbalg.BBCode(Ring.twisted((0, 2), (2, 1))("1 + x"), "1 + y"),
    ],
    ids=str,
)
def test_small_bb_codes_against_brute_force(code):
    group = code.automorphisms()
    wanted = permutation_orders(*oracle.checks(code), code.ring.q)
    assert (group.order, group.logical_order) == wanted


def test_known_groups():
    assert group_of(HAMMING, HAMMING).order == 168
    steane = group_of(HAMMING, HAMMING, local_clifford=True)
    assert (steane.order, steane.logical_order) == (1008, 6)
    golay = Ring(23)("1 + x") * "1 + x^2 + x^4 + x^5 + x^6 + x^10 + x^11"
    h = np.array([np.roll(golay.to_vector(), i) for i in range(11)])
    assert group_of(h, h).order == 10200960  # the Mathieu group M_23


def test_neither_the_order_of_the_qubits_nor_the_choice_of_checks_matters():
    h_x, h_z = shuffled(bbalg.catalog["bb-72"])
    mixing = np.tril(np.random.default_rng(0).integers(2, size=(36, 36)), -1) + np.eye(
        36, dtype=int
    )
    assert group_of(mixing @ h_x % 2, mixing @ h_z % 2, local_clifford=True).order == 864


def test_isomorphic_factors_with_different_checks_are_exchanged():
    other = np.array([[1, 1, 1], [0, 1, 1], [0, 0, 1], [1, 0, 0]]) @ HAMMING[:, ::-1] % 2
    h = block_diag(HAMMING, other, np.ones((1, 4), int))
    group = group_of(h, h[::-1])
    assert (group.order, group.logical_order) == (168**2 * 2 * 24, 2 * 6)
    assert generated(group) == group.order


def test_disconnected_codes_have_huge_groups():
    empty = make((6, 6), "0", "0").automorphisms(local_clifford=True)
    assert empty.order == empty.logical_order == 6**72 * math.factorial(72)
    pairs = make((6, 6), "1", "x").automorphisms()
    assert (pairs.order, pairs.logical_order) == (2**36 * math.factorial(36), 1)
    one = make((3, 3), "1 + x", "1 + y").automorphisms()
    nine = make((9, 9), "1 + x^3", "1 + y^3").automorphisms()
    assert nine.order == one.order**9 * math.factorial(9)
    assert nine.logical_order == one.logical_order**9 * math.factorial(9)


@pytest.mark.parametrize("name", ["small-q2-3x3-2", "small-q2-2x6-0", "qudit-q3-6x6-1", "bb-90"])
def test_the_block_monomial_group_is_a_subgroup(name):
    code = named(name)
    group = code.automorphisms()
    whole = PermutationGroup(code.n, [g.permutation for g in group.generators])
    assert all(g.permutation in whole for g in code.symmetries(full=True).generators)
    assert structure.logical_group_order(group.generators) == group.logical_order


def test_no_time_leaves_the_translations(monkeypatch):
    as_system_clock(monkeypatch)
    group = bbalg.catalog["bb-72"].automorphisms(timeout=0)
    assert (group.order, group.complete, group.stopped) == (36, False, "time-out")
    assert generated(group) == 36


@pytest.mark.parametrize(
    ("error", "reason"), [(OutOfTime, "time-out"), (KeyboardInterrupt, "interrupted")]
)
def test_a_stopped_search_leaves_the_tanner_graphs_group(monkeypatch, error, reason):
    def stop(*_):
        raise error

    monkeypatch.setattr(search, "of_words", stop)
    group = bbalg.catalog["bb-72"].automorphisms(local_clifford=True)
    assert (group.complete, group.stopped, group.weight) == (False, reason, None)
    assert 72 <= group.order == generated(group)


def test_too_many_stabilizers_leave_a_subgroup(monkeypatch):
    code = make((6, 1), "1 + x + x^2 + x^3 + x^4 + x^5", "1 + x")
    whole = code.automorphisms(local_clifford=True)
    monkeypatch.setattr(words, "MAX_WORDS", 100)
    group = code.automorphisms(local_clifford=True)
    assert "too many" in group.stopped
    assert code.automorphisms().order <= group.order == generated(group) < whole.order


def test_refusals():
    with pytest.raises(BBAlgError, match="needs qubits"):
        bbalg.catalog["qutrit-48"].automorphisms(local_clifford=True)
    with pytest.raises(BBAlgError, match="time-out"):
        bbalg.catalog["bb-72"].automorphisms(timeout=-1)
