"""Keeping glibc from holding on to freed memory. With other C libraries this does nothing."""

import ctypes
import sys

_LIBC = ctypes.CDLL(None) if sys.platform == "linux" else None
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
_MEGABYTE = 1 << 20


def economise() -> None:
    """Call before any thread starts.

    By default each thread has a heap of its own, and each heap keeps up to 64 MB that has been
    freed. Loading the models then costs some 50 MB for good.
    """
    if mallopt := getattr(_LIBC, "mallopt", None):
        mallopt(_M_ARENA_MAX, 1)
        mallopt(_M_MMAP_THRESHOLD, _MEGABYTE // 4)
        mallopt(_M_TRIM_THRESHOLD, _MEGABYTE)


def release() -> None:
    """Give the free pages in the middle of the heap back to the system."""
    if trim := getattr(_LIBC, "malloc_trim", None):
        trim(0)
