"""Users' files as text, whichever encoding they were saved in."""

import codecs
import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import import_module
from typing import BinaryIO

from syntagma.errors import InputError

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_COMPRESSORS = (
    (re.compile(rb"\xfd7zXZ\0"), "lzma"),
    (re.compile(rb"\x1f\x8b\x08"), "gzip"),
    (re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P)"), "bz2"),
)
SAMPLE_BYTES = 8192
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SIGNATURES = (b"%PDF-", b"\x89PNG", b"PK\x03\x04", b"\xff\xd8\xff", b"\x7fELF")
# A byte that is not UTF-8 is first decoded as a lone surrogate.
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}
_WINDOWS_1252_BYTES = {_WINDOWS_1252.get(0xDC00 + byte, chr(byte)): byte for byte in range(256)}
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")


class BinaryFileError(InputError):
    """A file that holds no text."""


@dataclass(frozen=True)
class Decoded:
    """A file's text, without its byte-order mark and with line ends as they are."""

    text: str
    encoding: str = "utf-8"
    mark: bytes = b""
    # For UTF-8 with Windows-1252 pasted in: the offsets in `text` of the pasted characters.
    strays: tuple[int, ...] = ()

    def can_hold(self, text: str) -> bool:
        """Whether the encoding has every character of `text`."""
        return self.encoding != "cp1252" or all(map(_WINDOWS_1252_BYTES.__contains__, text))

    def encode(self, text: str) -> bytes:
        """`text`, saved as the original was. Raises `InputError` if the encoding cannot hold it."""
        if not self.can_hold(text):
            raise InputError("the text has a character that Windows-1252 lacks")
        if self.encoding == "cp1252":
            return bytes(map(_WINDOWS_1252_BYTES.__getitem__, text))
        if self.strays:
            return self.mark + self._with_strays(text).encode("utf-8", "surrogateescape")
        return self.mark + text.encode(self.encoding, "surrogatepass")

    def _with_strays(self, text: str) -> str:
        """Give each stray byte back to the same occurrence of its character in `text`."""
        strays = set(self.strays)
        was_stray: dict[str, list[bool]] = {}
        for found in reversed(list(_NOT_ASCII.finditer(self.text))):
            was_stray.setdefault(found[0], []).append(found.start() in strays)

        def restore(found: re.Match[str]) -> str:
            pending = was_stray.get(character := found[0])
            stray = pending and pending.pop()
            return chr(0xDC00 + _WINDOWS_1252_BYTES[character]) if stray else character

        return _NOT_ASCII.sub(restore, text)


def decode(data: bytes, name: str) -> Decoded:
    """Read UTF-8, UTF-16, UTF-32 or Windows-1252. `name` is for error messages."""
    mark, encoding = sniff(data[:SAMPLE_BYTES], name)
    body = data[len(mark) :]
    if encoding != "utf-8":
        try:
            return Decoded(body.decode(encoding, "surrogatepass"), encoding, mark)
        except UnicodeDecodeError as error:
            raise _damaged(name, error) from None
    text = body.decode("utf-8", "surrogateescape")
    strays = () if text.isascii() else tuple(found.start() for found in _STRAY_BYTE.finditer(text))
    if not strays:
        return Decoded(text, encoding, mark)
    if not mark and len(text) == len(body):
        return Decoded(text.translate(_WINDOWS_1252), "cp1252")
    return Decoded(text.translate(_WINDOWS_1252), encoding, mark, strays)


def read_text(path: str | os.PathLike[str]) -> str:
    """The whole of a file, which may be compressed with xz, gzip or bzip2."""
    with _opened(path) as stream:
        return decode(stream.read(), os.fspath(path)).text


def read_lines(path: str | os.PathLike[str]) -> Iterator[str]:
    """Stream a file's lines, without their ends. Only LF, CRLF and CR end a line."""
    with _opened(path) as raw:
        stream = io.BufferedReader(raw, SAMPLE_BYTES)  # type: ignore[type-var]
        mark, encoding = sniff(stream.peek(), os.fspath(path))
        stream.read(len(mark))
        utf8 = encoding == "utf-8"
        errors = "surrogateescape" if utf8 else "surrogatepass"
        try:
            for line in io.TextIOWrapper(stream, encoding, errors):
                if utf8 and not line.isascii():
                    # Files that were joined with `cat` keep a mark at the start of each part.
                    line = line.translate(_WINDOWS_1252).removeprefix("\ufeff")
                yield line.removesuffix("\n")
        except UnicodeDecodeError as error:
            raise _damaged(os.fspath(path), error) from None


@contextmanager
def _opened(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    with open(path, "rb") as stream:
        head = stream.peek(10)
        module = next((name for magic, name in _COMPRESSORS if magic.match(head)), None)
        if module is None:
            yield stream
            return
        import lzma
        import zlib

        try:
            with import_module(module).open(stream) as unpacked:
                yield unpacked
        except (EOFError, OSError, lzma.LZMAError, zlib.error) as error:
            raise InputError(f"{os.fspath(path)}: damaged compressed file: {error}") from None


def sniff(sample: bytes, name: str) -> tuple[bytes, str]:
    """The byte-order mark and encoding that a file's first bytes show, or `BinaryFileError`.

    Windows-1252 counts as UTF-8 until it is decoded.
    """
    for mark, encoding in _MARKS:
        if sample.startswith(mark):
            return mark, encoding
    if len(sample) >= 4 and b"\0" in sample:
        # Without a mark, UTF-16 shows by the zero half of each Latin letter.
        for encoding, low, high in (
            ("utf-16-le", sample[::2], sample[1::2]),
            ("utf-16-be", sample[1::2], sample[::2]),
        ):
            if high.count(0) > 0.6 * len(high) and not _is_binary(low):
                return b"", encoding
    if _is_binary(sample):
        raise BinaryFileError(f"{name}: a binary file, not text")
    return b"", "utf-8"


def _is_binary(sample: bytes) -> bool:
    if sample.startswith(_SIGNATURES):
        return True
    # Text survives a stray NUL or two; random bytes are a tenth control characters.
    controls = len(_CONTROLS.findall(sample))
    return controls > 2 and controls > len(sample) / 40


def _damaged(name: str, error: UnicodeDecodeError) -> InputError:
    return InputError(f"{name}: not valid {error.encoding.upper()}: {error.reason}")
