"""Check matrices in npz files: dense arrays, or one sparse matrix of scipy."""

import zipfile
from collections.abc import Sequence
from typing import Any

import numpy as np

from bbalg.formats.cells import ring_of, whole_number
from bbalg.formats.matrices import npy_files
from bbalg.formats.matrices.sources import NPZ, Content, Source, check_shape, naming, plain_name
from bbalg.runtime.budget import foresee
from bbalg.runtime.errors import BBAlgError, LimitError, brief
from bbalg.runtime.files import FORMAT
from bbalg.structure import shifts
from bbalg.structure.entries import Entries, integers

MAX_ARRAYS = 10**4
MAX_SPARSE = 10**7  # stored entries

_MATRICES = "hx", "hz"
_FACTS = "format", "q", "orders", "lattice", "l", "m", "convention"
_MAX_FACT_BYTES = 2**16
_MAX_BYTES_PER_ENTRY = 16  # a row and a column in 64 bits
_SECONDS_PER_ENTRY = 1.5e-7  # of scipy's conversions
_INDICES = {
    **dict.fromkeys(("csr", "csc", "bsr"), ("indices", "indptr")),
    "coo": ("row", "col"),
    "dia": ("offsets",),
}


class _Archive:
    """The arrays of an npz file, by their names in lower case without underscores."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        if len(archive.infolist()) > MAX_ARRAYS:
            raise LimitError(f"an npz file is limited to {MAX_ARRAYS} arrays")
        self.archive = archive
        self.members: dict[str, list[zipfile.ZipInfo]] = {}
        for member in archive.infolist():
            name = plain_name(member.filename.removesuffix(".npy"))
            self.members.setdefault(name, []).append(member)

    def open(self, name: str) -> Any:
        if name not in self.members:
            raise ValueError(f"it lacks the array {name}")
        first, *others = self.members[name]
        for other in others:
            if (first.CRC, first.file_size) != (other.CRC, other.file_size):
                both = f"{brief(first.filename)} and {brief(other.filename)}"
                raise ValueError(f"its arrays {both} differ, and either could be {name}")
        if first.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            # zipfile unpacks the other methods without a limit on what one read gives
            raise ValueError(f"its array {name} is compressed in another way than numpy's")
        return self.archive.open(first)

    def array(self, name: str, limit: int) -> Any:
        with self.open(name) as file:
            return npy_files.read_whole(file, name, limit)

    def fact(self, name: str) -> Any:
        """Return a small array, such as q, as plain values."""
        array = self.array(name, _MAX_FACT_BYTES)
        if not array.size:
            raise ValueError(f"its array {name} is empty")
        array = array.astype(str) if array.dtype.kind == "S" else array
        return array.item() if array.size == 1 else array.tolist()

    def matrices(self, names: Sequence[str]) -> tuple[Entries, ...]:
        """Return dense matrices. All headers are checked before any entry is read."""
        files = {f"its array {brief(name)[1:-1]}": self.open(name) for name in names}
        layouts = {called: npy_files.matrix_layout(file, called) for called, file in files.items()}
        return tuple(npy_files.read_matrix(files[c], layout, c) for c, layout in layouts.items())

    def sparse(self) -> Entries:
        """Return what ``scipy.sparse.save_npz`` wrote. scipy's own reader has no limits."""
        from scipy import sparse

        kind = str(self.fact("format"))
        shape = self.fact("shape")
        if kind not in _INDICES:
            raise ValueError(f"its sparse format is {brief(kind)}, not {', '.join(_INDICES)}")
        if np.shape(shape) != (2,) or not all(type(side) is int and side > 0 for side in shape):
            raise ValueError(f"its shape is {brief(shape)}, not that of a matrix")
        check_shape(*shape)
        names = ("coords",) if kind == "coo" and "coords" in self.members else _INDICES[kind]
        data, *indices = (self._integers(name) for name in ("data", *names))
        foresee(data.size * _SECONDS_PER_ENTRY)
        _check_sparse(kind, shape, data, indices)
        if kind == "coo":
            rows_and_columns = indices[0] if names == ("coords",) else indices
            parts: tuple[Any, ...] = data, tuple(rows_and_columns)
        else:
            parts = data, *indices
        matrix = getattr(sparse, f"{kind}_array")(parts, shape=tuple(shape))
        if "indptr" in names:
            matrix.check_format()  # without it, a wrong index would crash the interpreter
        return Entries.of(matrix, "its matrix")

    def _integers(self, name: str) -> Any:
        array = self.array(name, _MAX_BYTES_PER_ENTRY * MAX_SPARSE)
        entries = array.size // 2 if name == "coords" else array.size
        shifts.check_count(entries, MAX_SPARSE, "a sparse npz file")
        return integers(array, f"its array {name}").astype(np.int64)


def _check_sparse(kind: str, shape: list[int], data: Any, indices: list[Any]) -> None:
    """Refuse the damage that scipy does not notice."""
    if "indptr" in _INDICES[kind] and (np.diff(indices[1]) < 0).any():
        raise ValueError("its array indptr must not fall")
    if kind == "dia" and np.abs(indices[0]).max(initial=0) > max(shape):
        raise ValueError("an offset is outside the matrix")
    if kind == "bsr":
        block_shape = data.shape[1:]
        if len(block_shape) != 2 or not all(block_shape) or np.mod(shape, block_shape).any():
            raise ValueError("its blocks do not tile the matrix")


def _matrix_names(archive: _Archive, path: str) -> Sequence[str]:
    if set(_MATRICES) <= set(archive.members):
        return _MATRICES
    names = [name for name in archive.members if name not in _FACTS]
    if len(names) != 1:
        found = brief([archive.members[name][0].filename.removesuffix(".npy") for name in names])
        raise BBAlgError(
            f"{path} lacks the arrays hx and hz, and nothing says what its arrays {found} are; "
            "name them, as in numpy.savez(file, hx=..., hz=...)"
        )
    return names


def _read(archive: _Archive, path: str) -> Content:
    present = set(archive.members)
    if {"format", "shape", "data"} <= present and not set(_MATRICES) <= present:
        return Content((archive.sparse(),))
    facts = {name: archive.fact(name) for name in _FACTS if name in present}
    version = facts.get("format", FORMAT)
    if version != FORMAT or isinstance(version, bool):
        raise BBAlgError(f"{path} has format {brief(version)}; this version reads format {FORMAT}")
    names = _matrix_names(archive, path)
    q = whole_number(facts["q"], "q") if "q" in facts else None
    sides = {key: fact for key, fact in facts.items() if key in ("orders", "lattice", "l", "m")}
    torus = ring_of(sides) if {"orders", "lattice"} & set(sides) else None
    convention = str(facts["convention"]) if "convention" in facts else None
    return Content(archive.matrices(names), q, torus, convention)


def read_npz(source: Source) -> Content:
    """Return the arrays hx and hz of an npz file, or its only matrix."""
    with naming(source.name, NPZ), zipfile.ZipFile(source.path) as archive:
        return _read(_Archive(archive), source.name)
