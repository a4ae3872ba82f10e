"""Reference rows, strategies and helpers that the tests share."""

import json
import math
from pathlib import Path

from hypothesis import strategies as st

from bbalg import BBCode, Ring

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
