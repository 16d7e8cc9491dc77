"""What a fit on a user's own trees needs: a part to hold out, and what the pack cannot learn."""

from collections import Counter
from collections.abc import Iterator, Sequence

from attrs import evolve

from stream_parser.formats.conllu_records import ConlluSentence
from stream_parser.packs.pack import Pack
from stream_parser.training.fitting.samples import SampleMaker
from stream_parser.training.settings import Schedule, Settings
from stream_parser.training.trees import Tree

HELD_OUT_EVERY = 10
EPOCHS = 8


def split(sentences: Sequence[ConlluSentence]) -> tuple[list[ConlluSentence], list[ConlluSentence]]:
    """The sentences to fit on, and every tenth."""
    kept = [one for number, one in enumerate(sentences, 1) if number % HELD_OUT_EVERY]
    return kept, list(sentences[HELD_OUT_EVERY - 1 :: HELD_OUT_EVERY])


def schedule_for(schedule: Schedule) -> Schedule:
    """A few thousand words need more passes, and more dropout, than millions."""
    return evolve(schedule, epochs=EPOCHS, rate=0.06, dropout=0.3)


def gaps(settings: Settings, pack: Pack, trees: Sequence[Tree]) -> Iterator[str]:
    """A message for each sort of label in the trees that the pack has no way to give."""
    with settings.checked():
        maker = SampleMaker(pack, settings.table)
    given = set(pack.tables.labels) - {0}
    lacking: list[str] = []
    renamed: list[str] = []
    for name, count in Counter(name for tree in trees for name in tree.relations).most_common():
        number = maker.relation(name)
        if number not in given:
            lacking.append(f"{name} ({count})")
        elif pack.names.relations[number] != name:
            renamed.append(f"{name} as {pack.names.relations[number]} ({count})")
    tags = Counter(word.upos for tree in trees for word in tree.words if not maker.tag(word))
    if lacking:
        yield f"no rule of the grammar gives these relations: {', '.join(lacking)}"
    if renamed:
        yield f"these relations are given under another name: {', '.join(renamed)}"
    if tags:
        listed = ", ".join(f"{tag} ({count})" for tag, count in tags.most_common())
        yield f"the pack has no tag for these categories: {listed}"
