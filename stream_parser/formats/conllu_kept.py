# compiled
"""Join a parse to what its CoNLL-U input held and the parser does not produce."""

from typing import TYPE_CHECKING, final

from stream_parser.formats.comments import SentenceIds, encoded
from stream_parser.text.conllu_columns import DEPS, FORM, ID, MISC, NO_SPACE, XPOS, node_order

if TYPE_CHECKING:
    from stream_parser.formats.given import Given


@final
class Keeper:
    """One for each output."""

    _ids: SentenceIds

    def __init__(self) -> None:
        self._ids = SentenceIds()

    def merged(self, given: "Given", number: int, parsed: bytes) -> bytes:
        """The whole sentence. `parsed` has the parser's lines for its tokens and words."""
        row: list[str]
        line: bytes
        comments: list[str] = self._ids.identified(given.comments, number)
        if not given.has_text:
            comments.append(f"# text = {given.text}")
        lines: list[bytes] = [encoded("\n".join(comments))]
        made = iter(parsed.split(b"\n"))
        nodes: set[str] = {row[ID] for row in given.rows if "." in row[ID]}
        for row in given.rows:
            if row[ID] in nodes:
                line = encoded(
                    "\t".join([*row[:DEPS], _edges_of_node(row[DEPS], nodes), row[MISC]])
                )
            else:
                line = next(made)
                if nodes or _adds_to(row, line):
                    line = encoded(_joined(line.decode("utf-8").split("\t"), row, nodes))
            lines.append(line)
        lines.append(b"\n")
        return b"\n".join(lines)


def _adds_to(given: list[str], made: bytes) -> bool:
    """Whether a given row may hold what the parser's line lacks."""
    form: str = given[FORM]
    if given[XPOS] != "_" or "-" in given[ID] or " " in form or not form.isprintable():
        return True
    return given[MISC] != "_" and not (given[MISC] == NO_SPACE and b"\tSpaceAfter=" in made)


def _joined(made: list[str], given: list[str], nodes: set[str]) -> str:
    made[MISC] = _miscellany(given[MISC], made[MISC])
    if "-" in given[ID]:
        made[:MISC] = given[:MISC]
        return "\t".join(made)
    made[FORM] = given[FORM]
    if made[XPOS] == "_":
        made[XPOS] = given[XPOS]
    if nodes:
        made[DEPS] = _edges_of_word(made[DEPS], given[DEPS], nodes)
    return "\t".join(made)


def _miscellany(given: str, made: str) -> str:
    offsets: str = made[made.rfind("|") + 1 :]
    if given == "_":
        return offsets
    if given.startswith("TokenRange=") or "|TokenRange=" in given:
        return given
    return f"{given}|{offsets}"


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
