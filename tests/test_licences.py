"""The metadata, the notices and the licence texts agree."""

import re
import tomllib
from pathlib import Path

import pytest

from stream_parser.cli.main import main

ROOT = Path(__file__).parent.parent
PACKS = sorted(path.parent for path in ROOT.glob("stream_parser/languages/*/model.bin"))
each_pack = pytest.mark.parametrize("pack", PACKS, ids=lambda pack: pack.name)


def texts(pack):
    """Each is named after its SPDX identifier."""
    return {path.name: path.read_bytes() for path in pack.glob("LICENSE-*.txt")}


def test_the_metadata_names_every_licence_of_the_packs():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    named = {f"LICENSE-{licence}.txt" for licence in project["license"].split(" AND ")}
    assert named == {name for pack in PACKS for name in texts(pack)}


@each_pack
def test_a_notice_links_to_each_text_beside_it(pack):
    linked = re.findall(r"\]\((LICENSE-.+?)\)", (pack / "NOTICE.md").read_text("utf-8"))
    assert set(linked) == set(texts(pack))
    assert texts(pack)["LICENSE-MIT.txt"] == (ROOT / "LICENSE").read_bytes()


@each_pack
def test_a_copy_of_a_pack_keeps_its_terms(pack, tmp_path):
    assert main(["grammar", "copy", "--lang", pack.name, str(tmp_path)]) == 0
    assert texts(tmp_path) == texts(pack) and (tmp_path / "NOTICE.md").is_file()
