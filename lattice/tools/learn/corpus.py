"""The annotated sentences to learn from, in folds, with a correction for corpora that keep only those with an MWE."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from ...model.converted import input_positions
from ...model.sentence import Sentence
from ...pack.files import Files
from ...pack.loading import load_files
from ...score.labels import Labelled
from ...text.errors import LatticeError, Place, warn

FOLDS = 10
WHOLE = -1  # the fold of text that is not learned from
_SMALLEST_SAMPLE = 100  # sentences; fewer may all have an MWE by chance, or be a linguist's own examples
_LEAST_RATE = 0.15

Span = tuple[int, ...]


@dataclass(eq=False)
class TrainingExample:
    """A sentence to learn from. `gold` has the category of each annotated MWE, by its positions."""

    sentence: Sentence
    gold: dict[Span, str]
    fold: int = 0
    false_weight: float = 1.0  # how many false candidates of whole text one of this sentence's stands for

    def judges(self, span: Span) -> bool:
        """Return whether the annotation tells if these words are an MWE."""
        return True

    def marks(self, span: Span) -> bool:
        """Return whether the annotation says that these words are an MWE."""
        return span in self.gold

    def fresh(self, tree: bool = True) -> Sentence:
        """Return a copy for the rules to run on.

        Without `tree`, each word has only a lemma and a part of speech, as the analyser of plain text would give it.
        """
        words = [word.with_readings(word.readings) for word in self.sentence.words]
        for word in () if tree else words:
            word.head = None
            word.readings = tuple(
                [r._replace(tags=tuple([t for t in r.tags[:1] if t[0] != "@"])) for r in word.readings]
            )
        return replace(self.sentence, words=words, mwes=[], removed=[], removed_words=[])


def converted(corpus: Iterable[Labelled], files: Files) -> Iterator[Labelled]:
    """Yield each sentence in the pack's own tags and relations, if it is in a scheme that the pack converts."""
    converter = load_files(files._replace(lexicons=[], faults=())).converter if files.tagsets else None
    for given, mwes in corpus:
        sentence = converter.converted(given, falls_back=False) if converter else given
        if len(sentence.words) != len(given.words):
            tokens = list(enumerate(input_positions(sentence)))
            mwes = {frozenset([at for at, token in tokens if token in span]): name for span, name in mwes.items()}
        yield Labelled(sentence, mwes)


def examples(labelled: Iterable[Labelled], name: str) -> list[TrainingExample]:
    """Return the different sentences, in folds. A fold is a run of sentences, since neighbours share expressions."""
    sources, seen = defaultdict[tuple[str, str], list[TrainingExample]](list), set()
    for sentence, mwes in labelled:
        gold = {tuple(sorted(span)): category for span, category in mwes.items()}
        if (text := (tuple([word.form for word in sentence.words]), frozenset(gold))) not in seen:
            seen.add(text)
            source = sources[sentence.file, re.sub(r"\d+", "", sentence.id)]
            source.append(TrainingExample(sentence, dict(sorted(gold.items()))))
    found = [example for source in sources.values() for example in source]
    if not any(example.gold for example in found):
        hint = "Is it a blind copy? To learn from tags alone, say `--tagging`."
        raise LatticeError("there is no annotated MWE here", Place(name), hint)
    if all(reading.is_placeholder for each in found for word in each.sentence.words for reading in word.readings):
        message = "these words have no lemmas or tags, so the pack will find only the forms that it has seen"
        warn(message, Place(name), "Name their CoNLL-U file with `--analyses`.")
    for first_fold, source in enumerate(sources.values()):
        false_weight = _false_weight(source)
        for number, example in enumerate(source):
            example.fold, example.false_weight = (first_fold + number * FOLDS // len(source)) % FOLDS, false_weight
    return found


def _false_weight(source: Sequence[TrainingExample]) -> float:
    """Return how many false candidates of whole text each one in this source stands for.

    If every sentence has an MWE, the source has only the false candidates that share a sentence with one. Their share
    of all false candidates is taken to be the share of the MWEs that have another in their sentence.
    """
    if len(source) < _SMALLEST_SAMPLE or not all(example.gold for example in source):
        return 1.0
    accompanied = [any(set(span).isdisjoint(other) for other in e.gold) for e in source for span in e.gold]
    return 1 / max(sum(accompanied) / len(accompanied), _LEAST_RATE)
