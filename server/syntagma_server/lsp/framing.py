"""Message bodies from a byte stream. After a malformed frame, reading picks up at the next one."""

import logging
import re
from collections.abc import Iterator
from typing import BinaryIO

_log = logging.getLogger(__name__)

# Not anchored at the start, because the rest of a bad frame has no line end of its own.
_LENGTH = re.compile(rb"content-length:[ \t]*(\d{1,18})\s*$", re.IGNORECASE)
_LONGEST_LINE = 1 << 16
_LONGEST_BODY = 1 << 28


def read_frames(stream: BinaryIO) -> Iterator[bytes]:
    length: int | None = None
    while line := stream.readline(_LONGEST_LINE):
        if header := _LENGTH.search(line):
            length = int(header[1])
        elif not line.strip():
            if length is None or length > _LONGEST_BODY:
                _log.error("skipped a frame without a usable Content-Length")
            else:
                yield stream.read(length)
            length = None
