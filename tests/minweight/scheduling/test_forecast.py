import pytest

from bbalg import Rules
from bbalg.minweight.cluster import ClusterSearch
from bbalg.minweight.scheduling.forecast import Forecast, growth_of
from tests.minweight.support import named_problem


def test_growth_needs_large_levels():
    assert growth_of([]) is growth_of([(2, 10), (4, 100), (6, 5000)]) is None
    assert growth_of([(6, 2000), (7, 2100), (8, 18000)]) == pytest.approx(3)


def test_coming_levels_grow_as_the_finished_ones():
    forecast = Forecast(ClusterSearch(named_problem("bb-72"), Rules()), [(6, 2000)])
    assert not forecast.is_reliable
    forecast.finished(8, 18000)
    assert forecast.is_reliable
    assert list(forecast.levels(8, 14)) == [10, 12]
    assert forecast.nodes(12) == pytest.approx(18000 * 81)
