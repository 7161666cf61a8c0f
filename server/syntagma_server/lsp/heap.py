"""Keeping memory low without making the writer wait for it."""

import ctypes
import gc
import sys
from itertools import count

_LIBC = ctypes.CDLL(None) if sys.platform == "linux" else None
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
_MEGABYTE = 1 << 20
# A collection stops every thread. Young objects are few enough to look through in a millisecond;
# the older ones wait for a lull, unless none comes for a long time.
_COLLECTION_THRESHOLDS = 2000, 1500, 10
_LULLS_PER_FULL_COLLECTION = 20

_lulls = count(1)


def economise() -> None:
    """Call once start-up's imports are done, and before any thread starts.

    By default glibc gives each thread a heap of its own, and each heap keeps up to 64 MB that has
    been freed. Loading the models then costs some 50 MB for good.
    """
    if mallopt := getattr(_LIBC, "mallopt", None):
        mallopt(_M_ARENA_MAX, 1)
        # Above the size of a book's text, of which every edit makes a few copies.
        mallopt(_M_MMAP_THRESHOLD, 2 * _MEGABYTE)
        mallopt(_M_TRIM_THRESHOLD, 8 * _MEGABYTE)
    gc.freeze()
    gc.set_threshold(*_COLLECTION_THRESHOLDS)
    gc.enable()


def tidy() -> None:
    """For a lull in the work: collect garbage, and give free pages back to the system."""
    gc.collect(1 if next(_lulls) % _LULLS_PER_FULL_COLLECTION else 2)
    if trim := getattr(_LIBC, "malloc_trim", None):
        trim(0)
