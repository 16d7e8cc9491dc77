# compiled in core
"""The tokens that wait for the core, as integers: all that it will know of their lexemes.

The core reads nothing else of the lexicon that can change, so it needs no lock.
"""

from typing import Final, final

from stream_parser.engine import packed as P
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.lexicon.packing import pack_readings
from stream_parser.engine.words import Lexeme
from stream_parser.native import Int64s, copy_bytes, cut_bytes, grown, int64s

INITIAL_TOKENS: Final = 32

# tokens
WORD: Final = 0  # an offset in `words`, as the next three are; 0 ends a sentence
WRITTEN_OUT: Final = 1  # replaces it once the next token has come; or 0
TWINNED: Final = 2  # replaces it when it is tagged, in hurried text; or 0
PARTS: Final = 3  # the first of the words that it may be split into, which lie end to end
PART_COUNT: Final = 4
IS_DOUBTFUL: Final = 5  # it may also stay whole
WHOLE_TAGS: Final = 6  # the tags that it gains if the input has it stay whole
START: Final = 7
END: Final = 8
SPACED: Final = 9
TYPING: Final = 10  # of the sentence, once this token is seen
CASING: Final = 11
TOKEN_WIDTH: Final = 12

# words: the integers of a lexeme, then its packed readings
FORM: Final = 0
SHAPE: Final = 1
ENDING2: Final = 2
ENDING3: Final = 3
ENDING4: Final = 4
CLASS: Final = 5
PARADIGM: Final = 6
MAY: Final = 7
SETS: Final = 8
GROUP: Final = 9
USUAL: Final = 10
CLUSTER: Final = 11
RESPELLED: Final = 12
TWINS: Final = 13
IDIOMS: Final = 14
FOLLOWERS: Final = 15
VARIANT: Final = 16  # as in the chart
WORD_END: Final = 17  # the offset after its last reading
READINGS: Final = 18


@final
class Queue:
    tokens: Int64s
    words: Int64s
    front: int  # the next token for the core
    back: int  # cells of `tokens` in use
    _used: int  # cells of `words` in use
    _lexicon: Lexicon

    def __init__(self, lexicon: Lexicon) -> None:
        self.tokens = int64s(INITIAL_TOKENS * TOKEN_WIDTH)
        self.words = int64s(INITIAL_TOKENS * (READINGS + P.WIDTH))
        self._lexicon = lexicon
        self.clear()

    def clear(self) -> None:
        self.front = self.back = 0
        self._used = 1

    def add_token(self, typing: int, casing: int) -> int:
        """Append a token with no word yet. This may move `tokens`."""
        token = self.back
        self.back += TOKEN_WIDTH
        if self.back > len(self.tokens):
            self.tokens = grown(self.tokens, self.back)
        tokens: Int64s = self.tokens
        for field in range(START):
            tokens[token + field] = 0
        tokens[token + TYPING] = typing
        tokens[token + CASING] = casing
        return token

    def add_word(self, lexeme: Lexeme, variant: int) -> int:
        """This may move `words`."""
        word = self._used
        size = lexeme.choices * P.WIDTH
        self._used += READINGS + size
        if self._used > len(self.words):
            self.words = grown(self.words, self._used)
        words: Int64s = self.words
        words[word + FORM] = lexeme.form
        words[word + SHAPE] = lexeme.shape
        words[word + ENDING2] = lexeme.ending2
        words[word + ENDING3] = lexeme.ending3
        words[word + ENDING4] = lexeme.ending4
        words[word + CLASS] = lexeme.tag_class
        words[word + PARADIGM] = lexeme.paradigm
        words[word + MAY] = lexeme.may
        words[word + SETS] = lexeme.sets
        words[word + GROUP] = lexeme.group
        words[word + USUAL] = lexeme.usual
        words[word + CLUSTER] = lexeme.cluster
        words[word + RESPELLED] = lexeme.respelled
        words[word + TWINS] = lexeme.twins
        words[word + IDIOMS] = lexeme.idioms
        words[word + FOLLOWERS] = lexeme.followers
        words[word + VARIANT] = variant
        words[word + WORD_END] = self._used
        if lexeme.packed is None:
            pack_readings(self._lexicon, lexeme, self.words, word + READINGS)
            lexeme.packed = cut_bytes(words, word + READINGS, size)
            lexeme.found = None
        else:
            copy_bytes(words, word + READINGS, lexeme.packed)
        return word
