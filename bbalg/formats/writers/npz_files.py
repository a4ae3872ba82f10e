"""Write a code's matrices as a compressed npz file, without holding them whole."""

import zipfile
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy

from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.css.matrices import CheckMatrix
from bbalg.formats.plain import plain
from bbalg.formats.writers.observables import exported_logicals
from bbalg.formats.writers.pieces import dense_pieces, narrowest_type
from bbalg.runtime.files import FORMAT, FilePath, replacing


def _write_matrix(member: IO[bytes], matrix: CheckMatrix) -> None:
    description = npy.dtype_to_descr(narrowest_type(matrix))
    header = {"descr": description, "fortran_order": False, "shape": matrix.shape}
    npy.write_array_header_1_0(member, header)
    for piece in dense_pieces(matrix):
        member.write(piece.tobytes())


def _facts(code: CSSCode, convention: str) -> dict[str, Any]:
    """Return what a reader needs beside the matrices to get the same code."""
    if isinstance(code, BBCode):
        return {"format": FORMAT, "convention": convention, **plain(code.ring)}
    return {"format": FORMAT, "q": code.q}


def write_npz(code: CSSCode, path: FilePath, convention: str) -> None:
    """Write the checks hx and hz, the logicals lx and lz, the field and any torus, atomically."""
    matrices = code.in_convention(convention).checks
    with replacing(path) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, matrix in zip(("hx", "hz"), matrices, strict=True):
            with archive.open(f"{name}.npy", "w") as member:
                _write_matrix(member, matrix)
        arrays = _facts(code, convention)
        if logicals := exported_logicals(code, convention):
            lx, lz = (rows.astype(narrowest_type(matrices[0])) for rows in logicals)
            arrays.update(lx=lx, lz=lz)
        for name, fact in arrays.items():
            with archive.open(f"{name}.npy", "w") as member:
                npy.write_array(member, np.asarray(fact))
