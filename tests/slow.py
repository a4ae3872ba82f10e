"""A plugin that marks the tests in slow.txt as slow, so that ``make test-quick`` leaves them out.

``python -m pytest -n auto --record-slow`` runs every test and rewrites the list.
"""

from collections import Counter
from pathlib import Path

import pytest

LIST = Path(__file__).with_name("slow.txt")
SLOW_SECONDS = 0.35  # for all cases of one test function together

seconds = Counter()


def function_of(nodeid):
    return nodeid.partition("[")[0]


def pytest_addoption(parser):
    parser.addoption("--record-slow", action="store_true", help=f"rewrite {LIST.name}")


@pytest.hookimpl(tryfirst=True)  # before -m chooses by the marks
def pytest_collection_modifyitems(items):
    slow = set(LIST.read_text("utf-8").splitlines())
    for item in items:
        if function_of(item.nodeid) in slow:
            item.add_marker(pytest.mark.slow)


def pytest_runtest_logreport(report):
    seconds[function_of(report.nodeid)] += report.duration


def pytest_sessionfinish(session):
    is_worker = hasattr(session.config, "workerinput")
    if session.config.getoption("--record-slow") and not is_worker:
        slow = sorted(name for name, total in seconds.items() if total > SLOW_SECONDS)
        LIST.write_text("".join(f"{name}\n" for name in slow), "utf-8")
