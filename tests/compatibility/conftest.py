"""Every test here runs once for each folder of releases/, and uses promised names only."""

import os
import shutil

import pytest

from . import stored
from .interface import output_of


@pytest.fixture(
    scope="session",
    params=sorted(path.parent for path in stored.RELEASES.glob("*/commit")),
    ids=lambda folder: folder.name,
)
def release(request):
    return request.param


@pytest.fixture(scope="session")
def packs(release, tmp_path_factory):
    """The release's packs take megabytes, so they come from the git history."""
    folder = tmp_path_factory.mktemp("packs")
    try:
        found = stored.extract_packs((release / "commit").read_text("ascii").strip(), folder)
    except stored.NoHistoryError as error:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up(f"the packs of {release.name} need a full git clone: {error}")
    yield found
    shutil.rmtree(folder)


@pytest.fixture(scope="session")
def edited_pack(packs):
    """The release's `grammar copy`, with rules added."""
    return stored.add_rules(stored.copy_as_released(packs, packs["fr"].with_name("edited")))


@pytest.fixture(scope="session")
def recompiled_pack(packs):
    """The release's French pack, copied and compiled by today's code, so that it loads at once."""
    target = packs["fr"].with_name("recompiled")
    output_of("grammar", "copy", "--lang", packs["fr"], target)
    output_of("grammar", "compile", "--lang", target)
    return target
