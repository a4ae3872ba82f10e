import json
import math
import multiprocessing
import re
from concurrent.futures import ProcessPoolExecutor

import pytest

from bbalg import BBAlgError, Distance, Rules
from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight import solver
from bbalg.minweight.cluster import ClusterSearch
from bbalg.minweight.problem import Problem
from bbalg.runtime.budget import Budget
from tests import oracle
from tests.minweight.support import random_codes
from tests.runtime.support import forever
from tests.support import make, named


def test_no_logicals():
    distance = make((3, 3), "1", "1+x").distance()
    assert (distance.lower, distance.upper, distance.exact) == (math.inf, math.inf, True)


def test_processes_agree_with_threads():
    code = named("bb-288")
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        remote = code.distance(executor=pool)
    assert remote == code.distance(threads=1)
    assert remote.levels[-1] == code.distance(threads=2).levels[-1]


def test_interrupt_and_resume(tmp_path):
    code, path, lines = named("bb-756"), tmp_path / "run.json", []

    def interrupt(line):
        lines.append(line)
        if " left" in line:
            raise KeyboardInterrupt

    partial = code.distance(checkpoint=path, progress=interrupt)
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
    monkeypatch.setattr(solver.Shares, "is_insured", lambda *_: True)
    monkeypatch.setattr(solver, "MAX_LEAP", 99)
    monkeypatch.setattr(solver, "growth_of", lambda history: 2)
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
