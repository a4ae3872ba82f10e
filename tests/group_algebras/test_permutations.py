import pytest

from bbalg import BBAlgError, GroupAlgebra


def test_every_spelling_gives_one_group():
    spellings = [
        [[1, 2, 0], [1, 0, 2]],
        [[2, 3, 1], [2, 1, 3]],
        "Group([ (1,2,3), (1,2) ]);",
        "Group((1,2,3), (1,2))",
        "<(1 2 3), (11)(1 2)>",
        ["(1,2,3)", "(1 2)"],
        "(1,2,3), (1,2)",
        {"g1": "(0,1,2)", "g2": [1, 0]},
    ]
    [algebra] = set(map(GroupAlgebra, spellings))
    assert algebra.dim == 6
    assert GroupAlgebra(str(GroupAlgebra(spellings[0]).group)) == algebra


def test_a_product_acts_from_left_to_right():
    a, b, c = GroupAlgebra("a = (1,2), b = (2,3), c = (1,3,2)").gens
    assert a * b == c != b * a


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ([[0, 0, 1]], "image of each point once"),
        ("(1,2)(2,3)", "point 2 twice"),
        ("(1,2) junk", "write the generators|no product of cycles"),
        ("(1,2), junk", "no product of cycles"),
        ("(1,99999999999)", "limited to 10000"),
        ("(1,2), (1,2,3,4,5,6,7,8,9,10,11,12)", "above the limit of 4096"),
        ("(123), (12)", "put commas"),
        ("(1,2,3), (12)(34)", "put commas"),
        ([(1, 2, 3), (1, 2)], "write cycles as text"),
        ([[1, 2, 0], [2, 1, 3]], "the same points"),
        ([], "at least one"),
        ({1: [1, 0]}, "name"),
        ([None], "integers"),
    ],
)
def test_refusals(given, message):
    with pytest.raises(BBAlgError, match=message):
        GroupAlgebra(given)
