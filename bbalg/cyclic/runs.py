"""Find the bounds in one variable. The zeros are a Boolean vector, closed under times q."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from bbalg.algebra.field import Array
from bbalg.cyclic.certificates import BCH, CarlitzUchiyama, HartmannTzeng, Roos, Run
from bbalg.runtime.budget import Budget

FREE_WORK = 10**6  # exponents that are looked at even when the time is up
JUMPS_BETWEEN_POLLS = 256


def bits(flags: Array) -> int:
    """Return a Boolean vector as an integer; entry i is bit i."""
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def lowest(mask: int) -> int:
    """Return the place of the lowest set bit."""
    return (mask & -mask).bit_length() - 1


@lru_cache(maxsize=64)
def distinct_steps(n: int, q: int) -> list[int]:
    """Return the steps coprime to n, one for each class under times q and times -1."""
    seen = bytearray(n + 1)
    steps = []
    for step in np.flatnonzero(np.gcd(np.arange(n // 2 + 2), n) == 1).tolist():
        if step and not seen[step]:
            steps.append(step)
            while not seen[step]:
                seen[step] = seen[-step % n] = 1
                step = step * q % n
    return steps


def run_lengths(flags: Array) -> Array:
    """Return the length of the cyclic run of true entries from each place; some entry is false."""
    gaps = np.flatnonzero(~flags)
    places = np.arange(len(flags))
    return np.append(gaps, gaps[0] + len(flags))[np.searchsorted(gaps, places)] - places


def _views(zeros: Array, q: int, budget: Budget) -> Iterator[tuple[int, Array]]:
    """Yield each step, with the run lengths of the zeros as seen in that step."""
    n = len(zeros)
    for i, step in enumerate(distinct_steps(n, q % n)):
        if i * n > FREE_WORK and budget.expired:
            return
        yield step, run_lengths(zeros[np.arange(n) * step % n])


def bch(zeros: Array, q: int, budget: Budget) -> BCH:
    """Return the longest run, in any step."""
    best = Run(0, 1, 0)
    for step, lengths in _views(zeros, q, budget):
        if lengths.max() > best.length:
            best = Run(int(lengths.argmax()) * step % len(zeros), step, int(lengths.max()))
    return BCH(best.length + 1, best)


def _starts(zeros: Array, q: int, budget: Budget) -> Iterator[tuple[int, int, Array]]:
    """Yield step, length, and where runs of that length start, while there is time."""
    for step, lengths in _views(zeros, q, budget):
        for length in range(int(lengths.max()), 0, -1):
            if budget.expired:
                return
            yield step, length, lengths >= length


def hartmann_tzeng(zeros: Array, q: int, budget: Budget) -> HartmannTzeng:
    """Return the best array of runs."""
    n = len(zeros)
    plain = bch(zeros, q, budget)
    best = HartmannTzeng(plain.bound, plain.run, 1, 0)
    for step, length, flags in _starts(zeros, q, budget):
        starts = bits(flags)
        if length + starts.bit_count() <= best.bound:  # even all these runs would not improve it
            continue
        for jump in range(1, n // 2 + 1):
            if jump % JUMPS_BETWEEN_POLLS == 0 and budget.expired:
                break
            left = starts  # the starts from which so many repeats are all runs
            repeats = 0
            while math.gcd(jump, n) <= length:
                rotated = left >> jump | left << (n - jump)
                if not left & rotated:
                    break
                left &= rotated
                repeats += 1
            if length + 1 + repeats > best.bound:
                run = Run(lowest(left) * step % n, step, length)
                best = HartmannTzeng(length + 1 + repeats, run, jump * step % n, repeats)
    return best


def roos(zeros: Array, q: int, budget: Budget) -> Roos:
    """Return the best set of moved runs."""
    n = len(zeros)
    plain = bch(zeros, q, budget)
    best = Roos(plain.bound, plain.run, 1, (0,))
    inverses = np.array(distinct_steps(n, 1))
    for step, length, flags in _starts(zeros, q, budget):
        starts = np.flatnonzero(flags)
        count = len(starts)
        batch = max(1, FREE_WORK // (4 * len(starts)))
        for first in range(0, len(inverses), batch):
            if length + count <= best.bound or budget.expired:
                break
            places = np.sort(inverses[first : first + batch, None] * starts % n, axis=1)
            places = np.hstack([places, places + n])
            while (more := int(best.bound) - length) < count:  # runs besides the first, to improve
                holes = places[:, more : more + count] - places[:, :count] - more
                if holes.min() >= length:
                    break
                row, column = divmod(int(holes.argmin()), count)
                jump = pow(int(inverses[first + row]), -1, n) * step % n
                window = places[row, column : column + more + 1]
                run = Run(int(window[0]) * jump % n, step, length)
                best = Roos(length + more + 1, run, jump, tuple((window - window[0]).tolist()))
    return best


def carlitz_uchiyama(zeros: Array, budget: Budget) -> CarlitzUchiyama:
    """Return the bound for a binary code of length 2^m - 1 that vanishes at 0."""
    n = len(zeros)
    m = n.bit_length()
    nonzeros = np.flatnonzero(~zeros)
    best = (n, 1)
    steps = (signed for step in distinct_steps(n, 2) for signed in (step, n - step))
    for i, step in enumerate(steps):
        if i * m * len(nonzeros) > FREE_WORK and budget.expired:
            break
        conjugates = nonzeros[:, None] * pow(step, -1, n) % n * 2 ** np.arange(m) % n
        largest_leader = int(conjugates.min(axis=1).max())  # of the cosets; it is 2t - 1
        best = min(best, ((largest_leader + 1) // 2, step))
    t, step = best
    return CarlitzUchiyama(max(1, 2 ** (m - 1) - math.isqrt((t - 1) ** 2 * 2**m)), t, step)
