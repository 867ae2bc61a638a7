"""Where a pattern of the lexicon matches, and why it does not."""

from __future__ import annotations

from collections.abc import Iterator

from ..lexicon.expand import Lexicon
from ..lexicon.patterns.match import PatternMatch
from ..lexicon.patterns.pattern import Pattern, is_lone_word
from ..model.sentence import Sentence
from .account import Account
from .text import located


def near_misses(pattern: Pattern, account: Account, sentence: Sentence, lexicon: Lexicon) -> Iterator[str]:
    """Yield a line for each stretch of words that the pattern fits, and for which it gives no MWE."""
    taken = lexicon.finder.matches(sentence.words)
    for match in lexicon.finder.fits(pattern, sentence.words):
        overlapping = [other for other in taken if not set(other.positions).isdisjoint(match.positions)]
        if cause := _cause(match, overlapping):
            yield f"It fits {located(account, account.span(tuple(match.positions)))}{cause}"


def _cause(match: PatternMatch, overlapping: list[PatternMatch]) -> str:
    """Return why a fit gives no MWE, as the end of a sentence; or "" if it does give one."""
    if match.value is None:
        return f", but the value is `none`, as that of an impossible date is ({match.place})"
    if not match.pattern.tags:
        return f"{f' as {match.value}' * bool(match.value)} ({match.place}), but has no category, so it gives no MWE"
    if is_lone_word(match.form):
        return ", but a lone word is no MWE"
    if not overlapping or match in overlapping:
        return ""
    winner = overlapping[0]
    outcome = "has the value `none`" if winner.value is None else "starts sooner or is longer"
    return f", but a match of `{winner.pattern.name}` there {outcome} ({winner.place})"
