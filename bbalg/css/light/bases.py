"""A symplectic basis whose largest weight is as small as can be found, with a lower bound on it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.css.light.counts import side_problem
from bbalg.css.light.pairing import Pairing
from bbalg.css.logicals import LogicalBasis
from bbalg.css.matrices import CheckMatrix
from bbalg.css.sides import shuffled_group
from bbalg.css.symmetry import Duality
from bbalg.minweight.listing.levels import Listing
from bbalg.minweight.listing.orbits import batches, images, monic
from bbalg.minweight.settings import Settings, obstacle
from bbalg.minweight.solver import minimize
from bbalg.runtime.budget import INTERRUPTED, Budget, polled
from bbalg.runtime.display import Report
from bbalg.runtime.errors import LimitError, OutOfTime, require_memory
from bbalg.runtime.records import stored_as

if TYPE_CHECKING:
    from bbalg.css.code import CSSCode

SEARCH_SECONDS = 5  # unless the user gives another time-out
LISTING_SHARE = 0.5  # of the time, for the exhaustive listing
RANDOM_SHARE = 0.25  # of the time left, for each random search if the listing has given no basis
MAX_SUMMANDS = 200  # of each kind: the lightest operators, whose sums in pairs are tried
FIRST_RUNS = 8  # of the pairing, before heavier operators are listed
LAST_RUNS = 1024  # of the pairing, among the operators that are lighter than the best basis


@stored_as("LightestBasis")
@dataclass(frozen=True)
class LightestBasis(LogicalBasis, Report):
    """A symplectic basis of light operators, which unpacks as ``x, z``.

    It has all members of the code's usual basis, such as ``class_of`` or a BB code's ``z_pairs``.

    Args:
        basis: The operators.
        lower_bound: Every symplectic basis is proved to have an operator of at least this weight.
        stopped: Why the search ended before the basis was known to be ``optimal``, or None.
    """

    basis: LogicalBasis
    lower_bound: int
    stopped: str | None

    @property
    def x(self) -> Array:
        """The X operators as rows."""
        return self.basis.x

    @property
    def z(self) -> Array:
        """The Z operators as rows."""
        return self.basis.z

    @property
    def optimal(self) -> bool:
        """Whether ``weight`` meets the lower bound, so that no basis is lighter."""
        return self.weight == self.lower_bound

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C ended the search."""
        return self.stopped == INTERRUPTED

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name == "basis":
            raise AttributeError(name)
        return getattr(self.basis, name)

    def _checks(self) -> tuple[CheckMatrix, CheckMatrix]:
        return self.basis._checks()

    def _with_rows(self, x: Array, z: Array) -> LightestBasis:
        basis = self.basis._with_rows(x, z)
        is_optimal = basis.weight == self.lower_bound
        return LightestBasis(basis, self.lower_bound, None if is_optimal else self.stopped)

    def _vector(self, operator: Any) -> Array:
        return self.basis._vector(operator)


