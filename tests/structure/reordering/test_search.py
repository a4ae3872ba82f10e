import numpy as np
import pytest

from bbalg import Ring
from bbalg.structure.recovery import NoBBCode, from_check_matrices, recover
from bbalg.structure.reordering import search
from tests import oracle
from tests.structure.reordering.support import (
    assert_recovers,
    dihedral,
    is_bb_by_brute_force,
    shuffled,
    two_block,
)
from tests.support import make, named

ALTERNATING = 5, [[1, 2, 0, 3, 4], [1, 2, 3, 4, 0]]
FROBENIUS = 7, [[1, 2, 3, 4, 5, 6, 0], [0, 2, 4, 6, 1, 3, 5]]


@pytest.mark.parametrize("group", [ALTERNATING, FROBENIUS])
@pytest.mark.parametrize("seed", range(3))
def test_non_abelian_two_block_codes(group, seed):
    with pytest.raises(NoBBCode, match=r"rank|has order \d+ and \d+ orbits"):
        from_check_matrices(*shuffled(two_block(*group, (4, 4), seed)))


def test_a_dihedral_code_that_is_abelian_too():
    matrices = shuffled(two_block(*dihedral(15), (4, 4), 1))
    assert_recovers(recover(*matrices), matrices)


@pytest.mark.parametrize("q", [2, 3])
@pytest.mark.parametrize("seed", range(3))
def test_random_css_codes(q, seed):
    field, rng = oracle.gf(q), np.random.default_rng(seed)
    h_x = rng.integers(q, size=(10, 30))
    h_z = field.dot(rng.integers(q, size=(10, 20)), field.kernel(h_x))
    with pytest.raises(NoBBCode, match=r"order 1 and 30 orbits.*about the Tanner graph of these"):
        recover(h_x, h_z, q)


def test_refusals_against_brute_force():
    rng, field, verdicts = np.random.default_rng(0), oracle.gf(2), set()
    for _ in range(60):
        h_x = np.hstack(
            [oracle.matrix(Ring(3).from_vector(v)) for v in rng.integers(2, size=(2, 3))]
        )
        if not h_x.any():
            continue
        halves = np.split(rng.choice(field.words(field.kernel(h_x))[1:]).astype(int), 2)
        h_z = np.array([np.roll(halves, i, axis=1).ravel() for i in range(3)])
        matrices = shuffled((h_x, h_z))
        try:
            assert_recovers(recover(*matrices), matrices)
            verdicts.add("found")
        except NoBBCode:
            assert not is_bb_by_brute_force(*matrices, [Ring(3)])
            verdicts.add("none")
    assert verdicts == {"found", "none"}


def test_row_spaces_that_no_bb_code_has():
    h_x, h_z = named("bb-72").check_matrices()
    with pytest.raises(NoBBCode, match=r"row 0 of H_X and row \d+ of H_Z do not commute"):
        recover(h_x, h_x)
    with pytest.raises(NoBBCode, match="H_X has rank 30 and H_Z has rank 2"):
        recover(h_x, h_z[:2])
    with pytest.raises(NoBBCode, match="they have 71"):
        recover(h_x[:, 1:], h_z[:, 1:])


def test_scalars_on_the_columns(monkeypatch):
    code = make((5, 4), "1 + w*x + y", "1 + x*y^2 + x^3", 4)
    matrices = shuffled(code.check_matrices(), 4, scale_columns=True)
    found = recover(*matrices, 4)
    assert_recovers(found, matrices)
    assert set(found.scales) == {1, 2, 3}
    monkeypatch.setattr(search, "MAX_POINTS", 0)
    with pytest.raises(NoBBCode, match="scalars on the columns are not ruled out"):
        recover(*matrices, 4)


def test_a_negacyclic_code_is_no_cyclic_one():
    x = np.roll(np.diag([1] * 7 + [-1]), 1, axis=1)
    a, b = np.eye(8, dtype=int) + x + x @ x @ x, np.eye(8, dtype=int) + x @ x - x
    with pytest.raises(NoBBCode, match="scalars on the columns do not help"):
        recover(np.hstack([a, b]) % 3, np.hstack([b.T, -a.T]) % 3, 3)


def test_a_wrong_answer_is_never_returned(monkeypatch):
    monkeypatch.setattr(search, "_tidied", lambda layout, _: layout)
    with pytest.raises(AssertionError, match="row spaces"):
        recover(*shuffled(named("bb-72").check_matrices()))
