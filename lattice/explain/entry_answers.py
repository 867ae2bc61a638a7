"""Answers to `--why-not` for an entry or a word pattern: where it matches, and why it does not."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..lexicon.compounds.spelling import SpeltSentence
from ..lexicon.entry import Entry, fold
from ..lexicon.expand import Lexicon
from ..lexicon.matching.events import MatchFailure, MatchFault
from ..lexicon.naming.slots import PRODUCTIVE, form_regex
from ..lexicon.patterns.match import PatternMatch
from ..lexicon.patterns.pattern import Pattern, is_lone_word
from ..lexicon.recutting.written_tokens import cut_tokens
from ..model.sentence import Sentence, value_of
from .account import Account, Arc, Span
from .outcomes import outcome_of
from .text import firing_lines, indented, located, marked
from .unmatched import Inquiry

_OF_LINE = {
    MatchFault.NO_WORD: "no words spell `{form}`",
    MatchFault.CAPITALS: "the capitals of `{form}` match only capitals",
    MatchFault.REPEAT: "another line gives these words the same readings",
}
_OF_PARADIGM = {
    MatchFault.NO_WORD: "no words follow a path of the paradigm `{name}`",
    MatchFault.ORDER: "no path of the paradigm `{name}` has these words in these forms, side by side",
    MatchFault.FEATURES: "no path of the paradigm `{name}` allows these features together: {analyses}",
}


def arcs_of(entry: Entry | Pattern, account: Account) -> list[Arc]:
    """Return the arcs of an entry or a pattern. A listed entry is known by its form, and the others by their place."""
    if isinstance(entry, Pattern):
        return [arc for arc in account.mwes if entry.gave(arc.origin)]
    if entry.is_productive or entry.is_compound:
        return [arc for arc in account.mwes if arc.origin.has_line(entry.place)]
    return [arc for arc in account.mwes if arc.canonical == entry.form and PRODUCTIVE not in arc.reading.tags]


def of_entry(
    entry: Entry,
    account: Account,
    sentence: Sentence,
    lexicon: Lexicon,
    always: bool = True,
    forms: Sequence[str] = (),
    among: Span = (),
) -> Iterator[str]:
    """Yield the lines that say what became of an entry's matches in a sentence, or why it has none.

    Unless `always`, nothing is said of a sentence that lacks one of the components. Of a productive entry's matches,
    `forms` or `among` (as the sentence was read) picks out the one to speak of.
    """
    arcs = [arc for arc in arcs_of(entry, account) if not forms or fold(arc.canonical) in forms]
    if among:
        arcs = [arc for arc in arcs if arc.positions == account.span(among)]
    listed = f", listed as `{entry.form}`" if entry.citation != entry.form else ""
    heading = f"`{entry.citation}`{listed}  ({entry.place})"
    if line := lexicon.adaptation.against_entry(entry, forms):
        absences = [each for each in account.absences if each.origin.has_line(entry.place)]
        if absences or always:
            yield from [heading, f"  Switched off by {line}."]
            yield from [f"    It would match: {marked(account, each.positions)}" for each in absences]
    elif arcs:
        yield heading
        for arc in arcs:
            if entry.is_compound:
                yield from _outcome(arc, account, f" ({' '.join(arc.reading.tags[1:])})" * (len(arcs) > 1))
            else:
                yield from _outcome(arc, account, f" `{arc.reading.lemma}`" * entry.is_productive)
    elif entry.is_compound:
        positions, reason = _nearest_to_compound(entry, sentence, lexicon)
        if positions or always:
            yield from [heading, "  Not proposed:", *indented([marked(account, positions), reason], 2)]
    else:
        form = next(filter(form_regex(entry).match, forms), "")
        inquiry = Inquiry(lexicon, sentence, among or None, form, entry)
        if always or inquiry.has_words(entry):
            yield from [heading, "  Not proposed:"]
            yield from indented([marked(account, inquiry.positions(entry)), *inquiry.reasons(entry)], 2)


def _nearest_to_compound(entry: Entry, sentence: Sentence, lexicon: Lexicon) -> tuple[tuple[int, ...], str]:
    """Return the positions of the words that come nearest to a compound, if any do, and what they lack."""
    text = SpeltSentence(sentence, cut_tokens(sentence), lexicon.tagset.spellings)
    if entry.inflection:
        failure = lexicon.inflected.failure(entry, text)
        pairs = zip(failure.words, failure.readings, strict=False)
        analyses = ", ".join([f"`{text.words[at].form}` is {Arc((), reading).in_full}" for at, reading in pairs])
        reason = _OF_PARADIGM[failure.fault].format(name=entry.inflection[0], analyses=analyses)
        return tuple(sorted(set(failure.words))), reason
    form = " ".join([component.form for component in entry.components])
    failures = (dictionary.failure(form, text) for dictionary in lexicon.dictionaries)
    failure = next(filter(None, failures), MatchFailure(MatchFault.NO_WORD))
    return failure.words, _OF_LINE[failure.fault].format(form=form)


def of_pattern(
    pattern: Pattern, account: Account, sentence: Sentence, lexicon: Lexicon, always: bool = True
) -> Iterator[str]:
    """Yield the lines on where a word pattern fits, and what became of each fit. With none, speak only if `always`."""
    heading = f"PATTERN {pattern.name}  ({pattern.place})"
    if line := lexicon.adaptation.against_pattern(pattern):
        if always or any(pattern.gave(each.origin) for each in account.absences):
            yield from [heading, f"  Switched off by {line}."]
        return
    arcs, misses = arcs_of(pattern, account), list(_near_misses(pattern, account, sentence, lexicon))
    if arcs or misses or always:
        yield heading
        for arc in arcs:
            yield from _outcome(arc, account, f" with the value {value}" if (value := value_of(arc.reading)) else "")
        yield from indented(misses if arcs or misses else ["None of its alternatives fits any words here."])


def _near_misses(pattern: Pattern, account: Account, sentence: Sentence, lexicon: Lexicon) -> Iterator[str]:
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


def _outcome(arc: Arc, account: Account, detail: str) -> Iterator[str]:
    outcome = "Found" if arc.chosen else "Proposed"
    label = f"{arc.label} ({tag})" if (tag := account.own_tag(arc)) else arc.label
    yield f"  {outcome} as {label}{detail}, {located(account, arc.positions)}: {outcome_of(arc, account)}"
    if firing := account.ending(arc):
        yield from indented(firing_lines(firing, account), 2)
