"""Check matrices in npz files, read and written a few rows at a time."""

import math
import os
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from tokenize import TokenError
from typing import IO

import numpy as np
from numpy.lib import format as npy

from bbalg.algebra.element import require_dense
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.formats.cells import ring_of, whole_number
from bbalg.formats.plain import plain
from bbalg.runtime.errors import BBAlgError, brief
from bbalg.runtime.files import FORMAT, FilePath, replacing, reporting
from bbalg.structure import shifts
from bbalg.structure.entries import BLOCK, Block, Entries, check_dense

_MATRICES = "hx", "hz"
_FACTS = "format", "q", "orders", "lattice", "l", "m", "convention"
_MAX_FACT_BYTES = 2**16

_Layout = tuple[tuple[int, ...], bool, np.dtype[np.generic]]  # shape, column by column?, type


@dataclass(frozen=True)
class Archive:
    """The matrices of an npz file, and what it says about them."""

    matrices: tuple[Entries, Entries]
    q: int | None
    torus: Ring | None  # over F_2, whatever q is
    convention: str | None


def _members(archive: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    """Return the arrays that matter, by their names in lower case without underscores."""
    found: dict[str, zipfile.ZipInfo] = {}
    for member in archive.infolist():
        name = member.filename.removesuffix(".npy").lower().replace("_", "")
        if name in (*_MATRICES, *_FACTS):
            first = found.setdefault(name, member)
            if (first.CRC, first.file_size) != (member.CRC, member.file_size):
                both = f"{brief(first.filename)} and {brief(member.filename)}"
                raise ValueError(f"its arrays {both} differ, and either could be {name}")
    return found


def _layout(file: IO[bytes]) -> _Layout:
    wide = npy.read_magic(file) != (1, 0)
    layout = (npy.read_array_header_2_0 if wide else npy.read_array_header_1_0)(file)
    if layout[2].hasobject:
        raise ValueError("it holds pickled objects, which are not read")
    return layout


def _fact(file: IO[bytes], name: str) -> object:
    shape, by_columns, dtype = _layout(file)
    if not 0 < (size := math.prod(shape) * dtype.itemsize) <= _MAX_FACT_BYTES:
        raise ValueError(f"its array {name} is empty or too large")
    array = np.frombuffer(file.read(size), dtype).reshape(shape, order="F" if by_columns else "C")
    array = array.astype(str) if dtype.kind == "S" else array
    return array.item() if array.size == 1 else array.tolist()


def _matrix_layout(file: IO[bytes], name: str) -> _Layout:
    shape, _, dtype = layout = _layout(file)
    if len(shape) != 2 or min(shape) < 1 or dtype.kind not in "biuf":
        raise ValueError(f"its array {name} must be a matrix of integers")
    check_dense(*shape)
    return layout


def _blocks(file: IO[bytes], layout: _Layout) -> Iterator[Block]:
    (height, width), by_columns, dtype = layout
    for start in range(0, height * width, BLOCK):
        count = min(BLOCK, height * width - start)
        values = np.frombuffer(file.read(count * dtype.itemsize), dtype, count)
        places = np.flatnonzero(values)
        slow, fast = np.divmod(places + start, height if by_columns else width)
        yield (fast, slow, values[places]) if by_columns else (slow, fast, values[places])
    if file.read(1):  # reading to the end also tests the checksum
        raise ValueError("an array is longer than its header says")


def _read(archive: zipfile.ZipFile, path: str) -> Archive:
    members = _members(archive)
    facts = {name: _fact(archive.open(members[name]), name) for name in _FACTS if name in members}
    if (version := facts.get("format", FORMAT)) != FORMAT or isinstance(version, bool):
        raise BBAlgError(f"{path} has format {brief(version)}; this version reads format {FORMAT}")
    if not set(_MATRICES) <= set(members):
        raise BBAlgError(f"{path} lacks the arrays hx and hz")
    q = whole_number(facts["q"], f"q in {path}") if "q" in facts else None
    sides = {key: fact for key, fact in facts.items() if key in ("orders", "lattice", "l", "m")}
    torus = ring_of(sides) if {"orders", "lattice"} & set(sides) else None
    convention = str(facts["convention"]) if "convention" in facts else None
    with archive.open(members["hx"]) as x, archive.open(members["hz"]) as z:
        parts = [(name, f, _matrix_layout(f, name)) for name, f in (("hx", x), ("hz", z))]
        h_x, h_z = (
            Entries.gather((layout[0][0], layout[0][1]), _blocks(f, layout), f"{name} in {path}")
            for name, f, layout in parts
        )
    if q is not None and not (h_x.within(1 - q, q - 1) and h_z.within(1 - q, q - 1)):
        raise BBAlgError(f"{path} says that q = {q}, but has entries outside that field")
    return Archive((h_x, h_z), q, torus, convention)


def read_npz(path: FilePath) -> Archive:
    """Return the content of an npz file that has hx and hz. Pickled objects are refused."""
    try:
        with reporting("read", path), zipfile.ZipFile(path) as archive:
            return _read(archive, os.fspath(path))
    except BBAlgError:
        raise
    except (
        ValueError,
        EOFError,
        RuntimeError,
        TokenError,
        zipfile.BadZipFile,
        zlib.error,
    ) as error:
        raise BBAlgError(f"{os.fspath(path)} is no valid npz file: {error}") from None


def write_npz(code: BBCode, path: FilePath, convention: str) -> None:
    """Write a compressed npz file atomically."""
    ring = code.ring
    require_dense(ring)
    dtype = npy.dtype_to_descr(np.min_scalar_type(ring.q - 1))
    header = {"descr": dtype, "fortran_order": False, "shape": (ring.dim, code.n)}
    with replacing(path) as out, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, row in zip(_MATRICES, shifts.first_rows(code, convention), strict=True):
            with archive.open(f"{name}.npy", "w") as member:
                npy.write_array_header_1_0(member, header)
                for part in shifts.dense_rows(row):
                    member.write(part.tobytes())
        for name, fact in {"format": FORMAT, "convention": convention, **plain(ring)}.items():
            with archive.open(f"{name}.npy", "w") as member:
                npy.write_array(member, np.asarray(fact))
