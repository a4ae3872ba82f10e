"""Automorphisms of graphs and matrices, by igraph's BLISS. Only this module imports igraph."""

import contextlib
import importlib.util
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.runtime.budget import Budget, off_the_clock
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime, require_memory

_HEURISTIC = "fsm"  # BLISS splits the first smallest cell among those with most neighbours
_LONGEST_WAIT = 1e6  # seconds; timers take no longer one, so it counts as no time-out
_SMALL = 200  # vertices, up to which BLISS is too quick to need stopping
_SOON = 1e-3  # seconds; a timer of 0 would never ring
_BYTES_AN_ITEM = 250  # for each vertex and edge, in Python's lists and in BLISS

_IN_A_PROCESS = """
import pickle, sys
path, size, edges, method, options = pickle.load(sys.stdin.buffer)
sys.path[:] = path
sys.modules["matplotlib"] = None  # igraph then loads in a tenth of the time
sys.set_int_max_str_digits(0)
import igraph
pickle.dump(getattr(igraph.Graph(size, edges), method)(**options), sys.stdout.buffer)
"""

_may_draw = True


def available() -> bool:
    """Return whether igraph is installed."""
    return importlib.util.find_spec("igraph") is not None


def never_draw() -> None:
    """Load igraph without matplotlib, which takes most of its time, if it is loaded at all.

    igraph then cannot draw with matplotlib, so this is only for a process that is bbalg's own.
    """
    global _may_draw
    _may_draw = False


def require() -> Any:
    """Return igraph, or raise the error that names its extra. No budget pays for the import."""
    try:
        if "igraph" in sys.modules:
            return importlib.import_module("igraph")
        with off_the_clock():
            return _load()
    except ImportError:
        raise BBAlgError(
            "this needs igraph, which the extra 'graphs' installs: pip install '.[graphs]' "
            "in the folder of bbalg's source"
        ) from None


def _load() -> Any:
    if _may_draw or "matplotlib" in sys.modules:
        return importlib.import_module("igraph")
    sys.modules["matplotlib"] = None  # type: ignore[assignment]  # its import now fails at once
    try:
        return importlib.import_module("igraph")
    finally:
        del sys.modules["matplotlib"]


def _can_set_alarm(seconds: float) -> bool:
    """Return whether this thread can have the timer so long, before anyone else needs it."""
    if (
        not hasattr(signal, "setitimer")
        or threading.current_thread() is not threading.main_thread()
    ):
        return False
    if signal.getsignal(signal.SIGALRM) is None:  # a handler that Python could not put back
        return False
    pending, _ = signal.getitimer(signal.ITIMER_REAL)
    return pending == 0 or pending > seconds


@contextlib.contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Raise ``OutOfTime`` in the block after a while. BLISS holds the GIL, but heeds signals.

    A timer that was pending goes on afterwards, and rings when it would have.
    """

    def on_alarm(*_: object) -> None:
        raise OutOfTime

    start = time.monotonic()
    pending, interval = signal.setitimer(signal.ITIMER_REAL, 0)
    handler = signal.signal(signal.SIGALRM, on_alarm)
    try:
        try:
            signal.setitimer(signal.ITIMER_REAL, max(seconds, _SOON))
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    finally:
        signal.signal(signal.SIGALRM, handler)
        if pending:
            left = pending - (time.monotonic() - start)
            signal.setitimer(signal.ITIMER_REAL, max(left, _SOON), interval)


class Graph(NamedTuple):
    """A simple graph: a colour for each vertex, and a row of two vertices for each edge."""

    colours: Array
    edges: Array

    def automorphisms(self, budget: Budget, first: int) -> list[Array]:
        """Return generators of the group, on the first vertices, which have their own colours."""
        found = (np.array(p[:first]) for p in self._bliss("automorphism_group", budget))
        return [p for p in found if (p != np.arange(first)).any()]

    def count(self, budget: Budget) -> int:
        """Return the number of automorphisms."""
        try:
            return int(self._bliss("count_automorphisms", budget))
        except ValueError as error:
            if "digits" not in str(error):  # igraph hands the number over as decimal text
                raise
            raise LimitError("the order of a connected part has over 4300 digits") from None

    def _bliss(self, method: str, budget: Budget) -> Any:
        """Return the result of one of igraph's methods, or raise ``OutOfTime``."""
        igraph = require()
        if budget.expired:
            raise OutOfTime
        size = len(self.colours)
        require_memory(_BYTES_AN_ITEM * (size + len(self.edges)), "a graph for BLISS")
        _, colours = np.unique(self.colours, return_inverse=True)
        call = _Call(
            size, self.edges.tolist(), method, {"sh": _HEURISTIC, "color": colours.tolist()}
        )
        seconds = budget.remaining
        if size <= _SMALL or seconds >= _LONGEST_WAIT:
            return call.here(igraph)
        heeds_signals = igraph.__version_info__ >= (1,)  # earlier versions abort the process
        if heeds_signals and _can_set_alarm(seconds):
            with _alarm(seconds):
                return call.here(igraph)
        return call.in_a_process(seconds)


