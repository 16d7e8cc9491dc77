"""A teacher as it is kept in a folder: its settings, its vocabulary and its fitted layers."""

import io
import pickle
from pathlib import Path
from typing import Any

import torch
from attrs import asdict, frozen

from stream_parser.errors import InputError
from stream_parser.files import write_whole
from stream_parser.teacher.encoder import Encoder
from stream_parser.teacher.network import Network
from stream_parser.teacher.vocabulary import Vocabulary

FORMAT = 1
FILE = "teacher.pt"


@frozen
class Settings:
    """The encoder stays frozen for `epochs`, then its top layers are tuned for `tuned_epochs`."""

    encoder: str
    layers: int
    tuned_layers: int
    epochs: int
    tuned_epochs: int


class Teacher:
    def __init__(self, settings: Settings, vocabulary: Vocabulary) -> None:
        self.settings = settings
        self.vocabulary = vocabulary
        self.encoder = Encoder(settings.encoder, settings.layers, settings.tuned_layers)
        self.network = Network(vocabulary, self.encoder.width).eval()
        self.epochs_done = 0

    @property
    def is_fitted(self) -> bool:
        return self.epochs_done == self.settings.epochs + self.settings.tuned_epochs

    def save(self, folder: Path) -> None:
        content = io.BytesIO()
        state = {
            "format": FORMAT,
            "settings": asdict(self.settings),
            "vocabulary": asdict(self.vocabulary),
            "epochs_done": self.epochs_done,
            "network": self.network.state_dict(),
            "tuned": self.encoder.tuned.state_dict(),
        }
        torch.save(state, content)
        write_whole(folder / FILE, content.getvalue())


def load_teacher(folder: Path) -> Teacher:
    path = folder / FILE
    try:
        state: dict[str, Any] = torch.load(path, weights_only=True)  # Tensors, and never code.
        if state["format"] != FORMAT:
            raise InputError(f"{path}: format {state['format']}, but this release reads {FORMAT}")
        teacher = Teacher(Settings(**state["settings"]), Vocabulary(**state["vocabulary"]))
        teacher.network.load_state_dict(state["network"])
        teacher.encoder.tuned.load_state_dict(state["tuned"])
        teacher.epochs_done = state["epochs_done"]
    except FileNotFoundError:
        raise InputError(f"{folder} holds no teacher; make one with `teacher fit`") from None
    except (pickle.UnpicklingError, RuntimeError, LookupError, TypeError, EOFError, OSError):
        raise InputError(f"{path}: damaged, or made with another encoder; fit it again") from None
    return teacher
