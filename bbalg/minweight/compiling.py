"""Compiling kernels with numba, with its cache where that works.

Two things here use names that numba keeps private: the additions to its cache, and the option that
turns off reference counting. Where such a name is missing, the kernels are compiled without it.
"""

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
        self._load = cache.load_overload
        self._save = cache.save_overload
        self._flush = cache.flush

    def __getattr__(self, name: str) -> Any:
        return getattr(self._cache, name)

    def load_overload(self, signature: object, context: object) -> object:
        try:
            found = self._load(signature, context)
        except Exception:  # unpickling a damaged file can raise anything
            found = None
            with contextlib.suppress(OSError):
                self._flush()
        if found is None:
            _announce()
        return found

    def save_overload(self, signature: object, result: object) -> None:
        try:
            self._save(signature, result)
        except Exception:
            # The index is written first, and may now name the file of an older kernel.
            with contextlib.suppress(OSError):
                self._flush()


def _helper_stamps(function: Callable[..., object]) -> list[tuple[float, int]]:
    """Return the times and sizes of our modules that a kernel's module imports."""
    stamps = []
    for value in function.__globals__.values():
        if isinstance(value, ModuleType) and value.__name__.startswith("bbalg.") and value.__file__:
            file = os.stat(value.__file__)
            stamps.append((file.st_mtime, file.st_size))
    return stamps


def _enable_cache(kernel: Any, function: Callable[..., object]) -> None:
    """Give a kernel a cache that survives damage and notices changes to the kernel's helpers."""
    with contextlib.suppress(RuntimeError, OSError):  # no folder is writable
        kernel.enable_caching()
        index = kernel._cache._cache_file  # numba would look at the kernel's own file alone
        index._source_stamp = (index._source_stamp, _helper_stamps(function))
    kernel._cache = _ForgivingCache(kernel._cache)


def _compile(function: Kernel, **options: bool) -> Kernel:
    decorate = njit(nogil=True, error_model="numpy", **options)
    kernel = decorate(function)
    if kernel is function:  # under NUMBA_DISABLE_JIT
        return function
    try:
        _enable_cache(kernel, function)
    except AttributeError:
        # numba's plain cache could serve a kernel with outdated helpers, so go without one.
        _announce()
        kernel = decorate(function)
    return cast(Kernel, kernel)


def _without_reference_counts() -> dict[str, bool]:
    """Return numba's option for code that makes no array, or no option if numba lacks it."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return {}
    return {"_nrt": False} if hasattr(CPUTargetOptions, "_nrt") else {}


def compiled(function: Kernel) -> Kernel:
    """Return a kernel that is loaded or compiled on first use, and releases the GIL.

    Its module must import the modules of its helpers by name, so that the cache sees them change.
    """
    return _compile(function)


def compiled_in_place(function: Kernel) -> Kernel:
    """Return a kernel that makes no array, and so need not count references to any."""
    return _compile(function, **_without_reference_counts())


def inlined(function: Kernel) -> Kernel:
    """Return a helper for kernels, which makes no array and costs no call."""
    options = _without_reference_counts()
    decorate = register_jitable(forceinline=True, error_model="numpy", **options)
    return cast(Kernel, decorate(function))
