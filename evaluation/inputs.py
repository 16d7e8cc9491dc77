"""What the parser is given of the gold sentences, for each value of `--input`."""

from collections.abc import Iterable, Iterator

from stream_parser.errors import InputError
from stream_parser.evaluation.spans import bare
from stream_parser.formats.conllu_records import ConlluSentence

PARAGRAPH_MARKS = ("newpar", "newdoc")


def parser_input(gold: Iterable[ConlluSentence], kind: str) -> str:
    return "".join(parser_pieces(gold, kind))


def parser_pieces(gold: Iterable[ConlluSentence], kind: str) -> Iterator[str]:
    for index, sentence in enumerate(gold):
        if kind == "conllu":
            yield "".join(line + "\n" for line in _unannotated(sentence))
        elif kind == "lines":
            yield _text(sentence) + "\n"
        else:
            yield (_separator(sentence) if index else "") + _text(sentence)
    if kind == "text":
        yield "\n"


def _text(sentence: ConlluSentence) -> str:
    # Caught here, or the parser would be blamed for changing the text.
    if bare(sentence.text) != bare("".join(token.form for token in sentence.tokens)):
        raise InputError(
            f"{sentence.place}: `# text` and the forms of this sentence differ; "
            "mend the file, or use --input conllu"
        )
    return sentence.text


def _separator(sentence: ConlluSentence) -> str:
    marked = any(line[1:].lstrip().startswith(PARAGRAPH_MARKS) for line in sentence.comments)
    return "\n\n" if marked else " "


def _unannotated(sentence: ConlluSentence) -> Iterator[str]:
    """Forms and spacing only, so that no answer can reach the parser."""
    for token in sentence.tokens:
        first, last = token.words[0].id, token.words[-1].id
        misc = "_" if token.space_after else "SpaceAfter=No"
        if first == last:
            yield _row(str(first), token.form, misc)
        else:
            yield _row(f"{first}-{last}", token.form, misc)
            yield from (_row(str(word.id), word.form, "_") for word in token.words)
    yield ""


def _row(number: str, form: str, misc: str) -> str:
    return "\t".join((number, form, *"_" * 7, misc))