class _Pool:
    """The lightest known operator in each class of one kind. A class stands for its multiples."""

    def __init__(self, field: Field, partners: Array, group: Array) -> None:
        self.field = field
        self.partners = partners
        self.group = group
        self._best: dict[bytes, tuple[int, Array, Array]] = {}  # weight, class and operator

    def __len__(self) -> int:
        return len(self._best)

    def _classes(self, words: Array) -> Array:
        """Return the multiple of each operator's class that starts with 1."""
        classes = self.field.matmul(words, self.partners.T)
        return monic(self.field, classes).astype(self.field.compact)

    def add(self, words: Array) -> Array:
        """Add some logicals with their images, and return those that are kept.

        If one is no gain, then none of its images is.
        """
        kept = []
        for word, logical_class in zip(polled(words), self._classes(words), strict=True):
            weight = int(np.count_nonzero(word))
            if self._is_gain(logical_class, weight):
                orbit = images(self.field, self.group, word)
                for image, image_class in zip(orbit, self._classes(orbit), strict=True):
                    if self._is_gain(image_class, weight):
                        self._best[image_class.tobytes()] = (weight, image_class, image)
                        kept.append(image)
                require_memory(4 * len(self) * len(word), "the light operators of each class")
        return np.array(kept, self.field.compact).reshape(-1, self.partners.shape[1])

    def _is_gain(self, logical_class: Array, weight: int) -> bool:
        known = self._best.get(logical_class.tobytes())
        return known is None or weight < known[0]

    def below(self, limit: int) -> tuple[Array, list[Array]]:
        """Return the classes that are lighter than the limit, lightest first, and the operators."""
        chosen = [entry for entry in self._best.values() if entry[0] < limit]
        chosen.sort(key=lambda entry: entry[0])
        classes = np.array([logical_class for _, logical_class, _ in chosen], self.field.compact)
        return classes.reshape(-1, len(self.partners)), [word for _, _, word in chosen]

    def sums(self, limit: int) -> Array:
        """Return the lightest sums of two of its operators that are lighter than the limit."""
        _, words = self.below(limit)
        summands = np.array(words[:MAX_SUMMANDS], self.field.compact)
        if len(summands) < 2:
            return np.zeros((0, self.partners.shape[1]), self.field.compact)
        sums = np.vstack([self.field.add(summands[:i], summands[i]) for i in range(len(summands))])
        weights = np.count_nonzero(sums, axis=1)
        lightest = weights.argsort(kind="stable")[:MAX_SUMMANDS]
        return sums[lightest[weights[lightest] < limit]]

    def spans(self) -> bool:
        """Return whether its classes span all."""
        k, n = self.partners.shape
        return len(self) >= k and linalg.rank(self.field, self.below(n + 1)[0]) == k


