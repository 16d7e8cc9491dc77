import pickle

import pytest

from stream_parser import InputError, load
from stream_parser.cli.main import main
from stream_parser.packs.loading import load_pack
from stream_parser.packs.user_lexicon.additions import with_lexicon
from stream_parser.packs.user_lexicon.file import LexiconRow

HEADER = "# stream-parser lexicon, format 1\n"
DECLARED = "Glorpz\tglorper\tVERB\tMood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin\n"


@pytest.fixture
def lexicon(tmp_path):
    def write(text):
        (tmp_path / "words").write_text(text, "utf-8")
        return tmp_path / "words"

    return write


def reading(parser, text, index):
    [sentence] = parser.parse(text)
    return sentence.words[index].lemma, sentence.words[index].upos


def test_a_declared_word_reaches_its_own_parser_only(lexicon, french):
    path = lexicon(HEADER + DECLARED + "# A known word.\r\ndormait\tdodo\tNOUN\r\n")
    parser = load(lexicon=path)
    path.unlink()
    for each in (parser, pickle.loads(pickle.dumps(parser))):
        assert each == parser != french
        assert reading(each, "Le chat glorpz.", 2) == ("glorper", "VERB")
        assert reading(each, "Le chat dormait.", 2) == ("dodo", "NOUN")
    for other in (french, load()):
        assert reading(other, "Le chat dormait.", 2) == ("dormir", "VERB")


def test_other_words_are_parsed_as_before(lexicon, french, gold_text):
    parser = load(lexicon=lexicon(HEADER + DECLARED))
    assert list(parser.parse(gold_text[:2000])) == list(french.parse(gold_text[:2000]))


def test_counts_tip_a_known_word_and_note_a_name():
    pack = load_pack("fr")
    name = LexiconRow("Glorpz", "Glorpz", "PROPN", (), 1)
    as_noun, as_adjective = (
        with_lexicon(pack, [LexiconRow("ferme", "ferme", category, (), 3), name]).lexicon
        for category in ("NOUN", "ADJ")
    )
    assert as_noun.lexeme("ferme").usual != as_adjective.lexeme("ferme").usual
    assert as_noun.lexeme("ferme").readings == pack.lexicon.lexeme("ferme").readings
    assert as_noun.morphology.is_name("glorpz")
    assert not pack.lexicon.morphology.is_name("glorpz")


def test_a_word_settled_in_one_place_helps_in_another(tmp_path, capsys):
    first, second, saved = (tmp_path / name for name in ("first", "second", "saved"))
    first.write_text("Il regarde le zorglubage de la maison. Un grand zorglubage est arrivé.")
    second.write_text("Ils zorglubage.")
    assert main(["report", "lexicon", str(first), "--save", str(saved)]) == 0
    assert "\nzorglubage\tzorglubage\tNOUN\t" in saved.read_text()
    capsys.readouterr()
    assert main(["parse", str(second), "--lexicon", str(saved)]) == 0
    assert "\tzorglubage\tzorglubage\tNOUN\t" in capsys.readouterr().out
    assert main(["report", "lexicon", str(second), "--lexicon", str(saved), "--format=tsv"]) == 0
    assert "\nNOUN\tzorglubage\t1\tlist 1\t" in capsys.readouterr().out
    assert main(["parse", str(second), "--lexicon", str(saved), "-o", str(saved)]) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "words:1: a lexicon starts with"),
        (HEADER.replace("1", "3"), "words:1: this release reads formats 1 to 2, not 3"),
        (HEADER + "a a NOUN", "words:2: give a form, a lemma and a category"),
        (HEADER + "a b\ta\tNOUN", "words:2: 'a b' is several words"),
        (HEADER + "\na\ta\tNOUNS", "words:3: unknown category 'NOUNS'; did you mean 'NOUN'"),
        (HEADER + "a\ta\tNOUN\tNumber=Plural", "unknown feature 'Number=Plural'"),
        (HEADER + "a\ta\tNOUN\tNumber=Plur|Number=Sing", "no NOUN of this language"),
        (HEADER + "a\ta\tVERB\tNumber=Plur", "needs more features"),
        (HEADER + "a\ta\tNOUN\t_\t-1", "the count is a number"),
    ],
)
def test_a_fault_has_its_line(lexicon, text, message):
    with pytest.raises(InputError, match=message):
        load(lexicon=lexicon(text))
