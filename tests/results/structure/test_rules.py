import re

import pytest

from stream_parser import PackError

TREE = "sans/ADP/2/case eau/NOUN/0/root"
STAGE = "[[stages]]\nname = 'a'\nrules = "


@pytest.fixture
def structure_with(tmp_path, sentence_of):
    def analyse(text, format=1):
        (tmp_path / "structure.toml").write_text(f"format = {format}\n{text}\n", "utf-8")
        return sentence_of(TREE, str(tmp_path)).structure

    return analyse


def test_a_pack_with_no_file_has_the_universal_rules(tmp_path, sentence_of):
    tree = "Ana/PROPN/3/nsubj ha/AUX/3/aux comido/PAST/0/root pan/NOUN/3/obj"
    for lang in (str(tmp_path), ""):
        assert sentence_of(tree, lang).structure.pattern == "GWzG"


def test_the_rules_are_data_and_an_edit_is_seen(structure_with):
    assert structure_with("").centre is None
    assert structure_with(f"centres = ['N']\n{STAGE}['p(G) -> N']").centre == "N"
    assert structure_with("[classes]\nsilent = 'lemma=sans'").pattern == "G"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("code = []", "unknown key 'code'"),
        ("classes = 3", "classes must be a table"),
        ("[roles]\nverb = 'V'", "unknown role"),
        ("[classes]\na = 3", "classes.a must be a string"),
        ("[classes]\na = 'tag=NOUN'", "'tag=NOUN' is no test"),
        ("[classes]\na = 'side=left'", "before or after"),
        ("[classes]\na = 'head=b'", "unknown class 'b'"),
        ("[classes]\na = 'is=b'\nb = 'child=a'", "classes define each other"),
        ("codes = [['GG', '']]", "one character and a condition"),
        ("codes = [['G', 'upos=NOUN']]", "takes every other word"),
        ("stages = [3]", "a stage has the keys"),
        (f"{STAGE}['(G']", "no regular expression"),
        (f"{STAGE}['<thing>']", "unknown paradigm 'thing'"),
        (f"{STAGE}['G -> V']", "an arrow needs a group"),
        ("= 1", "line 2"),
    ],
)
def test_faults_are_named(structure_with, text, message):
    with pytest.raises(PackError, match=rf"structure\.toml: .*{re.escape(message)}"):
        structure_with(text)


def test_a_newer_format_is_refused(structure_with):
    with pytest.raises(PackError, match="upgrade"):
        structure_with("", format=2)


def test_a_pack_that_is_gone_is_named(tmp_path, sentence_of):
    with pytest.raises(PackError, match="gone"):
        _ = sentence_of(TREE, str(tmp_path / "gone")).structure
