"""The regular differences between American, British, Canadian and Australian spelling."""

import re
from collections.abc import Iterator

DIALECT_NAMES = {"us": "American", "gb": "British", "ca": "Canadian", "au": "Australian"}

_DIFFERENCES = (
    "our:or is:iz ys:yz re:er red:ered ring:ering ll:l ence:ense enc:ens ae:e oe:e oeuvre:euver "
    "oeuvr:euver ogue:og ogu:og mme:m mm:m gement:gment geing:ging eabl:abl oul:ol ough:ow "
    "aught:aft que:ck qu:ck grey:gray tyre:tire pyj:paj scep:skep inium:inum ellery:elry "
    "sulph:sulf tt:t pp:p ss:s cos:coz kerb:curb mous:mus mum:mom tise:tice tis:tic arte:arti "
    "lled:led aero:air gaol:jail orey:ory eys:ies xion:ction ette:et iality:ialty ialit:ialt xe:x"
)
_SWAPS = [
    (re.compile(old), new)
    for pair in _DIFFERENCES.split()
    for old, new in (pair.split(":"), pair.split(":")[::-1])
]


def respellings(key: str) -> Iterator[tuple[int, str]]:
    """What one or two of the differences would make of a word, each with their number."""
    for once in set(_swapped(key)):
        yield 1, once
        for twice in _swapped(once):
            yield 2, twice


def _swapped(key: str) -> Iterator[str]:
    for old, new in _SWAPS:
        for found in old.finditer(key):
            yield key[: found.start()] + new + key[found.end() :]
