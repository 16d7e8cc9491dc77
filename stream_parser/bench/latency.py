"""How many words go by between the later end of a link and its emission."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise

from stream_parser.api.parser import Parser
from stream_parser.results.events import Event, LinkEvent


def link_latencies(parser: Parser, text: str) -> list[int]:
    """One figure for each link, feeding a token and the white space after it at a time."""
    tokens = [token for sentence in parser.parse(text) for token in sentence.tokens]
    starts = [token.start for token in tokens]
    words_fed = list(accumulate(len(token.words) for token in tokens))
    stream = parser.stream(input="text")
    latencies: list[int] = []
    for index, (start, end) in enumerate(pairwise([0, *starts[1:], len(text)])):
        events = list(stream.feed(text[start:end]))
        if end == len(text):
            events += stream.close()
        for offset in _later_ends(events):
            latencies.append(words_fed[index] - words_fed[bisect_right(starts, offset) - 1])
    return latencies


def percentile(values: Sequence[int], percent: int) -> int:
    """The least value that `percent` in a hundred do not exceed."""
    return sorted(values)[(len(values) * percent - 1) // 100]


def _later_ends(events: Iterable[Event]) -> Iterator[int]:
    for event in events:
        if isinstance(event, LinkEvent) and event.event == "link":
            ends = (event.head, event.dependent)
            yield max(word.start for word in ends if word.id)  # The root is not in the text.
