"""Says in a line or two why each link of a trace was made."""

from collections.abc import Iterator

from stream_parser.results.tracing.records import Arc, Candidate, Step, Trace
from stream_parser.results.tracing.rulebook import Rulebook
from stream_parser.results.tracing.wording import Wording, layered_links
from stream_parser.results.words import Link


def reasons(trace: Trace, book: Rulebook) -> Iterator[tuple[str, str]]:
    """Each link with its rule, and the grounds: the choice that it won, or what the rule asks."""
    wording = Wording(trace.sentence)
    steps: dict[Arc, Step] = {arc: step for step in trace.steps for arc in step.made}
    for arc, link in layered_links(trace.sentence):
        step = steps.get(arc)
        grounds = _choice(step, book, wording) if step else ""
        doubt = ", uncertain" * link.uncertain
        yield f"{wording.arc(arc)} by {link.rule}{doubt}", grounds or _conditions(link, book)


def _choice(step: Step, book: Rulebook, wording: Wording) -> str:
    winner = next((candidate for candidate in step.candidates if candidate.won), None)
    if winner is None:
        return ""
    chosen = f"{wording.name(winner.word)} from {book.memory_of(winner.rule).name}"
    if winner.score is None:
        return f"took {chosen}, the first that fitted"
    rivals = [
        (candidate.score, _rival(candidate, winner, book, wording))
        for candidate in step.candidates
        if candidate.score is not None and not candidate.won
    ]
    if not (rivals := rivals + [(0, "no link")] * step.may_abstain):
        return f"took {chosen}, the only candidate"
    score, rival = max(rivals, key=lambda pair: pair[0])
    return f"chose {chosen} ({winner.score:+d}) over {rival} ({score:+d})"


def _rival(rival: Candidate, winner: Candidate, book: Rulebook, wording: Wording) -> str:
    other_rule = f" by {book.rules[rival.rule].name}" * (rival.rule != winner.rule)
    return wording.name(rival.word) + other_rule


def _conditions(link: Link, book: Rulebook) -> str:
    lines = book.rules[book.numbers[link.rule]].lines
    return next((line for line in lines if line.startswith("when ")), "; ".join(lines))
