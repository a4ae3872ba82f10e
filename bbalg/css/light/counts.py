"""All logical operators up to a weight, held as one operator for each orbit of the symmetries."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from bbalg.algebra.field import Array
from bbalg.groups.subgroups import closure
from bbalg.minweight.checkpoints.group import MAX_ENTRIES, describe_group
from bbalg.minweight.listing.levels import Listing
from bbalg.minweight.listing.orbits import as_vectors, batches, images
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings, obstacle
from bbalg.runtime.budget import INTERRUPTED, Budget
from bbalg.runtime.display import Report
from bbalg.runtime.errors import LimitError, OutOfTime
from bbalg.runtime.records import stored_as

if TYPE_CHECKING:
    from bbalg.css.code import CSSCode


@stored_as("LogicalOrbit")
@dataclass(frozen=True, slots=True, repr=False)
class LogicalOrbit:
    """A logical operator that stands for its images under the symmetries, with their multiples.

    Args:
        n: The number of qudits.
        support: The qudits on which the operator acts, in rising order.
        entries: Its entries on these qudits. The first is 1.
        size: The number of vectors in the orbit.
        logical_class: The k coordinates of this operator's class in the basis ``code.logicals()``,
            in the convention of the list. The other members of the orbit may lie in other classes.
    """

    n: int
    support: tuple[int, ...]
    entries: tuple[int, ...]
    size: int
    logical_class: tuple[int, ...]

    def __repr__(self) -> str:
        return f"<orbit of {self.size} operators of weight {self.weight}>"

    @property
    def weight(self) -> int:
        """The weight of each operator in the orbit."""
        return len(self.support)

    @property
    def representative(self) -> Array:
        """The operator as a vector of length n."""
        vector = np.zeros(self.n, np.int64)
        vector[list(self.support)] = self.entries
        return vector


@stored_as("LightLogicals")
@dataclass(frozen=True)
class LightLogicals(Report):
    """The logical operators of one kind up to a weight. Iteration gives each of them as a vector.

    Args:
        code: The code whose ``hx`` and ``hz`` the operators fit.
        side: "X" or "Z", the kind of the operators.
        up_to: The largest weight that was asked for. It is None if that was the distance, and no
            operator was found.
        proved_to: Up to this weight, it is proved that no operator is missing.
        stopped: Why the list is not ``complete``, or None.
        symmetries: Permutations that generate the group whose orbits are listed.
        orbits: One ``LogicalOrbit`` for each orbit, the lightest first.
    """

    code: CSSCode
    side: str
    up_to: int | None
    proved_to: int
    stopped: str | None
    symmetries: tuple[tuple[int, ...], ...]
    orbits: tuple[LogicalOrbit, ...]

    @property
    def complete(self) -> bool:
        """Whether it is proved that no operator up to the weight ``up_to`` is missing."""
        return self.stopped is None

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C ended the search."""
        return self.stopped == INTERRUPTED

    @property
    def counts(self) -> dict[int, int]:
        """The number of vectors of each weight that has some; lower bounds above ``proved_to``."""
        counts: Counter[int] = Counter()
        for orbit in self.orbits:
            counts[orbit.weight] += orbit.size
        return dict(counts)

    def __iter__(self) -> Iterator[Array]:
        field = self.code.field
        group = self._group()
        for orbit in self.orbits:
            for image in images(field, group, orbit.representative):
                for scalar in range(1, field.q):
                    yield field.mul(image.astype(np.int64), scalar)

    def __contains__(self, operator: object) -> bool:
        """Return whether an operator is listed: a vector, or for a BB code a pair."""
        vector = self.code.logicals()._vector(operator)
        weight = np.count_nonzero(vector)
        alike = [orbit for orbit in self.orbits if orbit.weight == weight]
        if not alike:
            return False
        moved = images(self.code.field, self._group(), vector).astype(np.int64)
        keys = {image.tobytes() for image in moved}
        return any(orbit.representative.tobytes() in keys for orbit in alike)

    def _group(self) -> Array:
        return _whole_group(self.code.n, [np.array(each) for each in self.symmetries])


