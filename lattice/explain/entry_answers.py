"""Answers to `--why-not` for an entry or a word pattern: where it matches, and why it does not."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..lexicon.entry import Entry, fold
from ..lexicon.expand import Lexicon
from ..lexicon.naming.slots import PRODUCTIVE, form_regex
from ..lexicon.patterns.pattern import Pattern
from ..model.sentence import Sentence, value_of
from .account import Account, Arc, Span
from .compound_answers import near_miss
from .outcomes import outcome_of
from .pattern_answers import near_misses
from .text import firing_lines, indented, located, marked
from .unmatched import Inquiry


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
    if line := lexicon.adaptation.against_entry(entry, forms):
        absences = [each for each in account.absences if each.origin.has_line(entry.place)]
        if absences or always:
            yield from [_heading(entry), f"  Switched off by {line}."]
            yield from [f"    It would match: {marked(account, each.positions)}" for each in absences]
        return
    if entry.is_compound:
        yield from _of_compound(entry, arcs, account, sentence, lexicon, always)
        return
    form = next(filter(form_regex(entry).match, forms), "")
    inquiry = Inquiry(lexicon, sentence, among or None, form, entry)
    if not (arcs or always or inquiry.has_words(entry)):
        return
    yield _heading(entry)
    for arc in arcs:
        yield from _outcome(arc, account, f" `{arc.reading.lemma}`" * entry.is_productive)
    if not arcs:
        yield from indented(
            ["Not proposed:", *indented([marked(account, inquiry.positions(entry)), *inquiry.reasons(entry)])]
        )


def _heading(entry: Entry) -> str:
    listed = f", listed as `{entry.form}`" if entry.citation != entry.form else ""
    return f"`{entry.citation}`{listed}  ({entry.place})"


def _of_compound(
    entry: Entry, arcs: list[Arc], account: Account, sentence: Sentence, lexicon: Lexicon, always: bool
) -> Iterator[str]:
    positions, reason = ((), "") if arcs else near_miss(entry, sentence, lexicon)
    if arcs or positions or always:
        yield _heading(entry)
        for arc in arcs:
            yield from _outcome(arc, account, f" ({' '.join(arc.reading.tags[1:])})" * (len(arcs) > 1))
        if not arcs:
            yield from indented(["Not proposed:", *indented([marked(account, positions), reason])])


def of_pattern(
    pattern: Pattern, account: Account, sentence: Sentence, lexicon: Lexicon, always: bool = True
) -> Iterator[str]:
    """Yield the same for a word pattern. Unless `always`, nothing is said of a sentence in which it fits no words."""
    if line := lexicon.adaptation.against_pattern(pattern):
        if always or any(pattern.gave(each.origin) for each in account.absences):
            yield from [f"PATTERN {pattern.name}  ({pattern.place})", f"  Switched off by {line}."]
        return
    arcs, misses = arcs_of(pattern, account), list(near_misses(pattern, account, sentence, lexicon))
    if arcs or misses or always:
        yield f"PATTERN {pattern.name}  ({pattern.place})"
        for arc in arcs:
            yield from _outcome(arc, account, f" with the value {value}" if (value := value_of(arc.reading)) else "")
        yield from indented(misses if arcs or misses else ["None of its alternatives fits any words here."])


def _outcome(arc: Arc, account: Account, detail: str) -> Iterator[str]:
    outcome = "Found" if arc.chosen else "Proposed"
    label = f"{arc.label} ({tag})" if (tag := account.own_tag(arc)) else arc.label
    yield f"  {outcome} as {label}{detail}, {located(account, arc.positions)}: {outcome_of(arc, account)}"
    if arc.died:
        yield from indented(firing_lines(account.firings[arc.died - 1], account), 2)