class _Call(NamedTuple):
    """A method of ``igraph.Graph`` with its options, and the graph to call it on."""

    size: int
    edges: list[list[int]]
    method: str
    options: dict[str, Any]

    def here(self, igraph: Any) -> Any:
        try:
            return getattr(igraph.Graph(self.size, self.edges), self.method)(**self.options)
        except SystemError as error:  # what igraph makes of a signal's exception
            raise error.__cause__ or error from None

    def in_a_process(self, seconds: float) -> Any:
        task = pickle.dumps((sys.path, *self))
        command = [sys.executable, "-I", "-c", _IN_A_PROCESS]
        try:
            done = subprocess.run(command, input=task, capture_output=True, timeout=seconds)
        except subprocess.TimeoutExpired:
            raise OutOfTime from None
        if done.returncode:
            raise LimitError(f"the process that runs BLISS ended with status {done.returncode}")
        return pickle.loads(done.stdout)


def distinct_rows(matrix: Array) -> Array:
    """Return the nonzero rows, each once, in their order."""
    first: dict[bytes, int] = {}
    for i in np.flatnonzero(matrix.any(axis=1)).tolist():
        first.setdefault(matrix[i].tobytes(), i)
    return matrix[list(first.values())]


def matrix_graph(blocks: Sequence[Array], colours: Array | None = None) -> Graph:
    """Return a graph with the matrices' group, whose first vertices are the columns.

    A row is a vertex. It is joined to a column directly for an entry 1, and otherwise to a vertex
    that stands for the column with that entry.
    """
    width = blocks[0].shape[1]
    if colours is None:
        colours = np.zeros(width, np.int64)
    vertices = [np.unique(colours, return_inverse=True)[1]]  # their colours, in runs
    edges = []
    size = width
    next_colour = width
    for given in blocks:
        block = distinct_rows(np.asarray(given))
        rows, neighbours = np.nonzero(block)
        entries = block[rows, neighbours]
        row_vertices = size + rows
        vertices.append(np.full(len(block), next_colour))
        size += len(block)
        next_colour += 1

        # Each pair of a column and an entry other than 1 is a vertex, coloured by the entry.
        not_one = entries != 1
        _, kinds = np.unique(entries[not_one], return_inverse=True)
        pairs, pair_of_entry = np.unique(kinds * width + neighbours[not_one], return_inverse=True)
        pair_kinds, pair_columns = np.divmod(pairs, width)
        neighbours[not_one] = size + pair_of_entry
        vertices.append(next_colour + pair_kinds)
        edges.append(np.column_stack([row_vertices, neighbours]))
        edges.append(np.column_stack([size + np.arange(len(pairs)), pair_columns]))
        size += len(pairs)
        next_colour += len(pairs)
    return Graph(np.concatenate(vertices), np.concatenate(edges))


def matrix_automorphisms(
    blocks: Sequence[Array], budget: Budget, colours: Array | None = None
) -> list[Array]:
    """Return generators of the column permutations that keep each block's set of rows.

    ``p[j]`` is the image of column j. Entries and ``colours`` are kept too; zero and repeated
    rows are ignored. It raises ``OutOfTime`` when the budget ends.

    >>> matrix_automorphisms([np.array([[1, 2, 0], [0, 2, 1]])], Budget())
    [array([2, 1, 0])]
    """
    return matrix_graph(blocks, colours).automorphisms(budget, blocks[0].shape[1])
