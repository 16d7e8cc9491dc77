"""One request on one sentence, for the Python API."""

import threading
import warnings
from functools import lru_cache

from stream_parser.errors import UsageError
from stream_parser.matching.graph import Graph
from stream_parser.matching.matcher import DEFAULT_STEPS, Matcher
from stream_parser.matching.plan import matcher_for
from stream_parser.matching.syntax import read_request


def find(request: str, conllu: str) -> list[dict[str, int]]:
    """The word of each node of the pattern, for each match in the parser's own CoNLL-U."""
    if not isinstance(request, str):
        raise UsageError(f"a request is a str, not {type(request).__name__}")
    nodes, matcher, graph = _prepared(request, threading.get_ident())
    graph.read(conllu.encode(errors="replace").rstrip(b"\n") + b"\n\n", 0)
    matches = matcher.matches(graph)
    if matcher.is_cut_short:
        message = f"the search of a sentence stopped after {DEFAULT_STEPS:,} steps: it may lack "
        warnings.warn(f"{message}matches", RuntimeWarning, stacklevel=3)
    return [dict(zip(nodes, match, strict=False)) for match in matches]


@lru_cache(maxsize=64)
def _prepared(text: str, _thread: int) -> tuple[list[str], Matcher, Graph]:
    """A matcher has a state, so each thread gets its own."""
    request = read_request(text)
    return request.pattern.nodes, matcher_for(request), Graph()
