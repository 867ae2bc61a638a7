"""How a spaCy `Doc` holds its MWEs, so that they outlast spaCy's ways of saving, joining and retokenising it.

The group that users know, `doc.spans[key]`, has a span for each unbroken part of an MWE. `Doc.from_json` keeps only a
span's offsets, `label` and `kb_id`, so a second group has the same spans with the MWE's fields as their `kb_id`.
`Span.as_doc` keeps no spans, but can copy the user data of tokens, so the MWEs are noted there too.
Retokenising changes the numbers of tokens and not the text, so every span is found by its offsets in characters.
"""

from __future__ import annotations

import contextlib
import json
import struct
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, groupby
from typing import TYPE_CHECKING, Any, NamedTuple

import srsly
from spacy.tokens import Doc, Span, SpanGroup, Token

if TYPE_CHECKING:
    from spacy.strings import StringStore

    from .values import Mwe

_NAME = "lattice"  # in the user data, and among the attributes of a group that an earlier release saved
_ENDING = ":lattice"  # of the name of the second group
_FIRST, _FURTHER = "first", "further"  # the labels of an MWE's parts in the second group
_FIELDS = ("lemma", "category", "value", "weight", "reason", "confidence")
_SAVED_SPAN = struct.Struct(">QQQllll")  # as `SpanGroup.to_bytes` writes it

Offsets = tuple[int, int]  # in characters


class DocMwe(NamedTuple):
    """An MWE of a `Doc`, as `doc._.mwes` gives it."""

    tokens: tuple[Token, ...]
    spans: tuple[Span, ...]  # several if it is split
    lemma: str
    category: str
    value: str | None
    weight: float
    reason: str
    confidence: float | None = None  # None in a `Doc` that was saved without it


class _StoredMwe(NamedTuple):
    parts: list[Offsets]
    fields: dict[str, Any]


class _SavedSpan(NamedTuple):
    """A span as its group holds it. The first three fields are keys of the vocabulary's strings."""

    id: int
    kb_id: int
    label: int
    start: int
    end: int
    start_char: int
    end_char: int


class _AlignedGroup(SpanGroup):
    """A group that follows retokenisation. spaCy's own keeps the old numbers of its tokens, and so gives other ones."""

    def __iter__(self) -> Iterator[Span]:
        self._align()
        return iter([SpanGroup.__getitem__(self, index) for index in range(len(self))])

    def __getitem__(self, index: int) -> Span:
        with contextlib.suppress(IndexError):
            if _is_aligned(span := super().__getitem__(index), self.doc):
                return span
        self._align()
        return super().__getitem__(index)

    def to_bytes(self) -> bytes:
        self._align()
        return super().to_bytes()

    def copy(self, doc: Doc | None = None) -> SpanGroup:
        self._align()
        return super().copy(doc)

    def _align(self) -> None:
        doc = self.doc
        for index, span in enumerate(_unpacked(_saved(self))):
            if not _is_aligned(span, doc):
                aligned = _span(doc, (span.start_char, span.end_char), span.label, span.kb_id, span.id)
                self[index] = aligned  # type: ignore[index]


def store(doc: Doc, key: str, mwes: Iterable[tuple[Mwe, Sequence[Token]]]) -> None:
    """Put these MWEs, each with the tokens of its sentence, in the place of those that the `Doc` has under `key`."""
    name, shown, described = f"{_NAME}:{key}", list[Span](), list[Span]()
    notes: dict[Any, Any] = doc.user_data
    for place in [place for place, _ in _user_data(doc) if place[1] == name]:
        del notes[place]
    for number, (mwe, tokens) in enumerate(mwes):
        fields = json.dumps({field: getattr(mwe, field) for field in _FIELDS}, ensure_ascii=False)
        runs = [[tokens[at] for _, at in run] for _, run in groupby(enumerate(mwe.positions), lambda p: p[1] - p[0])]
        for run in runs:
            start, end = run[0].i, run[-1].i + 1
            shown.append(Span(doc, start, end, label=mwe.category, kb_id=mwe.lemma, span_id=str(number)))
            described.append(Span(doc, start, end, label=_FIRST if run is runs[0] else _FURTHER, kb_id=fields))
        first = runs[0][0].idx
        parts = [[span.start_char - first, span.end_char - first] for span in shown[-len(runs) :]]
        notes.setdefault(("._.", name, first, None), []).append([parts, fields])
    doc.spans[key] = _AlignedGroup(doc, name=key, spans=shown)
    doc.spans[key + _ENDING] = _AlignedGroup(doc, name=key + _ENDING, spans=described)


def mwes_of(doc: Doc) -> list[DocMwe]:
    """Return the MWEs of a `Doc`."""
    return [_mwe(doc, record, number) for number, record in _numbered(doc)]


def mwes_at(token: Token) -> list[DocMwe]:
    """Return the MWEs that a token is in."""
    start, end = token.idx, token.idx + len(token)
    return [
        _mwe(token.doc, record, number)
        for number, record in _numbered(token.doc)
        if record.parts[0][0] < end and start < record.parts[-1][1] and _overlap([(start, end)], record.parts)
    ]


