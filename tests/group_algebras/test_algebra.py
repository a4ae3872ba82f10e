import pickle

import pytest

import bbalg
from bbalg import BBAlgError, BBAlgWarning, GroupAlgebra
from tests.group_algebras.support import DATA, F21, S3


def values():
    """One of each kind of value that can be saved; tests/data/groups-1.json holds these."""
    algebra = GroupAlgebra(S3, 5)
    code = bbalg.TwoBlockCode(algebra("1 + s"), algebra("1 + r*s"))
    ideal = algebra.left_ideal("1 + s")
    blocks = algebra.blocks()
    return (
        algebra.group,
        algebra,
        code.a,
        ideal,
        blocks[2],
        algebra.idempotents(),
        code,
        code.k_by_block(),
    )


def test_values_are_hashable_and_survive_pickling_and_saving(tmp_path):
    assert hash(values()) == hash(values())
    assert pickle.loads(pickle.dumps(values())) == values()
    bbalg.save(values(), tmp_path / "values.json")
    assert bbalg.load(tmp_path / "values.json") == values()
    assert bbalg.load(DATA / "groups-1.json") == values()


def test_the_spelling_of_a_presentation_does_not_count():
    assert GroupAlgebra("<r, s : r^3 = s^2 = 1, srs = r^-1>") == GroupAlgebra(S3)
    assert GroupAlgebra(S3, 3) != GroupAlgebra(S3)


def test_class_sums_are_central():
    sums = GroupAlgebra(F21).class_sums()
    assert [z.weight for z in sums] == [1, 3, 3, 7, 7]
    assert all(z.is_central for z in sums)


def test_lists_of_numbers():
    algebra = GroupAlgebra(S3)
    assert algebra([0, 1, 2]) == algebra("1 + s + r")
    assert algebra.from_vector([1, 0, 0, 0, 0, 2]) == 1
    with pytest.raises(BBAlgError, match="numbered 0 to 5, not 6"):
        algebra([6])
    with pytest.warns(BBAlgWarning, match="cancel"):
        assert algebra([1, 1]) == 0


def test_w_is_the_generator_of_the_field():
    assert GroupAlgebra("w | w^3")("w^3") == 1
    with pytest.raises(BBAlgError, match="w generates the field"):
        GroupAlgebra("w | w^3", 4)
