"""The parts of a file, of which each becomes a shard."""

import hashlib

from attrs import frozen

from stream_parser.corpus.parallel.batches import Stretch, Tokens
from stream_parser.corpus.settings import EXTENSIONS

# Stands for a line of JSON that is too long to hold.
OVERLONG = b"\0overlong"


@frozen
class Part:
    """Text from the offset `start`, JSON lines as bytes from the line `start`, or sentences.

    `before` and `after` are the white space on each side of text.
    """

    source: str
    number: int
    start: int
    content: str | bytes | list[Stretch]
    is_cut_short: bool = False
    before: str = ""
    after: str = ""
    faults: tuple[str, ...] = ()

    def digests(self) -> tuple[str, str]:
        """That of all which decides the shard, then the one that older manifests hold."""
        digest = hashlib.sha256(f"{self.start} {self.is_cut_short} ".encode())
        content = _described(self.content) if isinstance(self.content, list) else self.content
        digest.update(
            content.encode("utf-8", "surrogatepass") if isinstance(content, str) else content
        )
        older = digest.hexdigest()
        digest.update(ascii((self.before, self.after, self.faults)).encode())
        return digest.hexdigest(), older


def shard_name(source: str, number: int, format: str) -> str:
    return f"{source}.{number:05}.{EXTENSIONS[format]}"


def _described(stretches: list[Stretch]) -> str:
    return repr([(one.place, list(map(_values, one.contents))) for one in stretches])


def _values(content: object) -> object:
    if not isinstance(content, Tokens):
        return content
    layouts = [(layout.opens_paragraph, layout.spaces) for layout in content.layouts]
    return content.forms, hashlib.sha256(content.marks).hexdigest(), layouts
