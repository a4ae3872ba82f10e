import contextlib
import dataclasses
import math
import random

import numpy as np
import pytest

from bbalg import CyclicCode, HypothesisError, Ring, cyclic
from bbalg.cyclic import check_certificate
from bbalg.cyclic.weights import Question, search_ideal
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget
from tests import oracle

BOUNDS = [getattr(cyclic, name) for name in cyclic.__all__ if name.endswith("_bound")]
RINGS = [
    *(Ring(n) for n in range(1, 46, 2)),
    *(Ring(n, q=3) for n in range(1, 21) if n % 3),
    *(Ring(*orders) for orders in [(3, 3), (5, 5), (3, 9)]),
]


def true_distance(code):
    """By enumeration, or else by a search that is given no certificate."""
    if code.ring.q**code.k <= 2**12:
        return oracle.gf(code.ring.q).min_weight(oracle.span(code.ring, code.ideal.gens))
    return search_ideal(Question(code.ideal, code.ring.ideal()), Budget(), Settings(1)).value


def certificates(code, timeout=0.5):
    for bound in BOUNDS:
        with contextlib.suppress(HypothesisError):
            yield bound(code, timeout)


@pytest.mark.parametrize(
    "ring", [*RINGS, Ring(3, 7), Ring(4, 4, q=5), Ring(3, 3, 3), Ring(15, q=4)], ids=repr
)
def test_no_bound_exceeds_the_distance(ring):
    rng = random.Random(ring.dim)
    for _ in range(4):
        zeros = ring.grid.select([rng.getrandbits(1) for _ in ring.orbits()])
        code = CyclicCode.from_defining_set(ring, zeros)
        d = true_distance(code)
        for certificate in certificates(code, 0.1):
            assert certificate.bound <= d, certificate
            if d < math.inf:
                raised = dataclasses.replace(certificate, bound=certificate.bound + 1)
                assert not check_certificate(raised, code)


def test_bounds_with_repeated_roots():
    code = CyclicCode.from_generator(Ring(14)("(1 + x + x^3)^2"))
    assert code.lower_bound().bound == true_distance(code) == 3
    assert np.count_nonzero(code.distance().witness) == 3
