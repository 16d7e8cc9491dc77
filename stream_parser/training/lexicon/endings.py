"""Extracts verb roots and ending rules from a base of forms, as keys of the morphology."""

import os
from collections import Counter, defaultdict

from stream_parser.engine.lexicon import morphology as M
from stream_parser.training.lexicon.inventory import Inventory

MIN_WORDS_FOR_A_GUESS = 25
MIN_WORDS_FOR_A_READING = 3
MIN_SHARE_OF_A_TAG = 0.01
MIN_SHARE_WITHIN_A_TAG = 0.3
MIN_SHARE_BEYOND_THE_ENDING = 0.4  # for a lemma that changes letters which the guess has not seen


def verb_keys(verbs: dict[str, dict[str, list[int]]], inventory: Inventory) -> dict[int, int]:
    """A root is what all the forms of a verb start with; verbs with like endings share a table."""
    by_root: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for forms in verbs.values():
        root = os.path.commonprefix(list(forms))
        for form, readings in forms.items():
            by_root[root][form[len(root) :]] += readings
    conjugations: dict[tuple[tuple[str, int], ...], int] = {}
    keys = {}
    for root, endings in by_root.items():
        table = tuple(sorted((end, inventory.paradigm(endings[end])) for end in endings))
        keys[M.key_of(M.ROOT, root)] = conjugations.setdefault(table, len(conjugations))
    for table, number in conjugations.items():
        for ending, paradigm in table:
            keys[M.key_of(M.extend(M.CONJUGATION, number), ending)] = paradigm
    return keys


def ending_keys(paradigms: dict[str, int], seed: int = M.ENDING) -> dict[int, int]:
    """The longest matching ending wins, and an ending grows only while its words differ."""
    keys = {}
    words = [(word[::-1] + chr(M.BOUNDARY), paradigm) for word, paradigm in paradigms.items()]
    pending = [(seed, 0, M.MISSING, words)] if words else []
    while pending:
        key, depth, inherited, group = pending.pop()
        counts = Counter(paradigm for _, paradigm in group)
        usual = max(counts, key=lambda paradigm: (counts[paradigm], paradigm == inherited))
        if usual != inherited:
            keys[key] = usual
        if len(counts) > 1:
            longer = defaultdict(list)
            for item in group:
                longer[item[0][depth]].append(item)
            pending += [(M.extend(key, ord(c)), depth + 1, usual, longer[c]) for c in longer]
    return keys


def guess_keys(words: dict[str, list[int]], inventory: Inventory) -> dict[int, int]:
    """For each common ending, the usual readings of each tag that words with it often have."""
    totals: Counter[str] = Counter()
    counts: dict[str, Counter[int]] = defaultdict(Counter)
    for word, readings in words.items():
        if word.endswith("."):  # An abbreviation's lemma says nothing of another's.
            continue
        for size in range(1, min(len(word) - 1, M.MAX_GUESS) + 1):
            totals[word[-size:]] += 1
            counts[word[-size:]].update(readings)
    return {
        M.key_of(M.GUESS, ending[::-1]): inventory.paradigm(
            _usual_readings(counts[ending], total, len(ending), inventory)
        )
        for ending, total in totals.items()
        if total >= MIN_WORDS_FOR_A_GUESS
    }


def _usual_readings(counts: Counter[int], total: int, size: int, inventory: Inventory) -> list[int]:
    best: dict[int, int] = {}
    kept: dict[tuple[int, tuple[str, ...]], int] = {}
    for reading, count in counts.most_common():
        tag, features, strip, _ = inventory.describe(reading)
        least = MIN_SHARE_OF_A_TAG if strip <= size else MIN_SHARE_BEYOND_THE_ENDING
        is_usual = count >= max(total * least, MIN_WORDS_FOR_A_READING) and strip <= size + 2
        if is_usual and count >= best.setdefault(tag, count) * MIN_SHARE_WITHIN_A_TAG:
            kept.setdefault((tag, features), reading)
    return sorted(kept.values())
