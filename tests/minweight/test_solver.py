import json
import math
import re

import pytest

from bbalg import BBAlgError, Distance
from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight import solver
from bbalg.minweight.cluster import ClusterSearch
from bbalg.minweight.problem import Problem
from bbalg.runtime.budget import Budget
from tests.runtime.support import FakeClock, forever
from tests.support import make, named


def test_no_logicals():
    distance = make((3, 3), "1", "1+x").distance()
    assert (distance.lower, distance.upper, distance.exact) == (math.inf, math.inf, True)


def test_interrupt_and_resume(tmp_path):
    code, path, lines = named("bb-756"), tmp_path / "run.json", []

    def interrupt(line):
        lines.append(line)
        if " left" in line:
            raise KeyboardInterrupt

    budget = Budget(None, interrupt, FakeClock(step=1))  # so that a line follows every task
    settings = solver.Settings(1, checkpoint=path, method="cluster", information_sets=False)
    partial = solver.minimize(code_problem(code.a, code.b), budget, settings, code.distance(0))
    assert (partial.exact, partial.stopped) == (False, "interrupted")
    assert re.search(rf"{partial.lower} <= d <= .*nodes; (about|over) .* left", lines[-1])
    assert json.loads(path.read_text())["state"]["nodes"] > 0
    assert code.distance(0, checkpoint=path) == partial
    with pytest.raises(BBAlgError, match="another code"):
        named("bb-72").distance(checkpoint=path)
    path.write_text(path.read_text().replace('"lower": ', '"lower": 1'))
    with pytest.raises(BBAlgError, match="damaged"):
        code.distance(checkpoint=path)


@pytest.mark.parametrize("content", ["my notes", "[1]", '{"kind": 3}'])
def test_other_files_are_not_overwritten(tmp_path, content):
    path = tmp_path / "notes"
    path.write_text(content)
    with pytest.raises(BBAlgError, match="notes"):
        named("bb-72").distance(checkpoint=path)
    assert path.read_text() == content


def test_a_time_out_gives_bounds():
    distance = named("bb-756").distance(timeout=0.2)
    assert (distance.exact, distance.stopped) == (False, "time-out")
    assert distance.lower <= 34
    with pytest.raises(BBAlgError, match="not known exactly"):
        _ = distance.value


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


def test_the_deadline_is_read_from_the_budgets_clock():
    clock = FakeClock(step=1)

    def advance(line):
        if "level 12" in line:
            clock.advance(10**6)

    code = named("bb-756")
    settings = solver.Settings(1, method="cluster", information_sets=False)
    found = solver.minimize(code_problem(code.a, code.b), Budget(10**6, advance, clock), settings)
    assert (found.lower in (12, 14), found.stopped) == (True, "time-out")
