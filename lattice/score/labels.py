"""The MWE labels in column 11 of cupt, in column 4 of parsemetsv, or in the MISC of CoNLL-U."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .. import formats
from ..formats.companion.corpus_tokens import is_recut, on_tokens, token_positions
from ..formats.conllu.columns import MWE, cells_of
from ..formats.conllu.parsemetsv_reader import LABELS
from ..formats.conllu.reader import cell_place
from ..formats.options import FormatOptions
from ..model.sentence import Sentence, Word
from ..text.errors import LatticeError, Place, warn
from ..text.sources import Source, open_corpus

_LABEL = re.compile(r"(\d+)(?::([^\s:;]+))?")
_LABELLED_RANGE = re.compile(r"^([0-9]+)-([0-9]+)\t[^\t\n]*\t[^\t\n]*\t[0-9].*", re.MULTILINE)
_COLUMNS = {"cupt": MWE, "conllu": 9, "parsemetsv": LABELS}
_QUOTED = re.compile("^" + re.escape(formats.FORMATS["cupt"].quote("").strip()), re.MULTILINE)
_PASSED = "A sentence that `lattice run --pass-malformed` passed by cannot be scored: mend it in the input."


class Labelled(NamedTuple):
    """A sentence with its labelled MWEs."""

    sentence: Sentence
    mwes: dict[frozenset[int], str]  # the category of each set of positions; two labels on one set are one MWE

    def on_tokens(self) -> Labelled:
        """Return it with the corpus's own tokens for words, where its analyses cut the text otherwise."""
        if not is_recut(self.sentence):
            return self
        places = token_positions(self.sentence)
        mwes = {frozenset([token for at in span for token in places[at]]): name for span, name in self.mwes.items()}
        return Labelled(on_tokens(self.sentence), mwes)


def read_labelled(path: str, encoding: str | None = None, analyses: str | None = None) -> Iterator[Labelled]:
    """Yield a file's sentences with their MWEs. Where the analyses make two words of a token, its label is on both."""
    return labelled(open_corpus(path, encoding, analyses))


def labelled(source: Source, is_predicted: bool = False) -> Iterator[Labelled]:
    """Yield a source's sentences with their MWEs. `is_predicted` says that it is the output of a run."""
    format, any_label = "", False
    for sentence in _of_run(source) if is_predicted else formats.read(source, None, FormatOptions()):
        if not sentence.words:
            continue
        if (format := sentence.format) not in _COLUMNS:
            hint = f"They are read from {', '.join(_COLUMNS)}; `lattice run --to cupt` writes them."
            raise LatticeError(f"no MWE labels are read from the `{format}` format", Place(source.name, 1), hint)
        mwes = labelled_mwes(sentence)
        any_label = any_label or bool(mwes)
        yield Labelled(sentence, mwes)
    if format == "conllu" and not any_label:
        warn("this file has no `Mwe=` label", Place(source.name), "Is it the analyses, and not the annotated corpus?")


def _of_run(source: Source) -> Iterator[Sentence]:
    """Yield a run's sentences. One that was malformed and kept as comments is no fault if the gold lacks it too."""
    line = 1
    for sentence in formats.read(source, None, FormatOptions(pass_malformed=True)):
        if fault := sentence.fault:
            raise LatticeError(fault.message, fault.place, f"{fault.hint}\n{_PASSED}".strip())
        if found := _QUOTED.search(sentence.before):
            place = Place(source.name, line + sentence.before.count("\n", 0, found.start()))
            warn("this file lacks a sentence here, which was malformed", place, _PASSED)
        for last in sentence.words[-1:]:
            line = last.line + 1 + last.after.count("\n")
        yield sentence


def place_of(word: Word, sentence: Sentence, column: int) -> Place:
    """Return the place of a cell in a word's line."""
    return cell_place(sentence.file, word.line, word.source, column)


def has_labels(sentence: Sentence) -> bool:
    """Return whether a sentence is annotated cupt. A blind file has `_` for every word."""
    return sentence.format == "cupt" and any(cells_of(word.source)[MWE].strip() != "_" for word in sentence.words)


def labelled_mwes(sentence: Sentence) -> dict[frozenset[int], str]:
    """Return the category of each set of positions that the sentence labels as an MWE."""
    positions: dict[str, list[int]] = {}
    categories: dict[str, str] = {}
    column = _COLUMNS[sentence.format]
    ranges = _labelled_ranges(sentence) if sentence.format == "parsemetsv" else {}
    for position, word in enumerate(sentence.words):
        for token in word.tokens or (word,):
            line = ranges.get(token.id, token.source)
            for label in _labels(line, sentence.format):
                if (found := _LABEL.fullmatch(label)) is None:
                    none = "_" if sentence.format == "parsemetsv" else "*"
                    hint = f"Write `{none}`, or a number that has its category on the first word, as in `1:VID`."
                    place = cell_place(sentence.file, token.line, line, column)
                    raise LatticeError(f"`{label}` is not an MWE label", place, hint)
                positions.setdefault(found[1], []).append(position)
                if found[2]:
                    categories.setdefault(found[1], found[2])
    return {frozenset(found): categories.get(number, "<unlabeled>") for number, found in positions.items()}


def _labels(line: str, format: str) -> list[str]:
    cell = "".join(cells_of(line)[_COLUMNS[format] :][:1]).strip()
    if format == "conllu":
        cell = next((item[4:] for item in cell.split("|") if item.startswith("Mwe=")), "*")
    return [] if cell in ("*", "_") or (not cell and format == "parsemetsv") else cell.split(";")


def _labelled_ranges(sentence: Sentence) -> dict[int, str]:
    """Return, by each token's number, the line of the labelled range over it, if no token there has a label."""
    tokens = {token.id: token for word in sentence.words for token in word.tokens or (word,)}
    lines: dict[int, str] = {}
    for found in _LABELLED_RANGE.finditer(sentence.before + "".join([token.after for token in tokens.values()])):
        ranks = [rank for rank in tokens if int(found[1]) <= rank <= int(found[2])]
        if not any(_labels(tokens[rank].source, sentence.format) for rank in ranks):
            lines |= dict.fromkeys(ranks, found[0])
    return lines
