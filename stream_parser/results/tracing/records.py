"""The trace of a sentence. Words are named by their ids, and rules and memories by number."""

from typing import NamedTuple

from attrs import define, field

from stream_parser.results.sentence import Sentence

Scores = list[tuple[str, int]]  # the best first


class Arc(NamedTuple):
    dependent: int
    head: int
    relation: str
    layer: str = "tree"


@define
class Candidate:
    """A phrase that a rule found in its memory.

    `level` is the number of `prefer` lines that were relaxed for it. `constraint` ruled it out,
    or else held it back until then. `weights` follow the features of the rule's memory.
    """

    rule: int
    word: int
    is_offered: bool
    level: int = 0
    constraint: str = ""
    score: int | None = None
    weights: tuple[int, ...] = ()
    won: bool = False


@define
class Step:
    """A rule that fired, or a choice that came to nothing, where `rule` is None.

    `stage` is 0 as the text arrives, then the number of the pass. `memories` has the new content
    of those that changed. `may_abstain` says that "none" was an option, worth zero.
    """

    stage: int
    phrase: int
    rule: int | None = None
    candidates: list[Candidate] = field(factory=list)
    may_abstain: bool = False
    margin: int | None = None
    labels: Scores = field(factory=list)
    made: list[Arc] = field(factory=list)
    withdrawn: list[Arc] = field(factory=list)
    memories: dict[int, tuple[int, ...]] = field(factory=dict)


@define
class Trace:
    """`tags` has the scores of the tags of each word that had a choice."""

    sentence: Sentence
    steps: list[Step]
    tags: dict[int, Scores]
