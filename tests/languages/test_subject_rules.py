"""Subject links come from the subject rules of the French grammar, and from nothing else."""

import re

import stream_parser
from stream_parser.packs.includes import copy_shared_rules

SUBJECT_RULE = re.compile(r"^rule subject\..*\n(?:[ \t].*\n)*", re.MULTILINE)


def subject_links(parser, text):
    return [
        link
        for sentence in parser.parse(text, input="lines")
        for link in (*sentence.links, *sentence.enhanced)
        if link.relation.startswith(("nsubj", "csubj", "expl:subj"))
    ]


def test_removing_the_subject_rules_removes_the_subject_links(french, french_copy, gold_text):
    assert len(subject_links(french, gold_text)) > 100
    copy_shared_rules(french_copy)
    for path in french_copy.glob("*.rules"):
        path.write_text(SUBJECT_RULE.sub("", path.read_text("utf-8")), "utf-8")
    parser = stream_parser.load(french_copy)
    assert subject_links(parser, gold_text) == []
    assert any(word.relation == "obj" for one in parser.parse(gold_text) for word in one.words)
