import pytest

from bbalg import Field
from bbalg.explore.lattices import lattice_classes
from bbalg.explore.twisted_forms import twisted_form
from tests.explore.support import class_of


@pytest.mark.parametrize("order", [18, 24])
def test_a_twisted_form_is_in_the_class_of_its_code(order):
    ((shape, lattices),) = lattice_classes(order, (3, 3), Field(2))
    for lattice in lattices:
        form = twisted_form(shape, lattice, code := shape.code(lattice))
        assert (form is None) == (len(code.ring.orders) > 2)
        assert form is None or (class_of(form), len(form.ring.names)) == (class_of(code), 2)
