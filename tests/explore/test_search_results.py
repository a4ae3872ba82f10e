from bbalg import Distance
from bbalg.explore.search_results import Found, SearchResult, leaders, restored, stored
from tests.codes.support import is_logical
from tests.support import make


def test_the_best_codes_are_beaten_in_neither_k_nor_d():
    code = make((3, 3), "1 + x", "1 + y")
    found = tuple(Found(code, k, Distance(d, 3)) for k, d in [(2, 3), (4, 1), (4, 2), (2, 2)])
    result = SearchResult(code.ring, found, 4, False, False)
    assert (list(result.best), result.undecided) == ([found[2], found[0]], 3)


def test_a_code_that_may_beat_its_leader_stays():
    code = make((3, 3), "1 + x", "1 + y")
    bounds = [(2, 1, 3), (2, 2, 4), (2, 3, 3), (4, 1, 1), (2, 3, 3)]
    found = [Found(code, k, Distance(lower, upper)) for k, lower, upper in bounds]
    assert leaders(found) == (found[3], found[2], found[1])


def test_a_stored_code_comes_back_with_its_witness():
    code = make((3, 3), "1 + x", "1 + y")
    again = restored(code.ring, stored(Found(code, 2, code.distance())))
    assert again == Found(code, 2, Distance(3, 3))
    assert is_logical(code, again.distance.witness)
