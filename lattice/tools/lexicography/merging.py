"""The records of several lexicons as those of one file, which means the same."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import count, filterfalse

from ...lexicon.codecs import registry
from ...lexicon.codecs.escaping import comment_lines, words_of
from ...lexicon.codecs.records import CLASS, COMMENT, ENTRY, UNUSABLE, Loss, Record, Transfer, Verbatim, place_key
from ...lexicon.entry import fold
from ...lexicon.file_kinds import language
from ...lexicon.statements import ClassStatement
from ...pack.paths import is_shared
from ...text.documents import Document
from ...text.errors import LatticeError, Place
from ...text.trees import Token

INCLUDE = "INCLUDE"


class Merger:
    """Reads the records of some lexicons, and changes them so that they mean the same in one file."""

    def __init__(self, documents: Sequence[Document], transfer: Transfer) -> None:
        """`documents` are in the order in which they load. Changes and losses are added to `transfer`."""
        self.transfer = transfer
        self.written: list[Document] = []  # the files whose records were taken
        self._documents, self._entries, self._changes = documents, transfer.entries, transfer.changes
        self._by_path = {os.path.realpath(document.path): document for document in documents}
        self._lists = {document.name for document in documents if language(document) in (".txt", ".edbl")}

    def alone(self, document: Document, folder: str) -> list[Record]:
        """Return the records of one file, which goes on relying on the others. `folder` is where it will be."""
        (together,) = [each for each in registry.read_together(self._documents) if document in each]
        return self._merged({document: self._records(together)[document]}, folder)

    def whole(self, named: Collection[str], folder: str) -> list[Record]:
        """Return the records of all the files, but those that all packs share unless their paths are `named`."""
        files, keywords, is_overtaken = dict[Document, list[Record]](), set[str](), False
        read = self._records(self._documents)
        for document in self._documents:
            own = {record.keyword for record in read[document]} - {ENTRY, COMMENT, INCLUDE}
            if is_shared(document) and os.path.realpath(document.path) not in named:
                # An included file loads before the one file, so statements of a kind would change places.
                is_overtaken = is_overtaken or not keywords.isdisjoint(own)
                if not is_overtaken:
                    continue
            keywords |= own
            files[document] = read[document]
        return self._merged(files, folder)

    def _records(self, documents: Sequence[Document]) -> dict[Document, list[Record]]:
        """Return the records of some files, without the entries of sheets that did not load."""

        def is_unusable(record: Record) -> bool:
            return record.keyword == ENTRY and place_key(record.place) not in self._entries

        read = registry.records(documents, self.transfer)
        self.transfer.losses[:0] = [
            Loss(UNUSABLE, each.place) for own in read.values() for each in own if is_unusable(each)
        ]
        return {document: list(filterfalse(is_unusable, own)) for document, own in read.items()}

    def _merged(self, files: dict[Document, list[Record]], folder: str) -> list[Record]:
        self.written = list(files)
        self._rename_duplicate_classes(list(files.values()))
        merged = []
        for document, records in files.items():
            if len(files) > 1:
                title = comment_lines(f"==== From {os.path.basename(document.name)}")
                merged.append(Record.comment(Place(document.name), title))
            for record in records:
                if record.keyword == ENTRY:
                    self._state_homograph(record)
                merged += self._included(record, document, folder) if record.keyword == INCLUDE else [record]
        return merged

    def _state_homograph(self, record: Record) -> None:
        """Make an entry state its homograph number, which is part of its key, though a class may have given it."""
        if homograph := self._entries[place_key(record.place)].homograph:
            record.homograph = homograph
        if (given := len(record.lemma_ids)) and given != (size := len(words_of(record).components)):
            message = f"this entry has {size} components, but {given} homograph numbers for their lemmas"
            raise LatticeError(message, record.place)

    def _included(self, record: Record, document: Document, folder: str) -> list[Record]:
        """Return an `INCLUDE` line as it must be in the new file, or just its comments if that has its contents."""
        line = record.statement
        assert isinstance(line, Verbatim)
        beside = os.path.realpath(os.path.join(os.path.dirname(document.path), line.value))
        shared = [each for each in self._documents if is_shared(each) and os.path.basename(each.path) == line.value]
        target = self._by_path.get(beside) or next(iter(shared), None)
        if target in self.written:
            self._changes.append(Loss("`INCLUDE` lines gave way to the contents of their files", record.place))
            comments = [*record.above, *filter(None, [record.remark]), *record.below]
            return [Record.comment(record.place, comments)] if comments else []
        if target and is_shared(target):
            record.statement = line._replace(value=os.path.basename(target.path))
        elif not os.path.isabs(line.value) and os.path.realpath(os.path.join(folder, line.value)) != beside:
            path = os.path.relpath(beside, os.path.realpath(folder))
            record.statement = line._replace(value=path.replace(os.sep, "/"))
        return [record]

    def _rename_duplicate_classes(self, files: list[list[Record]]) -> None:
        """Number the classes that share a name. The last file's keeps it, as that is the one that other files mean."""
        last = {record.name: record for records in files for record in records if record.keyword == CLASS}
        taken = {*last, *[record.parent for records in files for record in records]}
        for records in files:
            names = {}
            for record in records:
                if record.keyword == CLASS and last[record.name] is not record:
                    name = next(name for number in count(2) if (name := f"{record.name} ({number})") not in taken)
                    taken.add(name)
                    names[record.name] = Token("", name, 0)
                    record.statement = ClassStatement(names[record.name], record.description)
                    self._changes.append(Loss("classes got a number, as another file has their name", record.place))
            for record in records:
                if record.parent in names:
                    record.description = record.description._replace(parent=names[record.parent])

    def renumber_duplicates(self, records: Sequence[Record]) -> None:
        """Renumber the entries that share a form and a homograph number, for a format in which those are a key."""
        keyed, highest = defaultdict[tuple[str, int], list[Record]](list), defaultdict[str, int](int)
        classes = {record.name: record for record in records if record.keyword == CLASS}
        for record in records:
            if record.keyword == ENTRY:
                form = words_of(record, classes).form
                keyed[form, record.homograph].append(record)
                highest[fold(form)] = max(highest[fold(form)], record.homograph)
        for (form, _), duplicates in keyed.items():
            duplicates.reverse()
            for record in sorted(duplicates, key=self._precedence)[1:]:
                highest[fold(form)] += 1
                record.homograph = highest[fold(form)]
                self._changes.append(Loss("entries got a new homograph number, as another has their key", record.place))

    def _precedence(self, record: Record) -> tuple[bool, tuple[str, ...]]:
        """Return the rank of an entry among its duplicates, so that the one that `[brackets]` mean keeps its number."""
        return record.place.file in self._lists, self._entries[place_key(record.place)].tags
