from bbalg.theorems.errata import exceptional_tori


def test_the_first_exception_has_length_2047():
    assert (exceptional_tori(2046), exceptional_tori(2047)) == ([], [(23, 89)])
