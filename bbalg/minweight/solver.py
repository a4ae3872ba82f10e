"""Raise a lower bound and lower an upper bound until they meet or time runs out."""

from __future__ import annotations

import contextlib
import dataclasses
import functools
import math
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from bbalg.algebra.field import MAX_TABLE_Q, Array, Field
from bbalg.algebra.ring import Ring
from bbalg.minweight.crew import Crew, Timed
from bbalg.minweight.distance import TOO_LARGE, Distance
from bbalg.minweight.fixed_words import light_fixed_word, short_cycles
from bbalg.minweight.large_fields import RowReductions, SupportSearch
from bbalg.minweight.problem import ALL_RULES, Ladder, Problem, Rules, Search, Shard, Walker
from bbalg.minweight.state import Checkpoint, State
from bbalg.runtime.budget import INTERRUPTED, Budget
from bbalg.runtime.errors import BBAlgError, OutOfTime, brief, integer
from bbalg.runtime.files import FilePath
from bbalg.runtime.locks import exclusive
from bbalg.runtime.progress import Progress
from bbalg.runtime.tasks import Answer, within
from bbalg.runtime.workers import worker_count

MAX_BINARY_LENGTH = 4096
MAX_LENGTH = 1200
METHODS = ("auto", "cluster", "enumeration")
GRACE_SECONDS = 0.7  # for the set-up, or the check of a witness, to end after the deadline


def searchable(field: Field, length: int) -> bool:
    """Return whether vectors of this length are within the limit of the searches."""
    return length <= (MAX_BINARY_LENGTH if field.q == 2 else MAX_LENGTH)


def _setup_seconds(field: Field, length: int) -> float:
    seconds = (length / (2400 if field.q == 2 else 700)) ** 2
    if field.q > MAX_TABLE_Q and field.e > 1:  # with neither tables nor python-flint
        return seconds + 5e-9 * length**3 * field.e**1.7
    return seconds


def obstacle(field: Field, length: int, budget: Budget) -> str | None:
    """Return why a search should not start, if there is a reason.

    The row reductions before a search prove nothing half-way, so they must fit the time left.
    """
    if not searchable(field, length):
        return TOO_LARGE
    return budget.reason if _setup_seconds(field, length) > budget.remaining + 0.3 else None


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
def load_kernels() -> None:
    """Load the kernels, compiling them the first time. Call it before a time budget starts."""
    from bbalg.minweight.cluster import ClusterSearch
    from bbalg.minweight.dense import Enumeration, InformationSets

    problem = Problem(Field(2), np.ones((1, 2), int), np.zeros((0, 2), int), np.arange(2)[None])
    ClusterSearch(problem, Rules()).run(2, [(0,)], 9, 3)
    Enumeration(problem).run(1, [()], 9, 3)
    InformationSets(problem).run(0, [(0, 1)], 9, 3)


def start_clock(
    ring: Ring, timeout: float | None, blocks: int = 1, progress: Progress = None
) -> Budget:
    """Return the budget for searches on blocks of the ring's size, with the kernels loaded.

    Loading counts toward the budget up to a second, and half of it; compiling, which takes far
    longer, then leaves the search its time.
    """
    budget, start = Budget(timeout, progress), time.monotonic()
    if budget.expired or not searchable(ring.field, blocks * ring.dim):
        return budget
    load_kernels()
    return Budget(timeout and timeout - min(time.monotonic() - start, 1, timeout / 2), progress)


def _timed(search: Search, level: int, shards: list[Shard], quota: int, upper: int) -> Timed:
    start = time.perf_counter()
    return search.run(level, shards, quota, upper), time.perf_counter() - start


def _searches(problem: Problem, settings: Settings) -> tuple[list[Ladder], Walker]:
    if problem.field.q > MAX_TABLE_Q:
        return [SupportSearch(problem)], RowReductions(problem)
    from bbalg.minweight.cluster import ClusterSearch
    from bbalg.minweight.dense import Enumeration, InformationSets

    ladders: list[Ladder] = [] if settings.method == "cluster" else [Enumeration(problem)]
    if settings.method != "enumeration":
        ladders.append(ClusterSearch(problem, settings.rules))
    return ladders, InformationSets(problem)


