import math
import time

import pytest

from bbalg import Distance
from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight import solver
from bbalg.minweight.cluster import ClusterSearch
from bbalg.minweight.problem import Problem
from bbalg.runtime.budget import Budget
from tests.support import make


def forever(*_):
    while True:
        time.sleep(0.01)


def toric_problem(size):
    code = make((size, size), "1+x", "1+y")
    return code_problem(code.a, code.b)


def test_a_set_up_that_never_ends_gives_the_known_bounds(monkeypatch):
    problem, settings = toric_problem(24), solver.Settings()
    monkeypatch.setattr(Problem, "is_empty", property(forever))
    monkeypatch.setattr(solver, "GRACE_SECONDS", 0)
    found = solver.minimize(problem, Budget(0.05), settings)
    assert (found.upper, found.exact, str(found)) == (math.inf, False, "at least 1 (time-out)")
    found = solver.minimize(problem, Budget(0.05), settings, Distance(3, 24))
    assert str(found) == "between 3 and 24 (time-out)"


@pytest.mark.parametrize("threads", [1, 2])
def test_a_task_that_never_ends_is_left_behind(monkeypatch, threads):
    monkeypatch.setattr(ClusterSearch, "run", forever)
    settings = solver.Settings(threads, method="cluster", information_sets=False)
    found = solver.minimize(toric_problem(14), Budget(0.3), settings)
    assert found.lower < 14 <= found.upper
    assert found.stopped == "time-out"
