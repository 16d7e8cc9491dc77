"""The parse of each case of facts: by the pack of its language, or from another parser's output."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from stream_parser.errors import InputError
from stream_parser.evaluation.fact_cases import FactCase
from stream_parser.evaluation.fact_scoring import Parse
from stream_parser.evaluation.spans import Document, check_same_text
from stream_parser.formats.conllu_reader import read_conllu
from stream_parser.packs.manifest import LANGUAGES, MANIFEST, read_manifest


def in_language_of(cases: Sequence[FactCase], lang: str) -> list[FactCase]:
    """The cases of the pack's language, and those that name none."""
    from stream_parser.packs.loading import find_pack

    language = read_manifest(find_pack(lang))["language"]
    kept = [case for case in cases if case.lang in (None, language)]
    if not kept:
        raise InputError(f"no case is in {language!r}, the language of --lang {lang}")
    return kept


def parsed(cases: Sequence[FactCase], lang: str | None, default: str) -> Iterator[Parse]:
    """Each case is a text of its own. With no `lang`, it goes to the bundled pack that it names."""
    # Late, so that scoring a file needs no engine.
    from stream_parser.evaluation.own_parse import parse
    from stream_parser.packs.loading import load_pack

    names = [lang or _bundled(case) or default for case in cases]
    packs = {name: load_pack(name) for name in set(names)}
    for case, name in zip(cases, names, strict=True):
        yield parse(packs[name], case.text, "text", case.sentence.place)[0]


def from_files(
    cases: Sequence[FactCase], paths: Sequence[str], encoding: str | None
) -> Iterator[Parse]:
    """A sentence that runs from one case into the next is given to both."""
    gold = Document(case.sentence for case in cases)
    system = Document(sentence for path in paths for sentence in read_conllu(path, encoding))
    check_same_text(gold, system)
    for start, end in pairwise([*gold.starts, len(gold.text)]):
        yield system.sentences[system.sentence_at(start) : system.sentence_at(end - 1) + 1]


def _bundled(case: FactCase) -> str | None:
    codes = sorted(path.parent.name for path in LANGUAGES.glob(f"*/{MANIFEST}"))
    if case.lang not in (None, *codes):
        raise InputError(
            f"{case.sentence.place}: no bundled pack has the language {case.lang!r}; "
            f"give --lang with the folder of one that has, or with {' or '.join(codes)}"
        )
    return case.lang
