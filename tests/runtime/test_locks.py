import errno
import os
import subprocess
import sys

import filelock
import pytest

from bbalg import BBAlgError
from bbalg.runtime.files import write_text
from bbalg.runtime.locks import exclusive

fcntl = pytest.importorskip("fcntl")
HOLDER = """
import sys
import filelock
from bbalg.runtime.locks import exclusive
if sys.argv[2] != "flock":
    sys.modules["fcntl"] = None
with exclusive(sys.argv[1], "run"):
    print(flush=True)
    input()
"""


@pytest.fixture(params=["flock", "no fcntl", "ENOLCK", "ENOSYS", "EOPNOTSUPP"])
def system(request, monkeypatch):
    def unsupported(*_):
        raise OSError(getattr(errno, request.param), "no locks here")

    if request.param == "no fcntl":
        monkeypatch.setitem(sys.modules, "fcntl", None)
    elif request.param != "flock":
        monkeypatch.setattr(fcntl, "flock", unsupported)
    return request.param


def assert_refused(path):
    with pytest.raises(BBAlgError, match="another run is using"), exclusive(path, "run"):
        pass


def test_every_spelling_is_refused_and_nothing_is_left(system, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    os.symlink("file", "link")
    with exclusive("file", "run"), exclusive("other", "run"):
        for spelling in ("file", "link", tmp_path / "file", f"../{tmp_path.name}/./file"):
            assert_refused(spelling)
            write_text("file", "replaced")
    with exclusive("link", "run"):
        assert_refused("file")
    assert sorted(os.listdir()) == ["file", "link"]


def test_a_killed_holder_frees_the_file(system, tmp_path):
    command = [sys.executable, "-c", HOLDER, tmp_path / "file", system]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        holder.stdout.readline()
        assert_refused(tmp_path / "file")
        holder.kill()
    with exclusive(tmp_path / "file", "run"):
        pass
    assert not os.listdir(tmp_path)


def test_the_claim_of_another_machine_holds_until_it_is_stale(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "fcntl", None)
    with exclusive(tmp_path / "file", "run"):
        monkeypatch.setattr("socket.gethostname", lambda: "another machine")
        assert_refused(tmp_path / "file")
        os.utime(next(tmp_path.iterdir()), (0, 0))
        with exclusive(tmp_path / "file", "run"):
            assert_refused(tmp_path / "file")


def test_hard_links_are_one_file_and_devices_are_shared(tmp_path):
    (tmp_path / "file").touch()
    os.link(tmp_path / "file", tmp_path / "link")
    with (
        exclusive(tmp_path / "file", "run"),
        exclusive(os.devnull, "a"),
        exclusive(os.devnull, "b"),
    ):
        assert_refused(tmp_path / "link")


def test_a_refused_run_leaves_the_holder_its_lock(system, tmp_path):
    with exclusive(tmp_path / "file", "run"):
        before = os.listdir(tmp_path)
        assert_refused(tmp_path / "file")
        assert os.listdir(tmp_path) == before
        assert_refused(tmp_path / "file")


def test_the_lock_of_another_user_is_respected(tmp_path, monkeypatch):
    def not_writable(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    with exclusive(tmp_path / "file", "run"):
        monkeypatch.setattr(filelock, "FileLock", not_writable)
        assert_refused(tmp_path / "file")


def test_no_folder_is_made(system, tmp_path):
    with exclusive(tmp_path / "missing" / "file", "run"):
        assert not os.listdir(tmp_path)
