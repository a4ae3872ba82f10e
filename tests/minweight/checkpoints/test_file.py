import dataclasses
import errno
import json
import os
import random
import shutil
from pathlib import Path

import numpy as np
import pytest

from bbalg import BBAlgError, CSSCode, Rules
from bbalg.codes.bounds.distance import code_problem
from bbalg.groups import graphs
from bbalg.groups.subgroups import closure
from bbalg.minweight.checkpoints.group import describe_group
from bbalg.minweight.problem import CLUSTER_SEARCH, ENUMERATION
from bbalg.minweight.settings import METHODS, Settings
from bbalg.minweight.solver import minimize
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgWarning
from bbalg.runtime.files import checksum
from tests import oracle
from tests.minweight.support import NAMES, named_problem, random_codes
from tests.support import DATA, make, named

SAMPLES = DATA / "format-1"


def after(steps):
    left = iter(range(steps, -(10**9), -1))
    return lambda state: next(left) <= 0


def other_machine(monkeypatch, number):
    """Make numpy draw other numbers, and so another information set."""
    monkeypatch.setattr(
        np.random, "default_rng", lambda seed: np.random.Generator(np.random.PCG64([seed, number]))
    )


def rewrite(path, **changes):
    saved = json.loads(path.read_text())
    saved["state"].update(changes)
    saved["checksum"] = checksum({key: saved[key] for key in ("problem", "trees", "state")})
    path.write_text(json.dumps(saved))


