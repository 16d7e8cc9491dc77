"""From sources to their `Sentence` records, in batches as long as laziness allows."""

from collections import deque
from collections.abc import Iterable, Iterator

from stream_parser.api.pipeline import settled_on_fault
from stream_parser.api.sources import (
    PIECE,
    TextSource,
    kind_by_name,
    name_of,
    pieces_of,
    send_tokens,
)
from stream_parser.formats.readers import open_reader
from stream_parser.packs.pack import Pack
from stream_parser.results.listeners import SnapshotCollector
from stream_parser.results.sentence import Sentence, sentence_of

MOST_SPARES = 8


class Sentences:
    """Threads may share it: each call has a run of its own."""

    def __init__(self, pack: Pack) -> None:
        self._pack = pack
        # Those that ended cleanly. A new one costs more than a short text does.
        self._spares: deque[_Run] = deque(maxlen=MOST_SPARES)

    def of_text(self, source: TextSource, input: str, encoding: str | None) -> Iterator[Sentence]:
        name = name_of(source)
        return self._of_pieces(pieces_of(source, name, encoding), name, input)

    def of_tokens(self, tokens: Iterable[str], spaces: Iterable[bool] | None) -> Sentence:
        run = self._begin()
        send_tokens(tokens, spaces, run.analyser)
        return next(self._end(run))

    def by_text(
        self, texts: Iterable[TextSource], input: str, encoding: str | None
    ) -> Iterator[list[Sentence]]:
        run = self._begin()
        ready: deque[Sentence] = deque()
        counts: deque[int] = deque()  # of sentences, in the texts that are read but not yielded
        for index, text in enumerate(texts):
            name, kind = name_of(text, f"<texts[{index}]>"), kind_by_name(text, input)
            run.analyser.chart.number = 1
            try:
                ready.extend(run.read(pieces_of(text, name, encoding), name, kind))
            except Exception:
                yield from _dealt(ready, counts)
                raise
            counts.append(run.analyser.chart.number - 1)
            ready.extend(run.parsed() if _is_at_hand(texts, index + 1) else run.caught_up())
            yield from _dealt(ready, counts)
        self._spares.append(run)

    def _of_pieces(self, pieces: Iterable[str], name: str, input: str) -> Iterator[Sentence]:
        run = self._begin()
        yield from run.read(pieces, name, input)
        yield from self._end(run)

    def _begin(self) -> "_Run":
        try:
            run = self._spares.pop()
        except IndexError:
            return _Run(self._pack)
        run.analyser.chart.number = 1
        return run

    def _end(self, run: "_Run") -> Iterator[Sentence]:
        last = run.caught_up()
        self._spares.append(run)
        return last


class _Run:
    """An analyser that holds its sentences back for a batch, but never while input is awaited."""

    def __init__(self, pack: Pack) -> None:
        self._pack = pack
        self._collector = SnapshotCollector(pack)
        self.analyser = pack.analyser(self._collector)
        self.analyser.hold()

    def read(self, pieces: Iterable[str], name: str, input: str) -> Iterator[Sentence]:
        """The last sentences are left for `caught_up`, unless there is an error."""
        reader = open_reader(self._pack, self.analyser, input, name)
        may_wait = not isinstance(pieces, list)
        try:
            for piece in settled_on_fault(pieces) if may_wait and input == "text" else pieces:
                for start in range(0, len(piece), PIECE):
                    reader.feed(str(piece[start : start + PIECE]))
                    yield from self.parsed()
                if may_wait:
                    yield from self.caught_up()
            reader.close()
        except Exception:
            yield from self.caught_up()
            raise

    def parsed(self) -> Iterator[Sentence]:
        return map(sentence_of, self._collector.drain())

    def caught_up(self) -> Iterator[Sentence]:
        self.analyser.catch_up()
        return self.parsed()


def _is_at_hand(texts: Iterable[TextSource], index: int) -> bool:
    """Whether that text can be read early, with no wait."""
    return isinstance(texts, list | tuple) and index < len(texts) and isinstance(texts[index], str)


def _dealt(ready: deque[Sentence], counts: deque[int]) -> Iterator[list[Sentence]]:
    while counts and counts[0] <= len(ready):
        yield [ready.popleft() for _ in range(counts.popleft())]
