"""What a worker does: parse one part into a draft of its shard."""

import os
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from uuid import uuid4

from attrs import frozen

from stream_parser.api.consumers import Consumers
from stream_parser.api.inputs import STEP_LENGTH, Place
from stream_parser.api.languages import Languages
from stream_parser.api.pipeline import Framed
from stream_parser.corpus.labels import Labeller, labelled_header
from stream_parser.corpus.parallel.batches import Stretch
from stream_parser.corpus.parts import Part
from stream_parser.corpus.records import records
from stream_parser.corpus.settings import Engine, Settings, load_engine
from stream_parser.errors import PackError, StreamParserError
from stream_parser.formats.writers import open_writer
from stream_parser.text.prose import Origin, Prose
from stream_parser.text.records.record import Fields


@frozen
class Draft:
    """A complete file in the folder of drafts. Only the client gives it a shard's name."""

    name: str
    size: int
    sentences: int
    faults: list[str]


def write_draft(part: Part, settings: Settings, drafts: Path) -> Draft:
    shard = _Shard(part, settings)
    if not drafts.is_dir():
        raise StreamParserError(
            f"a worker cannot see {drafts.parent}; put TARGET where all the workers share it"
        )
    path = drafts / uuid4().hex
    try:
        with path.open("xb") as file:
            file.writelines(shard.outputs())
            file.flush()
            os.fsync(file.fileno())
            return Draft(path.name, file.tell(), shard.writers.number - 1, shard.faults)
    except OSError as error:
        raise StreamParserError(f"{drafts.parent}: cannot write: {error.strerror}") from None


@lru_cache(maxsize=2)
def _languages(lang: str, lexicon: Path | None, wanted: Engine) -> Languages:
    languages, engine = load_engine(lang, lexicon)
    if engine != wanted:
        raise PackError(
            f"a worker has another version of stream-parser, of the pack {lang} or of the lexicon; "
            "install the same everywhere"
        )
    return languages


class _Shard:
    def __init__(self, part: Part, settings: Settings) -> None:
        self._part = part
        self._options = options = settings.options
        self._languages = _languages(settings.lang, settings.lexicon, settings.engine)
        self.writers = Consumers(
            self._languages, lambda pack: Framed(open_writer(pack, options.format))
        )
        self.faults = list(part.faults)
        self._stretches = part.content if isinstance(part.content, list) else []
        self._lang = self._stretches[0].place.lang if self._stretches else self._languages.current

    def outputs(self) -> Iterator[bytes]:
        part, content, options = self._part, self._part.content, self._options
        self.writers.enter(Place(self._lang, part.source, None))
        [((header, *_), _)] = self.writers.drain()
        yield labelled_header(header)
        if isinstance(content, str):
            yield from self._stretch_of_text(content)
        elif isinstance(content, bytes):
            fields = Fields(options.text_field, options.id_field)
            for id, text in records(part, content, fields, self.faults):
                yield from self._parse(self._prose(0), text, self._labeller(id, True))
        for index, stretch in enumerate(self._stretches):
            yield from self._replay(stretch, is_new=index > 0 or not part.start)

    def _stretch_of_text(self, text: str) -> Iterator[bytes]:
        part = self._part
        prose = self._prose(part.start - len(part.before))
        if part.number > 1:
            prose.spacer.resume()
        # Between two parts, one space needs no mark.
        after = "" if part.after == " " and not text[-1].isspace() else part.after
        label = self._labeller(part.source, part.number == 1)
        return self._parse(prose, part.before + text + after, label)

    def _prose(self, start: int) -> Prose:
        source, input = self._part.source, self._options.input or "text"
        sink = self.writers.enter(Place(self._lang, source, None))
        origin = Origin(source, None, input, is_live=False, start=start)
        return Prose(self._languages.conventions(self._lang), sink, origin)

    def _parse(self, prose: Prose, text: str, label: Labeller) -> Iterator[bytes]:
        for start in range(0, len(text), STEP_LENGTH):
            prose.feed(text[start : start + STEP_LENGTH])
            yield label(self._drain())
        if self._part.is_cut_short:
            prose.abort()
        else:
            prose.close()
        yield label(self._drain())

    def _replay(self, stretch: Stretch, is_new: bool) -> Iterator[bytes]:
        label = self._labeller(stretch.place.document, is_new)
        self.writers.enter(stretch.place)
        for content in stretch.contents:
            self.writers.add(content)
            yield label(self._drain())

    def _labeller(self, id: str | int | None, is_new: bool) -> Labeller:
        return Labeller(self._options.format, self._part, id, is_new)

    def _drain(self) -> bytes:
        return b"".join(output for _, output in self.writers.drain())
