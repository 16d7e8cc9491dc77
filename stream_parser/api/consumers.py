"""Send sentences to what a command has made for their language, and gather the results."""

from collections.abc import Callable
from typing import Generic, Protocol, TypeVar

from stream_parser.api.inputs import Place
from stream_parser.api.languages import Languages
from stream_parser.engine.analyser import Analyser
from stream_parser.packs.pack import Pack

Result = TypeVar("Result", covariant=True)


class Consumer(Protocol[Result]):
    """Makes results of what its `analyser` finds.

    It may also have `begin(source)`, which is called before each file, and must have
    `take_conllu(data)` if CoNLL-U is left unparsed.
    """

    @property
    def analyser(self) -> Analyser: ...

    def drain(self) -> Result:
        """What it has made since the last call, which is all from one file."""


class Content(Protocol):
    def send(self, analyser: Analyser) -> None: ...


class Consumers(Generic[Result]):
    """The outlet within one process. Sentences are numbered through all the languages."""

    def __init__(
        self, languages: Languages, consumer_for: Callable[[Pack], Consumer[Result]]
    ) -> None:
        self._languages = languages
        self._consumer_for = consumer_for
        self._by_language: dict[str, Consumer[Result]] = {}
        self._current: Consumer[Result]
        self._place: tuple[str, str] | None = None
        self._unparsed: list[bytes] = []
        self._results: list[Result] = []

    @property
    def number(self) -> int:
        return self._current.analyser.chart.number if self._place else 1

    def renumber(self, number: int) -> None:
        self._current.analyser.chart.number = number

    def enter(self, place: Place) -> Analyser:
        if place[:2] != self._place:
            self._collect()
            if place.lang not in self._by_language:
                self._by_language[place.lang] = self._consumer_for(self._languages.pack(place.lang))
            number = self.number
            self._current, self._place = self._by_language[place.lang], place[:2]
            self.renumber(number)
            self._current.analyser.hold()
            if begin := getattr(self._current, "begin", None):
                begin(place.source)
        return self._current.analyser

    def add(self, content: Content | bytes) -> None:
        if isinstance(content, bytes):
            self._unparsed.append(content)
            self.renumber(self.number + 1)
        else:
            content.send(self._current.analyser)

    def drain(self) -> list[Result]:
        self._collect()
        results, self._results = self._results, []
        return results

    def _collect(self) -> None:
        if self._unparsed:
            data, self._unparsed = b"".join(self._unparsed), []
            self._current.take_conllu(data)  # type: ignore[attr-defined]
        if self._place:
            self._current.analyser.catch_up()
            self._results.append(self._current.drain())
