"""Builds a pack's model, step by step: its lexicon, what trees add to that, then its weights."""

import shutil
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from attrs import frozen

from stream_parser.files import write_whole
from stream_parser.native import int8s
from stream_parser.packs import loading
from stream_parser.packs.container import Container
from stream_parser.packs.includes import shared_rules
from stream_parser.packs.manifest import read_manifest
from stream_parser.packs.pack import Pack
from stream_parser.training.fitting.marked import marked_samples
from stream_parser.training.fitting.samples import SampleMaker
from stream_parser.training.fitting.trainer import Trainer
from stream_parser.training.lexicon.bases import Form
from stream_parser.training.lexicon.builder import LexiconBuilder
from stream_parser.training.lexicon.evidence import Evidence
from stream_parser.training.lexicon.frequencies import Frequencies
from stream_parser.training.settings import Schedule, Settings
from stream_parser.training.trees import Tree

OWN_DAMAGE = 4.0  # the project's own sentences are of the kind that people type carelessly


@frozen
class Data:
    """What a fit learns from."""

    gold: Sequence[Tree]
    for_lexicon: Sequence[Tree]  # the gold trees whose tags and lemmas the lexicon takes up
    labelled: Sequence[Tree] = ()  # by a teacher
    own: Sequence[Tree] = ()  # the project's
    marked: Sequence[Path] = ()


def base_model(settings: Settings, base: Iterable[Form], counts: Frequencies | None) -> Container:
    """A model with a lexicon and no weights."""
    with settings.checked():
        return LexiconBuilder(settings.folder, settings.table, base, counts).model()


def pack_of(settings: Settings, model: Container) -> Pack:
    """The pack in the settings' folder, with another model."""
    folder = settings.folder
    grammar = loading.compile_pack_grammar(folder, model.facts["symbols"])
    model = Container(model.facts | {"symbols": grammar.facts["symbols"]}, dict(model.arrays))
    return Pack(read_manifest(folder)["language"], loading.read_conventions(folder), model, grammar)


def with_evidence(settings: Settings, pack: Pack, data: Data) -> Pack:
    with settings.checked():
        evidence = Evidence(pack, SampleMaker(pack, settings.table).tag)
        lemma_sightings = int(settings.table.get("lemma_sightings", 1))
    evidence.learn_from_gold(data.for_lexicon, lemma_sightings)
    if data.labelled:
        evidence.learn_from_labelled([*data.gold, *data.labelled])
    return Pack(pack.language, pack.conventions, evidence.model(), pack.grammar)


def fitted(
    settings: Settings, schedule: Schedule, pack: Pack, data: Data, report: Callable[[str], None]
) -> Pack:
    """The fit starts from the pack's weights, if it has any."""
    weights = pack.model.arrays.get("weights") or int8s(schedule.weights)
    trainer = Trainer(pack, settings, schedule, weights)
    trainer.add_trees(data.gold, schedule.epochs)
    trainer.add_trees(data.own, schedule.own_epochs, OWN_DAMAGE)
    trainer.add_trees(data.labelled, schedule.labelled_epochs)
    for path in data.marked:
        passes = round(schedule.epochs * schedule.marked_share)
        trainer.add_marked(marked_samples(path, pack.conventions), passes)
    model = Container(pack.model.facts, pack.model.arrays | {"weights": trainer.fit(report)})
    return Pack(pack.language, pack.conventions, model, pack.grammar)


def save(model: Container, folder: Path, target: Path) -> None:
    """Write the whole pack of `folder`, sources included, with this model."""
    if target.resolve() != folder.resolve():
        # Not `copytree`: an installed pack may be read-only, and its copy must not be.
        target.mkdir(parents=True, exist_ok=True)
        for source in (*shared_rules(folder).iterdir(), *filter(Path.is_file, folder.iterdir())):
            shutil.copyfile(source, target / source.name)
    write_whole(target / loading.MODEL, model.to_bytes())
    loading.store_grammar(target)
