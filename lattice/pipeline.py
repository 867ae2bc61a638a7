"""The whole job: read → expand → disambiguate → decode → write."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator

from . import formats
from .decode.best import best_path
from .decode.graph import n_best
from .formats.options import Options, is_full_stop, never
from .formats.output import render
from .grammar.grammar import Grammar
from .lexicon.expand import Lexicon
from .model.lattice import Lattice
from .model.sentence import Sentence
from .sources import Source


class Pipeline:
    def __init__(self, lexicon: Lexicon | None, grammar: Grammar | None, trace: bool = False) -> None:
        self.lexicon = lexicon
        self.grammar = grammar
        # With rules alone, windows are exactly CG-3's. An MWE needs sentences, so there a full stop will do.
        default = never if grammar and not lexicon else is_full_stop
        self.options = Options(
            left_to_right=grammar.left_to_right if grammar else True,
            mapping_prefix=grammar.prefix if grammar else "@",
            relabel=lexicon is not None,
            trace=trace,
            is_delimiter=(grammar and grammar.delimiter("DELIMITERS")) or default,
            is_soft_delimiter=(grammar and grammar.delimiter("SOFT-DELIMITERS")) or never,
        )

    def read(self, sources: Iterable[Source], format: str | None) -> Iterator[Sentence]:
        for source in sources:
            yield from formats.read(source, format, self.options)

    def analyse(self, sentences: Iterable[Sentence]) -> Iterator[Lattice]:
        lattices = map(self.expand, sentences)
        return self.grammar.disambiguate(lattices) if self.grammar else lattices

    def write(self, sentences: Iterable[Sentence], format: str | None) -> Iterator[str]:
        return render(sentences, format, self.options)

    def expand(self, sentence: Sentence) -> Lattice:
        lattice = Lattice(sentence, self.options.trace)
        if self.lexicon:
            self.lexicon.expand(lattice)
        return lattice


Shown = Callable[[str], bool]  # whether the MWEs of a category are written


def among(names: Collection[str]) -> Shown:
    """`LVC` also stands for `LVC.full` and `LVC.cause`."""
    return lambda category: category in names or category.partition(".")[0] in names


def decode(lattice: Lattice, keep_ambiguous: bool, shown: Shown | None, paths: int = 0) -> Sentence:
    """What is to be written of a lattice."""
    sentence = _limited(lattice.sentence if keep_ambiguous else best_path(lattice), shown)
    if paths and sentence.words:
        sentence.paths = tuple([_limited(path, shown) for path in n_best(lattice, paths)])
    return sentence


def _limited(sentence: Sentence, shown: Shown | None) -> Sentence:
    kept = [mwe for mwe in sentence.mwes if shown is None or shown(mwe.category)]
    return sentence if len(kept) == len(sentence.mwes) else sentence.limited_to(kept)
