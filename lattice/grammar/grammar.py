"""Loaded grammars, ready to run over a stream of lattices."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from copy import copy
from itertools import accumulate, groupby

from ..caching.memo import Memo
from ..model.lattice import Lattice
from ..model.sentence import MweArc, Reading, Sentence, Word
from ..model.tagset import Tagset
from ..text.documents import Document
from ..text.errors import LatticeError
from .cohorts.network import ALWAYS
from .cohorts.states import Cohorts
from .engine import Engine, Stage
from .events import WindowOpened
from .filtering.checks import filter_for
from .reading.loading import GrammarLoader, Sections
from .rule import Rule
from .windows import mappings
from .windows.window import Window

SPAN = 2  # the windows on either side that a spanning context can see
_OF_CG3 = ("cg", "apertium")  # the formats that CG-3 reads


class Grammar:
    """One or more grammar files, loaded to run one after another.

    `tagset` and `canonical` are those of the lexicon whose MWEs the rules will see. `own` has the names of the files
    that a user has added to a pack, and `excluded` the paths of those that are switched off.
    """

    def __init__(
        self,
        documents: Iterable[Document],
        tagset: Tagset | None = None,
        encoding: str | None = None,
        canonical: Mapping[str, bool] | None = None,
        own: Collection[str] = (),
        excluded: Collection[str] = (),
    ) -> None:
        loader = GrammarLoader(encoding, canonical=canonical, excluded=excluded)
        for document in documents:
            loader.load(document)
        self.switched_off = loader.finish(own)
        rules = [rule for g in loader.grammars for section in [g.before, *g.numbered, g.after] for rule in section]
        self.rules = rules
        self._is_alone = canonical is None  # no lexicon is loaded
        self.documents = loader.documents
        slots = {0: 0}
        for rule in rules:
            rule.prepare(slots)
        _number(rules)
        self.spans = any(rule.spans for rule in rules)
        self._delimiters = {keyword: value.node for keyword, value in loader.delimiters.items()}
        self._scales = loader.scales[::-1]  # the last that fits counts
        of_settings = [*self._delimiters.values(), *[scale.node for scale in self._scales]]
        loader.network.finish([*of_settings, *[node for rule in rules for node in rule.nodes]])
        self.tags = frozenset([tag.text for tag in loader.network.tags.values()])  # all that its rules test
        rule_filter = filter_for(rules)
        self._cohorts = Cohorts(
            loader.network,
            rule_filter,
            tagset,
            list(slots),
            targets=[node for rule in rules for node in rule.target.consulted()],
            contexts=(node for rule in rules for each in rule.cohort_sets for node in each.consulted()),
            lone_targets=[ALWAYS if rule.level else rule.target.node for rule in rules if not rule.action.needs_rivals],
        )
        self._engine = Engine(rules, list(_stages(loader.grammars)), rule_filter)
        self._retags = any(rule.action.tag_lists for rule in rules)
        self.prefix = loader.settings.get("MAPPING-PREFIX", "@")
        self._opened: Memo[tuple[Reading, ...], tuple[Reading, ...] | None] = Memo(
            lambda readings: mappings.opened(readings, self.prefix, frozenset(loader.reopened))
        )
        self.left_to_right = loader.settings.get("SUBREADINGS") == "LTR"

    def delimiter(self, keyword: str) -> Callable[[Word], bool] | None:
        """Return the test of whether a word is in `DELIMITERS` or `SOFT-DELIMITERS`, or None if that is not set."""
        if keyword not in self._delimiters:
            return None
        mask, of_word = self._cohorts.network.masks[self._delimiters[keyword]], self._cohorts.of_word
        return lambda word: of_word[word.form, word.readings, 0].some & mask != 0

    def scale(self, mwe: MweArc, sentence: Sentence) -> tuple[float, float]:
        """Return the slope and the offset that turn an MWE's lead into the log odds of its confidence."""
        sets = 0
        for slope, offset, node in self._scales:
            if node != ALWAYS and not sets:
                sets = self._cohorts.sets_of(mwe, " ".join([sentence.words[at].form for at in mwe.positions]))
            if not sets or sets & self._cohorts.network.masks[node]:
                return slope, offset
        return 1.0, 0.0

    def disambiguate(self, lattices: Iterable[Lattice]) -> Iterator[Lattice]:
        """Run the rules on each lattice, and yield it. Only a grammar that looks into other windows reads ahead."""
        waiting: deque[Window] = deque()
        last = None
        for lattice in lattices:
            sentence = lattice.sentence
            self._cohorts.compare_words(exactly=self._is_alone and sentence.format in _OF_CG3)
            is_needed = lattice.listener or self.spans or lattice.over or sentence.inventory is None
            if not (is_needed or self._cohorts.changeable_words(sentence)):
                yield lattice
                continue
            window = self._open(lattice)
            waiting.append(window)
            if self.spans and window.size:
                while last and last.cut_off:
                    last = last.cut_off
                if last is not None:
                    last.next, window.previous = window, last
                last = window
            flush = sentence.flush or not self.spans
            while waiting and (flush or len([w for w in waiting if w.size]) > SPAN):
                yield self._run(waiting.popleft())
            last = None if flush else last
        yield from (self._run(window) for window in waiting)

    def without(self, rule: Rule) -> Grammar:
        """Return a grammar that shares all with this one, but never runs this rule."""
        stages = [stage._replace(mask=stage.mask & ~rule.bit) for stage in self._engine.stages]
        other = copy(self)
        other._engine = self._engine._replace(stages=stages)
        return other

    def _open(self, lattice: Lattice) -> Window:
        """Return the window of a lattice, in which a reading with several mapping tags is split into one for each."""
        window = Window(lattice, self._cohorts, self.prefix)
        if lattice.sentence.mappings:
            opened = self._opened
            for word in lattice.words:
                if readings := opened[word.readings]:
                    window.mapped.append((word, word.readings, readings))
                    word.readings = readings
        return window

    def _run(self, window: Window) -> Lattice:
        """Run the engine on a window and on all that DELIMIT cuts from it, and return their lattice."""
        if listener := window.lattice.listener:
            listener(WindowOpened(window), window.lattice.sentence)
        piece: Window | None = window
        while piece is not None:
            horizon: Window | None = piece
            for _ in range(SPAN):
                horizon = horizon and horizon.previous
            if horizon is not None:
                horizon.previous = None
            try:
                self._engine.run(piece)
            except RecursionError:
                raise LatticeError("a rule nests too deeply to run on this sentence", piece.lattice.place()) from None
            piece = piece.cut_off
        return self._close(window)

    def _close(self, window: Window) -> Lattice:
        """Return one lattice again where DELIMIT has made several, with the split readings merged again."""
        window.order.restore()
        lattice, piece = window.lattice, window.cut_off
        while piece is not None:
            lattice, piece = lattice.joined(piece.lattice), piece.cut_off
        if self._retags or window.mapped:
            lattice = lattice.copy() if self.spans else lattice  # later windows still see this one
            given = {id(opened): before for _, before, opened in window.mapped}
            for word in [word for word in lattice.words if word.removed or len(word.readings) > 1]:
                word.removed = word.removed and mappings.merged(word.removed, self.prefix)
                if len(word.readings) > 1:
                    merged = mappings.merged(word.readings, self.prefix)
                    before = given.get(id(word.readings), ())
                    word.readings = before if len(before) == len(merged) else merged
        return lattice


def _number(rules: list[Rule]) -> None:
    """Give each rule its bit, and each WEIGHT rule the mask of the run that it stands in."""
    for number, rule in enumerate(reversed(rules)):
        rule.bit = 1 << number
    for weighs, run in groupby(rules, key=lambda rule: rule.step.keyword == "WEIGHT" and not rule.redirects):
        if weighs:
            block = list(run)
            bits = _bits(block)
            for rule in block:
                rule.weight_run = bits


def _bits(rules: list[Rule]) -> int:
    return sum([rule.bit for rule in rules])


def _stages(grammars: list[Sections]) -> Iterator[Stage]:
    """Yield the stages of the grammars. As in CG-3, a section runs together with all those before it."""
    for grammar in grammars:
        if grammar.before:
            yield Stage(_bits(grammar.before), repeats=False)
        for active in accumulate(map(_bits, filter(None, grammar.numbered))):
            yield Stage(active, repeats=True)
        if grammar.after:
            yield Stage(_bits(grammar.after), repeats=False)
