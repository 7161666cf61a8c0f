"""Ways to remember results that never make one thread wait for another's work."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from threading import Lock
from typing import Any, ClassVar, Generic, TypeVar

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")


_BOOK_CHARACTERS = 800_000
_LEAST_SHARE = 0.08


def expect_text(characters: int) -> None:
    """Size every bounded cache for this much text in use. Until told, they are sized for a book."""
    BoundedCache.share = min(_LEAST_SHARE + 1.5 * characters / _BOOK_CHARACTERS, 1.0)


class lazy(Generic[V]):
    """Like `functools.cached_property`, without Python 3.11's one lock for all instances."""

    def __init__(self, compute: Callable[[Any], V]) -> None:
        self._compute = compute

    def __get__(self, instance: object, owner: type | None = None) -> V:
        if instance is None:
            raise AttributeError(f"{self._compute.__name__} belongs to instances")
        value = instance.__dict__[self._compute.__name__] = self._compute(instance)
        return value


class BoundedCache(Generic[K, V]):
    """Drops the least recently used entries once the `weight` of its keys passes `capacity`."""

    # The part of its capacity that every cache may use.
    share: ClassVar[float] = 1.0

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
            while self._load > self._capacity * self.share and len(self._entries) > 1:
                self._load -= self._weight(self._entries.popitem(last=False)[0])
        return value
