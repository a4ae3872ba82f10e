import dataclasses
import json
import shutil
from importlib import resources

import pytest

import bbalg
from bbalg import BBAlgError
from bbalg.explore import census, search_log
from bbalg.explore.screening import Screen
from tests.explore.support import warns_of_lost_lines
from tests.runtime.support import workers_do_the_work
from tests.support import DATA

SHIPPED = resources.files("bbalg.codes") / "atlas.jsonl"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "atlas.jsonl"


def facts(table):
    return [(r.n, r.k, r.d_lower, r.d_upper, r.d_limit, r.classes, r.a, r.b) for r in table]


def test_the_shipped_table_is_a_finished_rebuild(path):
    """Resuming checks the digests, and k and the witness of every row."""
    shutil.copy(SHIPPED, path)
    assert bbalg.build_atlas(path, bbalg.atlas.max_n) == bbalg.atlas
    assert path.read_bytes() == SHIPPED.read_bytes()
    assert path.stat().st_size < 10**6


def test_a_rebuild_resumes_after_a_kill(path):
    assert facts(bbalg.build_atlas(path, 60)) == facts(bbalg.atlas(60))
    path.write_bytes(path.read_bytes()[:-700])
    lines = []
    with warns_of_lost_lines(), workers_do_the_work(at_least=20):
        table = bbalg.build_atlas(path, 101, workers=2, progress=lines.append)
    assert (facts(table), table.max_n) == (facts(bbalg.atlas(100)), 100)
    assert "of 101 is finished" in lines[0]
    assert bbalg.build_atlas(path, 20).max_n == 20


def test_ctrl_c_returns_the_finished_lengths(path, monkeypatch):
    def best_rows(order, **settings):
        if order == 10:
            raise KeyboardInterrupt
        return original(order, **settings)

    original = census.best_rows
    monkeypatch.setattr(census, "best_rows", best_rows)
    assert facts(table := bbalg.build_atlas(path, 40)) == facts(bbalg.atlas(18))
    assert table.max_n == 18


def test_screening_changes_no_row(monkeypatch):
    monkeypatch.setattr(Screen, "finds", lambda *_: False)
    assert facts(census.best_rows(42)) == [row for row in facts(bbalg.atlas) if row[0] == 84]


def test_a_time_out_leaves_bounds_that_hold():
    rows = census.best_rows(31, timeout=0)
    for row in rows:
        census.check_row(row)
        assert row.d_lower <= bbalg.atlas[62, row.k].d_lower <= row.d_limit
    assert not all(row.optimal for row in rows)
    assert "d <= " in str(rows[0])


@pytest.mark.parametrize(
    "change", [{"k": 6}, {"d_upper": 3}, {"witness": ("1", "x")}, {"a": "1 + x"}, {"n": 8}]
)
def test_a_wrong_row_is_noticed(change):
    with pytest.raises(BBAlgError):
        census.check_row(dataclasses.replace(bbalg.atlas[18, 4], **change))


@pytest.mark.parametrize("sign", [False, True])
@pytest.mark.parametrize("change", [{"n": 8}, {"rows": [{"k": 4}]}, {"rows": 3}, {"rows": [[]]}])
def test_an_edited_file_is_refused(path, change, sign):
    bbalg.build_atlas(path, 6)
    *lines, last = map(json.loads, path.read_text().splitlines())
    last |= change
    if sign:
        last["digest"] = search_log._digest(lines[-1]["digest"], last)
    path.write_text(text := "".join(json.dumps(line) + "\n" for line in (*lines, last)))
    with pytest.raises(BBAlgError, match="line 3 .* is damaged"):
        bbalg.build_atlas(path, 8)
    assert path.read_text() == text


def test_files_of_the_first_format_open(tmp_path):
    shutil.copytree(DATA / "atlas-1", tmp_path, dirs_exist_ok=True)
    assert facts(bbalg.build_atlas(tmp_path / "rebuild.jsonl", 30)) == facts(bbalg.atlas(30))
    new = []
    resumed = bbalg.search(order=9, output=tmp_path / "search.jsonl", on_code=new.append)
    assert (len(resumed), resumed.complete, new) == (6, True, [])
    saved = bbalg.load(tmp_path / "saved.json")
    assert ([row.n for row in saved["atlas"]], saved["search"].order) == ([72, 90, 96], 7)
