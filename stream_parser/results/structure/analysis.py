"""Builds the `Structure` record of a sentence."""

from collections.abc import Sequence

from stream_parser.results.structure.blocks import Draft, find_blocks
from stream_parser.results.structure.chains import find_chains
from stream_parser.results.structure.coding import Coding, Span
from stream_parser.results.structure.records import Block, Chain, Segment, Structure
from stream_parser.results.structure.rules import Rules
from stream_parser.results.structure.unclothing import cleaned, is_centre, unclothe
from stream_parser.results.words import Word


def analyse(words: Sequence[Word], rules: Rules) -> Structure:
    coding = Coding(words, rules)
    drafts = find_blocks(coding)
    segments = {
        span: Segment(span.kind, words[span.head], tuple(words[span.first : span.last + 1]))
        for draft in drafts
        for span in _join_clips(draft, coding)
    }
    centre = _centre(drafts, coding)
    blocks = [
        Block(
            "centre" if draft is centre else _type(draft, coding),
            cleaned(_own_codes(draft, coding), rules),
            tuple(segments[span] for span in draft.spans),
            draft.depth,
            draft.inclusion,
        )
        for draft in drafts
    ]
    chains = [
        Chain(tuple(segments[span] for span in spans), cut)
        for spans, cut in find_chains(drafts, coding.tree)
    ]
    remainder, _ = unclothe(coding.pattern, rules.rewrites)
    return Structure(
        segments=tuple(segments[span] for span in sorted(segments)),
        blocks=tuple(blocks),
        chains=tuple(chains),
        pattern=coding.pattern,
        coded=tuple(words[place] for place in coding.codes),
        remainder=remainder,
        centre=remainder if is_centre(remainder, rules) else None,
    )


def _join_clips(draft: Draft, coding: Coding) -> list[Span]:
    """Clips that touch in a block become one, headed by the last that is more than a pause."""
    joined: list[Span] = []
    for span in draft.spans:
        if joined and joined[-1].kind == span.kind == "clip" and joined[-1].last + 1 == span.first:
            before = joined.pop()
            is_pause = coding.roles.get(span.head, "separating") == "separating"
            span = Span(before.first, span.last, before.head if is_pause else span.head, "clip")
        joined.append(span)
    draft.spans = joined
    return joined


def _centre(drafts: list[Draft], coding: Coding) -> Draft | None:
    """The block of the sequence nearest to the root."""
    depths = [
        (sum(1 for _ in coding.tree.ancestors(span.head)), index)
        for index, draft in enumerate(drafts)
        for span in draft.sequences
        if span.head == draft.top
    ]
    return drafts[min(depths, default=(0, 0))[1]] if drafts else None


def _type(draft: Draft, coding: Coding) -> str:
    roles = {coding.roles[place] for place in _coded(draft, coding) if _is_clip(place, draft)}
    if "subordinating" in roles:
        return "coordinated-subordinated" if "coordinating" in roles else "subordinated"
    if "coordinating" in roles:
        return "coordinated"
    return "bracketed" if "bracketing" in roles else "unclipped"


def _own_codes(draft: Draft, coding: Coding) -> str:
    """Of the punctuation, only a bracket or colon that clips the block."""
    return "".join(
        coding.codes[place]
        for place in _coded(draft, coding)
        if coding.roles[place] != "separating"
        and (coding.roles[place] != "bracketing" or _is_clip(place, draft))
    )


def _is_clip(place: int, draft: Draft) -> bool:
    return all(place < span.first for span in draft.sequences)


def _coded(draft: Draft, coding: Coding) -> list[int]:
    places = (place for span in draft.spans for place in range(span.first, span.last + 1))
    return [place for place in places if place in coding.codes]
