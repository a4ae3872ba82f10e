"""Compiling kernels with numba, with its cache where that works."""

import contextlib
import functools
import os
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any, TypeVar, cast

from numba import njit
from numba.extending import register_jitable

Kernel = TypeVar("Kernel", bound=Callable[..., object])


@functools.cache
def _announce() -> None:
    if sys.stderr is not None:
        with contextlib.suppress(OSError, ValueError):
            note = "compiling the search kernels, which does not count toward a time-out"
            print(note, file=sys.stderr, flush=True)


class _ForgivingCache:
    """Stands before numba's cache, so that a damaged file or a full disk only costs time."""

    def __init__(self, cache: Any) -> None:
        self._cache = cache

    def __getattr__(self, name: str) -> Any:
        return getattr(self._cache, name)

    def load_overload(self, signature: object, context: object) -> object:
        try:
            found = self._cache.load_overload(signature, context)
        except Exception:  # unpickling a damaged file can raise anything
            found = None
            with contextlib.suppress(OSError):
                self._cache.flush()
        if found is None:
            _announce()
        return found

    def save_overload(self, signature: object, result: object) -> None:
        try:
            self._cache.save_overload(signature, result)
        except Exception:
            # The index is written first, and may now name the file of an older kernel.
            with contextlib.suppress(OSError):
                self._cache.flush()


def _helper_stamps(function: Callable[..., object]) -> list[tuple[float, int]]:
    """Return the times and sizes of our modules that a kernel's module imports."""
    modules = [value for value in function.__globals__.values() if isinstance(value, ModuleType)]
    files = [os.stat(m.__file__) for m in modules if m.__package__ == __package__ and m.__file__]
    return [(file.st_mtime, file.st_size) for file in files]


def _compile(function: Kernel, **options: bool) -> Kernel:
    kernel = njit(nogil=True, error_model="numpy", **options)(function)
    if hasattr(kernel, "enable_caching"):  # not under NUMBA_DISABLE_JIT
        with contextlib.suppress(RuntimeError, OSError):  # no folder is writable
            kernel.enable_caching()
            index = kernel._cache._cache_file  # numba would look at the kernel's own file alone
            index._source_stamp = index._source_stamp, _helper_stamps(function)
        kernel._cache = _ForgivingCache(kernel._cache)
    return cast(Kernel, kernel)


def compiled(function: Kernel) -> Kernel:
    """Return a kernel that is loaded or compiled on first use, and releases the GIL.

    Its module must import the modules of its helpers by name, so that the cache sees them change.
    """
    return _compile(function)


def compiled_in_place(function: Kernel) -> Kernel:
    """Return a kernel that makes no array, and so need not count references to any."""
    return _compile(function, _nrt=False)


def inlined(function: Kernel) -> Kernel:
    """Return a helper for kernels, which makes no array and costs no call."""
    return cast(
        Kernel, register_jitable(_nrt=False, forceinline=True, error_model="numpy")(function)
    )
