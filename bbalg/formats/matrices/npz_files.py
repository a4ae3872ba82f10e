"""Check matrices in npz files: dense arrays, or one sparse matrix of scipy."""

import zipfile
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.lib import format as npy

from bbalg.algebra.element import require_dense
from bbalg.codes.code import BBCode
from bbalg.formats.cells import ring_of, whole_number
from bbalg.formats.matrices import npy_files
from bbalg.formats.matrices.sources import NPZ, Content, Source, check_shape, naming
from bbalg.formats.plain import plain
from bbalg.runtime.budget import foresee
from bbalg.runtime.errors import BBAlgError, LimitError, brief
from bbalg.runtime.files import FORMAT, FilePath, replacing
from bbalg.structure import shifts
from bbalg.structure.entries import Entries, integers

MAX_ARRAYS = 10**4
MAX_SPARSE = 10**7  # stored entries

_MATRICES = "hx", "hz"
_FACTS = "format", "q", "orders", "lattice", "l", "m", "convention"
_MAX_FACT_BYTES = 2**16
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
            name = member.filename.removesuffix(".npy").lower().replace("_", "")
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
        if not (array := self.array(name, _MAX_FACT_BYTES)).size:
            raise ValueError(f"its array {name} is empty")
        array = array.astype(str) if array.dtype.kind == "S" else array
        return array.item() if array.size == 1 else array.tolist()

    def matrices(self, names: Sequence[str]) -> tuple[Entries, ...]:
        """Return dense matrices. All headers are checked before any entry is read."""
        parts = [(self.open(name), f"its array {brief(name)[1:-1]}") for name in names]
        layouts = [npy_files.matrix_layout(file, name) for file, name in parts]
        pairs = zip(parts, layouts, strict=True)
        return tuple(npy_files.read_matrix(file, layout, name) for (file, name), layout in pairs)

    def sparse(self) -> Entries:
        """Return what ``scipy.sparse.save_npz`` wrote. scipy's own reader has no limits."""
        from scipy import sparse

        kind, shape = str(self.fact("format")), self.fact("shape")
        if kind not in _INDICES:
            raise ValueError(f"its sparse format is {brief(kind)}, not {', '.join(_INDICES)}")
        if np.shape(shape) != (2,) or not all(type(side) is int and side > 0 for side in shape):
            raise ValueError(f"its shape is {brief(shape)}, not that of a matrix")
        check_shape(*shape)
        names = ("coords",) if kind == "coo" and "coords" in self.members else _INDICES[kind]
        data, *indices = (self._integers(name) for name in ("data", *names))
        foresee(data.size * 1.5e-7)
        parts = {"coo": [tuple(indices[0] if len(indices) == 1 else indices)]}.get(kind, indices)
        if "indptr" in names and (np.diff(indices[1]) < 0).any():
            raise ValueError("its array indptr must not fall")
        if kind == "dia" and np.abs(indices[0]).max(initial=0) > max(shape):
            raise ValueError("an offset is outside the matrix")
        if kind == "bsr" and (
            data.ndim != 3 or not all(data.shape[1:]) or np.mod(shape, data.shape[1:]).any()
        ):
            raise ValueError("its blocks do not tile the matrix")
        matrix = getattr(sparse, f"{kind}_array")((data, *parts), shape=tuple(shape))
        if "indptr" in names:
            matrix.check_format()  # without it, a wrong index would crash the interpreter
        return Entries.of(matrix, "its matrix")

    def _integers(self, name: str) -> Any:
        array = self.array(name, 16 * MAX_SPARSE)
        shifts.check_count(array.size // (1 + (name == "coords")), MAX_SPARSE, "a sparse npz file")
        return integers(array, f"its array {name}").astype(np.int64)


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
    if (version := facts.get("format", FORMAT)) != FORMAT or isinstance(version, bool):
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
