"""The code behind the attribute `usual`: which category an ambiguous form mostly has."""

from collections import Counter

VERB_SHARES = (0.001, 0.05, 0.3, 0.7, 0.95)
ADJECTIVE_SHARES = (0.05, 0.5, 0.95)


def usual_code(counts: Counter[str]) -> int:
    """A small code for the verb's share of the form, then the adjective's of the rest."""
    rest = counts.total() - counts["VERB"]
    verb = sum(counts["VERB"] > share * counts.total() for share in VERB_SHARES)
    adjective = sum(counts["ADJ"] > share * rest for share in ADJECTIVE_SHARES)
    return 1 + verb * (len(ADJECTIVE_SHARES) + 1) + adjective
