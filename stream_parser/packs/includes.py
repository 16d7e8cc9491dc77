"""Finds the rule files that a grammar includes."""

import os
from pathlib import Path

SHARED_RULES = Path(__file__).parent.parent / "languages" / "shared"


def find_rules(folder: Path, name: str) -> Path:
    """A pack's own file hides the bundled, shared one of the same name."""
    own, shared = folder / name, SHARED_RULES / name
    # Unlike `Path.exists`, these never raise, whatever the name.
    return shared if not os.path.lexists(own) and os.path.lexists(shared) else own


def copy_shared_rules(folder: Path) -> None:
    """Give a pack its own copy of each shared file, to edit or to keep through an upgrade."""
    for shared in SHARED_RULES.glob("*.rules"):
        if not (folder / shared.name).exists():
            (folder / shared.name).write_bytes(shared.read_bytes())
