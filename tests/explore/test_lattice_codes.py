import pytest

from bbalg import Field
from bbalg.explore.lattice_codes import LatticeCode
from bbalg.explore.lattices import lattice_classes
from tests import oracle


@pytest.mark.parametrize(
    ("order", "weights", "self_dual"),
    [(2, (2, 2), False), (7, (3, 4), False), (8, (4, 4), False), (10, (4, 4), True)],
)
def test_a_screen_has_the_k_and_the_distance_of_the_built_code(order, weights, self_dual):
    ((shape, lattices),) = lattice_classes(order, weights, Field(2), self_dual)
    assert len(lattices)
    for lattice in lattices:
        candidate = LatticeCode(shape, lattice)
        code = candidate.build()
        screen = candidate.screen()
        d = oracle.distance(code)
        assert (screen.k, screen.finds(d, 0.01), screen.finds(d - 1, 1e-4)) == (code.k, True, False)
