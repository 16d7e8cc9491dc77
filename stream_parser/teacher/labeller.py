"""Turns sentences of tokens into CoNLL-U trees, in the conventions of one treebank."""

from collections.abc import Iterator, Sequence

import torch
from torch import Tensor
from torch.nn.utils.rnn import pad_sequence

from stream_parser.errors import UsageError
from stream_parser.formats.conllu_records import ConlluToken, text_of
from stream_parser.packs.pack import Pack
from stream_parser.teacher.encoder import batches
from stream_parser.teacher.model import Teacher
from stream_parser.teacher.quantised import quantise
from stream_parser.teacher.readings import ReadingChooser
from stream_parser.teacher.trees import best_heads

BATCH = 700  # pieces
SURE = 0.995  # a link this probable gets no `Confidence`

Tokens = Sequence[ConlluToken]


class Labeller:
    """The pack lists the words that a token may hold, and the teacher decides."""

    def __init__(self, teacher: Teacher, pack: Pack, treebank: str) -> None:
        vocabulary = teacher.vocabulary
        if treebank not in vocabulary.treebanks:
            known = ", ".join(vocabulary.treebanks)
            raise UsageError(f"the teacher was not fitted on {treebank!r}; choose from {known}")
        if not teacher.is_fitted:
            raise UsageError("this teacher's fit was cut short; run the same `teacher fit` again")
        weights = teacher.network.relations.weight.detach().flatten().tolist()
        self.identity = f"{treebank} {pack.language} {weights}"
        quantise(teacher.encoder.tuned)
        self._encoder, self._network = teacher.encoder, teacher.network
        self._lexicon = pack.lexicon
        self._treebank = vocabulary.treebanks[treebank]
        self._categories = list(vocabulary.categories)
        self._relations = list(vocabulary.relations)
        self._root = torch.tensor([name == "root" for name in vocabulary.relations])
        self._chooser = ReadingChooser(pack, vocabulary)

    @torch.inference_mode()
    def label(self, sentences: Sequence[Tokens]) -> list[str]:
        pieces = [self._encoder.pieces(tokens) for tokens in sentences]
        trees: dict[int, str] = {}
        for batch in batches([len(one.ids) for one in pieces], BATCH):
            vectors = self._encoder.vectors(self._encoder.freeze([pieces[at] for at in batch]))
            found = self._trees([sentences[at] for at in batch], vectors)
            trees.update(zip(batch, found, strict=True))
        return [trees[index] for index in range(len(sentences))]

    def _trees(self, sentences: list[Tokens], vectors: list[Tensor]) -> Iterator[str]:
        network, treebanks = self._network, torch.full((len(sentences),), self._treebank)
        states, splits = network.read_tokens(vectors, treebanks)
        words = [
            list(map(self._words, tokens, decisions))
            for tokens, decisions in zip(sentences, splits.argmax(-1).tolist(), strict=True)
        ]
        spelled = list(map(network.spell, words))
        scores = network.read_words(states, spelled, treebanks)
        arcs = scores.arcs.log_softmax(-1)
        found = [best_heads(arcs[at, : len(s), : len(s) + 1]) for at, s in enumerate(spelled)]
        heads = pad_sequence(list(map(torch.tensor, found)), batch_first=True)
        labels = network.label(scores.states, heads)
        labels = labels.masked_fill(self._root != (heads == 0)[..., None], -torch.inf)
        certainty, relations = labels.log_softmax(-1).max(-1)
        confidence = (certainty + arcs.gather(2, heads[..., None])[..., 0]).exp()
        columns = (scores.categories.argmax(-1), scores.features, heads, relations, confidence)
        for at, tokens in enumerate(sentences):
            rows = zip(*(column[at].tolist() for column in columns), strict=True)
            yield "".join(self._lines(tokens, words[at], rows))

    def _words(self, token: ConlluToken, is_split: int) -> list[str]:
        lexeme = self._lexicon.lexeme(token.form)
        return lexeme.parts if lexeme.parts and (is_split or not lexeme.may) else [token.form]

    def _lines(
        self,
        tokens: Tokens,
        words: list[list[str]],
        rows: Iterator[tuple[int, list[list[float]], int, int, float]],
    ) -> Iterator[str]:
        yield f"# text = {text_of(tokens)}\n"
        number = 0
        for token, forms in zip(tokens, words, strict=True):
            spacing = [] if token.space_after else ["SpaceAfter=No"]
            if len(forms) > 1:
                yield _row(f"{number + 1}-{number + len(forms)}", token.form, *"_" * 7, spacing)
                spacing = []
            for form, (tag, values, head, relation, sure) in zip(forms, rows, strict=False):
                number += 1
                upos = self._categories[tag]
                lemma, features = self._chooser.choose(form, upos, values)
                pairs = [f"{name}={features[name]}" for name in sorted(features, key=str.lower)]
                notes = [f"Confidence={sure:.2f}"] * (sure < SURE) + spacing
                link = (head, self._relations[relation], "_")
                yield _row(number, form, lemma, upos, "_", pairs, *link, notes)
        yield "\n"


def _row(*cells: object) -> str:
    shown = ("|".join(cell) or "_" if isinstance(cell, list) else str(cell) for cell in cells)
    return "\t".join(shown) + "\n"
