import numpy as np
import pytest

from bbalg import BBAlgError, GroupAlgebra, Ring, TwoBlockCode
from tests import oracle
from tests.group_algebras.support import A4, Q8, REFERENCE, S3, checks, random_codes, reference

SEARCHED_UP_TO = 162  # qudits; tests/benchmarks/groups.py searches the longer codes


@pytest.mark.parametrize("row", REFERENCE, ids=lambda row: row["name"])
def test_published_codes(row):
    code = reference(row["name"])
    assert (code.n, code.k, sum(code.k_by_block().values())) == (row["n"], row["k"], row["k"])
    if code.n <= SEARCHED_UP_TO:
        found = code.distances(threads=1)
        assert (found.x.value, found.z.value) == (row["d_X"], row["d_Z"])


@pytest.mark.parametrize(("group", "q"), [(S3, 2), (S3, 3), (S3, 4), (S3, 5), (Q8, 3), (A4, 2)])
def test_seeded_codes_agree_with_the_oracle(group, q):
    field = oracle.gf(q)
    for code in random_codes(group, q, 5, (3, 4) if q == 3 else (4, 4)):
        h_x, h_z = checks(code)
        assert np.array_equal(code.check_matrices(), (h_x, h_z))
        assert code.k == code.n - field.rank(h_x) - field.rank(h_z)
        found = code.distances(threads=1)
        assert (found.x.value, found.z.value) == oracle.side_distances(h_x, h_z, q)


def test_the_other_convention_exchanges_the_sides():
    found = reference("lp-24-5").in_convention("ibm").distances()
    assert (found.x.value, found.z.value) == (2, 3)


def test_zero_elements_and_the_trivial_group():
    algebra = GroupAlgebra(S3)
    assert TwoBlockCode(algebra.zero, "1 + s").distance().value == 1
    assert TwoBlockCode(algebra.one, 0).k == 0
    assert dict(TwoBlockCode(GroupAlgebra("|").zero, 0).k_by_block()) == {0: 2}


def test_refusals():
    for a, b in (
        ("1 + r", "1 + s"),
        (Ring(3).one, 1),
        (GroupAlgebra(S3).one, GroupAlgebra(A4).one),
    ):
        with pytest.raises(BBAlgError, match="group algebra|cannot be used"):
            TwoBlockCode(a, b)
