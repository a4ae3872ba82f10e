import functools
import math
import subprocess
import sys

import pytest

from bbalg import BBAlgError, Field
from bbalg.minweight import settings
from bbalg.minweight.distance import TOO_LARGE
from bbalg.minweight.settings import Settings, obstacle
from bbalg.runtime.budget import Budget
from tests.runtime.support import FakeClock


@pytest.mark.parametrize("given", [{"method": "guess"}, {"seed": -1}, {"threads": 0}])
def test_wrong_settings(given):
    with pytest.raises(BBAlgError, match=next(iter(given))):
        Settings(**given)


def test_what_keeps_a_search_from_starting():
    assert obstacle(Field(2), 4096, Budget()) is None
    assert obstacle(Field(3), 4096, Budget()) == TOO_LARGE
    assert obstacle(Field(2), 4096, Budget(0.1)) == "time-out"


def test_no_kernel_is_compiled_once_the_clock_has_started():
    script = """
from bbalg import catalog
from bbalg.minweight import cluster_kernel, collision_kernels as walks, dense_kernels
from bbalg.minweight.settings import start_clock
kernels = cluster_kernel.grow, cluster_kernel.spread, dense_kernels.combine
kernels += walks.wander, walks.wander_over_field
start_clock(catalog["qutrit-48"].ring, 10)
assert [len(kernel.signatures) for kernel in kernels] == [1] * 5
for name in ("qutrit-48", "two-gross", "bb-90"):
    catalog[name].distance(at_least=2)
    catalog[name].distance(method="cluster")
assert [len(kernel.signatures) for kernel in kernels] == [1] * 5
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_loading_the_kernels_takes_little_of_a_time_out(monkeypatch):
    clock = FakeClock()
    monkeypatch.setattr(settings, "Budget", functools.partial(Budget, clock=clock))
    monkeypatch.setattr(settings, "load_kernels", lambda q: clock.advance(20))
    left = [settings.search_budget(Field(2), 72, timeout).remaining for timeout in (10, 1, None)]
    assert left == [9, 0.5, math.inf]
