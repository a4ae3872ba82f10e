from bbalg import Rules
from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight.cluster import ClusterSearch
from bbalg.minweight.scheduling.forecast import Forecast
from bbalg.minweight.scheduling.progress import time_left
from tests.minweight.support import finish
from tests.support import named


def test_the_time_left_is_near_the_truth():
    code = named("bb-756")
    search = ClusterSearch(code_problem(code.a, code.b), Rules())
    counts = [(level, finish(search, level)[0]) for level in range(20, 28, 2)]
    forecast, truth = Forecast(search, counts[:2]), counts[2][1] + counts[3][1]
    seconds = int(time_left(forecast, 24, 0, 28, truth / 50).split()[2])
    assert 30 <= seconds <= 60
    assert time_left(forecast, 24, 10**9, 28, 1) == "; this level is larger than estimated"
    assert time_left(Forecast(search, counts[:1]), 22, 0, 28, 1) == ""
