import pytest

from bbalg import BBAlgError, Ring
from bbalg.explore import search_spaces
from tests.support import GROSS, make


def test_only_a_sample_depends_on_the_seed():
    whole = [search_spaces.of_ring(Ring(3, 3), None, None, seed) for seed in (0, 1)]
    drawn = [search_spaces.of_ring(Ring(3, 3), None, 5, seed) for seed in (0, 1)]
    assert whole[0].settings == whole[1].settings
    assert drawn[0].settings != drawn[1].settings
    assert (whole[0].is_sample, drawn[0].is_sample) == (False, True)


def test_a_space_that_is_too_large_is_sampled():
    space = search_spaces.of_ring(Ring(31, 5), (6, 6), None, 0)
    assert space.settings["sample"] == search_spaces.DEFAULT_SAMPLE


def test_refusals():
    with pytest.raises(BBAlgError, match="cannot exceed"):
        search_spaces.of_ring(Ring(2, 2), (5, 2), None, 0)
    with pytest.raises(BBAlgError, match="have its check weights"):
        search_spaces.of_covers(Ring(6, 3), (2, 2), make((3, 3), *GROSS), None, 0)
    with pytest.raises(BBAlgError, match="min_k is at least 1"):
        search_spaces.of_order(Ring(6), None, 0)


@pytest.mark.parametrize("self_dual", [False, True])
@pytest.mark.parametrize("ring", [Ring(7), Ring(4, 3), Ring(3, 3), Ring(5, q=3)], ids=str)
def test_a_ring_has_at_least_the_classes_that_are_announced(ring, self_dual):
    space = search_spaces.of_ring(ring, (3, 3), None, 0, self_dual)
    announced = int(space.size(0).removeprefix("at least "))
    assert 0 < announced <= len(list(space.codes))
