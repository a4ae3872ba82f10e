"""The symmetries that shorten a distance search: permutations of the qudits, and a duality."""

import contextlib
import numbers
from collections.abc import Iterable, Sequence
from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field, integers
from bbalg.groups import graphs
from bbalg.groups.subgroups import listable_subgroup
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime

# A search lists its whole group, so it takes a subgroup of one that is larger than either limit.
MAX_GROUP = 4096
MAX_GROUP_PER_QUDIT = 8


def _are_integers(value: object) -> bool:
    return isinstance(value, numbers.Integral) or np.iterable(value)


Integers = Annotated[ArrayLike, Takes("integers", _are_integers)]


@checked
class Duality(NamedTuple):
    """A map that takes the Z stabilizers and logicals of a code onto its X ones.

    The map keeps weights, so a code that has one has d_X = d_Z.

    Args:
        targets: Entry i of a Z operator moves to the qudit ``targets[i]``.
        scales: It is multiplied by ``scales[i]``. One element serves for all qudits.

    >>> swap = Duality([1, 0], scales=2)
    >>> swap.image(Field(3), np.array([1, 0])).tolist()
    [0, 2]
    """

    targets: Integers
    scales: Integers = 1

    def image(self, field: Field, operators: Integers) -> Array:
        """Return the X operator for a Z operator, or for each row of a matrix of them.

        Args:
            field: The code's field.
            operators: A vector, or a matrix with an operator in each row.
        """
        rows = field.array(operators, "operators")
        n = np.size(self.targets)
        if rows.shape[-1:] != (n,):
            raise BBAlgError(f"operators must have the length {n} of the duality")
        moved = np.zeros(rows.shape, np.int64)
        moved[..., _permutation(self.targets, n, "the duality")] = field.mul(rows, self.scales)
        return moved


def _permutation(given: ArrayLike, n: int, name: str) -> Array:
    images = integers(given, name)
    if images.shape != (n,) or not np.array_equal(np.sort(images), np.arange(n)):
        raise BBAlgError(f"{name} is no permutation of the qudits 0 to {n - 1}")
    return images


def verified_symmetries(
    field: Field, hx: Array, hz: Array, claimed: Iterable[ArrayLike]
) -> list[Array]:
    """Return permutations as arrays, after checking that each keeps both row spaces."""
    permutations = [_permutation(p, hx.shape[1], "a known symmetry") for p in claimed]
    for i, permutation in enumerate(permutations):
        for checks, name in ((hx, "H_X"), (hz, "H_Z")):
            if not _same_row_space(field, checks, checks[:, permutation]):
                raise BBAlgError(f"known symmetry {i} does not keep the row space of {name}")
    return permutations


def verify_duality(field: Field, hx: Array, hz: Array, duality: Duality) -> None:
    """Raise an error unless the map takes the Z stabilizers and logicals onto the X ones."""
    n = hx.shape[1]
    targets = _permutation(duality.targets, n, "the duality")
    scales = field.array(duality.scales, "the duality's scales")
    if scales.shape not in ((), (n,)) or not scales.all():
        raise BBAlgError("the duality needs a nonzero scale for each qudit")
    # Rows are compared as bytes, so they must have the type of their images.
    hx = graphs.distinct_rows(hx).astype(np.int64)
    hz = graphs.distinct_rows(hz).astype(np.int64)
    keeps_stabilizers = _same_row_space(field, hx, duality.image(field, hz))
    # The map D takes ker H_X onto ker H_Z exactly if H_Z D and H_X have one row space.
    keeps_kernels = _same_row_space(field, hx, field.mul(hz[:, targets], scales))
    if not (keeps_stabilizers and keeps_kernels):
        raise BBAlgError("the duality does not take the Z operators onto the X operators")


def _same_row_space(field: Field, first: Array, second: Array) -> bool:
    """Most symmetries only reorder the checks, which is seen without a row reduction."""
    same_rows = {row.tobytes() for row in first} == {row.tobytes() for row in second}
    return same_rows or linalg.same_span(field, first, second)


def listed_group(n: int, generators: Sequence[Array]) -> tuple[list[Array], Array]:
    """Return generators and all members of the group, or of a subgroup that can be listed."""
    return listable_subgroup(n, list(generators), min(MAX_GROUP, MAX_GROUP_PER_QUDIT * n))


def load_igraph() -> None:
    """Import igraph if it is installed. That is slow, so it comes before a budget starts."""
    if graphs.available():
        graphs.require()


def tanner_group(
    hx: Array, hz: Array, budget: Budget, known: Sequence[Array] = ()
) -> tuple[list[Array], Array]:
    """Return generators and all members of a group of column permutations that keep the code.

    The ``known`` permutations and the symmetries of the Tanner graph generate it. The latter are
    left out without igraph, or if they are not found in time.
    """
    n = hx.shape[1]
    generators, members = listed_group(n, known)
    if graphs.available():
        with contextlib.suppress(OutOfTime, LimitError), budget.enforced():
            of_graph = graphs.matrix_automorphisms([hx, hz], budget)
            more_generators, more_members = listed_group(n, [*known, *of_graph])
            if _orbit_count(more_members) <= _orbit_count(members):
                return more_generators, more_members
    return generators, members


def _orbit_count(members: Array) -> int:
    return len(np.unique(members.min(axis=0)))
