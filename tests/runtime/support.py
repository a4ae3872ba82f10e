"""Tasks and executors that fail or never end."""

import time
from concurrent.futures import BrokenExecutor, Executor, Future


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
        time.sleep(0.01)
