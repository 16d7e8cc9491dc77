"""Cut CoNLL-U into batches of sentences that another process can analyse."""

from collections.abc import Iterable, Iterator

from stream_parser.corpus.parallel.batches import Batch, Content
from stream_parser.errors import InputError
from stream_parser.formats.comments import SentenceIds
from stream_parser.formats.given import Given, GivenReader


class GivenBatcher:
    """With `unique_ids`, ids are settled here, since no worker sees all the sentences."""

    def __init__(self, unique_ids: bool) -> None:
        self._ids = SentenceIds() if unique_ids else None
        self._count = 0

    def batches(self, name: str, pieces: Iterable[str]) -> Iterator[Batch]:
        reader = GivenReader(name)
        for piece in pieces:
            yield from self._batch(reader.feed(piece))
        yield from self._batch(reader.close())

    def _batch(self, sentences: Iterable[Given]) -> Iterator[Batch]:
        first = self._count + 1
        contents: list[Content] = []
        try:
            for sentence in sentences:
                contents.append(self._numbered(sentence))
        except InputError:
            yield Batch(first, contents, True)
            raise
        if contents:
            yield Batch(first, contents, True)

    def _numbered(self, sentence: Given) -> Given:
        self._count += 1
        if self._ids is None:
            return sentence
        comments = self._ids.identified(sentence.comments, self._count)
        return sentence._replace(comments=tuple(comments))
