"""Reads grammar files into trees whose every word knows its place."""

import difflib
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, NoReturn

from attrs import frozen
from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from stream_parser.errors import GrammarError
from stream_parser.packs.includes import find_rules

FORMAT = 2
MAX_NESTING = 40
TERMINAL_NAMES = {
    "_NL": "the end of the line",
    "$END": "the end of the file",
    "NAME": "a name",
    "INT": "a number",
    "STRING": 'a "string"',
    "LIST": "a { list }",
    "FEATURE": "Feature=Value",
}


@frozen
class Place:
    file: str
    line: int
    column: int
    source_line: str

    def describe(self, cause: str) -> str:
        shown = "".join(char if char.isprintable() else " " for char in self.source_line)
        return (
            f"{self.file}:{self.line}:{self.column}: {cause}\n"
            f"  {shown}\n  {' ' * (self.column - 1)}^"
        )

    def fail(self, cause: str) -> NoReturn:
        raise GrammarError(self.describe(cause))


class Text(str):
    """A word of a grammar file. `sort` is its terminal: NAME, STRING, FEATURE, INT or LIST."""

    sort: str
    place: Place

    def fail(self, cause: str) -> NoReturn:
        self.place.fail(cause)

    def unknown(self, what: str, name: str, known: Iterable[str]) -> NoReturn:
        close = difflib.get_close_matches(name, list(known), n=1)
        remedy = f"did you mean {close[0]!r}?" if close else "declare it, or check the spelling"
        self.fail(f"unknown {what} {name!r}; {remedy}")


@frozen
class Node:
    sort: str
    children: list[Any]
    place: Place
    source: str


class Reader:
    """Reads a grammar and the files that it includes, which it keeps in `files`."""

    def __init__(self) -> None:
        self.files: dict[Path, bytes] = {}

    def declarations(self, path: Path, cited: Text | None = None) -> Iterator[Node]:
        folder = next(iter(self.files), path).parent  # of the grammar, even within a shared file
        nodes = _parse(self._text(path, cited), str(path))
        _check_format(nodes, str(path))
        for node in nodes[1:]:
            if node.sort == "include":
                name = node.children[0]
                yield from self.declarations(find_rules(folder, name), name)
            elif node.sort == "format":
                node.place.fail("the format is given once, at the top of the file")
            else:
                yield node

    def _text(self, path: Path, cited: Text | None) -> str:
        if cited and (Path(cited).name != cited or path in self.files):
            cited.fail("include each file once, by its name in the same folder")
        try:
            self.files[path] = path.read_bytes()
            return self.files[path].decode("utf-8-sig").replace("\r\n", "\n")
        except UnicodeDecodeError as error:
            line = self.files[path].count(b"\n", 0, error.start) + 1
            raise GrammarError(f"{path}:{line}: not UTF-8; save the file as UTF-8") from None
        except (OSError, ValueError) as error:
            cause = f"cannot read {str(path)!r}: {getattr(error, 'strerror', error)}"
            if cited:
                cited.fail(cause)
            raise GrammarError(cause) from None


@cache
def _parser() -> Lark:
    syntax = Path(__file__).with_name("syntax.lark").read_text("utf-8")
    return Lark(syntax, parser="lalr", propagate_positions=True)


def _parse(text: str, file: str) -> list[Node]:
    lines = text.split("\n")

    def place(line: int, column: int) -> Place:
        line = min(max(line, 1), len(lines))
        return Place(file, line, max(column, 1), lines[line - 1])

    def convert(item: Tree[Token] | Token | None, outer: Place, depth: int) -> Any:
        if item is None:
            return None
        if isinstance(item, Token):
            word = Text(
                re.sub(r"\\(.)", r"\1", item[1:-1]) if item.type == "STRING" else item.value
            )
            word.sort, word.place = item.type, place(item.line or 1, item.column or 1)
            return word
        meta = item.meta
        here = outer if meta.empty else place(meta.line, meta.column)
        if depth > MAX_NESTING:
            here.fail("this is nested too deeply; name its parts with `define`")
        source = "" if meta.empty else " ".join(text[meta.start_pos : meta.end_pos].split())
        children = [convert(child, here, depth + 1) for child in item.children]
        return Node(str(item.data).rstrip("_"), children, here, source)

    try:
        tree = _parser().parse(text + "\n")
    except UnexpectedInput as error:
        place(error.line, error.column).fail(_syntax_fault(error))
    return [convert(child, place(1, 1), 0) for child in tree.children]


def _syntax_fault(error: UnexpectedInput) -> str:
    if isinstance(error, UnexpectedCharacters):
        return f"unexpected character {error.char!r}"
    if not isinstance(error, UnexpectedToken):
        return "the file ends too soon"
    expected = sorted(
        TERMINAL_NAMES.get(name) or repr(_parser().get_terminal(name).pattern.value)
        for name in error.accepts or error.expected
    )
    is_end = error.token.type in ("_NL", "$END")
    found = TERMINAL_NAMES[error.token.type] if is_end else repr(str(error.token))
    if len(expected) > 8:
        return f"did not expect {found} here; docs/grammar.md lists what a line can say"
    return f"found {found}; expected {' or '.join(expected)}"


def _check_format(nodes: list[Node], file: str) -> None:
    if not nodes or nodes[0].sort != "format":
        raise GrammarError(f"{file}:1:1: a grammar file starts with the line `format {FORMAT}`")
    version = nodes[0].children[0]
    if not 1 <= int(version) <= FORMAT:
        version.fail(
            f"this release reads up to format {FORMAT}, not {version}; upgrade stream-parser"
        )
