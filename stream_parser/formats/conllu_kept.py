"""Join a parse to what its CoNLL-U input held and the parser does not produce."""

from typing import TYPE_CHECKING

from stream_parser.formats.comments import SentenceIds, encoded
from stream_parser.formats.conllu_columns import DEPS, FORM, ID, MISC, XPOS, node_order

if TYPE_CHECKING:
    from stream_parser.formats.given import Given


class Keeper:
    """One for each output."""

    def __init__(self) -> None:
        self._ids = SentenceIds()

    def merged(self, given: "Given", number: int, parsed: bytes) -> bytes:
        """The whole sentence. `parsed` has the parser's lines for its tokens and words."""
        lines = self._ids.identified(given.comments, number)
        if not given.has_text:
            lines.append(f"# text = {given.text}")
        made = iter(parsed.decode("utf-8").split("\n"))
        nodes = {row[ID] for row in given.rows if "." in row[ID]}
        for row in given.rows:
            if row[ID] in nodes:
                cells = [*row[:DEPS], _edges_of_node(row[DEPS], nodes), row[MISC]]
            elif "-" in row[ID]:
                cells = [*row[:MISC], _miscellany(row[MISC], next(made).rpartition("\t")[2])]
            else:
                cells = next(made).split("\t")
                cells[FORM] = row[FORM]
                if cells[XPOS] == "_":
                    cells[XPOS] = row[XPOS]
                if nodes:
                    cells[DEPS] = _edges_of_word(cells[DEPS], row[DEPS], nodes)
                cells[MISC] = _miscellany(row[MISC], cells[MISC])
            lines.append("\t".join(cells))
        return encoded("\n".join(lines) + "\n\n")


def _miscellany(given: str, made: str) -> str:
    if given.startswith("TokenRange=") or "|TokenRange=" in given:
        return given
    offsets = made.rpartition("|")[2]
    return offsets if given == "_" else f"{given}|{offsets}"


def _edges_of_word(made: str, given: str, nodes: set[str]) -> str:
    """The new edges, and the given ones that come from an empty node."""
    kept = [edge for edge in given.split("|") if _head(edge) in nodes]
    return "|".join(sorted([*made.split("|"), *kept], key=lambda edge: node_order(_head(edge))))


def _edges_of_node(given: str, nodes: set[str]) -> str:
    """Without those from an empty node that was left out."""
    edges = [edge for edge in given.split("|") if "." not in _head(edge) or _head(edge) in nodes]
    return "|".join(edges) or "_"


def _head(edge: str) -> str:
    return edge.partition(":")[0]
