from bbalg.minweight.bounds import Bounds, first_state
from bbalg.minweight.scheduling.dispatch import Dispatcher
from bbalg.minweight.scheduling.shares import Shares
from bbalg.minweight.scheduling.walks import Walks
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget
from tests.minweight.support import named_problem


def test_only_long_walks_try_subcodes_and_no_seed_repeats(monkeypatch):
    problem = named_problem("bb-144")
    bounds = Bounds(problem, [], first_state(problem), lambda step: step())
    settings = Settings(1)
    dispatcher = Dispatcher(bounds, settings, Budget(), None)
    names = []
    seeds = []

    def record(walker, shards, **_):
        names.append(walker.name)
        seeds.extend(seed for seed, _ in shards)

    monkeypatch.setattr(dispatcher, "run", record)
    walks = Walks(dispatcher, Shares(bounds.upper), settings, ())
    walks.spend(0.01)
    assert names == ["random information sets"]
    walks.spend(10)
    assert set(names) == {"random information sets", *(each.name for each in walks.subcodes)}
    assert len(walks.subcodes) == 4
    assert sorted(seeds) == list(range(bounds.state.walks))
