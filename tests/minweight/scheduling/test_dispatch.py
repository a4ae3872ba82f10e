import math
import threading
from concurrent.futures import Executor, Future

from bbalg import Rules
from bbalg.minweight.bounds import Bounds, first_state
from bbalg.minweight.cluster import ClusterSearch
from bbalg.minweight.problem import Outcome
from bbalg.minweight.scheduling import workers
from bbalg.minweight.scheduling.dispatch import Dispatcher
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget
from tests.minweight.support import finish, named_problem
from tests.runtime.support import FakeClock


def dispatcher_for(name, settings):
    problem = named_problem(name)
    ladder = ClusterSearch(problem, Rules())
    bounds = Bounds(problem, [ladder], first_state(problem), lambda step: step())
    return Dispatcher(bounds, settings, Budget(clock=FakeClock(step=0.01)), None), ladder


def test_threads_search_each_node_once(monkeypatch):
    dispatcher, ladder = dispatcher_for("bb-288", Settings(3))
    nodes, _ = finish(ladder, 14)
    threads = set()
    run = ladder.run

    def watched(*arguments):
        threads.add(threading.current_thread())
        return run(*arguments)

    monkeypatch.setattr(ladder, "run", watched)
    bounds = dispatcher.bounds
    bounds.open_level(ladder, 14)
    dispatcher.run(ladder, 14, bounds.state.shards, 14, str)
    assert bounds.state.levels == [(ladder.name, 14, nodes)]
    assert len(threads) > 2


def test_an_executor_gets_ready_while_threads_run_a_local_search(monkeypatch):
    monkeypatch.setattr(workers, "START_SECONDS", 0)
    monkeypatch.setattr(workers, "SILENCE_SECONDS", math.inf)
    monkeypatch.setattr(workers, "worker_count", lambda _: 2)
    warmed_up = Future()
    submitted = []
    searched = []

    class Late(Executor):
        def submit(self, *task):
            submitted.append(task)
            return warmed_up

    class Local:
        name = "a local search"

        def run(self, level, shards, budget, upper):
            searched.append(shards[-1])
            if len(searched) == 2:  # the first task on a thread
                warmed_up.set_result(None)
                while not dispatcher.workers.remote:
                    threading.Event().wait(0.01)
            return Outcome(0, shards[:-1], None)

    dispatcher, _ = dispatcher_for("bb-72", Settings(2, Late()))
    dispatcher.run(Local(), 0, [(0,), (1,)], 0, str, keep_local=True)
    assert (sorted(searched), len(submitted)) == ([(0,), (1,)], 1)
