"""numpy's arrays, read a few rows at a time. Pickled objects are refused."""

import math
import warnings
from collections.abc import Iterator
from typing import IO, NamedTuple

import numpy as np
from numpy.lib import format as npy

from bbalg.algebra.field import Array
from bbalg.formats.matrices.pairs import cut
from bbalg.formats.matrices.sources import NPY, Content, Source, check_shape, naming
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError, brief
from bbalg.structure.entries import BLOCK, Block, Entries, check_dense

MAX_HEADER_BYTES = 10**4


class Layout(NamedTuple):
    """What the header of an array says."""

    shape: tuple[int, ...]
    by_columns: bool
    dtype: np.dtype[np.generic]


def read_layout(file: IO[bytes]) -> Layout:
    """Return what the header of an array says."""
    is_version_1 = npy.read_magic(file) == (1, 0)
    read_header = npy.read_array_header_1_0 if is_version_1 else npy.read_array_header_2_0
    place = file.tell()
    header_bytes = int.from_bytes(file.read(2 if is_version_1 else 4), "little")
    if header_bytes > MAX_HEADER_BYTES:
        raise LimitError(f"the header of an array is limited to {MAX_HEADER_BYTES} bytes")
    file.seek(place)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # on headers from Python 2, and on odd escapes in them
        try:
            layout = Layout(*read_header(file))
        except (MemoryError, IndexError):  # Python's parser says the first of deep nesting
            raise ValueError("the header of an array cannot be parsed") from None
    if layout.dtype.hasobject:
        raise ValueError(
            "it holds pickled objects, which are not read; "
            "save a sparse matrix with scipy.sparse.save_npz"
        )
    return layout


def _values(file: IO[bytes], count: int, dtype: np.dtype[np.generic]) -> Iterator[Array]:
    for start in polled(range(0, count, BLOCK)):
        size = min(BLOCK, count - start) * dtype.itemsize
        data = file.read(size)
        if len(data) < size:
            raise ValueError("an array is shorter than its header says")
        yield np.frombuffer(data, dtype)
    if file.read(1):  # reading to the end also tests an archive's checksum
        raise ValueError("an array is longer than its header says")


def read_whole(file: IO[bytes], name: str, limit: int) -> Array:
    """Return an array of at most ``limit`` bytes."""
    shape, by_columns, dtype = read_layout(file)
    count = math.prod(shape)
    if count * max(dtype.itemsize, 1) > limit:
        raise LimitError(f"its array {name} is above the limit of {limit} bytes")
    flat = np.concatenate([np.zeros(0, dtype), *_values(file, count, dtype)])
    return flat.reshape(shape, order="F" if by_columns else "C")


def matrix_layout(file: IO[bytes], name: str, pair: bool = False) -> Layout:
    """Return the layout of a matrix; with ``pair``, it may be two matrices on top of each other."""
    layout = read_layout(file)
    shape, _, dtype = layout
    is_pair = pair and len(shape) == 3 and shape[0] == 2
    sides = shape[1:] if is_pair else shape
    if len(sides) != 2 or sides[0] < 0 or sides[1] < 1 or dtype.kind not in "biuf":
        found = f"it has the shape {brief(shape)} and the type {brief(str(dtype))}"
        raise ValueError(f"{name} must be a matrix of integers, but {found}")
    check_dense(*sides)
    check_shape(*sides)
    return layout


def _blocks(file: IO[bytes], layout: Layout) -> Iterator[Block]:
    """Yield the nonzero entries; those of a second matrix come in further rows."""
    shape, by_columns, dtype = layout
    start = 0
    for values in _values(file, math.prod(shape), dtype):
        places = np.flatnonzero(values)
        *rows, columns = np.unravel_index(places + start, shape, "F" if by_columns else "C")
        yield np.ravel_multi_index(rows, shape[:-1]), columns, values[places]
        start += len(values)


def read_matrix(file: IO[bytes], layout: Layout, name: str) -> Entries:
    """Return the matrix whose header has been read."""
    *heights, width = layout.shape
    return Entries.gather((math.prod(heights), width), _blocks(file, layout), name)


def read_npy(source: Source) -> Content:
    """Return the matrix in an npy file, or H_X and H_Z if its shape is 2 x rows x columns."""
    with naming(source.name, NPY), open(source.path, "rb") as file:
        layout = matrix_layout(file, "its array", pair=True)
        matrix = read_matrix(file, layout, "its array")
    if len(layout.shape) == 3:
        _, height, _ = layout.shape
        return Content(cut(matrix, height))
    return Content((matrix,))
