import json
import math
import pickle

import pytest
from flint import fmpz

import bbalg
from bbalg.formats.plain import plain
from tests.runtime.support import as_system_clock
from tests.support import DATA, make


@pytest.mark.parametrize("timeout", [None, 0])
def test_a_group_is_a_value(tmp_path, timeout, monkeypatch):
    as_system_clock(monkeypatch)
    group = make((3, 3), "1 + x", "1 + y").automorphisms(True, timeout)
    bbalg.save([group, group.generators[0]], tmp_path / "group.json")
    loaded, gate = bbalg.load(tmp_path / "group.json")
    assert len({group, loaded, pickle.loads(pickle.dumps(group))}) == 1
    assert (loaded.order, loaded.generators) == (group.order, group.generators)
    assert gate.stim_text() == group.generators[0].stim_text()


def test_the_stored_sample_opens():
    group = bbalg.load(DATA / "automorphisms-1.json")
    assert (group.order, group.logical_order, group.complete) == (144, 36, True)
    assert all(gate._keeps_the_code() for gate in group.generators)


def test_json_keeps_bounds_apart(monkeypatch):
    as_system_clock(monkeypatch)
    found = plain(bbalg.catalog["bb-72"].automorphisms(timeout=0))
    assert (found["order"], found["order_at_least"], found["complete"]) == (None, 36, False)
    assert found["logical_order"] is None


def test_an_order_of_thousands_of_digits(tmp_path):
    group = make((30, 30), "0", "0").automorphisms()
    assert json.loads(json.dumps(plain(group)))["order"] == str(fmpz(math.factorial(1800)))
    assert "x 10^5079" in str(group)
