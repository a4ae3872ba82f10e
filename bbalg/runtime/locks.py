"""Keeping a second run away from a file that one run writes.

The lock is on a hidden file beside the real one, which may therefore be replaced atomically.
It is the system's lock, which ends with its process. Some network file systems have none. There
the run leaves a *claim*: a file that names its process, and that it renews while it runs.
"""

import errno
import hashlib
import importlib.util
import os
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from bbalg.runtime.budget import off_the_clock
from bbalg.runtime.errors import BBAlgError
from bbalg.runtime.files import FilePath, reporting

STALE_SECONDS = 60  # after which a claim that another machine does not renew is void
RENEW_SECONDS = 10
_NO_SYSTEM_LOCKS = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP, errno.EINVAL)


class _TakenError(Exception):
    """Another run holds the file."""


@contextmanager
def exclusive(path: FilePath, what: str) -> Iterator[None]:
    """Hold ``path``, which need not exist, or refuse because another ``what`` holds it.

    A folder that takes no new file is no error here: whoever writes the file reports that.
    """
    with ExitStack() as held:
        with reporting("write", path):
            try:
                if os.path.isfile(path) or not os.path.exists(path):  # a device may be shared
                    _hold(Path(os.path.realpath(path)), held)
            except _TakenError:
                raise BBAlgError(f"another {what} is using {os.fspath(path)}") from None
        yield


def _hold(target: Path, held: ExitStack) -> None:
    with off_the_clock():
        from filelock import Timeout

    if not target.parent.is_dir():  # filelock would make the folder
        return
    # Where names ignore case, two spellings then give one lock file; elsewhere they give two.
    digest = hashlib.sha256(os.fsencode(target.name.casefold())).hexdigest()
    lock_file = target.with_name(f".{target.name[:40]}.{digest[:8]}.lock")
    claim_file = lock_file.with_suffix(".claim")
    try:
        locked = _hold_system_lock(lock_file, held)
        if not locked or claim_file.exists():  # another machine may lack the system's locks
            _hold_claim(claim_file, held)
        if target.exists() and target.stat().st_nlink > 1:  # hard links share no lock file
            _lock_in_place(target, held)
    except Timeout:
        raise _TakenError from None
    except OSError:  # the lock file is another user's, or the folder is read-only
        _lock_in_place(lock_file, held)
        _lock_in_place(target, held)


def _hold_system_lock(lock_file: Path, held: ExitStack) -> bool:
    """Take the system's lock, or return False if there is none."""
    from filelock import FileLock

    if os.name != "nt" and importlib.util.find_spec("fcntl") is None:
        return False
    is_new = not lock_file.exists()
    try:
        held.enter_context(FileLock(lock_file, blocking=False, fallback_to_soft=False))
    except OSError as error:
        if error.errno not in _NO_SYSTEM_LOCKS:
            raise
        if is_new:
            _remove(lock_file)
        return False
    held.callback(_remove, lock_file)  # before the lock is released, while the file is ours
    return True


def _hold_claim(claim_file: Path, held: ExitStack) -> None:
    """Leave a claim. filelock voids that of a dead process, but only on the same machine."""
    from filelock import SoftFileLock

    with suppress(FileNotFoundError):
        if time.time() > claim_file.stat().st_mtime + STALE_SECONDS:
            claim_file.unlink()
    held.enter_context(SoftFileLock(claim_file, timeout=0.1))  # voiding takes a second attempt
    released = threading.Event()
    held.callback(released.set)
    threading.Thread(target=_renew, args=(claim_file, released), daemon=True).start()


def _renew(claim_file: Path, released: threading.Event) -> None:
    while not released.wait(RENEW_SECONDS):
        with suppress(OSError):
            os.utime(claim_file)


def _lock_in_place(path: Path, held: ExitStack) -> None:
    """Lock a file without writing to it, if it exists and the system can."""
    try:
        import fcntl

        file = held.enter_context(path.open("rb"))
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise _TakenError from None
    except (ImportError, OSError):
        pass


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
