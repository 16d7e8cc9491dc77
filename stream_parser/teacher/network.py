"""The teacher's own layers: one BiLSTM over tokens decides amalgams, one over words the rest."""

from collections.abc import Sequence
from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn.utils.rnn import pad_sequence

from stream_parser.teacher.vocabulary import ENDINGS, Vocabulary

HIDDEN = 200  # on each side
ARC = 256
EMBEDDING = 32
DROPOUT = 0.25
FORM_DROPOUT = 0.15
MAX_PARTS = 4
REACH = 12  # beyond this, all distances have one bias
IMPOSSIBLE = -1e4


class Scores(NamedTuple):
    """By sentence and word. The heads of `arcs` and `states` start with the root."""

    arcs: Tensor
    categories: Tensor
    features: Tensor  # by feature, then value
    states: Tensor


class Network(nn.Module):
    centre: Tensor
    spread: Tensor
    absent_values: Tensor

    def __init__(self, vocabulary: Vocabulary, width: int) -> None:
        super().__init__()
        self.vocabulary = vocabulary
        self.register_buffer("centre", torch.zeros(width))
        self.register_buffer("spread", torch.ones(width))
        counts = torch.tensor([len(values) for values in vocabulary.features.values()] or [1])
        absent = torch.arange(int(counts.max())) >= counts[:, None]
        self.register_buffer("absent_values", absent)
        self.treebanks = nn.Embedding(len(vocabulary.treebanks), EMBEDDING)
        self.forms = nn.Embedding(len(vocabulary.forms), 2 * EMBEDDING)
        self.endings = nn.Embedding(ENDINGS, EMBEDDING)
        self.parts = nn.Embedding(MAX_PARTS, EMBEDDING)
        for table in (self.forms, self.endings):
            nn.init.normal_(table.weight, std=0.1)
        self.dropout = nn.Dropout(DROPOUT)
        state = 2 * HIDDEN
        self.projection = nn.Linear(width + EMBEDDING, state)
        self.over_tokens = nn.LSTM(state, HIDDEN, batch_first=True, bidirectional=True)
        self.splits = nn.Linear(state, 2)
        self.spelled = nn.Linear(5 * EMBEDDING, state)
        self.over_words = nn.LSTM(state, HIDDEN, batch_first=True, bidirectional=True)
        self.norm = nn.LayerNorm(state)
        self.root = nn.Parameter(torch.zeros(1, 1, state))
        self.tags = nn.Linear(state, len(vocabulary.categories) + absent.numel())
        self.as_dependent = nn.Linear(state, ARC)
        self.as_head = nn.Linear(state, ARC)
        self.affinity = nn.Linear(ARC, ARC)
        nn.init.zeros_(self.affinity.weight)
        self.distances = nn.Linear(ARC, 2 * REACH + 1)
        self.pair = nn.Linear(2 * state, state)
        self.relations = nn.Linear(state, len(vocabulary.relations))

    def standardise(self, vectors: Tensor) -> None:
        self.centre, self.spread = vectors.mean(0), vectors.std(0).nan_to_num().clamp_min(1e-3)

    def read_tokens(self, vectors: Sequence[Tensor], treebanks: Tensor) -> tuple[Tensor, Tensor]:
        """The state of each token, and its scores for staying whole and for being split."""
        padded = pad_sequence([(one - self.centre) / self.spread for one in vectors], True)
        names = self.treebanks(treebanks)[:, None].expand(-1, padded.shape[1], -1)
        inputs = self.projection(torch.cat([self.dropout(padded), names], -1))
        states = inputs + 2 * self.over_tokens(inputs)[0]
        return states, self.splits(self.dropout(states))

    def spell(self, tokens: Sequence[Sequence[str]]) -> Tensor:
        """From the words of each token, a row for each word: token, part, form and ending."""
        rows = [
            (token, min(part, MAX_PARTS - 1) * (len(words) > 1), *self.vocabulary.spelling(form))
            for token, words in enumerate(tokens)
            for part, form in enumerate(words, 1)
        ]
        return torch.tensor(rows)

    def read_words(self, tokens: Tensor, spelled: Sequence[Tensor], treebanks: Tensor) -> Scores:
        token, part, form, ending = pad_sequence(list(spelled), batch_first=True).unbind(-1)
        is_word = torch.arange(token.shape[1]) < torch.tensor([len(s) for s in spelled])[:, None]
        if self.training:
            form = form * (torch.rand(form.shape) > FORM_DROPOUT)
        names = self.treebanks(treebanks)[:, None].expand(-1, token.shape[1], -1)
        own = torch.cat([self.parts(part), self.forms(form), self.endings(ending), names], -1)
        inputs = (_pick(tokens, token) + self.spelled(own)) * is_word[..., None]
        words = self.dropout(self.norm(inputs + 3 * self.over_words(self.dropout(inputs))[0]))
        states = torch.cat([self.root.expand(len(words), -1, -1), words], 1)
        categories, features = self.tags(words).tensor_split([len(self.vocabulary.categories)], -1)
        features = features.unflatten(-1, self.absent_values.shape)
        features = features.masked_fill(self.absent_values, IMPOSSIBLE)
        return Scores(self._arcs(states, is_word), categories, features, states)

    def label(self, states: Tensor, heads: Tensor) -> Tensor:
        """The scores of each relation, for each word under its given head."""
        pairs = self.pair(torch.cat([states[:, 1:], _pick(states, heads)], -1))
        scores: Tensor = self.relations(self.dropout(nn.functional.gelu(pairs)))
        return scores

    def _arcs(self, states: Tensor, is_word: Tensor) -> Tensor:
        dependents = nn.functional.gelu(self.as_dependent(states[:, 1:]))
        heads = nn.functional.gelu(self.as_head(states))
        places = torch.arange(states.shape[1])
        gaps = places - places[1:, None]
        distances = (gaps.clamp(-REACH, REACH) + REACH).masked_fill(places == 0, REACH)
        scores: Tensor = self.affinity(dependents) @ heads.transpose(1, 2) / 4
        scores = scores + self.distances(dependents).gather(2, distances.expand_as(scores))
        is_head = nn.functional.pad(is_word, (1, 0), value=True)[:, None] & (gaps != 0)
        return scores.masked_fill(~is_head, IMPOSSIBLE)


def _pick(states: Tensor, places: Tensor) -> Tensor:
    return states.gather(1, places[..., None].expand(-1, -1, states.shape[-1]))
