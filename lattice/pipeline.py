"""The whole job: read → expand → disambiguate → decode → write."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import TYPE_CHECKING

from . import formats
from .decode.best import best_path, n_best
from .decode.confidence import confident, rate
from .formats.companion.corpus_tokens import on_tokens
from .formats.options import FormatOptions, is_full_stop, never
from .formats.writing import render
from .grammar.grammar import Grammar
from .model.lattice import Lattice
from .model.sentence import Calibration, Sentence
from .text.errors import suggestion, warn
from .text.sources import Source

if TYPE_CHECKING:
    from .analysis.analyser import Analyser
    from .decode.weights import Weights
    from .lexicon.expand import Lexicon
    from .pack.loading import Loaded
    from .tagsets.converter import Converter


class Pipeline:
    """The stages of one pack. A sentence goes through `read`, `expand`, `disambiguate`, `decode` and `write`."""

    def __init__(
        self,
        lexicon: Lexicon | None,
        grammar: Grammar | None,
        weights: Weights | None = None,
        trace: bool = False,
        pass_malformed: bool = False,
        analyser: Analyser | None = None,
        converter: Converter | None = None,
        calibration: Calibration | None = None,
    ) -> None:
        self.calibration = calibration or Calibration()
        self.analyser = analyser
        self.converter = converter
        self.lexicon = lexicon
        self.grammar = grammar
        self.weights = weights
        # With rules alone, windows are exactly CG-3's. An MWE needs sentences, so there a full stop will do.
        default = never if grammar and not lexicon else is_full_stop
        self.options = FormatOptions(
            left_to_right=grammar.left_to_right if grammar else True,
            mapping_prefix=grammar.prefix if grammar else "@",
            relabel=lexicon is not None,
            trace=trace,
            pass_malformed=pass_malformed,
            is_delimiter=(grammar and grammar.delimiter("DELIMITERS")) or default,
            is_soft_delimiter=(grammar and grammar.delimiter("SOFT-DELIMITERS")) or never,
            matches=self._matches if lexicon else None,
            read_text=analyser.read if analyser else None,
            cut_text=analyser.cut if analyser else None,
            has_grammar=grammar is not None,
        )

    @classmethod
    def of(cls, pack: Loaded, trace: bool = False, pass_malformed: bool = False) -> Pipeline:
        """Return the pipeline with every stage that a loaded pack has."""
        stages = pack.lexicon, pack.grammar, pack.weights
        return cls(*stages, trace, pass_malformed, pack.analyser, pack.converter, pack.calibration)

    def read(self, sources: Iterable[Source], format: str | None) -> Iterator[Sentence]:
        """Yield the sentences of the sources, which are in the named format, or else in one that is detected."""
        for source in sources:
            yield from map(self.convert, formats.read(source, format, self.options))

    def convert(self, sentence: Sentence) -> Sentence:
        """Return the sentence in the pack's own tags and relations. `decode` gives it the input's back."""
        return self.converter.converted(sentence) if self.converter else sentence

    def analyse(self, sentences: Iterable[Sentence]) -> Iterator[Lattice]:
        """Expand and disambiguate each sentence, and yield its lattice."""
        return self.disambiguate(map(self.expand, sentences))

    def write(
        self, sentences: Iterable[Sentence], format: str | None, merge: bool = False, confidence: bool = False
    ) -> Iterator[str]:
        """Yield the text of decoded sentences in the named format, or else in the one that they were read from."""
        return render(sentences, format, self.options._replace(confidence=confidence), merge)

    def expand(self, sentence: Sentence) -> Lattice:
        """Return the lattice of a sentence, with an arc for each match of the lexicon."""
        sentence = self.convert(sentence)  # in case it has not come through `read`
        sentence.weights, sentence.calibration = self.weights, self.calibration
        lattice = Lattice(sentence, self.options.trace)
        if self.lexicon:
            self.lexicon.expand(lattice)
        return lattice

    def expand_copy(self, sentence: Sentence) -> Lattice:
        """Expand a copy of a sentence. The original keeps the readings that a sure match would take away."""
        return self.expand(sentence.copy())

    def disambiguate(self, lattices: Iterator[Lattice]) -> Iterator[Lattice]:
        """Run the grammar's rules on each lattice, and yield it."""
        return self.grammar.disambiguate(lattices) if self.grammar else lattices

    def _matches(self, sentence: Sentence) -> list[tuple[str, tuple[int, ...]]]:
        return [(mwe.canonical, mwe.positions) for mwe in self.expand_copy(sentence).sentence.mwes]


Shown = Callable[[str], bool]  # whether the MWEs of a category are written


def among(names: Collection[str]) -> Shown:
    """Return the test of whether a category is one of these. `LVC` also stands for `LVC.full` and `LVC.cause`."""
    return lambda category: category in names or category.partition(".")[0] in names


def usual(lexicon: Lexicon | None, format: str) -> Shown | None:
    """Return the test of the categories that a format gets when none are asked for, or None if it gets all."""
    hidden = lexicon.hidden if lexicon and formats.get(format).is_verbal_only else ()
    return (lambda category: category not in hidden) if hidden else None


def selection(categories: str | None, lexicon: Lexicon | None, format: str) -> Shown | None:
    """Return the test of the categories that `--categories` asks for, or None if all are written."""
    if categories is None:
        return usual(lexicon, format)
    return among(names) if (names := category_names(categories)) else None


def category_names(categories: str | None) -> list[str]:
    """Return the names in a list such as `A,B`. There are none in `all`."""
    return [] if categories is None or categories == "all" else [name.strip() for name in categories.split(",")]


def warn_of_unknown_categories(names: Collection[str], lexicon: Lexicon | None) -> None:
    """Warn of each name that is neither the category of an entry nor the first part of one."""
    categories = lexicon.categories if lexicon and names else ()
    known = {name for full in categories for name in (full, full.partition(".")[0])}
    for name in names:
        if known and name not in known:
            hint = suggestion(name, known, f"There are {', '.join(sorted(known))}.")
            warn(f"no entry has the category `{name}`", hint=hint)


def decode(
    lattice: Lattice, keep_ambiguous: bool, shown: Shown | None, paths: int = 0, rated: bool = False
) -> Sentence:
    """Return what is to be written of a lattice. With `rated`, its MWEs have their confidence."""
    if lattice.sentence.fault:
        return lattice.sentence
    if rated:
        rate(lattice)
    sentence = on_tokens(_limited(confident(lattice).sentence if keep_ambiguous else best_path(lattice), shown))
    if paths and sentence.words:
        sentence.paths = tuple([on_tokens(_limited(path, shown)) for path in n_best(lattice, paths)])
    return sentence


def _limited(sentence: Sentence, shown: Shown | None) -> Sentence:
    kept = [mwe for mwe in sentence.mwes if shown is None or shown(mwe.category)]
    return sentence if len(kept) == len(sentence.mwes) else sentence.limited_to(kept)
