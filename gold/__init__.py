"""The project's own gold sentences and the manifest of treebanks: data only."""

from importlib.resources import files

from stream_parser.errors import UsageError


def bundled_conllu(language: str) -> str:
    for file in files(__name__).iterdir():
        if file.name == f"{language}.conllu":
            return file.read_text(encoding="utf-8")
    raise UsageError(f"no gold set is bundled for {language!r}; name a gold CoNLL-U file")
