"""Keeping a second run away from a file that one run writes.

The lock is on a hidden file beside the real one, which may therefore be replaced atomically.
"""

import hashlib
import os
import re
import socket
import threading
import time
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from bbalg.runtime.errors import BBAlgError
from bbalg.runtime.files import FilePath, reporting

STALE_SECONDS = 60  # after which a claim that another machine does not renew is void


class _TakenError(Exception):
    pass


@contextmanager
def exclusive(path: FilePath, what: str) -> Iterator[None]:
    """Hold ``path``, which need not exist, or refuse because another ``what`` holds it.

    A folder that takes no new file is no error here: whoever writes the file reports that.
    """
    with ExitStack() as held:
        with reporting("write", path):
            try:
                if os.path.isfile(path) or not os.path.exists(path):  # a device may be shared
                    _acquire(Path(os.path.realpath(path)), held)
            except _TakenError:
                raise BBAlgError(f"another {what} is using {os.fspath(path)}") from None
        yield


def _acquire(target: Path, held: ExitStack) -> None:
    # Where names ignore case, two spellings then give one lock file; elsewhere they give two.
    stem = f".{target.name[:40]}.{_digest(target.name.casefold())}"
    try:
        if not _lock_beside(target.with_name(f"{stem}.lock"), held):
            _claim(target.parent, stem, held)
        alone = not target.exists() or target.stat().st_nlink == 1
    except OSError:
        alone = False
    if not alone:  # hard links share no folder, and a read-only folder holds no lock file
        with suppress(OSError):
            _flock(held.enter_context(target.open("rb")).fileno())


def _digest(text: str) -> str:
    return hashlib.sha256(os.fsencode(text)).hexdigest()[:8]


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _flock(descriptor: int) -> bool:
    """Lock an open file; return False where the system has no such locks."""
    try:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise _TakenError from None
    except (ImportError, OSError):
        return False
    return True


def _lock_beside(lock: Path, held: ExitStack) -> bool:
    """Take the system's lock, which ends with its process; return False if there is none."""
    while True:
        with ExitStack() as attempt:
            file = attempt.enter_context(lock.open("ab"))
            if not _flock(file.fileno()):
                break
            with suppress(FileNotFoundError):  # the last holder may have just removed the file
                if os.path.samestat(lock.stat(), os.fstat(file.fileno())):
                    held.enter_context(attempt.pop_all())
                    held.callback(_remove, lock)
                    return True
    _remove(lock)
    return False


def _claim(folder: Path, stem: str, held: ExitStack) -> None:
    """Leave a file that names this process, then look for others: of two runs, one sees both."""
    host = _digest(socket.gethostname())
    mine = folder / f"{stem}.{host}-{os.getpid()}-{uuid.uuid4().hex[:8]}.lock"
    held.callback(_remove, mine)
    held.enter_context(mine.open("xb"))
    pattern = re.compile(re.escape(stem) + r"\.(\w{8})-(\d{1,9})-\w{8}\.lock")
    for other in folder.iterdir():
        if other != mine and (owner := pattern.fullmatch(other.name)):
            if _is_running(other, int(owner[2])) if owner[1] == host else _is_fresh(other):
                raise _TakenError
            _remove(other)
    released = threading.Event()
    held.callback(released.set)
    threading.Thread(target=_renew, args=(mine, released), daemon=True).start()


def _is_running(claim: Path, process: int) -> bool:
    try:
        if os.name == "nt":  # Windows removes no file that a process has open
            claim.unlink()
            return False
        os.kill(process, 0)
    except OSError as error:
        return isinstance(error, PermissionError)
    return True


def _is_fresh(claim: Path) -> bool:
    with suppress(FileNotFoundError):
        return time.time() < claim.stat().st_mtime + STALE_SECONDS
    return False


def _renew(claim: Path, released: threading.Event) -> None:
    while not released.wait(STALE_SECONDS / 6):
        with suppress(OSError):
            os.utime(claim)
