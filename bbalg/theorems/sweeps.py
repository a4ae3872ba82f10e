"""Run the checks on seeded random codes, and shrink a failure to a small one."""

from __future__ import annotations

import contextlib
import functools
import itertools
import math
import random
from collections import Counter, defaultdict
from dataclasses import replace

from bbalg.algebra.element import Element
from bbalg.algebra.field import Field
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.design.random_codes import random_code
from bbalg.minweight.settings import search_budget
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Seconds
from bbalg.runtime.errors import OutOfTime, integer
from bbalg.runtime.progress import Progress
from bbalg.runtime.workers import ordered_map, pool
from bbalg.theorems.registry import CHECKS, Picked, chosen, verify
from bbalg.theorems.results import FAILS, HOLDS, NOT_APPLICABLE, UNDECIDED, Result, Verification
from bbalg.theorems.shrinking import descent, smaller_codes

FIELDS = (2, 3, 4, 5, 7, 8, 9)
_PRECEDENCE = FAILS, HOLDS, UNDECIDED, NOT_APPLICABLE  # the first that occurs is reported

_TRINOMIAL_PERIOD = 6 * len(FIELDS)  # every sixth binary code is of the kind of Theorem 66
_TRINOMIAL_TORI = [(3, 5), (5, 3), (3, 7), (7, 3), (5, 7), (5, 9)]
_TRINOMIAL_DRAWS = 30
_BLIND_PERIOD = 25

# The codes are small enough for every check to finish quickly.
_MAX_SIDE = 15
_MAX_BINARY_TORUS = 45
_MAX_OTHER_TORUS = 24


def _trinomials(rng: random.Random) -> BBCode:
    """Return a code of the kind of Theorem 66; of several, one with k > 0 if there is one."""
    ring = Ring(*rng.choice(_TRINOMIAL_TORI))

    def drawn(axis: int) -> Element:
        """Return one power of this axis's variable plus two of the other's."""
        other = 1 - axis
        alone = rng.randrange(1, ring.orders[axis])
        pair = rng.sample(range(ring.orders[other]), 2)
        return ring.gens[axis] ** alone + sum(ring.gens[other] ** j for j in pair)

    codes = [BBCode(drawn(0), drawn(1)) for _ in range(_TRINOMIAL_DRAWS)]
    return next((code for code in codes if code.k), codes[0])


def _blind_polynomial(ring: Ring, rng: random.Random) -> Element:
    monomials = [rng.randrange(ring.dim) for _ in range(rng.randint(0, 3))]
    return sum(map(ring.monomial, monomials), ring.zero)


def _tori(q: int, semisimple: bool) -> list[tuple[int, ...]]:
    p = Field(q).p
    largest = _MAX_BINARY_TORUS if q == 2 else _MAX_OTHER_TORUS
    tori = []
    for sides in itertools.product(range(1, _MAX_SIDE + 1), repeat=2):
        size = math.prod(sides)
        is_semisimple = size % p != 0
        if size <= largest and is_semisimple == semisimple:
            tori.append(sides)
    return tori


def instance(seed: int, number: int) -> BBCode:
    """Return a random code. The fields take turns, and every other ring is not semisimple.

    One code in 25 is drawn blindly, so that k = 0, a = 0 and units occur; the rest have k > 0, but
    for a few of the trinomial codes.
    """
    rng = random.Random(f"{seed} {number}")
    if number % _TRINOMIAL_PERIOD == 0:
        return _trinomials(rng)
    q = FIELDS[number % len(FIELDS)]
    tori = _tori(q, semisimple=number % 2 == 0)
    while True:
        ring = Ring(*rng.choice(tori), q=q)
        if (number + 1) % _BLIND_PERIOD == 0:
            return BBCode(_blind_polynomial(ring, rng), _blind_polynomial(ring, rng))
        weights = (rng.randint(2, 5), rng.randint(2, 5))
        code = random_code(ring, weights, rng)
        if code is not None:
            return code


def shrink(code: BBCode, number: int, force: bool, seed: int) -> BBCode:
    """Shrink the torus and drop terms for as long as the check still fails and there is time."""

    def fails(candidate: BBCode) -> bool:
        return not verify(candidate, number, force=force, seed=seed)

    with contextlib.suppress(OutOfTime):
        for smaller in descent(code, smaller_codes, fails):
            code = smaller
    return code


