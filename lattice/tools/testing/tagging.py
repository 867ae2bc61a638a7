"""Ambiguity and tagging against a tagged corpus, before and after MWE processing: the HABIL paper's two tables."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...decode.best import best_path
from ...model.lattice import Lattice
from ...model.sentence import Reading, Sentence, Word
from ...pack.loading import Loaded
from ...pipeline import Pipeline
from ...score.agreement import Agreement, counterparts
from ...text.errors import LatticeError, Place
from ...text.sources import Source

_KINDS = {"word_forms": "word forms", "all_tokens": "all tokens"}
_STAGES = {"before": "before", "after": "after MWEs", "rules": "and rules"}


class AlignedText(NamedTuple):
    """An analyser's output, aligned with the tokens of a tagged corpus.

    A word's `source` is the number of its token, or empty. That still holds when rules add words around it.
    """

    sentences: list[Sentence]
    tokens: list[Word]
    others: int  # the corpus's tokens that the analyser cuts otherwise

    def token(self, word: Word) -> Word | None:
        """Return the corpus's token for a word, or None if it has none."""
        return self.tokens[int(word.source)] if word.source else None

    def lattices(self, pipeline: Pipeline) -> Iterator[Lattice]:
        """Yield the lattice that the lexicon and the rules make of a copy of each sentence."""
        return pipeline.disambiguate(map(pipeline.expand_copy, self.sentences))


def text_of(pairs: Iterable[tuple[Source, Source]], pipeline: Pipeline) -> AlignedText:
    """Align pairs of a tagged corpus and an analyser's output for the same text."""
    sentences, links, size = list[Sentence](), dict[Word, Word](), 0
    for tagged, analysed in pairs:
        gold, own = ([s for s in pipeline.read([source], None) if s.words] for source in (tagged, analysed))
        if all(reading.is_placeholder for sentence in gold for word in sentence.words for reading in word.readings):
            raise LatticeError("there is no tagged word here", Place(tagged.name))
        links |= counterparts(gold, own, analysed.name)
        sentences, size = sentences + own, size + sum([len(sentence.words) for sentence in gold])
    return numbered(sentences, links)._replace(others=size - len(links))


def numbered(sentences: list[Sentence], links: dict[Word, Word]) -> AlignedText:
    """Return the sentences as an aligned text. `links` has the corpus's token for each word that has one."""
    numbers = {word: str(number) for number, word in enumerate(links)}
    for word in [word for sentence in sentences for word in sentence.words]:
        word.source = numbers.get(word, "")
    return AlignedText(sentences, list(links.values()), 0)


@dataclass
class AmbiguityCounts:
    """The counts over some tokens at one stage of processing."""

    tokens: int = 0
    ambiguous: int = 0
    readings: int = 0
    right: int = 0  # tokens with a right reading

    def share(self, count: int) -> float:
        """Return a count divided by the number of tokens."""
        return count / max(self.tokens, 1)