def mwes_within(span: Span) -> list[DocMwe]:
    """Return the MWEs that lie wholly inside a span."""
    return [
        _mwe(span.doc, record, number)
        for number, record in _numbered(span.doc)
        if span.start_char <= record.parts[0][0] and record.parts[-1][1] <= span.end_char
    ]


def _numbered(doc: Doc) -> Iterator[tuple[int, _StoredMwe]]:
    return chain.from_iterable(map(enumerate, _records(doc)))


def _records(doc: Doc) -> Iterator[list[_StoredMwe]]:
    """Yield the MWEs of each of the components that ran on a `Doc`."""
    has_groups = False
    for key, group in doc.spans.items():
        if key + _ENDING in doc.spans:
            yield _in_groups(_saved(group), _saved(doc.spans[key + _ENDING]), doc.vocab.strings)
        elif _NAME in group.attrs:
            yield list(_in_attributes(group))
        has_groups |= key.endswith(_ENDING) or _NAME in group.attrs
    if not has_groups:
        yield from _in_user_data(doc)


@lru_cache(maxsize=4)  # a program may ask for the MWEs of each token in turn
def _in_groups(shown: bytes, described: bytes, strings: StringStore) -> list[_StoredMwe]:
    """Return the MWEs of two saved groups, without those whose spans a program has all taken out of the first."""
    records, by_lemma = list[_StoredMwe](), defaultdict(set)
    for span in _unpacked(described):
        if strings[span.label] == _FIRST:
            records.append(_StoredMwe([], json.loads(strings[span.kb_id])))
        records[-1].parts.append((span.start_char, span.end_char))
    for span in _unpacked(shown):
        by_lemma[strings[span.kb_id]].add((span.start_char, span.end_char))
    return [
        record
        for record in records
        if record.parts[0] in (spans := by_lemma[record.fields["lemma"]]) or _overlap(spans, record.parts)
    ]


def _in_attributes(group: SpanGroup) -> Iterator[_StoredMwe]:
    """Yield the MWEs of a `Doc` that an earlier release saved. A span's id is an index among the group's attributes."""
    saved, parts = group.attrs[_NAME], defaultdict(list)
    for span in _unpacked(_saved(group)):
        parts[group.doc.vocab.strings[span.id]].append((span.start_char, span.end_char))
    for number, fields in enumerate(saved):
        if own := parts[str(number)]:
            yield _StoredMwe(sorted(own), fields)


def _in_user_data(doc: Doc) -> Iterable[list[_StoredMwe]]:
    """Return the MWEs of a `Doc` that was cut from another, without those that reach beyond it."""
    by_component, length = defaultdict(list), doc[-1].idx + len(doc[-1]) if len(doc) else 0
    for (_, name, first, _), noted in sorted(_user_data(doc), key=lambda each: each[0][2]):
        for parts, fields in noted:
            if first >= 0 and first + parts[-1][1] <= length:
                offsets = [(first + start, first + end) for start, end in parts]
                by_component[name].append(_StoredMwe(offsets, json.loads(fields)))
    return by_component.values()


def _user_data(doc: Doc) -> list[tuple[Any, Any]]:
    """Return our items. Their keys have the shape of those of a token's extensions, whose offsets spaCy moves."""
    return [
        (key, value)
        for key, value in doc.user_data.items()
        if isinstance(key, tuple) and len(key) == 4 and str(key[1]).startswith(f"{_NAME}:")
    ]


def _saved(group: SpanGroup) -> bytes:
    """Return a group's saved form, in which it is read, since it cannot give a `Span` whose tokens are gone."""
    return SpanGroup.to_bytes(group)


def _unpacked(saved: bytes) -> list[_SavedSpan]:
    return [_SavedSpan(*_SAVED_SPAN.unpack(span)) for span in srsly.msgpack_loads(saved)["spans"]]


def _is_aligned(span: _SavedSpan | Span, doc: Doc) -> bool:
    if span.start == span.end or span.end > len(doc):
        return span.start == span.end
    last = doc[span.end - 1]
    return (doc[span.start].idx, last.idx + len(last)) == (span.start_char, span.end_char)


def _span(doc: Doc, offsets: Offsets, label: int | str, kb_id: int | str, span_id: int | str) -> Span:
    """Return the span of all the tokens that have some of these characters."""
    span = doc.char_span(*offsets, label=label, kb_id=kb_id, span_id=span_id, alignment_mode="expand")
    assert span is not None
    return span


def _mwe(doc: Doc, record: _StoredMwe, number: int) -> DocMwe:
    names = record.fields["category"], record.fields["lemma"], str(number)
    by_tokens = {(span.start, span.end): span for span in [_span(doc, part, *names) for part in record.parts]}
    tokens = {token.i: token for span in by_tokens.values() for token in span if not token.is_space}
    fields: list[Any] = [record.fields.get(name) for name in _FIELDS]
    return DocMwe(tuple(tokens.values()), tuple(by_tokens.values()), *fields)


def _overlap(some: Iterable[Offsets], others: list[Offsets]) -> bool:
    return any(start < other_end and other_start < end for start, end in some for other_start, other_end in others)
