import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bbalg import Field
from bbalg.algebra.integers import divisors
from bbalg.explore.descent import Descent, sublattice_count
from bbalg.explore.lattice_kernels import images
from bbalg.explore.lattices import Shape
from bbalg.runtime.progress import StatusLine

SHAPES = [
    Shape(Field(2), (1, 1), (1, 1), self_dual=True),
    Shape(Field(2), (1, 1), (1, 1, 1)),
    Shape(Field(2), (1, 1, 1, 1), (1, 1, 1, 1), self_dual=True),
    Shape(Field(3), (1, 1, 2), (1, 1, 2)),
    Shape(Field(2), (1, 1, 1), (1, 1, 1)),
    Shape(Field(2), (1, 1, 1, 1), (1, 1, 1, 1)),
]


def all_lattices(index, rank):
    above = np.triu_indices(rank, 1)
    for diagonal in itertools.product(divisors(index), repeat=rank):
        if math.prod(diagonal) == index:
            for entries in itertools.product(*(range(diagonal[j]) for j in above[1])):
                basis = np.diag(diagonal)
                basis[above] = entries
                yield basis


def least_of_all_images(lattice, maps, order):
    return min(images(lattice[None], maps, order)[0].tolist())


@pytest.mark.parametrize(("index", "rank"), [(1, 3), (8, 1), (12, 3), (9, 4)])
def test_the_number_of_sublattices(index, rank):
    assert sublattice_count(index, rank) == len(list(all_lattices(index, rank)))


@pytest.mark.slow
@given(st.sampled_from(SHAPES), st.integers(1, 700), st.integers(0, 99))
def test_the_least_lattice_is_the_least_of_all_images(shape, order, seed):
    maps = shape.relabellings()
    vectors = np.random.default_rng(seed).integers(order, size=(1, shape.rank, shape.rank))
    vectors[0, 0] = 0  # or they would mostly span everything
    lattices = images(vectors, maps[:1], order)[0]
    least = Descent(maps, order).least(lattices)
    assert least.tolist() == [least_of_all_images(lattices[0], maps, order)]


@pytest.mark.parametrize(("shape", "order"), list(zip(SHAPES, (300, 18, 20, 7, 8, 2), strict=True)))
def test_every_class_comes_once_and_in_rising_order(shape, order):
    maps = shape.relabellings()
    every = [least_of_all_images(each, maps, order) for each in all_lattices(order, shape.rank)]
    whole = np.eye(shape.rank, dtype=np.int64)[None]
    listed = Descent(maps, order).classes(whole, shape.gaps()[:0], StatusLine(False))
    assert listed.tolist() == [basis for basis, _ in itertools.groupby(sorted(every))]


def test_entries_of_two_bytes_sort_as_numbers():
    descent = Descent(np.ones((1, 1, 1), np.int64), 600)
    blocks = np.array([513, 2, 256, 2]).reshape(2, 2, 1, 1)
    assert descent.distinct(blocks).ravel().tolist() == [2, 256, 513]
