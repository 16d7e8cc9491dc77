"""What a text must hold for a regular expression to match it."""

import re
from collections.abc import Iterator
from typing import Any


def needs_of(shape: re.Pattern[str]) -> list[set[int]]:
    """Sets of code points, of each of which a match has one. They only spare vain tries."""
    try:
        # `re` has no public parser. Without this one, every rule is simply tried.
        parsed = re._parser.parse(shape.pattern)
        return [] if shape.flags & re.IGNORECASE else list(_needs(parsed))
    except (AttributeError, TypeError, ValueError):
        return []


def _needs(items: Any) -> Iterator[set[int]]:
    for operation, argument in items:
        match operation.name, argument:
            case "LITERAL", code:
                yield {code}
            case "IN", members if all(kind.name == "LITERAL" for kind, _ in members):
                yield {code for _, code in members}
            case "MAX_REPEAT", (least, _, body) if least:
                yield from _needs(body)
            case "SUBPATTERN", (_, 0, 0, body):
                yield from _needs(body)
            case "BRANCH", (_, bodies):
                firsts = [next(_needs(body), set()) for body in bodies]
                if all(firsts):
                    yield set().union(*firsts)
