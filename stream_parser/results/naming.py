# compiled
"""The names of a chart's numbers, with none of the pack's weight: results keep them."""

from typing import final
from weakref import WeakKeyDictionary

from stream_parser.packs.names import Names
from stream_parser.packs.pack import Pack

# Kept with the pack, since a program may make a reader for each short text.
_FEATS: "WeakKeyDictionary[Names, dict[int, str]]" = WeakKeyDictionary()
_FEATURES: "WeakKeyDictionary[Names, dict[int, dict[str, str]]]" = WeakKeyDictionary()


@final
class Naming:
    lang: str
    relations: list[str]
    rules: list[str]
    kinds: list[str]
    categories: list[str]
    fine_tags: list[str]
    _names: Names
    _feats: dict[int, str]
    _features: dict[int, dict[str, str]]

    def __init__(self, pack: Pack) -> None:
        self.lang = pack.lang
        self.relations = pack.names.relations
        self.rules = pack.names.rules
        self.kinds = pack.names.kinds
        self.categories = pack.lexicon.categories
        self.fine_tags = pack.lexicon.fine_tags.names
        self._names = pack.names
        self._feats = _FEATS.setdefault(pack.names, {})
        self._features = _FEATURES.setdefault(pack.names, {})

    def feats(self, mask: int) -> str:
        """As in CoNLL-U, but empty for none."""
        feats: str | None = self._feats.get(mask) if mask else ""
        if feats is None:
            feats = self._feats[mask] = self._names.feats(mask)
        return feats

    def features(self, mask: int) -> dict[str, str]:
        """A new dictionary, which the caller may change."""
        if not mask:
            return {}
        features: dict[str, str] | None = self._features.get(mask)
        if features is None:
            features = self._features[mask] = self._names.describe(mask)
        return features.copy()