class TaggingTables:
    """Runs a pack on a text, with its lexicon and without, and counts the readings that each stage leaves."""

    def __init__(self, text: AlignedText, loaded: Loaded, agreement: Agreement) -> None:
        self._text, self._agreement = text, agreement
        self._tallies = {
            (kind, stage): AmbiguityCounts() for kind in _KINDS for stage in [*_STAGES, "tagged", "tagged after"]
        }
        whole, without = (
            Pipeline(each, loaded.grammar, loaded.weights, calibration=loaded.calibration)
            for each in (loaded.lexicon, None)
        )
        for lattice in text.lattices(without):
            self._count_path("tagged", best_path(lattice))
        for sentence, lattice in zip(text.sentences, text.lattices(whole), strict=True):
            self._count_path("tagged after", path := best_path(lattice))
            narrowed = _in_mwes(whole.expand_copy(sentence), path)
            for word in sentence.words:
                self._count("before", word, word.readings)
                self._count("after", word, narrowed.get(word.source, word.readings))
            inside = {position for mwe in path.mwes for position in mwe.positions}
            for position, word in enumerate(lattice.words):
                own = narrowed.get(word.source) if position in inside else None
                left = [r for r in word.readings if own is None or r.analysis in [each.analysis for each in own]]
                self._count("rules", word, left or own or lattice.sentence.analyses(position))

    def _count_path(self, stage: str, path: Sentence) -> None:
        for position, word in enumerate(path.words):
            self._count(stage, word, path.analyses(position)[:1])

    def _count(self, stage: str, word: Word, readings: Sequence[Reading]) -> None:
        if token := self._text.token(word):
            size = len({reading.analysis for reading in readings})
            right = any(self._agreement.agrees(word, reading, token) for reading in readings)
            for kind in list(_KINDS)[not any(map(str.isalnum, token.form)) :]:
                tally = self._tallies[kind, stage]
                tally.tokens, tally.ambiguous = tally.tokens + 1, tally.ambiguous + (size > 1)
                tally.readings, tally.right = tally.readings + size, tally.right + right

    def as_json(self) -> dict[str, Any]:
        """Return the figures by kind of token and by stage."""
        figures: dict[str, Any] = {"compared": self._agreement.aspects, "cut_otherwise": self._text.others}
        for kind in _KINDS:
            before, after = (self._tallies[kind, stage] for stage in ("tagged", "tagged after"))
            figures[kind] = {"tokens": self._tallies[kind, "before"].tokens}
            for stage in _STAGES:
                tally = self._tallies[kind, stage]
                counts = {"ambiguity": tally.ambiguous, "readings": tally.readings, "recall": tally.right}
                figures[kind][stage] = {name: round(tally.share(count), 6) for name, count in counts.items()}
            for stage, tally in ("before", before), ("after", after):
                figures[kind][stage] |= {
                    "precision": round(tally.share(tally.right), 6),
                    "errors": tally.tokens - tally.right,
                }
        return figures

    def as_text(self) -> str:
        """Return the two tables, laid out for the terminal."""
        figures = self.as_json()
        lines = ["## Table 1: ambiguity", f"{'':24}{'ambiguous':>10}{'readings':>10}{'recall':>10}"]
        for kind, title in _KINDS.items():
            for stage, name in _STAGES.items():
                own = figures[kind][stage]
                lines.append(f"{title:12}{name:12}{own['ambiguity']:10.2%}{own['readings']:10.3f}{own['recall']:10.2%}")
        lines += ["", "## Table 2: tagging", f"{'':24}{'precision':>10}{'errors':>10}"]
        for kind, title in _KINDS.items():
            before, after = figures[kind]["before"], figures[kind]["after"]
            for stage, own in ("before", before), ("after", after):
                lines.append(f"{title:12}{_STAGES[stage]:12}{own['precision']:10.2%}{own['errors']:10,}")
            lines[-1] += f"  {after['errors'] / before['errors'] - 1:+.1%}" if before["errors"] else ""
        counts = f"{figures['all_tokens']['tokens']:,} tokens, {figures['word_forms']['tokens']:,} of them word forms"
        compared = f"compared by {', '.join(figures['compared'])}"
        return "\n".join([*lines, "", f"{counts}, {compared}; {self._text.others:,} more are cut otherwise."])


def _in_mwes(proposed: Lattice, path: Sentence) -> dict[str, list[Reading]]:
    """Return, by a word's `source`, the analyses that it could have in the path's MWEs before any rule ran."""
    found: dict[str, list[Reading]] = {}
    chosen = {(mwe.canonical, *[path.words[at].source for at in mwe.positions]) for mwe in path.mwes}
    for mwe in proposed.sentence.mwes:
        if (mwe.canonical, *[proposed.words[at].source for at in mwe.positions]) in chosen:
            for position, readings in mwe.parts:
                found.setdefault(proposed.words[position].source, []).extend(readings)
    return found
