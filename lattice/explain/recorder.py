"""Listens to the events of one sentence, and makes its account of them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from string import ascii_uppercase
from typing import NamedTuple

from ..grammar.attempt import Attempt
from ..grammar.contexts.trials import ReportedAttempt
from ..grammar.events import RuleMatched, RulesPassed, WindowOpened
from ..grammar.rule import Rule
from ..grammar.window import Window
from ..model import events
from ..model.lattice import DROPPED, SURE, Lattice
from ..model.sentence import NO_READING, MweArc, Reading, Sentence, Word
from .account import Account, Arc, Evidence, Firing, Span, TargetCheck
from .best_path import enter_best_path
from .evidence import TriedContext, finding, tried_contexts

Trials = list[TriedContext]


class _Application(NamedTuple):
    """A rule at one place. Words come and go, so those that it names get their positions only at the end."""

    firing: Firing
    targets: list[list[Word]]
    trials: Trials


class Recorder:
    """The listener of one lattice.

    With `detailed`, it follows every rule, and checks those in `asked` at each of their targets, whether or not the
    engine tries them there. Without, it saves most of the time: it has no evidence, no margins, nothing that a sure
    match removed, and of the WEIGHT rules only those in `asked`.
    """

    def __init__(self, detailed: bool, asked: Sequence[Rule]) -> None:
        self.followed = -1 if detailed else sum([rule.bit for rule in asked])
        self._detailed = detailed
        self._checks: dict[Rule, dict[Arc, Trials | None]] = {rule: {} for rule in asked if detailed}
        self._checked: set[tuple[Rule, Sentence]] = set()
        self._pieces: list[Sentence] = []  # the sentence, and those that DELIMIT cut from it
        self._words: list[Word] = []  # with those that rules added or took out
        self._words_of: dict[Arc, list[Word]] = {}  # of every arc that there has been
        self._readings: dict[Word, dict[tuple[object, ...], Arc]] = {}  # the live arcs of each word, by analysis
        self._mwes: dict[MweArc, Arc] = {}  # the live ones
        self._ranks: dict[Arc, int] = {}  # the order in which the MWEs came, for each of their arcs
        self._replaced: list[events.LatticeChange] = []  # what sure matches removed before the rules began
        self._applications: list[_Application] = []  # those that had an effect
        self._current = _Application(Firing(SURE, [], "A sure match replaces the readings of its words."), [], [])

    def __call__(self, event: events.Event, sentence: Sentence) -> None:
        if isinstance(event, RulesPassed):
            self._check_asked(event.rules, event.window)
        elif isinstance(event, RuleMatched):
            self._begin_rule(event)
        elif isinstance(event, WindowOpened):
            self._begin_sentence(sentence)
            for rule, checks in self._checks.items():
                checks.update([(self._arc(target), None) for target in _all_targets(rule, event.window)])
        elif isinstance(event, events.LatticeChange) and self._pieces:
            self._enter(event, sentence)
        elif isinstance(event, events.LatticeChange) and self._detailed:
            self._replaced.append(event)

    def account(self, lattice: Lattice) -> Account:
        """Return the account, given the lattice that the grammar gave back.

        That may be a copy of the one that was listened to, with the same words and MWEs in the same order.
        """
        if not self._pieces:  # there is no grammar
            self._begin_sentence(lattice.sentence)
        self._positions = {word: position for position, word in enumerate(self._words)}
        for arc, words in self._words_of.items():
            arc.positions = self._span(words)
        for firing, targets, trials in self._applications:
            firing.targets = list(map(self._span, targets))
            firing.evidence = list(dict.fromkeys(self._evidence(trials)))
            if firing.step is not SURE:
                _put_in_order(firing, self._ranks)
        arcs = sorted(
            self._words_of, key=lambda arc: (not arc.is_mwe, arc.positions, arc.born, self._ranks.get(arc, 0))
        )
        firings = [application.firing for application in self._applications]
        account = Account([word.form for word in self._words], arcs, firings, lattice.place())
        account.id, account.given = lattice.sentence.id, self._span(self._given)
        for number, history in enumerate([history for history in account.histories if history[0].is_mwe]):
            for arc in history:
                arc.label = ascii_uppercase[number % 26] + (str(number // 26 + 1) if number >= 26 else "")
        for rule, checks in self._checks.items():
            for arc, tried in checks.items():
                failures = self._evidence([context for context in tried or () if not context.trial.held])
                account.checks.append(TargetCheck(rule.step, arc, tried is not None, next(failures, None)))
        mwes = [self._mwes[mwe] for piece in self._pieces for mwe in piece.mwes]
        readings = {self._positions[word]: self._readings[word] for word in self._live_words()}
        enter_best_path(account, lattice, mwes, readings, self._detailed)
        return account

    def _begin_sentence(self, sentence: Sentence) -> None:
        """Make an arc of all that the rules start from, and of what sure matches have removed already."""
        self._pieces, self._words, self._given = [sentence], list(sentence.words), list(sentence.words)
        for word in sentence.words:
            self._readings[word] = {reading.analysis: self._new_arc(reading, [word]) for reading in word.readings}
        self._mwes = {mwe: self._new_mwe_arc(mwe, sentence) for mwe in sentence.mwes}
        lost = [change for change in self._replaced if isinstance(change, events.ReadingsRemoved)]
        for change in sorted(lost, key=lambda change: change.position):
            for reading in change.readings:
                self._end(self._new_arc(reading, [sentence.words[change.position]]), change)
        for removal in self._replaced:
            if isinstance(removal, events.MweRemoved):
                self._end(self._new_mwe_arc(removal.mwe, sentence), removal)

    def _begin_rule(self, match: RuleMatched) -> None:
        spans = dict.fromkeys([hit.span for hit in match.hits])
        targets = [[match.window.words[position] for position in span] for span in spans]
        firing = Firing(match.rule.step, [], hits=list(map(self._arc, match.hits)))
        self._current = _Application(firing, targets, self._trials(match) if self._detailed else [])

    def _enter(self, change: events.LatticeChange, sentence: Sentence) -> None:
        """Enter a change under the rule that is acting."""
        match change:
            case events.MweWeighed(mwe=mwe):
                self._weigh(self._mwes[mwe], _with_shape(mwe))
            case events.ReadingWeighed(position=position, reading=reading):
                self._weigh(self._readings[sentence.words[position]][reading.analysis], reading)
            case events.ReadingsRemoved(position=position, readings=readings):
                word = sentence.words[position]  # UNSAFE leaves a placeholder where the last reading was
                self._exchange(word, readings, word.readings if word.readings == (NO_READING,) else (), change)
            case events.ReadingsWritten(position=position, readings=readings, replaced=replaced):
                self._exchange(sentence.words[position], replaced, readings, change)
            case events.MweRemoved(mwe=mwe):
                self._end(self._mwes.pop(mwe), change)
            case events.MweAdded(mwe=mwe):
                self._mwes[mwe] = self._add(self._new_mwe_arc(mwe, sentence))
            case events.MweRetagged(mwe=mwe):
                if (former := self._mwes[mwe]).reading.analysis != _with_shape(mwe).analysis:
                    self._mwes[mwe] = former.successor = self._add(self._new_mwe_arc(mwe, sentence))
                    self._end(former, change)
            case events.MweMarked() | events.ReadingsMarked():
                if change.step.refused:
                    self._firing().step = change.step
            case events.WordAdded(position=position):
                self._add_word(sentence.words[position])
            case events.SentenceCut(tail=tail):
                self._pieces.insert(self._pieces.index(sentence) + 1, tail)
                self._firing()
            case _:  # It touches no arc, but the rule has acted.
                self._firing()

    def _firing(self) -> Firing:
        """Return the firing of the rule that is acting, which joins the account with its first effect."""
        if not self._applications or self._applications[-1] is not self._current:
            self._applications.append(self._current)
        return self._current.firing

    def _add(self, arc: Arc) -> Arc:
        self._firing().added.append(arc)
        arc.born = len(self._applications)
        return arc

    def _end(self, arc: Arc, change: events.LatticeChange) -> None:
        firing = self._firing()
        (firing.dropped if change.step is DROPPED else firing.removed).append(arc)
        arc.died = len(self._applications)

    def _weigh(self, arc: Arc, reading: Reading) -> None:
        if arc not in (weighed := self._firing().weighed):
            weighed.append(arc)
        arc.reading = reading

    def _exchange(
        self, word: Word, lost: Sequence[Reading], gained: Sequence[Reading], change: events.LatticeChange
    ) -> None:
        """Enter the readings that a word has lost and gained. An arc lasts while some reading has its analysis."""
        arcs, present = self._readings[word], {reading.analysis for reading in word.readings}
        for reading in lost:
            if reading.analysis not in present and (arc := arcs.pop(reading.analysis, None)):
                self._end(arc, change)
        for reading in [new for new in dict.fromkeys(gained) if new.analysis not in arcs]:
            arcs[reading.analysis] = self._add(self._new_arc(reading, [word]))

    def _add_word(self, word: Word) -> None:
        live = self._live_words()
        index = live.index(word)
        self._words.insert(self._words.index(live[index - 1]) + 1 if index else 0, word)
        self._readings[word] = {r.analysis: self._add(self._new_arc(r, [word])) for r in word.readings}

    def _new_arc(self, reading: Reading, words: list[Word]) -> Arc:
        arc = Arc((), reading)
        self._words_of[arc] = words
        return arc

    def _new_mwe_arc(self, mwe: MweArc, sentence: Sentence) -> Arc:
        arc = self._new_arc(_with_shape(mwe), [sentence.words[position] for position in mwe.positions])
        arc.label, arc.origin, arc.canonical = "?", mwe.origin, mwe.canonical
        self._ranks[arc] = self._ranks[self._mwes[mwe]] if mwe in self._mwes else len(self._ranks)
        return arc

    def _arc(self, hit: Attempt) -> Arc:
        word = hit.window.words[hit.position]
        return self._mwes[hit.mwe] if hit.mwe else self._readings[word][word.readings[hit.active].analysis]

    def _live_words(self) -> list[Word]:
        return [word for piece in self._pieces for word in piece.words]

    def _span(self, words: Iterable[Word]) -> Span:
        return tuple([self._positions[word] for word in words if word in self._positions])

    def _name(self, word: Word | None) -> str:
        if word is None:
            return "the start"
        return f"{word.form} ({self._positions[word] + 1 if word in self._positions else 'in another sentence'})"

    def _check_asked(self, passed: int, window: Window) -> None:
        """Try the contexts of each asked rule at all its targets, the first time that its turn has passed."""
        for rule, checks in self._checks.items():
            if rule.bit & passed and (rule, window.lattice.sentence) not in self._checked:
                self._checked.add((rule, window.lattice.sentence))
                for attempt in map(ReportedAttempt, _all_targets(rule, window)):
                    rule.contexts_hold(attempt)
                    checks[self._arc(attempt)] = tried_contexts(rule, attempt)

    def _trials(self, match: RuleMatched) -> Trials:
        """Return, for each stretch of words that is hit, the trials of the first target there whose contexts hold."""
        rule, found = match.rule, dict[Span, Trials]()
        for attempt in match.targets:
            is_hit = rule.redirects or any(hit.span == attempt.span for hit in match.hits)
            if not (is_hit and isinstance(attempt, ReportedAttempt) and attempt.trials):
                continue
            if rule.action.acts_regardless or attempt.trials[-1].held:
                found.setdefault(attempt.span, tried_contexts(rule, attempt))
        return [context for tried in found.values() for context in tried]

    def _evidence(self, trials: Trials) -> Iterator[Evidence]:
        for context in trials:
            words, phrase = finding(context, self._name)
            yield Evidence(context.text, self._span(words), phrase)


def _all_targets(rule: Rule, window: Window) -> Iterator[Attempt]:
    """Yield all the readings in a rule's target set, also where the engine can tell that the rule would fail."""
    for position, word in enumerate(window.words):
        sets = (window.states[position] or window.load(position)).sets[rule.slot]
        for index in range(len(word.readings)):
            if rule.admits(attempt := Attempt(window, position, None, index), sets[index]):
                yield attempt
    for mwe in window.lattice.sentence.mwes:
        if rule.admits(attempt := Attempt(window, mwe.positions[0], mwe), window.signature_of(mwe).sets[rule.slot]):
            yield attempt


def _with_shape(mwe: MweArc) -> Reading:
    return mwe.reading._replace(tags=mwe.reading.tags + mwe.shape)


def _put_in_order(firing: Firing, ranks: Mapping[Arc, int]) -> None:
    """Sort the arcs of a firing, and make each new reading the successor of the most similar one that ended."""
    for arcs in firing.removed, firing.dropped, firing.added, firing.weighed:
        arcs.sort(key=lambda arc: (arc.is_mwe, arc.positions[0], ranks.get(arc, 0)))
    for new in {(arc.positions, arc.reading.analysis): arc for arc in firing.added if not arc.is_mwe}.values():
        ended = [old for old in firing.ended if old.positions == new.positions and not (old.is_mwe or old.successor)]
        if ended:
            max(ended, key=partial(_likeness, new)).successor = new


def _likeness(one: Arc, other: Arc) -> tuple[bool, int]:
    return one.reading.lemma == other.reading.lemma, -len(set(one.reading.tags) ^ set(other.reading.tags))
