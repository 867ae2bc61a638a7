"""JSON Lines: one sentence a line, as a best path or as a whole lattice."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any, TypeVar

from ..model.lattice import Lattice
from ..model.origin import Origin
from ..model.sentence import MOST_LEVELS, NO_READING, TOO_MANY_LEVELS, MweArc, Part, Reading, Sentence, Word
from ..text.errors import LatticeError, Place
from ..text.sources import BOM, Source
from .between_words import portable_text
from .conllu.reader import refuse_bare_returns
from .malformed import as_malformed, tolerated
from .options import FormatOptions
from .running_text import blanks_after, is_plain_text

VERSION = 1
Json = dict[str, Any]
T = TypeVar("T")

_KINDS: dict[type, str] = {
    str: "a string",
    int: "a whole number",
    float: "a number",
    list: "a list",
    bool: "true or false",
}
_UNWRITABLE = re.compile("[\0\ud800-\udfff]")


def write(sentence: Sentence, options: FormatOptions) -> str:
    """Return a sentence as one line of JSON, or nothing if it has neither words nor text."""
    # Blanks are kept where the words came from plain text, so that the text can be rebuilt.
    is_plain = sentence.format == "text" or any(word.span for word in sentence.words)
    before = sentence.before if is_plain else portable_text(sentence.before, sentence)
    if not sentence.words and not before:
        return ""
    record = {"version": VERSION, "id": sentence.id, "lattice": not sentence.decided}
    if before:
        record["before"] = before
    record |= _path(sentence, options)
    if options.trace:
        record["removed"] = [_mwe(mwe, sentence, options) for mwe in sentence.removed]
    if sentence.paths:
        record["paths"] = [{"weight": path.weight, **_path(path, options)} for path in sentence.paths]
    return json.dumps(record, ensure_ascii=False) + "\n"


def quote(text: str) -> str:
    """Return the line that holds the text of a malformed sentence of another format."""
    record = {"version": VERSION, "id": "", "lattice": False, "malformed": True, "before": text}
    return json.dumps(record | {"words": [], "mwes": []}, ensure_ascii=False) + "\n"


def _path(sentence: Sentence, options: FormatOptions) -> Json:
    words, is_plain = [], is_plain_text(sentence)
    blanks = [] if is_plain else blanks_after(sentence)
    for position, (word, head) in enumerate(zip(sentence.words, sentence.heads(), strict=True)):
        readings = sentence.analyses(position) if sentence.decided else word.readings
        entry: Json = {"form": word.form, "readings": [_reading(reading, options) for reading in readings]}
        optional = {
            "static": word.static,
            "after": word.after if is_plain else portable_text(word.after, sentence),
            "removed": [_reading(reading, options) for reading in word.removed],
        }
        if word.span:
            entry |= {"start": word.span[0], "end": word.span[1]}
            entry |= {} if word.source == word.form else {"text": word.source}
        elif not is_plain and blanks[position] == "":
            entry["space_after"] = False
        words.append(entry | ({} if head is None else {"head": head}) | {k: v for k, v in optional.items() if v})
    mwes = sorted(sentence.mwes, key=MweArc.precedence)
    return {"words": words, "mwes": [_mwe(mwe, sentence, options) for mwe in mwes]}


def _reading(reading: Reading, options: FormatOptions) -> Json:
    record: Json = {"lemma": reading.lemma, "tags": reading.tags}
    if reading.sub is not None:
        record["sub"] = _reading(reading.sub, options)
    if reading.weight:
        record["weight"] = round(reading.weight, 6)
    if options.trace and reading.steps:
        record["trace"] = [step.mark for step in reading.steps]
    return record


def _mwe(mwe: MweArc, sentence: Sentence, options: FormatOptions) -> Json:
    return _reading(mwe.reading, options) | {
        **({} if mwe.canonical == mwe.reading.lemma else {"canonical": mwe.canonical}),
        "category": mwe.category,
        **({} if mwe.value is None else {"value": mwe.value}),
        **({} if mwe.confidence is None else {"confidence": mwe.confidence}),
        "positions": mwe.positions,
        "forms": [sentence.words[position].form for position in mwe.positions],
        "sure": mwe.sure,
        "inflecting": mwe.inflecting,
        "parts": [{"position": i, "readings": [_reading(r, options) for r in found]} for i, found in mwe.parts],
        "origin": str(mwe.origin),
        "reason": mwe.reason,
    }


def read(source: Source, options: FormatOptions) -> Iterator[Sentence]:
    """Yield a sentence for each line. Its MWEs are read only if it is a lattice."""
    number = source.start.line
    for line in source.lines():
        line = line.lstrip(BOM)  # of a second file, which `cat` has joined to the first
        place = Place(source.name, number, 1, line)
        number += line.endswith("\n")
        if line == "\0":
            yield Sentence([], format="jsonl", file=source.name, flush=True)
        if not line.strip("\0 \t\r\n"):
            continue
        try:
            sentence = _parsed(line, place)
        except LatticeError as error:
            sentence = as_malformed(Sentence([], line, "jsonl", file=source.name), tolerated(error, options))
        yield sentence


def _parsed(line: str, place: Place) -> Sentence:
    """Return the sentence on a line. The functions below raise `ValueError` for valid JSON that is no sentence."""
    try:
        return _sentence(json.loads(line.rstrip("\r\n")), place)
    except json.JSONDecodeError as error:
        refuse_bare_returns(line, place.file, place.line)
        hint = "Each line holds one sentence, as one whole JSON object; `jq -c` writes them so."
        raise LatticeError(f"this is not valid JSON: {error.msg}", place.at(error.colno), hint) from None
    except RecursionError:
        raise LatticeError("this line is nested too deeply", place) from None
    except ValueError as error:
        raise LatticeError(str(error), place, "Expected a sentence as `--to jsonl` writes it.") from None


def _get(record: object, key: str, kind: type[T], default: T | None = None) -> T:
    if not isinstance(record, dict):
        raise ValueError(f"expected an object with `{key}`")
    value = record.get(key, default)
    if kind is float and isinstance(value, int | float) and abs(value) < 1e12:
        return kind(value)  # type: ignore[call-arg]
    if kind is float or not isinstance(value, kind):
        raise ValueError(f"`{key}` is {'not ' + _KINDS[kind] if key in record else 'missing'}")
    if isinstance(value, str) and _UNWRITABLE.search(value):
        raise ValueError(f"`{key}` holds a NUL or half a surrogate pair")
    return value


def _strings(record: object, key: str) -> tuple[str, ...]:
    return tuple([_get({key: item}, key, str) for item in _get(record, key, list, [])])


def _sentence(record: Any, place: Place) -> Sentence:
    if isinstance(record, list):
        raise ValueError("this is a JSON array, and not one sentence a line; `jq -c '.[]'` takes it apart")
    if _get(record, "version", int, VERSION) > VERSION:
        raise ValueError(f"version {record['version']} of this format needs a later release")
    words = []
    for number, entry in enumerate(_get(record, "words", list), 1):
        word = Word(_get(entry, "form", str), _readings(entry), line=place.line, static=_strings(entry, "static"))
        word.after = _get(entry, "after", str, "")
        word.blank = None if _get(entry, "space_after", bool, True) else ""
        if "start" in entry and "end" in entry:
            word.span = (_get(entry, "start", int), _get(entry, "end", int))
            word.source = _get(entry, "text", str, word.form)
        word.id, word.head = number, None if entry.get("head") is None else _get(entry, "head", int) + 1
        if word.head is not None and not 0 <= word.head <= len(record["words"]):
            raise ValueError("`head` is neither the position of a word nor -1")
        words.append(word)
    sentence = Sentence(words, _get(record, "before", str, ""), "jsonl", file=place.file)
    sentence.id = _get(record, "id", str, "")
    if _get(record, "lattice", bool, False):  # the MWEs of a best path are labels, and are not read
        sentence.mwes = [_arc(entry, len(words)) for entry in _get(record, "mwes", list, [])]
    covered = sentence.mwes_by_word()
    for position, word in enumerate(words):
        if not word.readings and position not in covered:
            word.readings = (NO_READING,)
    if not Lattice(sentence).prune():
        raise ValueError("the arcs of this sentence leave no complete path")
    return sentence


def _readings(record: object) -> tuple[Reading, ...]:
    return tuple([_analysis(entry) for entry in _get(record, "readings", list, [])])


def _analysis(record: Any, level: int = 1) -> Reading:
    if level > MOST_LEVELS:
        raise ValueError(TOO_MANY_LEVELS)
    lemma = _get(record, "lemma", str)
    sub = None if record.get("sub") is None else _analysis(record["sub"], level + 1)
    return Reading(lemma, _strings(record, "tags"), sub, _get(record, "weight", float, 0.0))


def _arc(record: Any, length: int) -> MweArc:
    entries = _get(record, "parts", list)
    parts = tuple([Part(_get(entry, "position", int), _readings(entry) or (NO_READING,)) for entry in entries])
    if not parts or not all(0 <= part.position < length for part in parts):
        raise ValueError("an MWE needs `parts`, each at the position of a word")
    inflecting = None if record.get("inflecting") is None else _get(record, "inflecting", int)
    if inflecting is not None and not 0 <= inflecting < len(parts):
        raise ValueError("`inflecting` is not the index of a part")
    origin = Origin.read(_get(record, "origin", str, "the input's lattice"))
    sure, canonical = _get(record, "sure", bool, False), _get(record, "canonical", str, "")
    return MweArc(_analysis(record), parts, inflecting, sure, origin, canonical)
