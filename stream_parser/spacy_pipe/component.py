"""`nlp.add_pipe("stream_parser")`. spaCy imports this module through an entry point."""

from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Self

try:
    from spacy.language import Language
    from spacy.scorer import Scorer
    from spacy.tokens import Doc
    from spacy.training import Example
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        'the spaCy component needs spaCy: pip install "stream-parser[spacy]"', name=error.name
    ) from error

import stream_parser
from stream_parser.errors import UsageError
from stream_parser.spacy_pipe.spans import NounChunks

if TYPE_CHECKING:
    from stream_parser.api.parser import Parser

ASSIGNS = [
    *(f"token.{name}" for name in ("pos", "tag", "morph", "lemma", "head", "dep", "is_sent_start")),
    "doc.sents",
    "doc.spans",
]
# Nothing here is trained by spaCy, so no score weighs in its choice of a model.
SCORES = ("dep_uas", "dep_las", "sents_f", "pos_acc", "tag_acc", "morph_acc", "lemma_acc")


class Component:
    """It is saved with its lexicon, whose file need not be there when the pipeline is loaded."""

    # For a component that was pickled before these existed.
    _keep_sentences = False
    _missing: str | None = None
    _words = b""

    def __init__(
        self, lang: str, lexicon: str | None, input: str, spans_key: str, keep_sentences: bool
    ) -> None:
        if lexicon is not None and not Path(lexicon).exists():
            self._missing, lexicon = lexicon, None
        self._parser: Parser = stream_parser.load(lang, lexicon=lexicon)
        self._words = b"" if lexicon is None else Path(lexicon).read_bytes()
        self._input = input
        self._spans_key = spans_key
        self._keep_sentences = keep_sentences

    def __call__(self, doc: Doc) -> Doc:
        # Every user of spaCy imports this module; only ours should pay for the engine.
        from stream_parser.spacy_pipe.annotation import annotate

        self._check_lexicon()
        annotate(doc, self._parser, self._input, self._spans_key, self._keep_sentences)
        return doc

    @property
    def labels(self) -> tuple[str, ...]:
        """The relations of the pack."""
        relations = filter(None, self._parser._pack.names.relations)
        return tuple(sorted("ROOT" if name == "root" else name for name in relations))

    def score(self, examples: Iterable[Example], **_: Any) -> dict[str, Any]:
        """As spaCy's own components count: punctuation is left out of the links."""
        examples = list(examples)
        return {
            **Scorer.score_spans(examples, "sents", has_annotation=_has_sentences),
            **Scorer.score_deps(examples, "dep", getter=_relation, ignore_labels=("p", "punct")),
            **Scorer.score_token_attr(examples, "pos"),
            **Scorer.score_token_attr(examples, "tag"),
            **Scorer.score_token_attr(examples, "lemma"),
            **Scorer.score_token_attr(examples, "morph", getter=lambda token, _: str(token.morph)),
        }

    def to_bytes(self, **_: Any) -> bytes:
        self._check_lexicon()
        return self._words

    def from_bytes(self, words: bytes, **_: Any) -> Self:
        if words != self._words or self._missing:
            with TemporaryDirectory() as folder:
                Path(folder, "lexicon").write_bytes(words)
                lexicon = Path(folder, "lexicon") if words else None
                self._parser = stream_parser.load(self._parser.lang, lexicon=lexicon)
            self._words, self._missing = words, None
        return self

    def to_disk(self, path: str | Path, **_: Any) -> None:
        Path(path).write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, **_: Any) -> Self:
        return self.from_bytes(Path(path).read_bytes()) if Path(path).is_file() else self

    def _check_lexicon(self) -> None:
        if self._missing is not None:
            raise UsageError(f"{self._missing}: no such file, but the config names it as `lexicon`")


def _has_sentences(doc: Doc) -> bool:
    return doc.has_annotation("SENT_START")


def _relation(token: Any, _: str) -> str:
    return str(token.dep_).lower()


@Language.factory(
    "stream_parser",
    default_config={
        "lang": None,
        "lexicon": None,
        "input": "text",
        "keep_sentences": False,
        "spans_key": "phrases",
    },
    assigns=ASSIGNS,
    default_score_weights=dict.fromkeys(SCORES, 0.0),
)
def make_component(
    nlp: Language,
    name: str,
    lang: str | None,
    input: str,
    spans_key: str,
    lexicon: str | None = None,
    keep_sentences: bool = False,
) -> Component:
    if input not in ("text", "lines"):
        raise UsageError(f"unknown input {input!r}: choose from text, lines")
    component = Component(lang or nlp.lang or "", lexicon, input, spans_key, keep_sentences)
    # A `Doc` that is read back, or comes from another process, takes its iterator from here.
    nlp.vocab.get_noun_chunks = NounChunks.over(nlp.vocab.get_noun_chunks)
    return component
