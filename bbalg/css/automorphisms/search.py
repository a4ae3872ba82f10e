"""The automorphism group of a CSS code, put together from those of its tensor factors.

The factors fall into classes of isomorphic ones, and the group is the product of the classes'
wreath products. The search improves a valid subgroup step by step, so it can stop at any time.
"""

from __future__ import annotations

import contextlib
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.css.automorphisms.factors import Factor, of_checks, of_words
from bbalg.css.automorphisms.gates import PAULIS, Automorphism, gate_of
from bbalg.css.automorphisms.group import Automorphisms, Part
from bbalg.css.automorphisms.logical import logical_order
from bbalg.css.automorphisms.stabilizers import Stabilizers
from bbalg.groups import graphs
from bbalg.groups.permutations import PermutationGroup
from bbalg.runtime.budget import INTERRUPTED, Budget, polled
from bbalg.runtime.errors import BBAlgError, HypothesisError, LimitError, OutOfTime, require_memory

OVERTIME = 1.0  # seconds, to hand in what was found
MAX_CHAIN = 10**6  # points times the bits of the order; above it, the order is BLISS's count
_GOAL = "any automorphism was found"


@dataclass(frozen=True, eq=False)
class _Class:
    """A factor and its copies, each given as the code's points for the factor's."""

    factor: Factor
    copies: list[Array]
    generators: tuple[Array, ...] = ()
    order: int = 1
    weight: int = 0

    @property
    def whole_order(self) -> int:
        """The order of the group of all copies together."""
        return self.order ** len(self.copies) * math.factorial(len(self.copies))

    def generators_on(self, points: int) -> Iterator[Array]:
        """Yield the first copy's generators, an exchange of two copies, and a cycle of all."""
        copies = np.array(self.copies)
        first = copies[0]
        moves = [(first, first[p]) for p in self.generators]
        if len(copies) >= 2:
            moves.append((copies[[0, 1]], copies[[1, 0]]))
        if len(copies) >= 3:
            moves.append((copies, np.roll(copies, -1, axis=0)))
        for sources, targets in moves:
            images = np.arange(points)
            images[sources] = targets
            yield images


def _points(qudits: Array, local_clifford: bool) -> Array:
    """Return the points of some qudits, in their order."""
    if not local_clifford:
        return qudits
    return (PAULIS * qudits[:, None] + np.arange(PAULIS)).ravel()


def _verified(code: Stabilizers, maps: Iterable[Array]) -> list[Automorphism]:
    gates = []
    for images in polled(maps):
        if (gate := gate_of(code, images)) is None:
            raise BBAlgError("a map that should be an automorphism does not keep the code")
        gates.append(gate)
    return gates


