"""An argument of the wrong kind gets the package's own error."""

import pytest

import bbalg
from bbalg import BBAlgError, Ring, cyclic, design, spectral, structure


@pytest.mark.parametrize(
    "function",
    [
        design.coprime_dimension,
        design.factor_gcds,
        spectral.burnside_count,
        spectral.reduced_zero_set,
        spectral.splitting_field,
        structure.canonical_duality,
        structure.lifts,
        structure.logical_group_order,
        cyclic.code_lattice,
    ],
)
def test_a_name_in_place_of_a_value(function):
    with pytest.raises(BBAlgError, match="must be of type"):
        function("gross")


@pytest.mark.parametrize("function", [bbalg.load, bbalg.read_code])
def test_a_number_is_no_file(function):
    with pytest.raises(BBAlgError, match="name of a file"):
        function(1)


@pytest.mark.parametrize(("method", "number"), [("scaled", 4), ("scaled", -1), ("shifted", 0.5)])
def test_numbers_out_of_range(method, number):
    with pytest.raises(BBAlgError, match="must be"):
        getattr(Ring(3, 5, q=4).one, method)(number)
