"""Add to a shard's output the document that each sentence comes from."""

import json
import os
import unicodedata
from urllib.parse import quote

from stream_parser.corpus.parts import Part
from stream_parser.text.cells import printable, tsv_line

_SENTENCE_ID = b"\n# sent_id = "


class Labeller:
    """For one document. Call it with each piece of output, in order."""

    def __init__(self, format: str, part: Part, id: str | int | None, is_new: bool) -> None:
        """A CoNLL-U file has no `id`, since its sentences have their own."""
        self._format = format
        self._part = part
        self._id = part.source if id is None else id
        self._is_new = is_new
        self._is_kept = id is None and format.startswith("conllu")

    def __call__(self, output: bytes) -> bytes:
        if not output or self._is_kept:
            return output
        if self._format == "jsonl":
            fields = json.dumps({"source": self._part.source, "document": self._id})
            return _at_lines(output, b"\n{", f"\n{fields[:-1]}, ".encode())
        if not self._format.startswith("conllu"):
            cell = tsv_line([self._id])[:-1].encode()
            return b"".join(b"%b\t%b\n" % (cell, line) for line in output[:-1].split(b"\n"))
        # UD reserves the slash in an id, and allows no space.
        source = quote(os.fsencode(self._part.source)).replace("/", ":")
        prefix = f"{source}-{self._part.number}-".encode()
        return self._opening() + _at_lines(output, _SENTENCE_ID, _SENTENCE_ID + prefix)

    def _opening(self) -> bytes:
        is_new, self._is_new = self._is_new, False
        id = printable(unicodedata.normalize("NFC", str(self._id)))
        return f"# newdoc id = {id}\n".encode() if is_new else b""


def _at_lines(output: bytes, start: bytes, replacement: bytes) -> bytes:
    return (b"\n" + output).replace(start, replacement)[1:]


def labelled_header(header: bytes) -> bytes:
    return header and b"document\t" + header
