import errno
import json
import os
import random
import shutil
from pathlib import Path

import numpy as np
import pytest

from bbalg import BBAlgError, Rules
from bbalg.minweight import solver
from bbalg.minweight.problem import CLUSTER_SEARCH, ENUMERATION
from bbalg.minweight.settings import METHODS
from bbalg.runtime.errors import BBAlgWarning
from bbalg.runtime.files import checksum
from tests import oracle
from tests.minweight.support import NAMES, random_codes
from tests.support import make, named

SAMPLES = Path(__file__).parents[1] / "data" / "format-1"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "run.json"


@pytest.fixture
def stopping(monkeypatch):
    """Return a function that searches in tasks of a few nodes, until Ctrl-C when a test holds."""

    def search(code, stop, nodes=5, **settings):
        def attend(run, search, level):
            run.quotas[search.name] = nodes
            if stop(run.state):
                raise KeyboardInterrupt

        with monkeypatch.context() as patch:
            patch.setattr(solver._Run, "attend", attend)
            patch.setattr(solver._Run, "task_seconds", 0)  # so that threads are used at once
            return code.distance(**settings)

    return search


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
