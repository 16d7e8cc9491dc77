"""The errors that a user can cause. Each message names the place and the cause."""


class StreamParserError(Exception):
    """Base of all the errors below."""


class UsageError(StreamParserError, ValueError):
    """A wrong call, such as an unknown language or option value. Exit status 2."""


class InputError(StreamParserError):
    """Text or CoNLL-U that cannot be read. Exit status 1."""


class InputWarning(UserWarning):
    """Input that was read, but of which something is doubtful or could not be kept."""


class PackError(StreamParserError):
    """A language pack that is damaged or too new. Exit status 1."""


class GrammarError(PackError):
    """A fault in a grammar file. Exit status 1."""
