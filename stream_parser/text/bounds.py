"""The limits that keep the text layer linear in time and flat in memory."""

from typing import Final

# Characters in a token, and in the stretch of text that the tokeniser holds.
MAX_TOKEN_LENGTH: Final = 1000
# Tokens in a sentence.
MAX_SENTENCE_TOKENS: Final = 400
# Characters, white space included, kept back in case a token goes on after a space or a line break.
MAX_HELD_LENGTH: Final = 64
# Clitics after one verb.
MAX_CLITICS: Final = 3
# Tokens for which an open bracket stops its sentence from ending; it may never be closed.
MAX_BRACKET_TOKENS: Final = 30
# Bytes read at a time.
READ_SIZE: Final = 1 << 16
# Bytes held back while the encoding is in doubt.
MAX_UNDECIDED_BYTES: Final = 4096
# Characters of one run of white space that are kept for restoring the text.
MAX_GAP_LENGTH: Final = 10_000
# Characters held for one record, one line of Markdown or subtitles, or one tag or script of HTML.
MAX_RECORD_LENGTH: Final = 32_000_000
