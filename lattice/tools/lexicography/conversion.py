"""From any lexicons to one file of any format, with an account of what that format cannot hold."""

from __future__ import annotations

import os
import tempfile
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from ...lexicon.codecs import registry
from ...lexicon.codecs.records import CLASS, COMMENT, ENTRY, Loss, Record, Transfer, place_key
from ...lexicon.entry import Entry, Schema
from ...lexicon.file_kinds import DICTIONARY, GRAPH, suffix
from ...model.conditions import spelt_condition
from ...pack.documents import read_document
from ...pack.files import Files
from ...pack.loading import load_files
from ...text.documents import Document
from ...text.errors import LatticeError, Place, diverted
from ...text.overwriting import allow_replacing
from ...text.trees import Token
from ...text.wording import counted
from .exclusions import without_switched_off
from .merging import Merger

TARGETS = [kind for kind, codec in registry.CODECS.items() if codec.writer]
_PLACES = 3  # that are named for each kind of loss


class Target(NamedTuple):
    """The file that a conversion writes."""

    suffix: str
    path: str = ""  # none for standard output
    separator: str | None = None

    @property
    def folder(self) -> str:
        """The folder from which its `INCLUDE` lines must find their files."""
        return os.path.dirname(self.path) or "."

    @property
    def name(self) -> str:
        """The name under which it is read back. That is its own if possible, so that the cache serves its first run."""
        return self.path if suffix(self.path) == self.suffix else f"output{self.suffix}"


class Conversion(NamedTuple):
    """A converted file that is not yet written, and what the user is told of it."""

    content: bytes
    summary: str  # of what was read
    losses: list[Loss]
    changes: list[Loss]  # that keep the meaning


def convert(files: Files, target: Target, named: Collection[str] = (), alone: bool = False) -> Conversion:
    """Return some lexicons as one file.

    `named` has the paths that the user gave. With `alone` there is one, and the other files are not written.
    """
    for document in files.lexicons:
        if suffix(document.name) in (DICTIONARY, GRAPH) and not (alone and document.path not in named):
            what = "a DELA dictionary" if suffix(document.name) == DICTIONARY else "a Unitex graph"
            hint = "It loads as it is, beside lexicons of any kind. `--alone` converts one of the others."
            raise LatticeError(f"{what} cannot be converted, as no other format holds it", Place(document.name), hint)
    lexicon, paths = load_files(files._replace(grammars=[])).lexicon, list(map(os.path.realpath, named))
    entries = lexicon.entries if lexicon else []
    loaded, classes = {place_key(entry.place): entry for entry in entries}, lexicon.classes if lexicon else ()
    transfer = Transfer(target.suffix, target.separator, loaded, classes, [], [])
    merger = Merger(files.lexicons, transfer)
    if alone:
        (document,) = [each for each in files.lexicons if os.path.realpath(each.path) in paths]
        records = merger.alone(document, target.folder)
    else:
        records = merger.whole(paths, target.folder)
    if lexicon and len(merger.written) > 1:
        records, entries = without_switched_off(records, lexicon, merger)
    for document in merger.written:
        allow_replacing(document.path)
    if registry.CODECS[target.suffix].has_keys:
        merger.renumber_duplicates(records)
    content = registry.write(records, transfer)
    losses = transfer.losses or _differences(entries, _read_back(content, target, files, merger.written))
    return Conversion(content, _summary(records), losses, transfer.changes)


def loss_lines(items: Iterable[Loss]) -> list[str]:
    """Return a line for each kind of loss, with its count and its first places."""
    places = defaultdict(list)
    for what, place in items:
        places[what].append(str(place))
    return [
        f"{len(found):>7,}  {what} ({', '.join(found[:_PLACES])}{', …' * (len(found) > _PLACES)})"
        for what, found in sorted(places.items(), key=lambda pair: -len(pair[1]))
    ]


def _read_back(content: bytes, target: Target, files: Files, written: list[Document]) -> Sequence[Entry]:
    """Return the entries that load when the new file takes the place of the old ones."""
    with tempfile.TemporaryDirectory() as folder, diverted():
        with open(path := os.path.join(folder, f"output{target.suffix}"), "wb") as file:
            file.write(content)
        try:
            new = read_document(target.name, path)
            kept = [each for each in files.lexicons if each not in written[:-1]]
            lexicons = [new if each is written[-1] else each for each in kept]
            lexicon = load_files(files._replace(lexicons=lexicons, grammars=[])).lexicon
            return lexicon.entries if lexicon else []
        except LatticeError as error:
            raise LatticeError(f"nothing was written, as the result would not load:\n{error}") from None


def _differences(before: Sequence[Entry], after: Sequence[Entry]) -> list[Loss]:
    """Return a loss for each entry that does not come back, which catches what no writer knows that it loses."""
    left, losses = Counter(meanings(after)), []
    for entry, meaning in zip(before, meanings(before), strict=True):
        left[meaning] -= 1
        if left[meaning] < 0:
            losses.append(Loss("entries that would not read back the same", entry.place))
    return losses


def meanings(entries: Sequence[Entry]) -> list[Entry]:
    """Return the entries with only what bears on their matches, in a form that can be compared."""
    shared = {id(entry.schemas): entry.schemas for entry in entries}
    plain = {key: tuple(dict.fromkeys(map(_comparable, schemas))) for key, schemas in shared.items()}
    return [entry._replace(homograph=0, place=Place(""), schemas=plain[id(entry.schemas)]) for entry in entries]


def _comparable(schema: Schema) -> Schema:
    restrictions = [
        each._replace(condition=None, node=each.node and Token("", spelt_condition(each.node), 0))
        for each in schema.restrictions
    ]
    return schema._replace(spelling="", restrictions=tuple(restrictions))


def _summary(records: Sequence[Record]) -> str:
    keywords = Counter([record.keyword for record in records])
    entries, classes, _ = (keywords.pop(keyword, 0) for keyword in (ENTRY, CLASS, COMMENT))
    counts = [counted(entries, "entry", "entries")]
    if classes:
        counts.append(counted(classes, "class", "classes"))
    if keywords:
        counts.append(counted(keywords.total(), "other statement"))
    return ", ".join(counts)
