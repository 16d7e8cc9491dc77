"""A pretrained transformer, cut short, that gives each token of a sentence one vector."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import torch
import transformers
from torch import Tensor, nn
from torch.nn.utils.rnn import pad_sequence

from stream_parser.errors import InputError
from stream_parser.formats.conllu_records import ConlluToken
from stream_parser.teacher.quantised import quantise
from stream_parser.text.spelling import clean

MIXED_LAYERS = 4  # a token's vector is the sum of this many top layers
MAX_PIECES = 256


class Pieces(NamedTuple):
    """A sentence in the encoder's vocabulary. `shares` has a row for each token."""

    ids: Tensor
    shares: Tensor


class Frozen(NamedTuple):
    """The output of the last frozen layer, and the frozen layers' part of each token's sum."""

    hidden: Tensor
    vectors: Tensor
    shares: Tensor


class Encoder:
    """The first `layers` of a model of BERT's family, of which the last `tuned` can be fitted."""

    def __init__(self, name: str, layers: int, tuned: int) -> None:
        transformers.logging.set_verbosity_error()
        transformers.logging.disable_progress_bar()
        try:
            self._tokeniser = transformers.AutoTokenizer.from_pretrained(name)
            model = transformers.AutoModel.from_pretrained(name).eval()
            self._embeddings, kept = model.embeddings, model.encoder.layer[:layers]
        except (OSError, ValueError, AttributeError) as error:
            cause = str(error).partition("\n")[0]
            raise InputError(
                f"cannot load the encoder {name!r}: {cause}; give the name of a model of BERT's "
                "family on the Hugging Face hub, or a folder that holds one"
            ) from None
        self.width: int = model.config.hidden_size
        self._longest = min(MAX_PIECES, model.config.max_position_embeddings - 2)
        cut = max(len(kept) - tuned, 0)
        self._frozen = kept[:cut]
        self.tuned: nn.ModuleList = kept[cut:]
        quantise(self._frozen)

    def pieces(self, tokens: Sequence[ConlluToken]) -> Pieces:
        """The encoder reads the text as typed, so one piece may serve two tokens."""
        forms = [clean(token.form) + " " * token.space_after for token in tokens]
        starts = torch.tensor([0, *accumulate(map(len, forms))])[:-1, None]
        ends = starts + torch.tensor([len(form.rstrip()) for form in forms])[:, None]
        found = self._tokeniser(
            "".join(forms).rstrip(),
            return_offsets_mapping=True,
            truncation=True,
            max_length=self._longest,
        )
        spans = torch.tensor(found["offset_mapping"])
        overlaps = ((spans[:, 0] < ends) & (starts < spans[:, 1])).float()
        shares = overlaps / overlaps.sum(1, keepdim=True).clamp_min(1)
        return Pieces(torch.tensor(found["input_ids"]), shares)

    @torch.no_grad()
    def freeze(self, batch: Sequence[Pieces]) -> list[Frozen]:
        ids = [one.ids for one in batch]
        padded = pad_sequence(ids, batch_first=True, padding_value=self._tokeniser.pad_token_id)
        mixed = MIXED_LAYERS - len(self.tuned)
        hidden, total = _run(self._frozen, self._embeddings(input_ids=padded), ids, mixed)
        return [
            Frozen(hidden[at, : len(own)].half(), shares @ total[at, : len(own)], shares)
            for at, (own, shares) in enumerate(batch)
        ]

    def vectors(self, batch: Sequence[Frozen]) -> list[Tensor]:
        inputs = [one.hidden for one in batch]
        padded = pad_sequence(inputs, batch_first=True).float()
        _, total = _run(self.tuned, padded, inputs, MIXED_LAYERS)
        return [
            one.vectors + one.shares @ own[: len(one.hidden)]
            for one, own in zip(batch, total.unbind(), strict=True)
        ]


def batches(lengths: Sequence[float], size: int) -> Iterator[list[int]]:
    """The indexes of sentences of like length, about `size` pieces at a time."""
    batch: list[int] = []
    for index in sorted(range(len(lengths)), key=lengths.__getitem__):
        batch.append(index)
        if len(batch) * lengths[index] >= size:
            yield batch
            batch = []
    if batch:
        yield batch


def _run(
    layers: nn.ModuleList, hidden: Tensor, sentences: Sequence[Tensor], mixed: int
) -> tuple[Tensor, Tensor]:
    """The output of the last layer, and the sum of the last `mixed`."""
    lengths = torch.tensor([len(one) for one in sentences])
    is_padding = torch.arange(hidden.shape[1]) >= lengths[:, None]
    mask = is_padding[:, None, None, :] * torch.finfo(hidden.dtype).min
    total = torch.zeros_like(hidden)
    for index, layer in enumerate(layers):
        hidden = layer(hidden, mask)
        if index >= len(layers) - mixed:
            total = total + hidden
    return hidden, total