@pytest.mark.parametrize(
    ("q", "sizes"),
    [
        (2, [(3, 5), (4, 4), (7, 2), (15, 1)]),
        (3, [(3, 3), (5, 2)]),
        (4, [(7, 1), (3, 2)]),
        (5, [(3, 2), (5, 1)]),
        (7, [(5, 1), (3, 2)]),
    ],
)
def test_random_stops_and_settings_against_brute_force(q, sizes, path, stopping, monkeypatch):
    rng, stops = random.Random(q), 0
    for code in random_codes(q, q, sizes, (2, 3, 4, 5), 15):
        if q ** ((code.n + code.k) // 2) > 2**20:
            continue
        d, settings = oracle.distance(code), None
        path.unlink(missing_ok=True)
        for steps in [*(rng.randrange(6) for _ in range(10)), 10**8]:
            if settings is None or rng.random() < 0.6:
                settings = {
                    "rules": Rules(**{name: rng.random() < 0.6 for name in NAMES}),
                    "method": rng.choice(METHODS),
                    "information_sets": rng.random() < 0.2,
                    "seed": rng.randrange(3),
                }
            if rng.random() < 0.3:
                other_machine(monkeypatch, rng.randrange(3))
            least = rng.choice([0, 0, 0, d, d + 1]) if steps < 10 else 0
            found = stopping(
                code,
                after(steps),
                checkpoint=path,
                threads=rng.randint(1, 4),
                at_least=least,
                **settings,
            )
            assert found.lower <= d <= found.upper
            stops += not found.exact
        assert found.value == d
    assert stops > 5


def test_a_large_field_resumes(path, stopping):
    toric = make((4, 4), "1-x", "1-y", 257)
    runs = [stopping(toric, after(2), checkpoint=path, information_sets=False) for _ in range(30)]
    assert not runs[0].exact
    assert runs[-1].value == 4


def test_an_odd_level_is_not_read_in_steps_of_two(path, stopping):
    settings = {"checkpoint": path, "method": "cluster", "information_sets": False}
    code, odd = named("bb-288"), Rules(parity=False)
    first = stopping(code, lambda state: state.lower == 16, 10**4, rules=odd, **settings)
    assert first.levels[-1][1] == 15
    resumed = code.distance(**settings)
    assert resumed.value == 18
    assert resumed.levels[:15] == first.levels
    assert resumed.levels[15][1] == 16


def test_a_released_checkpoint_with_a_false_bound(path):
    shutil.copy(SAMPLES / "checkpoint-odd-levels.json", path)
    assert json.loads(path.read_text())["state"]["lower"] == 19
    assert named("bb-288").distance(0, checkpoint=path).lower == 18
    assert named("bb-288").distance(checkpoint=path).value == 18


def test_a_released_checkpoint_keeps_its_levels_and_witness(path):
    before = json.loads(Path(shutil.copy(SAMPLES / "checkpoint.json", path)).read_text())["state"]
    assert named("bb-360").distance(0, checkpoint=path).lower == 22
    assert json.loads(path.read_text())["state"] == before | {"method": "", "shards": []}
    resumed = named("bb-360").distance(checkpoint=path)
    assert resumed.value == 24
    assert [list(level) for level in resumed.levels[:-1]] == before["levels"]


def test_a_level_that_was_leapt_to_resumes(path, stopping):
    code = named("bb-756")
    rewritten = {"checkpoint": path, "method": "cluster", "information_sets": False}
    first = stopping(code, lambda state: state.level == 12 and state.nodes, **rewritten)
    rewrite(path, level=16, nodes=0, shards=[[number] for number in range(50)])
    later = stopping(code, lambda state: state.lower > 12, 10**4, **rewritten)
    assert (later.lower, later.levels[:-1], later.levels[-1][1]) == (18, first.levels, 16)


def test_enumeration_starts_again_on_another_information_set(path, stopping, monkeypatch):
    code, settings = named("bb-90"), {"checkpoint": path, "method": "enumeration"}
    first = stopping(code, lambda state: state.level == 3 and state.nodes, 500, **settings)

    def open_level():
        found = stopping(code, lambda state: state.method, **settings)
        assert (found.lower, found.levels) == (first.lower, first.levels)
        return json.loads(path.read_text())["state"]["level"]

    assert open_level() == 3
    other_machine(monkeypatch, 1)
    assert open_level() == 1
    resumed = code.distance(**settings)
    assert resumed.value == 10
    assert [level[:2] for level in resumed.levels[:3]] == [(ENUMERATION, r) for r in (1, 2, 3)]


@pytest.mark.parametrize(
    "change",
    [
        {"witness": [1] + [0] * 71},
        {"witness": [0] * 72},
        {"witness": [2] * 72},
        {"witness": [1]},
        {"witness": None},
        {"lower": "6"},
        {"levels": [[CLUSTER_SEARCH, 6, 1]]},
        {"levels": [[CLUSTER_SEARCH, 2.5, 1]]},
        {"levels": [[CLUSTER_SEARCH]]},
        {"shards": [[-1]]},
        {"shards": 3},
        {"unknown": 1},
    ],
)
def test_a_state_that_cannot_be_is_refused(path, change):
    named("bb-72").distance(checkpoint=path)
    rewrite(path, **change)
    text = path.read_text()
    with pytest.raises(BBAlgError, match="damaged"):
        named("bb-72").distance(checkpoint=path)
    assert path.read_text() == text


@pytest.mark.parametrize("version", [2, 0, True, "1", 1.5, None])
def test_unknown_versions_are_refused(path, version):
    named("bb-72").distance(checkpoint=path)
    path.write_text(json.dumps(json.loads(path.read_text()) | {"format": version}))
    with pytest.raises(BBAlgError, match="another format"):
        named("bb-72").distance(checkpoint=path)


def test_a_second_run_is_refused(path):
    code, tries = named("bb-72"), []

    def second(line):
        with pytest.raises(BBAlgError, match="another distance search is using") as error:
            code.distance(checkpoint=path)
        tries.append(error)

    assert code.distance(checkpoint=path, progress=second).value == 6
    assert tries
    assert os.listdir(path.parent) == [path.name]


def test_a_full_disk_loses_nothing(path, stopping, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    code = named("bb-144")
    stopping(code, after(3), checkpoint=path)
    before = path.read_text()
    monkeypatch.setattr(os, "fsync", full)
    with pytest.warns(BBAlgWarning, match="No space left") as caught:
        assert code.distance(checkpoint=path).value == 12
    assert (len(caught), path.read_text(), os.listdir(path.parent)) == (1, before, [path.name])


def test_a_folder_that_vanishes_loses_nothing(path):
    def remove(line):
        shutil.rmtree(path.parent, ignore_errors=True)

    with pytest.warns(BBAlgWarning, match="cannot write"):
        assert named("bb-72").distance(checkpoint=path, progress=remove).value == 6
    with pytest.raises(BBAlgError, match="cannot write"):
        named("bb-72").distance(checkpoint=path)


OPEN_LEVELS = DATA / "checkpoints-1"


def stored(path):
    return json.loads(path.read_text())


def as_matrices(name):
    return CSSCode(*named(name).check_matrices())


@pytest.fixture
def z_path(path):
    return path.with_name(path.name + ".Z")


@pytest.fixture
def without_igraph(monkeypatch):
    return lambda: monkeypatch.setattr(graphs, "available", lambda: False)


def test_a_run_without_symmetries_resumes_with_them(path, z_path, stopping, monkeypatch):
    pytest.importorskip("igraph")
    code = as_matrices("bb-144")
    with monkeypatch.context() as patch:
        patch.setattr(graphs, "available", lambda: False)
        first = stopping(code, lambda state: state.level == 8, side="Z", checkpoint=path)
    assert stored(z_path)["symmetries"]["generators"] == []
    resumed = code.distance(side="Z", checkpoint=path)
    assert (first.exact, resumed.value) == (False, 12)
    assert resumed.levels[: len(first.levels)] == first.levels != ()
    assert len(stored(z_path)["symmetries"]["places"]) >= 72


def test_a_run_with_no_time_resumes(path):
    code = as_matrices("bb-144")
    assert not code.distance(0, checkpoint=path).exact
    assert code.distance(checkpoint=path).value == 12
    assert code.distance(0, checkpoint=path).value == 12


def test_an_open_level_goes_on_without_igraph(path, z_path, stopping, without_igraph):
    pytest.importorskip("igraph")
    code = as_matrices("bb-288")
    stopping(code, lambda state: state.level == 14 and state.nodes, side="Z", checkpoint=path)
    before = stored(z_path)
    assert before["state"]["shards"]
    assert before["symmetries"]["generators"]
    without_igraph()
    code.distance(0, side="Z", checkpoint=path)
    assert stored(z_path) == before
    assert code.distance(side="Z", checkpoint=path).value == 18


@pytest.mark.parametrize("q", [2, 3, 4, 257])
def test_changing_groups_against_brute_force(q, path, stopping):
    class Changing:
        """A code that has other symmetries in each run."""

        def __init__(self, code):
            self.problem = code_problem(code.a, code.b)

        def distance(self, **settings):
            members = self.problem.permutations
            generators = [rng.choice(members) for _ in range(rng.randrange(3))]
            group = closure(self.problem.length, generators, len(members))
            problem = dataclasses.replace(self.problem, permutations=group)
            return minimize(problem, Budget(), Settings(1, checkpoint=path, **settings))

    rng = random.Random(q)
    stops = 0
    if q == 257:
        cases = [(make((4, 4), "1-x", "1-y", q), 4)]
    else:
        sizes = [(3, 5), (4, 4)] if q == 2 else [(3, 2), (7, 1)]
        cases = [(code, oracle.distance(code)) for code in random_codes(q, q, sizes, (3, 4), 6)]
    for code, d in cases:
        path.unlink(missing_ok=True)
        for steps in [1, 1, 2, 2, 3, 3, 10**8]:
            method = rng.choice(METHODS)
            found = stopping(Changing(code), after(steps), method=method, information_sets=False)
            assert found.lower <= d <= found.upper
            stops += not found.exact
        assert found.value == d
    assert stops > 2


def test_permutations_that_are_no_symmetries_are_refused(path):
    problem = named_problem("bb-72")
    settings = Settings(checkpoint=path)
    minimize(problem, Budget(), settings)
    group = np.array([np.arange(72), [1, 0, *range(2, 72)]])
    section = {"format": 1, **describe_group(group)}
    forged = {
        "problem": dataclasses.replace(problem, permutations=group).fingerprint(),
        "symmetries": section,
        "symmetries_checksum": checksum(section),
    }
    path.write_text(json.dumps(stored(path) | forged))
    rewrite(path)
    with pytest.raises(BBAlgError, match="not symmetries of this code"):
        minimize(problem, Budget(), settings)


@pytest.mark.parametrize(
    ("change", "summed", "cause"),
    [
        ({"places": [0]}, False, "damaged"),
        ({"format": 2}, True, "another format"),
        ({"generators": None}, True, "another code"),
    ],
)
def test_changed_symmetries_are_refused(path, change, summed, cause):
    problem = named_problem("bb-72")
    settings = Settings(checkpoint=path)
    minimize(problem, Budget(), settings)
    content = stored(path)
    content["symmetries"] |= change
    if summed:
        content["symmetries_checksum"] = checksum(content["symmetries"])
    path.write_text(json.dumps(content))
    plain = dataclasses.replace(problem, permutations=np.arange(72)[None])
    with pytest.raises(BBAlgError, match=cause):
        minimize(plain, Budget(), settings)


def test_another_code_with_the_same_symmetries_is_refused(path):
    named("bb-72").distance(checkpoint=path)
    with pytest.raises(BBAlgError, match="belongs to another code$"):
        make((6, 6), "1+x", "1+y").distance(checkpoint=path)


def test_the_sample_of_a_bb_code_keeps_its_open_level(path):
    shutil.copy(OPEN_LEVELS / "bb-288.json", path)
    before = stored(path)["state"]
    assert before["shards"]
    named("bb-288").distance(0, checkpoint=path)
    assert stored(path)["state"] == before
    assert named("bb-288").distance(checkpoint=path).value == 18


@pytest.mark.parametrize(
    ("name", "igraph", "keeps_open_level"),
    [
        ("tanner-group.Z", True, True),
        ("no-group.Z", False, True),
        ("no-group.Z", True, False),
        ("with-symmetries.Z", False, True),
    ],
)
def test_samples_of_matrices_resume(path, z_path, without_igraph, name, igraph, keeps_open_level):
    if igraph:
        pytest.importorskip("igraph")
    else:
        without_igraph()
    shutil.copy(OPEN_LEVELS / name, z_path)
    before = stored(z_path)["state"]
    assert before["nodes"] > 0

    def interrupt(line):
        raise KeyboardInterrupt

    code = as_matrices("bb-288")
    found = code.distance(side="Z", checkpoint=path, progress=interrupt)
    assert found.lower == before["lower"]
    state = stored(z_path)["state"]
    assert state["levels"] == before["levels"]
    assert (state["shards"] == before["shards"]) == keeps_open_level


def test_a_sample_that_lacks_its_symmetries_says_so(path, z_path, without_igraph):
    shutil.copy(OPEN_LEVELS / "tanner-group.Z", z_path)
    without_igraph()
    with pytest.raises(BBAlgError, match="takes igraph"):
        as_matrices("bb-288").distance(side="Z", checkpoint=path)
    assert z_path.read_text() == (OPEN_LEVELS / "tanner-group.Z").read_text()
