"""How often each form is a verb, a noun or an adjective, from a file in Lexique's format."""

from collections import Counter, defaultdict
from pathlib import Path

from stream_parser.errors import InputError

CATEGORIES = {"NOM": "NOUN", "ADJ": "ADJ", "VER": "VERB", "AUX": "VERB", "ADV": "ADV"}
FORM, LEMMA, CATEGORY, IN_FILMS, IN_BOOKS = 0, 2, 3, 8, 9
BOOK_WEIGHT = 3  # written text is what users parse
VERB_SHARES = (0.001, 0.05, 0.3, 0.7, 0.95)
ADJECTIVE_SHARES = (0.05, 0.5, 0.95)


class Frequencies:
    """With no file it knows nothing, and every lemma counts as current."""

    def __init__(self, path: Path | None = None) -> None:
        self._forms: dict[str, Counter[str]] = defaultdict(Counter)
        self._lemmas: Counter[tuple[str, str]] = Counter()
        if path:
            self._read(path)
            if not self._lemmas:
                raise InputError(f"{path}: no row is in the format of Lexique 3")

    def of_lemma(self, lemma: str, upos: str) -> int:
        return self._lemmas[lemma, upos] if self._lemmas else 1

    def usual(self, form: str) -> int:
        """A small code for the verb's share of the form, then the adjective's of the rest."""
        counts = self._forms.get(form)
        if not counts:
            return 0
        rest = counts.total() - counts["VERB"]
        verb = sum(counts["VERB"] > share * counts.total() for share in VERB_SHARES)
        adjective = sum(counts["ADJ"] > share * rest for share in ADJECTIVE_SHARES)
        return 1 + verb * (len(ADJECTIVE_SHARES) + 1) + adjective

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
