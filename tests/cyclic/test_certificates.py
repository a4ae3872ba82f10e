from bbalg.cyclic.certificates import Independent, Shift, Split


def test_the_independent_sets_of_all_cases():
    first, second = Independent(((0,),), ((0,),)), Independent(((1,),), ((2,),))
    cases = Split((0,), Split((1,), None, first), second)
    assert set(Shift(1, cases).independent_sets) == {first, second}
