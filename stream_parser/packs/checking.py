"""What the checks of a model and of a grammar share: ranges of numbers and shapes of JSON."""

from collections.abc import Sequence
from typing import Any

from stream_parser.engine.bounds import MAX_SYMBOLS

MASK = range(1 << (MAX_SYMBOLS + 1))


class MalformedError(Exception):
    """A part of a pack holds a value that the engine must not be given."""


def require(is_sound: object, part: str) -> None:
    if not is_sound:
        raise MalformedError(f"its tables are malformed ({part})")


def within(values: Sequence[int], first: int, end: int) -> bool:
    return not values or (first <= min(values) and max(values) < end)


def is_span(table: Sequence[int], first: int, end: int, width: int) -> bool:
    return 0 <= first <= end <= len(table) and first % width == end % width == 0


def is_word(value: Any) -> bool:
    return type(value) is str and value != "" and value.isprintable()


def is_numbering(names: Any) -> bool:
    """Names that each have a bit of a mask, and that can be written out."""
    return fits(names, [str]) and 0 < len(names) <= MAX_SYMBOLS + 1 and "".join(names).isprintable()


def require_shapes(facts: Any, shapes: dict[str, Any]) -> None:
    """Other keys are left alone: a later release may add some."""
    for key, shape in shapes.items():
        require(type(facts) is dict and key in facts and fits(facts[key], shape), key)


def fits(value: Any, shape: Any) -> bool:
    """A shape is a type, a range, a test, `[item]`, `{str: item}` or a tuple for a fixed list."""
    sort = type(shape)
    if sort is type:
        return type(value) is shape
    if sort is range:
        return type(value) is int and value in shape
    if sort is tuple:
        return type(value) is list and len(value) == len(shape) and all(map(fits, value, shape))
    if sort is dict:
        return type(value) is dict and fits(list(value.values()), [shape[str]])
    if sort is not list:
        return bool(shape(value))
    if type(value) is not list:
        return False
    if shape == [str]:  # The long lists, so worth a short cut.
        return set(map(type, value)) <= {str}
    return all(map(fits, value, shape * len(value)))
