"""Sets of small numbers, held as the bits of an integer."""

from collections.abc import Iterator


def members(bits: int) -> Iterator[int]:
    """The numbers in the set, smallest first."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest
