"""A systematic search for good codes, whose results stream out."""

from __future__ import annotations

import contextlib
import functools
import itertools
import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from bbalg.algebra.maps import covering_projection
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.explore import candidates
from bbalg.explore.lattices import connected_classes, load_lattice_kernels
from bbalg.explore.search_log import SearchLog
from bbalg.explore.search_results import Found, SearchResult, restored, stored
from bbalg.formats.plain import plain
from bbalg.minweight.settings import searchable, start_clock
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import INTERRUPTED, Budget, Seconds, polled
from bbalg.runtime.errors import (
    BBAlgError,
    BBAlgWarning,
    LimitError,
    OutOfTime,
    brief,
    expect,
    integer,
)
from bbalg.runtime.files import FilePath, checksum
from bbalg.runtime.locks import exclusive
from bbalg.runtime.progress import Progress
from bbalg.runtime.workers import Pool, ordered_map, pool

DEFAULT_SAMPLE = 1000
CHUNK = 16  # candidates in a task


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
    codes, total = task
    own = math.inf if timeout is None else timeout
    results: list[Found | None] = []
    for code in codes:
        with total.enforced():
            k, found = code.k, None
        if k >= min_k:
            seconds = min(own, total.remaining)
            d = code.distance(seconds, threads, progress=False, at_least=min_d)
            if d.stopped == INTERRUPTED:
                raise KeyboardInterrupt
            if d.upper >= min_d:
                if seconds < own and not d.exact:
                    raise OutOfTime
                found = Found(BBCode(code.a, code.b), k, d)
        results.append(found)
    return results


class _Run:
    """The state of a search: ``found`` holds what the first ``position`` candidates gave."""

    def __init__(self, codes: Iterator[BBCode], budget: Budget) -> None:
        self.codes, self.budget, self.status = codes, budget, budget.status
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
                warnings.warn(message, BBAlgWarning, stacklevel=3)
            raise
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
        expected = {line.candidate: (line.number, found.code) for line, found in pairs}
        drawn = 0
        for code in polled(itertools.islice(self.codes, min(self.position, 2**62))):
            if drawn in expected and expected[drawn][1] == code:
                del expected[drawn]
            drawn += 1
            self.status.update(lambda: f"{drawn} of {self.position} classes passed")  # noqa: B023
        for candidate, (number, _) in expected.items():
            raise log.refusal(number, f"its code is not candidate {candidate} of this search")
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
                if self._take(result) and result and on_code:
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
        """Record the next candidate's result; return whether it is news."""
        if result:
            self.found.append(result)
        self.position += 1
        return not self.log or self.log.note(self.position - 1, result and stored(result))


def _pair(weights: Any) -> tuple[int, int]:
    weights = (3, 3) if weights is None else weights
    if not isinstance(weights, Sequence) or len(weights) != 2:
        raise BBAlgError(f"the weights are two integers, not {brief(weights)}")
    return integer(weights[0], "a weight", 1), integer(weights[1], "a weight", 1)


def _space_of_order(
    cyclic: Ring, weights: Any, min_k: int
) -> tuple[Iterator[BBCode], dict[str, Any]]:
    """Return the candidates over all groups as large as a cyclic one, and what identifies them."""
    if not min_k:
        raise BBAlgError("a search by order lists only codes with k > 0, so min_k is at least 1")
    pair = _pair(weights)
    identity = {"order": cyclic.dim, "weights": pair, "sample": None}
    return connected_classes(cyclic.dim, pair, cyclic.field), identity


def _space(
    ring: Ring, weights: Any, base: BBCode | None, sample: int | None, seed: int
) -> tuple[Iterator[BBCode], dict[str, Any]]:
    """Return the candidates, and what identifies them."""
    if base is not None:
        expect(base, BBCode, "the base code")
        covering_projection(ring, base.ring)
        if weights is not None and tuple(weights) != (base.a.weight, base.b.weight):
            raise BBAlgError("the covers of a code have its check weights")
        sample = sample or (None if candidates.can_enumerate_covers(ring, base) else DEFAULT_SAMPLE)
        codes = candidates.cover_classes(ring, base, sample, seed)
        return codes, {"base": plain(base), "sample": sample, "seed": sample and seed}
    pair = _pair(weights)
    if max(pair) > ring.dim:
        raise BBAlgError(f"a weight cannot exceed the ring's {ring.dim} monomials")
    sample = sample or (None if candidates.can_enumerate(ring, pair) else DEFAULT_SAMPLE)
    codes = (
        candidates.sampled_classes(ring, pair, sample, seed)
        if sample
        else candidates.all_classes(ring, pair)
    )
    return codes, {"weights": pair, "sample": sample, "seed": sample and seed}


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
    """Search all codes on a ring with these check weights, by default (3, 3), one for each class.

    ``covers_of`` takes the lifts of a base code instead. ``sample`` takes that many random codes,
    as does a space that is too large. ``timeout`` is for each code. The JSON Lines file ``output``
    is checked and resumed if it exists. Ctrl-C, or the end of ``total_timeout`` seconds, returns
    what was found so far.

    With ``order`` in place of a ring, it takes the connected codes with k > 0 over all abelian
    groups of that order, over F_q; by default q is 2.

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
    sized = ring or Ring(integer(order, "the order", 1), q=2 if q is None else q)
    if not searchable(sized.field, 2 * sized.dim):
        raise LimitError(f"codes of length {2 * sized.dim} are too long for a search of distances")
    Budget(timeout)
    budget = Budget(total_timeout, progress)
    filters = {
        "min_k": integer(min_k, "min_k", 0),
        "min_d": integer(min_d, "min_d", 0),
        "timeout": timeout,
    }
    count = None if sample is None else integer(sample, "the sample", 1)
    if ring is None:
        codes, space = _space_of_order(sized, weights, min_k)
    else:
        codes, space = _space(ring, weights, covers_of, count, integer(seed, "the seed", 0))
    examine = functools.partial(_examine, threads=1 if workers or scheduler else None, **filters)  # type: ignore[arg-type]
    run, interrupted, timed_out = _Run(codes, budget), False, False
    try:
        with run.status, contextlib.ExitStack() as stack:
            if total_timeout is not None:
                seconds = budget.remaining
                if ring is None and seconds:
                    load_lattice_kernels()
                run.budget = start_clock(sized, seconds, 2)
            if output is not None:
                settings = {**plain(sized), **space, **filters}
                settings["timeout"] = timeout and float(timeout)
                stack.enter_context(exclusive(output, "search"))
                log = SearchLog(output, checksum(settings)[:16])
                run.resume(ring, log)
                stack.callback(log.save)
            on = stack.enter_context(pool(workers, scheduler, run.budget))
            run.go_on(examine, on, on_code)
    except KeyboardInterrupt:
        interrupted = True
    except OutOfTime:
        timed_out = True
    sampled = space["sample"] is not None
    return SearchResult(
        ring, tuple(run.found), run.position, sampled, interrupted, timed_out, order
    )
