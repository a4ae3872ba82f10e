"""Wherever a time-out lands, what comes back is true. The clock here counts its readings."""

import itertools
import json
import types

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bbalg
from bbalg.cli import COMMANDS
from bbalg.formats.plain import plain
from bbalg.minweight.settings import load_kernels
from bbalg.runtime import budget
from bbalg.runtime.budget import Budget, off_the_clock, poll
from bbalg.runtime.errors import OutOfTime
from bbalg.structure.gates import gate_set
from tests import oracle
from tests.runtime.support import FakeClock, as_system_clock
from tests.support import GROSS, codes, make


def count_readings(patch, step):
    load_kernels()
    ticks = itertools.count()
    patch.setattr(budget, "time", types.SimpleNamespace(monotonic=lambda: next(ticks) * step))
    return ticks


def test_only_a_strict_share_limits_the_algebra():
    clock = FakeClock()
    whole = Budget(100, clock=clock)
    strict = whole.strict_share(0.5)
    for_search = whole.search_share(0.9, at_most=50)
    clock.advance(50)
    assert (strict.expired, for_search.expired, whole.remaining) == (True, True, 50)
    with pytest.raises(OutOfTime), strict.enforced():
        poll()
    with for_search.enforced():
        poll()
        clock.advance(50)
        with pytest.raises(OutOfTime):
            poll()


def test_overtime_and_progress_read_the_given_clock():
    clock = FakeClock()
    lines = []
    whole = Budget(10, lines.append, clock)
    later = whole.overtime(5)
    clock.advance(12)
    whole.status.update(lambda: "late")
    assert (later.remaining, lines) == (3, ["12 s: late"])


def test_a_pause_is_not_counted(monkeypatch):
    clock = as_system_clock(monkeypatch)
    running = Budget(2)
    spent = Budget(0)
    with running.enforced():
        with off_the_clock():
            with off_the_clock():
                clock.advance(30)
            clock.advance(30)
            poll()
        poll()
    assert (running.remaining, spent.expired) == (pytest.approx(2), True)
    with off_the_clock(after=1):
        clock.advance(30)
    assert running.remaining == pytest.approx(1)


def test_an_inner_budget_ends_with_the_outer_on_another_clock():
    inner_clock = FakeClock()
    inner_clock.advance(1000)
    with Budget(10, clock=FakeClock()).enforced():
        assert Budget(60, clock=inner_clock).remaining == 10


@given(codes(fields=(2, 3), size=8), st.integers(1, 400))
def test_bounds_hold_at_any_time_out(code, readings):
    d, terms = oracle.distance(code), code.colon_bound()
    k = code.n - sum(map(oracle.gf(code.ring.q).rank, oracle.checks(code)))
    with pytest.MonkeyPatch.context() as patch:
        count_readings(patch, 1 / readings)
        found = bbalg.BBCode(code.a, code.b).distance(1)
        bound = bbalg.BBCode(code.a, code.b).colon_bound(1)
        upper = bbalg.BBCode(code.a, code.b).one_block_bounds(1, restricted=True).upper
        report = bbalg.analyze(bbalg.BBCode(code.a, code.b), 1)
    assert found.lower <= d <= found.upper
    assert found.exact or found.stopped == "time-out"
    assert bound.lower <= d <= min(bound.upper, upper)
    assert bound.pure in (None, terms.pure)
    for name in ("E_a", "E_b", "N", "N_star"):
        assert (
            getattr(bound, name).lower <= getattr(terms, name).value <= getattr(bound, name).upper
        )
    assert plain(report)["k"] == (k if report.has("k") else None)
    assert ("Left out" in str(report)) == bool(report.skipped)


@settings(max_examples=12)
@given(st.integers(1, 20000))
def test_a_time_out_fails_no_check(readings):
    with pytest.MonkeyPatch.context() as patch:
        count_readings(patch, 1 / readings)
        assert bbalg.verify(make((3, 7), "1 + y + y^3", "1 + x*y + y^5"), timeout=1).ok
        assert bbalg.paper([19, 96, 100, 132], timeout=1).ok


@pytest.mark.parametrize("share", [0.01, 0.2, 0.6, 100])
def test_gates_so_far(monkeypatch, share):
    ticks = count_readings(monkeypatch, 0)
    whole = gate_set(make((6, 6), *GROSS), timeout=1)
    count_readings(monkeypatch, 1 / (share * next(ticks)))
    found = gate_set(make((6, 6), *GROSS), timeout=1)
    assert found.gates == whole.gates[: len(found.gates)]
    assert (found.stopped is None) == (share > 1)
    assert ("time-out" in str(found)) == (found.stopped == "time-out")


@pytest.mark.parametrize(
    "arguments",
    [
        ("distance", 384, 768, *GROSS),
        ("analyze", 384, 768, *GROSS),
        ("verify", 255, 255, *GROSS),
        ("verify", "--sweep", "--count", 10**6),
        ("crosscheck", 255, 255, *GROSS),
        ("symmetries", 90, 90, *GROSS),
        ("idempotents", 1023, 3),
        ("cover", "gross", "--by", "3,4", "--all"),
        ("tori", "x^19+y^17+1", "y^19+x^18*y+x", "--q", 7),
        ("paper",),
    ],
    ids=lambda arguments: arguments[0],
)
def test_commands_stop_at_their_budget(run, monkeypatch, arguments):
    """Each would read the clock many thousands of times if it ran to its end."""
    ticks = count_readings(monkeypatch, 0.01)
    status, out, err = run(*arguments, "--timeout", 1, "--json")
    assert (status, "Traceback" in err) == (0, False)
    assert next(ticks) < 9000
    assert any(word in json.dumps(json.loads(out)) for word in ("time", "undecided", "too large"))


@pytest.mark.parametrize("command", sorted(set(COMMANDS) - {"catalog"}))
def test_every_long_command_takes_a_time_out(run, command):
    assert "--timeout" in run(command, "--help")[1]


def test_refusals_come_before_the_work(run):
    status, _, err = run("idempotents", 999983, 1)
    assert (status, "above the limit of 4096" in err) == (2, True)
    with pytest.raises(bbalg.LimitError, match=r"about 2\.1 GB"):
        make((90, 90), *GROSS).check_matrices()
