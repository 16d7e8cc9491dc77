# compiled in core
"""Holds tokens back from the intake, so that their lexemes can be fetched together."""

from typing import Final, final

from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.tagging.intake import Intake
from stream_parser.native import Int64s, int64s

MAX_ARRIVALS: Final = 48


@final
class Arrivals:
    imposed: list[str] | None  # the words of the next token: none if it is to stay whole
    _lexicon: Lexicon
    _intake: Intake
    _forms: list[str]
    _imposed: list[list[str] | None]
    _starts: Int64s
    _ends: Int64s
    _spaces: Int64s
    _hashes: Int64s
    _scratch: Int64s

    def __init__(self, lexicon: Lexicon, intake: Intake) -> None:
        self._lexicon = lexicon
        self._intake = intake
        self._forms = []
        self.imposed = None
        self._imposed = [None] * MAX_ARRIVALS
        self._starts = int64s(MAX_ARRIVALS)
        self._ends = int64s(MAX_ARRIVALS)
        self._spaces = int64s(MAX_ARRIVALS)
        self._hashes = int64s(MAX_ARRIVALS)
        self._scratch = int64s(MAX_ARRIVALS)

    def add(self, form: str, start: int, end: int, spaced: bool) -> None:
        count = len(self._forms)
        self._starts[count] = start
        self._ends[count] = end
        self._spaces[count] = spaced
        self._imposed[count], self.imposed = self.imposed, None
        self._forms.append(form)
        if count + 1 == MAX_ARRIVALS:
            self.pass_on()

    def pass_on(self) -> None:
        forms: list[str] = self._forms
        if not forms:
            return
        self._forms = []
        self._lexicon.cache.fetch(forms, self._hashes, self._scratch)
        for index in range(len(forms)):
            self._intake.add(
                self._lexicon.hashed_lexeme(forms[index], self._hashes[index]),
                self._starts[index],
                self._ends[index],
                self._spaces[index] != 0,
                self._imposed[index],
            )
