"""Fits a teacher on treebanks. It is saved after each epoch, and goes on from there."""

import random
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import torch
from torch import Tensor
from torch.nn.functional import cross_entropy
from torch.nn.utils.rnn import pad_sequence
from tqdm import tqdm

from stream_parser.errors import UsageError
from stream_parser.formats.conllu_records import ConlluSentence
from stream_parser.teacher.encoder import Frozen, batches
from stream_parser.teacher.model import FILE, Settings, Teacher, load_teacher
from stream_parser.teacher.vocabulary import Vocabulary

BATCH = 800  # pieces
RATE = 2e-3
TUNING_RATE = 1e-4
WARM_UP = 60  # steps
FEATURE_WEIGHT = 0.3
IGNORED = -100


class Example(NamedTuple):
    treebank: int
    frozen: Frozen
    vectors: Tensor  # before any tuning
    splits: Tensor
    spelled: Tensor
    labels: Tensor


def fit(
    treebanks: Mapping[str, Sequence[ConlluSentence]], settings: Settings, folder: Path
) -> None:
    torch.manual_seed(0)
    teacher = _resumed(folder, settings, Vocabulary.of(treebanks))
    if teacher.is_fitted:
        return
    examples = _examples(teacher, treebanks)
    if not teacher.epochs_done:
        teacher.network.standardise(torch.cat([example.vectors for example in examples]))
    groups = [{"params": part.parameters()} for part in (teacher.network, teacher.encoder.tuned)]
    optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.98), weight_decay=0.02, fused=True)
    while not teacher.is_fitted:
        _epoch(teacher, examples, optimiser)
        teacher.epochs_done += 1
        teacher.save(folder)


def _resumed(folder: Path, settings: Settings, vocabulary: Vocabulary) -> Teacher:
    if not (folder / FILE).exists():
        return Teacher(settings, vocabulary)
    teacher = load_teacher(folder)
    if (teacher.settings, teacher.vocabulary) != (settings, vocabulary):
        raise UsageError(f"{folder} holds a teacher of other settings or trees; name a new folder")
    return teacher


@torch.no_grad()
def _examples(teacher: Teacher, treebanks: Mapping[str, Sequence[ConlluSentence]]) -> list[Example]:
    """The frozen layers run once, here."""
    encoder, vocabulary = teacher.encoder, teacher.vocabulary
    named = [(vocabulary.treebanks[name], tree) for name in treebanks for tree in treebanks[name]]
    pieces = [encoder.pieces(tree.tokens) for _, tree in named]
    examples = []
    groups = list(batches([len(one.ids) for one in pieces], BATCH))
    for batch in tqdm(groups, "encoding", disable=None):
        frozen = encoder.freeze([pieces[index] for index in batch])
        for index, own, vectors in zip(batch, frozen, encoder.vectors(frozen), strict=True):
            treebank, tree = named[index]
            words = [[word.form for word in token.words] for token in tree.tokens]
            splits = torch.tensor([int(len(parts) > 1) for parts in words])
            labels = torch.tensor([vocabulary.labels(word) for word in tree.words])
            spelled = teacher.network.spell(words)
            examples.append(Example(treebank, own, vectors, splits, spelled, labels))
    return examples


def _epoch(teacher: Teacher, examples: list[Example], optimiser: torch.optim.Optimizer) -> None:
    settings, epoch = teacher.settings, teacher.epochs_done
    epochs = settings.epochs + settings.tuned_epochs
    chance = random.Random(epoch)
    lengths = [len(example.frozen.hidden) * chance.uniform(0.9, 1.1) for example in examples]
    groups = list(batches(lengths, BATCH))
    chance.shuffle(groups)
    teacher.network.train()
    for step, group in enumerate(tqdm(groups, f"epoch {epoch + 1} of {epochs}", disable=None)):
        now = epoch + step / len(groups)
        own, encoder = optimiser.param_groups
        own["lr"] = RATE * _ramp(now, epochs, len(groups))
        batch = [examples[index] for index in group]
        vectors = [example.vectors for example in batch]
        if epoch >= settings.epochs:
            ramp = _ramp(now - settings.epochs, settings.tuned_epochs, len(groups))
            encoder["lr"] = TUNING_RATE * ramp
            vectors = teacher.encoder.vectors([example.frozen for example in batch])
        optimiser.zero_grad()
        _loss(teacher, batch, vectors).backward()
        torch.nn.utils.clip_grad_norm_(own["params"] + encoder["params"], 2.0)
        optimiser.step()
    teacher.network.eval()


def _ramp(now: float, epochs: int, steps: int) -> float:
    """Up in a few steps, then down to zero at the last."""
    return min((now * steps + 1) / min(WARM_UP, steps), 1 - now / epochs)


def _loss(teacher: Teacher, batch: list[Example], vectors: list[Tensor]) -> Tensor:
    network = teacher.network
    treebanks = torch.tensor([example.treebank for example in batch])
    tokens, splits = network.read_tokens(vectors, treebanks)
    scores = network.read_words(tokens, [example.spelled for example in batch], treebanks)
    labels = pad_sequence([example.labels for example in batch], True, IGNORED)
    heads, features = labels[..., 0], labels[..., 3:]
    loss = (
        _error(splits, pad_sequence([example.splits for example in batch], True, IGNORED))
        + _error(scores.arcs, heads)
        + _error(network.label(scores.states, heads.clamp_min(0)), labels[..., 1])
        + _error(scores.categories, labels[..., 2])
        + _error(scores.features[:, :, : features.shape[-1]], features) * FEATURE_WEIGHT
    )
    return loss / (heads != IGNORED).sum()


def _error(scores: Tensor, wanted: Tensor) -> Tensor:
    return cross_entropy(scores.flatten(0, -2), wanted.flatten(), reduction="sum")
