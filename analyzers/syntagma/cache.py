"""A cache that is bounded by the size of what it holds, and safe to share between threads."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from threading import Lock
from typing import Generic, TypeVar

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")


class BoundedCache(Generic[K, V]):
    """Drops the least recently used entries once the `weight` of its keys passes `capacity`."""

    def __init__(self, capacity: int, weight: Callable[[K], int] = lambda _: 1) -> None:
        self._capacity, self._weight = capacity, weight
        self._entries: OrderedDict[K, V] = OrderedDict()
        self._load = 0
        self._lock = Lock()

    def __contains__(self, key: K) -> bool:
        return key in self._entries

    def get(self, key: K, compute: Callable[[K], V]) -> V:
        with self._lock:
            if key in self._entries:
                self._entries.move_to_end(key)
                return self._entries[key]
        # Computed outside the lock, so that slow work in one thread never holds up another.
        value = compute(key)
        with self._lock:
            if key not in self._entries:
                self._entries[key] = value
                self._load += self._weight(key)
            while self._load > self._capacity and len(self._entries) > 1:
                self._load -= self._weight(self._entries.popitem(last=False)[0])
        return value
