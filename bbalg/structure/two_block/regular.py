"""Search a permutation group for regular subgroups: one member takes point 0 to each point."""

import itertools
from collections.abc import Iterator

import numpy as np

from bbalg.algebra.field import Array
from bbalg.groups.permutations import PermutationGroup
from bbalg.runtime.budget import polled

MAX_LISTED = 10**7  # entries of the list of the members that fix 0
RANDOM_CHOICES = 256  # that stand in for a longer list
MAX_WORK = 4 * 10**8  # entries that are read
_WORK_A_CLOSURE = 200_000
_PROBES = 16  # members by which a candidate is multiplied, to test the products too

Members = dict[int, Array]  # the members of a group that acts freely, by the image of 0


def regular_subgroups(
    group: PermutationGroup, stabilizer: PermutationGroup, colours: Array
) -> Iterator[Array]:
    """Yield regular subgroups, each as the array whose row p is the member that takes 0 to p.

    The search is cut at fixed limits, so it may miss some.

    Args:
        group: A transitive group.
        stabilizer: Its members that fix 0.
        colours: A colour for each pair of points. Each member h of a subgroup must give all pairs
            (x, h(x)) one colour.
    """
    search = _Search(group, stabilizer, colours)
    return search.above([], {0: np.arange(group.degree)})


def _members(generators: list[Array], must_be_free: bool) -> Members | None:
    """Return a product for each image of 0; None if the group must act freely, and does not."""
    queue = [np.arange(len(generators[0]))]
    members = {0: queue[0]}
    for member in polled(queue):
        for generator in generators:
            product = generator[member]
            known = members.setdefault(int(product[0]), product)
            if known is product:
                queue.append(product)
            elif must_be_free and not np.array_equal(known, product):
                return None
    return members


class _Search:
    def __init__(
        self, group: PermutationGroup, stabilizer: PermutationGroup, colours: Array
    ) -> None:
        self.degree = group.degree
        self.points = np.arange(self.degree)
        self.colours = colours
        self.transversal = _members([self.points, *group.generators], must_be_free=False) or {}
        self.work = 0
        fixing = stabilizer.elements(MAX_LISTED // self.degree)
        if fixing is None:
            rng = np.random.default_rng(0)
            fixing = np.array([stabilizer.random(rng) for _ in range(RANDOM_CHOICES)])
        self.fixing = fixing
        # A point of a rare colour leaves the fewest candidates, so such points come first.
        _, kinds, counts = np.unique(colours[0], return_inverse=True, return_counts=True)
        self.targets = counts[kinds].argsort(kind="stable").tolist()

    def candidates(self, point: int, members: Members) -> Array:
        """Return the permutations that take 0 to a point, and pass the test of the colours."""
        found = self.transversal[point][self.fixing]
        for member in polled(itertools.islice(members.values(), _PROBES)):
            self.work += found.size
            colours = self.colours[self.points, found[:, member]]
            found = found[(colours == colours[:, :1]).all(axis=1)]
        return found

    def above(self, generators: list[Array], members: Members) -> Iterator[Array]:
        """Yield the regular subgroups that hold a free one. Each has one member for a new point."""
        if len(members) == self.degree:
            yield np.array([members[point] for point in range(self.degree)])
            return
        point = next(point for point in self.targets if point not in members)
        for new in self.candidates(point, members):
            self.work += _WORK_A_CLOSURE
            if self.work > MAX_WORK:
                return
            larger = _members([*generators, new], must_be_free=True)
            if larger is not None and self.degree % len(larger) == 0:
                yield from self.above([*generators, new], larger)
