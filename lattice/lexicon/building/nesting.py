"""Entries that hold other entries in brackets, which can be completed only when all the others are known."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Generator, Iterator
from itertools import product
from typing import NamedTuple

from ...text.documents import Document, Log
from ...text.errors import LatticeError, UndefinedError, suggestion
from ..entry import Entry, fold, size_fault
from ..naming.citations import Citations
from ..statements import EntryStatement
from .schemas import composed

_BRACKETS = "Brackets hold the canonical form or the citation form of another entry of a .mwe file."

Inner = Callable[[Collection[str] | None], list[Entry]]
"""Gives the `.mwe` entries that were not built on loading: those with one of some folded names, or all for None."""


class _Waiting(NamedTuple):
    entry: Entry
    nested: list[int]  # the components that are other entries
    source: tuple[EntryStatement, Document]

    @property
    def needs(self) -> list[str]:
        return [self.entry.components[index].form for index in self.nested]


class Nesting:
    """Keeps back the entries that hold others, until all are known."""

    def __init__(
        self, log: Log, citations: Citations, report: Callable[[str, LatticeError, EntryStatement, Document], None]
    ) -> None:
        """`report` takes the code and the error of an entry that cannot be built, and its statement and file."""
        self._log, self._report = log, report
        self._citations = citations
        self._built: list[Entry] = []
        self._waiting: list[_Waiting] = []
        self._forms: list[str] = []

    def note_form(self, form: str) -> None:
        """Note that an entry of this form is written, so that its faults are not blamed on those that hold it."""
        self._forms.append(form)

    def add(self, entries: list[Entry], statement: EntryStatement, document: Document) -> list[Entry]:
        """Take in the entries of a statement, and return those that are complete. Brackets cannot name a variant."""
        if (entry := entries[0]).is_variant:
            return entries
        self.note_form(entry.form)
        if nested := [index for index, each in enumerate(entry.components) if not (each.lemmas or each.slot)]:
            self._waiting.append(_Waiting(entry, nested, (statement, document)))
            return []
        self._built.append(entry)
        return entries

    def finish(self, inner: Inner, position: Callable[[Entry], tuple[int, int]]) -> Iterator[Entry]:
        """Yield the entries that were kept back, with their inner entries in place, and report those that lack one.

        Of several entries with one form, the lowest homograph is meant, and then the last by `position`.
        """
        if not self._waiting:
            return
        built = self._built + inner({fold(name) for each in self._waiting for name in each.needs})
        ranked = sorted(sorted(built, key=position), key=lambda entry: entry[1:3], reverse=True)
        known = {fold(entry.form): entry for entry in ranked}
        # An entry is no shorter than one that it holds, so those come first.
        stuck = sorted(self._waiting, key=lambda each: (len(each.entry.form), each.entry[1:3]))
        stuck = yield from self._build(stuck, known)
        while stuck:  # brackets that hold no canonical form may hold a citation form
            cited = {fold(self._citations.cited(entry).citation): entry for entry in known.values()}
            known, before = cited | known, len(stuck)
            if len(stuck := (yield from self._build(stuck, known))) == before:
                break
        self._forms += [entry.form for entry in (inner(None) if stuck else ())]
        written = Counter(map(fold, self._forms if stuck else ()))
        for each in stuck:
            self._refuse_unbuilt(each, stuck, written)

    def _build(self, waiting: list[_Waiting], known: dict[str, Entry]) -> Generator[Entry, None, list[_Waiting]]:
        """Yield the entries whose inner entries are known, which become known too, and return the others."""
        stuck = []
        for each in waiting:
            if not all(fold(form) in known for form in each.needs):
                stuck.append(each)
                continue
            entry = each.entry
            inners = [known[fold(form)] for form in each.needs]
            for index, inner in reversed(list(zip(each.nested, inners, strict=True))):
                entry = _holding(entry, index, inner)
            if other := next((inner for inner in inners if bool(inner.inflection) != bool(entry.inflection)), None):
                hint = "Give both a paradigm, or write out the words without brackets."
                self._refuse(each, "invalid", f"only one of this entry and `{other.form}` has a paradigm", hint)
            elif fault := size_fault(len(entry.components), least=1):
                self._refuse(each, "invalid", fault)
            elif not entry.schemas:
                self._refuse(each, "bad-schema", "a schema with `+` cannot hold an entry, or be held by one")
            else:
                entry = self._citing(entry, each.needs, inners)
                known[fold(entry.form)] = min(known.get(fold(entry.form), entry), entry, key=lambda e: e.homograph)
                yield entry
        return stuck

    def _citing(self, entry: Entry, names: list[str], inners: list[Entry]) -> Entry:
        """Return an entry with its citation form. If nothing gives it one, it takes those of the entries inside it."""
        if (entry := self._citations.cited(entry)).cited_as:
            return entry
        citation = entry.form
        for name, inner in zip(names, inners, strict=True):
            citation = citation.replace(name, self._citations.cited(inner).cited_as or name, 1)
        return entry if citation == entry.form or entry.is_productive else entry._replace(cited_as=citation)

    def _refuse_unbuilt(self, each: _Waiting, stuck: list[_Waiting], written: Counter[str]) -> None:
        form = fold(each.entry.form)
        if len(each.entry.components) == 1 and written[form] == sum([fold(s.entry.form) == form for s in stuck]):
            self._refuse(each, "invalid", "this entry is built on itself", _BRACKETS)
        elif names := [name for name in each.needs if fold(name) not in written]:
            hint = suggestion(names[0], set(self._forms) - {each.entry.form}, _BRACKETS)
            error = UndefinedError(f"there is no entry `{names[0]}` to build on", each.entry.place, hint, names[0])
            self._report("undefined-entry", error, *each.source)
        else:  # the entry that it holds has a fault of its own
            self._log.note_skipped(*each.source)

    def _refuse(self, each: _Waiting, code: str, message: str, hint: str = "") -> None:
        self._report(code, LatticeError(message, each.entry.place, hint), *each.source)


def _holding(outer: Entry, index: int, inner: Entry) -> Entry:
    """Return `outer` with the components and schemas of `inner` in the place of its component `index`."""
    head = next((number for number, component in enumerate(inner.components) if component.inflects), 0)
    inflects = outer.components[index].inflects
    own = [component._replace(inflects=inflects and n == head) for n, component in enumerate(inner.components)]
    schemas = [composed(one, index, other, head) for one, other in product(outer.schemas, inner.schemas)]
    if outer.inflection:
        name, paths, units = outer.inflection
        held = [
            (text, lemmas, at + (len(own) - 1) * (at > index), inner.inflection if at == index and text != " " else was)
            for text, lemmas, at, was in units
        ]
        outer = outer._replace(inflection=(name, paths, tuple(held)))
    return outer._replace(
        components=(*outer.components[:index], *own, *outer.components[index + 1 :]),
        schemas=tuple(filter(None, schemas)),
        barred=outer.barred + inner.barred,
    )
