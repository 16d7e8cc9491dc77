"""Builds a pack's model and compiled grammar from its sources and the fitting data."""

import shutil
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from stream_parser.errors import PackError
from stream_parser.files import write_whole
from stream_parser.formats.conllu_reader import ConlluSentence
from stream_parser.packs import loading
from stream_parser.packs.container import check_format
from stream_parser.packs.includes import copy_shared_rules
from stream_parser.packs.manifest import read_manifest, read_toml
from stream_parser.packs.pack import Pack
from stream_parser.training.fitting.marked import configure, marked_samples
from stream_parser.training.fitting.samples import SampleMaker
from stream_parser.training.fitting.trainer import Schedule, Trainer
from stream_parser.training.lexicon.bases import Form
from stream_parser.training.lexicon.builder import LexiconBuilder
from stream_parser.training.lexicon.evidence import learn_exceptions
from stream_parser.training.lexicon.frequencies import Frequencies

SETTINGS = "training.toml"
MARKED = "marked-*.txt"
FORMAT = 2


class PackBuilder:
    """`treebanks` maps each treebank's name to its fitting sentences."""

    def __init__(
        self,
        folder: Path,
        treebanks: dict[str, list[ConlluSentence]],
        base: Iterable[Form],
        frequencies: Frequencies | None = None,
    ) -> None:
        self.folder = folder
        self.settings: dict[str, Any] = read_toml(folder / SETTINGS)
        check_format(folder / SETTINGS, self.settings.get("format"), FORMAT)
        try:
            fitting = self.settings["fitting"]
            self.sentences = _chosen(treebanks, fitting["treebanks"])
            self.schedule = Schedule(**self.settings["schedule"])
            self.synonyms = self.settings["relations"]
            lexicon = LexiconBuilder(folder, self.settings, base, frequencies)
            learn_exceptions(lexicon, _chosen(treebanks, fitting["lexicon"]))
        except (KeyError, TypeError, ValueError) as error:
            raise PackError(f"{folder / SETTINGS}: missing or wrong setting: {error}") from None
        self.inventory = lexicon.inventory
        self.model = lexicon.model()

    def prepare(self) -> Pack:
        """The pack as it is before fitting: no weights yet."""
        grammar = loading.compile_pack_grammar(self.folder, self.model.facts["symbols"])
        self.model.facts["symbols"] = grammar.facts["symbols"]
        language = read_manifest(self.folder)["language"]
        return Pack(language, loading.read_conventions(self.folder), self.model, grammar)

    def fit(self, pack: Pack, report: Callable[[str], None]) -> Trainer:
        maker = SampleMaker(pack, self.inventory, self.synonyms)
        trainer = Trainer(pack, self.schedule)
        for oracle in (trainer.trees, trainer.subjects):
            configure(oracle, self.model.facts["symbols"], self.settings["subjects"])
        trainer.samples += [(maker.sample(sentence), trainer.trees) for sentence in self.sentences]
        for path in sorted(self.folder.glob(MARKED)):
            trainer.samples += [
                (one, trainer.subjects) for one in marked_samples(path, pack.conventions)
            ]
        trainer.fit(report)
        self.model.arrays["weights"] = trainer.learner.mean_weights()
        return trainer

    def save(self, target: Path) -> None:
        """Write the whole pack, sources included."""
        if target.resolve() != self.folder.resolve():
            # Not `copytree`: an installed pack may be read-only, and its copy must not be.
            target.mkdir(parents=True, exist_ok=True)
            for source in filter(Path.is_file, self.folder.iterdir()):
                shutil.copyfile(source, target / source.name)
            copy_shared_rules(target)
        write_whole(target / loading.MODEL, self.model.to_bytes())
        loading.store_grammar(target)


def _chosen(treebanks: dict[str, list[ConlluSentence]], names: list[str]) -> list[ConlluSentence]:
    return [sentence for name in names for sentence in treebanks[name]]
