"""Reads what stands between brackets in a request: the features of a node or of an edge."""

import re
import warnings

from stream_parser.matching.graph import COLUMN_NAMES
from stream_parser.matching.request import ENHANCED, LABEL, Feature, Label, Values
from stream_parser.matching.scanner import Scanner

BARE_VALUE = r"\w+(?:[-']\w+)*"
BARE_LABEL = r"\w[\w:@'-]*"
STRING = r'"(?:[^"\\]|\\.)*"'
EDGE_PARTS = ("1", "2", "enhanced")


def read_features(scanner: Scanner) -> tuple[Feature, ...]:
    scanner.need(r"\[", "`[`")
    features = []
    while not scanner.take(r"\]"):
        negated = bool(scanner.take("!"))
        features.append(_feature(scanner, read_attribute(scanner), negated))
        if not scanner.sees(r"\]"):
            scanner.need(",", '`,` or `]`; a value with other signs than letters needs "quotes"')
    return tuple(features)


def read_attribute(scanner: Scanner) -> str:
    place = scanner.place
    name = scanner.need(r"\w+", "the name of a feature, such as upos or Number")
    if name not in COLUMN_NAMES and not name[0].isupper():
        known = f"{', '.join(COLUMN_NAMES)}, or a capitalised feature such as Number"
        scanner.fail(f"the attribute `{name}` is not supported: use {known}", place)
    main, _, layer = name.partition("__")
    return f"{main}[{layer}]" if layer else name


def read_label(scanner: Scanner) -> Label:
    """What stands between `-[` and `]->`."""
    if scanner.sees(r"!|\w+\s*(?:=|<>)"):
        features = [_edge_feature(scanner)]
        while scanner.take(","):
            features.append(_edge_feature(scanner))
        return Label(tuple(features), True, any(each.name == "enhanced" for each in features))
    negated = bool(scanner.take(r"\^"))
    values = read_values(scanner, LABEL)
    written = [*values.strings, *(each.pattern for each in values.patterns)]
    layers = {text.startswith(ENHANCED) for text in written}
    return Label((Feature(LABEL, values, negated),), False in layers, True in layers)


def read_values(scanner: Scanner, name: str) -> Values:
    values = [_value(scanner, name)]
    while scanner.take(r"\|"):
        values.append(_value(scanner, name))
    strings = frozenset(value for value in values if isinstance(value, str))
    return Values(strings, tuple(value for value in values if not isinstance(value, str)))


def _edge_feature(scanner: Scanner) -> Feature:
    negated = bool(scanner.take("!"))
    name = scanner.take(rf"(?:{'|'.join(EDGE_PARTS)})\b")
    if not name:
        scanner.fail(f"this feature of an edge is not supported: use {', '.join(EDGE_PARTS)}")
    return _feature(scanner, name, negated)


def _feature(scanner: Scanner, name: str, negated: bool) -> Feature:
    if scanner.sees(r"!=|=="):
        scanner.expected("`=` or `<>`")
    operator = "" if negated else scanner.take("=|<>")
    if not operator or (operator == "=" and scanner.take(r"\*")):
        return Feature(name, None, negated)
    return Feature(name, read_values(scanner, name), operator == "<>")


def _value(scanner: Scanner, name: str) -> str | re.Pattern[str]:
    place = scanner.place
    if text := scanner.take(f"re{STRING}"):
        # Grew's re"…" has a backslash before the operators that Python writes bare.
        source = re.sub(r'\\([|()"])|\\.', lambda found: found[1] or found[0], text[3:-1])
        return _compiled(scanner, source, False, place)
    if text := scanner.take(r"/(?:[^/\\]|\\.)*/i?"):
        return _compiled(scanner, text[1 : text.rindex("/")], text.endswith("i"), place)
    if text := scanner.take(STRING):
        return re.sub(r'\\(["\\])', r"\1", text[1:-1])
    if scanner.sees('(?:re)?"|/'):
        scanner.fail("this is never closed")
    bare = BARE_LABEL if name in (LABEL, "deprel", "2") else BARE_VALUE
    text = scanner.need(bare, 'a value, such as VERB, "l\'eau" or re"a.*"')
    if name == "upos" and text.islower():
        scanner.fail(f"categories are written in capitals: {text.upper()}", place)
    return text


def _compiled(scanner: Scanner, source: str, ignore_case: bool, place: int) -> re.Pattern[str]:
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # `[[:alpha:]]` would be read as something else.
        try:
            return re.compile(source, re.IGNORECASE if ignore_case else 0)
        except (re.error, OverflowError, RecursionError, Warning) as error:
            scanner.fail(f"bad regular expression: {error}", place)
