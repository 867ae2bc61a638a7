"""A gold file, kept in memory with its lattices so that it can be scored again after an edit."""

from __future__ import annotations

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from ...decode.best import Decoding
from ...explain.account import Span
from ...grammar.rule import Rule
from ...lexicon.expand import Lexicon
from ...model.lattice import Lattice
from ...pack.loading import Loaded
from ...pipeline import Pipeline, Shown
from ...score.gold import MARK, Gold, cases, fitted, is_among
from ...score.measures import Counts
from ...text.errors import LatticeError, Place, warn
from ...text.sources import Source


class SentenceScore(NamedTuple):
    """How one sentence compares with its gold annotation."""

    counts: Counts  # of MWEs, and of words whose right reading is marked
    faults: list[tuple[str, Span]]  # as `Mistake.kind`, and positions among the words as they were read


def total(outcomes: Iterable[SentenceScore]) -> Counts:
    """Return the sum of the counts of these sentences."""
    counts = Counts()
    for each, _ in outcomes:
        counts.add(each.correct, each.predicted, each.gold)
    return counts


class GoldFile:
    """The annotated sentences of one file. Their candidate MWEs are kept until the lexicon changes."""

    def __init__(self, source: Source, format: str | None, loaded: Loaded) -> None:
        self.name = source.name
        pipeline = Pipeline(loaded.lexicon, loaded.grammar, converter=loaded.converter)
        read = cases(pipeline.read([source], format), in_misc=True)
        self.cases = [fitted(case, pipeline.options) for case in read if case.number]
        self.format = self.cases[0].sentence.format if self.cases else ""
        self.shown: Shown | None = None  # the categories that the gold annotates
        self._expanded: tuple[Lexicon | None, list[Lattice]] | None = None
        golds = [case.gold for case in self.cases if case.gold]
        self.has_mwes = any(gold.mwes is not None for gold in golds)
        if not golds:
            hint = f"Gold is a label of cupt or parsemetsv, `Mwe=` in CoNLL-U, or `{MARK}` on a reading in a CG stream."
            raise LatticeError("this file has no gold annotation", Place(self.name), hint)
        if self.format in ("conllu", "parsemetsv") and not any(gold.mwes for gold in golds):
            label = "`Mwe=`" if self.format == "conllu" else "MWE"
            warn(f"this file has no {label} label, so every MWE that is found counts as false", Place(self.name))

    @cached_property
    def digests(self) -> list[str]:
        """A name for each sentence that holds when others are added, and gives none of its text away."""
        seen, names = Counter[str](), []
        for case in self.cases:
            text = "\n".join([word.form for word in case.sentence.words])
            seen[text] += 1
            names.append(hashlib.sha256(f"{seen[text]}\n{text}".encode("utf-8", "replace")).hexdigest()[:12])
        return names

    def score(
        self, loaded: Loaded, only: Iterable[int] | None = None, without: Rule | None = None
    ) -> dict[int, SentenceScore]:
        """Run a pack, perhaps `without` one of its rules, and return the scores by index in `cases`.

        `only` has the indexes of the sentences to run. A grammar that looks across sentences is run on all of them.
        """
        grammar, lattices = loaded.grammar, self._lattices(loaded.lexicon)
        if grammar and without:
            grammar = grammar.without(without)
        spans = grammar is not None and grammar.spans
        golds = {i: self.cases[i].gold for i in (range(len(lattices)) if only is None or spans else only)}
        # Rules make no MWE, so they cannot change the score of a sentence with no candidate and no marked reading.
        open_ones = [i for i, gold in golds.items() if spans or (gold and (gold.readings or lattices[i].over))]
        copies = (lattices[i].copy() for i in open_ones)
        results = dict(zip(open_ones, grammar.disambiguate(copies) if grammar else copies, strict=True))
        for lattice in results.values():
            lattice.sentence.weights, lattice.sentence.calibration = loaded.weights, loaded.calibration
        return {i: self._outcome(results.get(i) or lattices[i], gold) for i, gold in golds.items() if gold}

    def _lattices(self, lexicon: Lexicon | None) -> list[Lattice]:
        if self._expanded is None or self._expanded[0] is not lexicon:
            self._expanded = lexicon, list(self._expand(lexicon))
        return self._expanded[1]

    def _expand(self, lexicon: Lexicon | None) -> Iterator[Lattice]:
        for case in self.cases:
            lattice = Lattice(case.sentence.copy())
            for position, word in enumerate(lattice.words):
                word.source = str(position)  # it is never written, and rules may add and remove words around it
            if lexicon:
                lexicon.expand(lattice)
            yield lattice

    def _outcome(self, lattice: Lattice, gold: Gold) -> SentenceScore:
        choice = Decoding(lattice)
        words, best, wanted = lattice.words, choice.mwes, gold.mwes or frozenset()
        found = {
            tuple([int(words[position].source) for position in mwe.positions if words[position].source])
            for mwe in best
            if gold.mwes is not None and (self.shown is None or self.shown(mwe.category))
        }
        faults = [*[("missed", span) for span in wanted - found], *[("false", span) for span in found - wanted]]
        marked = wrong = 0
        covered = {position for mwe in best for position in mwe.positions}
        for position, word in enumerate(words if gold.readings else ()):
            if word.source and (right := gold.readings.get(int(word.source))):
                marked += 1
                if position not in covered and not is_among(choice.reading(position), right):
                    wrong += 1
                    faults.append(("reading", (int(word.source),)))
        counts = Counts(len(found & wanted) + marked - wrong, len(found) + marked, len(wanted) + marked)
        return SentenceScore(counts, sorted(faults, key=lambda fault: fault[1]))
