"""Fixtures for tests in several folders."""

import json

import pytest

import bbalg
from tests.formats.support import TORIC


@pytest.fixture
def table(tmp_path):
    def write(content):
        path = tmp_path / "table"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def outcome(table):
    return lambda **cells: next(bbalg.batch(table(json.dumps(TORIC | cells))))
