"""Finding the MWEs of texts that a program has in memory."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import accumulate, groupby
from operator import itemgetter
from typing import TYPE_CHECKING

from .. import formats
from ..analysis import spacy_docs
from ..formats.running_text import RunningText, running_text_of
from ..model.sentence import Sentence
from ..pipeline import Pipeline, among, decode, warn_of_unknown_categories
from ..text.sources import Source
from . import arguments
from .conversion import occurrences_of
from .results import Result, Results
from .texts import Text

if TYPE_CHECKING:
    from spacy.tokens import Doc

# A paragraph separator goes before each text. It ends a sentence, and keeps a byte-order mark among the characters.
_SEPARATOR = "\u2029"


def find_in(texts: Sequence[Text], pipeline: Pipeline, categories: Collection[str] | None) -> Results:
    """Return the MWEs of each text, or those of `categories`. A `Doc` with lemmas and tags keeps its analysis."""
    names = arguments.categories(categories)
    warn_of_unknown_categories(names or (), pipeline.lexicon)
    shown = None if names is None else among(names)

    def decided(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        paths = (decode(lattice, False, shown, rated=True) for lattice in pipeline.analyse(sentences))
        return (path for path in paths if path.mwes)

    results, plain = Results(), list[Result]()
    for text in texts:
        results.append(result := Result(text=text if isinstance(text, str) else text.text))
        if doc := _tagged_doc(text):
            for sentence in decided(Sentence(spacy_docs.words(own)) for own in spacy_docs.sentences(doc)):
                result += occurrences_of(sentence, _running_text_in(result.text, sentence))
        else:
            plain.append(result)
    for index, own in groupby(_read([result.text for result in plain], pipeline), itemgetter(0)):
        for sentence in decided(map(itemgetter(1), own)):
            plain[index] += occurrences_of(sentence, running_text_of(sentence))
    return results


def _read(texts: Sequence[str], pipeline: Pipeline) -> Iterator[tuple[int, Sentence]]:
    """Yield each sentence with the index of its text, from whose start the offsets of its words count.

    The texts are read as one, so that an external analyser starts once and fills its batches.
    """
    starts = list(accumulate([len(_SEPARATOR) + len(text) for text in texts], initial=len(_SEPARATOR)))
    source = Source("<text>", (_SEPARATOR + text for text in texts))
    sentences = formats.read(source, "text", pipeline.options)
    index = -1
    for sentence in (each for each in sentences if each.words):
        if index < 0 and pipeline.analyser:
            pipeline.analyser.warn_if_unsuited(sentence)
        spans = [word.span or (0, 0) for word in sentence.words]
        previous, index = index, bisect_right(starts, spans[0][0]) - 1
        for word, (start, end) in zip(sentence.words, spans, strict=True):
            word.span = start - starts[index], end - starts[index]
        # The blanks at the ends of a text are its own, and none of its neighbour's.
        if index != previous:
            sentence.before = texts[index][: spans[0][0] - starts[index]].rpartition("\0")[2]
        sentence.words[-1].after = sentence.words[-1].after[: starts[index] + len(texts[index]) - spans[-1][1]]
        yield index, sentence


def _tagged_doc(text: Text) -> Doc | None:
    """Return a text as a `Doc` of its own, if spaCy has given it lemmas and tags."""
    if isinstance(text, str):
        return None
    doc: Doc = text.as_doc() if hasattr(text, "as_doc") else text
    return doc if doc.has_annotation("LEMMA") and (doc.has_annotation("POS") or doc.has_annotation("TAG")) else None


def _running_text_in(text: str, sentence: Sentence) -> RunningText:
    """Return the running text of a sentence of a `Doc` with this text. A word that a rule added has no place in it."""
    offsets = [word.span for word in sentence.words]
    known = list(filter(None, offsets))
    first, last = known[0][0], known[-1][1]
    spans = [(span[0] - first, span[1] - first) if span else (0, 0) for span in offsets]
    return RunningText(text[first:last], spans, offsets)
