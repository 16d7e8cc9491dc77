"""Turns a user's terms of several words into idioms that are always taken."""

import copy
from collections import defaultdict
from collections.abc import Sequence
from functools import reduce
from operator import and_, or_

from stream_parser.engine.bounds import MAX_IDIOM_TOKENS, MAX_SYMBOLS
from stream_parser.engine.words import Idiom, Lexeme, text_hash
from stream_parser.errors import InputError
from stream_parser.packs.pack import Pack
from stream_parser.packs.user_lexicon.file import LexiconRow
from stream_parser.packs.user_lexicon.new_readings import NewReadings
from stream_parser.text.sink import TokenSink
from stream_parser.text.tokeniser import Tokeniser

# UD keeps `fixed`, which a grammar gives to idioms, for grammatical words.
FLAT_CATEGORIES = ("NOUN", "PROPN", "ADJ", "VERB", "NUM", "X")
FLAT, FLAT_NAME = "flat", "flat:name"


def add_terms(pack: Pack, rows: Sequence[LexiconRow], readings: NewReadings) -> None:
    """The pack is a copy with a lexicon of its own. It gets its own names and idioms too."""
    pack.names = names = copy.copy(pack.names)
    names.relations, names.features = list(names.relations), list(names.features)
    spellings: dict[tuple[tuple[int, ...], int], list[LexiconRow]] = defaultdict(list)
    firsts = {}
    for row in rows:
        tokens = _tokens(pack, row)
        capitals = sum(token.spelling[:1].isupper() << place for place, token in enumerate(tokens))
        spelling = tuple(token.form for token in tokens), capitals
        spellings[spelling].append(row)
        firsts[spelling] = tokens[0]
    idioms = defaultdict(list, {form: list(own) for form, own in pack.lexicon.idioms.items()})
    for (forms, capitals), alike in spellings.items():
        term = _term(pack, alike, firsts[forms, capitals], readings)
        term.forms, term.capitals = list(forms), capitals
        idioms[forms[0]].append(term)
    for rivals in idioms.values():
        rivals.sort(key=lambda one: (-len(one.forms), not one.is_term, -one.capitals))
    pack.lexicon.set_idioms(dict(idioms))


class _Tokens(TokenSink):
    def __init__(self) -> None:
        self.forms: list[str] = []

    def token(self, form: str, start: int, spaced: bool) -> None:
        self.forms.append(form)

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        pass


def _tokens(pack: Pack, row: LexiconRow) -> list[Lexeme]:
    sink = _Tokens()
    tokeniser = Tokeniser(pack.conventions, sink, True)
    tokeniser.feed(row.form)
    tokeniser.close()
    if not 2 <= len(sink.forms) <= MAX_IDIOM_TOKENS:
        raise InputError(
            f"{row.place}: a term has 2 to {MAX_IDIOM_TOKENS} tokens, "
            f"and {row.form!r} has {len(sink.forms)}"
        )
    return [pack.lexicon.analyse(form, False) for form in sink.forms]


def _term(pack: Pack, rows: list[LexiconRow], first: Lexeme, readings: NewReadings) -> Idiom:
    """Rows of one spelling make one term, with the features that they share."""
    tags, features, agreements = zip(*map(readings.check, rows), strict=True)
    row, names = rows[-1], pack.names
    if len(set(tags)) > 1:
        raise InputError(f"{row.place}: a term has one category, and {row.form!r} has another")
    term = Idiom()
    term.is_term = True
    term.name, term.tag = text_hash(row.lemma), tags[0]
    term.sets, term.group = pack.lexicon.word_sets.get(row.lemma, (0, 0))
    term.features = reduce(and_, features)
    term.agreement = reduce(or_, agreements) if any(features) else 0
    term.relation = 0
    if row.category in FLAT_CATEGORIES:
        is_name = row.category == "PROPN" and FLAT_NAME in names.relations
        term.relation = _number(names.relations, FLAT_NAME if is_name else FLAT)
    if not term.relation or not first.may >> term.tag & 1:
        term.features |= 1 << _number(names.features, f"ExtPos={row.category}") & ~1
    return term


def _number(names: list[str], name: str) -> int:
    """A name that the grammar lacks is added; 0 if there is no room for it."""
    if name not in names and len(names) <= MAX_SYMBOLS:
        names.append(name)
    return names.index(name) if name in names else 0
