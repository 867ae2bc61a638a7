"""One line on what became of a candidate, and on each difference from the gold annotation."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..decode.overlap import manner, permit
from ..formats.reports.display import two_places
from ..lexicon.expand import Lexicon
from ..model.sentence import Reading, Sentence
from ..score.gold import Gold, is_among
from .account import Account, Arc, Event, Mistake, Span
from .spelling import listed, number
from .tagging import reasons, verdict
from .unmatched import Inquiry

_UNLISTED = "no entry has these words"


def cited(event: Event) -> str:
    return f"{event.step.title} ({event.step.where})" if event.step.line else "a sure match"


def fate(arc: Arc, account: Account) -> str:
    if arc.died is not None:
        event = account.events[arc.died - 1]
        if arc in event.dropped:
            return f"left on no complete path by {cited(event)}"
        return f"{'rewritten' if arc.heir else 'removed'} by {cited(event)}"
    strand, events = account.strand(arc), account.acting_on(arc).values()
    steps = [event.step for event in events if not strand.isdisjoint(event.weighed)]
    weights = [f"{step.name or f'line {step.line}'} {number(step.amount)}" for step in steps]
    weight = f"weight {number(arc.reading.weight)}" + (f" ({', '.join(weights)})" if weights else "")
    margin = "" if arc.margin is None else f", by a margin of {arc.margin:g}" if arc.margin else ", on the tie-break"
    contests = [each for each in account.contests if (each.position,) == arc.positions and not arc.is_mwe]
    for contest in [
        each for each in contests if arc.reading.analysis in (each.chosen.analysis, each.runner_up.analysis)
    ]:
        margin = f"; by the weights, {verdict(contest)}: {'; '.join(reasons(contest))}"
    kept = [other for position in arc.positions for other in account.over(position) if other.chosen and other.is_mwe]
    met = [other for other in dict.fromkeys(kept) if other is not arc]
    if arc.revived or falls_short(arc, account):
        verb = "kept, as" if arc.revived else "left out, as"
        relation = "reaches" if arc.revived else "is below"
        figures = f"{two_places(arc.confidence or 0)} {relation} the minimum {account.min_confidence:g}"
        return f"{verb} its confidence {figures}; {weight}"
    if arc.on_top:
        partners = [f"with {_title(other)} by {permit(arc, other)}" for other in met]
        return f"written on top of the path, as it may share words {listed(partners)}; {weight}{margin}"
    if arc.chosen:
        selected = [cited(e) for e in events if e.step.keyword == "SELECT" and not strand.isdisjoint(e.aimed)]
        how = f"selected by {selected[0]}" if selected else "kept" if weights else "kept, as no rule removed it"
        return f"{how}; {weight}{margin}"
    rivals = [other for other in met if not (arc.is_mwe and permit(arc, other))]
    winners = listed(list(map(_title, rivals))) or ("its own words" if arc.is_mwe else "another reading")
    return f"{weight}; loses to {winners}{margin}{_unshared(arc, rivals)}"


def falls_short(arc: Arc, account: Account) -> bool:
    """Return whether an MWE that the rules left has less than the minimum confidence."""
    return arc.confidence is not None and arc.confidence < (account.min_confidence or 0)


def _title(arc: Arc) -> str:
    return f"{arc.label} `{arc.reading.lemma}`"


def _unshared(arc: Arc, rivals: list[Arc]) -> str:
    """Said only where a tag would have kept the MWE."""
    manners = [manner(arc, rival) for rival in rivals]
    if not (arc.is_mwe and arc.reading.weight >= 0 and manners and all(manners)):
        return ""
    return f"; they may not share words without {listed([f'<{how}>' for how in dict.fromkeys(manners)])}"


def best_of(arcs: list[Arc]) -> Arc:
    """Among the arcs over the same words, the one that came nearest to the best path."""
    return max(arcs, key=lambda arc: (arc.chosen, arc.died is None, arc.died or 0, arc.reading.weight))


def mistake_at(kind: str, arcs: list[Arc], account: Account) -> Mistake:
    """`arcs` are over the same words."""
    arc, acting = best_of(arcs), {moment for each in arcs for moment in account.acting_on(each)}
    events = [account.events[moment - 1] for moment in sorted(acting)]
    mistake = Mistake(
        kind, arc.positions, arc.reading.lemma, fate(arc, account), events, origin=arc.origin, canonical=arc.canonical
    )
    if arc.died is not None:
        event = account.events[arc.died - 1]
        return mistake._replace(blame=f"removed by {cited(event)}", decisive=event)
    if arc.chosen and arc.right is None and kind == "missed":
        cause = f"the category `{arc.reading.tags[0]}` is not written"
        return mistake._replace(cause=cause, blame=cause)
    selecting = [event for event in events if event.step.keyword == "SELECT"]
    if arc.chosen and selecting:
        return mistake._replace(blame=f"selected by {cited(selecting[0])}", decisive=selecting[0])
    return mistake._replace(blame="no rule removed it" if arc.chosen else "left standing, but not on the best path")


class Judge:
    """Holds an account to the gold."""

    def __init__(self, account: Account, sentence: Sentence, lexicon: Lexicon | None) -> None:
        self._account = account
        self._sentence = sentence
        self._lexicon = lexicon

    def enter(self, gold: Gold, shown: Callable[[str], bool] | None) -> None:
        account = self._account
        if gold.mwes is not None:
            spans = {account.span(span): span for span in sorted(gold.mwes)}
            judged = [arc for arc in account.mwes if shown is None or shown(arc.reading.tags[0])]
            for arc in [former for last in judged for former in account.strand(last)]:
                arc.right = arc.positions in spans
            found = {arc.positions: arc for arc in judged if arc.chosen}
            account.gold = list(spans)
            account.mistakes += [self._missed(span, spans[span]) for span in spans if span not in found]
            account.mistakes += [mistake_at("false", [arc], self._account) for arc in found.values() if not arc.right]
        for position, right in gold.readings.items():
            account.mistakes += self._readings(account.given[position], right)
        account.mistakes.sort(key=lambda mistake: mistake.positions)

    def _readings(self, position: int, right: list[Reading]) -> Iterator[Mistake]:
        own = [arc for arc in self._account.over(position) if not arc.is_mwe]
        for arc in own:
            arc.right = is_among(arc.reading, right)
        if any(arc.chosen and not arc.right for arc in own) and (marked := [arc for arc in own if arc.right]):
            mistake = mistake_at("reading", marked, self._account)
            yield mistake._replace(cause=f"{best_of(marked).spelling}: {mistake.cause}")

    def _missed(self, span: Span, as_read: Span) -> Mistake:
        if arcs := [arc for arc in self._account.mwes if arc.positions == span]:
            return mistake_at("missed", arcs, self._account)
        for absence in self._account.absences:
            if absence.positions == span:
                return Mistake("missed", span, absence.expression, absence.cause, [], f"switched off by {absence.line}")
        if self._lexicon is not None:
            inquiry = Inquiry(self._lexicon, self._sentence, as_read)
            for entry in inquiry.entries():
                cause = f"{inquiry.reasons(entry)[0]} ({entry.place})"
                return Mistake(
                    "missed", span, entry.citation, cause, [], "no schema of the entry fits", canonical=entry.form
                )
        lemmas = " ".join([self._sentence.words[position].readings[0].lemma for position in as_read])
        return Mistake("missed", span, lemmas, _UNLISTED, [], _UNLISTED)
