"""Inclusive forms, emphasis, headlines and broken words."""

import pytest

from stream_parser.packs.loading import find_pack, read_conventions

CONVENTIONS = {lang: read_conventions(find_pack(lang)) for lang in ("fr", "es")}


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("fr", "Venez, ami(e)s et voisin/es !", "Venez , ami(e)s et voisin/es !"),
        ("fr", "Soyez prêt.e.s. On part.", "Soyez prêt.e.s . | On part ."),
        ("fr", "un•e élu•e à 3 m/s", "un•e élu•e à 3 m / s"),
        ("fr", "Va t-il ? Va-t il ?", "Va t-il ? | Va -t il ?"),
        ("fr", "la bou-\ncle, la musi-\nque, dit-\nil", "la bou-\ncle , la musi-\nque , dit -\nil"),
        ("fr", "**Stop.** _On rentre !_ Vite.", "** Stop . ** | _ On rentre ! _ | Vite ."),
        ("fr", "LE PONT OUVRE EN 2030", "LE PONT OUVRE EN 2030"),
        ("fr", "Travaux au port En 2030 tout ouvre", "Travaux au port | En 2030 tout ouvre"),
        ("es", "Hola, chic@s y maestros/as.", "Hola , chic@s y maestros/as ."),
        ("es", "Escribe a ana@sol.es hoy", "Escribe a ana@sol.es hoy"),
        ("es", "El Puente Abre En 2030", "El Puente Abre En 2030"),
        ("es", "El Cnel. Ruiz dejó las FF. AA. ayer.", "El Cnel. Ruiz dejó las FF. AA. ayer ."),
        ("es", "Hay sal, etc. ¿Algo más?", "Hay sal , etc. | ¿ Algo más ?"),
    ],
)
def test_tokens_and_sentences_however_the_text_arrives(cut, lang, text, expected):
    for pieces in ([text], text):
        found = cut(*pieces, conventions=CONVENTIONS[lang]).sentences
        assert " | ".join(" ".join(token[0] for token in one) for one in found) == expected
