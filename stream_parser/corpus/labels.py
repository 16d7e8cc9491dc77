"""Add to a shard's output the document that each sentence comes from."""

import json
import os
import unicodedata
from urllib.parse import quote

from stream_parser.corpus.documents import Document
from stream_parser.corpus.sources import Part

_SENTENCE_ID = b"\n# sent_id = "


class Labeller:
    """For one document. Call it with each piece of output, in order."""

    def __init__(self, format: str, part: Part, document: Document) -> None:
        self._format = format
        self._part = part
        self._id = document.id
        self._is_new = isinstance(part.content, bytes) or part.number == 1

    def __call__(self, output: bytes) -> bytes:
        if not output:
            return output
        if self._format == "jsonl":
            fields = json.dumps({"source": self._part.source, "document": self._id})
            return _at_lines(output, b"\n{", f"\n{fields[:-1]}, ".encode())
        # UD reserves the slash in an id, and allows no space.
        source = quote(os.fsencode(self._part.source)).replace("/", ":")
        prefix = f"{source}-{self._part.number}-".encode()
        return self._opening() + _at_lines(output, _SENTENCE_ID, _SENTENCE_ID + prefix)

    def _opening(self) -> bytes:
        is_new, self._is_new = self._is_new, False
        return f"# newdoc id = {_on_one_line(self._id)}\n".encode() if is_new else b""


def _at_lines(output: bytes, start: bytes, replacement: bytes) -> bytes:
    return (b"\n" + output).replace(start, replacement)[1:]


def _on_one_line(id: str | int) -> str:
    text = unicodedata.normalize("NFC", str(id))
    return "".join(sign if sign.isprintable() else ascii(sign)[1:-1] for sign in text)
