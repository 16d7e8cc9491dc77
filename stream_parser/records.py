"""Every public record, at the path that released pickles name."""

from stream_parser.results.events import Event, LinkEvent, PhraseEvent, SentenceEvent, WordRef
from stream_parser.results.sentence import Sentence
from stream_parser.results.structure.records import Block, Chain, Segment, Structure
from stream_parser.results.words import Link, Phrase, Span, Token, Word

__all__ = [
    "Block",
    "Chain",
    "Event",
    "Link",
    "LinkEvent",
    "Phrase",
    "PhraseEvent",
    "Segment",
    "Sentence",
    "SentenceEvent",
    "Span",
    "Structure",
    "Token",
    "Word",
    "WordRef",
]
