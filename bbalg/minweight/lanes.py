"""Vectors of 64 bytes for the kernels, which LLVM maps to the instructions that a processor has.

An array of vectors has a row of 64 bytes for each. Its lanes are signed: 64 of 8 bits, or 8 of
64 bits. ``+`` and ``-`` saturate in 8-bit lanes, and comparisons give -1 for true and 0 for false.
numba vectorizes plain loops over bytes only in part, since it widens them to 64 bits first.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import binding, ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from bbalg.algebra.field import Array

BYTES = 64
WORDS = 8  # lanes of 64 bits in a vector
COUNTS_BITS = bool(binding.get_host_cpu_features().get("avx512vpopcntdq"))  # in one instruction

Vector = Any
# Casts for kernels. An unsigned index spares numba's test for a negative one.
signed: Any = np.int64
unsigned: Any = np.uint32
_WORD = ir.IntType(64)


def vectors(count: int, dtype: type = np.int8) -> Array:
    """Return an array of vectors of zeros, each in one cache line."""
    raw = np.zeros((count + 1) * BYTES, np.uint8)
    start = -raw.__array_interface__["data"][0] % BYTES
    return raw[start : start - BYTES].reshape(count, BYTES).view(dtype)


class _Lanes(types.Type):
    def __init__(self, bits: int) -> None:
        self.bits = bits
        super().__init__(f"lanes of {bits} bits")


@register_model(_Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Lanes) -> None:
        count = 8 * BYTES // kind.bits
        super().__init__(manager, kind, ir.VectorType(ir.IntType(kind.bits), count))


def _llvm(builder: Any, name: str, *values: Any) -> Any:
    """Call one of LLVM's functions that take and return vectors of one type."""
    kind = values[0].type
    full_name = f"llvm.{name}.v{kind.count}{kind.element}"
    signature = ir.FunctionType(kind, [kind] * len(values))
    function = cgutils.get_or_insert_function(builder.module, signature, full_name)
    return builder.call(function, values)


def _arithmetic(name: str) -> Callable[..., Any]:
    """Return the builder of "add" or "sub", which saturates in lanes of 8 bits."""

    def build(builder: Any, left: Any, right: Any) -> Any:
        if left.type.element.width == 8:
            return _llvm(builder, f"s{name}.sat", left, right)
        return getattr(builder, name)(left, right)

    return build


def _comparison(sign: str) -> Callable[..., Any]:
    """Return the builder of a comparison, which gives -1 for true and 0 for false."""

    def build(builder: Any, left: Any, right: Any) -> Any:
        return builder.sext(builder.icmp_signed(sign, left, right), left.type)

    return build


def _lanewise(name: str) -> Callable[..., Any]:
    """Return the body of an intrinsic that only calls one of LLVM's functions on vectors."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _llvm(builder, name, *values)

    return build


def _is_negative(builder: Any, vector: Any) -> Any:
    zeros = vector.type(None)
    return builder.icmp_signed("<", vector, zeros)


def _define(function: Callable[..., Any], build: Callable[..., Any]) -> None:
    """Give one of Python's binary operators a meaning for two vectors of one kind."""

    def typer(left: Any, right: Any) -> Any:
        return left if isinstance(left, _Lanes) and left == right else None

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return build(builder, *values)

    type_callable(function)(lambda context: typer)
    lower_builtin(function, _Lanes, _Lanes)(lower)


_define(operator.add, _arithmetic("add"))
_define(operator.sub, _arithmetic("sub"))
_define(operator.eq, _comparison("=="))
_define(operator.gt, _comparison(">"))
_define(operator.and_, ir.IRBuilder.and_)
_define(operator.or_, ir.IRBuilder.or_)
_define(operator.xor, ir.IRBuilder.xor)


def _row(context: Any, builder: Any, signature: Any, values: Any, kind: Any) -> Any:
    """Return the address of a row, from the first two arguments: an array and a row's number.

    Every access names its type ``kind``, since LLVM's pointers no longer carry one. The cast is
    for LLVM 15, which the oldest supported numba uses; later versions ignore it.
    """
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    row = context.cast(builder, values[1], signature.args[1], types.intp)
    first_row = builder.bitcast(data, kind.as_pointer())
    return builder.gep(first_row, [row], source_etype=kind)


@intrinsic
def load(_: Any, array: Any, row: Any) -> Any:
    """Return a row of an array of vectors."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = context.get_value_type(signature.return_type)
        address = _row(context, builder, signature, values, kind)
        return builder.load(address, align=1, typ=kind)

    return _Lanes(array.dtype.bitwidth)(array, row), build


@intrinsic
def store(_: Any, array: Any, row: Any, vector: Any) -> Any:
    """Write a row of an array of vectors."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> None:
        content = values[2]
        address = _row(context, builder, signature, values, content.type)
        builder.store(content, address, align=1)

    return types.void(array, row, vector), build


@intrinsic
def accumulate(_: Any, totals: Any, row: Any, vector: Any) -> Any:
    """Add 64 bytes to a row of 64 integers of 32 bits."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> None:
        kind = ir.VectorType(ir.IntType(32), BYTES)
        address = _row(context, builder, signature, values, kind)
        before = builder.load(address, align=1, typ=kind)
        widened = builder.sext(values[2], kind)
        builder.store(builder.add(before, widened), address, align=1)

    return types.void(totals, row, vector), build


def _filler(bits: int) -> Any:
    """Return the intrinsic that puts one number into every lane of so many bits."""

    def fill(_: Any, number: Any) -> Any:
        def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            kind = context.get_value_type(signature.return_type)
            value = context.cast(builder, values[0], number, types.Integer.from_bitwidth(bits))
            first = builder.insert_element(kind(ir.Undefined), value, ir.IntType(32)(0))
            zeros = ir.VectorType(ir.IntType(32), kind.count)(None)
            return builder.shuffle_vector(first, first, zeros)

        return _Lanes(bits)(number), build

    return intrinsic(fill)


bytes_of = _filler(8)
words_of = _filler(64)


@intrinsic
def least(_: Any, left: Any, right: Any) -> Any:
    """Return the smaller number in each lane."""
    return left(left, right), _lanewise("smin")


@intrinsic
def most(_: Any, left: Any, right: Any) -> Any:
    """Return the larger number in each lane."""
    return left(left, right), _lanewise("smax")


@intrinsic
def where(_: Any, mask: Any, yes: Any, no: Any) -> Any:
    """Return ``yes`` in the lanes in which the mask is negative, and ``no`` in the others."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        negative = _is_negative(builder, values[0])
        return builder.select(negative, *values[1:])

    return yes(mask, yes, no), build


@intrinsic
def half(_: Any, vector: Any) -> Any:
    """Return half of each lane, rounded down; no lane may be negative."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = values[0].type
        return builder.lshr(values[0], kind([1] * kind.count))

    return vector(vector), build


@intrinsic
def ones(_: Any, value: Any) -> Any:
    """Return the number of bits that are set, in an unsigned word or in each lane."""
    if isinstance(value, _Lanes):
        return value(value), _lanewise("ctpop")

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.ctpop(values[0])

    return types.int64(types.uint64), build


@intrinsic
def flags(_: Any, mask: Any) -> Any:
    """Return an integer with a bit for each lane in which the mask is negative."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        negative = _is_negative(builder, values[0])
        bits = builder.bitcast(negative, ir.IntType(negative.type.count))
        return builder.zext(bits, _WORD)

    return types.int64(mask), build
