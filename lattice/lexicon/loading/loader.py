"""From the texts of lexicons to all that they say."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ...model.tagset import Tagset
from ...text.documents import STRICT, Document, Log
from ...text.errors import LatticeError, Place, warn
from ...text.row_warnings import Remark, RowWarnings
from ...text.trees import Node
from ..building.variants import add_forms
from ..codecs import edbl_packing as edbl_lines
from ..codecs import edbl_reader as edbl_file
from ..codecs import list_reader as txt_file
from ..codecs.mwe_reader import MweFiles
from ..entry import Entry, fold
from ..file_kinds import GRAPH, SUFFIXES, Contents, Order, Transcribed, language, placeholders
from ..index.trie import index_tables
from ..naming.names import Names
from .deferred import DeferredFile
from .deferred_kinds import DeferredList, DeferredRows, DeferredStatements


def read(documents: Sequence[Document], log: Log) -> Contents:
    """Any other log than the strict one is there to watch the loading, so for it every entry is built at once."""
    return _Loader(documents, log).contents()


class _Loader:
    def __init__(self, documents: Sequence[Document], log: Log) -> None:
        self._log, self._order, self._tagset = log, Order(documents), Tagset()
        self._mwe_files = MweFiles(self._tagset, placeholders(), log)
        self._edbl_files: list[Document] = []
        self._graphs: list[Document] = []
        self._deferred: list[DeferredFile] = []
        self._rows: list[tuple[txt_file.Row, Document]] = []  # of lists, where they are built at once
        self._warnings: list[Remark] = []
        for document in documents:
            self._add(document)
        self._mwe_files.paradigms.add_graphs(self._graphs)

    def _add(self, document: Document) -> None:
        kind = language(document)
        for remark in document.doubts if isinstance(document, Transcribed) else ():
            self._warn(*remark)
        if not document.text.strip():
            self._warn("this lexicon is empty", Place(document.name))
        if kind == ".mwe" and self._log is STRICT:
            self._defer_statements(document)
        elif kind == ".txt" and self._log is STRICT:
            self._defer_list(document)
        elif kind == ".mwe":
            self._mwe_files.add(document)
        elif kind == ".txt":
            warnings = RowWarnings()
            self._rows += [(row, document) for row in txt_file.read(document, warnings)]
            for remark in warnings:
                self._warn(*remark)
        elif kind == ".edbl":
            self._edbl_files.append(document)
        elif kind == GRAPH:
            self._graphs.append(document)
        else:
            hint = f"Its name must end in {', '.join(SUFFIXES[:-1])} or {SUFFIXES[-1]}."
            raise LatticeError("cannot tell what kind of lexicon this is", Place(document.name), hint)

    def _defer_statements(self, document: Document) -> None:
        file = DeferredStatements([document], self._mwe_files.builder, self._mwe_files.citations)
        file.take_descriptions(self._mwe_files.add(document, file.lines.rests[0]))
        self._deferred += [file] * bool(file.lines)

    def _defer_list(self, document: Document) -> None:
        file = DeferredList([document], self._mwe_files.builder, self._mwe_files.citations)
        for message, place, hint in file.lines.warnings:
            self._warn(message, Place(document.name, *place), hint)
        self._deferred += [file] * bool(file.lines)

    def _edbl_rows(self) -> dict[Document, Sequence[Node]]:
        """Return the rows that are read on loading. They are all, if the rows of a deferred entry are scattered."""
        if self._log is STRICT:
            others = self._mwe_files.builder, self._mwe_files.citations
            files = [DeferredRows(documents, *others) for documents in edbl_lines.together(self._edbl_files)]
            rests = {one: rest for file in files for one, rest in zip(file.documents, file.lines.rests, strict=True)}
            parsed = {one: edbl_file.LANGUAGE.parse(one, spans=rests[one]) for one in self._edbl_files}
            keys = [*{edbl_lines.key_of(row[1][1], row[2][1]) for rows in parsed.values() for row in rows}]
            keys += [key for file in files if len(files) > 1 for key in file.entry_keys()]
            if len(set(keys)) == len(keys):
                for file in filter(lambda file: file.lines, files):
                    file.take_descriptions([row for document in file.documents for row in parsed[document]])
                    self._deferred.append(file)
                return dict(parsed)
        return {document: edbl_file.LANGUAGE.parse(document, self._log) for document in self._edbl_files}

    def contents(self) -> Contents:
        files, entries = self._mwe_files, self._entries()
        for remark in files.row_warnings:
            self._warn(*remark)
        self._warn_of_cells_that_name_no_class()
        for name, place in dict.fromkeys(files.classes.overridden):
            self._warn(f"this `{name}` does not count, as another follows it", place)
        pattern_set = files.patterns.pattern_set()
        entries = sorted(map(files.citations.cited, entries), key=self._order.rank)
        categories = {entry.tags[0] for entry in entries} | {
            each.tags[0] for each in pattern_set.with_category.values()
        }
        cited = {number: entry.citation for number, entry in enumerate(entries) if entry.citation != entry.form}
        return Contents(
            tagset=self._tagset,
            relations=files.relations,
            hidden=frozenset(files.hidden),
            categories=frozenset(categories.union(*[file.categories for file in self._deferred])),
            tables=index_tables(entries, self._tagset),
            size=len(entries),
            entry=entries.__getitem__,
            names=Names.of([entry.form for entry in entries], cited),
            productive=[number for number, entry in enumerate(entries) if entry.is_productive],
            warnings=self._warnings,
            pattern_set=pattern_set,
            citations=files.citations,
            builder=files.builder,
            deferred=self._deferred,
        )

    def _entries(self) -> list[Entry]:
        """Return those that are built on loading. The faults of the others are reported too."""
        files = self._mwe_files
        entries = [entry for row, document in self._rows for entry in files.listed(row, document)]
        files.check_classes()
        entries += files.entries()
        rows = list(edbl_file.read(self._edbl_rows(), self._tagset, self._log))
        for file in self._deferred:
            file.find_ways()
            for lemma in file.index.varying:
                add_forms(lemma, self._tagset)
            for number in file.index.at_once:
                if isinstance(file, DeferredStatements):  # so that brackets may name it
                    entries += files.of_statement(file.statement(number), file.document)
                elif isinstance(file, DeferredList):
                    entries += files.listed(file.row(number), file.document)
                else:
                    entries += file.entries(number)
            for error, words in file.faults():
                files.refuse("invalid", error, words, file.document)
        return [*entries, *files.nesting_entries(self._inner, self._order.position), *rows]

    def _inner(self, names: Collection[str] | None) -> list[Entry]:
        """Return the deferred entries that brackets with these names may mean, and their homographs."""
        files = [file for file in self._deferred if isinstance(file, DeferredStatements)]
        if names is None:
            return [entry for file in files for entry in file.all_entries() if not entry.is_variant]
        found = [entry for file in files for entry in file.named(names)]
        if forms := {fold(entry.form) for entry in found}.difference(names):
            found = [entry for file in files for entry in file.named(forms.union(names))]
        return [entry for entry in found if not entry.is_variant]

    def _warn_of_cells_that_name_no_class(self) -> None:
        """Warn once for each list whose column `Class` has a name that no class has."""
        kinds = [(row.kind, document) for row, document in self._rows]
        lists = [file for file in self._deferred if isinstance(file, DeferredList)]
        kinds += [(head[1], file.document) for file in lists for head in file.lines.heads]
        unknown = [pair for pair in kinds if pair[0] and not self._mwe_files.builder.settled("", pair[0])[1]]
        for document, kind in {document: kind for kind, document in reversed(unknown) if kind}.items():
            hint = "Such a cell is the category of a row that has none. If all are categories, head them `Category`."
            self._warn(f"the class `{kind[1]}` is not defined", document.place(kind), hint)

    def _warn(self, message: str, place: Place, hint: str = "") -> None:
        self._warnings.append((message, place, hint))
        warn(message, place, hint)
