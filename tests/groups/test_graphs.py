import itertools
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from bbalg import BBAlgError
from bbalg.groups import graphs
from bbalg.groups.permutations import PermutationGroup
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import OutOfTime


def rows_of(block):
    return {tuple(row) for row in block.tolist() if any(row)}


@pytest.mark.parametrize("seed", range(30))
def test_matrices_against_brute_force(seed):
    rng = np.random.default_rng(seed)
    p = rng.permutation(5)
    starts = rng.integers(0, 2 + seed % 3, (2, 1, 5))
    blocks = [np.vstack([m, m, 0 * m, m[:, p], m[:, p[p]], m[:, p[p[p]]]]) for m in starts]
    colours = rng.integers(0, 2, 5) if seed % 4 == 0 else np.zeros(5, int)
    wanted = [
        p
        for p in itertools.permutations(range(5))
        if (colours[list(p)] == colours).all()
        and all(rows_of(block[:, p]) == rows_of(block) for block in blocks)
    ]
    group = PermutationGroup(5, graphs.matrix_automorphisms(blocks, Budget(), colours))
    assert sorted(map(tuple, group.elements(120).tolist())) == wanted
    assert graphs.matrix_graph(blocks, colours).count(Budget(60)) == len(wanted)


def in_a_thread(function, *arguments):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(function, *arguments).result()


def directly(function, *arguments):
    return function(*arguments)


@pytest.mark.parametrize("run", [directly, in_a_thread])
def test_a_time_out_stops_bliss(run, monkeypatch):
    monkeypatch.setattr(graphs, "_SMALL", 0)
    path = np.array([[1, 1, 0], [0, 1, 1]])
    assert np.array_equal(run(graphs.matrix_automorphisms, [path], Budget(60)), [[2, 1, 0]])
    slow = graphs.Graph(np.zeros(6000, int), np.arange(6000).reshape(-1, 2))
    handler = signal.getsignal(signal.SIGALRM)
    with pytest.raises(OutOfTime):
        run(slow.automorphisms, Budget(0.1, clock=lambda: 0.0), 6000)
    assert signal.getsignal(signal.SIGALRM) == handler


def test_a_pending_timer_goes_on(monkeypatch):
    monkeypatch.setattr(graphs, "_SMALL", 0)
    monkeypatch.delattr(graphs._Call, "in_a_process")
    before = signal.setitimer(signal.ITIMER_REAL, 5000)
    try:
        assert graphs.matrix_graph([np.eye(3, dtype=int)]).count(Budget(1000)) == 6
        assert signal.getitimer(signal.ITIMER_REAL)[0] > 1000
    finally:
        signal.setitimer(signal.ITIMER_REAL, *before)


SLOW_IMPORT = """
import sys, time
import numpy as np
import bbalg

class Slow:  # the clock stands still, except that finding igraph takes an hour
    now = 0.0
    def find_spec(self, name, *_):
        if name == "igraph.drawing":
            Slow.now += 3600

time.monotonic = lambda: Slow.now
sys.meta_path.insert(0, Slow())
order = np.random.default_rng(0).permutation(36)
R = bbalg.Ring(6, 3)
checks = [h[:, order] for h in bbalg.BBCode(R("1 + y + x^5*y"), R("1 + x + y^2")).check_matrices()]
print(bbalg.recover(*checks, timeout=2).code.n, Slow.now)
"""

WITHOUT_DRAWING = """
import sys
from bbalg.groups import graphs
graphs.never_draw()
graphs.require()
print("matplotlib" in sys.modules)
import matplotlib
"""


@pytest.mark.parametrize(
    ("program", "expected"),
    [(SLOW_IMPORT, "36 3600.0"), (WITHOUT_DRAWING, "False")],
    ids=["is off the clock", "can leave out matplotlib"],
)
def test_the_first_import(program, expected):
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (done.stdout.strip(), done.stderr) == (expected, "")


def test_the_extra_is_named_when_it_is_missing(monkeypatch):
    assert graphs.available()
    monkeypatch.setitem(sys.modules, "igraph", None)
    assert not graphs.available()
    with pytest.raises(BBAlgError, match="extra 'graphs'"):
        graphs.matrix_automorphisms([np.eye(2, dtype=int)], Budget())
