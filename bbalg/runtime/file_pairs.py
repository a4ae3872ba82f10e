"""Write two files that only make sense together."""

import os
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from bbalg.runtime.files import hidden_sibling, replacing, reporting


@contextmanager
def _undone_on_failure(path: Path) -> Iterator[None]:
    """Put a file back as it was, or as absent, if the block fails."""
    target = Path(os.path.realpath(path))
    backup = hidden_sibling(target, "old")
    try:
        with reporting("write", path):
            existed = target.exists()
            regular = target.is_file()
            if regular:
                try:
                    os.link(target, backup)
                except OSError:  # a file system without hard links
                    shutil.copy2(target, backup)
        try:
            yield
        except BaseException:
            with reporting("restore", path):
                if regular:
                    backup.replace(target)
                elif not existed and target.is_file():
                    target.unlink()
            raise
    finally:
        with suppress(OSError):
            backup.unlink()


def write_pair(paths: Sequence[Path], contents: Sequence[Iterable[str]]) -> None:
    """Write both files, or leave both as they were. Neither is moved until both are written."""
    with _undone_on_failure(paths[0]), _undone_on_failure(paths[1]), replacing(paths[0]) as first:
        first.writelines(map(str.encode, contents[0]))
        first.flush()
        with replacing(paths[1]) as second:
            second.writelines(map(str.encode, contents[1]))
