"""From the files of a lexicon to all that they say: read each, take in its definitions, and then build the entries."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Collection, Sequence

from ...model.tagset import Tagset
from ...text.documents import Document, Log
from ...text.errors import LatticeError, Place, warn
from ...text.row_warnings import Remark, RowWarnings
from ...text.trees import Damaged, Token
from ..building.builder import Builder
from ..building.classes import AlreadyReported
from ..building.components import whole_of, wording
from ..building.definitions import Definitions
from ..building.nesting import Nesting
from ..building.variants import add_forms
from ..codecs import registry
from ..codecs.mwe_language import LANGUAGE
from ..codecs.packing import LexiconFile
from ..entry import Entry, fold
from ..file_kinds import GRAPH, SUFFIXES, is_lenient, language, placeholders
from ..index.trie import index_tables
from ..naming.citations import Citations
from ..naming.names import Names
from ..patterns.reader import PatternReader
from ..patterns.tree import PatternStatement
from ..statements import ClassStatement, EntryStatement, RelationStatement, Statement, TagStatement
from .contents import Contents, Order
from .deferred import DeferredEntries

_CLASS_AS_CATEGORY = "Such a cell is the category of a row that has none. If all are categories, head them `Category`."


def read(documents: Sequence[Document], log: Log) -> Contents:
    """Load some lexicons from their texts. Any other log than the strict one watches every entry being built."""
    return _LexiconLoader(documents, log).contents()


class _LexiconLoader:
    def __init__(self, documents: Sequence[Document], log: Log) -> None:
        """Read the files, and take in all their statements but the entries."""
        self._log, self._order = log, Order(documents)
        self._definitions = Definitions(Tagset(), Citations(), log)
        self._classes, self._builder = self._definitions.classes, Builder(self._definitions)
        self._patterns = PatternReader(self._definitions.tagset, log)
        self._nesting = Nesting(log, self._definitions.citations, self._refuse)
        self._files: list[tuple[list[Document], LexiconFile]] = []
        self._deferred: list[DeferredEntries] = []
        self._warnings: list[Remark] = []
        self._left_out = RowWarnings()  # the faulty entries of lists and sheets
        for statement in LANGUAGE.parse(placeholders()):
            self._definitions.add(statement, placeholders())
        for together in registry.read_together(documents):
            self._read(together)
        self._definitions.paradigms.add_graphs([each for each in documents if language(each) == GRAPH])

    def _read(self, documents: list[Document]) -> None:
        for document in documents:
            if not document.text.strip():
                self._warn("this lexicon is empty", Place(document.name))
        if language(documents[0]) == GRAPH:
            return
        if language(documents[0]) not in registry.CODECS:
            hint = f"Its name must end in {', '.join(SUFFIXES[:-1])} or {SUFFIXES[-1]}."
            raise LatticeError("cannot tell what kind of lexicon this is", Place(documents[0].name), hint)
        for together, file in registry.read(documents, self._log):
            self._files.append((together, file))
            self._take_in(file)

    def _take_in(self, file: LexiconFile) -> None:
        for remark in file.warnings:
            self._warn(*remark)
        self._log.note_statements(file.statements, file.document)
        for statement in file.statements:
            if not isinstance(statement, EntryStatement):
                self._define(statement, file.document)

    def _define(self, statement: Statement, document: Document) -> None:
        try:
            if isinstance(statement, Damaged):
                self._log.note_skipped(statement, document)
                self._note_damaged(statement.source.text)
            elif isinstance(statement, PatternStatement):
                self._patterns.add(statement, document)
            else:
                self._definitions.add(statement, document)
        except RecursionError:
            raise document.too_deep(statement) from None
        except LatticeError as error:
            self._log.error("invalid", error)
            self._log.note_skipped(statement, document)
            if isinstance(statement, TagStatement | RelationStatement):
                self._classes.unsure.add(statement.name.text)
            if isinstance(statement, RelationStatement):
                self._classes.unsure.update([route.name.text for route in statement.routes])

    def _note_damaged(self, text: str) -> None:
        """Note what a statement that does not parse may have been meant to define, so that no use of it is an error."""
        if opening := re.match(r"(?i)\s*CLASS\s([^:#\n]*)", text):
            self._classes.damaged.append(" ".join(opening[1].split()))
        elif re.match(r"(?i)\s*(?:RELATION|TAG|WORDS)\s", text):
            self._classes.unsure.update(re.findall(r"[^\s:]+", text))
        elif not (self._patterns.add_damaged(text) or self._definitions.paradigms.add_damaged(text)):
            self._nesting.note_form(" ".join(re.sub(r"/[^\s\]]*|[][]", "", text.partition(":")[0]).split()))

    def contents(self) -> Contents:
        """Build the entries that cannot wait, report the faults of all, and index them."""
        doubts, citations = self._check_classes(), self._definitions.citations
        entries = self._entries()
        for remark in [*self._left_out, *doubts]:
            self._warn(*remark)
        for name, place in dict.fromkeys(self._classes.overridden):
            self._warn(f"this `{name}` does not count, as another follows it", place)
        pattern_set = self._patterns.pattern_set()
        entries = sorted(map(citations.cited, entries), key=self._order.rank)
        categories = {entry.tags[0] for entry in entries}
        categories.update([pattern.tags[0] for pattern in pattern_set.with_category.values()])
        cited = {number: entry.citation for number, entry in enumerate(entries) if entry.citation != entry.form}
        return Contents(
            definitions=self._definitions,
            pattern_set=pattern_set,
            categories=frozenset(categories.union(*[file.categories for file in self._deferred])),
            has_wide_gaps=self._classes.has_wide_gaps,
            warnings=self._warnings,
            deferred=self._deferred,
            size=len(entries),
            entry=entries.__getitem__,
            tables=index_tables(entries, self._definitions.tagset),
            names=Names("\n".join([entry.form for entry in entries]), cited),
            productive=[number for number, entry in enumerate(entries) if entry.is_productive],
        )

    def _check_classes(self) -> list[Remark]:
        """Report the faults of all classes, even of those that no entry names, and the undefined classes of lists.

        Return a warning for each list whose column `Class` has a name that no class has.
        """
        for statement, document in self._definitions.repeatable:
            if isinstance(statement, ClassStatement) and document is not placeholders():
                try:
                    self._classes.named(statement.name, document)
                except AlreadyReported:
                    continue
                except RecursionError:
                    raise document.too_deep(statement) from None
        doubts: dict[Document, Remark] = {}
        for _, (document, statements, packed, _) in self._files:
            lines = (packed.templates if packed else statements) if language(document) == ".txt" else ()
            for own in dict.fromkeys([line.description for line in lines if isinstance(line, EntryStatement)]):
                with contextlib.suppress(AlreadyReported):
                    if not self._classes.describe(own, document).has_class and own.parent and document not in doubts:
                        message = f"the class `{own.parent.text}` is not defined"
                        doubts[document] = message, document.place(own.parent), _CLASS_AS_CATEGORY
        return list(reversed(doubts.values()))

    def _entries(self) -> list[Entry]:
        """Return the entries that are built on loading. The faults of the deferred ones are reported too."""
        entries: list[Entry] = []
        for _, (document, statements, _, _) in self._files:
            for statement in statements:
                if isinstance(statement, EntryStatement):
                    entries += self._entries_of(statement, document)
        for documents, (document, _, packed, _) in self._files:
            if packed:
                self._deferred.append(deferred := DeferredEntries(documents, packed, self._builder))
                for lemma in deferred.index.varying:
                    add_forms(lemma, self._definitions.tagset)
                for number in deferred.index.at_once:
                    entries += self._entries_of(packed.statement(number), document)
                for error, words in deferred.faults():
                    self._report("invalid", error, words, document)
        return [*entries, *self._nesting.finish(self._inner, self._order.position)]

    def _entries_of(self, statement: EntryStatement, document: Document) -> list[Entry]:
        """Return the entries of a statement. One that holds others is kept back until all are known."""
        may_nest = language(document) == ".mwe"
        try:
            description = self._classes.describe(statement.description, document)
            entries = self._builder.entries(statement, description, document)
            return self._nesting.add(entries, statement, document) if may_nest else entries
        except RecursionError:
            raise document.too_deep(statement) from None
        except LatticeError as error:
            self._refuse("invalid", error, statement, document)
        except AlreadyReported:
            self._log.note_skipped(statement, document)
        if may_nest:  # so that brackets which name this entry are not reported as well
            with contextlib.suppress(LatticeError):
                self._nesting.note_form(wording(statement.words, document).form)
        return []

    def _inner(self, names: Collection[str] | None) -> list[Entry]:
        """Return the deferred entries that brackets with these names may mean, and their homographs."""
        files = [file for file in self._deferred if language(file.document) == ".mwe"]
        if names is None:
            return [entry for file in files for entry in file.all_entries() if not entry.is_variant]
        found = [entry for file in files for entry in file.named(names)]
        if forms := {fold(entry.form) for entry in found}.difference(names):
            found = [entry for file in files for entry in file.named(forms.union(names))]
        return [entry for entry in found if not entry.is_variant]

    def _refuse(self, code: str, error: LatticeError, statement: EntryStatement, document: Document) -> None:
        """Report the error of an entry, and that it is skipped."""
        words = whole_of(statement.words, document) if statement.description.listed else statement.words[0]
        self._report(code, error, words, document)
        self._log.note_skipped(statement, document)

    def _report(self, code: str, error: LatticeError, words: Token, document: Document) -> None:
        """Report the error of the entry with these words. In a list or a sheet, it is only a warning."""
        if is_lenient(document):
            self._left_out.leave_out(error, document.place(words))
        else:
            self._log.error(code, error)

    def _warn(self, message: str, place: Place, hint: str = "") -> None:
        self._warnings.append((message, place, hint))
        warn(message, place, hint)
