"""`nlp.add_pipe("stream_parser")`. spaCy imports this module through an entry point."""

from typing import TYPE_CHECKING

try:
    from spacy.language import Language
    from spacy.tokens import Doc
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        'the spaCy component needs spaCy: pip install "stream-parser[spacy]"', name=error.name
    ) from error

import stream_parser
from stream_parser.errors import UsageError

if TYPE_CHECKING:
    from stream_parser.api.parser import Parser

ASSIGNS = [
    *(f"token.{name}" for name in ("pos", "tag", "morph", "lemma", "head", "dep", "is_sent_start")),
    "doc.sents",
    "doc.spans",
]


class Component:
    """Holds nothing that its config does not, so spaCy can save, load and pickle it."""

    def __init__(self, parser: "Parser", input: str, spans_key: str) -> None:
        self._parser = parser
        self._input = input
        self._spans_key = spans_key

    def __call__(self, doc: Doc) -> Doc:
        # Every user of spaCy imports this module; only ours should pay for the engine.
        from stream_parser.spacy_pipe.annotation import annotate

        annotate(doc, self._parser, self._input, self._spans_key)
        return doc


@Language.factory(
    "stream_parser",
    default_config={"lang": None, "input": "text", "spans_key": "phrases"},
    assigns=ASSIGNS,
)
def make_component(
    nlp: Language, name: str, lang: str | None, input: str, spans_key: str
) -> Component:
    if input not in ("text", "lines"):
        raise UsageError(f"unknown input {input!r}: choose from text, lines")
    return Component(stream_parser.load(lang or nlp.lang or ""), input, spans_key)
