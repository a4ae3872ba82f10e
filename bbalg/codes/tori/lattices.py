"""Lattices of finite index in Z^2, each held as its Hermite basis (a, b), (0, d)."""

from collections.abc import Iterator, Sequence

from flint import fmpz_mat

from bbalg.algebra.group import Lattice


def rectangle(l: int, m: int) -> Lattice:  # noqa: E741
    """Return the lattice of the plain l x m torus."""
    return (l, 0), (0, m)


EVERYTHING = rectangle(1, 1)


def index(lattice: Lattice) -> int:
    """Return the index in Z^2: the number of monomials on the torus."""
    return lattice[0][0] * lattice[1][1]


def contains(lattice: Lattice, other: Lattice) -> bool:
    """Return whether the other lattice lies in the first."""
    (a, b), (_, d) = lattice
    return all(i % a == 0 and (j - i // a * b) % d == 0 for i, j in other)


def _hermite(rows: Sequence[Sequence[int]]) -> Lattice:
    reduced = fmpz_mat([list(row) for row in rows]).hnf()
    return tuple(tuple(map(int, row)) for row in reduced.tolist())


def intersection(first: Lattice, second: Lattice) -> Lattice:
    """Return the vectors that lie in both, by Zassenhaus's algorithm."""
    rows = [(*row, *row) for row in first] + [(*row, 0, 0) for row in second]
    return tuple(row[2:] for row in _hermite(rows)[2:])


def sublattices(lattice: Lattice, p: int) -> Iterator[Lattice]:
    """Yield the p + 1 lattices of prime index p within a lattice."""
    (a, b), (_, d) = lattice
    yield (p * a, p * b % d), (0, d)
    for step in range(p):
        yield (a, b + step * d), (0, p * d)
