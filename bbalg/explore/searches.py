"""A systematic search for good codes, whose results stream out."""

from __future__ import annotations

import contextlib
import functools
import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.explore import search_spaces
from bbalg.explore.lattices import load_lattice_kernels
from bbalg.explore.search_log import SearchLog, short_digest
from bbalg.explore.search_results import Found, SearchResult, restored, stored
from bbalg.formats.plain import plain
from bbalg.minweight.settings import searchable, start_clock
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import INTERRUPTED, Budget, Seconds, polled, require_seconds
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime, integer, warn
from bbalg.runtime.files import FilePath
from bbalg.runtime.locks import exclusive
from bbalg.runtime.progress import Progress
from bbalg.runtime.workers import Pool, ordered_map, pool

CHUNK = 16  # candidates in a task
_MOST_CANDIDATES = 2**62  # that islice can skip; an edited file may name more


class Task(NamedTuple):
    """Some candidates, and the deadline of the whole search."""

    codes: list[BBCode]
    budget: Budget


def _examine(
    task: Task, min_k: int, min_d: int, timeout: float | None, threads: int | None
) -> list[Found | None]:
    """Filter by k, then by cheap upper bounds on d; only what is left gets an exact distance.

    ``OutOfTime`` says that the search's budget, not the code's own, left a candidate undecided.
    """
    own_seconds = math.inf if timeout is None else timeout

    def outcome(code: BBCode) -> Found | None:
        with task.budget.enforced():
            k = code.k
        if k < min_k:
            return None
        seconds = min(own_seconds, task.budget.remaining)
        distance = code.distance(seconds, threads, progress=False, at_least=min_d)
        if distance.stopped == INTERRUPTED:
            raise KeyboardInterrupt
        if distance.upper < min_d:
            return None
        if seconds < own_seconds and not distance.exact:
            raise OutOfTime
        return Found(BBCode(code.a, code.b), k, distance)  # a copy without the cached ideals

    return [outcome(code) for code in task.codes]


class _Run:
    """The state of a search: ``found`` holds what the first ``position`` candidates gave."""

    def __init__(self, codes: Iterator[BBCode], budget: Budget) -> None:
        self.codes = codes
        self.budget = budget
        self.status = budget.status
        self.found: list[Found] = []
        self.position = 0
        self.total: int | None = None  # the number of candidates, once the last is drawn
        self.log: SearchLog | None = None

    def resume(self, ring: Ring | None, log: SearchLog) -> None:
        """Take over what the output holds, as far as it stands its checks."""
        try:
            with self.budget.enforced():
                log.read()
                self._restore(ring, log)
                self._skip(log)
        except OutOfTime:
            if log.lines:
                message = f"time ran out while {log.path} was read back, so nothing was added"
                warn(message, stacklevel=3)
            raise
        log.warn_of_marker()
        self.log = log

    def _restore(self, ring: Ring | None, log: SearchLog) -> None:
        for line in polled(log.lines):
            try:
                self.found.append(restored(ring, line.record))
            except OutOfTime:
                raise
            except BBAlgError as error:
                raise log.refusal(line.number, error) from None
            self.position = line.candidate + 1
            self.status.update(lambda: f"{len(self.found)} of {len(log.lines)} lines checked")
        self.position = log.position

    def _skip(self, log: SearchLog) -> None:
        """Draw the candidates that are dealt with, and compare them with the lines."""
        pairs = zip(log.lines, self.found, strict=True)
        unmatched = {line.candidate: found.code for line, found in pairs}
        line_numbers = {line.candidate: line.number for line in log.lines}
        drawn = 0
        for code in polled(itertools.islice(self.codes, min(self.position, _MOST_CANDIDATES))):
            if unmatched.get(drawn) == code:
                del unmatched[drawn]
            drawn += 1
            self.status.update(lambda: f"{drawn} of {self.position} classes passed")  # noqa: B023
        if unmatched:
            candidate = min(unmatched)
            cause = f"its code is not candidate {candidate} of this search"
            raise log.refusal(line_numbers[candidate], cause)
        self.position = drawn

    def _tasks(self, size: int) -> Iterator[Task]:
        drawn = self.position
        with contextlib.suppress(OutOfTime):  # the tasks under way still count
            while True:
                with self.budget.enforced():
                    codes = list(itertools.islice(self.codes, size))
                if not codes:
                    self.total = drawn
                    return
                drawn += len(codes)
                yield Task(codes, self.budget)

    def go_on(
        self,
        examine: Callable[[Task], list[Found | None]],
        on: Pool,
        on_code: Callable[[Found], None] | None,
    ) -> None:
        """Examine the remaining candidates, or raise ``OutOfTime``."""
        # A task counts only as a whole, so under a budget it holds one candidate.
        size = CHUNK if on.executor is not None and self.budget.remaining == math.inf else 1
        for results in ordered_map(examine, self._tasks(size), on, self.budget):
            for result in results:
                is_new = self._take(result)
                if is_new and result and on_code:
                    self.status.clear()
                    on_code(result)
            self.status.update(
                lambda: f"{self.position} classes examined, {len(self.found)} codes kept"
            )
        if self.position != self.total:
            raise OutOfTime
        if self.log:
            self.log.finish()

    def _take(self, result: Found | None) -> bool:
        """Record the next candidate's result; return whether the output lacked it."""
        if result:
            self.found.append(result)
        self.position += 1
        if self.log is None:
            return True
        record = None if result is None else stored(result)
        return self.log.note(self.position - 1, record)


