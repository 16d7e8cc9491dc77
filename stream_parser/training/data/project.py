"""The project's own fitting sentences, which a checkout has and a wheel does not."""

from pathlib import Path

from stream_parser import gold

MARKED = "marked-*.txt"


def project_folder(language: str) -> Path | None:
    folders = Path(gold.__file__).parent.glob("fitting/*")
    return next((folder for folder in folders if folder.name == language), None)
