import errno
import types

import numba
import pytest
from numba.core import caching

from bbalg.minweight import compiling


def double(number):
    return 2 * number


@pytest.fixture
def announced(tmp_path, monkeypatch, capsys):
    """Return a function that makes a kernel as a new process would, and counts what it says."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))

    def lines():
        compiling._announce.cache_clear()
        assert compiling.compiled(double)(21) == 42
        return capsys.readouterr().err.count("compiling")

    return lines


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
@pytest.mark.parametrize("content", [b"", b"not a pickle"])
def test_a_damaged_cache_is_written_again(announced, tmp_path, pattern, content):
    assert (announced(), announced()) == (1, 0)
    next(tmp_path.rglob(pattern)).write_bytes(content)
    assert (announced(), announced()) == (1, 0)


@pytest.mark.parametrize(
    ("module", "name", "code"),
    [(caching.os, "makedirs", errno.EROFS), (caching.os, "replace", errno.ENOSPC)],
)
def test_no_writable_folder_and_a_full_disk(announced, monkeypatch, module, name, code):
    def fail(*_, **__):
        raise OSError(code, "cannot write")

    monkeypatch.setattr(module, name, fail)
    assert (announced(), announced()) == (1, 1)


def test_a_change_to_a_helper_module_outdates_the_cache(announced, tmp_path, monkeypatch):
    helpers = types.ModuleType("bbalg.minweight.helpers")
    helpers.__package__, helpers.__file__ = "bbalg.minweight", tmp_path / "helpers.py"
    helpers.__file__.write_text("one")
    monkeypatch.setitem(globals(), "helpers", helpers)
    assert (announced(), announced()) == (1, 0)
    helpers.__file__.write_text("another")
    assert (announced(), announced()) == (1, 0)
