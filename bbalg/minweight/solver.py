"""Raise a lower bound and lower an upper bound until they meet or time runs out."""

from __future__ import annotations

import contextlib
import dataclasses
import functools
import itertools
import math
import time
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from bbalg.algebra.field import MAX_TABLE_Q, Array
from bbalg.minweight import cycles
from bbalg.minweight.crew import Crew, Timed
from bbalg.minweight.distance import Distance
from bbalg.minweight.large_fields import RowReductions, SupportSearch
from bbalg.minweight.problem import (
    CLUSTER_SEARCH,
    ENUMERATION,
    Ladder,
    Problem,
    Search,
    Shard,
    Walker,
)
from bbalg.minweight.schedule import FAR, Forecast, History, Shares, growth_of
from bbalg.minweight.settings import Settings, load_kernels, setup_seconds
from bbalg.minweight.state import Checkpoint, State
from bbalg.runtime.budget import INTERRUPTED, Budget
from bbalg.runtime.errors import OutOfTime
from bbalg.runtime.locks import exclusive
from bbalg.runtime.tasks import Answer, within
from bbalg.runtime.workers import worker_count

QUICK_SECONDS = 0.004  # a gap that closes this soon is not worth much planning
MAX_LEAP = 6  # from the last level to the goal; further ahead, estimates are too low
DRAWN_SYMMETRIES = 48
MAX_WALKS = 1000  # shards of one walk
GRACE_SECONDS = 0.7  # for the set-up, or the check of a witness, to end after the deadline


def _timed(search: Search, level: int, shards: list[Shard], quota: int, upper: int) -> Timed:
    start = time.perf_counter()
    return search.run(level, shards, quota, upper), time.perf_counter() - start


def _ladders(problem: Problem, settings: Settings) -> list[Ladder]:
    if problem.field.q > MAX_TABLE_Q:
        return [SupportSearch(problem)]
    from bbalg.minweight.cluster import ClusterSearch
    from bbalg.minweight.dense import Enumeration

    ladders: list[Ladder] = [] if settings.method == "cluster" else [Enumeration(problem)]
    if settings.method != "enumeration":
        ladders.append(ClusterSearch(problem, settings.rules))
    return ladders


