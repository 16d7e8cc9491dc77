"""Makes any text safe as a cell of a table, for terminals and for spreadsheets."""

import re
import unicodedata
from collections.abc import Iterable
from typing import TypeAlias

Cell: TypeAlias = str | int | float | bool | None
# Controls, format characters such as direction overrides, surrogates and line separators.
UNPRINTABLE = frozenset({"Cc", "Cf", "Cs", "Zl", "Zp"})
# Controls but for tabs and line feeds, and the marks that reorder text.
_ACTING = "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]"
GUARD = "'"
FORMULA_STARTS = ("=", "+", "-", "@", GUARD)
QUOTE = '"'


def printable(text: str) -> str:
    """With an escape such as `\\x1b` for each character that could act on a terminal."""
    if text.isprintable():
        return text
    return "".join(
        ascii(each)[1:-1] if unicodedata.category(each) in UNPRINTABLE else each for each in text
    )


def defused(lines: str) -> str:
    """The same for whole lines, which keep their tabs, line feeds and harmless invisible marks."""
    return re.sub(_ACTING, lambda found: printable(found[0]), lines)


def shown(cell: Cell) -> str:
    if isinstance(cell, str):
        return printable(cell)
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float):
        return f"{cell:.2f}"
    return "" if cell is None else str(cell)


def tsv_line(cells: Iterable[Cell]) -> str:
    return "\t".join(map(_tsv_cell, cells)) + "\n"


def _tsv_cell(cell: Cell) -> str:
    text = shown(cell)
    if text.startswith(FORMULA_STARTS):
        return GUARD + text
    if text.startswith(QUOTE):  # Left bare, it would make a spreadsheet swallow the next rows.
        return QUOTE + text.replace(QUOTE, 2 * QUOTE) + QUOTE
    return text
