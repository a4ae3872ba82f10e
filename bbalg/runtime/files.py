"""Reading users' text files, and writing files so that a crash leaves the old one whole."""

import codecs
import hashlib
import io
import json
import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Annotated, Any

from bbalg.runtime.arguments import Takes
from bbalg.runtime.errors import BBAlgError, LimitError, brief, warn


def _is_path(value: object) -> bool:
    name = os.fspath(value) if isinstance(value, os.PathLike) else value
    return isinstance(name, str) and "\0" not in name


FilePath = Annotated[str | os.PathLike[str], Takes("the name of a file", _is_path)]

FORMAT = 1  # the version of every JSON form that the package writes
MAX_JSON_BYTES = 2**28


@contextmanager
def reporting(action: str, path: FilePath) -> Iterator[None]:
    """Turn an error of the operating system into one that names the file."""
    if not isinstance(path, str | os.PathLike) or "\0" in os.fsdecode(path):
        raise BBAlgError(f"expected the name of a file to {action}, not {brief(path)}")
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise BBAlgError(f"cannot {action} {os.fspath(path)}: {error.strerror or error}") from None


def _marked_encoding(start: bytes) -> str | None:
    """Return the encoding that a byte-order mark or the zero bytes of ASCII text reveal."""
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    # In UTF-16, an ASCII character has one zero byte. Most characters must be of that kind.
    characters = len(start) / 2
    even_zeros = start[::2].count(0)
    odd_zeros = start[1::2].count(0)
    if odd_zeros > characters / 2 and even_zeros == 0:
        return "utf-16-le"
    if even_zeros > characters / 2 and odd_zeros == 0:
        return "utf-16-be"
    return None


def _is_utf8(raw: IO[bytes]) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        while chunk := raw.read(2**16):
            decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _as_windows_1252(error: Any) -> tuple[str, int]:
    """Decode one byte that is no UTF-8; return its character and the place to go on from."""
    end = error.start + 1
    return error.object[error.start : end].decode("cp1252", "replace"), end


_LEGACY = "bbalg-windows-1252"
codecs.register_error(_LEGACY, _as_windows_1252)


@contextmanager
def open_text(path: FilePath, encoding: str | None = None) -> Iterator[io.TextIOWrapper]:
    """Open a user's file: UTF-8, UTF-16 or UTF-32 as it shows; other bytes with a warning."""
    with reporting("read", path):
        source = open(path, "rb")  # noqa: SIM115
    with source:
        raw: Any = source if source.seekable() else io.BytesIO(source.read())
        encoding = encoding or _marked_encoding(raw.read(64))
        raw.seek(0)
        if not encoding and not _is_utf8(raw):
            guess = "is not UTF-8, so its other bytes are read as Windows-1252"
            advice = "if names come out wrong, give the encoding or save it as UTF-8"
            warn(f"{os.fspath(path)} {guess}; {advice}", stacklevel=3)
        raw.seek(0)
        on_bad_bytes = "replace" if encoding else _LEGACY
        try:
            text = io.TextIOWrapper(raw, encoding or "utf-8-sig", on_bad_bytes)
        except LookupError:
            raise BBAlgError(f"there is no text encoding named {encoding!r}") from None
        with text:
            yield text


def unique_keys(items: list[tuple[str, Any]], where: str) -> dict[str, Any]:
    """Return a JSON object's pairs as a dict, unless a key has two different values."""
    found: dict[str, Any] = {}
    for key, value in items:
        if key in found and found[key] != value:
            raise BBAlgError(f"{where} gives the key {key[:40]!r} two different values")
        found[key] = value
    return found


def checksum(content: Any) -> str:
    """Return a digest of a JSON value that does not depend on its layout."""
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def require_format(version: object, where: str, known: int = FORMAT) -> None:
    """Refuse any version but the one that is known; true, 1.0 and "1" are not the integer 1."""
    if type(version) is not int or version != known:
        raise BBAlgError(
            f"{where} has format {brief(version)}, another format than this bbalg reads: "
            f"only the integer {known}"
        )


def parse_json(text: str, where: str) -> Any:
    """Return the value of JSON text, or raise an error that names the place."""
    try:
        # An editor may add a byte-order mark or an end-of-file mark, and a crash zero bytes.
        trimmed = text.lstrip("\ufeff").rstrip("\x1a\0 \n")
        return json.loads(trimmed, object_pairs_hook=lambda items: unique_keys(items, where))
    except BBAlgError:
        raise
    except RecursionError:
        raise LimitError(f"{where} is nested too deeply") from None
    except ValueError as error:
        raise BBAlgError(f"{where} is not valid JSON: {error}") from None


def read_json(path: FilePath) -> Any:
    """Return the value in a user's JSON file."""
    with open_text(path) as file:
        text = file.read(MAX_JSON_BYTES + 1)
    if len(text) > MAX_JSON_BYTES:
        raise LimitError(f"{os.fspath(path)} is above the limit of 256 MB for a JSON file")
    return parse_json(text, os.fspath(path))


def hidden_sibling(target: Path, suffix: str) -> Path:
    """Return a new name in the same folder, short enough for any file system."""
    return target.with_name(f".{target.name[:50]}.{uuid.uuid4().hex[:8]}.{suffix}")


@contextmanager
def replacing(path: FilePath) -> Iterator[IO[bytes]]:
    """Yield a binary file that takes the place of ``path`` once it is whole."""
    with reporting("write", path):
        target = Path(os.path.realpath(path))
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe stays one
            with open(path, "wb") as file:
                yield file
            return
        temporary = hidden_sibling(target, "tmp")
        try:
            with temporary.open("wb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, temporary)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)


def write_text(path: FilePath, text: str) -> None:
    """Write a UTF-8 file atomically."""
    with replacing(path) as file:
        file.write(text.encode("utf-8", "backslashreplace"))
