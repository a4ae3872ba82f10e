"""Run the checks on seeded random codes, and shrink a failure to a small one."""

from __future__ import annotations

import contextlib
import functools
import itertools
import random
from collections import Counter
from dataclasses import replace

from bbalg.algebra.element import Element
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.design.random_codes import random_code
from bbalg.minweight.settings import start_clock
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Seconds
from bbalg.runtime.errors import OutOfTime, integer
from bbalg.runtime.progress import Progress
from bbalg.runtime.workers import ordered_map, pool
from bbalg.theorems.registry import CHECKS, Picked, chosen, verify
from bbalg.theorems.results import FAILS, HOLDS, NOT_APPLICABLE, UNDECIDED, Result, Verification
from bbalg.theorems.shrinking import descent, smaller_codes

FIELDS = (2, 3, 4, 5, 7, 8, 9)
_WEIGHTIEST = FAILS, HOLDS, UNDECIDED, NOT_APPLICABLE


def _trinomials(rng: random.Random) -> BBCode:
    """Return a code of the kind of Theorem 66; of several, one with k > 0 if there is one."""
    ring = Ring(*rng.choice([(3, 5), (5, 3), (3, 7), (7, 3), (5, 7), (5, 9)]))

    def drawn(axis: int) -> Element:
        alone = rng.randrange(1, ring.orders[axis])
        pair = rng.sample(range(ring.orders[1 - axis]), 2)
        return ring.gens[axis] ** alone + sum(ring.gens[1 - axis] ** j for j in pair)

    codes = [BBCode(drawn(0), drawn(1)) for _ in range(30)]
    return next((code for code in codes if code.k), codes[0])


def instance(seed: int, number: int) -> BBCode:
    """Return a random code. The fields take turns, and every other ring is not semisimple.

    One code in 25 is drawn blindly, so that k = 0, a = 0 and units occur; the rest have k > 0, but
    for a few of the trinomial codes.
    """
    rng, q = random.Random(f"{seed} {number}"), FIELDS[number % len(FIELDS)]
    if number % (6 * len(FIELDS)) == 0:
        return _trinomials(rng)
    p, largest = Ring(1, q=q).p, 45 if q == 2 else 24
    tori = itertools.product(range(1, 16), repeat=2)
    fitting = [t for t in tori if t[0] * t[1] <= largest and (t[0] * t[1] % p == 0) == number % 2]
    while True:
        ring = Ring(*rng.choice(fitting), q=q)
        if number % 25 == 24:
            sides = [[rng.randrange(ring.dim) for _ in range(rng.randint(0, 3))] for _ in "ab"]
            return BBCode(*(sum(map(ring.monomial, side), ring.zero) for side in sides))
        if code := random_code(ring, (rng.randint(2, 5), rng.randint(2, 5)), rng):
            return code


def shrink(code: BBCode, number: int, force: bool, seed: int) -> BBCode:
    """Shrink the torus and drop terms for as long as the check still fails and there is time."""
    steps = descent(code, smaller_codes, lambda c: not verify(c, number, force=force, seed=seed))
    with contextlib.suppress(OutOfTime):
        for smaller in steps:
            code = smaller
    return code


def _trimmed(result: Result) -> Result:
    """Keep one comparison, as a sample."""
    kept = [replace(c, given=False) for c in result.comparisons[:1]]
    extension = result.extension and _trimmed(result.extension)
    return replace(result, comparisons=kept, extension=extension)


def _results(number: int, numbers: list[int], force: bool, seed: int) -> list[Result]:
    report = verify(instance(seed, number), numbers, force=force, seed=seed + number)
    return list(map(_trimmed, report))


class _Tally:
    """The statuses of one statement, or of its extension, over many codes."""

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.first: dict[str, tuple[int, Result]] = {}  # the instance and result of each status

    def add(self, index: int, result: Result) -> None:
        self.counts[result.status] += 1
        self.first.setdefault(result.status, (index, result))

    def result(self, seed: int, force: bool) -> Result | None:
        """Return the result of the weightiest status, with the counts as its evidence."""
        status = next((s for s in _WEIGHTIEST if s in self.first), None)
        if status is None:
            return None
        index, found = self.first[status]
        evidence = [", ".join(f"{status}: {n}" for status, n in self.counts.most_common())]
        if status == FAILS:
            draw, number = seed + index, found.number
            small = shrink(instance(seed, index), number, force, draw)
            options = f"--q {small.ring.q} --only {number} --seed {draw}{' --force' * force}"
            orders = " ".join(map(str, small.ring.orders))
            evidence.append(f'shrunk to: bbalg verify {orders} "{small.a}" "{small.b}" {options}')
            again = verify(small, number, force=force, seed=draw)[number]
            found = found if again.ok else again.extension or again
            evidence += found.evidence
        return replace(found, evidence=tuple(evidence), extension=None)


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
    tallies = {number: (_Tally(), _Tally()) for number in numbers}
    task = functools.partial(_results, numbers=numbers, force=force, seed=seed)
    budget, done = start_clock(Ring(1, q=3), timeout, 1, progress), 0
    with pool(workers) as on, budget.status, contextlib.suppress(OutOfTime), budget.enforced():
        for found in ordered_map(task, range(count), on, budget):
            if budget.expired:  # this instance was cut short
                break
            for result in found:
                for tally, part in zip(
                    tallies[result.number], (result, result.extension), strict=True
                ):
                    if part is not None:
                        tally.add(done, part)
            done += 1
            budget.status.update(functools.partial("{} of {} instances".format, done, count))
    results = []
    for number, parts in tallies.items():
        with budget.enforced():
            printed, extended = (tally.result(seed, force) for tally in parts)
        check = CHECKS[number]
        nothing = Result(number, check.name, UNDECIDED, ("out of time",), check.paragraphs[0])
        results.append(replace(printed or nothing, extension=extended))
    codes = f"{count} random codes" if done == count else f"{done} of {count} random codes, in time"
    return Verification(f"Statements checked on {codes} (seed {seed})", tuple(results), True)
