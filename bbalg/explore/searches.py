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
from bbalg.explore.lattice_codes import LatticeCode, load_screening_kernels, screening_seconds
from bbalg.explore.search_log import SearchLog, short_digest
from bbalg.explore.search_results import Found, SearchResult, leaders, restored, stored
from bbalg.explore.search_spaces import Candidate, Space, built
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
LEADERS_CHUNK = 128  # the most, where nearly all are dismissed at once
SETTLING = 64  # candidates after which such tasks grow by one, since leaders then change less
_MOST_CANDIDATES = 2**62  # that islice can skip; an edited file may name more


class Task(NamedTuple):
    """Some candidates, and the deadline of the whole search.

    If only leaders are kept, ``proved`` has the distance to beat for each k that has one.
    """

    codes: list[Candidate]
    budget: Budget
    proved: dict[int, float] | None = None


def _raise_bar(proved: dict[int, float] | None, found: Found) -> None:
    """Note a code's proved distance as the one to beat, if only leaders are kept."""
    if proved is not None:
        proved[found.k] = max(proved.get(found.k, 0), found.distance.lower)


def _examine(
    task: Task, min_k: int, min_d: int, timeout: float | None, threads: int | None
) -> list[Found | None]:
    """Filter by k, then by cheap upper bounds on d; only what is left gets an exact distance.

    ``OutOfTime`` says that the search's budget, not the code's own, left a candidate undecided.
    """
    own_seconds = math.inf if timeout is None else timeout
    proved = None if task.proved is None else dict(task.proved)

    def needed(k: int) -> float:
        """Return the least distance with which a code of this dimension is kept."""
        if proved is None or k not in proved:
            return min_d
        return max(min_d, proved[k] + 1)

    def is_screened_out(candidate: Candidate) -> bool:
        """Return whether a rank or a checked light logical dismisses a code that is not built."""
        if not isinstance(candidate, LatticeCode) or candidate.shape.field.q != 2:
            return False
        screen = candidate.screen()
        if screen.k < min_k:
            return True
        too_light = int(min(needed(screen.k) - 1, len(screen.labels)))
        seconds = min(screening_seconds(too_light), own_seconds, task.budget.remaining)
        return too_light > 0 and screen.finds(too_light, seconds)

    def outcome(candidate: Candidate) -> Found | None:
        if is_screened_out(candidate):
            return None
        with task.budget.enforced():
            code = built(candidate)
            k = code.k
        least_d = needed(k)
        if k < min_k or least_d == math.inf:  # all codes with k = 0 have d = inf
            return None
        seconds = min(own_seconds, task.budget.remaining)
        distance = code.distance(seconds, threads, progress=False, at_least=int(least_d))
        if distance.stopped == INTERRUPTED:
            raise KeyboardInterrupt
        if distance.upper < least_d:
            return None
        if seconds < own_seconds and not distance.exact:
            raise OutOfTime
        found = Found(BBCode(code.a, code.b), k, distance)  # a copy without the cached ideals
        _raise_bar(proved, found)
        return found

    return [outcome(candidate) for candidate in task.codes]


