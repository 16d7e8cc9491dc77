"""The row of a lexicon, at the path that released pickles name."""

from stream_parser.packs.user_lexicon.file import LexiconRow

__all__ = ["LexiconRow"]
