"""Open a file of matrices, unpack it, and tell its kind from its first bytes."""

import gzip
import os
import re
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from tokenize import TokenError
from typing import Any

from bbalg.algebra.group import MAX_MONOMIALS
from bbalg.algebra.ring import Ring
from bbalg.formats.matrices.claims import Claims
from bbalg.runtime.budget import poll
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime
from bbalg.runtime.files import FilePath, reporting
from bbalg.structure.entries import Entries

NPY = "npy"
NPZ = "npz"
MAT = "MATLAB"
JSON = "JSON"
TEXT = "text"

MAX_UNPACKED_BYTES = 2**28  # of a gzip file or a pipe, whose size shows only as it is read
MAX_SIDE = 2 * MAX_MONOMIALS

_CHUNK_BYTES = 2**20
_START_BYTES = 2**16
_MAX_MESSAGE = 400  # characters

_GZIP = b"\x1f\x8b"
_PICKLES = [b"\x80" + bytes([protocol]) for protocol in (2, 3, 4, 5)]
_FOREIGN = {
    _GZIP: "compressed twice; unpack it first",
    b"BZh": "compressed with bzip2; unpack it, or use gzip",
    b"\xfd7zXZ": "compressed with xz; unpack it, or use gzip",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it, or use gzip",
    b"MATLAB 7.3 MAT-file": "a MAT-file of version 7.3, which is HDF5; save it with -v7",
    b"\x89HDF": "an HDF5 file; save the matrices as text or npz",
    **dict.fromkeys(_PICKLES, "a pickle, which could run code and is not read"),
}
_DAMAGE = ValueError, OverflowError, EOFError, RuntimeError, zlib.error, zipfile.BadZipFile
_BAD_HEADER = TokenError, SyntaxError, TypeError  # numpy lets these out of an npy header


@dataclass(frozen=True)
class Source:
    """A user's file. ``path`` is a regular file with its unpacked content."""

    name: str
    path: FilePath
    kind: str
    size: int
    start: bytes


@dataclass(frozen=True)
class Content:
    """One matrix, or H_X and H_Z, with what their file says about them."""

    matrices: tuple[Entries, ...]
    q: int | None = None
    torus: Ring | None = None  # its field does not count
    convention: str | None = None
    claims: Claims | None = None
    n: int | None = None


def plain_name(name: str) -> str:
    """Return the name of a key or an array without case and underscores: H_X is hx."""
    return name.strip().lower().replace("_", "")


def check_shape(height: int, width: int) -> None:
    """Refuse a matrix with too many rows or columns."""
    if max(height, width) > MAX_SIDE:
        raise LimitError(f"a matrix is limited to {MAX_SIDE} rows and columns")


@contextmanager
def naming(name: str, kind: str) -> Iterator[None]:
    """Make every error of a reader one that names the file and what it was taken for."""
    try:
        with reporting("read", name):
            yield
    except (LimitError, OutOfTime) as error:
        raise type(error)(f"{name}: {error}") from None
    except (*_DAMAGE, *_BAD_HEADER) as error:
        is_named = re.search(rf"(?<!\S){re.escape(name)}(?![^\s:,;])", str(error))
        if isinstance(error, BBAlgError) and is_named:
            raise
        raise BBAlgError(f"{name} is no valid {kind} file: {str(error)[:_MAX_MESSAGE]}") from None


def _copied(stream: Any, name: str, stack: ExitStack) -> Path:
    """Return a temporary file with a stream's content."""
    target = Path(stack.enter_context(tempfile.TemporaryDirectory()), Path(name).name)
    with target.open("wb") as copy:
        while chunk := stream.read(_CHUNK_BYTES):
            poll()
            if copy.tell() + len(chunk) > MAX_UNPACKED_BYTES:
                raise LimitError("a gzip file or a pipe is limited to 256 MB of content")
            copy.write(chunk)
    return target


def _start(path: FilePath) -> bytes:
    with open(path, "rb") as file:
        return file.read(_START_BYTES)


def _has_mat_header(start: bytes) -> bool:
    """The text at the start of a MAT-file is free; its version and byte order end the header."""
    return start[124:128] in (b"\0\1IM", b"\1\0MI")


def _kind(start: bytes, name: str) -> str:
    for magic, what in _FOREIGN.items():
        if start.startswith(magic):
            raise BBAlgError(f"{name} is {what}")
    if start.startswith(b"\x93NUMPY"):
        return NPY
    if start.startswith((b"PK\3\4", b"PK\5\6")):
        return NPZ
    if start.startswith(b"MATLAB 5.0 MAT-file") or _has_mat_header(start):
        return MAT
    # In every encoding, only blanks, zero bytes and a byte-order mark come before the first sign.
    first_sign = start.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")[:1]
    return JSON if first_sign in (b"{", b"[") else TEXT


def opened(path: FilePath, stack: ExitStack) -> Source:
    """Return a file, which may be a pipe or compressed with gzip. The stack holds its copies."""
    with reporting("read", path):
        name = os.fspath(path)
    with naming(name, "gzip"):
        if not os.path.isfile(path):
            with open(path, "rb") as pipe:
                path = _copied(pipe, name, stack)
        if _start(path).startswith(_GZIP):
            with gzip.open(path) as packed:
                path = _copied(packed, name, stack)
        start = _start(path)
        size = os.path.getsize(path)
    return Source(name, path, _kind(start, name), size, start)
