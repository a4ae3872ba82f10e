import itertools
import pickle
import types

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import BBAlgError, BBCode, Ring
from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.algebra.modules.module import Module
from bbalg.algebra.modules.vectors import weight
from bbalg.codes.logical_module import LogicalModule
from tests import oracle
from tests.algebra.modules.support import agrees, flat
from tests.support import codes, named


def module_of(code):
    hx = code.ring.matrix([[code.a, code.b]])
    hz = code.ring.matrix([[code.b.involution(), -code.a.involution()]])
    return LogicalModule(hx, hz)


@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.parametrize("semisimple", [True, False])
@settings(max_examples=6)
@given(data=st.data())
def test_it_is_the_kernel_modulo_the_stabilizers(q, semisimple, data):
    code = data.draw(codes(fields=(q,), semisimple=semisimple, size=30))
    hx, hz = oracle.checks(code)
    module = module_of(code)
    assert agrees(module, oracle.gf(q).kernel(hx), hz)
    assert agrees(LogicalModule(module.hz, module.hx), oracle.gf(q).kernel(hz), hx)
    assert len(module.minimal_generators()) == module.generator_count
    assert module.dim == sum(module.radical_layers()) == code.k


@pytest.mark.parametrize("name", ["bb-72", "bb-144", "bb-288"])
def test_the_layers_of_the_gross_code_and_its_relatives(name):
    code = named(name)
    assert module_of(code).radical_layers() == (8, 4)
    quotient = Module(code.ring, 1, [1], [code.a, code.b])
    assert quotient.radical_layers() == (4, 2)


def test_two_operators_of_weight_12_and_their_shifts_are_a_basis_for_the_gross_code():
    code = named("bb-144")
    module = module_of(code)
    assert list(map(weight, module.minimal_generators())) == [12, 12]
    assert module.gens == module.minimal_generators()
    field = oracle.gf(2)
    hx, hz = oracle.checks(code)
    basis = np.array([flat(operator) for operator in module.basis()])
    assert np.count_nonzero(basis, axis=1).tolist() == [12] * 12
    assert not field.dot(hx, basis.T).any()
    assert field.rank(np.vstack([hz, basis])) == field.rank(hz) + 12


@pytest.mark.parametrize("q", [257, 2**31 - 1, 512])
def test_a_field_without_tables(q):
    ring = Ring(3, 3, q=q)
    module = module_of(BBCode(ring("1 - x"), ring("1 - y")))
    assert module.submodule(*module.gens) == module
    assert list(map(weight, module.gens)) == [3, 3]


def test_a_code_too_long_for_the_search_gets_the_canonical_generators():
    ring = Ring(47, 47)
    module = module_of(BBCode(ring("1 + x"), ring("1 + y")))
    quotient = module.numerator / module.denominator
    assert module == quotient
    assert module.minimal_generators() == quotient.minimal_generators()
    assert module.submodule(*module.gens).dim == 2


def test_a_side_without_checks():
    ring = Ring(6)
    none = RingMatrix.zero(ring, 0, 1)
    checks = ring.matrix([["1 + x + x^2"]])
    assert [weight(g) for g in LogicalModule(checks, none).gens] == [4]
    assert LogicalModule(none, checks).gens == LogicalModule(none, none).gens == ((ring.one,),)


def test_it_is_a_value():
    module = module_of(named("bb-72"))
    quotient = module.hx.kernel() / module.hz.conjugate_transpose().image()
    copy = pickle.loads(pickle.dumps(module))
    assert isinstance(copy, LogicalModule)
    assert copy == module == quotient
    assert hash(copy) == hash(quotient)


def test_matrices_that_are_no_code_are_refused():
    ring = Ring(5)
    with pytest.raises(BBAlgError, match="do not commute"):
        LogicalModule(ring.matrix([["1 + x", 1]]), ring.matrix([[1, 1]]))
    with pytest.raises(BBAlgError, match="2 and 1"):
        LogicalModule(ring.matrix([[1, 1]]), ring.matrix([[1]]))
    with pytest.raises(BBAlgError, match="cannot be used"):
        LogicalModule(ring.matrix([[0]]), Ring(3).matrix([[0]]))


def test_the_generators_do_not_depend_on_the_clock(monkeypatch):
    code = named("bb-288")
    unhurried = module_of(code).minimal_generators()
    hours = itertools.count(step=3600)
    slow_machine = types.SimpleNamespace(perf_counter=lambda: next(hours))
    monkeypatch.setattr("bbalg.minweight.collisions.time", slow_machine)
    assert module_of(code).minimal_generators() == unhurried
