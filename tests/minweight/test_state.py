from bbalg.minweight.problem import CLUSTER_SEARCH, ENUMERATION
from bbalg.minweight.state import State


def test_the_enumeration_builds_only_on_its_present_information_set():
    levels = [(ENUMERATION, 1, 10), (CLUSTER_SEARCH, 4, 7), (ENUMERATION, 2, 45)]
    state = State(1, "", [0, 2, 1], "", levels, enumerated=1)
    assert state.upper == 2
    assert state.history(ENUMERATION) == [(1, 10)]
    assert state.last_level(CLUSTER_SEARCH) == 4


def test_a_repeated_level_replaces_its_record():
    state = State(1, "", [1], "", [(ENUMERATION, 1, 10)], method=ENUMERATION, level=1, nodes=12)
    finished = state.finishing()
    assert finished.levels == [(ENUMERATION, 1, 12)]
    assert (finished.method, finished.enumerated) == ("", 1)
