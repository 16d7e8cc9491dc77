"""What a worker does: parse one part into a draft of its shard."""

import os
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from uuid import uuid4

from attrs import frozen

from stream_parser.api.pipeline import TAIL_LENGTH, Pipeline, settling
from stream_parser.corpus.documents import Document, documents
from stream_parser.corpus.labels import Labeller, labelled_header
from stream_parser.corpus.parallel.batches import sliced
from stream_parser.corpus.parts import Part
from stream_parser.corpus.settings import Engine, Settings, load_engine
from stream_parser.errors import PackError, StreamParserError
from stream_parser.native import Int64s
from stream_parser.packs.pack import Pack
from stream_parser.text.recorder import Recorder, replay
from stream_parser.text.tokeniser import Tokeniser


@frozen
class Draft:
    """A complete file in the folder of drafts. Only the client gives it a shard's name."""

    name: str
    size: int
    sentences: int
    faults: list[str]


def write_draft(part: Part, settings: Settings, drafts: Path) -> Draft:
    pack = _pack(settings.lang, settings.lexicon, settings.engine)
    if not drafts.is_dir():
        raise StreamParserError(
            f"a worker cannot see {drafts.parent}; put TARGET where all the workers share it"
        )
    pipeline = Pipeline(pack, settings.options.input, settings.options.format)
    path = drafts / uuid4().hex
    faults: list[str] = []
    try:
        with path.open("xb") as file:
            file.writelines(_outputs(pack, pipeline, part, settings, faults))
            file.flush()
            os.fsync(file.fileno())
            return Draft(path.name, file.tell(), pipeline.analyser.chart.number - 1, faults)
    except OSError as error:
        raise StreamParserError(f"{drafts.parent}: cannot write: {error.strerror}") from None


@lru_cache(maxsize=2)
def _pack(lang: str, lexicon: Path | None, wanted: Engine) -> Pack:
    pack, engine = load_engine(lang, lexicon)
    if engine != wanted:
        raise PackError(
            f"a worker has another version of stream-parser, of the pack {lang} or of the lexicon; "
            "install the same everywhere"
        )
    return pack


def _outputs(
    pack: Pack, pipeline: Pipeline, part: Part, settings: Settings, faults: list[str]
) -> Iterator[bytes]:
    options = settings.options
    header, _ = pipeline.drain_frame()
    yield labelled_header(header)
    for document in documents(part, options, faults):
        label = Labeller(options.format, part, document)
        for forms, marks in _sentences(pack, document, options.input, part.is_cut_short):
            replay(forms, marks, pipeline.analyser, document.start)
            yield label(pipeline.drain())


def _sentences(
    pack: Pack, document: Document, input: str, is_cut_short: bool
) -> Iterator[tuple[str, Int64s]]:
    """Recordings of whole sentences. One that a fault left unfinished is dropped."""
    recorder = Recorder()
    tokeniser = Tokeniser(pack.conventions, recorder, input == "lines")
    for piece in sliced(document.text):
        tokeniser.feed(piece)
        yield recorder.drain_finished()
    if not is_cut_short:
        tokeniser.close()
    elif input == "text":
        tokeniser.feed(settling(document.text[-TAIL_LENGTH:]))
    yield recorder.drain_finished()
