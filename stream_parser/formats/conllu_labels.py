# compiled in formats
"""The cells of CoNLL-U that a pack's names make, encoded once for all the words."""

from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import packed as P
from stream_parser.engine.cards import Cards
from stream_parser.engine.words import HASH_BITS, HASH_MASK
from stream_parser.native import Int32s, Int64s, int64s
from stream_parser.packs.pack import Pack

# The latest descriptions, by a hash: most words are spared a look-up in a dictionary.
RECENT: Final = 2048
RECENT_FEATURES: Final = 0
RECENT_TAGS: Final = 1
RECENT_TEXT: Final = 2
RECENT_WIDTH: Final = 3


@final
class Labels:
    """A text here is an offset in `texts`."""

    texts: Cards
    relations: Int64s  # the text of each
    _pack: Pack
    _descriptions: dict[tuple[int, int], int]
    _recent: Int64s

    def __init__(self, pack: Pack) -> None:
        self.texts = Cards()
        self.relations = int64s(len(pack.names.relations))
        for number in range(len(self.relations)):
            name: str = pack.names.relations[number]
            self.relations[number] = self.texts.add_text(name, 0, len(name))
        self._pack = pack
        self._descriptions = {}
        self._recent = int64s(RECENT * RECENT_WIDTH)

    def description(self, cards: Cards, choice: int, features: int) -> int:
        """UPOS, XPOS and FEATS as one text. This may move the cells of `texts`."""
        cells: Int32s = cards.cells
        recent: Int64s = self._recent
        tag: int = cells[choice + P.CHOICE_TAG]
        fine_tag: int = cells[choice + P.CHOICE_XPOS]
        tags = 1 + tag + (fine_tag << 8)
        mixed = (features & HASH_MASK) * C.FACTOR1 + (features >> HASH_BITS) * C.FACTOR2
        place = (mixed + tags * C.FACTOR3 & HASH_MASK) * C.MIXER >> HASH_BITS & RECENT - 1
        place *= RECENT_WIDTH
        if recent[place + RECENT_FEATURES] != features or recent[place + RECENT_TAGS] != tags:
            if (tags, features) not in self._descriptions:
                self._descriptions[tags, features] = self._describe(tag, fine_tag, features)
            recent[place + RECENT_TEXT] = self._descriptions[tags, features]
            recent[place + RECENT_FEATURES], recent[place + RECENT_TAGS] = features, tags
        return recent[place + RECENT_TEXT]

    def _describe(self, tag: int, fine_tag: int, features: int) -> int:
        lexicon = self._pack.lexicon
        pairs: str = self._pack.names.feats(features)
        cells = [lexicon.categories[tag], lexicon.fine_tags.names[fine_tag] or "_", pairs or "_"]
        text: str = "\t".join(cells).encode("utf-8", "backslashreplace").decode()
        return self.texts.add_text(text, 0, len(text))
