from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.codes.logical_module import LogicalModule
from tests.support import named


def module_of(code):
    hx = RingMatrix(code.ring, [[code.a, code.b]])
    hz = RingMatrix(code.ring, [[code.b.involution(), -code.a.involution()]])
    return LogicalModule(hx, hz)


def test_the_layers_of_the_gross_code():
    assert module_of(named("bb-144")).radical_layers() == (8, 4)