class _Run:
    """The state of a search: ``found`` holds what the first ``position`` candidates gave."""

    def __init__(self, space: Space, budget: Budget, leaders_only: bool) -> None:
        self.codes = space.codes
        self.size = space.size
        self.proved: dict[int, float] | None = {} if leaders_only else None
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
            _raise_bar(self.proved, self.found[-1])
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
            if drawn in unmatched and unmatched[drawn] == built(code):
                del unmatched[drawn]
            drawn += 1
            self.status.update(lambda: f"{drawn} of {self.position} classes passed")  # noqa: B023
        if unmatched:
            candidate = min(unmatched)
            cause = f"its code is not candidate {candidate} of this search"
            raise log.refusal(line_numbers[candidate], cause)
        self.position = drawn

    def _task_size(self, on: Pool) -> int:
        # A task counts only as a whole, so under a budget it holds one candidate.
        if on.executor is None or self.budget.remaining != math.inf:
            return 1
        if self.proved is None:
            return CHUNK
        # A task knows only the leaders from before it was sent, so the first tasks are small.
        return min(LEADERS_CHUNK, 1 + self.position // SETTLING)

    def _tasks(self, on: Pool) -> Iterator[Task]:
        drawn = self.position
        with contextlib.suppress(OutOfTime):  # the tasks under way still count
            while True:
                with self.budget.enforced():
                    codes = list(itertools.islice(self.codes, self._task_size(on)))
                if not codes:
                    self.total = drawn
                    return
                drawn += len(codes)
                proved = None if self.proved is None else dict(self.proved)
                yield Task(codes, self.budget, proved)

    def _progress(self) -> str:
        total = self.size(self.position) if self.total is None else self.total
        return f"{self.position} of {total} classes examined, {len(self.kept())} codes kept"

    def kept(self) -> Sequence[Found]:
        """Return the codes that the search reports if it ends now."""
        return self.found if self.proved is None else leaders(self.found)

    def go_on(
        self,
        examine: Callable[[Task], list[Found | None]],
        on: Pool,
        on_code: Callable[[Found], None] | None,
    ) -> None:
        """Examine the remaining candidates, or raise ``OutOfTime``."""
        for results in ordered_map(examine, self._tasks(on), on, self.budget):
            for result in results:
                found = None if result is None or self._is_beaten(result) else result
                is_new = self._take(found)
                if is_new and found and on_code:
                    self.status.clear()
                    on_code(found)
            self.status.update(self._progress)
        if self.position != self.total:
            raise OutOfTime
        if self.log:
            self.log.finish()

    def _is_beaten(self, found: Found) -> bool:
        """Return whether a leader, of which the code's task did not know, is at least as good."""
        return self.proved is not None and found.distance.upper <= self.proved.get(found.k, 0)

    def _take(self, result: Found | None) -> bool:
        """Record the next candidate's result; return whether the output lacked it."""
        if result:
            self.found.append(result)
            _raise_bar(self.proved, result)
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
    self_dual: bool = False,
    best: bool = False,
) -> SearchResult:
    """Search for good codes, taking one of each class of equivalent codes.

    Ctrl-C, or the end of the total time, returns what was found so far.

    Args:
        ring: The ring whose codes are searched. Give either this or ``order``.
        weights: The numbers of terms of a and of b, by default (3, 3), or (4, 4) if self-dual.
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
        self_dual: Search only the codes whose b is the reciprocal of a.
        best: Keep only the first code with the largest distance for each k, and dismiss the
            others early. ``on_code`` and ``output`` get each code that leads when it is found.

    >>> [(found.k, found.distance.value) for found in search(Ring(3, 3)).best]
    [(12, 2), (4, 4)]
    >>> [(found.k, found.distance.value) for found in search(order=15).best]
    [(8, 4), (4, 6)]
    >>> leaders = search(order=12, weights=(4, 4), self_dual=True, best=True)
    >>> [(found.k, found.distance.value) for found in leaders]
    [(14, 2), (12, 2), (10, 2), (8, 4), (6, 4), (4, 4), (2, 4)]
    """
    if (ring is None) == (order is None):
        raise BBAlgError("a search takes a ring or an order, but not both")
    if ring is not None and q not in (None, ring.q):
        raise BBAlgError(f"the ring is over {ring.field}, so q does not apply")
    if ring is None and (covers_of is not None or sample is not None):
        raise BBAlgError("a search by order is complete, and takes neither covers_of nor sample")
    if self_dual and covers_of is not None:
        raise BBAlgError("a search of covers lifts a and b apart, so it cannot be self-dual")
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
        space = search_spaces.of_order(model, weights, min_k, self_dual, budget.status)
    elif covers_of is None:
        seed = integer(seed, "the seed", 0)
        space = search_spaces.of_ring(ring, weights, sample, seed, self_dual)
    else:
        seed = integer(seed, "the seed", 0)
        space = search_spaces.of_covers(ring, weights, covers_of, sample, seed)
    threads = 1 if workers or scheduler else None
    examine = functools.partial(
        _examine, min_k=min_k, min_d=min_d, timeout=timeout, threads=threads
    )
    run = _Run(space, budget, leaders_only=best)
    interrupted = False
    timed_out = False
    try:
        with run.status, contextlib.ExitStack() as stack:
            if total_timeout is not None:
                seconds = budget.remaining
                if ring is None and seconds:
                    load_screening_kernels()
                run.budget = start_clock(model, seconds, blocks=2)
            if output is not None:
                settings = {**plain(model), **space.settings, "min_k": min_k, "min_d": min_d}
                settings["timeout"] = float(timeout) if timeout else timeout  # 5 is 5.0
                if best:
                    settings["best"] = True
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
        ring,
        codes=tuple(run.kept()),
        examined=run.position,
        sampled=space.is_sample,
        interrupted=interrupted,
        timed_out=timed_out,
        order=order,
        self_dual=self_dual,
        leaders_only=best,
    )
