"""The documents in a part: a stretch of a text file, or records of JSON Lines."""

import json
from collections.abc import Iterator

from attrs import frozen

from stream_parser.corpus.parts import Part
from stream_parser.corpus.settings import Options
from stream_parser.errors import InputError


@frozen
class Document:
    """`text` is the document from its offset `start` on."""

    id: str | int
    text: str
    start: int = 0


def documents(part: Part, options: Options, faults: list[str]) -> Iterator[Document]:
    """A bad record is left out, and added to `faults`."""
    if isinstance(part.content, str):
        yield Document(part.source, part.content, part.start)
        return
    for number, line in enumerate(part.content.split(b"\n"), part.start):
        if line.strip():
            try:
                yield _record(line, f"{part.source}:{number}", options)
            except InputError as fault:
                faults.append(f"{part.source}: line {number}: {fault}")


def _record(line: bytes, place: str, options: Options) -> Document:
    record = _object(line)
    if options.text_field not in record:
        raise InputError(f"no field {options.text_field!r}; name the text with --text-field")
    text, id = record[options.text_field], record.get(options.id_field)
    if not isinstance(text, str):
        raise InputError(f"the field {options.text_field!r} is not a string")
    if isinstance(id, bool) or not isinstance(id, str | int | None):
        raise InputError(f"the field {options.id_field!r} is neither a string nor an integer")
    return Document(place if id is None or id == "" else id, text)


def _object(line: bytes) -> dict[str, object]:
    try:
        record = json.loads(line.decode("utf-8-sig"))
    except UnicodeDecodeError as error:
        raise InputError(f"byte 0x{error.object[error.start]:02X} is not valid UTF-8") from None
    except json.JSONDecodeError as error:
        raise InputError(f"not valid JSON, column {error.colno}: {error.msg}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"not readable JSON: {error}") from None
    if not isinstance(record, dict):
        raise InputError("not a JSON object")
    return record
