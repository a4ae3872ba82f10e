import contextlib
import errno
import itertools
import json
import math
import os
import random
import resource
import shutil
import sys

import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError, BBCode, Ring
from bbalg.explore import search_log, searches
from bbalg.runtime.errors import BBAlgWarning
from bbalg.runtime.files import checksum
from tests import oracle
from tests.explore.support import warns_of_lost_lines
from tests.runtime.support import workers_do_the_work
from tests.support import DATA, GROSS, make

RING = Ring(6, 3)


@pytest.fixture(scope="module")
def expected():
    return bbalg.search(RING)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "found.jsonl"


def marker(path):
    return path.with_name(path.name + ".position")


def read(path):
    return list(map(json.loads, path.read_text().splitlines()))


def write(path, records):
    path.write_text("".join(json.dumps(record) + "\n" for record in records))


def holds_all(path, expected):
    keys = expected.codes[0].record()
    return [{key: r[key] for key in keys} for r in read(path)] == [f.record() for f in expected]


def without_digests(path, name="complete"):
    for suffix in ("", ".position"):
        shutil.copy(DATA / "format-1" / f"search-{name}.jsonl{suffix}", f"{path}{suffix}")


def chained(records):
    previous = records[0]["search"]
    for record in records:
        del record["digest"]
        previous = record["digest"] = checksum([previous, record])[:16]
    return records


def edited(number=4, **keys):
    return lambda rows: [r | keys if i == number else r for i, r in enumerate(rows, 1)]


DAMAGE = {
    "d": edited(d_lower=40, d_upper=40),
    "lower": edited(d_lower=1),
    "k": edited(k=14),
    "code": edited(b="1 + x"),
    "index": edited(index=3),
    "deleted": lambda rows: rows[:3] + rows[4:],
    "duplicated": lambda rows: rows[:3] + rows[2:],
    "reordered": lambda rows: [*rows[:3], rows[4], rows[3], *rows[5:]],
    "added": lambda rows: [*rows[:3], rows[2] | {"index": 3}, *rows[3:]],
}


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_damaged_line_is_named(kind, path, expected):
    bbalg.search(RING, output=path)
    write(path, DAMAGE[kind](read(path)))
    before = path.read_bytes(), marker(path).read_bytes()
    with pytest.raises(BBAlgError, match="line 4 of .* is damaged"):
        bbalg.search(RING, output=path)
    assert (path.read_bytes(), marker(path).read_bytes()) == before
    write(path, read(path)[:3])
    with warns_of_lost_lines():
        assert bbalg.search(RING, output=path) == expected
    assert holds_all(path, expected)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"d_lower": 4, "d_upper": 4}, "witness"),
        ({"witness": ["1", "1"]}, "witness"),
        ({"witness": None}, "operator"),
        ({"k": 14}, "k is wrong"),
        ({"d_lower": 3}, "d_lower is wrong"),
        ({"index": 3}, "not candidate 3"),
    ],
)
def test_a_right_digest_is_not_enough(keys, cause, path):
    bbalg.search(RING, output=path)
    write(path, chained(edited(**keys)(read(path))))
    with pytest.raises(BBAlgError, match=f"line 4 .*{cause}"):
        bbalg.search(RING, output=path)


@pytest.mark.parametrize("kind", sorted(set(DAMAGE) - {"duplicated", "reordered"}))
def test_lines_without_digests_are_proved_again(kind, path, expected):
    without_digests(path)
    write(path, DAMAGE[kind](read(path)))
    before = path.read_bytes()
    with (
        warns_of_lost_lines() if kind in ("added", "deleted") else contextlib.nullcontext(),
        pytest.warns(BBAlgWarning, match="line 4 .* differs|lacked the line of candidate 4"),
    ):
        assert bbalg.search(RING, output=path) == expected
    assert holds_all(path, expected)
    assert kind == "deleted" or path.with_suffix(".jsonl.old").read_bytes() == before


def test_a_line_beyond_the_last_candidate_gives_way(path, expected):
    without_digests(path, "half")
    write(path, edited(5, index=10**6)(read(path)))
    with pytest.warns(BBAlgWarning, match="lacked the line of candidate|line 5 .* gives way"):
        assert bbalg.search(RING, output=path) == expected
    assert holds_all(path, expected)


