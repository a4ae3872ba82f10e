import errno
import types

import numba
import pytest
from numba.core import caching, cpu
from numba.core.dispatcher import Dispatcher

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
    helpers.__file__ = tmp_path / "helpers.py"
    helpers.__file__.write_text("one")
    monkeypatch.setitem(globals(), "helpers", helpers)
    assert (announced(), announced()) == (1, 0)
    helpers.__file__.write_text("another")
    assert (announced(), announced()) == (1, 0)


def test_the_installed_numba_has_the_private_names_that_we_use(announced):
    kernel = compiling.compiled_in_place(double)
    assert isinstance(kernel._cache, compiling._ForgivingCache)
    assert kernel.targetoptions["_nrt"] is False
    assert kernel(4) == 8


@pytest.mark.parametrize("name", ["_cache_file", "_source_stamp", "flush"])
def test_a_numba_with_another_cache_compiles_each_time(announced, tmp_path, monkeypatch, name):
    enable = Dispatcher.enable_caching

    def enable_another(kernel):
        enable(kernel)
        if name == "flush":
            kernel._cache = types.SimpleNamespace(**vars(kernel._cache))
        elif name == "_cache_file":
            del kernel._cache._cache_file
        else:
            del kernel._cache._cache_file._source_stamp

    monkeypatch.setattr(Dispatcher, "enable_caching", enable_another)
    assert (announced(), announced()) == (1, 1)
    assert not list(tmp_path.rglob("*.nbc"))


def test_a_numba_that_always_counts_references(announced, monkeypatch):
    monkeypatch.setattr(cpu, "CPUTargetOptions", object)
    assert compiling._without_reference_counts() == {}
    monkeypatch.delattr(cpu, "CPUTargetOptions")
    kernel = compiling.compiled_in_place(double)
    monkeypatch.undo()
    assert "_nrt" not in kernel.targetoptions
    assert kernel(4) == 8
