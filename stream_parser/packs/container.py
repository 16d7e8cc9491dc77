"""The binary files of a pack: a checksummed header of plain JSON, then arrays of numbers.

Nothing in them is code, and the arrays are used as they are read.
"""

import json
import os
import struct
import sys
import zlib
from array import array
from pathlib import Path
from typing import Any

from stream_parser.errors import PackError
from stream_parser.native import HUGE_PAGE, scattered

FORMAT = 2
MAGIC = b"SPAK"
PREAMBLE = struct.Struct("<4sIII")  # magic, format, checksum of the rest, size of the header


class Container:
    def __init__(self, facts: dict[str, Any], arrays: "dict[str, array[int]]") -> None:
        self.facts = facts
        self.arrays = arrays

    def to_bytes(self) -> bytes:
        # A loaded pack's largest tables are views.
        copies = {
            name: array(memoryview(values).format, bytes(values))
            for name, values in self.arrays.items()
        }
        layout = [[name, values.typecode, len(values)] for name, values in copies.items()]
        header = json.dumps(
            [self.facts, layout], ensure_ascii=False, separators=(",", ":")
        ).encode()
        body = header + b"".join(map(_little_endian, copies.values()))
        return PREAMBLE.pack(MAGIC, FORMAT, zlib.crc32(body), len(header)) + body


def read_container(path: Path) -> Container:
    try:
        content = _read(path)
    except OSError as error:
        raise PackError(f"{path}: {error.strerror}") from None
    if len(content) < PREAMBLE.size or content[: len(MAGIC)] != MAGIC:
        raise damaged(path, "it is not a file of a language pack")
    _, version, checksum, header_size = PREAMBLE.unpack_from(content)
    check_format(path, version, FORMAT)
    body = content[PREAMBLE.size :]
    if zlib.crc32(body) != checksum:
        raise damaged(path, "its checksum is wrong")
    try:
        facts, layout = json.loads(bytes(body[:header_size]))
        return Container(dict(facts), _arrays(body[header_size:], layout))
    except (ValueError, TypeError, RecursionError) as error:
        raise damaged(path, f"its header is malformed ({error})") from None


def check_format(path: Path, version: object, known: int) -> None:
    if type(version) is not int or version < 1:
        raise damaged(path, "it gives no format number")
    if version > known:
        raise PackError(
            f"{path}: format {version} is newer than this release reads ({known}); "
            "upgrade stream-parser"
        )


def damaged(path: Path, cause: str) -> PackError:
    return PackError(f"{path}: damaged: {cause}; copy the pack again, or rebuild it with `train`")


def _read(path: Path) -> memoryview:
    with path.open("rb") as file:
        size = os.fstat(file.fileno()).st_size
        if size < HUGE_PAGE:
            return memoryview(file.read())
        content = memoryview(scattered("B", size))  # Small pages take longer to get than to fill.
        return content[: file.readinto(content)]


def _arrays(body: memoryview, layout: list[Any]) -> "dict[str, array[int]]":
    arrays = {}
    for name, typecode, count in layout:
        values = array(typecode)
        size = count * values.itemsize
        if typecode == "b" and size >= HUGE_PAGE:  # The weights, which the pack copies anyway.
            values = body[:size].cast("b")  # type: ignore[assignment]
        else:
            values.frombytes(body[:size])
        if len(values) != count:
            raise ValueError(f"{name} is cut short")
        arrays[name] = _little_endian(values)
        body = body[size:]
    return arrays


def _little_endian(values: "array[int]") -> "array[int]":
    if sys.byteorder == "big" and values.itemsize > 1:
        values.byteswap()
    return values
