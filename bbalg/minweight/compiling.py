"""Compiling kernels with numba, with its cache where that works."""

import contextlib
import functools
import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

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


def compiled(function: Kernel) -> Kernel:
    """Return a kernel that is loaded or compiled on first use, and releases the GIL."""
    kernel = njit(nogil=True, error_model="numpy")(function)
    if hasattr(kernel, "enable_caching"):  # not under NUMBA_DISABLE_JIT
        with contextlib.suppress(RuntimeError, OSError):  # no folder is writable
            kernel.enable_caching()
        kernel._cache = _ForgivingCache(kernel._cache)
    return cast(Kernel, kernel)
