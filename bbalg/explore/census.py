"""Building the atlas: the best distance for each n and k, over every class."""

from __future__ import annotations

import contextlib
import functools
import math
from dataclasses import dataclass
from typing import Any

from bbalg.algebra.automorphisms import MAX_AUTOMORPHISMS
from bbalg.algebra.field import Array, Field
from bbalg.codes.atlas import WEIGHTS, Atlas, AtlasRow, TwistedForm, atlas_of, row_of
from bbalg.codes.bounds.distance import code_problem
from bbalg.codes.code import BBCode
from bbalg.codes.operators import as_pair
from bbalg.explore.batches import code_record
from bbalg.explore.candidates import automorphism_count
from bbalg.explore.lattice_codes import LatticeCode, screening_seconds
from bbalg.explore.lattices import Shape, lattice_classes
from bbalg.explore.search_log import SearchLog, short_digest
from bbalg.explore.twisted_forms import twisted_form
from bbalg.formats.plain import plain
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import load_kernels
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import INTERRUPTED, Budget, Seconds, require_seconds
from bbalg.runtime.errors import BBAlgError, LimitError, integer
from bbalg.runtime.files import FilePath
from bbalg.runtime.locks import exclusive
from bbalg.runtime.progress import Progress
from bbalg.runtime.workers import ordered_map, pool
from bbalg.structure.equivalences import canonical_form

MAX_N = 1000
DEFAULT_MAX_N = 400


@dataclass
class _Best:
    """The best class so far among those with one n and k, and a bound on the d of all of them."""

    lattice: Array
    code: BBCode
    distance: Distance
    limit: float
    classes: int = 1


def _canonical_if_feasible(code: BBCode) -> BBCode:
    if automorphism_count(code.ring.group) > MAX_AUTOMORPHISMS:
        return code
    return canonical_form(code)


def _row(shape: Shape, best: _Best) -> AtlasRow:
    code = best.code
    record: dict[str, Any] = code_record(code, code.k, best.distance)
    record["orders"] = code.ring.orders
    left, right = as_pair(code.ring, best.distance.witness)
    form = twisted_form(shape, best.lattice, code)
    return AtlasRow(
        **record,
        d_limit=int(best.limit),
        classes=best.classes,
        witness=(str(left), str(right)),
        twisted=TwistedForm(form.ring.lattice, str(form.a), str(form.b)) if form else None,
    )


def best_rows(order: int, timeout: float | None = None, threads: int | None = 1) -> list[AtlasRow]:
    """Return the rows for one order of the group, by rising k.

    A class is dismissed by a checked logical that is no heavier than the best bound proved for its
    k. Any other class gets a search for its distance, and becomes the best if that proves more.
    """
    load_kernels()
    ((shape, lattices),) = lattice_classes(order, WEIGHTS, Field(2))
    best_by_k: dict[int, _Best] = {}
    for lattice in lattices:
        screen = LatticeCode(shape, lattice).screen()
        best = best_by_k.get(screen.k)
        proved = int(best.distance.lower) if best else 0
        if best:
            best.classes += 1
            if screen.finds(proved, screening_seconds(proved)):
                continue
        code = _canonical_if_feasible(shape.code(lattice))
        if not 0 < code.k == screen.k:
            raise RuntimeError(f"a fault in bbalg: k is {screen.k} by rank for {code!r}")
        found = code.distance(timeout, threads, progress=False, at_least=proved + 1)
        if found.stopped == INTERRUPTED:
            raise KeyboardInterrupt
        if found.witness is None:  # the time-out ended the set-up, but a row needs its witness
            found = code.distance(None, threads, progress=False, at_least=code.n + 1)
        if best is None:
            best_by_k[code.k] = _Best(lattice, code, found, found.upper)
            continue
        best.limit = max(best.limit, found.upper)
        if found.lower > proved:
            best.lattice = lattice
            best.code = code
            best.distance = found
    return [_row(shape, best_by_k[k]) for k in sorted(best_by_k)]


def check_row(row: AtlasRow) -> None:
    """Compute a row's n and k again and check its witness, or say what is wrong."""
    code = row.code
    witness = row.distance.witness
    if (code.n, code.k) != (row.n, row.k):
        raise BBAlgError(f"the code of its row with k = {row.k} has another n or k")
    assert witness is not None
    if witness.sum() != row.d_upper or not code_problem(code.a, code.b).accepts(witness):
        raise BBAlgError(f"its witness for k = {row.k} is no logical of weight {row.d_upper}")


def _resume(log: SearchLog) -> None:
    log.read()
    for index, line in enumerate(log.lines):
        try:
            n = 2 * (index + 1)
            if line.candidate != index or line.record["n"] != n:
                raise BBAlgError(f"it should be the line for n = {n}")
            for record in line.record["rows"]:
                check_row(row_of(record))
        except (BBAlgError, KeyError, TypeError) as error:
            raise log.refusal(line.number, error) from None
    log.warn_of_marker()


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
    """Compute the atlas of the best binary codes with three terms in each polynomial.

    After Ctrl-C the result holds the lengths that are finished, as its ``max_n`` says.

    Args:
        output: A JSON Lines file for the rows. If it exists, it is checked and resumed.
        max_n: The largest length.
        timeout: Seconds for one code's distance. A row that it leaves open is not marked optimal.
        workers: The number of local processes to use.
        scheduler: The address of a Dask scheduler, to use its cluster.
        progress: Whether to show a line of progress, or a function that gets its text.
    """
    if integer(max_n, "max_n", 2) > MAX_N:
        raise LimitError(f"an atlas is limited to n = {MAX_N}")
    require_seconds(timeout)
    seconds = None if timeout is None or timeout == math.inf else float(timeout)
    threads = 1 if workers or scheduler else None
    work = functools.partial(best_rows, timeout=seconds, threads=threads)
    with exclusive(output, "rebuild of the atlas"), Budget(None, progress).status as status:
        log = SearchLog(output, short_digest({"atlas": WEIGHTS, "timeout": seconds}))
        _resume(log)
        orders = range(len(log.lines) + 1, max_n // 2 + 1)
        with contextlib.suppress(KeyboardInterrupt), contextlib.ExitStack() as stack:
            stack.callback(log.save)
            on = stack.enter_context(pool(workers, scheduler))
            for order, rows in zip(orders, ordered_map(work, orders, on), strict=True):
                log.note(order - 1, {"n": 2 * order, "rows": plain(rows)})
                status.update(lambda: f"n = {2 * len(log.lines)} of {max_n} is finished")
    atlas = atlas_of(line.record for line in log.lines)
    return atlas(max_n)  # the file may hold longer codes
