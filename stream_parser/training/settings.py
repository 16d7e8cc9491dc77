"""Reads a pack's training.toml."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from attrs import field, frozen
from attrs.validators import deep_mapping, ge, in_, instance_of

from stream_parser.engine.scorer import MAX_OFFSET
from stream_parser.errors import PackError
from stream_parser.packs.container import check_format
from stream_parser.packs.manifest import read_toml
from stream_parser.training.damage import DAMAGES

NAME = "training.toml"
FORMAT = 2
RETIRED = ("runs", "capitals")  # keys of format 1


@frozen
class Schedule:
    """docs/training.md describes each setting."""

    weights: int = field(default=1 << 21, validator=[instance_of(int), ge(MAX_OFFSET + 1)])
    epochs: int = field(default=8, validator=[instance_of(int), ge(1)])
    labelled_epochs: int = field(default=3, validator=[instance_of(int), ge(1)])
    own_epochs: int = field(default=4, validator=[instance_of(int), ge(0)])
    rate: float = field(default=0.12, converter=float)
    damping: float = field(default=0.5, converter=float, validator=ge(1e-6))
    least_gradient: float = field(default=0.01, converter=float)
    dropout: float = field(default=0.1, converter=float)
    new_words: float = field(default=0.02, converter=float)
    marked_share: float = field(default=0.5, converter=float)
    least_confidence: float = field(default=0.0, converter=float)
    damage: dict[str, float] = field(
        factory=dict, validator=deep_mapping(in_(tuple(DAMAGES)), instance_of(int | float))
    )
    seed: int = 1997


class Settings:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.table: dict[str, Any] = read_toml(folder / NAME)
        check_format(folder / NAME, self.table.get("format"), FORMAT)
        with self.checked():
            fitting, given = self.table["fitting"], self.table.get("schedule", {})
            self.treebanks = list(map(str, fitting["treebanks"]))
            self.lexicon_treebanks = list(map(str, fitting["lexicon"]))
            self.uses_project_sentences = bool(fitting.get("project_sentences"))
            if "capitals" in given:
                given.setdefault("damage", {"capitals": given["capitals"]})
            self.schedule = Schedule(**{key: given[key] for key in given if key not in RETIRED})

    @contextmanager
    def checked(self) -> Iterator[None]:
        """Within it, a fault is taken for one of the file."""
        try:
            yield
        except (KeyError, TypeError, ValueError, AttributeError) as error:
            cause = error.args[0] if error.args and not isinstance(error, KeyError) else error
            raise PackError(f"{self.folder / NAME}: missing or wrong setting: {cause}") from None
