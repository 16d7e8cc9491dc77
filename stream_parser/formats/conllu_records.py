"""What a CoNLL-U file says. A column that is not annotated holds "_", as in the file."""

from collections.abc import Iterable

from attrs import field, frozen


@frozen
class ConlluWord:
    id: int
    form: str
    lemma: str
    upos: str
    feats: dict[str, str] = field(hash=False)
    head: int | None
    deprel: str
    misc: str = "_"
    xpos: str = "_"
    deps: str = "_"


@frozen
class ConlluToken:
    """A surface token: one word, or the several words of a multiword token."""

    form: str
    space_after: bool
    misc: str
    words: tuple[ConlluWord, ...]


@frozen
class ConlluSentence:
    """A sentence that starts at `line` of the file `name`.

    `comments` and `rows` are its lines as written. Empty nodes are in `rows` only.
    """

    comments: tuple[str, ...]
    text: str
    line: int
    tokens: tuple[ConlluToken, ...]
    words: tuple[ConlluWord, ...]
    name: str = ""
    rows: tuple[str, ...] = ()

    @property
    def place(self) -> str:
        return f"{self.name}:{self.line}"

    def serialize(self) -> str:
        return "\n".join((*self.comments, *self.rows, "", ""))


def text_of(tokens: Iterable[ConlluToken]) -> str:
    return "".join(token.form + " " * token.space_after for token in tokens).rstrip(" ")
