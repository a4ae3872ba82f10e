"""Building the atlas: the best distance for each n and k, over every class."""

from __future__ import annotations

import contextlib
import functools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from bbalg.algebra.automorphisms import MAX_AUTOMORPHISMS
from bbalg.algebra.field import Array, Field
from bbalg.codes.atlas import WEIGHTS, Atlas, AtlasRow, TwistedForm, atlas_of, row_of
from bbalg.codes.bounds.distance import code_problem
from bbalg.codes.code import BBCode
from bbalg.codes.operators import as_pair
from bbalg.explore.batches import code_record
from bbalg.explore.candidates import automorphism_count
from bbalg.explore.lattices import Shape, lattice_classes
from bbalg.explore.search_log import SearchLog
from bbalg.explore.twisted_forms import twisted_form
from bbalg.formats.plain import plain
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import load_kernels
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import INTERRUPTED, Budget, Seconds
from bbalg.runtime.errors import BBAlgError, LimitError, integer
from bbalg.runtime.files import FilePath, checksum
from bbalg.runtime.locks import exclusive
from bbalg.runtime.progress import Progress
from bbalg.runtime.workers import ordered_map, pool
from bbalg.structure.equivalences import canonical_form

MAX_N = 1000
DEFAULT_MAX_N = 400


@dataclass
class _Race:
    """The classes with one n and k so far: the leader, and a bound on the d of all of them."""

    lattice: Array
    code: BBCode
    distance: Distance
    limit: float
    classes: int = 1


def _screening_seconds(weight: float) -> float:
    """Return a few times the time in which a lone orbit of words of this weight is found."""
    return 5e-4 * 2 ** max(0, min(10, weight / 2 - 7))


def _screens(shape: Shape, lattices: Array, order: int) -> Iterator[Any]:
    """Yield a quick search for each lattice's code, on qubits in a random order."""
    from bbalg.explore.lattice_kernels import shifted
    from bbalg.explore.screening import Screen

    a, b = shape.terms()
    steps, weight = np.vstack([a, b, -b, -a]), len(a) + len(b)
    blocks = np.repeat([0, order, 0, order], [len(a), len(b), len(b), len(a)])
    qubits = np.random.default_rng(0).permutation(2 * order)
    for lattice in lattices:
        supports = qubits[shifted(lattice, steps, order) + blocks]
        yield Screen(supports[:, :weight].copy(), supports[:, weight:].copy(), 2 * order)


def _tidy(code: BBCode) -> BBCode:
    return (
        canonical_form(code) if automorphism_count(code.ring.group) <= MAX_AUTOMORPHISMS else code
    )


def _row(shape: Shape, race: _Race) -> AtlasRow:
    code, d, form = race.code, race.distance, twisted_form(shape, race.lattice, race.code)
    record: dict[str, Any] = code_record(code, code.k, d) | {"orders": code.ring.orders}
    left, right = as_pair(code.ring, d.witness)
    return AtlasRow(
        **record,
        d_limit=int(race.limit),
        classes=race.classes,
        witness=(str(left), str(right)),
        twisted=TwistedForm(form.ring.lattice, str(form.a), str(form.b)) if form else None,
    )


def best_rows(order: int, timeout: float | None = None, threads: int | None = 1) -> list[AtlasRow]:
    """Return the rows for one order of the group, by rising k.

    A class is dismissed by a checked logical that is no heavier than the leader's proved bound.
    Any other class gets a search for its distance, and takes the lead if it proves more.
    """
    load_kernels()
    ((shape, lattices),) = lattice_classes(order, WEIGHTS, Field(2))
    races: dict[int, _Race] = {}
    for lattice, screen in zip(lattices, _screens(shape, lattices, order), strict=True):
        race = races.get(screen.k)
        proved = int(race.distance.lower) if race else 0
        if race:
            race.classes += 1
            if screen.finds(proved, _screening_seconds(proved)):
                continue
        code = _tidy(shape.code(lattice))
        if not 0 < code.k == screen.k:
            raise RuntimeError(f"a fault in bbalg: k is {screen.k} by rank for {code!r}")
        found = code.distance(timeout, threads, progress=False, at_least=proved + 1)
        if found.stopped == INTERRUPTED:
            raise KeyboardInterrupt
        if found.witness is None:  # the time-out ended the set-up, but a row needs its witness
            found = code.distance(None, threads, progress=False, at_least=code.n + 1)
        if race is None:
            races[code.k] = _Race(lattice, code, found, found.upper)
            continue
        race.limit = max(race.limit, found.upper)
        if found.lower > proved:
            race.lattice, race.code, race.distance = lattice, code, found
    return [_row(shape, races[k]) for k in sorted(races)]


def check_row(row: AtlasRow) -> None:
    """Compute a row's n and k again and check its witness, or say what is wrong."""
    code, witness = row.code, row.distance.witness
    if (code.n, code.k) != (row.n, row.k):
        raise BBAlgError(f"the code of its row with k = {row.k} has another n or k")
    assert witness is not None
    if witness.sum() != row.d_upper or not code_problem(code.a, code.b).accepts(witness):
        raise BBAlgError(f"its witness for k = {row.k} is no logical of weight {row.d_upper}")


def _resume(log: SearchLog) -> None:
    log.read()
    for index, line in enumerate(log.lines):
        try:
            if (line.candidate, line.record["n"]) != (index, 2 * index + 2):
                raise BBAlgError(f"it should be the line for n = {2 * index + 2}")
            for record in line.record["rows"]:
                check_row(row_of(record))
        except (BBAlgError, KeyError, TypeError) as error:
            raise log.refusal(line.number, error) from None


@checked
def build_atlas(
    output: FilePath,
    max_n: int = DEFAULT_MAX_N,
    *,
    timeout: Seconds = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress = None,
) -> Atlas:
    """Compute the atlas up to max_n into a JSON Lines file, which is resumed if it exists.

    ``timeout`` is for one code's distance; a row that it leaves open is not marked optimal. After
    Ctrl-C the result holds the lengths that are finished, as its ``max_n`` says.
    """
    if integer(max_n, "max_n", 2) > MAX_N:
        raise LimitError(f"an atlas is limited to n = {MAX_N}")
    Budget(timeout)
    seconds = None if timeout is None or timeout == math.inf else float(timeout)
    work = functools.partial(
        best_rows, timeout=seconds, threads=1 if workers or scheduler else None
    )
    with exclusive(output, "rebuild of the atlas"), Budget(None, progress).status as status:
        _resume(log := SearchLog(output, checksum({"atlas": WEIGHTS, "timeout": seconds})[:16]))
        orders = range(len(log.lines) + 1, max_n // 2 + 1)
        with contextlib.suppress(KeyboardInterrupt), contextlib.ExitStack() as stack:
            stack.callback(log.save)
            on = stack.enter_context(pool(workers, scheduler))
            for order, rows in zip(orders, ordered_map(work, orders, on), strict=True):
                log.note(order - 1, {"n": 2 * order, "rows": plain(rows)})
                status.update(lambda: f"n = {2 * len(log.lines)} of {max_n} is finished")
    return atlas_of(line.record for line in log.lines)(max_n)
