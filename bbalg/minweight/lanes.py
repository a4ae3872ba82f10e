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
        super().__init__(manager, kind, ir.VectorType(ir.IntType(kind.bits), 512 // kind.bits))


def _llvm(builder: Any, name: str, *values: Any) -> Any:
    """Call one of LLVM's functions that take and return vectors of one type."""
    kind = values[0].type
    whole = f"llvm.{name}.v{kind.count}{kind.element}"
    signature = ir.FunctionType(kind, [kind] * len(values))
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, whole), values)


def _arithmetic(name: str) -> Callable[..., Any]:
    def build(builder: Any, left: Any, right: Any) -> Any:
        if left.type.element.width == 8:
            return _llvm(builder, f"s{name}.sat", left, right)
        return getattr(builder, name)(left, right)

    return build


def _comparison(sign: str) -> Callable[..., Any]:
    return lambda builder, x, y: builder.sext(builder.icmp_signed(sign, x, y), x.type)


def _define(function: Callable[..., Any], build: Callable[..., Any]) -> None:
    def typer(left: Any, right: Any) -> Any:
        return left if isinstance(left, _Lanes) and left == right else None

    type_callable(function)(lambda _: typer)
    lower_builtin(function, _Lanes, _Lanes)(lambda _, builder, __, pair: build(builder, *pair))


_define(operator.add, _arithmetic("add"))
_define(operator.sub, _arithmetic("sub"))
_define(operator.eq, _comparison("=="))
_define(operator.gt, _comparison(">"))
_define(operator.and_, ir.IRBuilder.and_)
_define(operator.or_, ir.IRBuilder.or_)
_define(operator.xor, ir.IRBuilder.xor)


def _row(context: Any, builder: Any, signature: Any, values: Any, kind: Any) -> Any:
    """Return the address of a row, from the first two arguments."""
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    row = context.cast(builder, values[1], signature.args[1], types.intp)
    return builder.gep(builder.bitcast(data, kind.as_pointer()), [row])


@intrinsic
def load(_: Any, array: Any, row: Any) -> Any:
    """Return a row of an array of vectors."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = context.get_value_type(signature.return_type)
        return builder.load(_row(context, builder, signature, values, kind), align=1)

    return _Lanes(array.dtype.bitwidth)(array, row), build


@intrinsic
def store(_: Any, array: Any, row: Any, vector: Any) -> Any:
    """Write a row of an array of vectors."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> None:
        builder.store(values[2], _row(context, builder, signature, values, values[2].type), align=1)

    return types.void(array, row, vector), build


@intrinsic
def accumulate(_: Any, totals: Any, row: Any, vector: Any) -> Any:
    """Add 64 bytes to a row of 64 integers of 32 bits."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> None:
        kind = ir.VectorType(ir.IntType(32), BYTES)
        address = _row(context, builder, signature, values, kind)
        total = builder.add(builder.load(address, align=1), builder.sext(values[2], kind))
        builder.store(total, address, align=1)

    return types.void(totals, row, vector), build


def _filler(bits: int) -> Any:
    def fill(_: Any, number: Any) -> Any:
        def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            kind = context.get_value_type(signature.return_type)
            value = context.cast(builder, values[0], number, types.Integer.from_bitwidth(bits))
            first = builder.insert_element(kind(ir.Undefined), value, ir.IntType(32)(0))
            zeros = ir.VectorType(ir.IntType(32), kind.count)(None)
            return builder.shuffle_vector(first, first, zeros)

        return _Lanes(bits)(number), build

    return intrinsic(fill)


bytes_of, words_of = _filler(8), _filler(64)  # a number in every lane


@intrinsic
def least(_: Any, left: Any, right: Any) -> Any:
    """Return the smaller number in each lane."""
    return left(left, right), lambda _, builder, __, pair: _llvm(builder, "smin", *pair)


@intrinsic
def most(_: Any, left: Any, right: Any) -> Any:
    """Return the larger number in each lane."""
    return left(left, right), lambda _, builder, __, pair: _llvm(builder, "smax", *pair)


@intrinsic
def where(_: Any, mask: Any, yes: Any, no: Any) -> Any:
    """Return ``yes`` in the lanes in which the mask is negative, and ``no`` in the others."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        negative = builder.icmp_signed("<", values[0], values[0].type(None))
        return builder.select(negative, *values[1:])

    return yes(mask, yes, no), build


@intrinsic
def half(_: Any, vector: Any) -> Any:
    """Return half of each lane, rounded down; no lane may be negative."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.lshr(values[0], values[0].type([1] * values[0].type.count))

    return vector(vector), build


@intrinsic
def ones(_: Any, value: Any) -> Any:
    """Return the number of bits that are set, in an unsigned word or in each lane."""
    if isinstance(value, _Lanes):
        return value(value), lambda _, builder, __, values: _llvm(builder, "ctpop", *values)
    return types.int64(types.uint64), lambda _, builder, __, values: builder.ctpop(values[0])


@intrinsic
def flags(_: Any, mask: Any) -> Any:
    """Return an integer with a bit for each lane in which the mask is negative."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        negative = builder.icmp_signed("<", values[0], values[0].type(None))
        return builder.zext(builder.bitcast(negative, ir.IntType(negative.type.count)), _WORD)

    return types.int64(mask), build
