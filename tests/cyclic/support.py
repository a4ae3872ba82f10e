"""Seeded ideals and codes with repeated roots, and their layers by the oracle's linear algebra."""

import itertools
import math

import numpy as np

from bbalg import BBCode, CyclicCode, Ring
from tests import oracle


def repeated_ring(rng, q, size):
    """A ring with at most ``size`` monomials, in one to three variables; some are twisted."""
    while True:
        orders = [rng.randint(2, size) for _ in range(rng.choice((1, 2, 2, 3)))]
        while math.prod(orders) > size:
            axis = orders.index(max(orders))
            orders[axis] = rng.randint(1, orders[axis] - 1)
        ring = Ring(*orders, q=q)
        if len(orders) == 2 and rng.random() < 0.3:
            ring = Ring.twisted((orders[0], rng.randrange(orders[1])), (0, orders[1]), q=q)
        if not ring.is_semisimple and 3 * ring.dim > size:
            return ring


def zero_divisor(rng, ring):
    """A product of sparse factors that is neither zero nor a unit."""
    while True:
        product = ring.one
        for _ in range(rng.randint(1, 3)):
            places = [rng.randrange(ring.dim) for _ in range(rng.randint(2, 4))]
            terms = (ring.monomial(i).scaled(rng.randrange(1, ring.q)) for i in places)
            product *= sum(terms, ring.zero)
        if product and ring.ideal(product).codim:
            return product


def repeated_ideal(rng, ring):
    """A proper nonzero ideal with one or two generators, or the annihilator of one."""
    while True:
        ideal = ring.ideal(*(zero_divisor(rng, ring) for _ in range(rng.choice((1, 1, 2)))))
        if ideal.codim:
            return CyclicCode(ideal.annihilator() if rng.getrandbits(1) else ideal)


def repeated_code(rng, ring):
    """A BB code with k > 0."""
    while True:
        code = BBCode(zero_divisor(rng, ring), zero_divisor(rng, ring))
        if code.k:
            return code


def dense_layers(code, axes):
    """A basis of each layer, from the definition: expand all words, and reduce the rows."""
    ring = code.ring
    field = oracle.gf(ring.q)
    reduced = ring.grid.orders
    shape = [n // r for n, r in zip(ring.orders, reduced, strict=True)]
    indices = sorted(np.ndindex(*shape), key=lambda i: [i[axis] for axis in axes])
    width = math.prod(reduced)
    change = np.zeros((ring.dim, len(indices), width), int)
    for row, monomial in enumerate(itertools.product(*map(range, ring.orders))):
        column = np.ravel_multi_index(monomial, reduced, mode="wrap")
        for block, i in enumerate(indices):
            binomials = map(math.comb, np.mod(monomial, shape).tolist(), i)
            change[row, block, column] = math.prod(binomials) % ring.p
    words = oracle.span(ring, code.ideal.gens)
    rows = field.rref(field.dot(words, change.reshape(ring.dim, -1)))
    first = (rows != 0).argmax(axis=1) // width
    blocks = rows.reshape(len(rows), len(indices), width)
    return {i: blocks[first == block, block] for block, i in enumerate(indices)}
