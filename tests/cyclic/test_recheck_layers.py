import random
from dataclasses import replace

import numpy as np
import pytest

from bbalg import CyclicCode, LimitError, Ring
from bbalg.algebra.ideals.local import LocalRing
from bbalg.cyclic import Certificate, check_certificate, repeated
from bbalg.cyclic.certificates import RepeatedRoots
from bbalg.cyclic.recheck_layers import factor, layers_by_rank
from tests.cyclic.support import dense_layers, repeated_ideal, repeated_ring

CODE = CyclicCode.from_generator(Ring(14)("(1 + x)^2 * (1 + x + x^3)"))


@pytest.mark.parametrize("q", [2, 3, 4, 8, 9])
def test_both_routes_give_the_layers_in_every_order_of_the_axes(q):
    rng = random.Random(q)
    for _ in range(8):
        code = repeated_ideal(rng, repeated_ring(rng, q, 48))
        for axes in repeated.axis_orders(code.ring):
            symbolic = repeated.layer_zeros(code.ideal, axes)
            expected = dense_layers(code, axes)
            for i, zeros in layers_by_rank(code.ideal, axes).items():
                assert np.array_equal(zeros, symbolic[i])
                assert code.ring.grid.sizes[~zeros].sum() == len(expected[i])


@pytest.mark.parametrize("ring", [Ring(8, 2), Ring(9, 3, q=3), Ring(25, q=5)], ids=repr)
def test_a_factor_is_the_weight_of_its_power(ring):
    for i, expected in np.ndenumerate(repeated.factors(ring)):
        word = repeated.word_of_layer(ring, i, repeated.reduced_ring(ring).one)
        assert factor(i, ring.p) == expected == word.weight


def test_a_forged_certificate_is_refused():
    true = CODE.lower_bound(None)
    first, second = true.layers
    forged_layers = [
        (first,),
        (second,),
        (),
        None,
        (first, replace(second, factor=3)),
        (first, replace(second, zeros=first.zeros, certificate=first.certificate)),
        (first, replace(second, exponents=(2,))),
        (first, replace(second, zeros=Ring(5).orbits([0]))),
        (replace(first, certificate=Certificate(4)), second),
        (replace(first, certificate=true), second),
    ]
    assert check_certificate(true, CODE)
    for layers in forged_layers:
        assert not check_certificate(replace(true, layers=layers), CODE), layers
    for axes in [(), (1,), (0, 0), None]:
        assert not check_certificate(replace(true, axes=axes), CODE)


def test_a_certificate_belongs_to_its_code():
    true = CODE.lower_bound(None)
    fewer_repeats = CyclicCode.from_generator(Ring(14)("(1 + x) * (1 + x + x^3)"))
    for other in (fewer_repeats, CODE.null_orbits, CyclicCode.bch(7, 3)):
        assert not check_certificate(true, other)


def test_a_fault_of_the_finder_is_caught(monkeypatch):
    true_ideal = LocalRing.ideal
    ideal = Ring(4, 4).ideal("(1 + x)^3 * (1 + y)", "1 + x*y")
    code = CyclicCode(ideal)
    assert code.lower_bound(None).bound == 2
    monkeypatch.setattr(LocalRing, "ideal", lambda ring, gens: true_ideal(ring, list(gens)[:1]))
    with pytest.raises(RuntimeError, match="a fault in bbalg"):
        code.lower_bound(None)


def test_beyond_the_limit_the_weaker_bound_is_given():
    code = CyclicCode.from_generator(Ring(2**13)("1 + x"))
    assert code.lower_bound().bound == 1
    with pytest.raises(LimitError, match="4096"):
        check_certificate(RepeatedRoots(2, (0,), ()), code)
