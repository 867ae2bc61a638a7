"""The pack that learning starts from, which may be empty."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cache, cached_property

from ...analysis.description import LEARNED
from ...analysis.dictionary import LemmaDictionary
from ...grammar.reading.entry_names import LEARNED_MARK
from ...lexicon.codecs.mwe_language import LANGUAGE
from ...lexicon.naming.citations import Citations
from ...lexicon.naming.slots import PRODUCTIVE
from ...lexicon.statements import TagStatement
from ...model.sentence import MweArc
from ...pack.documents import with_included
from ...pack.files import Files
from ...pack.loading import Loaded, load_files
from ...pipeline import Shown
from ...text.documents import Document
from ...text.trees import tokens
from .corpus import Span, TrainingExample
from .file_text import commented
from .fitting.candidates import lattices
from .fitting.predictors import Predictors

LEXICON, GRAMMAR, WEIGHTS = "learned.mwe", "learned.cg3", "learned.weights"
ANALYSER, TAGSET = LEARNED, "learned.tagset"
UD_TAGS = "INCLUDE ud-tags.mwe"
_LEAST_RATE = 0.1  # of a category's candidates that must be annotated, for it to be the corpus's under another name


def file_names(name: str | None) -> tuple[str, str]:
    """Return the names of the lexicon and the grammar that `--name` asks for."""
    return (f"learned-{name}.mwe", f"learned-{name}.cg3") if name else (LEXICON, GRAMMAR)


def is_learned(document: Document) -> bool:
    return document.text.startswith(LEARNED_MARK)


def header(credit: str) -> list[str]:
    """Return the comment that opens a learned file."""
    return commented(f"{LEARNED_MARK[2:]} from {credit}")


class BasePack:
    """`name` tells the learned files from others in the pack, and `wanted` says which categories are learned."""

    def __init__(
        self, files: Files, examples: Sequence[TrainingExample], name: str | None = None, wanted: Shown | None = None
    ) -> None:
        self.lexicon_name, self.grammar_name = file_names(name)
        self.wanted: Shown = wanted or (lambda category: True)
        self._is_limited = wanted is not None
        self.files = files = files._replace(weights=())
        self._examples = examples
        self._words = load_files(files._replace(grammars=[]))

    @cached_property
    def _proposed(self) -> list[list[MweArc]]:
        return [lattice.sentence.mwes for lattice in lattices(self._words, self._examples)]

    @cached_property
    def categories(self) -> frozenset[str]:
        """Those that the corpus annotates. What is learned leaves the others alone."""
        own = self._words.lexicon.categories if self._words.lexicon else frozenset()
        if self._is_limited:
            return frozenset(filter(self.wanted, own))
        annotated = {category for example in self._examples for category in example.gold.values()}
        pairs = [
            (mwe.category, mwe.positions in e.gold)
            for e, own in zip(self._examples, self._proposed, strict=True)
            for mwe in own
        ]
        right, proposed = Counter([category for category, hit in pairs if hit]), Counter([name for name, _ in pairs])
        return frozenset([name for name in own if name in annotated or right[name] > _LEAST_RATE * proposed[name] + 1])

    def listed(self) -> set[tuple[int, Span]]:
        """The words that some entry of it matches, with the `id` of their example."""
        return {
            (id(example), mwe.positions)
            for example, mwes in zip(self._examples, self._proposed, strict=True)
            for mwe in mwes
            if (self._is_limited or mwe.category in self.categories) and PRODUCTIVE not in mwe.reading.tags
        }

    def homographs(self) -> dict[str, int]:
        """The highest number that each form has."""
        return self._words.lexicon.homographs() if self._words.lexicon else {}

    @property
    def citations(self) -> Citations:
        """Its `CITATION` statements."""
        return self._words.lexicon.citations if self._words.lexicon else Citations()

    def loaded(self, lexicon: str = "", grammar: str = "") -> Loaded:
        """With a further lexicon and grammar."""
        lexicons, _ = with_included(
            [*self.files.lexicons, *[Document(self.lexicon_name, lexicon)] * bool(lexicon)], None
        )
        grammars = [*self.files.grammars, *[Document(self.grammar_name, grammar)] * bool(grammar)]
        return load_files(self.files._replace(lexicons=lexicons, grammars=grammars))

    @property
    def dictionary(self) -> LemmaDictionary:
        """The word list of its analyser, which knows no word if there is none."""
        return LemmaDictionary(self._words.analyser.embedded.description)

    def predictors(self, loaded: Loaded, of_senses: bool = False) -> Predictors:
        assert loaded.lexicon is not None
        tagset = loaded.lexicon.tagset
        synonyms = {tag for name, old in _ud_tags().items() if name in tagset.mapped for tag in old}
        return Predictors(self._examples, tagset, synonyms, of_senses)

    @cached_property
    def is_ud(self) -> bool:
        """The corpus has relations of Universal Dependencies that go by several names."""
        tags = {tag for example in self._examples for word in example.sentence.words for tag in word.readings[0].tags}
        return sum([not tags.isdisjoint([name, *old]) for name, old in _ud_tags().items()]) > 2


@cache
def _ud_tags() -> dict[str, list[str]]:
    """Each tag of the shared file, with the others that it stands for."""
    (document, _), _ = with_included([Document(LEXICON, UD_TAGS)], None)
    return {
        line.name.text: [atom.text for atom in tokens(line.conditions)]
        for line in LANGUAGE.parse(document)
        if isinstance(line, TagStatement)
    }