class _Run:
    def __init__(
        self, problem: Problem, settings: Settings, budget: Budget, symmetries: Iterable[Array]
    ) -> None:
        """Do the row reductions and read the checkpoint. This may be abandoned, so write none."""
        self.symmetries = symmetries
        self.problem, self.settings, self.budget = problem, settings, budget
        self.last_call = budget.overtime(GRACE_SECONDS)
        self.workers = worker_count(settings.threads)
        warm_up = functools.partial(load_kernels, min(problem.field.q, 3))
        self.crew = Crew(settings.executor, self.workers, warm_up)
        self.small = problem.length * problem.field.e <= 300  # no single task can then take long
        self.quotas: dict[str, int] = {}  # nodes that take about task_seconds
        self.status, self.saved = budget.status, time.monotonic()
        self.ladders = _ladders(problem, settings)
        for ladder in () if self.small else self.ladders:
            ladder.first_shards(1)  # which builds its tables
        self.checkpoint, stored = None, None
        if settings.checkpoint is not None:
            self.checkpoint = Checkpoint(settings.checkpoint, problem, settings.rules, self.ladders)
            stored = self.checkpoint.load()
        self.state, self.resumed = stored or self.first_state(), stored is not None
        self.shares, self.began, self.enough = Shares(self.state.upper), time.monotonic(), math.inf
        self.forecasts = {s.name: Forecast(s, self.state.history(s.name)) for s in self.ladders}
        self.opened = self.began, 0  # when this run took up the open level, and at how many nodes

    def first_state(self) -> State:
        word = self.problem.lightest(self.problem.generator[0], self.problem.generator_classes)
        if word is None or not self.problem.accepts(word):
            raise RuntimeError("a fault in bbalg: no basis vector is a valid witness")
        return State(1, "a nonzero vector", word.tolist(), "a basis vector")

    @property
    def task_seconds(self) -> float:
        if self.crew.remote:
            return 0.3
        return max(0.03, min(0.2, (time.monotonic() - self.began) / 20, self.budget.remaining / 4))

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

    def recount(self, ladder: Ladder) -> History:
        """Return the sizes of finished levels in this run's trees; a checkpoint's may be others.

        The smallest levels are searched again; if one comes out as stored, so would the rest.
        """
        stored, counted, level = self.state.history(ladder.name), [], 0
        while (level := ladder.next_level(level)) <= self.state.last_level(ladder.name):
            self.attend(ladder, 0)
            task = functools.partial(ladder.run, level, ladder.first_shards(level), 20_000, level)
            if (outcome := self.call(task)).left:
                break
            counted.append((level, outcome.nodes))
        return stored if set(counted[-1:]) <= set(stored) else counted

    def outlook(self, ladder: Ladder, goal: float, limit: float = 1e30) -> float:
        """Return the time in which a ladder would raise the lower bound to the goal."""
        last = self.state.last_level(ladder.name)
        tables = QUICK_SECONDS / 3 if ladder.name == CLUSTER_SEARCH and not last else 0
        return tables + self.forecasts[ladder.name].seconds_to(last, goal, limit)

    def solve(self, enough: float) -> None:
        """Climb the cheapest ladder a level at a time, with random walks in between."""
        self.enough, wanted_least = enough, self.settings.at_least
        if self.settings.method == "auto" and cycles.is_graph(self.problem):
            self.follow_cycles()
        if self.state.upper >= wanted_least > 1 and self.settings.information_sets:
            self.walk(self.walker, 0)  # one short walk rules most candidates out
        if self.resumed and self.state.lower < self.goal and CLUSTER_SEARCH in self.forecasts:
            forecast = self.forecasts[CLUSTER_SEARCH]
            forecast.history = self.recount(forecast.ladder)
        while self.state.lower < self.goal and self.state.upper >= wanted_least:
            ladder = next((s for s in self.ladders if s.name == self.state.method), None)
            if ladder is None:
                self.choose()
            else:
                self.climb(ladder)

    def follow_cycles(self) -> None:
        """Settle a graph. No checkpoint holds this proof, so a quick one is made at any time."""
        if cycles.cycle_seconds(self.problem) < self.budget.remaining + 0.1:
            word = self.call(functools.partial(cycles.shortest_cycle, self.problem), self.last_call)
            self.offer(word, cycles.NAME)
            self.prove(int(word.sum()), cycles.NAME)

    @property
    def goal(self) -> float:
        return min(self.state.upper, self.enough)

    def pick(self) -> tuple[Ladder, float, float]:
        """Return the ladder to climb next, the time of that step, and that to close the gap."""
        closings = {each: self.outlook(each, self.goal, FAR) for each in self.ladders}
        closing, ladder = min(closings.values()), min(closings, key=closings.__getitem__)
        steps = {each: self.outlook(each, self.state.lower + 1) for each in self.ladders}
        if closing > QUICK_SECONDS:  # then estimates that far ahead are not to be trusted
            ladder = min(steps, key=steps.__getitem__)
        for other in self.ladders:  # one whose growth is still a guess may be far better than that
            guessed = not other.can_foresee(self.forecasts[other.name].history)
            if guessed and (probe := self.outlook(other, 0)) < steps[ladder] / 10:
                return other, probe, closing
        return ladder, steps[ladder], closing

    def choose(self) -> None:
        """Seek words for a while, or else open a level."""
        lower, settings, (ladder, step, closing) = self.state.lower, self.settings, self.pick()
        available = self.workers * self.budget.remaining
        if settings.information_sets and closing > QUICK_SECONDS:
            gain = 2 / max(0.1, math.log2(max(1, self.outlook(ladder, lower + 3) / (step + 1e-9))))
            # A checkpoint keeps the part of a level that fits.
            fitting = step if settings.checkpoint is None else min(step, available / 2)
            if seconds := self.shares.next_walk(fitting, closing, gain, available):
                self.seek(seconds)
                return
        forecast = self.forecasts[ladder.name]
        last = self.state.last_level(ladder.name)
        level = ladder.next_level(last)
        # A level of the cluster search needs none before it, so the one that decides can go first.
        if settings.rules.leap and ladder.name == CLUSTER_SEARCH and self.goal <= last + MAX_LEAP:
            insured = growth_of(forecast.history) and self.shares.is_insured(closing, available)
            level = max(forecast.levels(last, self.goal)) if insured else level
        self.state = dataclasses.replace(
            self.state, method=ladder.name, level=level, nodes=0, shards=ladder.first_shards(level)
        )

    @functools.cached_property
    def walker(self) -> Walker:
        if self.problem.field.q > MAX_TABLE_Q:
            return RowReductions(self.problem)
        from bbalg.minweight.collisions import InformationSets

        return self.call(functools.partial(InformationSets, self.problem))

    @functools.cached_property
    def subcodes(self) -> Sequence[Walker]:
        from bbalg.minweight.subcodes import subcode_searches

        if self.problem.field.q > MAX_TABLE_Q:
            return []
        drawn = itertools.islice(self.symmetries, DRAWN_SYMMETRIES)
        return self.call(lambda: subcode_searches(self.problem, list(drawn)))

    def seek(self, seconds: float) -> None:
        """Seek light words in the whole code and, if the time is ample, in its subcodes."""
        problem, left = self.problem, seconds
        trial = 0.02 + 2 * setup_seconds(problem.field, problem.length)
        for search in self.subcodes if self.shares.walked + seconds > 8 * trial else ():
            if granted := self.shares.grant(search.name, seconds, trial):
                before, count = self.state.upper, int(granted / trial)
                self.walk(search, granted / 2, min(count, 8 + int(granted)))  # half is set-up
                self.shares.judge(search.name, self.state.upper < before)
                left -= granted
        self.walk(self.walker, max(0, left), self.workers if left > 0.05 else 1)
        self.shares.walked_for(seconds, self.state.upper)

    def walk(self, walker: Walker, seconds: float, parts: int = 1) -> None:
        """Run a search for words for about so long, in at least so many shards."""
        steps = int(seconds / walker.step_seconds) + 1
        each = max(walker.least_steps, min(-(-steps // parts), int(0.2 / walker.step_seconds)))
        # One call of a kernel cannot be cut short, and steps may take longer than estimated.
        each = int(min(each, 1 + (self.budget.remaining + 0.1) / 3 / walker.step_seconds))
        seeds = range(self.state.walks, self.state.walks + min(-(-steps // each), MAX_WALKS))
        self.state.walks = seeds.stop
        shards: list[Shard] = [(self.settings.seed * 2**32 + s, each) for s in reversed(seeds)]
        large = walker is not self.walker  # a subcode search holds the whole problem
        self.drain(walker, 0, shards, self.state.lower, lambda *_: None, large)

    def climb(self, ladder: Ladder) -> None:
        forecast, spent = self.forecasts[ladder.name], 0.0

        def record(nodes: int, seconds: float, left: list[Shard]) -> None:
            nonlocal spent
            self.state = dataclasses.replace(
                self.state, nodes=self.state.nodes + nodes, shards=left
            )
            spent += seconds

        level, last = self.state.level, self.state.last_level(ladder.name)
        self.prove(ladder.bound(last), f"{ladder.name} to level {last}")
        self.opened = time.monotonic(), self.state.nodes
        # These searches give up their shards at a word, which then decides the level.
        target = self.state.lower if ladder.name == ENUMERATION else max(level, self.state.lower)
        finished = self.drain(ladder, level, list(self.state.shards), target, record)
        self.shares.climbed += spent
        if spent > 0.02 and self.state.nodes > self.opened[1]:
            forecast.pace = spent / (self.state.nodes - self.opened[1])
        if finished:
            forecast.finished(level, self.state.nodes)
            self.state = self.state.finishing()
            self.prove(ladder.bound(level), f"{ladder.name} to level {level}")
        elif self.state.upper <= target:
            self.state = dataclasses.replace(self.state, method="", shards=[])

    def drain(
        self,
        search: Search,
        level: int,
        queue: list[Shard],
        target: int,
        record: Callable[[int, float, list[Shard]], None],
        here: bool = False,
    ) -> bool:
        """Run shards until none is left (True) or the witness is as light as the target (False).

        The state changes only by whole results, so it is valid wherever Ctrl-C lands. ``here``
        keeps a search from the executor.
        """
        crew, target = self.crew, max(target, self.settings.at_least - 1)
        inline, pending = True, list(queue)  # inline until the work proves worth a thread
        began = time.monotonic()
        try:
            while pending and self.state.upper > target:
                self.attend(search, level)
                crew.muster(self.budget)
                quota = self.quotas.get(search.name, 500 if self.small else 20)
                # While others would wait for its shards, a task is short.
                brief = crew.size > 1 and (inline or len(queue) < 2 * crew.size)
                task = functools.partial(_timed, search, level, upper=self.state.upper)
                task = functools.partial(task, quota=-(-quota // 8) if brief else quota)
                if here if crew.remote else inline:
                    results, queue = [self.call(functools.partial(task, queue))], []
                    inline = crew.size == 1 or time.monotonic() < began + self.task_seconds / 8
                else:
                    while queue and (free := crew.free) > 0:
                        # Half is held back, for whoever finishes a small batch early.
                        every = slice((len(queue) - 1) % (2 * free), None, 2 * free)
                        batch = queue[every]
                        del queue[every]
                        crew.start(functools.partial(task, batch), batch)
                    results, undone = crew.collect()
                    queue, inline = queue + undone, False
                for outcome, seconds in results:
                    queue += outcome.left
                    self.offer(outcome.word, search.name)
                    if 8 * outcome.nodes >= quota:
                        fitting = outcome.nodes * self.task_seconds / max(seconds, 1e-6)
                        self.quotas[search.name] = max(1, int(min(8 * quota, fitting)))
                pending = queue + crew.shards
                nodes = sum(outcome.nodes for outcome, _ in results)
                record(nodes, sum(seconds for _, seconds in results), pending)
        finally:
            crew.recall()
        return self.state.upper > target

    def attend(self, search: Search, level: int) -> None:
        """Look at the clock, the checkpoint and the progress line."""
        if self.budget.expired:
            raise OutOfTime
        if time.monotonic() > self.saved + 1:
            self.save()
        self.status.update(functools.partial(self.line, search, level))

    def line(self, search: Search, level: int) -> str:
        """Return the line of progress."""
        state, (since, before) = self.state, self.opened
        text = f"{state.lower} <= d <= {state.upper}; {search.name}"
        if not level:
            return text
        text += f", level {level}, {state.nodes:,} nodes"
        forecast, seconds = self.forecasts[search.name], time.monotonic() - since
        if seconds > 0.5 and state.nodes > before:
            return text + forecast.left(
                level, state.nodes, self.goal, (state.nodes - before) / seconds
            )
        return text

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
            if setup_seconds(problem.field, problem.length) < 0.2:
                run = set_up()
            else:
                run = within(budget.overtime(GRACE_SECONDS), set_up)
        except (OutOfTime, KeyboardInterrupt) as stop:
            known = known or Distance(1, math.inf, None, "a nonzero vector", "no word was found")
            if isinstance(stop, KeyboardInterrupt):
                budget.cancel()
            return known.stopping(budget.reason)
        return Distance.empty("the set is empty") if run is None else run.bounds(known, enough)
