"""A clock for tests, and tasks and executors that fail or never end."""

import time
from concurrent.futures import BrokenExecutor, Executor, Future

from bbalg.runtime.budget import poll


class FakeClock:
    """A clock for ``Budget`` that moves by ``step`` at each reading, and when it is advanced."""

    def __init__(self, step=0.0):
        self.now = 0.0
        self.step = step

    def __call__(self):
        self.now += self.step
        return self.now

    def advance(self, seconds):
        self.now += seconds


class Failing(Executor):
    """Does some tasks at once, and then fails in a given way."""

    def __init__(self, good, way):
        self.good, self.way = good, way

    def submit(self, function, *arguments):
        future, self.good = Future(), self.good - 1
        if self.good >= 0:
            future.set_result(function(*arguments))
        elif self.way == "refuses":
            raise RuntimeError("cannot schedule new futures after shutdown")
        elif self.way == "breaks":
            future.set_exception(BrokenExecutor("a worker died"))
        elif self.way == "cancels":
            future.cancel()
        return future


NUMBERS, ABSOLUTE = range(0, -60, -1), list(range(60))


def forever(*_):
    while True:
        poll()
        time.sleep(0.01)
