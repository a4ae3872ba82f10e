import pytest

from bbalg.minweight.scheduling.dispatch import Dispatcher


@pytest.fixture
def path(tmp_path):
    return tmp_path / "run.json"


@pytest.fixture
def stopping(monkeypatch):
    """Return a function that searches in tasks of a few nodes, until Ctrl-C when a test holds."""

    def search(code, stop, nodes=5, **settings):
        def between_tasks(dispatcher, search, line):
            dispatcher.quotas[search.name] = nodes
            if stop(dispatcher.bounds.state):
                raise KeyboardInterrupt

        with monkeypatch.context() as patch:
            patch.setattr(Dispatcher, "between_tasks", between_tasks)
            patch.setattr(Dispatcher, "task_seconds", 0)  # so that threads are used at once
            return code.distance(**settings)

    return search
