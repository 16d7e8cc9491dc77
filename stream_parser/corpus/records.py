"""The records in a part of JSON Lines."""

from collections.abc import Iterator

from stream_parser.corpus.parts import OVERLONG, Part
from stream_parser.errors import InputError
from stream_parser.text.bounds import MAX_RECORD_LENGTH
from stream_parser.text.lines import fault_at
from stream_parser.text.records.json_records import read_json, record_of
from stream_parser.text.records.record import Fields, Record


def records(part: Part, data: bytes, fields: Fields, faults: list[str]) -> Iterator[Record]:
    """A bad record is left out, and added to `faults`."""
    for number, line in enumerate(data.split(b"\n"), part.start):
        if line.strip():
            try:
                yield record_of(read_json(_decoded(line)), fields, f"{part.source}:{number}")
            except InputError as fault:
                faults.append(str(fault_at(part.source, number, fault)))


def _decoded(line: bytes) -> str:
    if line == OVERLONG:
        raise InputError(f"this record is over the limit of {MAX_RECORD_LENGTH:,} bytes")
    try:
        return line.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise InputError(f"byte 0x{error.object[error.start]:02X} is not valid UTF-8") from None
