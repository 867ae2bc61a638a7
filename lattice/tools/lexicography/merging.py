"""The records of several lexicons as those of one file, which means the same."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import count

from ...lexicon.codecs import escaping as notation
from ...lexicon.codecs.records import CLASS, COMMENT, ENTRY, UNUSABLE, Loss, Record, spot
from ...lexicon.codecs.table_document import Transcript
from ...lexicon.entry import Entry, fold
from ...lexicon.file_kinds import language, suffix
from ...pack.paths import is_shared
from ...text.documents import Document
from ...text.errors import LatticeError, Place
from . import edbl, from_mwe, from_txt

INCLUDE = "INCLUDE"


class Merger:
    def __init__(self, documents: Sequence[Document], entries: Sequence[Entry], classes: Collection[str]) -> None:
        """`documents` are in the order in which they load, and `entries` and `classes` are what they give."""
        self.entries = {spot(entry.place): entry for entry in entries}
        self.changes: list[Loss] = []  # that keep the meaning
        self.losses: list[Loss] = []
        self.written: list[Document] = []
        self._documents = documents
        self._by_path = {os.path.realpath(document.path): document for document in documents}
        self._rows = edbl.Rows(self.entries)
        self._loaded, self._classes = entries, classes
        self._lists = {document.name for document in documents if language(document) in (".txt", ".edbl")}

    def alone(self, document: Document, folder: str) -> list[Record]:
        """It goes on relying on the others. `folder` is where it will be."""
        return self._merged({document: self._records(document)}, folder)

    def whole(self, named: Collection[str], folder: str) -> list[Record]:
        """With the files that they include, apart from those that all packs share and that are not `named`."""
        files, keywords, is_overtaken = dict[Document, list[Record]](), set[str](), False
        for document in self._documents:
            records = self._records(document)
            own = {record.keyword for record in records} - {ENTRY, COMMENT, INCLUDE}
            if is_shared(document) and os.path.realpath(document.path) not in named:
                # An included file loads before the one file, so statements of a kind would change places.
                is_overtaken = is_overtaken or not keywords.isdisjoint(own)
                if not is_overtaken:
                    continue
            keywords |= own
            files[document] = records
        return self._merged(files, folder)

    def _records(self, document: Document) -> list[Record]:
        if language(document) == ".txt":
            own = [each for each in self._loaded if each.place.file == document.name]
            return from_txt.records(document, own, self._classes)
        if suffix(document.name) == ".edbl":
            return self._rows.records(document)
        records = from_mwe.records(document)
        unusable = [each for each in records if each.keyword == ENTRY and spot(each.place) not in self.entries]
        self.losses += [Loss(UNUSABLE, record.place) for record in unusable]
        return [each for each in records if each.keyword != ENTRY or spot(each.place) in self.entries]

    def _merged(self, files: dict[Document, list[Record]], folder: str) -> list[Record]:
        self.written = list(files)
        self._part_classes(list(files.values()))
        merged = []
        for document, records in files.items():
            if len(files) > 1:
                merged.append(Record(COMMENT, "", Place(document.name)))
                merged[-1].above = notation.comment_lines(f"==== From {os.path.basename(document.name)}")
            for record in records:
                if record.keyword == ENTRY:
                    self._settle(record)
                merged += self._included(record, document, folder) if record.keyword == INCLUDE else [record]
            self.losses += map(Loss._make, document.unread if isinstance(document, Transcript) else ())
        self.losses += self._rows.losses
        return merged

    def _settle(self, record: Record) -> None:
        """A class may have given the entry its homograph number, which is part of its key."""
        if homograph := self.entries[spot(record.place)].homograph:
            record.properties["homograph"] = str(homograph)
        if record.units and len(record.units) != (size := len(notation.words_of(record.name).components)):
            message = f"this entry has {size} components, but {len(record.units)} homograph numbers for their lemmas"
            raise LatticeError(message, record.place)

    def _included(self, record: Record, document: Document, folder: str) -> list[Record]:
        beside = os.path.realpath(os.path.join(os.path.dirname(document.path), record.value))
        shared = [each for each in self._documents if is_shared(each) and os.path.basename(each.path) == record.value]
        target = self._by_path.get(beside) or next(iter(shared), None)
        if target in self.written:
            self.changes.append(Loss("`INCLUDE` lines gave way to the contents of their files", record.place))
            comments = [*record.above, *filter(None, [record.remark]), *record.below]
            return [Record(COMMENT, "", record.place, above=comments)] if comments else []
        if target and is_shared(target):
            record.value = os.path.basename(target.path)
        elif not os.path.isabs(record.value) and os.path.realpath(os.path.join(folder, record.value)) != beside:
            record.value = os.path.relpath(beside, os.path.realpath(folder)).replace(os.sep, "/")
        return [record]

    def _part_classes(self, files: list[list[Record]]) -> None:
        """A file's own class comes first, and otherwise the last file's. So that one keeps the name."""
        last = {record.name: record for records in files for record in records if record.keyword == CLASS}
        taken = {*last, *[record.parent for records in files for record in records]}
        for records in files:
            names = {}
            for record in records:
                if record.keyword == CLASS and last[record.name] is not record:
                    name = next(name for number in count(2) if (name := f"{record.name} ({number})") not in taken)
                    taken.add(name)
                    names[record.name], record.name = name, name
                    self.changes.append(Loss("classes got a number, as another file has their name", record.place))
            for record in records:
                record.parent = names.get(record.parent, record.parent)

    def part_namesakes(self, records: Sequence[Record]) -> None:
        """For a format in which the form and the homograph number are an entry's key."""
        keyed, highest = defaultdict[tuple[str, int], list[Record]](list), defaultdict[str, int](int)
        classes = {record.name: record for record in records if record.keyword == CLASS}
        for record in records:
            if record.keyword == ENTRY:
                form = notation.words_of(record.name, notation.has_dictionary_notation(record, classes)).form
                keyed[form, record.homograph].append(record)
                highest[fold(form)] = max(highest[fold(form)], record.homograph)
        for (form, _), namesakes in keyed.items():
            namesakes.reverse()
            for record in sorted(namesakes, key=self._precedence)[1:]:
                highest[fold(form)] += 1
                record.properties["homograph"] = str(highest[fold(form)])
                self.changes.append(Loss("entries got a new homograph number, as another has their key", record.place))

    def _precedence(self, record: Record) -> tuple[bool, tuple[str, ...]]:
        """The entry that `[brackets]` mean must keep the lowest number; among equals, that is the last."""
        return record.place.file in self._lists, self.entries[spot(record.place)].tags
