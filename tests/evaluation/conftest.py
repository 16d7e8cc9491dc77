import pytest

from stream_parser.formats.conllu_reader import parse_conllu

# Short names for a category with its features.
TAGS = {
    "FIN": ("VERB", "Mood=Ind|VerbForm=Fin"),
    "IMP": ("VERB", "Mood=Imp|VerbForm=Fin"),
    "REL": ("PRON", "PronType=Rel"),
    "DEM": ("PRON", "PronType=Dem"),
}


def _rows(sentence):
    for number, word in enumerate(sentence.split(), 1):
        form, tag, head, relation = word.split("/")
        upos, feats = TAGS.get(tag, (tag, "_"))
        amalgam, _, form = form.rpartition("=")
        if amalgam:
            yield f"{number}-{number + 1}\t{amalgam}" + "\t_" * 8 + "\n"
        yield f"{number}\t{form}\t{form.lower()}\t{upos}\t_\t{feats}\t{head}\t{relation}\t_\t_\n"
    yield "\n"


@pytest.fixture
def trees():
    """Sentences from words written form/tag/head/relation; `du=de` opens a two-word token."""

    def build(*sentences, name="gold"):
        return list(parse_conllu("".join(row for text in sentences for row in _rows(text)), name))

    return build
