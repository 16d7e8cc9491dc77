# compiled
"""Where the tokeniser sends what it cuts."""


class TokenSink:
    """Receives surface tokens in order, each as soon as no later character can change it."""

    def token(self, form: str, start: int, spaced: bool) -> None:
        """Take a token as typed, its offset, and whether white space came before it."""
        raise NotImplementedError

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        """End a sentence of one token or more.

        `spaced`: white space or the end of the input follows. `cut`: a bound forced the end.
        """
        raise NotImplementedError
