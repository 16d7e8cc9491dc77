"""Cut CoNLL-U into batches of sentences that another process can analyse."""

from collections.abc import Iterable, Iterator

from stream_parser.corpus.parallel.batches import Batch, Content
from stream_parser.errors import InputError
from stream_parser.formats.comments import CommentKeeper
from stream_parser.formats.conllu_reader import ConlluReader, ConlluSentence
from stream_parser.formats.given import Given, given


class GivenBatcher:
    """With `unique_ids`, ids are settled here, since no worker sees all the sentences."""

    def __init__(self, unique_ids: bool) -> None:
        self._keeper = CommentKeeper() if unique_ids else None
        self._count = 0

    def batches(self, name: str, pieces: Iterable[str]) -> Iterator[Batch]:
        reader = ConlluReader(name)
        for piece in pieces:
            yield from self._batch(reader.feed(piece))
        yield from self._batch(reader.close())

    def _batch(self, sentences: Iterable[ConlluSentence]) -> Iterator[Batch]:
        first = self._count + 1
        contents: list[Content] = []
        try:
            for sentence in sentences:
                contents.append(self._given(sentence))
        except InputError:
            yield Batch(first, contents, True)
            raise
        if contents:
            yield Batch(first, contents, True)

    def _given(self, sentence: ConlluSentence) -> Given:
        self._count += 1
        if self._keeper is None:
            return given(sentence)
        comments = self._keeper.identified(sentence.comments, self._count)
        return given(sentence)._replace(comments=tuple(comments))