class _Search:
    """One search for a lightest basis. ``best`` and ``lower`` are valid wherever it ends."""

    def __init__(self, code: CSSCode, budget: Budget, settings: Settings) -> None:
        self.code = code
        self.budget = budget
        self.settings = settings
        self.best = code.logicals()
        self.lower = 1 if code.k else 0
        self.rng = np.random.default_rng(settings.seed)
        self.pools: dict[str, _Pool] = {}
        self.listings: dict[str, Listing] = {}  # with a duality, that of Z serves both sides
        self.pooled = {"X": 0, "Z": 0}  # the weight up to which each listing is in its pool
        self.duality: Duality | None = None
        self.is_refuted = False  # whether the classes of the last pairing hold no basis

    @property
    def is_optimal(self) -> bool:
        return self.best.weight == self.lower

    def run(self) -> str:
        """Improve both bounds, and return why they have not met, should that be so."""
        code = self.code
        if reason := obstacle(code.field, code.n, self.budget):
            return reason
        share = self.budget.search_share(LISTING_SHARE)
        self.duality = code._verified_duality()
        problems = code.search_problems(self.budget, self.settings)
        for side in "ZX":
            problem = side_problem(problems, side)
            self.pools[side] = _Pool(code.field, self.best._partners(side), problem.permutations)
            if side == "Z" or self.duality is None:
                self.listings[side] = Listing(problem, share, self.settings, only_reduced=True)
        try:
            with share.strict_share(1).enforced():
                self._list()
        except (OutOfTime, LimitError):
            self._search_at_random()
        self._descend(LAST_RUNS)
        return self.budget.reason if self.budget.expired else "no lighter basis was found"

    def _list(self) -> None:
        """List ever heavier operators, until a basis is no heavier than those that are listed."""
        while not self.is_optimal:
            lacking = [side for side in self.listings if not self.pools[side].spans()]
            side = min(lacking or self.listings, key=lambda side: self.listings[side].proved_to)
            listing = self.listings[side]
            if lacking:  # a basis spans, so it has an operator that is not listed yet
                self._raise_lower(listing.proved_to + 1)
            if listing.proved_to + 1 >= self.best.weight:
                return
            known = len(self.pools[side])
            self._advance(side)
            if not all(pool.spans() for pool in self.pools.values()):
                continue
            if len(self.pools[side]) == known and self.is_refuted:
                self._raise_lower(self._pooled_to() + 1)
            elif len(self.pools[side]) > known and self._pair(FIRST_RUNS):
                return

    def _advance(self, side: str) -> None:
        listing = self.listings[side]
        listing.advance()
        for words in listing.orbits.vectors(listing.proved_to):
            self._add(side, words)
        self.pooled[side] = listing.proved_to

    def _add(self, side: str, words: Array) -> None:
        """Add some logicals with their images, and the duals of all that are kept.

        A duality need not take orbits to orbits, so the duals of ``words`` would not be enough.
        """
        field = self.code.field
        for some_words in batches(words, self.pools[side].group.size):
            kept = self.pools[side].add(some_words)
            if self.duality is not None and side == "Z" and len(kept):
                self.pools["X"].add(self.duality.image(field, kept))

    def _search_at_random(self) -> None:
        """Fill the pools without a listing: until they span, with sums, and by lightening."""
        for side, listing in self.listings.items():
            for words in listing.orbits.vectors(listing.proved_to + 1):
                self._add(side, words)
            while not self.pools[side].spans() and not self.budget.expired:
                self._extend(side)
        self._descend(FIRST_RUNS)
        for side in self.listings:
            self._add(side, self.pools[side].sums(self.best.weight))
        self._descend(FIRST_RUNS)
        if not self.is_optimal:
            self.best = self.best._lightened(self.budget.search_share(2 * RANDOM_SHARE))
            self._add("X", self.best.x)
            self._add("Z", self.best.z)

    def _extend(self, side: str) -> None:
        """Add a light operator outside the span of a pool. Every basis has one, hence the bound."""
        problem = self.listings[side].problem
        classes, words = self.pools[side].below(self.code.n + 1)
        _, independent = linalg.rref(problem.field, classes.T)
        spanned = np.vstack([problem.trivial, *(words[i] for i in independent)])
        outside = replace(problem, trivial=spanned)
        share = self.budget.search_share(RANDOM_SHARE).quiet()
        symmetries = shuffled_group(outside, self.settings.seed)
        found = minimize(outside, share, self.settings, symmetries=symmetries)
        self._raise_lower(int(found.lower))
        if found.witness is not None:
            self._add(side, found.witness[None])

    def _descend(self, runs: int) -> None:
        """Pair the known operators for as long as that gives a lighter basis."""
        improved = True
        while improved and not self.is_optimal:
            improved = self._pair(runs)

    def _raise_lower(self, bound: int) -> None:
        """Record that each basis has an operator of this weight, unless the best one has none."""
        self.lower = max(self.lower, min(bound, self.best.weight))

    def _pair(self, runs: int) -> bool:
        """Seek a basis of known operators that is lighter than the best; return whether one is."""
        field = self.code.field
        x_classes, x_words = self.pools["X"].below(self.best.weight)
        z_classes, z_words = self.pools["Z"].below(self.best.weight)
        verdict = Pairing(field, x_classes, z_classes, self.rng).search(runs)
        self.is_refuted = verdict.is_refuted
        if verdict.is_refuted:
            self._raise_lower(self._pooled_to() + 1)
        if verdict.chosen is None:
            return False
        x_numbers, z_numbers = verdict.chosen
        x = np.array([x_words[i] for i in x_numbers], np.int64)
        z = np.array([z_words[i] for i in z_numbers], np.int64)
        products = field.matmul(x, z.T)  # a diagonal matrix
        self.best = self.best._with_rows(field.matmul(linalg.inverse(field, products), x), z)
        return True

    def _pooled_to(self) -> int:
        """Return the weight up to which the pools hold a lightest operator of every class.

        They lack the sums of two disjoint logicals, which weigh at least twice the distance.
        """
        limits = []
        for side, listing in self.listings.items():
            limits.append(self.pooled[side])
            limits += [2 * distance - 1 for distance in listing.orbits.weights[:1]]
        return min(limits)


def lightest_basis(code: CSSCode, budget: Budget, settings: Settings) -> LightestBasis:
    """Return what ``code.logicals(lightest=True)`` does, in the paper's convention."""
    search = _Search(code, budget, settings)
    stopped = None
    try:
        with budget.status, budget.enforced():
            if not search.is_optimal:
                stopped = search.run()
    except OutOfTime:
        stopped = budget.reason
    except LimitError as error:
        stopped = str(error)
    except KeyboardInterrupt:
        stopped = INTERRUPTED
    basis = code.logical_basis(*search.best)  # which checks it apart from the search
    return LightestBasis(basis, search.lower, None if search.is_optimal else stopped)
