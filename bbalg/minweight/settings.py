"""What comes before a search: its settings, its limits, and a clock with the kernels loaded."""

import dataclasses
import functools
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from bbalg.algebra.field import MAX_TABLE_Q, Field
from bbalg.minweight.distance import TOO_LARGE
from bbalg.minweight.problem import ALL_RULES, Problem, Rules
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, brief, integer
from bbalg.runtime.files import FilePath
from bbalg.runtime.progress import Progress
from bbalg.runtime.workers import worker_count

MAX_BINARY_LENGTH = 4096
MAX_LENGTH = 1200
SETUP_OVERRUN_SECONDS = 0.3  # so that small codes get bounds under any time-out
METHODS = ("auto", "cluster", "enumeration")


def searchable(field: Field, length: int) -> bool:
    """Return whether vectors of this length are within the limit of the searches."""
    limit = MAX_BINARY_LENGTH if field.q == 2 else MAX_LENGTH
    return length <= limit


def setup_seconds(field: Field, length: int) -> float:
    """Estimate the time of the row reductions before a search, by a fit to measurements."""
    length_in_a_second = 2400 if field.q == 2 else 700
    seconds = (length / length_in_a_second) ** 2
    if field.q > MAX_TABLE_Q and field.e > 1:  # with neither tables nor python-flint
        return seconds + 5e-9 * length**3 * field.e**1.7
    return seconds


def obstacle(field: Field, length: int, budget: Budget) -> str | None:
    """Return why a search should not start, if there is a reason.

    The row reductions before a search prove nothing half-way, so they must fit the time left.
    """
    if not searchable(field, length):
        return TOO_LARGE
    if setup_seconds(field, length) > budget.remaining + SETUP_OVERRUN_SECONDS:
        return budget.reason
    return None


@dataclass(frozen=True)
class Settings:
    """How to search. With an ``executor``, ``threads`` is the number of its workers."""

    threads: int | None = None
    executor: Executor | None = None
    checkpoint: FilePath | None = None
    seed: int = 0
    method: str = "auto"
    rules: Rules = ALL_RULES
    information_sets: bool = True
    at_least: int = 0  # stop as soon as a word is lighter than this

    def __post_init__(self) -> None:
        worker_count(self.threads)
        integer(self.seed, "the seed", 0)
        integer(self.at_least, "at_least")
        if self.method not in METHODS:
            raise BBAlgError(f"the method is one of {', '.join(METHODS)}, not {brief(self.method)}")


@functools.cache
def load_kernels(q: int = 2) -> None:
    """Load a field's kernels, compiling them the first time. Call it before a budget starts."""
    from bbalg.minweight.cluster import ClusterSearch
    from bbalg.minweight.collisions import InformationSets
    from bbalg.minweight.dense import Enumeration

    # One tiny task of each search, on the repetition code of length 2.
    checks = np.ones((1, 2), int)
    problem = Problem(Field(2), checks, trivial=checks[:0], permutations=np.arange(2)[None])
    limits = {"budget": 9, "upper": 3}
    ClusterSearch(problem, Rules()).run(level=2, shards=[(0,)], **limits)
    Enumeration(problem).run(level=1, shards=[()], **limits)
    InformationSets(problem).run(level=0, shards=[(0, 1)], **limits)
    if q > 2:  # all larger fields share one more kernel
        ternary = dataclasses.replace(problem, field=Field(3))
        InformationSets(ternary).run(level=0, shards=[(0, 1)], **limits)


def search_budget(
    field: Field, length: int, timeout: float | None, progress: Progress = None
) -> Budget:
    """Return the budget for searches on vectors of this length, with the kernels loaded.

    Loading counts toward the time-out, but with at most a second and at most half of it.
    Compiling, which takes far longer, therefore leaves the search its time.
    """
    budget = Budget(timeout, progress)
    if budget.expired or not searchable(field, length):
        return budget
    start = budget.clock()
    load_kernels(min(field.q, 3))
    if timeout is None:
        return budget
    charged = min(budget.clock() - start, 1, timeout / 2)
    return Budget(timeout - charged, progress)


class VectorSpace(Protocol):
    """Anything with a field and a dimension over it."""

    @property
    def field(self) -> Field:
        """The field of scalars."""

    @property
    def dim(self) -> int:
        """The dimension."""


def start_clock(
    ring: VectorSpace, timeout: float | None, blocks: int = 1, progress: Progress = None
) -> Budget:
    """Return the ``search_budget`` for vectors that consist of blocks from one space."""
    return search_budget(ring.field, blocks * ring.dim, timeout, progress)
