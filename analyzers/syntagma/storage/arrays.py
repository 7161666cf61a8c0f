"""The one model file format: a JSON header, then numeric arrays that are mapped, not read.

Layout: the magic bytes; the header's length and CRC-32 (little-endian, four bytes each); the
header; each array at a multiple of 64 bytes. Loading a model runs no code.
"""

import json
import math
import mmap
import struct
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from syntagma.errors import ModelError
from syntagma.storage.atomic import replacing

Array = NDArray[Any]

_MAGIC = b"SYNTAGMA"
_PREFIX = struct.Struct("<8sII")
_ALIGNMENT = 64


@dataclass(frozen=True)
class ModelFile:
    path: Path
    kind: str
    version: int
    meta: dict[str, Any]
    arrays: dict[str, Array]

    def __getitem__(self, name: str) -> Array:
        if name not in self.arrays:
            raise ModelError(f"{self.path} is damaged: it has no '{name}' table")
        return self.arrays[name]

    def strings(self, name: str) -> list[str]:
        """The list that `pack_strings` stored under `name`."""
        return self[name].tobytes().decode("utf-8", "surrogatepass").split("\n")[:-1]


def pack_strings(strings: Iterable[str]) -> Array:
    """Strings without line feeds, as one array."""
    joined = "".join(f"{string}\n" for string in strings)
    return np.frombuffer(joined.encode("utf-8", "surrogatepass"), np.uint8)


def write_model(
    path: Path, kind: str, version: int, meta: Mapping[str, Any], arrays: Mapping[str, Array]
) -> None:
    """Write atomically. The same content gives the same bytes."""
    table, chunks, offset, checksum = {}, [], 0, 0
    for name, array in arrays.items():
        table[name] = {"dtype": array.dtype.str, "shape": array.shape, "offset": offset}
        chunks.append(_padded(array.tobytes()))
        offset += len(chunks[-1])
        checksum = zlib.crc32(chunks[-1], checksum)
    content = {"kind": kind, "version": version, "meta": dict(meta), "arrays": table}
    header = json.dumps(content | {"size": offset, "crc32": checksum}).encode()
    with replacing(path) as stream:
        stream.write(_padded(_PREFIX.pack(_MAGIC, len(header), zlib.crc32(header)) + header))
        stream.writelines(chunks)


def read_model(path: Path, kind: str | None = None, version: int | None = None) -> ModelFile:
    """Map a model of `kind` whose format is no newer than `version`, or raise `ModelError`."""
    try:
        with path.open("rb") as stream:
            prefix = stream.read(_PREFIX.size)
            if len(prefix) < _PREFIX.size or not prefix.startswith(_MAGIC):
                raise ModelError(f"{path} is not a Syntagma model")
            _, length, checksum = _PREFIX.unpack(prefix)
            data = mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
            encoded = data[_PREFIX.size : _PREFIX.size + length]
            if zlib.crc32(encoded) != checksum:
                raise ValueError("its header is cut short or altered")
            header = json.loads(encoded)
            _check_kind(path, header, kind, version)
            # Read rather than mapped, so that checking does not leave the whole file resident.
            start = stream.seek(_aligned(_PREFIX.size + length))
            checksum = 0
            while chunk := stream.read(1 << 18):
                checksum = zlib.crc32(chunk, checksum)
        if len(data) != start + header["size"] or checksum != header["crc32"]:
            raise ValueError("its content is cut short or altered")
        arrays = {name: _view(data, start, entry) for name, entry in header["arrays"].items()}
        return ModelFile(path, header["kind"], header["version"], dict(header["meta"]), arrays)
    except OSError as error:
        raise ModelError(f"cannot read the model {path}: {error.strerror}") from error
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError) as error:
        raise ModelError(f"{path} is damaged: {error}. Train or install it again") from error


def _check_kind(path: Path, header: dict[str, Any], kind: str | None, version: int | None) -> None:
    if kind is not None and header["kind"] != kind:
        raise ModelError(f"{path} is a '{header['kind']}' model, but a '{kind}' model is needed")
    if version is not None and header["version"] > version:
        raise ModelError(
            f"{path} has format version {header['version']}, newer than this release reads "
            f"({version}). Upgrade Syntagma"
        )


def _view(data: mmap.mmap, start: int, entry: dict[str, Any]) -> Array:
    dtype = np.dtype(entry["dtype"])
    if dtype.kind not in "biuf":
        raise ValueError(f"it holds an array of {dtype}")
    flat = np.frombuffer(data, dtype, math.prod(entry["shape"]), start + entry["offset"])
    return flat.reshape(entry["shape"])


def _aligned(size: int) -> int:
    return size + -size % _ALIGNMENT


def _padded(data: bytes) -> bytes:
    return data.ljust(_aligned(len(data)), b"\0")
