import dataclasses
import itertools
import json
import shutil
from pathlib import Path

import numpy as np
import pytest

from bbalg import BBAlgError, catalog
from bbalg.minweight.listing import checkpoint, levels
from bbalg.minweight.scheduling.dispatch import Dispatcher
from bbalg.runtime.files import checksum
from tests.minweight.listing.support import all_logicals, counts, counts_of, listed, problem_of
from tests.minweight.support import named_problem
from tests.support import make

SAMPLE = Path(__file__).parents[2] / "data" / "logicals-1" / "checkpoint.json"


def interrupt_after(patch, tasks):
    calls = itertools.count()

    def between_tasks(dispatcher, search, line):
        dispatcher.quotas[search.name] = 20
        if next(calls) == tasks:
            raise KeyboardInterrupt

    patch.setattr(Dispatcher, "between_tasks", between_tasks)


@pytest.mark.parametrize("method", ["cluster", "enumeration", "supports"])
def test_a_run_that_is_interrupted_again_and_again_ends(path, monkeypatch, method):
    if method == "supports":
        monkeypatch.setattr(levels, "MAX_TABLE_Q", 1)
        method = "cluster"
    code = make((6, 2), "1 + x + x^2", "1 + x*y + x^2")
    for interruptions in range(500):
        interrupt_after(monkeypatch, tasks=2)
        try:
            listing = listed(problem_of(code), 7, method=method, checkpoint=path)
            break
        except KeyboardInterrupt:
            assert interruptions < 499
    assert interruptions > 0
    assert counts(listing) == counts_of(all_logicals(code), 7)


def test_a_stored_sample_resumes_without_repeating_its_weights(path, monkeypatch):
    shutil.copy(SAMPLE, path)
    searched = []
    search = levels.Listing._search
    monkeypatch.setattr(levels.Listing, "_search", lambda *a: searched.append(a[1]) or search(*a))
    assert catalog["gross"].light_logicals(14, checkpoint=path).counts == {12: 1884, 14: 19728}
    assert [weight for weight in searched if weight > 2] == [14]
    assert catalog["gross"].light_logicals(checkpoint=path).counts == {12: 1884}


def test_the_stored_symmetries_are_used(path):
    problem = named_problem("bb-72")
    listed(problem, 6, checkpoint=path)
    bare = dataclasses.replace(problem, permutations=np.arange(72)[None])
    resumed = listed(bare, 8, checkpoint=path)
    assert (counts(resumed), len(resumed.orbits)) == ({6: 84, 8: 990}, 35)


@pytest.mark.parametrize("other", [{"side": "X"}, {"convention": "ibm"}])
def test_another_problem_is_refused(path, other):
    catalog["bb-72"].light_logicals(checkpoint=path)
    before = path.read_bytes()
    with pytest.raises(BBAlgError, match="belongs to another code, side or convention"):
        catalog["bb-72"].light_logicals(checkpoint=path, **other)
    assert path.read_bytes() == before


def test_other_files_are_left_alone(path):
    catalog["bb-72"].distance(checkpoint=path)
    with pytest.raises(BBAlgError, match="not a checkpoint of a count"):
        catalog["bb-72"].light_logicals(checkpoint=path)
    with pytest.raises(BBAlgError, match="cannot write"):
        catalog["bb-72"].light_logicals(checkpoint=path.parent / "missing" / "run")


@pytest.mark.parametrize(
    "change",
    [{"words": [[[1, 3, 5]]]}, {"words": [[[-1], [10**30]]]}, {"state": {"proved_to": "9"}}],
)
@pytest.mark.parametrize("is_summed", [False, True])
def test_damage_is_noticed(path, change, is_summed):
    catalog["bb-72"].light_logicals(checkpoint=path)
    file = json.loads(path.read_text())
    file["content"] |= change
    if is_summed:
        file["checksum"] = checksum(file["content"])
    path.write_text(json.dumps(file))
    with pytest.raises(BBAlgError, match="is damaged"):
        catalog["bb-72"].light_logicals(checkpoint=path)


def test_shards_of_other_trees_are_dropped(path, monkeypatch):
    shutil.copy(SAMPLE, path)
    monkeypatch.setattr(checkpoint, "TREES", -1)
    saved = checkpoint.read_listing(path, named_problem("bb-144"))
    assert saved.state == checkpoint.State(proved_to=13)
