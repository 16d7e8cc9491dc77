# compiled
"""The loops over the tokens of a sentence that comes from CoNLL-U."""

from stream_parser.engine.analyser import Analyser
from stream_parser.text.conllu_columns import FORM, ID, MISC, is_spaced
from stream_parser.text.spelling import printed


def surface(
    rows: list[list[str]],
) -> tuple[list[list[str]], list[str], list[bool], list[list[str]]]:
    """For each token: its row, its form, whether a space follows, and its words if several."""
    row: list[str]
    tokens: list[list[str]] = []
    forms: list[str] = []
    spaces: list[bool] = []
    parts: list[list[str]] = []
    whole: list[str] = []
    awaited: int = 0
    for row in rows:
        number: str = row[ID]
        if "." in number:
            continue
        if awaited:
            parts[len(parts) - 1].append(row[FORM])
            awaited -= 1
            continue
        if "-" in number:
            first, last = number.split("-")
            awaited = int(last) - int(first) + 1
        tokens.append(row)
        forms.append(row[FORM])
        spaces.append(row[MISC] == "_" or is_spaced(row[MISC]))
        parts.append([] if awaited else whole)
    return tokens, forms, spaces, parts


def spelt(forms: list[str], spaces: list[bool]) -> tuple[str, list[int]]:
    """The text that the tokens make, and where each starts in it."""
    pieces: list[str] = []
    starts: list[int] = []
    start: int = 0
    for index in range(len(forms)):
        if index and spaces[index - 1]:
            pieces.append(" ")
            start += 1
        form: str = forms[index]
        pieces.append(form)
        starts.append(start)
        start += len(form)
    return "".join(pieces), starts


def send_tokens(
    analyser: Analyser,
    forms: list[str],
    starts: list[int],
    spaces: list[bool],
    parts: list[list[str]],
) -> None:
    spaced: bool = False
    for index in range(len(forms)):
        analyser.impose(parts[index])
        analyser.token(printed(forms[index]), starts[index], spaced)
        spaced = spaces[index]
    analyser.end_sentence(spaced, False)
