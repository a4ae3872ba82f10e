"""Check matrices in Matrix Market, alist and npz files."""

import io
import os
import re
import zipfile
import zlib
from typing import Any

import numpy as np

from bbalg.algebra.errors import BBAlgError, LimitError
from bbalg.algebra.field import Array
from bbalg.algebra.files import FilePath, open_text, reporting

MAX_ENTRIES = 2**27  # of a matrix that is read, zeros included


def matrix_market(matrix: Any, q: int) -> str:
    """Return a sparse matrix in coordinate form, with the field in a comment."""
    entries = matrix.tocoo()
    head = ["%%MatrixMarket matrix coordinate integer general", f"% Field: GF({q})"]
    rows = zip(
        (entries.row + 1).tolist(), (entries.col + 1).tolist(), entries.data.tolist(), strict=True
    )
    lines = ["{} {} {}".format(*row) for row in ((*matrix.shape, entries.nnz), *rows)]
    return "\n".join(head + lines) + "\n"


def alist(matrix: Any, q: int) -> str:
    """Return MacKay's alist; above F_2 it has q in the header and a value after each index."""
    sides = [matrix.T.tocsr().sorted_indices(), matrix.tocsr().sorted_indices()]
    weights = [np.diff(side.indptr) for side in sides]
    lines = [[*matrix.shape[::-1], *([q] if q > 2 else [])], [w.max() for w in weights], *weights]
    for side, counts in zip(sides, weights, strict=True):
        pairs = np.column_stack([side.indices + 1, side.data])[:, : 1 + (q > 2)]
        for part in np.split(pairs, side.indptr[1:-1]):
            lines.append(np.pad(part, ((0, counts.max() - len(part)), (0, 0))).ravel())
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


def _check_size(height: int, width: int) -> None:
    if height * width > MAX_ENTRIES:
        raise LimitError(f"a {height} x {width} matrix is above the limit of {MAX_ENTRIES} entries")


def _read_matrix_market(text: str) -> tuple[Array, int | None]:
    from scipy.io import mminfo, mmread

    cleaned = "".join(f"{line.strip()}\n" for line in text.splitlines() if line.strip())
    height, width, entries = mminfo(io.StringIO(cleaned))[:3]
    _check_size(height, width)
    if entries > max(height * width, 1) or entries > len(cleaned):
        raise ValueError("it has fewer entries than its header says")
    matrix = mmread(io.StringIO(cleaned))
    field = re.search(r"Field:\s*GF\((\d{1,12})\)", text, re.I)
    dense = matrix if isinstance(matrix, np.ndarray) else matrix.toarray()
    return dense, int(field[1]) if field else None


def _read_alist(text: str) -> tuple[Array, int | None]:
    header, _, rest = text.strip().partition("\n")
    if not re.fullmatch(r"\d+(\s+\d+){1,2}\s*", header):
        raise ValueError("its first line is not the matrix's size" if header else "it is empty")
    width, height, *field = map(int, header.split())
    _check_size(height, width)
    values = np.array(rest.split(), np.int64)[2:]
    weights = np.split(values[: width + height], [width])
    pairs = values[width + height :].reshape(-1, 1 + len(field))
    pairs = pairs[pairs[:, 0] != 0]
    if len(weights[1]) != height or len(pairs) != weights[0].sum() + weights[1].sum():
        raise ValueError("its lists do not match its weights")
    halves = np.zeros((width, height), np.int64), np.zeros((height, width), np.int64)
    for half, counts, part in zip(
        halves, weights, np.split(pairs, [weights[0].sum()]), strict=True
    ):
        half[np.repeat(np.arange(len(half)), counts), part[:, 0] - 1] = part[:, 1] if field else 1
    if (pairs < 0).any() or not np.array_equal(halves[0].T, halves[1]):
        raise ValueError("its rows and its columns disagree")
    return halves[1], field[0] if field else 2


def read_matrix(path: FilePath) -> tuple[Array, int | None]:
    """Return the matrix in a Matrix Market or alist file, and q if the file says it."""
    with open_text(path) as file:
        text = file.read().replace("\x1a", "").lstrip("\ufeff \t\n")
    is_market = text.lower().startswith("%%matrixmarket")
    try:
        return (_read_matrix_market if is_market else _read_alist)(text)
    except LimitError:
        raise
    except (ValueError, IndexError, OverflowError, RuntimeError) as error:
        kind = "Matrix Market" if is_market else "Matrix Market or alist"
        raise BBAlgError(f"{os.fspath(path)} is no valid {kind} file: {str(error)[:120]}") from None


def read_npz(path: FilePath) -> dict[str, Array]:
    """Return the arrays of an npz file that has hx and hz. Pickled objects are refused."""
    try:
        with reporting("read", path), zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > 16 * MAX_ENTRIES + 2**16:
                raise ValueError("it is above the size limit")
            with np.load(path, allow_pickle=False) as data:
                arrays = {name.lower().replace("_", ""): data[name] for name in data.files}
    except BBAlgError:
        raise
    except (ValueError, EOFError, zipfile.BadZipFile, zlib.error) as error:
        raise BBAlgError(f"{os.fspath(path)} is no valid npz file: {error}") from None
    if not {"hx", "hz"} <= set(arrays):
        raise BBAlgError(f"{os.fspath(path)} lacks the arrays hx and hz")
    return arrays
