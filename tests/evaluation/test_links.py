from stream_parser.evaluation.outcomes import Ratios
from stream_parser.evaluation.own_parse import parse
from stream_parser.evaluation.scoring import score
from stream_parser.evaluation.totals import pool
from stream_parser.packs.loading import load_pack

GOLD = "Zoé/PROPN/2/nsubj va/FIN/0/root au=à/ADP/5/case le/DET/5/det bal/NOUN/2/obl:arg"
SYSTEM = "Zoé/PROPN/2/obj va/FIN/0/root au/ADP/4/case bal/NOUN/2/obl:mod"


def test_relations_follow_the_alignment_of_words(trees):
    result = score(trees(GOLD), trees(SYSTEM))
    assert result.relations == {
        "case": Ratios(0, 1, 1),
        "det": Ratios(0, 1, 0),
        "nsubj": Ratios(0, 1, 0),
        "obj": Ratios(0, 0, 1),
        "obl": Ratios(1, 1, 1),
        "root": Ratios(1, 1, 1),
    }
    assert result.subtypes == {"obl:arg": Ratios(0, 1, 0), "obl:mod": Ratios(0, 0, 1)}
    assert score(trees(GOLD), trees(GOLD)).subtypes == {"obl:arg": Ratios(1, 1, 1)}


def test_a_head_in_another_sentence_is_wrong(trees):
    gold = trees("a/X/0/root b/X/1/obj", "c/X/0/root d/X/1/obj")
    system = trees("a/X/0/root b/X/1/obj c/X/1/dep d/X/1/obj")
    assert score(gold, system).relations["obj"] == Ratios(1, 2, 2)


def test_certainty_is_pooled_and_unknown_without_marks(trees):
    marked = score(trees(GOLD), trees(SYSTEM), uncertain={(0, 1), (0, 3), (0, 4)})
    sure = score(trees(GOLD), trees(GOLD), uncertain=set())
    assert pool([marked, sure]).certainty == {"sure": Ratios(6, 0, 6), "uncertain": Ratios(1, 0, 3)}
    assert score(trees(GOLD), trees(SYSTEM)).certainty is None


def test_our_parse_has_the_doubts_of_the_api_and_adds_up_to_las(french, gold, gold_text):
    sentences, uncertain = parse(load_pack("fr"), gold_text, "lines", "gold")
    assert uncertain == {
        (index, link.dependent.id)
        for index, sentence in enumerate(french.parse(gold_text, input="lines"))
        for link in sentence.links
        if link.uncertain
    }
    result = score(gold, sentences, uncertain=uncertain)
    assert result.certainty["uncertain"].computed == len(uncertain) > 0
    for rows in (result.relations, result.certainty):
        assert sum(row.correct for row in rows.values()) == result.official["las"].correct