def _whole_group(n: int, generators: list[Array]) -> Array:
    """Return all members of a group that a search has listed before."""
    members = closure(n, generators, limit=MAX_ENTRIES // n)
    if members is None:
        raise LimitError("the symmetries of this list are too many to be listed")
    return members


def side_problem(problems: dict[str, Problem], side: str) -> Problem:
    """Return one side's problem. A code with a duality gives only that of Z."""
    if side in problems:
        return problems[side]
    z = problems["Z"]
    return Problem(z.field, z.trivial, z.checks, z.permutations)


def light_logicals(
    code: CSSCode, convention: str, up_to: int | None, side: str, budget: Budget, settings: Settings
) -> LightLogicals:
    """Return what ``code.light_logicals`` does."""
    written = code.in_convention(convention)
    listing = None
    stopped = None
    try:
        with budget.enforced():
            if code.k == 0:
                return LightLogicals(written, side, up_to, up_to or code.n, None, (), ())
            stopped = obstacle(code.field, code.n, budget)
            if stopped is None:
                x, z = code.logicals(convention=convention)
                problem = side_problem(written.search_problems(budget, settings), side)
                listing = Listing(problem, budget, settings)
        if listing is not None:
            stopped = _run(listing, up_to)
    except OutOfTime:
        stopped = budget.reason
    except KeyboardInterrupt:
        stopped = INTERRUPTED
    if listing is None:
        return LightLogicals(written, side, up_to, 0, None if up_to == 0 else stopped, (), ())
    return _result(written, side, up_to, listing, stopped, partners=z if side == "X" else x)


def _last_weight(listing: Listing, up_to: int | None) -> int | None:
    """Return the largest weight that is wanted, once it is known.

    The weights are searched in order, so the first at which a logical is met is the distance.
    """
    return min(listing.orbits.weights, default=None) if up_to is None else up_to


def _is_complete(listing: Listing, up_to: int | None) -> bool:
    last = _last_weight(listing, up_to)
    return last is not None and listing.proved_to >= min(last, listing.problem.length)


def _run(listing: Listing, up_to: int | None) -> str | None:
    """List the weights that are wanted, and return which limit ended that, if one did."""
    with listing.running():
        try:
            while not _is_complete(listing, up_to):
                listing.advance()
        except LimitError as error:
            return str(error)
    return None


def _result(
    code: CSSCode,
    side: str,
    up_to: int | None,
    listing: Listing,
    stopped: str | None,
    partners: Array,
) -> LightLogicals:
    last = _last_weight(listing, up_to)
    proved_to = listing.proved_to
    if last is not None and _is_complete(listing, up_to):
        proved_to = last
        stopped = None
    orbits = [
        orbit
        for weight in listing.orbits.weights
        if last is not None and weight <= last
        for orbit in _checked_orbits(listing, weight, partners)
    ]
    generators = describe_group(listing.orbits.permutations)["generators"]
    symmetries = tuple(map(tuple, generators))
    return LightLogicals(code, side, last, proved_to, stopped, symmetries, tuple(orbits))


def _checked_orbits(listing: Listing, weight: int, partners: Array) -> Iterator[LogicalOrbit]:
    """Yield the orbits of one weight in a fixed order, after a check apart from the search."""
    problem = listing.problem
    field = problem.field
    n = problem.length
    terms = listing.orbits.terms(weight)
    sizes = np.array(listing.orbits.sizes(weight))
    for chosen in batches(np.lexsort(terms.T[::-1]), 8 * n):
        words = as_vectors(field, terms[chosen], n)
        classes = field.matmul(words, partners.T)
        if field.matmul(words, problem.checks.T).any() or not classes.any(axis=1).all():
            raise RuntimeError("a fault in bbalg: a listed word is no logical operator")
        supports, entries = np.divmod(terms[chosen].astype(np.int64), field.q)
        rows = zip(*(a.tolist() for a in (supports, entries, sizes[chosen], classes)), strict=True)
        for support, values, size, logical_class in rows:
            yield LogicalOrbit(n, tuple(support), tuple(values), size, tuple(logical_class))
