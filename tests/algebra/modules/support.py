"""Random matrices and modules, and the oracle's view of them as row spaces over F_q."""

import numpy as np
from hypothesis import strategies as st

from bbalg import Ring
from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.algebra.modules.module import Module
from tests import oracle
from tests.support import elements

# For each field, rings with no repeated roots, and with them in one, two and three variables.
RINGS = [
    *(Ring(*orders) for orders in [(1,), (15,), (3, 7), (3, 3), (12,), (6, 3), (4, 4), (6, 6)]),
    Ring(2, 4, 2),
    Ring(2, 6, 2),
    Ring.twisted((0, 6), (4, 2)),
    Ring.twisted((0, 7), (3, 1)),
    *(Ring(*orders, q=3) for orders in [(8,), (4, 4), (2, 2, 5), (9, 1), (6, 3), (3, 3, 3)]),
    Ring.twisted((0, 6), (3, 3), q=3),
    *(Ring(*orders, q=4) for orders in [(3, 3), (5, 5), (6, 3), (2, 10), (2, 2, 6)]),
]


def over_rings():
    return st.sampled_from(RINGS)


def entries(ring):
    return st.one_of(elements(ring, 3), elements(ring, 2), st.just(ring.zero))


def draw_columns(data, ring, length, most=3):
    return data.draw(st.lists(st.tuples(*[entries(ring)] * length), max_size=most))


def draw_matrix(data, ring, height, width):
    rows = data.draw(st.tuples(*[st.tuples(*[entries(ring)] * width)] * height))
    return RingMatrix(ring, rows, width)


def draw_quotient(data, ring, length):
    """A module A / B, with the oracle's bases of A and B."""
    gens = draw_columns(data, ring, length)
    factor = data.draw(entries(ring))
    relations = draw_columns(data, ring, length, 1) + [scaled(factor, g) for g in gens[:1]]
    module = Module(ring, length, gens, relations)
    return module, span(ring, length, gens + relations), span(ring, length, relations)


def scaled(factor, column):
    return tuple(factor * f for f in column)


def flat(column):
    return np.concatenate([np.zeros(0, int), *(f.to_vector() for f in column)])


def expansion(ring, rows, width):
    dense = np.zeros((len(rows) * ring.dim, width * ring.dim), int)
    for i, row in enumerate(rows):
        for j, f in enumerate(row):
            dense[i * ring.dim :, j * ring.dim :][: ring.dim, : ring.dim] = oracle.matrix(f)
    return dense


def span(ring, length, columns):
    """The reduced basis of all multiples of the columns."""
    rows = [[column[i] for column in columns] for i in range(length)]
    return oracle.gf(ring.q).rref(expansion(ring, rows, len(columns)).T)


def multiples(ring, factors, rows):
    """The products of the factors with each row."""
    field = oracle.gf(ring.q)
    blocks = rows.reshape(-1, ring.dim)
    products = [field.dot(blocks, oracle.matrix(f).T).reshape(rows.shape) for f in factors]
    return np.vstack([rows[:0], *products])


def nilpotents(ring):
    """g - 1, for a generator g of the p-part of each cyclic factor of the group."""
    found = []
    for axis, order in enumerate(ring.orders):
        coprime = order
        while coprime % ring.p == 0:
            coprime //= ring.p
        stride = int(np.prod(ring.orders[axis + 1 :]))
        found.append(ring.monomial(coprime % order * stride) - 1)
    return found


def agrees(module, numerator, denominator=None):
    """Whether the module is the quotient of these row spaces, by its dimension and generators."""
    ring = module.ring
    field = oracle.gf(ring.q)
    below = field.rref(numerator[:0] if denominator is None else denominator)
    above = field.rref(np.vstack([numerator, below]))
    generated = span(ring, module.length, module.minimal_generators() + module.relations)
    return (
        module.dim == len(above) - len(below)
        and np.array_equal(generated, above)
        and np.array_equal(span(ring, module.length, module.relations), below)
    )
