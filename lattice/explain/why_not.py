"""Questions about a named rule or expression: where it acts, and why it does not."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..grammar.rule import Rule
from ..lexicon.arcs import is_from
from ..lexicon.entry import Entry, fold
from ..lexicon.expand import Lexicon
from ..lexicon.patterns.pattern import Pattern
from ..lexicon.slots import PRODUCTIVE, form_pattern
from ..model.sentence import Sentence, Step, value_of
from ..pack.files import Loaded
from ..text.errors import LatticeError, suggestion
from .account import Account, Arc, Event, Hearing, Mistake, Span
from .compound_answers import near_miss
from .fates import fate
from .pattern_answers import near_misses
from .spelling import spelt
from .switched_off import Omissions
from .text import event_lines, indented, located, marked, named
from .unmatched import Inquiry

_IDLE = {
    "SELECT": "there was no rival left to remove",
    "IFF": "there was no rival left to remove",
    "REMOVE": "a word keeps its last readings",
    "SUBSTITUTE": "the reading lacks the tags that are to be replaced",
    **dict.fromkeys(["MAP", "ADD", "REPLACE"], "the reading is mapped already, or would stay as it is"),
    "WEIGHT": "a word with no rival is not weighed",
}


class Subject(NamedTuple):
    """What a name stands for; several rules or entries may share one."""

    rules: list[Rule]
    entries: list[Entry]
    forms: Sequence[str] = ()  # the folded canonical forms, if these entries give the name by filling their slots
    patterns: Sequence[Pattern] = ()
    omitted: Sequence[str] = ()  # a sentence on each rule, file or entry of that name that did not load
    name: str = ""

    def occurs_in(self, account: Account) -> bool:
        return (
            any(events_of(rule.step, account) for rule in self.rules)
            or bool(self.candidates(account))
            or self.is_absent_from(account)
            or any(map(self.is_behind, account.mistakes))
        )

    def candidates(self, account: Account) -> list[Arc]:
        return [arc for arc in account.mwes if self._names(arc.canonical, arc.origin)]

    def is_absent_from(self, account: Account) -> bool:
        """It would have been proposed, but for a `WITHOUT` line."""
        return any(
            fold(each.expression) == fold(self.name)
            or self._names(each.expression, each.origin)
            or any(is_from(entry, each.origin) and not entry.is_productive for entry in self.entries)
            for each in account.absences
        )

    def is_behind(self, mistake: Mistake) -> bool:
        """The mistake is about its expression, or its rule acted on the candidate."""
        steps = {event.step._replace(refused=False) for event in mistake.events}
        return any(rule.step in steps for rule in self.rules) or self._names(
            mistake.canonical or mistake.expression, mistake.origin
        )

    def _names(self, form: str, origin: str) -> bool:
        if any(pattern.gave(origin) for pattern in self.patterns):
            return True
        if self.forms:
            return fold(form) in self.forms
        return any(entry.form == form or (is_from(entry, origin) and entry.is_productive) for entry in self.entries)


def arcs_of(entry: Entry | Pattern, account: Account) -> list[Arc]:
    """A listed entry is known by its form, and a productive one or a pattern by its place."""
    if isinstance(entry, Pattern):
        return [arc for arc in account.mwes if entry.gave(arc.origin)]
    if entry.is_productive or entry.is_compound:
        return [arc for arc in account.mwes if is_from(entry, arc.origin)]
    return [arc for arc in account.mwes if arc.canonical == entry.form and PRODUCTIVE not in arc.reading.tags]


def subject(name: str, loaded: Loaded, omissions: Omissions | None = None) -> Subject:
    """A rule's name, its `FILE:LINE` or its line; either form of an expression; a pattern's name; or a file."""
    omitted = list(_omitted(name, loaded, omissions or Omissions(loaded)))
    try:
        return _in_force(name, loaded)._replace(omitted=omitted, name=name)
    except LatticeError:
        if omitted:
            return Subject([], [], omitted=omitted, name=name)
        raise


def _omitted(name: str, loaded: Loaded, omissions: Omissions) -> Iterator[str]:
    for rule, line, replacements in loaded.grammar.switched_off if loaded.grammar else ():
        if _is_called(rule.step, name):
            fate = "replaced" if replacements else "switched off"
            yield f"{rule.step.title} ({rule.step.where}) is {fate} by {line}."
    yield from omissions.of_absent_files(name)
    entries = omissions.whole_lexicon.named({fold(" ".join(name.split()))}) if omissions.whole_lexicon else []
    for entry in {entry.place: entry for entry in entries}.values():
        if against := omissions.line_against(entry.place.file):
            yield f"`{entry.citation}` ({entry.place}) is switched off with its file, by {against}."


def switched_off_entries(subject: Subject, loaded: Loaded) -> Iterator[str]:
    """Yield a sentence for each of its entries that a line names."""
    for entry in {entry.place: entry for entry in subject.entries}.values():
        if loaded.lexicon and (line := loaded.lexicon.adaptation.against_entry(entry, subject.forms)):
            yield f"`{entry.citation}` ({entry.place}) is switched off by {line}."


def _in_force(name: str, loaded: Loaded) -> Subject:
    rules = loaded.grammar.rules if loaded.grammar else []
    patterns = loaded.lexicon.book.patterns if loaded.lexicon else []
    form = fold(" ".join(name.split()))
    found = Subject(
        [rule for rule in rules if _is_called(rule.step, name)],
        _entries_called(name, loaded.lexicon) if loaded.lexicon else [],
        patterns=[each for each in patterns if each.name == name or (each.tags and _ends_in(each.place.file, name))],
    )
    if found.patterns:
        return found
    is_only_cited = all(form == fold(entry.citation) != fold(entry.form) for entry in found.entries)
    if loaded.lexicon and not found.rules and is_only_cited:
        found = _with_productive(form, found.entries, loaded.lexicon)
    if not (found.rules or found.entries):
        known = [
            *[rule.step.name for rule in rules if rule.step.name],
            *(_all_names(loaded.lexicon) if loaded.lexicon else ()),
        ]
        known += [pattern.name for pattern in patterns]
        otherwise = "Give the name of a rule or pattern, a rule's FILE:LINE, or an expression as its entry spells it."
        raise LatticeError(f"there is no rule or entry `{name}`", hint=suggestion(name, known, otherwise))
    return found


def _entries_called(name: str, lexicon: Lexicon) -> list[Entry]:
    """Return the entries of a file of this name, or else those that have it. No others are built."""
    form = fold(" ".join(name.split()))
    named = lexicon.named({form, form.replace("' ", "'")})
    named += [line for dictionary in lexicon.dictionaries for line in dictionary.entries()]
    return lexicon.of_files(lambda path: _ends_in(path, name)) or [each for each in named if form in _names_of(each)]


def _all_names(lexicon: Lexicon) -> list[str]:
    lines = [line.form for dictionary in lexicon.dictionaries for line in dictionary.entries()]
    return [*[name for names in lexicon.names for name in names.all()], *lines]


def _with_productive(name: str, listed: list[Entry], lexicon: Lexicon) -> Subject:
    """Return the `listed` entries, which are cited by this name, with the productive ones that can give it."""
    productive = [entry for entry in lexicon.productive if entry not in listed]
    if whole := [entry for entry in productive if fold(lexicon.citations.of_filled(entry, entry.form)) == name]:
        return Subject([], [*listed, *whole])  # their citation form leaves out the word in the slot
    fits = [(entry, form_pattern(entry).match(name)) for entry in productive]
    filled = [(entry, name) for entry, fit in fits if fit and " " not in "".join(fit.groups())]
    if not (filled := lexicon.fillers.canonical_forms(name) + filled):
        return Subject([], listed)
    pairs = [*[(entry, entry.form) for entry in listed], *filled]
    entries = {entry.place: entry for entry, _ in pairs}
    return Subject([], list(entries.values()), list(dict.fromkeys([fold(form) for _, form in pairs])))


def _names_of(entry: Entry) -> list[str]:
    """A line of a dictionary goes by its inflected form too."""
    inflected = " ".join([component.form for component in entry.components])
    return list(map(fold, [*entry.names, inflected] if entry.is_compound else entry.names))


def is_among(subjects: Sequence[Subject], mistake: Mistake) -> bool:
    """With no subjects, every mistake is."""
    return not subjects or any(subject.is_behind(mistake) for subject in subjects)


def _ends_in(path: str, name: str) -> bool:
    return f"/{path}".endswith("/" + name.removeprefix("./")) or path == name


def _is_called(step: Step, name: str) -> bool:
    if step.name and name in (step.name, step.title):
        return True
    places = (step.file, step.where)
    return name in (str(step.line), f"{step.keyword}:{step.line}") or any(_ends_in(place, name) for place in places)


def events_of(step: Step, account: Account) -> list[Event]:
    return [
        e for e in account.events if (e.step.line, e.step.column, e.step.file) == (step.line, step.column, step.file)
    ]


def of_rule(rule: Rule, account: Account, always: bool = True, among: Span = ()) -> Iterator[str]:
    """Unless `always`, nothing is said of a sentence with no target. `among` are the only words to speak of."""
    events = [event for event in events_of(rule.step, account) if not among or among in event.targets]
    acted = {target for event in events for target in event.targets}
    hearings = [h for h in account.hearings if h.step == rule.step and h.arc.positions not in acted]
    hearings = [hearing for hearing in hearings if not among or hearing.arc.positions == among]
    heard = {hearing.arc for hearing in hearings}
    hearings = [h for h in hearings if h.in_time or h.arc.heir not in heard]  # it is heard under its new tags
    if events or hearings or always:
        yield f"{spelt(rule.node)}  ({rule.step.where})"
    for event in events:
        yield from indented(
            [f"It {'is tried' if event.step.refused else 'acts'}:", *indented(event_lines(event, account))]
        )
    verdicts: dict[tuple[tuple[int, ...], str], Hearing] = {}
    for hearing in hearings:
        verdicts.setdefault((hearing.arc.positions, _verdict(hearing, account)), hearing)
    for (positions, verdict), hearing in sorted(verdicts.items()):
        sentence = marked(account, positions, hearing.failure.positions if hearing.failure else ())
        yield from indented([f"Not on {named(hearing.arc, account)}:", *indented([sentence, verdict])])
    if always and not (events or hearings):
        yield f"  No reading{' there' * bool(among)} is in its target set, {spelt(rule.node[3])}."
        there = [arc for arc in account.arcs if arc.positions == among]
        yield from indented([f"{named(arc, account)} is {arc.spelling}" for arc in there if arc.is_mwe], 2)


def _verdict(hearing: Hearing, account: Account) -> str:
    if not hearing.in_time:
        return f"before its turn, this was {fate(hearing.arc, account)}"
    if hearing.failure is not None:
        return f"{hearing.failure.context} fails: {hearing.failure.finding}"
    idle = _IDLE.get(hearing.step.keyword, "there was nothing to change")
    return f"its contexts hold, but {idle}"


def of_entry(
    entry: Entry,
    account: Account,
    sentence: Sentence,
    lexicon: Lexicon,
    always: bool = True,
    forms: Sequence[str] = (),
    among: Span = (),
) -> Iterator[str]:
    """Unless `always`, nothing is said of a sentence that lacks one of the components.

    Of a productive entry's matches, `forms` or `among` (as the sentence was read) picks out the one to speak of.
    """
    arcs = [arc for arc in arcs_of(entry, account) if not forms or fold(arc.canonical) in forms]
    if among:
        arcs = [arc for arc in arcs if arc.positions == account.span(among)]
    if line := lexicon.adaptation.against_entry(entry, forms):
        absences = [each for each in account.absences if is_from(entry, each.origin)]
        if absences or always:
            yield from [_heading(entry), f"  Switched off by {line}."]
            yield from [f"    It would match: {marked(account, each.positions)}" for each in absences]
        return
    if entry.is_compound:
        yield from _of_compound(entry, arcs, account, sentence, lexicon, always)
        return
    form = next(filter(form_pattern(entry).match, forms), "")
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
    """Unless `always`, nothing is said of a sentence in which it fits no words."""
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
    yield f"  {outcome} as {label}{detail}, {located(account, arc.positions)}: {fate(arc, account)}"
    if arc.died:
        yield from indented(event_lines(account.events[arc.died - 1], account), 2)
