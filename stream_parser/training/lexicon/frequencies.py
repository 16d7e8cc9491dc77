"""How often each form is a verb, a noun or an adjective, from a file in Lexique's format."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from stream_parser.engine.lexicon.usual import usual_code
from stream_parser.errors import InputError

CATEGORIES = {"NOM": "NOUN", "ADJ": "ADJ", "VER": "VERB", "AUX": "VERB", "ADV": "ADV"}
FORM, LEMMA, CATEGORY, IN_FILMS, IN_BOOKS = 0, 2, 3, 8, 9
BOOK_WEIGHT = 3  # written text is what users parse


class Frequencies:
    """With no file it knows nothing, and every lemma counts as current."""

    def __init__(self, path: Path | None = None) -> None:
        self._forms: dict[str, Counter[str]] = defaultdict(Counter)
        self._lemmas: Counter[tuple[str, str]] = Counter()
        if path:
            self._read(path)
            if not self._lemmas:
                raise InputError(f"{path}: no row is in the format of Lexique 3")

    def estimate(self, counts: Iterable[tuple[str, str, str, int]]) -> None:
        """Take rough counts by form, lemma and category. The highest of each stands."""
        for form, lemma, upos, count in counts:
            self._forms[form][upos] = max(self._forms[form][upos], count)
            self._lemmas[lemma, upos] = max(self._lemmas[lemma, upos], count)

    def of_lemma(self, lemma: str, upos: str) -> int:
        return self._lemmas[lemma, upos] if self._lemmas else 1

    def usual(self, form: str) -> int:
        counts = self._forms.get(form)
        return usual_code(counts) if counts else 0

    def _read(self, path: Path) -> None:
        for number, line in enumerate(path.read_text("latin-1").split("\n")[1:], 2):
            columns = line.split("\t")
            if len(columns) > IN_BOOKS and columns[CATEGORY] in CATEGORIES:
                try:
                    films, books = (
                        float(columns[i].replace(",", ".")) for i in (IN_FILMS, IN_BOOKS)
                    )
                except ValueError as error:
                    raise InputError(f"{path}:{number}: {error}") from None
                count = 1 + round(100 * (films + BOOK_WEIGHT * books))
                self._forms[columns[FORM]][CATEGORIES[columns[CATEGORY]]] += count
                self._lemmas[columns[LEMMA], CATEGORIES[columns[CATEGORY]]] += count
