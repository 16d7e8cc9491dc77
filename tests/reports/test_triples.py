import pytest

from stream_parser.packs.loading import load_pack
from stream_parser.reports.triples import COLUMNS, TriplesFinder
from stream_parser.text.tokeniser import Tokeniser


@pytest.fixture(scope="module")
def triples():
    packs = {}

    def find(lang, text):
        pack = packs.get(lang) or packs.setdefault(lang, load_pack(lang))
        finder = TriplesFinder(pack)
        tokeniser = Tokeniser(pack.conventions, finder.analyser, True)
        tokeniser.feed(text)
        tokeniser.close()
        return [dict(zip(COLUMNS, row, strict=True)) for row in finder.drain()]

    return find


def summary(row):
    marks = " passive" * row["passive"] + " negated" * row["negated"]
    return f"{row['subject']}/{row['verb']}/{row['object']}{marks}"


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("fr", "Léa dort.", []),
        (
            "fr",
            "Le chat mange une souris et un oiseau.",
            ["chat/manger/souris", "chat/manger/oiseau"],
        ),
        ("fr", "Paul cueille les pommes et les vend.", ["Paul/cueillir/pomme", "Paul/vendre/les"]),
        ("fr", "Le livre que tu lis décrit la ville.", ["tu/lire/livre", "livre/décrire/ville"]),
        ("fr", "La souris n'a pas été mangée par le chat.", ["chat/manger/souris passive negated"]),
        ("fr", "La loi a été votée hier.", ["/voter/loi passive"]),
        ("fr", "Il parle du roman écrit par ta sœur.", ["sœur/écrire/roman passive"]),
        ("fr", "Il ne veut pas payer ses dettes.", ["il/payer/dette negated"]),
        ("fr", "Elle ne boit que de l'eau.", ["elle/boire/eau"]),
        ("fr", "Personne ne connaît la réponse.", ["personne/connaître/réponse negated"]),
        ("es", "La ley no fue aprobada por el senado.", ["senado/aprobar/ley passive negated"]),
        ("es", "Nunca quiso vender la casa.", ["/vender/casa negated"]),
    ],
)
def test_who_does_what(triples, lang, text, expected):
    assert [summary(row) for row in triples(lang, text)] == expected


@pytest.mark.parametrize(
    ("lang", "text", "phrases"),
    [
        (
            "fr",
            "Le chat du voisin, qui dort, n'a pas vu la souris grise.",
            ("Le chat du voisin", "n'a pas vu", "la souris grise"),
        ),
        (
            "fr",
            "La loi sera appliquée par les préfets.",
            ("les préfets", "sera appliquée", "La loi"),
        ),
        ("es", "María vio a su hermano.", ("María", "vio", "su hermano")),
    ],
)
def test_phrases_and_the_place_of_the_verb(triples, lang, text, phrases):
    [row] = triples(lang, text)
    assert (row["subject_phrase"], row["verb_phrase"], row["object_phrase"]) == phrases
    assert text[row["start"] : row["end"]] == phrases[1].split()[-1]
