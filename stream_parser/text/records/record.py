"""A document among many in a file, and the fields that it is read from."""

from collections.abc import Iterable
from typing import NamedTuple

SHOWN_FIELDS = 12
SHOWN_LENGTH = 40


class Record(NamedTuple):
    id: str | int
    text: str


class Fields(NamedTuple):
    text: str = "text"
    id: str = "id"


def listed(names: Iterable[str]) -> str:
    """Names of fields, for a message."""
    shown = [repr(name[:SHOWN_LENGTH]) for name in names]
    return ", ".join(shown[:SHOWN_FIELDS] + ["…"] * (len(shown) > SHOWN_FIELDS)) or "none"