@checked
def search(
    ring: Ring | None = None,
    weights: Sequence[int] | None = None,
    *,
    min_k: int = 1,
    min_d: int = 1,
    covers_of: BBCode | None = None,
    sample: int | None = None,
    seed: int = 0,
    timeout: Seconds = None,
    output: FilePath | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress = None,
    on_code: Callable[[Found], None] | None = None,
    total_timeout: Seconds = None,
    order: int | None = None,
    q: int | None = None,
) -> SearchResult:
    """Search for good codes, taking one of each class of equivalent codes.

    Ctrl-C, or the end of the total time, returns what was found so far.

    Args:
        ring: The ring whose codes are searched. Give either this or ``order``.
        weights: The numbers of terms of a and of b, by default (3, 3).
        min_k, min_d: Only codes with at least this dimension and this distance are kept.
        covers_of: A base code, whose lifts to the ring are searched in place of all codes.
        sample: Draw this many random codes. A space that is too large is sampled anyway.
        seed: Fixes the sample.
        timeout: Seconds for the distance of one code, which is then only bounded.
        output: A JSON Lines file for the codes. If it exists, it is checked and resumed.
        workers: The number of local processes to use.
        scheduler: The address of a Dask scheduler, to use its cluster.
        progress: Whether to show a line of progress, or a function that gets its text.
        on_code: A function that is called with each new code as it is found.
        total_timeout: Seconds for the whole search.
        order: Search the connected codes with k > 0 over all abelian groups of this order.
        q: The size of the field in a search by order, by default 2.

    >>> [(found.k, found.distance.value) for found in search(Ring(3, 3)).best]
    [(12, 2), (4, 4)]
    >>> [(found.k, found.distance.value) for found in search(order=15).best]
    [(8, 4), (4, 6)]
    """
    if (ring is None) == (order is None):
        raise BBAlgError("a search takes a ring or an order, but not both")
    if ring is not None and q not in (None, ring.q):
        raise BBAlgError(f"the ring is over {ring.field}, so q does not apply")
    if ring is None and (covers_of is not None or sample is not None):
        raise BBAlgError("a search by order is complete, and takes neither covers_of nor sample")
    # In a search by order, the cyclic group's ring stands for all: it has their size and field.
    model = ring or Ring(integer(order, "the order", 1), q=2 if q is None else q)
    if not searchable(model.field, 2 * model.dim):
        raise LimitError(f"codes of length {2 * model.dim} are too long for a search of distances")
    require_seconds(timeout)
    budget = Budget(total_timeout, progress)
    min_k = integer(min_k, "min_k", 0)
    min_d = integer(min_d, "min_d", 0)
    if sample is not None:
        sample = integer(sample, "the sample", 1)
    if ring is None:
        space = search_spaces.of_order(model, weights, min_k)
    elif covers_of is None:
        space = search_spaces.of_ring(ring, weights, sample, integer(seed, "the seed", 0))
    else:
        seed = integer(seed, "the seed", 0)
        space = search_spaces.of_covers(ring, weights, covers_of, sample, seed)
    threads = 1 if workers or scheduler else None
    examine = functools.partial(
        _examine, min_k=min_k, min_d=min_d, timeout=timeout, threads=threads
    )
    run = _Run(space.codes, budget)
    interrupted = False
    timed_out = False
    try:
        with run.status, contextlib.ExitStack() as stack:
            if total_timeout is not None:
                seconds = budget.remaining
                if ring is None and seconds:
                    load_lattice_kernels()
                run.budget = start_clock(model, seconds, blocks=2)
            if output is not None:
                settings = {**plain(model), **space.settings, "min_k": min_k, "min_d": min_d}
                settings["timeout"] = float(timeout) if timeout else timeout  # 5 is 5.0
                stack.enter_context(exclusive(output, "search"))
                log = SearchLog(output, short_digest(settings))
                run.resume(ring, log)
                stack.callback(log.save)
            on = stack.enter_context(pool(workers, scheduler, run.budget))
            run.go_on(examine, on, on_code)
    except KeyboardInterrupt:
        interrupted = True
    except OutOfTime:
        timed_out = True
    return SearchResult(
        ring, tuple(run.found), run.position, space.is_sample, interrupted, timed_out, order
    )
