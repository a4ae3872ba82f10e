import math

import pytest

from bbalg.algebra.laurent import matrix_power, quotient
from bbalg.codes.tori.finite_algebra import FiniteAlgebra
from bbalg.codes.tori.lattices import index
from bbalg.codes.tori.local_factors import LocalFactor
from tests.codes.tori.support import SAMPLE


@pytest.mark.parametrize("pair", SAMPLE)
def test_the_lattice_of_an_orbit(pair):
    tori = pair.tori()
    field = tori.a.field
    for ring in FiniteAlgebra.of(field, quotient(tori.a, tori.b)).local_rings():
        factor = LocalFactor(ring)
        residues = factor.residue_field
        assert residues.dim == factor.size
        for i, j in factor.lattice:
            powers = matrix_power(field, residues.x, i), matrix_power(field, residues.y, j)
            assert (field.matmul(*powers) == residues.identity).all()
        # The two roots generate a cyclic group.
        assert index(factor.lattice) == math.lcm(*factor.orders)
