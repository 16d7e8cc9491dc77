"""The comments of sentences that come from CoNLL-U."""

import re
import unicodedata

SENTENCE_ID = re.compile(r"#\s*sent_id\s*=(.*)")
TEXT = re.compile(r"#\s*text\s*=")
COLUMNS = re.compile(r"#\s*global\.columns\s*=")
SURROGATE = re.compile("[\ud800-\udfff]")


class CommentKeeper:
    """Keeps the given comments, and sees that each sentence has an id of its own."""

    def __init__(self) -> None:
        self._ids: set[str] = set()

    def lines(self, comments: tuple[str, ...], number: int, text: str) -> bytes:
        lines = self.identified(comments, number)
        place = next((i for i, line in enumerate(lines) if TEXT.match(line)), len(lines))
        lines[place : place + 1] = [f"# text = {text}"]
        return SURROGATE.sub("\ufffd", "".join(f"{line}\n" for line in lines)).encode("utf-8")

    def identified(self, comments: tuple[str, ...], number: int) -> list[str]:
        """The comments with an id not used before. Another keeper would leave them as they are."""
        lines = [unicodedata.normalize("NFC", c) for c in comments if not COLUMNS.match(c)]
        for index, line in enumerate(lines):
            if given := SENTENCE_ID.fullmatch(line):
                lines[index] = self._id_line(given[1].strip() or str(number), number)
                break
        else:
            lines.append(self._id_line(str(number), number))
        return lines

    def _id_line(self, wanted: str, number: int) -> str:
        while wanted in self._ids:
            wanted = f"{wanted}-{number}"
        self._ids.add(wanted)
        return f"# sent_id = {wanted}"
