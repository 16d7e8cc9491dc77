"""Check that a parse does not depend on how its text was saved.

Usage: check_text.py GOLD.conllu...
"""

import bz2
import gzip
import lzma
import re
import sys
import textwrap
import unicodedata
from itertools import cycle
from pathlib import Path

import stream_parser

SENTENCES_IN_A_PARAGRAPH = 5
# One spelling for each sign, from which the others are made.
PLAIN = str.maketrans({"’": "'", "“": '"', "”": '"', "œ": "oe", "Œ": "Oe", "\xa0": " "})


def curly_quotes(text):
    return re.sub(r'"([^"\n]*)"', r"“\1”", text)


def wrapped(text, at_hyphens):
    options = {"width": 60, "break_long_words": False, "break_on_hyphens": at_hyphens}
    # A hyphen that had a space after it would read as a cut compound, so no line ends there.
    lines = re.sub(r"(?<=\S-) ", "\0", text).split("\n")
    return "\n".join(textwrap.fill(line, **options) for line in lines).replace("\0", " ")


def with_space(space):
    return lambda text: re.sub(r" (?=[;:!?»%])|(?<=«) |(?<=\d) (?=\d{3}\b)", space, text)


def inside_words(characters):
    turns = cycle(characters)
    return lambda text: re.sub(r"(?<=\b[a-z]{3})(?=[a-z]{3})", lambda _: next(turns), text)


def ligatures(text):
    return text.replace("ffi", "ﬃ").replace("fi", "ﬁ").replace("fl", "ﬂ").replace("ff", "ﬀ")


WAYS = {
    "UTF-8 with a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "more blank lines": lambda text: "\n \n" + text.replace("\n\n", " \n\t\n\n\n"),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text),
    "curly apostrophes": lambda text: text.replace("'", "’"),
    "curly quotes": curly_quotes,
    "no-break spaces": with_space("\xa0"),
    "narrow spaces": with_space("\u202f"),
    "double spaces": lambda text: text.replace(". ", ".  "),
    "soft hyphens": inside_words("\xad"),
    "zero-width characters": inside_words("\u200b\u200c\u200d\u2060\ufeff"),
    "ligatures of f": ligatures,
    "œ for oe": lambda text: re.sub(r"oe(?=u|il)", "œ", text).replace("Oeu", "Œu"),
    "wrapped at spaces": lambda text: wrapped(text, False),
    "wrapped at hyphens too": lambda text: wrapped(text, True),
}
LEGACY = {"Windows-1252": "cp1252", "Latin-1": "latin-1"}


def trees(parser, source):
    """Each sentence's tags, heads and relations, with its text."""
    return [
        ([(word.upos, word.head, word.relation) for word in sentence.words], sentence.text)
        for sentence in parser.parse(source)
    ]


def compare(way, expected, found):
    if [tree for tree, _ in expected] == [tree for tree, _ in found]:
        return 0
    known = {tuple(tree) for tree, _ in expected}
    changed = [text for tree, text in found if tuple(tree) not in known]
    print(f"  {way}: {len(changed)} sentences differ, such as", *changed[:3], sep="\n    ")
    return 1


def running_text(lines):
    starts = range(0, len(lines), SENTENCES_IN_A_PARAGRAPH)
    return "\n\n".join(" ".join(lines[at : at + SENTENCES_IN_A_PARAGRAPH]) for at in starts) + "\n"


def check_ways(parser, path):
    lines = re.findall(r"^# text = (.*)", path.read_text("utf-8").translate(PLAIN), re.MULTILINE)
    text = running_text(lines)
    expected = trees(parser, text)
    failed = 0
    for way, save in WAYS.items():
        saved = save(text)
        assert saved != text, f"{way} changes nothing"
        data = saved if isinstance(saved, bytes) else saved.encode()
        failed += compare(way, expected, trees(parser, data))
    for way, codec in LEGACY.items():
        held = running_text([x for x in lines if x.encode(codec, "ignore").decode(codec) == x])
        failed += compare(way, trees(parser, held), trees(parser, held.encode(codec)))
    count = len(WAYS) + len(LEGACY)
    print(f"{path.name}: the same {len(expected)} trees in {count - failed} of {count} ways")
    return failed


def main(*golds):
    parser = stream_parser.load("fr")
    return bool(sum(check_ways(parser, Path(gold)) for gold in golds))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
