"""A systematic search for good codes, whose results stream out."""

from __future__ import annotations

import contextlib
import functools
import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from bbalg.algebra.clock import Deadline
from bbalg.algebra.display import Report
from bbalg.algebra.errors import BBAlgError, LimitError, brief, expect, integer
from bbalg.algebra.files import FilePath, checksum
from bbalg.algebra.maps import covering_projection
from bbalg.algebra.progress import Progress, StatusLine
from bbalg.algebra.ring import Ring
from bbalg.algebra.workers import ordered_map, pool
from bbalg.codes import candidates
from bbalg.codes.code import BBCode
from bbalg.formats.batches import code_record
from bbalg.formats.plain import plain
from bbalg.formats.search_log import SearchLog
from bbalg.minweight.distance import INTERRUPTED, TIME_OUT, Distance
from bbalg.minweight.solver import searchable

DEFAULT_SAMPLE = 1000
CHUNK = 16  # candidates in a task


class Found(NamedTuple):
    """A code that passed the filters."""

    code: BBCode
    k: int
    distance: Distance

    def record(self) -> dict[str, Any]:
        """Return it as a JSON object."""
        return code_record(*self)


@dataclass(frozen=True)
class SearchResult(Report):
    """The codes found. ``complete`` says that every class was examined; it iterates over them."""

    ring: Ring
    codes: tuple[Found, ...]
    examined: int
    sampled: bool
    interrupted: bool

    @property
    def complete(self) -> bool:
        """Whether the search was neither a sample nor interrupted."""
        return not self.sampled and not self.interrupted

    @property
    def undecided(self) -> int:
        """The number of codes whose distance is only bounded."""
        return sum(not found.distance.exact for found in self.codes)

    @property
    def best(self) -> tuple[Found, ...]:
        """A code for each (k, proved d) that no other beats in both, by falling k."""
        front: list[Found] = []
        for found in sorted(self.codes, key=lambda f: (-f.k, -f.distance.lower)):
            if found.k and (not front or found.distance.lower > front[-1].distance.lower):
                front.append(found)
        return tuple(front)

    def __iter__(self) -> Iterator[Found]:
        return iter(self.codes)

    def __len__(self) -> int:
        return len(self.codes)


def _examine(
    codes: Sequence[BBCode], min_k: int, min_d: int, timeout: float | None, threads: int | None
) -> list[Found | None]:
    """Filter by k, then by cheap upper bounds on d; only what is left gets an exact distance."""
    results: list[Found | None] = []
    for code in codes:
        found = None
        if code.k >= min_k:
            d = code.distance(timeout, threads, progress=False, at_least=min_d)
            if d.stopped == INTERRUPTED:
                raise KeyboardInterrupt
            found = Found(BBCode(code.a, code.b), code.k, d) if d.upper >= min_d else None
        results.append(found)
    return results


def _restored(ring: Ring, record: dict[str, Any]) -> Found:
    try:
        low, high = (
            math.inf if record[key] is None else record[key] for key in ("d_lower", "d_upper")
        )
        proof = "an earlier run of this search"
        distance = Distance(low, high, None, proof, proof).stopping(TIME_OUT)
        return Found(
            BBCode(ring(record["a"]), ring(record["b"])), integer(record["k"], "k"), distance
        )
    except (KeyError, TypeError, RuntimeError, BBAlgError):
        raise BBAlgError(
            f"the line of candidate {record['index']} in the output is damaged"
        ) from None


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
    if (
        not isinstance(weights := (3, 3) if weights is None else weights, Sequence)
        or len(weights) != 2
    ):
        raise BBAlgError(f"the weights are two integers, not {brief(weights)}")
    pair = integer(weights[0], "a weight", 1), integer(weights[1], "a weight", 1)
    if max(pair) > ring.dim:
        raise BBAlgError(f"a weight cannot exceed the ring's {ring.dim} monomials")
    sample = sample or (None if candidates.can_enumerate(ring, pair) else DEFAULT_SAMPLE)
    codes = (
        candidates.sampled_classes(ring, pair, sample, seed)
        if sample
        else candidates.all_classes(ring, pair)
    )
    return codes, {"weights": pair, "sample": sample, "seed": sample and seed}


def search(
    ring: Ring,
    weights: Sequence[int] | None = None,
    *,
    min_k: int = 1,
    min_d: int = 1,
    covers_of: BBCode | None = None,
    sample: int | None = None,
    seed: int = 0,
    timeout: float | None = None,
    output: FilePath | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress = None,
    on_code: Callable[[Found], None] | None = None,
) -> SearchResult:
    """Search all codes on a ring with these check weights, by default (3, 3), one for each class.

    ``covers_of`` takes the lifts of a base code instead. ``sample`` takes that many random codes,
    as does a space that is too large. ``timeout`` is for each code. The JSON Lines file ``output``
    is resumed if it exists. Ctrl-C returns what was found so far.

    >>> [(found.k, found.distance.value) for found in search(Ring(3, 3)).best]
    [(12, 2), (4, 4)]
    """
    expect(ring, Ring, "the ring")
    if not searchable(ring.field, 2 * ring.dim):
        raise LimitError(f"codes of length {2 * ring.dim} are too long for a search of distances")
    Deadline(timeout)
    filters = {
        "min_k": integer(min_k, "min_k", 0),
        "min_d": integer(min_d, "min_d", 0),
        "timeout": timeout,
    }
    count = None if sample is None else integer(sample, "the sample", 1)
    codes, space = _space(ring, weights, covers_of, count, integer(seed, "the seed", 0))
    found: list[Found] = []
    position, interrupted, log = 0, False, None
    with contextlib.ExitStack() as stack:
        if output is not None:
            settings = {**plain(ring), **space, **filters, "timeout": timeout and float(timeout)}
            log = stack.enter_context(
                contextlib.closing(SearchLog(output, checksum(settings)[:16]))
            )
            position, found = log.position, [_restored(ring, record) for record in log.records]
        on, line = (
            stack.enter_context(pool(workers, scheduler)),
            stack.enter_context(StatusLine(progress)),
        )
        rest, size = itertools.islice(codes, position, None), 1 if on.executor is None else CHUNK
        task = functools.partial(_examine, threads=1 if workers or scheduler else None, **filters)  # type: ignore[arg-type]
        try:
            for results in ordered_map(
                task, iter(lambda: list(itertools.islice(rest, size)), []), on
            ):
                for result in results:
                    if result is not None:
                        if log:
                            log.add(position, result.record())
                        found.append(result)
                        if on_code:
                            line.clear()
                            on_code(result)
                    position += 1
                if log:
                    log.advance(position)
                line.update(lambda: f"{position} classes examined, {len(found)} codes kept")  # noqa: B023
        except KeyboardInterrupt:
            interrupted = True
    return SearchResult(ring, tuple(found), position, space["sample"] is not None, interrupted)
