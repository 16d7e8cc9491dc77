# compiled in text
"""Where the tokeniser sends what it cuts."""

from typing import Any, Final, final

MASK_BITS: Final = 32


@final
class Layout:
    """Where a sentence stands in the input, and the white space round its tokens."""

    source: str  # the file, as messages name it
    document: str | int | None  # the id of its record, or its file among several
    opens_document: bool
    opens_paragraph: bool
    # By the number of tokens before it: the white space that is neither nothing nor one space.
    # At the two ends of a document, one space is there too.
    spaces: dict[int, str] | None
    mask: int  # a bit for each key, as most tokens have none and a look-up is slow

    def __init__(
        self,
        source: str,
        document: str | int | None,
        opens_document: bool,
        opens_paragraph: bool,
        spaces: dict[int, str] | None,
    ) -> None:
        self.source = source
        self.document = document
        self.opens_document = opens_document
        self.opens_paragraph = opens_paragraph
        self.spaces = spaces
        self.mask = 0
        key: int
        if spaces is not None:
            for key in spaces:
                self.mask |= 1 << key % MASK_BITS

    def spaces_at(self, key: int) -> str | None:
        if self.mask >> key % MASK_BITS & 1 and self.spaces is not None:
            return self.spaces.get(key)
        return None

    def __reduce__(self) -> tuple[Any, ...]:
        values = self.source, self.document, self.opens_document, self.opens_paragraph, self.spaces
        return Layout, values


NO_LAYOUT = Layout("", None, False, False, None)


class TokenSink:
    """Receives surface tokens in order, each as soon as no later character can change it."""

    def token(self, form: str, start: int, spaced: bool) -> None:
        """Take a token as typed, its offset, and whether white space came before it."""
        raise NotImplementedError

    def token_in(self, text: str, first: int, last: int, start: int, spaced: bool) -> None:
        """Take the token `text[first:last]`. A sink that overrides this needs no string for it."""
        self.token(text[first:last], start, spaced)

    def token_until(self, form: str, start: int, end: int, spaced: bool) -> None:
        """Take a token that markup makes longer in its file than its form."""
        self.token(form, start, spaced)

    def lay_out(self, layout: Layout) -> None:
        """Take the layout of the sentence in progress, before its end."""

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        """End a sentence of one token or more.

        `spaced`: white space or the end of the input follows. `cut`: a bound forced the end.
        """
        raise NotImplementedError
