"""From the texts of lexicons to all that they say."""

from __future__ import annotations

from collections.abc import Iterable

from ..errors import LatticeError, Place, warn
from ..model.sentence import ANY_WORD
from ..parsing import Document, Log
from . import edbl_file, txt_file
from .citations import Citations
from .compounds.inflected import first_keys
from .contents import GRAPH, SUFFIXES, Contents, language
from .entry import Entry
from .index import index_tables
from .mwe_file import MweFiles
from .slots import fixed_pieces
from .tagset import Tagset


def read(documents: Iterable[Document], log: Log) -> Contents:
    tagset, warnings = Tagset(), list[tuple[str, Place]]()

    def note(message: str, place: Place) -> None:
        warnings.append((message, place))
        warn(message, place)

    mwe_files, edbl_files, graphs = MweFiles(tagset, log), [], []
    rows: list[tuple[txt_file.Row, Document]] = []
    for document in documents:
        kind = language(document.name)
        if not document.text.strip():
            note("this lexicon is empty", Place(document.name))
        if kind == ".mwe":
            mwe_files.add(document)
        elif kind == ".edbl":
            edbl_files.append(document)
        elif kind == GRAPH:
            graphs.append(document)
        elif kind == ".txt":
            rows += [(row, document) for row in txt_file.read(document, log, note)]
        else:
            hint = f"Its name must end in {', '.join(SUFFIXES[:-1])} or {SUFFIXES[-1]}."
            raise LatticeError("cannot tell what kind of lexicon this is", Place(document.name), hint)
    mwe_files.paradigms.add_graphs(graphs)
    entries = [entry for row, document in rows for entry in mwe_files.listed(row, document)]
    entries += [*mwe_files.entries(), *edbl_file.read(edbl_files, tagset, log)]
    for name, place in dict.fromkeys(mwe_files.overridden):
        note(f"this `{name}` does not count, as another follows it", place)
    relations, hidden, book = mwe_files.relations, frozenset(mwe_files.hidden), mwe_files.patterns.book()
    citations = mwe_files.citations
    del mwe_files, rows  # the parsed text of a large lexicon takes more room than all the rest
    entries = list(map(citations.cited, entries))
    entries.sort(key=lambda entry: entry[:4])  # so that the order of lexicon lines never decides anything
    categories = frozenset([entry.tags[0] for entry in entries] + [each.tags[0] for each in book.givers.values()])
    tables = index_tables(entries, tagset)
    starts: dict[str, list[int]] = {}
    for number, entry in enumerate(entries):
        for key in first_keys(entry.inflection) if entry.inflection else ():
            starts.setdefault(key, []).append(number)
    size, by_number = len(entries), entries.__getitem__
    others = warnings, book, starts, citations, _canonical_forms(entries, citations)
    return Contents(tagset, relations, hidden, categories, tables, size, by_number, *others)


def _canonical_forms(entries: list[Entry], citations: Citations) -> dict[str, bool]:
    """Return every canonical form, and whether no entry is cited by it; or nothing, if no citation form differs."""
    productive = [entry for entry in entries if entry.is_productive]
    if not any(entry.cited_as for entry in entries) and not any(map(citations.may_change, productive)):
        return {}
    printed = {entry.citation for entry in entries}
    with_slots = {ANY_WORD.join(fixed_pieces(entry)): False for entry in productive}
    return {entry.form: entry.form not in printed for entry in entries} | with_slots
