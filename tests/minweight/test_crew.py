from concurrent.futures import ThreadPoolExecutor

import pytest

from bbalg.minweight import crew
from bbalg.runtime import tasks
from bbalg.runtime.errors import BBAlgWarning
from tests.runtime.support import Failing
from tests.support import named


@pytest.mark.parametrize("good", [0, 1, 7])
@pytest.mark.parametrize("way", ["refuses", "breaks", "cancels", "hangs"])
def test_a_failing_executor_loses_no_shard(good, way, monkeypatch):
    if way == "hangs":
        monkeypatch.setattr(crew, "SILENCE_SECONDS", 0)
    monkeypatch.setattr(crew, "START_SECONDS", 0)
    code, settings = named("bb-144"), {"method": "cluster", "information_sets": False}
    with pytest.warns(BBAlgWarning, match="going on locally") as caught:
        found = code.distance(threads=2, executor=Failing(good, way), **settings)
    assert (found.value, len(caught)) == (12, 1)
    assert found.levels == code.distance(threads=1, **settings).levels


def test_an_executor_with_another_release_is_not_used(monkeypatch):
    monkeypatch.setattr(tasks, "SOURCE", tasks.SOURCE)
    with (
        ThreadPoolExecutor(1, initializer=lambda: setattr(tasks, "SOURCE", "other")) as executor,
        pytest.warns(BBAlgWarning, match=r"a worker has bbalg \S+other"),
    ):
        assert named("bb-72").distance(executor=executor).value == 6
