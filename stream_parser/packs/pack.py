"""A language pack in memory: the fitted model and the compiled grammar, ready for the engine."""

from typing import cast

from stream_parser.engine.analyser import Analyser
from stream_parser.engine.chart import Chart, Listener
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.lexicon.morphology import Morphology
from stream_parser.engine.queries import Queries
from stream_parser.engine.scorer import Scorer
from stream_parser.engine.tables import Tables
from stream_parser.engine.words import Idiom, text_hash
from stream_parser.native import UInt8s, int8s, side_by_side
from stream_parser.packs.container import Container
from stream_parser.packs.names import Names
from stream_parser.packs.routines import find_routines
from stream_parser.text.conventions import Conventions

SCATTERED = ("weights", "keys", "attested", "readings", "paradigms")


class Pack:
    """`lang` finds the pack again: its code if it is bundled, or else its absolute path."""

    def __init__(
        self,
        language: str,
        conventions: Conventions,
        model: Container,
        grammar: Container,
        lang: str = "",
    ) -> None:
        self.language = language
        self.lang = lang
        self.conventions = conventions
        self.grammar = grammar
        arrays = {"weights": int8s(1)} | model.arrays  # A pack that is being fitted has none yet.
        copies = side_by_side({name: arrays[name] for name in SCATTERED})
        self._weights = copies["weights"]
        # The two largest are not kept twice.
        kept = {name: copies[name] for name in ("weights", "keys") if name in model.arrays}
        self.model = Container(model.facts, model.arrays | kept)
        self.names = Names(grammar.facts)
        self.tables = Tables(grammar.arrays, grammar.facts["numbers"])
        self.tables.use_routines(find_routines(language, grammar))
        self.lexicon = build_lexicon(
            Container(model.facts, copies), grammar.facts["word_sets"], _idioms(grammar)
        )

    def queries(self) -> Queries:
        """A fresh chart to work in."""
        return Queries(Chart(self.tables))

    def scorer(self) -> Scorer:
        return Scorer(self.queries(), self._weights)

    def analyser(self, listener: Listener, depth: str = "links") -> Analyser:
        return Analyser(self.lexicon, self.scorer(), listener, depth)


def build_lexicon(
    model: Container, word_sets: dict[str, list[int]], idioms: dict[int, list[Idiom]]
) -> Lexicon:
    arrays = model.arrays
    morphology = Morphology(arrays["keys"], arrays["paradigms"], cast(UInt8s, arrays["attested"]))
    return Lexicon(morphology, arrays["readings"], model.facts["lexicon"], word_sets, idioms)


def _idioms(grammar: Container) -> dict[int, list[Idiom]]:
    by_first_form: dict[int, list[Idiom]] = {}
    for name, forms, tag, features in sorted(grammar.facts["idioms"], key=lambda i: -len(i[1])):
        idiom = Idiom()
        idiom.forms = [text_hash(form) for form in forms]
        idiom.name, idiom.tag, idiom.features = text_hash(name), tag, features
        idiom.sets, idiom.group = grammar.facts["word_sets"].get(name, (0, 0))
        idiom.is_term = False
        idiom.capitals = idiom.agreement = idiom.relation = 0
        by_first_form.setdefault(idiom.forms[0], []).append(idiom)
    return by_first_form
