"""Reference rows, strategies and helpers that the tests share."""

import json
import math
from pathlib import Path

import numpy as np
from hypothesis import strategies as st

from bbalg import BBCode, Ring
from tests import oracle

DATA = Path(__file__).parent / "data"
GROSS = "x^3 + y + y^2", "y^3 + x + x^2"


def rows(name):
    return [json.loads(line) for line in (DATA / f"{name}.jsonl").read_text("utf-8").splitlines()]


CODES = {row["name"]: row for row in rows("codes")}


def make(orders, a, b, q=2):
    ring = Ring(*orders, q=q)
    return BBCode(ring(a), ring(b))


def code_of(row):
    if "lattice" in row:
        ring = Ring.twisted(*row["lattice"], q=row["q"])
        return BBCode(ring(row["a"]), ring(row["b"]))
    return make(row.get("orders") or (row["l"], row["m"]), row["a"], row["b"], row["q"])


def named(name):
    return code_of(CODES[name])


@st.composite
def rings(draw, fields=(2, 3, 4, 5, 9), size=48, semisimple=None, variables=(1, 2, 2, 2, 3)):
    q = draw(st.sampled_from(fields))
    p = Ring(1, q=q).p
    if semisimple is None:
        semisimple = draw(st.booleans())
    orders = []
    for i in range(draw(st.sampled_from(variables))):
        room = range(1, max(1, min(size // math.prod(orders), 16)) + 1)
        repeated = not semisimple and (i == 0 or draw(st.booleans()))
        choices = [n for n in room if (n % p == 0) == repeated] or [1]
        orders.append(draw(st.sampled_from(choices[::-1])))
    return Ring(*draw(st.permutations(orders)), q=q)


@st.composite
def elements(draw, ring, factors=2):
    """A product of sparse factors, which is often a zero divisor."""
    result = ring.one
    for _ in range(draw(st.integers(1, factors))):
        terms = st.tuples(st.integers(0, ring.dim - 1), st.integers(1, ring.q - 1))
        factor = sum(
            (ring.monomial(i).scaled(c) for i, c in draw(st.lists(terms, min_size=1, max_size=4))),
            ring.zero,
        )
        if draw(st.booleans()):  # make it vanish at (1, 1)
            factor -= sum((ring.one.scaled(c) for c in factor.coefficients), ring.zero)
        result *= factor
    return result


@st.composite
def codes(draw, factors=2, **options):
    ring = draw(rings(**options))
    return BBCode(draw(elements(ring, factors)), draw(elements(ring, factors)))


def random_css(rng, q, n):
    """Commuting checks, often with d_X and d_Z apart, by the oracle's linear algebra."""
    field = oracle.gf(q)
    sparse = rng.integers(q, size=(n, n)) * (rng.random((n, n)) < rng.choice([0.35, 0.7]))
    h_x = sparse[: rng.integers(1, n // 2 + 2)]
    kernel = field.kernel(h_x)
    count = max(1, len(kernel) - rng.integers(1, 3))
    return h_x, field.dot(rng.integers(q, size=(count, len(kernel))), kernel)


def hypergraph_product(first, second):
    """The binary checks of Tillich and Zemor's product of two classical codes."""
    (r, n), (s, m) = first.shape, second.shape
    h_x = np.hstack([np.kron(first, np.eye(m, dtype=int)), np.kron(np.eye(r, dtype=int), second.T)])
    h_z = np.hstack([np.kron(np.eye(n, dtype=int), second), np.kron(first.T, np.eye(s, dtype=int))])
    return h_x, h_z


def repetition(length):
    return np.eye(length - 1, length, dtype=int) + np.eye(length - 1, length, 1, dtype=int)


def shuffled(code, seed=0):
    """The code's matrices, with rows and columns in a random order."""
    rng = np.random.default_rng(seed)
    columns = rng.permutation(code.n)
    return [rng.permutation(h)[:, columns] for h in code.check_matrices()]