class _Run:
    def __init__(
        self, problem: Problem, settings: Settings, budget: Budget, symmetries: Iterable[Array]
    ) -> None:
        """Do the row reductions and read the checkpoint. This may be abandoned, so write none."""
        self.symmetries = iter(symmetries if problem.field.q <= MAX_TABLE_Q else ())
        self.problem, self.settings, self.budget = problem, settings, budget
        self.last_call = budget.overtime(GRACE_SECONDS)
        self.workers = worker_count(settings.threads)
        self.crew = Crew(settings.executor, self.workers, load_kernels)
        self.small = problem.length * problem.field.e <= 300  # no single task can then take long
        self.quotas: dict[str, int] = {}  # nodes that take about task_seconds
        self.status, self.saved = budget.status, time.monotonic()
        self.ladders, self.walker = _searches(problem, settings)
        self.checkpoint, stored = None, None
        if settings.checkpoint is not None:
            self.checkpoint = Checkpoint(settings.checkpoint, problem, settings.rules, self.ladders)
            stored = self.checkpoint.load()
        self.state, self.resumed = stored or self.first_state(), stored is not None

    def first_state(self) -> State:
        word = self.problem.lightest(self.problem.generator[0])
        if word is None or not self.problem.accepts(word):
            raise RuntimeError("a fault in bbalg: no basis vector is a valid witness")
        return State(1, "a nonzero vector", word.tolist(), "a basis vector")

    @property
    def task_seconds(self) -> float:
        return 0.3 if self.crew.remote else 0.03

    def save(self) -> None:
        if self.checkpoint is not None:
            self.checkpoint.save(self.state)
        self.saved = time.monotonic()

    def call(self, task: Callable[[], Answer], budget: Budget | None = None) -> Answer:
        """Do a step that does not look at the clock, and abandon it at the deadline."""
        return task() if self.small else within(budget or self.budget, task)

    def offer(self, word: Array | None, proof: str) -> None:
        """Take a lighter word as the witness, after a check that is apart from the search."""
        if word is not None and np.count_nonzero(word) < self.state.upper:
            if not self.call(functools.partial(self.problem.accepts, word), self.last_call):
                raise RuntimeError(f"a fault in bbalg: the witness from {proof} is not valid")
            self.state = dataclasses.replace(self.state, witness=word.tolist(), upper_proof=proof)

    def prove(self, bound: float, proof: str) -> None:
        """Record that no word is lighter than the bound, or than the witness."""
        lower = int(min(bound, self.state.upper))
        if lower > self.state.lower:
            self.state = dataclasses.replace(self.state, lower=lower, lower_proof=proof)

    def outlook(self, ladder: Ladder) -> tuple[float, int]:
        """Return the time in which a ladder would raise the lower bound, and its next level."""
        history = self.state.history(ladder.name)
        first = level = ladder.next_level(self.state.last_level(ladder.name))
        seconds = ladder.seconds(level, history)
        while ladder.bound(level) <= self.state.lower:
            level = ladder.next_level(level)
            seconds += ladder.seconds(level, history)
        return seconds, first

    def solve(self, enough: float) -> None:
        """Climb the cheapest ladder a level at a time, with random walks in between."""
        walked = 0.0
        wanted_least = self.settings.at_least
        if self.state.upper >= wanted_least > 1 and self.settings.information_sets:
            self.walk(0)  # one short walk rules most candidates out
        while self.state.lower < min(self.state.upper, enough) and self.state.upper >= wanted_least:
            ladder = next((s for s in self.ladders if s.name == self.state.method), None)
            if ladder is None:
                ladder = min(self.ladders, key=self.outlook)
                seconds, level = self.outlook(ladder)
                # A lighter witness can spare the level, so a tenth of its time is well spent.
                hopeless = seconds > 3 * self.workers * self.budget.remaining
                share = 0.5 if hopeless and self.settings.checkpoint is None else 0.1
                wanted = min(seconds / 10, 60, share * self.workers * self.budget.remaining)
                if self.settings.information_sets and wanted > 2 * walked + 1e-4:
                    self.walk(wanted - walked - self.fold((wanted - walked) / 2))
                    walked = wanted
                    continue
                shards = ladder.first_shards(level)
                self.state = dataclasses.replace(
                    self.state, method=ladder.name, level=level, nodes=0, shards=shards
                )
            self.climb(ladder)

    def walk(self, seconds: float) -> None:
        steps = int(seconds / self.walker.step_seconds) + 1
        each = max(self.walker.least_steps, min(steps, int(0.1 / self.walker.step_seconds)))
        # One call of a kernel cannot be cut short, and steps may take longer than estimated.
        each = int(min(each, 1 + (self.budget.remaining + 0.1) / 3 / self.walker.step_seconds))
        seeds = range(self.state.walks, self.state.walks + -(-steps // each))
        self.state.walks = seeds.stop
        shards: list[Shard] = [(self.settings.seed * 2**32 + s, each) for s in reversed(seeds)]
        self.drain(self.walker, 0, shards, self.state.lower, lambda nodes, left: None)

    def fold(self, seconds: float) -> float:
        """Seek light words that a symmetry fixes, if the time is ample; return the time spent."""
        start, problem = time.monotonic(), self.problem
        if seconds < 0.5 + 3 * _setup_seconds(problem.field, problem.length):
            return 0
        share, misses = self.budget.share(0.5, seconds / self.workers), 0
        while misses < 50 and not share.expired and self.state.lower < self.state.upper:
            permutation = self.call(lambda: next(self.symmetries, None))
            cycles = None if permutation is None else short_cycles(permutation)
            misses = misses + 1 if cycles is None else 0
            if cycles is not None:
                self.attend(self.walker, 0)
                self.state.walks += 1
                seed = self.settings.seed * 2**32 + self.state.walks - 1
                seek = functools.partial(light_fixed_word, problem, cycles, seed, 0.1)
                self.offer(self.call(seek), "words with a symmetry")
        return min(seconds, (time.monotonic() - start) * self.workers)

    def climb(self, ladder: Ladder) -> None:
        def record(nodes: int, left: list[Shard]) -> None:
            self.state = dataclasses.replace(
                self.state, nodes=self.state.nodes + nodes, shards=left
            )

        level, last = self.state.level, self.state.last_level(ladder.name)
        self.prove(ladder.bound(last), f"{ladder.name} to level {last}")
        if self.drain(ladder, level, list(self.state.shards), self.state.lower, record):
            self.state = self.state.finishing()
            self.prove(ladder.bound(level), f"{ladder.name} to level {level}")

    def drain(
        self,
        search: Search,
        level: int,
        queue: list[Shard],
        target: int,
        record: Callable[[int, list[Shard]], None],
    ) -> bool:
        """Run shards until none is left (True) or the witness is as light as the target (False).

        The state changes only by whole results, so it is valid wherever Ctrl-C lands.
        """
        crew, target = self.crew, max(target, self.settings.at_least - 1)
        inline, pending = True, list(queue)  # inline until the work proves worth a thread
        try:
            while pending and self.state.upper > target:
                self.attend(search, level)
                crew.muster(self.budget)
                quota = self.quotas.get(search.name, 500 if self.small else 20)
                task = functools.partial(_timed, search, level, quota=quota, upper=self.state.upper)
                if inline and not crew.remote:
                    results, queue = [self.call(functools.partial(task, queue))], []
                    inline = crew.size == 1 or results[0][1] < self.task_seconds / 4
                else:
                    while queue and (free := crew.free) > 0:
                        batch = queue[::free]
                        del queue[::free]
                        crew.start(functools.partial(task, batch), batch)
                    results, undone = crew.collect()
                    queue, inline = queue + undone, False
                for outcome, seconds in results:
                    queue += outcome.left
                    self.offer(outcome.word, search.name)
                    if outcome.nodes >= quota:
                        scale = min(8, self.task_seconds / max(seconds, 1e-6))
                        self.quotas[search.name] = max(1, int(quota * scale))
                pending = queue + crew.shards
                record(sum(outcome.nodes for outcome, _ in results), pending)
        finally:
            crew.recall()
        return self.state.upper > target

    def attend(self, search: Search, level: int) -> None:
        """Look at the clock, the checkpoint and the progress line."""
        if self.budget.expired:
            raise OutOfTime
        if time.monotonic() > self.saved + 1:
            self.save()
        state = self.state
        work = f", level {level}, {state.nodes:,} nodes" if level else ""
        self.status.update(lambda: f"{state.lower} <= d <= {state.upper}; {search.name}{work}")

    def bounds(self, known: Distance | None, enough: float) -> Distance:
        """Search, starting from the known bounds, and return what is proved at the end."""
        stopped = "not sought further"
        if self.checkpoint is not None:
            self.checkpoint.begin(self.state, self.resumed)
        try:
            if known is not None:
                if known.lower > self.state.lower:
                    self.state.lower, self.state.lower_proof = int(known.lower), known.lower_proof
                self.offer(known.witness, known.upper_proof)
            self.solve(enough)
        except OutOfTime:
            stopped = self.budget.reason
        except KeyboardInterrupt:
            self.budget.cancel()
            stopped = INTERRUPTED
        finally:
            self.status.clear()
            self.crew.close()
            self.save()
        state = self.state
        return Distance(
            state.lower,
            state.upper,
            np.array(state.witness, np.int64),
            state.lower_proof,
            f"a checked witness, from {state.upper_proof}",
            None if state.lower == state.upper else stopped,
            tuple(state.levels),
        )


def minimize(
    problem: Problem,
    budget: Budget,
    settings: Settings,
    known: Distance | None = None,
    enough: float = math.inf,
    symmetries: Iterable[Array] = (),
) -> Distance:
    """Return bounds on the least weight, starting from the ``known`` ones.

    The run also ends when the lower bound reaches ``enough``. Long runs also seek upper bounds
    among the words that the permutations in ``symmetries`` fix. If even the set-up is cut short,
    the bounds are the known ones, or else 1 and infinity.
    """

    def set_up() -> _Run | None:
        return None if problem.is_empty else _Run(problem, settings, budget, symmetries)

    path = settings.checkpoint
    with contextlib.nullcontext() if path is None else exclusive(path, "distance search"):
        try:
            if _setup_seconds(problem.field, problem.length) < 0.2:
                run = set_up()
            else:
                run = within(budget.overtime(GRACE_SECONDS), set_up)
        except (OutOfTime, KeyboardInterrupt) as stop:
            known = known or Distance(1, math.inf, None, "a nonzero vector", "no word was found")
            if isinstance(stop, KeyboardInterrupt):
                budget.cancel()
            return known.stopping(budget.reason)
        return Distance.empty("the set is empty") if run is None else run.bounds(known, enough)
