"""Uses of idioms that are labelled as figurative or literal, in the shape of the MAGPIE corpus.

A file is a table with a row of headings, and then a use in each row. Its columns are `idiom`, `use`, `words` and
`sentence`. `words` numbers the idiom's main words, from 1, in the sentence cut at its spaces.
"""

from __future__ import annotations

import os
import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import NamedTuple

from ...model.sentence import Sentence
from ...pack.loading import Loaded
from ...pipeline import Pipeline
from ...text import delimited
from ...text.errors import LatticeError, Place, suggestion, warn
from ...text.row_warnings import RowWarnings
from ...text.sources import Source, opening_lines, read_text
from .corpus import FOLDS, WHOLE, Span, TrainingExample

_HEADINGS = ("idiom", "use", "words", "sentence")
_LABELS = {"figurative": True, "idiomatic": True, "literal": False}
_CONTEXT = 7  # words that are analysed on either side of the idiom; the rules look at two


class UseRow(NamedTuple):
    """A row of the table, whose sentence is cut at its spaces but not yet analysed."""

    idiom: str
    is_figurative: bool
    numbers: tuple[int, ...]  # of the main words, from 0
    tokens: list[str]


@dataclass(eq=False)
class LabelledUse(TrainingExample):
    """A sentence in which one idiom is labelled. It says nothing of the other expressions there."""

    idiom: str = ""
    is_figurative: bool = False
    main: tuple[frozenset[int], ...] = ()  # for each main word, the words into which the analyser cut it

    def judges(self, span: Span) -> bool:
        return all(not words.isdisjoint(span) for words in self.main)

    def marks(self, span: Span) -> bool:
        return self.is_figurative


def has_uses(path: str) -> bool:
    """Return whether a file opens with the headings of labelled uses. A pipe is never read for this."""
    if not os.path.isfile(path):
        return False
    return delimited.find_headings(opening_lines(path, "latin-1"), _are_headings) is not None  # They are in ASCII.


def _are_headings(row: delimited.Headings) -> bool:
    return {"idiom", "sentence"} <= {*map(str.lower, row.titles)}


def rows_of(path: str, encoding: str | None) -> Iterator[UseRow]:
    """Yield the uses in a file. A row that cannot be used is left out with a warning."""
    lines, warnings = read_text(path, encoding).split("\n"), RowWarnings()
    found = delimited.find_headings(lines, _are_headings)
    titles = [title.lower() for title in found.titles] if found else []
    missing = [name for name in _HEADINGS if name not in titles]
    if missing or not found:
        hint = f"Labelled uses have the columns {', '.join(_HEADINGS)}."
        place = Place(path, found.line + 1 if found else 1)
        raise LatticeError(f"this table has no column `{missing[0]}`", place, hint)
    columns = list(map(titles.index, _HEADINGS))
    for index, typed in delimited.rows_below(lines, found):
        place, cells = Place(path, index + 1, 1, lines[index], len(lines[index])), list(map(delimited.plain, typed))
        try:
            if any(cells) and cells != found.titles:
                if len(cells) <= max(columns) or any(cells[len(titles) :]):
                    raise LatticeError(f"this row has {len(cells)} cells, and there are {len(titles)} headings", place)
                yield _row(place, *[cells[at] for at in columns])
        except LatticeError as error:
            warnings.leave_out(error, place)
    for remark in warnings:
        warn(*remark)


def _row(place: Place, *cells: str) -> UseRow:
    """Return the use that has these cells, which are in the order of `_HEADINGS`."""
    idiom, label, words, sentence = cells
    if label.lower() not in _LABELS:
        hint = suggestion(label, _LABELS, "Write `figurative` or `literal`.")
        raise LatticeError(f"`{label}` is not a use", place, hint)
    tokens, numbers = sentence.split(), words.replace(",", " ").split()
    if not (numbers and all(re.fullmatch("[0-9]{1,6}", n) and 1 <= int(n) <= len(tokens) for n in numbers)):
        hint = f"Write numbers from 1 to {len(tokens)}, as in `3,5`. The sentence is cut at its spaces."
        raise LatticeError(f"`{words}` does not number words of this sentence", place, hint)
    if not idiom:
        raise LatticeError("this row names no idiom", place)
    return UseRow(" ".join(idiom.split()), _LABELS[label.lower()], tuple(sorted({int(n) - 1 for n in numbers})), tokens)


def read_uses(
    paths: Sequence[str], dev: str | None, encoding: str | None, loaded: Loaded
) -> tuple[list[LabelledUse], list[LabelledUse]]:
    """Return the uses to learn from, and those to calibrate on. A `dev` that is among the `paths` is in both."""
    pipeline = Pipeline(None, None, analyser=loaded.analyser, converter=loaded.converter)
    corpora = {os.path.realpath(path): _analysed(path, encoding, pipeline) for path in paths}
    train = [use for uses in corpora.values() for use in uses]
    if not train:
        raise LatticeError("there is no labelled use here", Place(", ".join(paths)))
    for number, use in enumerate(train):  # the uses of an idiom mostly follow each other
        use.fold = number % FOLDS
    if dev is None or os.path.realpath(dev) in corpora:
        return train, corpora[os.path.realpath(dev)] if dev else []
    return train, [replace(use, fold=WHOLE) for use in _analysed(dev, encoding, pipeline)]


def _analysed(path: str, encoding: str | None, pipeline: Pipeline) -> list[LabelledUse]:
    """Return the uses in a file. They are analysed as one text, with a paragraph for each."""
    rows = list(rows_of(path, encoding))
    pieces, ranges, size = list[str](), list[list[range]](), 0
    for row in rows:
        first = max(row.numbers[0] - _CONTEXT, 0)
        tokens = row.tokens[first : row.numbers[-1] + _CONTEXT + 1]
        starts = [*accumulate([len(token) + 1 for token in tokens], initial=size)]
        ranges.append([range(starts[n - first], starts[n - first + 1] - 1) for n in row.numbers])
        pieces.append(" ".join(tokens) + "\n\n")
        size += len(pieces[-1])
    sentences = [each for each in pipeline.read([Source(path, pieces)], "text") if each.words]
    ends = [max([word.span[1] for word in sentence.words if word.span], default=0) for sentence in sentences]
    uses = []
    for row, own in zip(rows, ranges, strict=True):
        if sentences:
            sentence = sentences[min(bisect_left(ends, own[0].start + 1), len(ends) - 1)]
            main = tuple([_words_in(sentence, each) for each in own])
            uses.append(LabelledUse(sentence, {}, idiom=row.idiom, is_figurative=row.is_figurative, main=main))
    return uses


def _words_in(sentence: Sentence, characters: range) -> frozenset[int]:
    """Return the words that start among these characters, without the marks of punctuation if there are others."""
    words = [at for at, word in enumerate(sentence.words) if word.span and word.span[0] in characters]
    return frozenset([at for at in words if any(map(str.isalnum, sentence.words[at].form))] or words)
