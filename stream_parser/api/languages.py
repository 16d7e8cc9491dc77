"""The pack for each document: the one asked for, or that of the language which it is in."""

import re
import unicodedata
import warnings
from collections import Counter
from functools import cache

from stream_parser.errors import InputWarning, UsageError
from stream_parser.packs.loading import bundled, find_pack, load_pack, read_conventions
from stream_parser.packs.manifest import LANGUAGES
from stream_parser.packs.pack import Pack
from stream_parser.text.conventions import Conventions

AUTO = "auto"
DEFAULT = "fr"
WORD_LIST = "words.tsv"
# Characters at the start of a document by which its language is told.
SAMPLE_LENGTH = 3000
# A language is plain if this share of the words are its grammatical words, and those that it has
# to itself outnumber each rival's so many times, with some to spare.
PLAIN_SHARE = 0.25
PLAIN_RATIO = 4
PLAIN_MARGIN = 2
_WORD = re.compile(r"[^\W\d_]+")


class Languages:
    """`lang` is as for `--lang`. A pack is loaded only when a document needs it."""

    def __init__(self, lang: str, lexicon: str | None = None) -> None:
        self.is_auto = lang == AUTO
        if self.is_auto and lexicon is not None:
            raise UsageError("a --lexicon is in one language: name it with --lang")
        self.current = DEFAULT if self.is_auto else lang
        self._lexicon = lexicon
        self._packs: dict[str, Pack] = {}
        self._conventions: dict[str, Conventions] = {}
        self._has_warned = False
        if not self.is_auto:
            self.pack(lang)

    def pack(self, lang: str) -> Pack:
        if lang not in self._packs:
            self._packs[lang] = pack_with_lexicon(lang, self._lexicon)
            self._conventions[lang] = self._packs[lang].conventions
        return self._packs[lang]

    def conventions(self, lang: str) -> Conventions:
        if lang not in self._conventions:
            self._conventions[lang] = read_conventions(find_pack(lang))
        return self._conventions[lang]

    def forget(self) -> None:
        if self.is_auto:
            self.current = DEFAULT

    def choose(self, sample: str) -> None:
        """With no sign of another, the language stays that of the document before."""
        counts = _counts(_words(sample))
        self.current = max(counts, key=lambda lang: (counts[lang], lang == self.current))

    def check(self, name: str, sample: str) -> None:
        """Warn, once, of text that is plainly not in the language asked for."""
        if self.is_auto or self._has_warned:
            return
        asked, found = self.pack(self.current).language, plain_language(sample)
        if found not in (None, asked) and asked in bundled():
            self._has_warned = True
            message = f"{name} seems to be in another language than {asked}: use --lang {found}"
            warnings.warn(InputWarning(f"{message}, or --lang {AUTO}"), stacklevel=2)


def pack_with_lexicon(lang: str, lexicon: str | None) -> Pack:
    pack = load_pack(lang)
    if lexicon is None:
        return pack
    from stream_parser.packs.user_lexicon.additions import with_lexicon
    from stream_parser.packs.user_lexicon.file import read_lexicon

    return with_lexicon(pack, read_lexicon(lexicon))


def plain_language(sample: str) -> str | None:
    """The bundled language that a text is in beyond doubt, if there is one."""
    words = _words(sample)
    counts = _counts(words)
    best = max(counts, key=counts.__getitem__)
    own = _grammatical_words(best)
    for rival in counts.keys() - {best}:
        against = sum(words[word] for word in words.keys() & _grammatical_words(rival) - own)
        if counts[best] - counts[rival] + against < PLAIN_RATIO * against + PLAIN_MARGIN:
            return None
    return best if counts[best] >= PLAIN_SHARE * words.total() else None


def _words(sample: str) -> Counter[str]:
    return Counter(_WORD.findall(unicodedata.normalize("NFC", sample[:SAMPLE_LENGTH]).lower()))


def _counts(words: Counter[str]) -> dict[str, int]:
    return {
        lang: sum(words[word] for word in words.keys() & _grammatical_words(lang))
        for lang in bundled()
    }


@cache
def _grammatical_words(lang: str) -> frozenset[str]:
    """The forms that a bundled pack lists, less their apostrophes."""
    rows = (LANGUAGES / lang / WORD_LIST).read_text("utf-8").splitlines()
    listed = " ".join(row.rpartition("\t")[2] for row in rows if not row.startswith("#"))
    return frozenset(word.partition(">")[0].strip("'").lower() for word in listed.split())
