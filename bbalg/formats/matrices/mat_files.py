"""MATLAB's MAT-files of versions 5 to 7, with dense or sparse matrices.

scipy's reader unpacks without a limit, and a damaged file can crash the interpreter in it. The
format is a list of elements, each a type, a size and data. A variable is an element of elements.
"""

import math
import struct
import zlib
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bbalg.algebra.field import Array
from bbalg.formats.matrices import sources
from bbalg.formats.matrices.sources import MAT, Content, Source, check_shape, naming
from bbalg.runtime.budget import foresee, polled
from bbalg.runtime.errors import BBAlgError, LimitError, brief
from bbalg.structure.entries import Entries, check_dense, integers

MAX_BYTES = 2**28  # of the file, and of each matrix once it is unpacked
MAX_VARIABLES = 10**4

_HEADER_BYTES = 128
_BYTE_ORDERS = {b"IM": "<", b"MI": ">"}  # the last two bytes of the header
_TAG_BYTES = 8
_HEADING_BYTES = 1024  # enough for the flags, shape and name of a variable
_SECONDS_PER_BYTE = 5e-9  # of unpacking

# The types of elements
_NUMBERS = {
    **{1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4"},
    **{7: "f4", 9: "f8", 12: "i8", 13: "u8"},
}
_VARIABLE = 14
_COMPRESSED = 15

# The classes of variables, and the bits of their flags
_SPARSE = 5
_DENSE = range(6, 16)
_CLASS_BITS = 0xFF
_LOGICAL_BIT = 0x200
_COMPLEX_BIT = 0x800

Element = tuple[int, memoryview]  # type and data


def _elements(data: memoryview, order: str) -> Iterator[Element]:
    """Yield the elements that follow each other. The last may be cut short."""
    place = 0
    while place + _TAG_BYTES <= len(data):
        kind, size = struct.unpack_from(f"{order}II", data, place)
        small_size, small_kind = divmod(kind, 2**16)
        if small_size:  # up to four bytes of data lie within the tag
            yield small_kind, data[place + 4 : place + 4 + min(small_size, 4)]
            place += _TAG_BYTES
            continue
        place += _TAG_BYTES
        yield kind, data[place : place + size]
        padding = 0 if kind == _COMPRESSED else -size % _TAG_BYTES
        place += size + padding


def _next(elements: Iterator[Element]) -> Element:
    element = next(elements, None)
    if element is None:
        raise BBAlgError("a variable is cut short")
    return element


def _numbers(element: Element, order: str) -> Array:
    kind, data = element
    if kind not in _NUMBERS:
        raise BBAlgError("a variable has something else in place of numbers")
    return np.frombuffer(data, order + _NUMBERS[kind])


def _indices(element: Element, order: str) -> Array:
    return integers(_numbers(element, order), "a list of indices").astype(np.int64)


def _fields(variable: Element, order: str, whole: bool) -> Iterator[Element]:
    """Return the elements within a variable; unless ``whole``, only its start is unpacked."""
    kind, data = variable
    if kind == _COMPRESSED:
        unpacker = zlib.decompressobj()
        if whole:
            foresee(len(data) * _SECONDS_PER_BYTE)
        unpacked = unpacker.decompress(data, MAX_BYTES + 1 if whole else _HEADING_BYTES)
        if len(unpacked) > MAX_BYTES:
            raise LimitError(f"a matrix in a MAT-file is limited to {MAX_BYTES >> 20} MB")
        if whole and not unpacker.eof:
            raise BBAlgError("a variable is cut short")
        kind, data = _next(_elements(memoryview(unpacked), order))
    if kind != _VARIABLE:
        raise BBAlgError("it has something else in place of a variable")
    return _elements(data, order)


@dataclass(frozen=True)
class _Variable:
    """A variable whose entries have not been read."""

    name: str
    flags: int
    shape: tuple[int, ...]
    element: Element
    order: str

    @classmethod
    def of(cls, element: Element, order: str) -> "_Variable":
        fields = _fields(element, order, whole=False)
        flags = int(_indices(_next(fields), order)[:1].sum())
        shape = tuple(_indices(_next(fields), order)[:_HEADING_BYTES].tolist())
        name = bytes(_next(fields)[1][:_HEADING_BYTES]).decode("ascii", "replace")
        return cls(name, flags, shape, element, order)

    @property
    def is_sparse(self) -> bool:
        return self.flags & _CLASS_BITS == _SPARSE

    @property
    def is_matrix(self) -> bool:
        """Whether it has two dimensions and holds numbers. A nameless one is MATLAB's own."""
        is_numeric = self.is_sparse or self.flags & _CLASS_BITS in _DENSE
        return is_numeric and len(self.shape) == 2 and bool(self.name)

    def read(self) -> Entries:
        """Return the entries."""
        called = f"its variable {brief(self.name)}"
        if not self.is_matrix or self.flags & _COMPLEX_BIT or min(self.shape) < 0:
            raise BBAlgError(f"{called} is not a matrix of real numbers")
        height, width = self.shape
        check_shape(height, width)
        if not height or not width:
            return Entries((0, width), ())
        if not self.is_sparse:
            check_dense(height, width)
        fields = _fields(self.element, self.order, whole=True)
        for _ in "flags", "shape", "name":
            _next(fields)
        if self.is_sparse:
            return self._sparse(fields, called)
        values = _numbers(_next(fields), self.order)
        if len(values) != height * width:
            raise BBAlgError(f"{called} has not as many entries as its shape says")
        return Entries.of(values.reshape((height, width), order="F"), called)

    def _sparse(self, fields: Iterator[Element], called: str) -> Entries:
        """The rows of the entries come column by column, and then where each column starts."""
        from scipy.sparse import csc_array

        height, width = self.shape
        rows = _indices(_next(fields), self.order)
        starts = _indices(_next(fields), self.order)
        if len(starts) != width + 1 or starts[0] != 0 or (np.diff(starts) < 0).any():
            raise BBAlgError(f"the columns of {called} are damaged")
        count = int(starts[-1])
        listed = _next(fields)
        if self.flags & _LOGICAL_BIT:  # MATLAB writes bytes here, whatever type it names
            values = np.frombuffer(listed[1], np.uint8)
            if len(values) > len(rows):
                values = _numbers(listed, self.order)
        else:
            values = _numbers(listed, self.order)
        rows = rows[:count]
        if min(len(rows), len(values)) < count or ((rows < 0) | (rows >= height)).any():
            raise BBAlgError(f"the entries of {called} are damaged")
        entries = integers(values[:count], called)
        return Entries.of(csc_array((entries, rows, starts), shape=(height, width)), called)


def _variables(data: memoryview) -> dict[str, _Variable]:
    """Return the variables, by their names in lower case without underscores."""
    order = _BYTE_ORDERS.get(bytes(data[_HEADER_BYTES - 2 : _HEADER_BYTES]))
    if order is None:
        raise BBAlgError("its header is damaged")
    variables: dict[str, _Variable] = {}
    for count, element in polled(enumerate(_elements(data[_HEADER_BYTES:], order), 1)):
        if count > MAX_VARIABLES:
            raise LimitError(f"a MAT-file is limited to {MAX_VARIABLES} variables")
        variable = _Variable.of(element, order)
        key = sources.plain_name(variable.name)
        if key in variables and key in ("hx", "hz", "q"):
            both = f"{brief(variables[key].name)} and {brief(variable.name)}"
            raise BBAlgError(f"either of its variables {both} could be {key}")
        variables[variable.name + str(count) if key in variables else key] = variable
    return variables


def _field_size(variable: _Variable) -> int:
    if variable.shape != (1, 1):
        raise BBAlgError("its variable q is not one number")
    return int(variable.read().dense()[0, 0])


def read_mat(source: Source) -> Content:
    """Return the variables Hx and Hz of a MAT-file, or its only matrix, and q if it has one."""
    with naming(source.name, MAT), open(source.path, "rb") as file:
        if source.size > MAX_BYTES:
            raise LimitError(f"a MAT-file is limited to {MAX_BYTES >> 20} MB")
        variables = _variables(memoryview(file.read()))
        q = _field_size(variables["q"]) if "q" in variables else None
        if "hx" in variables and "hz" in variables:
            return Content((variables["hx"].read(), variables["hz"].read()), q)
        matrices = [v for v in variables.values() if v.is_matrix and math.prod(v.shape) > 1]
        if len(matrices) != 1:
            names = brief([variable.name for variable in variables.values()])
            raise BBAlgError(
                f"{source.name} has the variables {names}, but neither Hx and Hz nor a single "
                "matrix; save them as in save(file, 'Hx', 'Hz')"
            )
        return Content((matrices[0].read(),), q)