def _trimmed(result: Result) -> Result:
    """Keep one comparison, as a sample."""
    kept = [replace(c, given=False) for c in result.comparisons[:1]]
    extension = result.extension and _trimmed(result.extension)
    further = tuple(map(_trimmed, result.further))
    return replace(result, comparisons=kept, extension=extension, further=further)


def _results(number: int, numbers: list[int], force: bool, seed: int) -> list[Result]:
    report = verify(instance(seed, number), numbers, force=force, seed=seed + number)
    return list(map(_trimmed, report))


def _command(code: BBCode, number: int, force: bool, seed: int) -> str:
    """Return the command line that runs one check on a code."""
    orders = " ".join(map(str, code.ring.orders))
    options = f"--q {code.ring.q} --only {number} --seed {seed}"
    if force:
        options += " --force"
    return f'bbalg verify {orders} "{code.a}" "{code.b}" {options}'


class _Tally:
    """The statuses of one statement, or of its extension, over many codes."""

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.first: dict[str, tuple[int, Result]] = {}  # the instance and result of each status

    def add(self, index: int, result: Result) -> None:
        self.counts[result.status] += 1
        self.first.setdefault(result.status, (index, result))

    def result(self, seed: int, force: bool) -> Result | None:
        """Return a result of the status that takes precedence, with the counts as evidence."""
        status = next((s for s in _PRECEDENCE if s in self.first), None)
        if status is None:
            return None
        index, found = self.first[status]
        evidence = [", ".join(f"{status}: {n}" for status, n in self.counts.most_common())]
        if status == FAILS:
            number = found.number
            check_seed = seed + index
            small = shrink(instance(seed, index), number, force, check_seed)
            evidence.append(f"shrunk to: {_command(small, number, force, check_seed)}")
            again = verify(small, number, force=force, seed=check_seed)[number]
            if not again.ok:
                found = next(r for r in (again, *again.extensions) if r.status == FAILS)
            evidence += found.evidence
        return replace(found, evidence=tuple(evidence), extension=None, further=())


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
    """Check the paper's statements on random codes over many q, l and m.

    Args:
        count: The number of codes.
        only: The statements to check, by number or by their labels in the paper; by default all.
        seed: Fixes the codes.
        force: Whether to run a check although its hypothesis fails.
        workers: The number of local processes to use.
        progress: Whether to show a line of progress, or a function that gets its text.
        timeout: Seconds after which the report covers only the codes that were finished.
            Its title counts them.

    >>> sweep(4, only=69)[69].evidence
    ('holds: 4',)
    """
    numbers = chosen(only, CHECKS)
    count = integer(count, "the number of instances", 1)
    as_printed = {number: _Tally() for number in numbers}
    extensions = {number: _Tally() for number in numbers}
    further: dict[int, dict[str, _Tally]] = {number: defaultdict(_Tally) for number in numbers}
    task = functools.partial(_results, numbers=numbers, force=force, seed=seed)
    budget = search_budget(Field(3), 1, timeout, progress)  # F_3 loads the kernels of every field
    done = 0
    with pool(workers) as on, budget.status, contextlib.suppress(OutOfTime), budget.enforced():
        for found in ordered_map(task, range(count), on, budget):
            if budget.expired:  # this instance was cut short
                break
            for result in found:
                as_printed[result.number].add(done, result)
                if result.extension is not None:
                    extensions[result.number].add(done, result.extension)
                for form in result.further:
                    further[result.number][form.name].add(done, form)
            done += 1
            budget.status.update(functools.partial("{} of {} instances".format, done, count))
    results = []
    for number in numbers:
        with budget.enforced():
            printed = as_printed[number].result(seed, force)
            extended = extensions[number].result(seed, force)
            others = [tally.result(seed, force) for tally in further[number].values()]
        if printed is None:
            check = CHECKS[number]
            statement = check.paragraphs[0]
            printed = Result(
                number, check.name, UNDECIDED, ("out of time",), statement, scope=check.scope
            )
        results.append(replace(printed, extension=extended, further=tuple(filter(None, others))))
    codes = f"{count} random codes" if done == count else f"{done} of {count} random codes, in time"
    return Verification(f"Statements checked on {codes} (seed {seed})", tuple(results), True)
