from bbalg import Distance, Rules
from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight import solver
from bbalg.minweight.cluster import ClusterSearch
from bbalg.minweight.scheduling import scheduler
from bbalg.runtime.budget import Budget
from tests import oracle
from tests.minweight.support import random_codes
from tests.support import named


def test_a_leap_leaves_out_levels_and_proves_the_same():
    code = named("bb-360")
    known = code.distance()
    problem = code_problem(code.a, code.b)
    stepped = solver.minimize(
        problem,
        Budget(),
        solver.Settings(rules=Rules(leap=False)),
        known=Distance(1, 24, known.witness),
    )
    levels = [level for name, level, _ in stepped.levels if name == ClusterSearch.name]
    assert (stepped.value, levels[-5:]) == (24, [14, 16, 18, 20, 22])
    assert set(known.levels[-2:]) <= set(stepped.levels)


def test_a_leap_to_a_level_that_holds_a_word_comes_back(monkeypatch):
    monkeypatch.setattr(scheduler.Shares, "may_leap", lambda *_: True)
    monkeypatch.setattr(scheduler, "MAX_LEAP", 99)
    monkeypatch.setattr(scheduler, "growth_of", lambda history: 2)
    for code in random_codes(1, 2, [(3, 5), (4, 4), (7, 2)], (3, 4), 12):
        found = code.distance(method="cluster", information_sets=False)
        assert found.value == oracle.distance(code)
        assert len(found.levels) <= 1


def test_the_cluster_search_is_tried_on_dense_checks():
    """Its first levels say little, and a guess from them would leave the field to enumeration."""
    code = named("board-502-102-50")
    settings = solver.Settings(1, information_sets=False)
    found = solver.minimize(code_problem(code.a, code.b), Budget(), settings, enough=12)
    assert found.lower_proof == "cluster search to level 11"