def test_a_cut_file_is_completed(path, expected):
    bbalg.search(RING, output=path)
    text, mark = path.read_bytes(), marker(path).read_bytes()
    end = text.index(b"\n")
    for size in (0, 7, end - 1, end, end + 1, len(text) // 2, len(text) - 1):
        path.write_bytes(text[:size])
        marker(path).write_bytes(mark)
        some_lines_are_left = end <= size < len(text) - 1  # a line needs no line feed
        with warns_of_lost_lines() if some_lines_are_left else contextlib.nullcontext():
            assert bbalg.search(RING, output=path) == expected
        assert holds_all(path, expected)


@pytest.mark.parametrize("digests", [True, False])
@pytest.mark.parametrize("position", [49, 10**9, -1, "49", None])
def test_an_edited_position_is_not_believed(digests, position, path, expected):
    if digests:
        bbalg.search(RING, output=path)
        write(path, read(path)[:5])
    else:
        without_digests(path, "half")
    write(marker(path), [read(marker(path))[0] | {"lines": 5, "position": position}])
    with warns_of_lost_lines() if digests else contextlib.nullcontext():
        assert bbalg.search(RING, output=path) == expected


@pytest.mark.parametrize("version", [2, True, "1", 1.0])
@pytest.mark.parametrize("place", [marker, lambda path: path])
def test_other_versions_are_refused(version, place, path):
    without_digests(path)
    write(place(path), edited(1, format=version)(read(place(path))))
    with pytest.raises(BBAlgError, match="has format .* only the integer 1"):
        bbalg.search(RING, output=path)


@pytest.mark.parametrize(
    ("ring", "options"),
    [
        (Ring(3, 2, q=4), {"weights": (2, 2), "min_k": 0}),
        (Ring(3, 3, q=3), {"weights": (2, 3)}),
        (Ring(7, 1), {"min_k": 0}),
        (Ring(2, 2, 3), {"weights": (2, 2)}),
        (Ring.twisted((0, 3), (3, 1)), {"sample": 30}),
        (Ring(6, 3), {"covers_of": make((3, 3), *GROSS)}),
        (Ring(6, 3), {"timeout": 0}),
    ],
    ids=str,
)
def test_restored_codes_keep_their_witnesses(ring, options, path, monkeypatch):
    first = bbalg.search(ring, output=path, **options)
    monkeypatch.setattr(searches, "_examine", lambda *_, **__: pytest.fail("work was redone"))
    again = bbalg.search(ring, output=path, **options)
    assert again == first
    assert any(found.k for found in again)
    for old, (code, k, d) in zip(first, again, strict=True):
        assert np.array_equal(d.witness, old.distance.witness)
        if k and not ring.is_twisted:
            field, (h_x, h_z) = oracle.gf(ring.q), oracle.checks(code)
            assert not field.dot(h_x, d.witness[:, None]).any()
            assert not field.contains(h_z, d.witness)
            assert np.count_nonzero(d.witness) == d.upper


@pytest.mark.parametrize("content", ["x = 3, y = 4\n", '{"position": 7}'])
def test_a_file_that_only_has_the_name_of_the_marker_is_kept(content, path, expected):
    marker(path).write_text(content)
    with pytest.warns(BBAlgWarning, match="is not from a search and was kept"):
        assert bbalg.search(RING, output=path) == expected
    assert marker(path).read_text() == content


def test_a_second_search_is_refused(path):
    def second(found):
        with pytest.raises(BBAlgError, match="another search"):
            bbalg.search(Ring(3, 2), output=path)

    assert len(bbalg.search(Ring(3, 2), output=path, on_code=second))


@pytest.mark.parametrize("digests", [True, False])
def test_a_full_disk_loses_nothing(digests, path, expected):
    if not digests:
        without_digests(path, "half")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1500, limits[1]))
    try:
        with pytest.warns(BBAlgWarning, match="cannot write"):
            result = bbalg.search(RING, output=path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert result == expected
    assert 5 <= len(read(path)) < len(expected)
    assert bbalg.search(RING, output=path) == expected
    assert holds_all(path, expected)


@pytest.mark.filterwarnings("default:cannot write .* No space")  # the command prints it
def test_a_position_that_cannot_be_saved(path, expected, run, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    with pytest.warns(BBAlgWarning, match="No space"):
        assert bbalg.search(RING, output=path) == expected
    assert holds_all(path, expected)
    status, out, _ = run("search", 6, 3, "--output", path)
    assert (status, "20 codes kept" in out) == (0, True)


def interrupted_at(step, path):
    """Search, with Ctrl-C before the given line of the search's own code; count those lines."""
    steps = itertools.count()

    def trace(frame, event, _):
        if frame.f_code.co_filename not in (search_log.__file__, searches.__file__):
            return None
        if frame.f_code.co_name in ("search", "_space", "__init__", "_tasks"):
            return None
        if event == "line" and next(steps) == step:
            raise KeyboardInterrupt
        return trace

    earlier = sys.gettrace()
    sys.settrace(trace)
    try:
        return bbalg.search(RING, output=path), next(steps)
    finally:
        sys.settrace(earlier)


@pytest.mark.parametrize("digests", [True, False])
def test_ctrl_c_anywhere_loses_nothing(digests, path, expected):
    without_digests(path)
    if digests:
        bbalg.search(RING, output=path)
    start = read(path)[:12]
    write(path, start)
    marker(path).unlink()
    steps = interrupted_at(-1, path)[1]
    for step in random.Random(0).sample(range(steps - 50), 8):
        write(path, start)
        marker(path).unlink()
        result = interrupted_at(step, path)[0]
        assert (result.interrupted, result.timed_out, result.complete) == (True, False, False)
        assert result.codes == expected.codes[: len(result)]
        assert len(read(path)) >= max(12, len(result) - 1)
        assert bbalg.search(RING, output=path) == expected
        assert holds_all(path, expected)


def test_a_distance_cut_short_by_the_total_budget_is_redone(path, expected, monkeypatch):
    real, calls = BBCode.distance, itertools.count()

    def slow_sixth(code, *arguments, **settings):
        if next(calls) == 5:
            return bbalg.Distance(1, code.n, stopped="time-out")
        return real(code, *arguments, **settings)

    monkeypatch.setattr(BBCode, "distance", slow_sixth)
    result = bbalg.search(RING, output=path, total_timeout=1000)
    assert (result.timed_out, result.interrupted, result.complete) == (True, False, False)
    assert result.codes == expected.codes[:5]
    assert bbalg.search(RING, output=path, total_timeout=math.inf) == expected
    calls = itertools.count()
    own = bbalg.search(RING, timeout=500, total_timeout=1000)
    assert (own.complete, own.undecided) == (True, 1)


def test_a_spent_budget_is_no_interruption(path, expected, run):
    without_digests(path)
    before = path.read_bytes()
    status, out, _ = run("search", 6, 3, "--total-timeout", 0, "--output", path)
    assert (status, "not complete (time-out)" in out) == (0, True)
    assert path.read_bytes() == before
    with workers_do_the_work(at_least=expected.examined):
        assert bbalg.search(RING, output=path, workers=2, total_timeout=1000) == expected
