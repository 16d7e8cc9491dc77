"""Records in JSON: one a line, one after another, or in an array."""

import json
import re
from collections.abc import Iterator

from stream_parser.errors import InputError
from stream_parser.text.bounds import MAX_RECORD_LENGTH
from stream_parser.text.lines import fault_at, too_long
from stream_parser.text.records.record import Fields, Record, listed

_BETWEEN = re.compile(r"[ \t\r,\ufeff]*+")
_IN_STRING = re.compile(r'(?:[^"\\\n]++|\\[^\n])*+')
_PLAIN = re.compile(r'[^"{}\[\]\n]*+')


class JsonRecords:
    """Only finds where each record ends, for `json` to read. It yields the fault of a bad one."""

    def __init__(self, name: str, fields: Fields) -> None:
        self._name = name
        self._fields = fields
        self._line = 1
        self._count = 0
        self._is_in_array = False
        self._escape = ""  # a backslash at the end of the last piece
        # The record so far.
        self._held: list[str] = []
        self._length = self._depth = self._first_line = 0
        self._is_in_string = False

    def feed(self, text: str) -> Iterator[Record | InputError]:
        text, self._escape = self._escape + text, ""
        place = 0
        while place < len(text):
            if not self._held:
                place = self._skip(text, place)
                continue
            place, is_whole = self._gather(text, place)
            if self._length > MAX_RECORD_LENGTH:
                raise too_long(self._name, self._first_line, "this record")
            if is_whole:
                yield self._record()

    def close(self) -> Iterator[Record | InputError]:
        if self._held:
            yield self._record()
        elif self._is_in_array:
            raise fault_at(self._name, self._line, "the file ends before its array does")

    def _skip(self, text: str, place: int) -> int:
        """Go past one sign between records, or past the first sign of one."""
        place = _end_of(_BETWEEN, text, place)
        sign = text[place : place + 1]
        if sign == "\n":
            self._line += 1
        elif sign == ("]" if self._is_in_array else "["):
            self._is_in_array = not self._is_in_array
        elif sign == "{" or (sign == '"' and self._is_in_array):
            self._held, self._length, self._first_line = [sign], 1, self._line
            self._depth, self._is_in_string = int(sign == "{"), sign == '"'
        elif sign:
            cause = f"not a JSON object, as it starts with {sign!r}; for prose, use --input text"
            raise fault_at(self._name, self._line, cause)
        return place + 1

    def _gather(self, text: str, start: int) -> tuple[int, bool]:
        """Hold the record up to its end, or to that of a line or of the piece."""
        place, sign = start, ""
        while sign != "\n" and (self._depth or self._is_in_string):
            place = _end_of(_IN_STRING if self._is_in_string else _PLAIN, text, place)
            sign = text[place : place + 1]
            if not sign or (sign == "\\" and place + 1 == len(text)):
                self._escape = sign
                self._hold(text[start:place])
                return len(text), False
            place += 1
            self._is_in_string ^= sign == '"'
            self._depth += (sign in "{[") - (sign in "}]")
        self._hold(text[start:place])
        if sign != "\n":
            return place, True
        self._line += 1
        return place, self._is_in_string or self._is_a_broken_line()

    def _hold(self, text: str) -> None:
        self._held.append(text)
        self._length += len(text)

    def _is_a_broken_line(self) -> bool:
        """In JSON Lines a record ends with its line, unless it is plainly laid out on several."""
        if self._is_in_array or self._line > self._first_line + 1:
            return False
        return not "".join(self._held).rstrip().endswith(("{", "[", ",", ":"))

    def _record(self) -> Record | InputError:
        text, self._held = "".join(self._held), []
        self._count += 1
        place = f"{self._name}:{self._count if self._is_in_array else self._first_line}"
        try:
            value = read_json(text)
            if isinstance(value, str):
                return Record(place, value)
            return record_of(value, self._fields, place)
        except InputError as fault:
            return fault_at(self._name, self._first_line, fault)


def read_json(text: str) -> object:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at")
        raise InputError(f"not valid JSON at character {error.pos + 1}: {cause}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"not readable JSON: {error}") from None


def record_of(value: object, fields: Fields, place: str) -> Record:
    """`place` is the id of a record that has none."""
    if not isinstance(value, dict):
        raise InputError("not a JSON object")
    if fields.text not in value:
        raise InputError(
            f"no field {fields.text!r}; name the text with --text-field (fields: {listed(value)})"
        )
    text, id = value[fields.text], value.get(fields.id)
    if not isinstance(text, str):
        raise InputError(f"the field {fields.text!r} is not a string")
    if isinstance(id, bool) or not isinstance(id, str | int | None):
        raise InputError(
            f"the field {fields.id!r} is neither a string nor an integer; "
            "name another with --id-field"
        )
    return Record(place if id is None or id == "" else id, text)


def _end_of(pattern: re.Pattern[str], text: str, place: int) -> int:
    found = pattern.match(text, place)
    return found.end() if found else place
