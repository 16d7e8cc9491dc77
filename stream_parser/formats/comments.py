"""The comments of a CoNLL-U sentence."""

import re
import unicodedata
from collections.abc import Iterable

SENTENCE_ID = re.compile(r"#\s*sent_id\s*=(.*)")
SURROGATE = re.compile("[\ud800-\udfff]")
DIGITS = "0123456789"
LONGEST_COUNTER = 9


def comment_value(comments: Iterable[str], key: str) -> str | None:
    """The value of the first `# key = value` line, if there is one."""
    for comment in comments:
        if key in comment:
            found, equals, value = comment[1:].partition("=")
            if equals and found.strip() == key:
                return value.strip()
    return None


def document_line(name: str | int | None) -> bytes:
    """What opens a document. A line break in its name becomes a space."""
    shown = "" if name is None else " ".join(str(name).splitlines()).strip()
    return encoded(f"# newdoc id = {shown}\n" if shown else "# newdoc\n")


def encoded(text: str) -> bytes:
    """As CoNLL-U wants it: UTF-8, which holds no lone surrogate, in NFC."""
    try:
        return unicodedata.normalize("NFC", text).encode("utf-8")
    except UnicodeEncodeError:
        return encoded(SURROGATE.sub("\ufffd", text))


class SentenceIds:
    """Sees that each sentence has an id of its own.

    Ids that count upwards, as most do, are held as one range, so memory does not grow with them.
    """

    def __init__(self) -> None:
        self._runs: dict[tuple[str, int], range] = {}
        self._others: set[str] = set()

    def identified(self, comments: Iterable[str], number: int) -> list[str]:
        """The comments with an id not used before. A second call elsewhere would change nothing."""
        lines = list(comments)
        for index, line in enumerate(lines):
            if found := SENTENCE_ID.fullmatch(line):
                given = unicodedata.normalize("NFC", found[1].strip())
                taken = self._take(given or str(number), number)
                lines[index] = f"# sent_id = {taken}"
                if given and taken != given:
                    lines.insert(index + 1, f"# given_sent_id = {given}")
                return lines
        return [*lines, f"# sent_id = {self._take(str(number), number)}"]

    def _take(self, wanted: str, number: int) -> str:
        while not self._add(wanted):
            wanted = f"{wanted}-{number}"
        return wanted

    def _add(self, name: str) -> bool:
        """Whether the id is new."""
        if name in self._others:
            return False
        stem = name.rstrip(DIGITS)
        width = len(name) - len(stem)
        if 0 < width <= LONGEST_COUNTER:
            counter = int(name[-width:])
            run = self._runs.get((stem, width), range(counter, counter))
            if counter in run:
                return False
            if counter == run.stop:
                self._runs[stem, width] = range(run.start, counter + 1)
                return True
        self._others.add(name)
        return True
