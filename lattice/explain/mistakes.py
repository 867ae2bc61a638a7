"""Compares an account with the gold annotation, and finds the cause of each difference."""

from __future__ import annotations

from collections.abc import Iterator

from ..lexicon.expand import Lexicon
from ..model.sentence import Reading, Sentence
from ..pipeline import Shown
from ..score.gold import Gold, is_among
from .account import Account, Arc, Mistake, Span
from .outcomes import best_of, cited, outcome_of
from .unmatched import Inquiry

_UNLISTED = "no entry has these words"


def enter_mistakes(
    account: Account, sentence: Sentence, gold: Gold, lexicon: Lexicon | None, shown: Shown | None
) -> None:
    """Mark the arcs as right or wrong, and list the mistakes. `shown` says which categories the gold annotates."""
    if gold.mwes is not None:
        spans = {account.span(span): span for span in sorted(gold.mwes)}
        judged = [arc for arc in account.mwes if shown is None or shown(arc.reading.tags[0])]
        for arc in [former for last in judged for former in account.history(last)]:
            arc.right = arc.positions in spans
        found = {arc.positions: arc for arc in judged if arc.chosen}
        account.gold = list(spans)
        account.mistakes += [_missed(spans[span], account, sentence, lexicon) for span in spans if span not in found]
        account.mistakes += [mistake_at("false", [arc], account) for arc in found.values() if not arc.right]
    for position, right in gold.readings.items():
        account.mistakes += _wrong_reading(account.given[position], right, account)
    account.mistakes.sort(key=lambda mistake: mistake.positions)


def mistake_at(kind: str, arcs: list[Arc], account: Account) -> Mistake:
    """Return a mistake of this kind about some arcs over the same words, with the rule that is to blame."""
    arc, acting = best_of(arcs), {moment for each in arcs for moment in account.acting_on(each)}
    firings = [account.firings[moment - 1] for moment in sorted(acting)]
    mistake = Mistake(kind, arc.positions, arc.reading.lemma, outcome_of(arc, account), firings)
    mistake = mistake._replace(origin=arc.origin, canonical=arc.canonical)
    if firing := account.ending(arc):
        return mistake._replace(blame=f"removed by {cited(firing)}", decisive=firing)
    if arc.chosen and arc.right is None and kind == "missed":
        cause = f"the category `{arc.reading.tags[0]}` is not written"
        return mistake._replace(cause=cause, blame=cause)
    selecting = [firing for firing in firings if firing.step.keyword == "SELECT"]
    if arc.chosen and selecting:
        return mistake._replace(blame=f"selected by {cited(selecting[0])}", decisive=selecting[0])
    return mistake._replace(blame="no rule removed it" if arc.chosen else "left standing, but not on the best path")


def _wrong_reading(position: int, right: list[Reading], account: Account) -> Iterator[Mistake]:
    own = [arc for arc in account.over(position) if not arc.is_mwe]
    for arc in own:
        arc.right = is_among(arc.reading, right)
    if any(arc.chosen and not arc.right for arc in own) and (marked := [arc for arc in own if arc.right]):
        mistake = mistake_at("reading", marked, account)
        yield mistake._replace(cause=f"{best_of(marked).spelling}: {mistake.cause}")


def _missed(as_read: Span, account: Account, sentence: Sentence, lexicon: Lexicon | None) -> Mistake:
    """Return the mistake of a gold MWE that was not found, with the stage at which it was lost."""
    span = account.span(as_read)
    if arcs := [arc for arc in account.mwes if arc.positions == span]:
        return mistake_at("missed", arcs, account)
    for absence in account.absences:
        if absence.positions == span:
            return Mistake("missed", span, absence.expression, absence.cause, [], f"switched off by {absence.line}")
    inquiry = Inquiry(lexicon, sentence, as_read) if lexicon else None
    if inquiry and (entries := inquiry.entries()):
        entry, blame = entries[0], "no schema of the entry fits"
        cause = f"{inquiry.reasons(entry)[0]} ({entry.place})"
        return Mistake("missed", span, entry.citation, cause, [], blame, canonical=entry.form)
    lemmas = " ".join([sentence.words[position].readings[0].lemma for position in as_read])
    return Mistake("missed", span, lemmas, _UNLISTED, [], _UNLISTED)
