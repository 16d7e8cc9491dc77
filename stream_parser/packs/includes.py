"""Finds the rule files that a grammar includes."""

import os
from pathlib import Path

from stream_parser.errors import PackError
from stream_parser.packs.manifest import LANGUAGES, MANIFEST, read_manifest


def shared_rules(folder: Path) -> Path:
    """The edition of the shared rules that a pack was fitted with. A released one never changes."""
    edition = read_manifest(folder).get("shared_rules", 1)
    shared = LANGUAGES / f"shared-{edition}"
    if type(edition) is not int or not os.path.lexists(shared):
        raise PackError(
            f"{folder / MANIFEST}: this release has no edition {edition!r} of the shared rules; "
            "correct `shared_rules`, or upgrade stream-parser"
        )
    return shared


def find_rules(folder: Path, name: str, edition: Path | None = None) -> Path:
    """A pack's own file hides the shared one of the same name, which is in `edition`."""
    own = folder / name
    if os.path.lexists(own):  # Unlike `Path.exists`, this never raises, whatever the name.
        return own
    shared = (edition or shared_rules(folder)) / name
    return shared if os.path.lexists(shared) else own


def copy_shared_rules(folder: Path) -> None:
    """Give a pack its own copy of each shared file, to edit or to keep through an upgrade."""
    for shared in shared_rules(folder).glob("*.rules"):
        if not (folder / shared.name).exists():
            (folder / shared.name).write_bytes(shared.read_bytes())
