"""Finds the rules, entries and word patterns that a name given to `--why-not` or `--only` stands for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..grammar.rule import Rule
from ..lexicon.entry import Entry, fold
from ..lexicon.expand import Lexicon
from ..lexicon.naming.slots import form_regex
from ..lexicon.patterns.pattern import Pattern
from ..model.origin import Origin
from ..model.sentence import Step
from ..pack.loading import Loaded
from ..text.errors import LatticeError, suggestion
from .account import Account, Arc, Mistake
from .switched_off import Omissions


class Subject(NamedTuple):
    """What one name stands for. Several rules or entries may share it."""

    rules: list[Rule]
    entries: list[Entry]
    forms: Sequence[str] = ()  # the folded canonical forms, if these entries give the name by filling their slots
    patterns: Sequence[Pattern] = ()
    omitted: Sequence[str] = ()  # a sentence on each rule, file or entry of that name that did not load
    name: str = ""

    def occurs_in(self, account: Account) -> bool:
        """Return whether one of its rules acts in a sentence, or its expression is proposed or missed there."""
        return (
            any(account.firings_of(rule.step) for rule in self.rules)
            or bool(self.candidates(account))
            or self.is_absent_from(account)
            or any(map(self.is_behind, account.mistakes))
        )

    def candidates(self, account: Account) -> list[Arc]:
        """Return the MWEs of a sentence that its entries and patterns proposed."""
        return [arc for arc in account.mwes if self._names(arc.canonical, arc.origin)]

    def is_absent_from(self, account: Account) -> bool:
        """Return whether it would have been proposed in a sentence, but for a `WITHOUT` line."""
        return any(
            fold(each.expression) == fold(self.name)
            or self._names(each.expression, each.origin)
            or any(each.origin.has_line(entry.place) and not entry.is_productive for entry in self.entries)
            for each in account.absences
        )

    def is_behind(self, mistake: Mistake) -> bool:
        """Return whether a mistake is about its expression, or one of its rules acted on the candidate."""
        steps = {firing.step for firing in mistake.firings}
        form = mistake.canonical or mistake.expression
        return any(rule.step in steps for rule in self.rules) or self._names(form, mistake.origin)

    def _names(self, form: str, origin: Origin) -> bool:
        if any(pattern.gave(origin) for pattern in self.patterns):
            return True
        if self.forms:
            return fold(form) in self.forms
        return any(
            entry.form == form or (origin.has_line(entry.place) and entry.is_productive) for entry in self.entries
        )


def subject(name: str, loaded: Loaded, omissions: Omissions | None = None) -> Subject:
    """Return what a name stands for, or raise a `LatticeError` if the pack has no such thing.

    The name is that of a rule, a pattern or a file, a rule's `FILE:LINE` or its line, or either form of an expression.
    """
    form = fold(" ".join(name.split()))
    omitted = list(_omitted(name, form, loaded, omissions or Omissions(loaded)))
    found = _in_force(name, form, loaded)
    if not (found.rules or found.entries or found.patterns or omitted):
        otherwise = "Give the name of a rule or pattern, a rule's FILE:LINE, or an expression as its entry spells it."
        raise LatticeError(f"there is no rule or entry `{name}`", hint=suggestion(name, _all_names(loaded), otherwise))
    return found._replace(omitted=omitted, name=name)


def _omitted(name: str, form: str, loaded: Loaded, omissions: Omissions) -> Iterator[str]:
    """Yield a sentence on each rule, file or entry of this name that a `WITHOUT` line kept from loading."""
    for rule, line, replacements in loaded.grammar.switched_off if loaded.grammar else ():
        if _is_called(rule.step, name):
            state = "replaced" if replacements else "switched off"
            yield f"{rule.step.title} ({rule.step.where}) is {state} by {line}."
    yield from omissions.of_absent_files(name)
    entries = omissions.whole_lexicon.named({form}) if omissions.whole_lexicon else []
    for entry in {entry.place: entry for entry in entries}.values():
        if against := omissions.line_against(entry.place.file):
            yield f"`{entry.citation}` ({entry.place}) is switched off with its file, by {against}."


def switched_off_entries(subject: Subject, loaded: Loaded) -> Iterator[str]:
    """Yield a sentence for each of its entries that a line names."""
    for entry in {entry.place: entry for entry in subject.entries}.values():
        if loaded.lexicon and (line := loaded.lexicon.adaptation.against_entry(entry, subject.forms)):
            yield f"`{entry.citation}` ({entry.place}) is switched off by {line}."


def _in_force(name: str, form: str, loaded: Loaded) -> Subject:
    """Return the loaded rules, entries and patterns of this name, which is `form` when folded."""
    rules = [rule for rule in (loaded.grammar.rules if loaded.grammar else []) if _is_called(rule.step, name)]
    if not (lexicon := loaded.lexicon):
        return Subject(rules, [])
    named = lexicon.named({form, form.replace("' ", "'")})  # No other entries are built.
    named += [line for dictionary in lexicon.dictionaries for line in dictionary.entries()]
    entries = lexicon.of_files(lambda path: _ends_in(path, name)) or [each for each in named if form in _names_of(each)]
    patterns = [p for p in lexicon.pattern_set.patterns if p.name == name or (p.tags and _ends_in(p.place.file, name))]
    if not (rules or patterns) and all(form == fold(entry.citation) != fold(entry.form) for entry in entries):
        return _with_productive(form, entries, lexicon)
    return Subject(rules, entries, patterns=patterns)


def _all_names(loaded: Loaded) -> list[str]:
    known = [rule.step.name for rule in (loaded.grammar.rules if loaded.grammar else []) if rule.step.name]
    if lexicon := loaded.lexicon:
        known += [name for names in lexicon.names for name in names.all()]
        known += [line.form for dictionary in lexicon.dictionaries for line in dictionary.entries()]
        known += [pattern.name for pattern in lexicon.pattern_set.patterns]
    return known


def _with_productive(name: str, listed: list[Entry], lexicon: Lexicon) -> Subject:
    """Return the `listed` entries, which are cited by this name, with the productive ones that can give it."""
    productive = [entry for entry in lexicon.productive if entry not in listed]
    if whole := [entry for entry in productive if fold(lexicon.citations.of_filled(entry, entry.form)) == name]:
        return Subject([], [*listed, *whole])  # their citation form leaves out the word in the slot
    fits = [(entry, form_regex(entry).match(name)) for entry in productive]
    filled = [(entry, name) for entry, fit in fits if fit and " " not in "".join(fit.groups())]
    if not (filled := lexicon.fillers.canonical_forms(name) + filled):
        return Subject([], listed)
    pairs = [*[(entry, entry.form) for entry in listed], *filled]
    entries = {entry.place: entry for entry, _ in pairs}
    return Subject([], list(entries.values()), list(dict.fromkeys([fold(form) for _, form in pairs])))


def _names_of(entry: Entry) -> list[str]:
    """Return the folded names of an entry. A line of a dictionary goes by its inflected form too."""
    inflected = " ".join([component.form for component in entry.components])
    return list(map(fold, [*entry.names, inflected] if entry.is_compound else entry.names))


def is_among(subjects: Sequence[Subject], mistake: Mistake) -> bool:
    """Return whether one of the subjects is behind a mistake, or there are no subjects."""
    return not subjects or any(subject.is_behind(mistake) for subject in subjects)


def _ends_in(path: str, name: str) -> bool:
    return f"/{path}".endswith("/" + name.removeprefix("./")) or path == name


def _is_called(step: Step, name: str) -> bool:
    if step.name and name in (step.name, step.title):
        return True
    places = (step.file, step.where)
    return name in (str(step.line), f"{step.keyword}:{step.line}") or any(_ends_in(place, name) for place in places)
