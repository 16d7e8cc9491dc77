# compiled in engine
"""Cuts pronouns from the end of a verb that they are written onto. A pack switches this on."""

from typing import Any, Final, final

from stream_parser.engine.lexicon.morphology import GUESSED, Morphology
from stream_parser.engine.lexicon.reading_table import READING_FEATURES, READING_TAG
from stream_parser.native import Int64s

MIN_HOST: Final = 2


@final
class Enclitics:
    """docs/packs.md describes the settings; training turns tags and features into masks."""

    morphology: Morphology
    readings: Int64s
    runs: dict[str, list[str]]  # the pronouns as written together -> each of them
    longest: int
    pronoun_tags: int
    hosts: int  # a host has one of these features
    accented_hosts: int  # or one of these, and then shows its stress
    bare_hosts: frozenset[str]
    bare_endings: tuple[str, ...]
    accents: dict[str, str]
    elided: dict[str, str]  # pronoun -> the last letter that a host loses before it
    unmarked: bool  # whether a host of `accented_hosts` may lack its accent, in an unknown word

    def __init__(self, morphology: Morphology, readings: Int64s, settings: dict[str, Any]) -> None:
        self.morphology = morphology
        self.readings = readings
        self.runs = settings["runs"]
        self.longest = max(map(len, self.runs))
        self.pronoun_tags = settings["pronoun_tags"]
        self.hosts = settings["hosts"]
        self.accented_hosts = settings["accented_hosts"]
        self.bare_hosts = frozenset(settings["bare_hosts"])
        self.bare_endings = tuple(settings["bare_endings"])
        self.accents = settings["accents"]
        self.elided = settings["elided"]
        self.unmarked = settings.get("unmarked", False)

    def amalgam(self, word: str, is_capitalised: bool) -> list[Any] | None:
        """The words, the tags that each may have, and whether the token may also stay whole."""
        # The most pronouns first, since a verb with one of them may spell a rare verb.
        for cut in range(max(len(word) - self.longest, MIN_HOST), len(word)):
            pronouns: list[str] | None = self.runs.get(word[cut:])
            if pronouns is None:
                continue
            for host, is_accented in self._spellings(word[:cut], pronouns[0]):
                tags = self._host_tags(host, is_accented, len(pronouns))
                if not tags:
                    continue
                is_word = self.morphology.look_up(word, []) != GUESSED
                # A word of its own outweighs a command that no accent gives away.
                if not is_word or is_accented or self._host_tags(host, False, 0):
                    is_name = is_capitalised and (
                        host in self.bare_hosts or self.morphology.is_name(word)
                    )
                    allowed: list[int] = [tags] + [self.pronoun_tags] * len(pronouns)
                    return [[host, *pronouns], allowed, is_word or is_name]
        return self._unmarked_command(word, is_capitalised) if self.unmarked else None

    def _unmarked_command(self, word: str, is_capitalised: bool) -> list[Any] | None:
        for cut in range(max(len(word) - self.longest, MIN_HOST), len(word)):
            pronouns: list[str] | None = self.runs.get(word[cut:])
            if pronouns is None:
                continue
            if self.morphology.look_up(word, []) != GUESSED:
                return None
            hosts: list[str] = [pair[0] for pair in self._spellings(word[:cut], pronouns[0])]
            for accented, letter in self.accents.items():  # It may be stressed on its last letter.
                if word[cut - 1 : cut] == letter:
                    hosts.append(word[: cut - 1] + accented)
            for host in hosts:
                tags = self._host_tags(host, True, len(pronouns))
                if tags and not (is_capitalised and self.morphology.is_name(word)):
                    allowed: list[int] = [tags] + [self.pronoun_tags] * len(pronouns)
                    return [[host, *pronouns], allowed, is_capitalised]
        return None

    def _spellings(self, written: str, pronoun: str) -> list[tuple[str, bool]]:
        """How the host could be spelled alone, and whether it is written with an accent here."""
        lost: str = self.elided.get(pronoun, "")
        if lost and written.endswith(lost):
            return []
        plain: str = written
        for accented, letter in self.accents.items():
            plain = plain.replace(accented, letter)
        stems: list[str] = [written] if plain == written else [written, plain]
        if lost:
            stems = stems + [stem + lost for stem in stems]
        return [(stem, plain != written) for stem in stems]

    def _host_tags(self, host: str, is_accented: bool, pronoun_count: int) -> int:
        reading: int
        wanted = self.hosts
        is_bare = host in self.bare_hosts or host.endswith(self.bare_endings)
        if is_accented or (is_bare and pronoun_count == 1):
            wanted |= self.accented_hosts
        found: list[int] = []
        self.morphology.look_up(host, found)
        tags: int = 0
        for reading in found:
            # It is, unless the pack is damaged.
            is_sound = 0 <= reading < len(self.readings) - READING_FEATURES
            if is_sound and self.readings[reading + READING_FEATURES] & wanted:
                tags |= 1 << self.readings[reading + READING_TAG]
        return tags
