import numpy as np
import pytest
from hypothesis import given

from bbalg.codes.bounds.distance import code_problem, raised_by_layers
from bbalg.css.sides import search
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget
from tests import oracle
from tests.codes.support import is_logical
from tests.support import CODES, codes, make, named


@pytest.mark.parametrize("name", [n for n, row in CODES.items() if row.get("d", 99) <= 18])
def test_reference_distances(name):
    code = named(name)
    distance = code.distance()
    assert distance.value == np.count_nonzero(distance.witness) == CODES[name]["d"]
    assert code.n > 150 or is_logical(code, distance.witness)


@pytest.mark.parametrize("name", [n for n, row in CODES.items() if "d_upper" in row])
def test_reference_upper_bounds(name):
    code = named(name)
    found = search(code, Budget(), Settings(), enough=4).least
    assert 4 <= found.lower <= CODES[name]["d_upper"]
    assert np.count_nonzero(found.witness) == found.upper
    assert code.n > 150 or is_logical(code, found.witness)


@pytest.mark.parametrize(
    "name", [n for n, row in CODES.items() if "d_upper" in row and row["n"] <= 200]
)
def test_a_witness_is_as_light_as_the_published_one(name):
    code = named(name)
    published = CODES[name]["d_upper"]
    found = code.distance(at_least=published + 1)  # which ends at such a witness
    assert np.count_nonzero(found.witness) == found.upper <= published
    assert is_logical(code, found.witness)


def test_a_code_too_large_to_search():
    distance = make((100, 100), "1 + x", "1 + y").distance()
    assert distance.stopped == "too large to search"
    assert distance.lower <= 100 <= distance.upper == np.count_nonzero(distance.witness)


@given(codes(size=24))
def test_the_search_sees_the_check_matrices(code):
    problem = code_problem(code.a, code.b)
    assert np.array_equal((problem.checks, problem.trivial), oracle.checks(code))


def test_the_layers_raise_only_terms_that_are_lower():
    code = named("bb-144")
    terms = {"d_a": Distance(2, 8, stopped="time-out"), "E_a": Distance(9, 12)}
    raised = raised_by_layers(code.ideals, terms, Budget())
    assert (raised["d_a"].value, raised["d_a"].stopped, raised["E_a"].lower) == (8, None, 9)
    assert "repeated-root bound" in raised["d_a"].lower_proof
