"""Options that several commands share."""

from argparse import ArgumentParser, ArgumentTypeError


def positive(value: str) -> int:
    if not value.isdecimal() or int(value) < 1:
        raise ArgumentTypeError(f"{value!r} is not a whole number above 0")
    return int(value)


def add_lang(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--lang",
        default="fr",
        metavar="LANG",
        help="a language code, or the path of a language pack (default: %(default)s)",
    )


def add_input(parser: ArgumentParser, default: str = "text") -> None:
    from stream_parser.pipeline import INPUTS  # Not every command needs the engine.

    parser.add_argument(
        "--input",
        choices=list(INPUTS),
        default=default,
        help="running text, one sentence a line, or CoNLL-U whose sentences, tokens and "
        "comments are kept (default: %(default)s)",
    )


def add_encoding(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--encoding",
        metavar="CODEC",
        help="the encoding of the input, any Python codec (default: detected)",
    )


def add_format(parser: ArgumentParser) -> None:
    from stream_parser.pipeline import FORMATS

    parser.add_argument(
        "--format",
        choices=list(FORMATS),
        default="conllu",
        help="the format of the output (default: %(default)s)",
    )
