"""Automorphisms of graphs and matrices, by igraph's BLISS. Only this module imports igraph."""

import contextlib
import importlib.util
import math
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime, require_memory

_HEURISTIC = "fsm"  # BLISS splits the first smallest cell among those with most neighbours

_IN_A_PROCESS = """
import pickle, sys
path, size, edges, method, options = pickle.load(sys.stdin.buffer)
sys.path[:], sys.modules["matplotlib"] = path, None
sys.set_int_max_str_digits(0)
import igraph
pickle.dump(getattr(igraph.Graph(size, edges), method)(**options), sys.stdout.buffer)
"""


def available() -> bool:
    """Return whether igraph is installed."""
    return importlib.util.find_spec("igraph") is not None


def require() -> Any:
    """Return igraph, or raise the error that names its extra."""
    try:
        import igraph
    except ImportError:
        raise BBAlgError(
            "this needs igraph, which the extra 'graphs' installs: pip install '.[graphs]' "
            "in the folder of bbalg's source"
        ) from None
    return igraph


def _alarm_is_free() -> bool:
    return (
        hasattr(signal, "setitimer")
        and threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGALRM) is not None
        and not signal.getitimer(signal.ITIMER_REAL)[0]
    )


@contextlib.contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Raise ``OutOfTime`` in the block after a while. BLISS holds the GIL, but heeds signals."""

    def ring(*_: object) -> None:
        raise OutOfTime

    before = signal.signal(signal.SIGALRM, ring)
    try:
        try:
            signal.setitimer(signal.ITIMER_REAL, max(seconds, 1e-3))
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    finally:
        signal.signal(signal.SIGALRM, before)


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
        igraph, size = require(), len(self.colours)
        if budget.expired:
            raise OutOfTime
        require_memory(250 * (size + len(self.edges)), "a graph for BLISS")
        colours = np.unique(self.colours, return_inverse=True)[1].tolist()
        edges, options = self.edges.tolist(), {"sh": _HEURISTIC, "color": colours}
        seconds = budget.remaining if budget.remaining < 1e6 else math.inf
        heeds_signals = igraph.__version_info__ >= (1,)  # earlier versions abort the process
        if math.isinf(seconds) or (heeds_signals and _alarm_is_free()):
            with contextlib.nullcontext() if math.isinf(seconds) else _alarm(seconds):
                try:
                    return getattr(igraph.Graph(size, edges), method)(**options)
                except SystemError as error:  # what igraph makes of a signal's exception
                    raise error.__cause__ or error from None
        task = pickle.dumps((sys.path, size, edges, method, options))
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
    own = np.zeros(width, np.int64) if colours is None else np.unique(colours, True, True)[2]
    vertices, edges, size, colour = [own], [], width, width
    for block in map(distinct_rows, map(np.asarray, blocks)):
        rows, columns = np.nonzero(block)
        entries = block[rows, columns]
        other = entries != 1
        values = np.unique(entries[other], return_inverse=True)[1]
        pairs, which = np.unique(values * width + columns[other], return_inverse=True)
        columns[other] = size + len(block) + which
        vertices += [np.full(len(block), colour), colour + 1 + pairs // width]
        edges.append(np.column_stack([size + rows, columns]))
        edges.append(np.column_stack([size + len(block) + np.arange(len(pairs)), pairs % width]))
        size, colour = size + len(block) + len(pairs), colour + 1 + len(pairs)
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
