"""The Apertium stream: `^form/lemma<tag>+clitic<tag>/…$`, with blanks and superblanks between."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ..errors import LatticeError, Place
from ..memo import Memo
from ..model.sentence import NO_READING, MweArc, Reading, Sentence, SharedReadings, Word, stacked
from ..sources import OpenLine, Source
from .carried import carried
from .options import Options
from .windows import Cutter

_SUPERBLANK = r"\[[^\\\]\0]*(?:\\.[^\\\]\0]*)*"
_BLANK = rf"[^\\\[^\0]*(?:(?:\\.|{_SUPERBLANK}\])[^\\\[^\0]*)*"
_INSIDE = r"[^\\^$\0]*(?:\\.[^\\^$\0]*)*"
_NEXT = re.compile(rf"({_BLANK})(?:(\^{_INSIDE}\$)|(\0))?", re.DOTALL)
_UNFINISHED = re.compile(rf"(?:\^{_INSIDE}|{_SUPERBLANK})?\\?\Z", re.DOTALL)
_FIELD = re.compile(r"/?(?:[^\\/<]+|\\.|<(?:[^\\<>]|\\.)*>|<)*", re.DOTALL)
_PIECE = re.compile(r"<(?:[^\\<>]|\\.)*>|(?:[^\\<+]|\\.)+|.", re.DOTALL)
_FIRST_TAGS = re.compile(r"(?:[^\\<]|\\.)*(?:<(?:[^\\>]|\\.)*>)*", re.DOTALL)
_BOUND_BLANK = re.compile(r"\[\[(?!/\]\])(?:[^\\\[\]]|\\.)*\]\]\Z")
_OPENING = re.compile(rf"{_BLANK}\^", re.DOTALL)
_LABEL = re.compile(r"<mwe:\d+(?::(?:[^\\>]|\\.)*)?>")
_ESCAPED = re.compile(r"\\(.)", re.DOTALL)
_ESCAPES = str.maketrans({char: "\\" + char for char in "\\^$/<>[]{}@"})
_TAG_ESCAPES = str.maketrans({char: "\\" + char for char in "\\^$/<>[]"})

Unit = tuple[str, tuple[Reading, ...], tuple[str, ...]]  # form, readings, static tags


def read(source: Source, options: Options) -> Iterator[Sentence]:
    cutter = Cutter(source.name, "apertium", options)
    units: Memo[str, Unit | None] = Memo(lambda text: _unit(_without_removed(text)[1:-1], options.left_to_right))
    text, line, begun, waiting = "", 1, OpenLine(), None  # `waiting` is a word whose blank is not yet complete
    for piece in chain(source.pieces(), [None]):
        text += piece or ""
        done = 0
        while True:
            found = _NEXT.match(text, done)
            assert found is not None
            blank, unit, null = found.groups()
            if not (unit or null):
                stop = found.end()
                if stop < len(text) and (piece is None or not _UNFINISHED.match(text, stop)):
                    raise _unclosed(_place(source, line + blank.count("\n"), begun, text, stop))
                if piece is not None:
                    break
            bound = ""
            if unit and blank.endswith("]]") and (opened := _BOUND_BLANK.search(blank)):
                blank, bound = blank[: opened.start()], opened[0]
            if waiting is None:
                cutter.add_text(blank + (null or ""))
            else:
                waiting.after = blank + (null or "")
                cutter.add(waiting, may_end=not null)
            line, done, waiting = line + blank.count("\n"), found.end(), None
            if unit:
                clean = _unlabelled(unit) if options.relabel and "<mwe:" in unit else unit
                if (parsed := units[clean]) is None:
                    place = _place(source, line, begun, text, found.start(2))._replace(width=len(unit))
                    raise LatticeError("a tag in this word is not closed", place, "End it with `>`.")
                waiting = Word(parsed[0], parsed[1], parsed[1], bound + clean, "", line, 0, None, parsed[2])
                line += unit.count("\n")
            else:
                cutter.cut(flush=bool(null))
                if not null:
                    break
        begun.extend(text[:done])
        text = text[done:]
        yield from cutter.take()


def _unlabelled(unit: str) -> str:
    """Without the labels of an earlier run, and without the copies of analyses that were made to bear them."""
    first, *analyses = [_LABEL.sub("", field) for field in _FIELD.findall(unit[1:-1]) if field]
    return f"^{first}{''.join([analysis for analysis in dict.fromkeys(analyses) if analysis != '/'])}$"


def _without_removed(text: str) -> str:
    """A trace marks removed readings with `¬`, as `cg-proc` does."""
    if "/¬" not in text:
        return text
    start = _OPENING.match(text)
    assert start is not None
    first, *analyses = _FIELD.findall(text, start.end(), len(text) - 1)
    live = analyses if first.startswith("¬") else [analysis for analysis in analyses if not analysis.startswith("/¬")]
    return f"{start[0]}{first}{''.join(live)}$"


def _place(source: Source, line: int, begun: OpenLine, text: str, offset: int) -> Place:
    before = (str(begun) + text[:offset]).rpartition("\n")[2]
    return Place(source.name, line, len(before) + 1, before + text[offset:].partition("\n")[0])


def _unclosed(place: Place) -> LatticeError:
    opener = place.text[place.column - 1]
    if opener == "\\":
        return LatticeError("the stream ends in a backslash", place, "Write a backslash in text as `\\\\`.")
    what, closer = ("word", "$") if opener == "^" else ("superblank", "]")
    hint = f"End it with `{closer}`, or write `\\{opener}` if this is plain text."
    return LatticeError(f"this {what} is not closed", place, hint)


def _unit(text: str, left_to_right: bool) -> Unit | None:
    """None if a tag is left open."""
    surface, *analyses = [field for field in _FIELD.findall(text) if field] or [""]
    if surface.startswith("/"):
        surface, analyses = "", [surface, *analyses]
    if not analyses and surface.endswith(">"):  # a tagger's output, which has no surface form
        reading = _reading(surface, surface, left_to_right)
        return reading and (_levels(surface)[0].lemma.replace("#", ""), (reading,), ())
    readings = [_reading(analysis[1:], analysis, left_to_right) for analysis in analyses]
    if None in readings:
        return None
    if surface.endswith(">") and len(levels := _levels(surface)) == 1:
        return levels[0].lemma, tuple(filter(None, readings)), levels[0].tags
    return _plain(surface), SharedReadings(filter(None, readings)) or (NO_READING,), ()


def _reading(text: str, source: str, left_to_right: bool) -> Reading | None:
    levels = _levels(text)
    return stacked(levels if left_to_right else levels[::-1], source) if levels else None


def _levels(text: str) -> list[Reading]:
    """The parts of an analysis in the order of the text; none if a tag is left open."""
    levels, lemma, tags = [], "", list[str]()
    for piece in _PIECE.findall(text):
        if piece == "<":
            return []
        if piece[0] == "<":
            tags.append(_plain(piece[1:-1]))
        elif piece == "+" and tags:
            levels.append(Reading(lemma, tuple(tags)))
            lemma, tags = "", []
        else:
            lemma += _plain(piece)  # `give<vblex># up` has the lemma `give# up`
    return [*levels, Reading(lemma, tuple(tags))]


def _plain(text: str) -> str:
    return _ESCAPED.sub(r"\1", text) if "\\" in text else text


def write(sentence: Sentence, options: Options) -> str:
    native = sentence.format == "apertium"
    over = sentence.mwes_by_word()
    lost = {position for mwe in sentence.removed for position in mwe.positions}
    text = [sentence.before if native else _superblank(sentence.before, sentence)]
    for position, word in enumerate(sentence.words):
        if native and word.readings is word.given and position not in over and not (word.removed or position in lost):
            text.append(word.source + word.after)
            continue
        analyses = [_spell(reading, native, options) for reading in word.readings]
        for number, mwe in over.get(position, ()):
            analyses += [_labelled(own, number, mwe, position, native, options) for own in mwe.analyses(position)]
        analyses += ["/¬" + _spell(reading, native, options).removeprefix("/") for reading in word.removed]
        for number, mwe in enumerate(sentence.removed, len(sentence.mwes) + 1):
            for own in mwe.analyses(position)[:1] if position in mwe.positions else ():
                analyses.append("/¬" + _labelled(own, number, mwe, position, native, options)[1:])
        if native and word.source and word.given:
            opening = _without_removed(word.source)[: -1 - sum([len(reading.source or "") for reading in word.given])]
        else:
            opening = "^" + word.form.translate(_ESCAPES) + _tags(word.static)
        unit = "".join(analyses)
        bare = word.given is not None and (word.given[0].source or "/")[0] != "/" and native
        text.append(opening + (unit.removeprefix("/") if bare else unit) + "$")
        last = position == len(sentence.words) - 1
        text.append(word.after if native else _superblank(word.after, sentence) + ("\n" if last else " "))
    return "".join(text)


def _spell(reading: Reading, native: bool, options: Options) -> str:
    if reading.is_placeholder and not (native and reading.source):
        return ""
    if native and reading.source is not None and not (options.trace and reading.steps):
        return "/" + reading.source.removeprefix("/")
    parts = []
    for level in reading.levels():
        marks = [step.mark for step in level.steps] if options.trace else []
        parts.append(level.lemma.translate(_ESCAPES) + _tags([*level.tags, *marks]))
    return "/" + "+".join(parts if options.left_to_right else parts[::-1])


def _labelled(own: Reading, number: int, mwe: MweArc, position: int, native: bool, options: Options) -> str:
    label = f"mwe:{number}"
    if position == mwe.positions[0]:
        label += f":{mwe.category}:{mwe.reading.lemma}"
    tags = [label, *[step.mark for step in mwe.reading.steps if options.trace]]
    analysis = _spell(own, native, options) or "/"
    first = _FIRST_TAGS.match(analysis)
    assert first is not None
    return first[0] + _tags(tags) + analysis[first.end() :]


def _tags(tags: Iterable[str]) -> str:
    return "".join([f"<{tag.translate(_TAG_ESCAPES)}>" for tag in tags])


def _superblank(text: str, sentence: Sentence) -> str:
    """Another format's text between words."""
    text = carried(text, sentence).strip()
    return f"[{text.translate(_ESCAPES)}]" if text else ""
