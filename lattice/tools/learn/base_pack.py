"""The pack that learning starts from, which may be empty."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cache, cached_property

from ...analysis.dictionary import LemmaDictionary
from ...lexicon.codecs.mwe_language import LANGUAGE
from ...lexicon.expand import Lexicon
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
from .file_text import LEXICON, file_names
from .fitting.candidates import lattices
from .fitting.predictors import Predictors

UD_TAGS = "INCLUDE ud-tags.mwe"
_LEAST_RATE = 0.1  # a category with more of its matches annotated is taken for one of the corpus's, named otherwise


class BasePack:
    """A pack and how it fares on the corpus. `name` is that of `--name`, and `wanted` picks the categories to learn."""

    def __init__(
        self, files: Files, examples: Sequence[TrainingExample], name: str | None = None, wanted: Shown | None = None
    ) -> None:
        self.lexicon_name, self.grammar_name = file_names(name)
        self.wanted: Shown = wanted or (lambda category: True)
        self._is_limited = wanted is not None
        self.files = files = files._replace(weights=())
        self._examples = examples
        self._without_rules = load_files(files._replace(grammars=[]))
        self.lexicon = self._without_rules.lexicon or Lexicon([])

    @cached_property
    def _proposed(self) -> list[tuple[TrainingExample, MweArc]]:
        found = zip(self._examples, lattices(self._without_rules, self._examples), strict=True)
        return [(example, mwe) for example, lattice in found for mwe in lattice.sentence.mwes]

    @cached_property
    def categories(self) -> frozenset[str]:
        """The pack's categories that the corpus annotates. What is learned leaves the others alone."""
        own = self.lexicon.categories
        if self._is_limited:
            return frozenset(filter(self.wanted, own))
        annotated = {category for example in self._examples for category in example.gold.values()}
        right, proposed = Counter[str](), Counter[str]()
        for example, mwe in self._proposed:
            right[mwe.category] += mwe.positions in example.gold
            proposed[mwe.category] += 1
        return frozenset([name for name in own if name in annotated or right[name] > _LEAST_RATE * proposed[name] + 1])

    def listed(self) -> set[tuple[TrainingExample, Span]]:
        """Return the spans that the pack's listed entries match, each with its example."""
        return {
            (example, mwe.positions)
            for example, mwe in self._proposed
            if (self._is_limited or mwe.category in self.categories) and PRODUCTIVE not in mwe.reading.tags
        }

    def loaded(self, lexicon: str = "", grammar: str = "") -> Loaded:
        """Return the pack, loaded with these texts as its learned lexicon and grammar."""
        added = [Document(self.lexicon_name, lexicon)] * bool(lexicon)
        lexicons, _ = with_included([*self.files.lexicons, *added], None)
        grammars = [*self.files.grammars, *[Document(self.grammar_name, grammar)] * bool(grammar)]
        return load_files(self.files._replace(lexicons=lexicons, grammars=grammars))

    @property
    def dictionary(self) -> LemmaDictionary:
        """The word list of the pack's analyser. It knows no word if the pack has none."""
        return LemmaDictionary(self._without_rules.analyser.embedded.description)

    def predictors(self, loaded: Loaded, of_senses: bool = False) -> Predictors:
        """Return the predictors that this corpus allows, in the tags of the loaded pack."""
        assert loaded.lexicon is not None
        tagset = loaded.lexicon.tagset
        synonyms = {tag for name, old in _ud_tags().items() if name in tagset.mapped for tag in old}
        return Predictors(self._examples, tagset, synonyms, of_senses)

    @cached_property
    def is_ud(self) -> bool:
        """Whether the corpus has relations of Universal Dependencies that go by several names."""
        tags = {tag for example in self._examples for word in example.sentence.words for tag in word.readings[0].tags}
        return sum([not tags.isdisjoint([name, *old]) for name, old in _ud_tags().items()]) > 2


@cache
def _ud_tags() -> dict[str, list[str]]:
    """Return each tag that `ud-tags.mwe` defines, with the tags that it stands for."""
    (document, _), _ = with_included([Document(LEXICON, UD_TAGS)], None)
    return {
        line.name.text: [atom.text for atom in tokens(line.conditions)]
        for line in LANGUAGE.parse(document)
        if isinstance(line, TagStatement)
    }
