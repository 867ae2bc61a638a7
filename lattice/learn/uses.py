"""Uses of idioms that are labelled as figurative or literal, in the shape of the MAGPIE corpus.

A file has a row of headings, and then a use on each line. Its columns, parted by tabs, are `idiom`, `use`, `words` and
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

from ..errors import LatticeError, Place, suggestion
from ..model.sentence import Sentence
from ..pack_files import Loaded
from ..pipeline import Pipeline
from ..sources import Source, read_text
from .corpus import FOLDS, WHOLE, Example, Span

_HEADINGS = ("idiom", "use", "words", "sentence")
_LABELS = {"figurative": True, "idiomatic": True, "literal": False}
_CONTEXT = 7  # words that are analysed on either side of the idiom; the rules look at two
_OPENING = 400  # bytes in which the headings are sought


class Row(NamedTuple):
    idiom: str
    is_figurative: bool
    numbers: tuple[int, ...]  # of the main words, from 0
    tokens: list[str]


@dataclass(eq=False)
class Use(Example):
    """A sentence in which one idiom is labelled. It says nothing of the other expressions there."""

    idiom: str = ""
    is_figurative: bool = False
    main: tuple[frozenset[int], ...] = ()  # for each main word, the words into which the analyser cut it

    def judges(self, span: Span) -> bool:
        return all(not words.isdisjoint(span) for words in self.main)

    def marks(self, span: Span) -> bool:
        return self.is_figurative


def has_uses(path: str) -> bool:
    """Whether a file opens with the headings of labelled uses. A pipe is never read for this."""
    if not os.path.isfile(path):
        return False
    opening = next(Source.open(path, None).previews(), "")[:_OPENING]
    return {"idiom", "sentence"} <= set(re.split(r'[\t",; ]+', re.split("[\r\n]", opening.strip().lower())[0]))


def rows_of(path: str, encoding: str | None) -> Iterator[Row]:
    lines = [(n, line) for n, line in enumerate(read_text(path, encoding).split("\n"), 1) if line.strip()]
    headings = [cell.lower() for cell in _cells(lines[0][1])] if lines else []
    if missing := [name for name in _HEADINGS if name not in headings]:
        hint = f"Labelled uses have the columns {', '.join(_HEADINGS)}, parted by tabs."
        raise LatticeError(f"this table has no column `{missing[0]}`", Place(path, lines[0][0] if lines else 1), hint)
    for number, line in lines[1:]:
        place, cells = Place(path, number, 1, line, len(line)), _cells(line)
        if len(cells) <= max(map(headings.index, _HEADINGS)):
            raise LatticeError(f"this row has {len(cells)} cells, and there are {len(headings)} headings", place)
        idiom, label, words, sentence = (cells[headings.index(name)] for name in _HEADINGS)
        if label.lower() not in _LABELS:
            hint = suggestion(label, _LABELS, "Write `figurative` or `literal`.")
            raise LatticeError(f"`{label}` is not a use", place, hint)
        tokens, numbers = sentence.split(), words.replace(",", " ").split()
        if not (numbers and all(re.fullmatch("[0-9]{1,6}", n) and 1 <= int(n) <= len(tokens) for n in numbers)):
            hint = f"Write numbers from 1 to {len(tokens)}, as in `3,5`. The sentence is cut at its spaces."
            raise LatticeError(f"`{words}` does not number words of this sentence", place, hint)
        if not idiom:
            raise LatticeError("this row names no idiom", place)
        yield Row(" ".join(idiom.split()), _LABELS[label.lower()], tuple(sorted({int(n) - 1 for n in numbers})), tokens)


def _cells(line: str) -> list[str]:
    """A spreadsheet puts a cell between quotes if it has any, and doubles those inside."""
    cells = [cell.strip() for cell in line.split("\t")]
    return [c[1:-1].replace('""', '"') if re.fullmatch(r'"(?! )(?:[^"]|"")*(?<! )"', c) else c for c in cells]


def read_uses(
    paths: Sequence[str], dev: str | None, encoding: str | None, loaded: Loaded
) -> tuple[list[Use], list[Use]]:
    """Return the uses to learn from, and those to calibrate on. A `dev` that is among the `paths` is in both."""
    pipeline = Pipeline(None, None, analyser=loaded.analyser, converter=loaded.converter)
    corpora = {os.path.realpath(path): _analysed(list(rows_of(path, encoding)), path, pipeline) for path in paths}
    train = [use for uses in corpora.values() for use in uses]
    if not train:
        raise LatticeError("there is no labelled use here", Place(", ".join(paths)))
    for number, use in enumerate(train):  # the uses of an idiom mostly follow each other
        use.fold = number % FOLDS
    if dev is None or os.path.realpath(dev) in corpora:
        return train, corpora[os.path.realpath(dev)] if dev else []
    return train, [replace(use, fold=WHOLE) for use in _analysed(list(rows_of(dev, encoding)), dev, pipeline)]


def _analysed(rows: Sequence[Row], name: str, pipeline: Pipeline) -> list[Use]:
    """The rows are analysed as one text, with a paragraph for each."""
    pieces, ranges, size = list[str](), list[list[range]](), 0
    for row in rows:
        first = max(row.numbers[0] - _CONTEXT, 0)
        tokens = row.tokens[first : row.numbers[-1] + _CONTEXT + 1]
        starts = [*accumulate([len(token) + 1 for token in tokens], initial=size)]
        ranges.append([range(starts[n - first], starts[n - first + 1] - 1) for n in row.numbers])
        pieces.append(" ".join(tokens) + "\n\n")
        size += len(pieces[-1])
    sentences = [each for each in pipeline.read([Source(name, pieces)], "text") if each.words]
    ends = [max([word.span[1] for word in sentence.words if word.span], default=0) for sentence in sentences]
    uses = []
    for row, own in zip(rows, ranges, strict=True):
        if sentences:
            sentence = sentences[min(bisect_left(ends, own[0].start + 1), len(ends) - 1)]
            main = tuple([_words_in(sentence, each) for each in own])
            uses.append(Use(sentence, {}, idiom=row.idiom, is_figurative=row.is_figurative, main=main))
    return uses


def _words_in(sentence: Sentence, characters: range) -> frozenset[int]:
    """Return the words that start among these characters, without the marks of punctuation if there are others."""
    words = [at for at, word in enumerate(sentence.words) if word.span and word.span[0] in characters]
    return frozenset([at for at in words if any(map(str.isalnum, sentence.words[at].form))] or words)
