"""Run the checks on seeded random codes, and shrink a failure to a small one."""

from __future__ import annotations

import contextlib
import functools
import itertools
import random
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from bbalg.algebra.element import Element, collect
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.minweight.solver import start_clock
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Seconds
from bbalg.runtime.errors import OutOfTime, integer
from bbalg.runtime.progress import Progress
from bbalg.runtime.workers import ordered_map, pool
from bbalg.theorems.registry import CHECKS, Picked, chosen, verify
from bbalg.theorems.results import FAILS, HOLDS, NOT_APPLICABLE, UNDECIDED, Result, Verification

FIELDS = (2, 3, 4, 5, 7, 8, 9)


def _polynomial(ring: Ring, rng: random.Random, axis: int) -> Element:
    """Return a few random terms; often with a zero at (1, 1), sometimes of the trinomial shape."""
    exponents = np.array(
        [[rng.randrange(n) for n in ring.orders] for _ in range(rng.randint(1, 4))]
    )
    if rng.random() < 0.25:
        exponents = np.array([[rng.randrange(n) for n in ring.orders] for _ in range(3)])
        exponents[0, 1 - axis] = exponents[1:, axis] = 0
        return ring(exponents.tolist())
    f = collect(
        ring, ring.group.index(exponents), np.array([rng.randrange(1, ring.q) for _ in exponents])
    )
    return f * (1 - ring.monomial(rng.randrange(ring.dim))) if rng.random() < 0.6 else f


def instance(seed: int, number: int) -> BBCode:
    """Return a random code. The fields take turns, and every other ring is not semisimple."""
    rng, q = random.Random(f"{seed} {number}"), FIELDS[number % len(FIELDS)]
    p, largest = Ring(1, q=q).p, 45 if q == 2 else 24
    tori = itertools.product(range(1, 16), repeat=2)
    fitting = [t for t in tori if t[0] * t[1] <= largest and (t[0] * t[1] % p == 0) == number % 2]
    ring = Ring(*rng.choice(fitting), q=q)
    return BBCode(_polynomial(ring, rng, 0), _polynomial(ring, rng, 1))


def _smaller(code: BBCode) -> Iterator[BBCode]:
    ring = code.ring
    for orders in sorted(itertools.product(*(range(1, n + 1) for n in ring.orders)), key=np.prod)[
        :-1
    ]:
        lower = Ring(*orders, q=ring.q)
        yield BBCode(lower(code.a.to_polynomial()), lower(code.b.to_polynomial()))
    for side, f in enumerate((code.a, code.b)):
        for i in range(f.weight):
            shorter = Element(ring, np.delete(f.support, i), np.delete(f.coefficients, i))
            yield BBCode(code.a, shorter) if side else BBCode(shorter, code.b)


def shrink(code: BBCode, number: int, force: bool, seed: int) -> BBCode:
    """Shrink the torus and drop terms for as long as the check still fails."""
    for smaller in _smaller(code):
        if not verify(smaller, number, force=force, seed=seed):
            return shrink(smaller, number, force, seed)
    return code


def _statuses(number: int, numbers: list[int], force: bool, seed: int) -> list[str]:
    report = verify(instance(seed, number), numbers, force=force, seed=seed + number)
    return [result.status for result in report]


@checked
def sweep(
    count: int = 100,
    only: Picked = None,
    *,
    seed: int = 0,
    force: bool = False,
    workers: int | None = None,
    progress: Progress = None,
    timeout: Seconds = None,
) -> Verification:
    """Run the checks on ``count`` random codes over many q, l and m.

    At a time-out the report covers the codes that were finished, and its title counts them.

    >>> sweep(4, only=69)[69].evidence
    ('holds: 4',)
    """
    numbers, count = chosen(only, CHECKS), integer(count, "the number of instances", 1)
    tallies: dict[int, Counter[str]] = {number: Counter() for number in numbers}
    failed: dict[int, int] = {}  # the first instance on which each check fails
    task = functools.partial(_statuses, numbers=numbers, force=force, seed=seed)
    budget, done = start_clock(Ring(1), timeout, 1, progress), 0
    with (
        pool(workers) as on,
        budget.status as line,
        contextlib.suppress(OutOfTime),
        budget.enforced(),
    ):
        for i, statuses in enumerate(ordered_map(task, range(count), on, budget)):
            if budget.expired:  # this instance was cut short
                break
            done += 1
            line.update(functools.partial("{} of {} instances".format, i, count))
            for number, status in zip(numbers, statuses, strict=True):
                tallies[number][status] += 1
                if status == FAILS:
                    failed.setdefault(number, i)
    results = []
    for number, tally in tallies.items():
        evidence: list[Any] = [", ".join(f"{status}: {n}" for status, n in tally.most_common())]
        if number in failed:
            draw = seed + failed[number]
            small = instance(seed, failed[number])
            with contextlib.suppress(OutOfTime), budget.enforced():
                small = shrink(small, number, force, draw)
            options = f"--q {small.ring.q} --only {number} --seed {draw}{' --force' * force}"
            orders = " ".join(map(str, small.ring.orders))
            evidence.append(f'shrunk to: bbalg verify {orders} "{small.a}" "{small.b}" {options}')
            evidence += verify(small, number, force=force, seed=draw)[number].evidence
        status = next((s for s in (FAILS, HOLDS, UNDECIDED, NOT_APPLICABLE) if tally[s]), UNDECIDED)
        results.append(Result(number, CHECKS[number].name, status, tuple(evidence)))
    codes = f"{count} random codes" if done == count else f"{done} of {count} random codes, in time"
    return Verification(f"Statements checked on {codes} (seed {seed})", tuple(results), True)
