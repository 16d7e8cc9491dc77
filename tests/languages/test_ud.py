"""The enhanced graph, and what the validator of UD asks of a tree."""

import io

import pytest
from udtools import Validator

from stream_parser.api.pipeline import Pipeline
from stream_parser.packs.loading import load_pack


@pytest.fixture(scope="module")
def conllu():
    packs = {}

    def parse(lang, text):
        pipeline = Pipeline(packs.get(lang) or packs.setdefault(lang, load_pack(lang)), "lines")
        pipeline.feed(text)
        pipeline.end()
        return pipeline.finish().decode()

    return parse


def edges(output, form):
    rows = {row[0]: row for line in output.splitlines() if len(row := line.split("\t")) > 1}
    cell = next(row[8] for row in rows.values() if row[1] == form)
    pairs = (edge.partition(":") for edge in cell.split("|"))
    return " ".join(f"{rows[head][1]}:{label}" for head, _, label in pairs)


@pytest.mark.parametrize(
    ("lang", "text", "form", "expected"),
    [
        ("fr", "Voici un chat qui mange et dort.", "qui", "chat:ref"),
        ("fr", "Voici un chat qui mange et dort.", "chat", "Voici:obj mange:nsubj dort:nsubj"),
        (
            "fr",
            "Léa veut pouvoir partir.",
            "Léa",
            "veut:nsubj pouvoir:nsubj:xsubj partir:nsubj:xsubj",
        ),
        ("fr", "Léa demande à Paul de sortir.", "Paul", "demande:obl:arg sortir:nsubj:xsubj"),
        ("fr", "Léa demande à Paul de sortir.", "Léa", "demande:nsubj"),
        ("fr", "Léa lui promet de sortir.", "Léa", "promet:nsubj sortir:nsubj:xsubj"),
        ("fr", "Il faut partir.", "Il", "faut:expl:subj"),
        ("fr", "Voici un chat qui veut sortir.", "chat", "Voici:obj veut:nsubj sortir:nsubj:xsubj"),
        ("es", "Tengo un perro que ladra.", "que", "perro:ref"),
        ("es", "Tengo un perro que ladra.", "perro", "Tengo:obj ladra:nsubj"),
        ("es", "Tengo el libro que Ana compró.", "libro", "Tengo:obj compró:obj"),
        ("es", "Tengo un libro que fue premiado.", "libro", "Tengo:obj premiado:nsubj:pass"),
        ("es", "Conozco el pueblo donde nació Ana.", "pueblo", "Conozco:obj nació:obl"),
        ("es", "Ana dice que llueve.", "que", "llueve:mark"),
        ("en", "I like the book that she wrote.", "that", "book:ref"),
        ("en", "I like the book she wrote.", "book", "like:obj wrote:obj"),
        ("en", "She asked Paul to leave.", "Paul", "asked:iobj leave:nsubj:xsubj"),
    ],
)
def test_the_enhanced_graph(conllu, lang, text, form, expected):
    assert edges(conllu(lang, text), form) == expected


def test_a_spanish_relative_stays_a_mark_in_the_tree(spanish):
    [sentence] = spanish.parse("Tengo un perro que ladra.")
    assert sentence.words[3].relation == "mark"


AWKWARD = {
    "fr": """Il rêvait d'être.
Il a fait appel à un ami.
Il l'a fait venir, ce plombier.
Les élèves se verront offrir un livre.
Elles ne sont pas, de facto, libres.
Zorro, l'homme masqué, veille, et, si tu veux, il part.
? ! ?
""",
    "es": """Sueñan con lo que han de ser.
Finalmente cabe añadir que llueve.
Eso podría haber sido un error.
Antes de cenar, Ana lee y canta.
Primero, el de la cocina.
""",
    "en": """It was meant to be.
It has use by a car.
It could have (surely doesn't have) major faults.
The baker ' s shop is shut, and she wants to leave.
""",
}


@pytest.mark.parametrize("lang", AWKWARD)
def test_awkward_sentences_pass_the_validator_at_level_5(conllu, lang):
    messages = io.StringIO()
    validator = Validator(lang=lang, level=5, output=messages)
    assert validator.validate_file_handle(io.StringIO(conllu(lang, AWKWARD[lang]))).passed(), (
        messages.getvalue()
    )
