import contextlib
import dataclasses
import math
import random

import numpy as np
import pytest

from bbalg import CyclicCode, HypothesisError, Ring, cyclic
from bbalg.cyclic import check_certificate
from bbalg.cyclic.certificates import BCH, Independent, Run, Shift, Split, Strips
from bbalg.cyclic.weights import Question, search_ideal
from bbalg.minweight.solver import Settings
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


@pytest.mark.parametrize(
    ("n", "cosets", "expected"),
    [  # BCH, Hartmann-Tzeng, Roos, shift: the classical examples
        (17, [1], (4, 5, 5, 5)),
        (21, [1, 3, 7, 9], (5, 6, 8, 8)),
        (23, [1], (5, 5, 5, 6)),
        (15, [3], (2, 2, 2, 2)),  # the printed shift bound would give 5
    ],
)
def test_known_values(n, cosets, expected):
    finders = cyclic.bch_bound, cyclic.hartmann_tzeng_bound, cyclic.roos_bound, cyclic.shift_bound
    found = tuple(find(Ring(n).orbits(cosets)).bound for find in finders)
    assert found == expected


def test_carlitz_uchiyama():
    dual = CyclicCode.bch(31, 5).dual()
    assert cyclic.carlitz_uchiyama_bound(dual).bound == 11
    assert dual.distance().value == 12
    with pytest.raises(HypothesisError, match="2\\^m - 1"):
        cyclic.carlitz_uchiyama_bound(CyclicCode.bch(21, 5))


def test_strips_wrap_around_and_rectangles_do_not_count():
    ring = Ring(3, 3)
    first, second = (CyclicCode.from_generator(ring(g)) for g in ("1 + x + x^2", "(1 + x)(1 + y)"))
    assert (cyclic.strip_bound(first).bound, cyclic.strip_bound(second).bound) == (3, 4)
    assert not check_certificate(Strips(6, (Run(1, 1, 2), Run(0, 1, 1))), first)
    wrapped = CyclicCode.bch(9, 4, first=-1).product(CyclicCode.bch(3, 2, first=0))
    assert cyclic.strip_bound(wrapped).bound == 12
    with pytest.raises(HypothesisError, match="coprime"):
        cyclic.bch_bound(first)


def test_tampered_evidence_is_rejected():
    zeros = Ring(15).orbits([3])
    points = tuple((3 * i,) for i in range(5))
    printed = Independent(points, tuple(((-3 * i) % 15,) for i in range(5)))
    for forged in [
        BCH(5, Run(3, 3, 4)),  # the step is not coprime to 15
        BCH(3, Run(3, 1, 2)),
        BCH(3, None),
        Shift(5, printed),  # assumes that the word does not vanish at 0
        Shift(5, Split((0,), None, printed)),  # forgets the words that do
    ]:
        assert not check_certificate(forged, zeros)
    code = CyclicCode.from_generator(Ring(5, 5)("(1 + x)(1 + y)(1 + xy)"))
    camion = cyclic.camion_bound(code)
    assert not check_certificate(dataclasses.replace(camion, layers=camion.layers[:-1]), code)


def test_bounds_with_repeated_roots():
    code = CyclicCode.from_generator(Ring(14)("(1 + x + x^3)^2"))
    assert code.lower_bound().bound == true_distance(code) == 3
    assert np.count_nonzero(code.distance().witness) == 3