class _Search:
    def __init__(self, code: Stabilizers, local_clifford: bool, budget: Budget) -> None:
        self.code = code
        self.local_clifford = local_clifford
        self.budget = budget
        self.classes: list[_Class] = []
        self.stopped: str | None = None

    def run(self) -> None:
        """Find the Tanner graphs' groups and then the whole ones, and join classes after each."""
        equal: dict[Stabilizers, list[Array]] = {}
        for qudits, code in self.code.factors():
            equal.setdefault(code, []).append(_points(qudits, self.local_clifford))
        self.classes = [
            _Class(Factor(code, self.local_clifford, self.budget), copies)
            for code, copies in equal.items()
        ]
        for i, each in enumerate(self.classes):
            self._improve(i, *of_checks([each.factor], self.budget))
        self._join(lambda pair: of_checks(pair, self.budget)[1])
        for i, each in enumerate(self.classes):
            try:
                self._improve(i, *of_words([each.factor], self.budget))
            except LimitError as error:
                self.stopped = str(error)
                self._improve(i, *of_checks([each.factor.with_light_checks()], self.budget))
        if self.stopped is None:
            self._join(lambda pair: of_words(pair, self.budget)[1])

    def _improve(
        self, i: int, graph: graphs.Graph, generators: list[Array], weight: int = 0
    ) -> None:
        """Give a class a graph's group. BLISS's count bounds the order, which speeds the chain."""
        old = self.classes[i]
        count = graph.count(self.budget)
        if count < old.order:
            return
        self.classes[i] = replace(old, generators=tuple(generators), order=count, weight=weight)
        degree = len(old.copies[0])
        if weight and degree * count.bit_length() <= MAX_CHAIN:
            with contextlib.suppress(LimitError):
                order = PermutationGroup(degree, generators, count).order
                assert order == count, "Schreier-Sims and BLISS count the same group"

    def _join(self, generators_of: Callable[[list[Factor]], list[Array]]) -> None:
        """Join isomorphic classes. A map of the product of two such factors exchanges them."""
        seen: dict[tuple[int, ...], list[_Class]] = {}
        for new in polled(list(self.classes)):
            code = new.factor.code
            size = len(new.copies[0])
            alike = seen.setdefault((code.n, code.k, new.order), [])
            for i, old in enumerate(alike):
                maps = generators_of([old.factor, new.factor])
                exchange = next((p for p in maps if p[0] >= size), None)
                if exchange is not None:
                    isomorphism = exchange[:size] - size  # from the old factor to the new
                    more = [copy[isomorphism] for copy in new.copies]
                    alike[i] = replace(old, copies=old.copies + more)
                    self.classes.remove(new)
                    self.classes[self.classes.index(old)] = alike[i]
                    break
            else:
                alike.append(new)

    def fall_back(self, known: list[Array]) -> None:
        """Take the group of known permutations, if it is larger than what was found."""
        order = PermutationGroup(self.code.n, known).order
        if self.classes and order <= math.prod(each.whole_order for each in self.classes):
            return
        everything = _points(np.arange(self.code.n), self.local_clifford)
        generators = tuple(_points(p, self.local_clifford) for p in known)
        factor = Factor(self.code, self.local_clifford, self.budget)
        self.classes = [_Class(factor, [everything], generators, order)]

    def gates(self) -> list[Automorphism]:
        """Return the generators of all classes, each verified on the whole code."""
        points = len(_points(np.arange(self.code.n), self.local_clifford))
        return _verified(
            self.code, (p for each in self.classes for p in each.generators_on(points))
        )


def _attempt(work: Callable[[], object], budget: Budget) -> str | None:
    """Do the work, or return why it stopped."""
    try:
        with budget.enforced():
            work()
    except OutOfTime:
        return budget.reason
    except LimitError as error:
        return str(error)
    except KeyboardInterrupt:
        budget.cancel()
        return INTERRUPTED
    return None


def automorphisms(
    field: Field,
    h_x: Array,
    h_z: Array,
    local_clifford: bool,
    budget: Budget,
    known: Iterable[Array] = (),
) -> Automorphisms:
    """Return the group of the code with these commuting checks.

    ``known`` holds permutations that keep the code. Their group stands in if time runs out before
    a larger one is found.

    >>> checks = np.ones((1, 4), int)
    >>> automorphisms(Field(2), checks, checks, True, Budget()).order
    144
    """
    if local_clifford and field.q != 2:
        raise HypothesisError(f"local_clifford=True needs qubits, but q = {field.q}")
    graphs.require()
    n = h_x.shape[1]
    bytes_an_entry = 16 if local_clifford else 8
    require_memory(bytes_an_entry * n * (n + len(h_x) + len(h_z)), "the search")
    search = _Search(Stabilizers(field, h_x, h_z), local_clifford, budget)
    stopped = _attempt(search.run, budget) or search.stopped

    overtime = budget.overtime(OVERTIME)
    with overtime.enforced(_GOAL):
        if stopped:
            failure = _attempt(lambda: search.fall_back(list(known)), overtime.strict_share(0.5))
            if failure:
                search.fall_back([])
        moves = tuple((gate.permutation, gate.cliffords) for gate in search.gates())
        parts = [
            Part(len(each.copies), each.factor.code.n, each.factor.code.k, each.order, None)
            for each in search.classes
        ]

    def add_logical_orders() -> None:
        for i, each in enumerate(search.classes):
            order = logical_order(each.factor.code, np.array(each.generators), each.order)
            parts[i] = parts[i]._replace(logical_order=order)

    logical_stopped = _attempt(add_logical_orders, overtime)
    weight = None if stopped else max(each.weight for each in search.classes)
    return Automorphisms(
        search.code, local_clifford, tuple(parts), moves, weight, stopped, logical_stopped
    )
