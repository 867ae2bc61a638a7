"""The Apertium stream: `^form/lemma<tag>+clitic<tag>/…$`, with blanks and superblanks between."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise

from ...caching.memo import Memo
from ...model.sentence import (
    MOST_LEVELS,
    NO_READING,
    TOO_MANY_LEVELS,
    VALUE,
    MweArc,
    Reading,
    Sentence,
    SharedReadings,
    Word,
    stacked,
)
from ...text.errors import LatticeError, Place
from ...text.sources import BOM, Source, Start
from ..between_words import portable_text, without_escapes
from ..options import FormatOptions
from ..running_text import blanks_after
from . import boundaries
from .labels import Label
from .subreadings import is_left_to_right
from .windows import WindowCutter

_SUPERBLANK = r"\[[^\\\]\0]*(?:\\.[^\\\]\0]*)*"
_BLANK = rf"[^\\\[^\0]*(?:(?:\\.|{_SUPERBLANK}\])[^\\\[^\0]*)*"
_INSIDE = r"[^\\^$\0]*(?:\\.[^\\^$\0]*)*"
_NEXT = re.compile(rf"({_BLANK})(?:(\^{_INSIDE}\$)|(\0))?", re.DOTALL)
_WHOLE_UNITS = re.compile(rf"(?:{_BLANK}(?:\^{_INSIDE}\$|\0))*", re.DOTALL)
_UNFINISHED = re.compile(rf"(?:\^{_INSIDE}|{_SUPERBLANK})?\\?\Z", re.DOTALL)
_FIELD = re.compile(r"/?(?:[^\\/<]+|\\.|<(?:[^\\<>]|\\.)*>|<)*", re.DOTALL)
_PIECE = re.compile(r"<(?:[^\\<>]|\\.)*>|(?:[^\\<+]|\\.)+|.", re.DOTALL)
_FIRST_TAGS = re.compile(r"(?:[^\\<]|\\.)*(?:<(?:[^\\>]|\\.)*>)*", re.DOTALL)
_BOUND_BLANK = re.compile(r"\[\[(?!/\]\])(?:[^\\\[\]]|\\.)*\]\]\Z")
_SUPERBLANKS = re.compile(rf"(?:{_SUPERBLANK}\]\s*)+", re.DOTALL)
_OPENING = re.compile(rf"{_BLANK}\^", re.DOTALL)
_LABEL = re.compile(r"<mwe:\d+(?:[:=](?:[^\\>]|\\.)*)?>")
_LABEL_TAG = re.compile(r"mwe:(\d+)(?::([^:]*):(.*)|=(.*))?", re.DOTALL)
_FILE_START = re.compile(rf"(?<=\n){BOM}|(?:^|(?<=\])){BOM}(?=\[|\Z)")  # where `cat` has joined two files
_LINK = re.compile(r"(?<!\\)<#([0-9]{1,9})→([0-9]{1,9})>")  # the number of a word, and that of its head
_ESCAPES = str.maketrans({char: "\\" + char for char in "\\^$/<>[]{}@"})
_TAG_ESCAPES = str.maketrans({char: "\\" + char for char in "\\^$/<>[]"})

Unit = tuple[str, tuple[Reading, ...], tuple[str, ...]]  # form, readings, static tags


def read(source: Source, options: FormatOptions) -> Iterator[Sentence]:
    """Yield the sentences of a stream. They end at delimiters, at markup such as `</s>`, and at each NUL."""
    cutter = WindowCutter(source.name, "apertium", options)
    try:
        yield from _read(source, cutter, options)
    except LatticeError:
        yield from cutter.take()  # what is written before a fault must not depend on the size of a piece
        raise


def _read(source: Source, cutter: WindowCutter, options: FormatOptions) -> Iterator[Sentence]:
    known: Memo[str, Unit | None] = Memo(lambda text: _unit(text, options.left_to_right))
    text, line, begun = "", source.start.line, source.start
    waiting = None  # a word whose blank is not yet complete
    spoilt = ""  # the start of that blank, as far as the last fault in it
    is_enclosed = False  # CoNLL-U's comments opened this sentence, so no delimiter ends it before its line does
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
                    line += blank.count("\n")
                    cutter.add_fault(_unclosed(_place(source, line, begun, text, stop)))
                    spoilt, done = spoilt + text[done : stop + 1], stop + 1
                    continue
                if piece is not None:
                    break
            if spoilt:
                blank, line, spoilt = spoilt + blank, line - spoilt.count("\n"), ""
            bound = ""
            if unit and blank.endswith("]]") and (opened := _BOUND_BLANK.search(blank)):
                blank, bound = blank[: opened.start()], opened[0]
            line, done, end = line + blank.count("\n"), found.end(), None
            if blank != " " and waiting is not None and unit:
                blank, end = _sentence_end(blank, is_enclosed, options)
            if waiting is None:
                cutter.add_text(blank + (null or ""))
                is_enclosed = options.ends_at_markup and boundaries.opens_with_comments(blank)
            elif end is None:
                waiting.after = blank + (null or "")
                is_inner = waiting.form == "." and options.relabel and _is_inner_stop(cutter.words, blank, unit)
                cutter.add(waiting, may_end=not (null or is_inner or is_enclosed))
            else:
                waiting.after = blank
                cutter.end_at(waiting, end)
                is_enclosed = options.ends_at_markup and boundaries.opens_with_comments(blank[end:])
            waiting = None
            if unit:
                clean = _without_labels(unit) if options.relabel and "<mwe:" in unit else unit
                if (parsed := known[clean]) is None:
                    place = _place(source, line, begun, text, found.start(2))._replace(width=len(unit))
                    cutter.add_fault(_unreadable(unit, place))
                    parsed = "", (NO_READING,), ()
                waiting = Word(parsed[0], parsed[1], parsed[1], bound + clean, "", line, 0, None, parsed[2])
                if "→" in unit and (links := _LINK.findall(unit)):
                    waiting.id, waiting.head = map(int, links[-1])
                if clean is not unit:
                    waiting.row = bound + unit
                line += unit.count("\n")
            else:
                cutter.cut(flush=bool(null))
                if not null:
                    break
        begun = begun.after(text[:done])
        text = text[done:]
        yield from cutter.take()


def _sentence_end(blank: str, is_enclosed: bool, options: FormatOptions) -> tuple[str, int | None]:
    """Return the blank between two words, and if it ends a sentence, the offset in it at which the next one starts.

    The byte-order mark of a second file ends a sentence too, and is left out.
    """
    if BOM in blank and (found := _FILE_START.search(blank)):
        return _FILE_START.sub("", blank), found.start()
    end = boundaries.in_blank(blank) if "[" in blank and options.ends_at_markup else None
    if end is None and is_enclosed and "\n" in blank and "\n" in boundaries.SUPERBLANK.sub("", blank):
        end = len(blank)
    return blank, end


def _is_inner_stop(before: list[Word], blank: str, following: str | None) -> bool:
    """Return whether a full stop is inside a word such as `2004.eko`, and so must end no sentence."""
    joins = bool(before and following) and not (before[-1].after or blank)
    return joins and before[-1].form[-1:].isdigit() and (following or "")[1:2].islower()


def _without_labels(unit: str) -> str:
    """Return a unit without the labels of an earlier run, and the copies of analyses that bore them."""
    first, *analyses = [_LABEL.sub("", field) for field in _FIELD.findall(unit[1:-1]) if field]
    return f"^{first}{''.join([analysis for analysis in dict.fromkeys(analyses) if analysis != '/'])}$"


def unlabelled(reading: Reading) -> tuple[Reading, list[Label]]:
    """Return an analysis without the labels of an earlier run, and the MWEs that they name."""
    levels, wholes = [], dict[str, Reading | None]()
    for level in reading.levels():
        tags = {tag: _LABEL_TAG.fullmatch(tag) for tag in level.tags}
        for number, category, lemma, value in [found.groups() for found in tags.values() if found]:
            whole = wholes.get(number) if lemma is None else Reading(lemma, (category,))
            wholes[number] = whole._replace(tags=(*whole.tags, f"{VALUE}{value}>")) if whole and value else whole
        levels.append(level._replace(tags=tuple([tag for tag in level.tags if not tags[tag]])))
    return (stacked(levels), [Label(*pair) for pair in wholes.items()]) if wholes else (reading, [])


def _without_removed(text: str) -> str:
    """Return a unit without the readings that a trace has marked as removed, with `¬` as in `cg-proc`."""
    if "/¬" not in text:
        return text
    start = _OPENING.match(text)
    assert start is not None
    first, *analyses = _FIELD.findall(text, start.end(), len(text) - 1)
    live = analyses if first.startswith("¬") else [analysis for analysis in analyses if not analysis.startswith("/¬")]
    return f"{start[0]}{first}{''.join(live)}$"


def _place(source: Source, line: int, begun: Start, text: str, offset: int) -> Place:
    before = (begun.line_so_far + text[:offset]).rpartition("\n")[2]
    return Place(source.name, line, len(before) + 1, before + (text[offset:] + source.beyond).partition("\n")[0])


def _unclosed(place: Place) -> LatticeError:
    opener = place.text[place.column - 1]
    if opener == "\\":
        return LatticeError("the stream ends in a backslash", place, "Write a backslash in text as `\\\\`.")
    what, closer = ("word", "$") if opener == "^" else ("superblank", "]")
    hint = f"End it with `{closer}`, or write `\\{opener}` if this is plain text."
    return LatticeError(f"this {what} is not closed", place, hint)


def _unreadable(unit: str, place: Place) -> LatticeError:
    if any(len(_levels(field)) > MOST_LEVELS for field in _FIELD.findall(unit[1:-1])):
        return LatticeError(TOO_MANY_LEVELS, place)
    return LatticeError("a tag in this word is not closed", place, "End it with `>`.")


def _unit(unit: str, left_to_right: bool) -> Unit | None:
    """Return the form, readings and static tags of `^…$`, or None for an open tag or too many subreadings."""
    surface, *analyses = [field for field in _FIELD.findall(_without_removed(unit)[1:-1]) if field] or [""]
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
    return without_escapes(surface), SharedReadings(filter(None, readings)) or (NO_READING,), ()


def _reading(text: str, source: str, left_to_right: bool) -> Reading | None:
    levels = _levels(_LINK.sub("", text) if "→" in text else text)
    return stacked(levels if left_to_right else levels[::-1], source) if 0 < len(levels) <= MOST_LEVELS else None


def _levels(text: str) -> list[Reading]:
    """Return the parts of an analysis in the order of the text, or none if a tag is left open."""
    levels, lemma, tags = [], "", list[str]()
    for piece in _PIECE.findall(text):
        if piece == "<":
            return []
        if piece[0] == "<":
            tags.append(without_escapes(piece[1:-1]))
        elif piece == "+" and tags:
            levels.append(Reading(lemma, tuple(tags)))
            lemma, tags = "", []
        else:
            lemma += without_escapes(piece)  # `give<vblex># up` has the lemma `give# up`
    return [*levels, Reading(lemma, tuple(tags))]


def write(sentence: Sentence, options: FormatOptions) -> str:
    """Return a sentence as a stream, with its MWEs as `<mwe:…>` tags. Unchanged words keep the input's spelling."""
    native = sentence.format == "apertium"
    blanks = [] if native else blanks_after(sentence)
    if not native:
        options = options._replace(left_to_right=is_left_to_right(sentence, options))
    over = sentence.mwes_by_word()
    lost = {position for mwe in sentence.removed for position in mwe.positions}
    text = [sentence.before if native else _superblank(sentence.before, sentence)]
    for position, word in enumerate(sentence.words):
        if native and word.readings is word.given and position not in over and not (word.removed or position in lost):
            text.append((_relinked(word.source, word) if word.id else word.source) + word.after)
            continue
        analyses = [_spell(reading, native, options) for reading in word.readings]
        numbered = over.get(position, [])
        # The tools that follow expect one analysis a word, so MWEs that share a word of a path share its analysis.
        for group in [numbered] if sentence.decided and numbered else [[each] for each in numbered]:
            analyses += [_labelled(own, group, position, native, options) for own in group[0][1].analyses(position)]
        analyses += ["/¬" + _spell(reading, native, options).removeprefix("/") for reading in word.removed]
        for number, mwe in enumerate(sentence.removed, len(sentence.mwes) + 1):
            for own in mwe.analyses(position)[:1] if position in mwe.positions else ():
                analyses.append("/¬" + _labelled(own, [(number, mwe)], position, native, options)[1:])
        if native and word.source and word.given:
            opening = _without_removed(word.source)[: -1 - sum([len(reading.source or "") for reading in word.given])]
        else:
            opening = "^" + word.form.translate(_ESCAPES) + _tags(word.static)
        unit = "".join([_linked(analysis, word) for analysis in analyses] if native and word.id else analyses)
        text.append(opening + (unit.removeprefix("/") if native and not _has_form(word) else unit) + "$")
        if native:
            text.append(word.after)
        elif position < len(sentence.words) - 1:
            text.append(_spaced(_superblank(word.after, sentence), blanks[position]))
        else:  # the comments of the next sentence show where this one ends, if no space may stand there
            is_glued = blanks[position] == "" and boundaries.opens_with_comments(text[0])
            text.append(_superblank(word.after, sentence) + "\n" * (not is_glued))
    return "".join(text)


def _has_form(word: Word) -> bool:
    """Return whether a word's unit starts with its surface form, which a tagger's output leaves out."""
    return word.given is None or (word.given[0].source or "/")[0] == "/"


def _linked(analysis: str, word: Word) -> str:
    """Return an analysis with its word's place in the tree. A changed one gets that after its first part's tags."""
    if analysis and not _LINK.search(analysis) and (first := _FIRST_TAGS.match(analysis)):
        analysis = f"{first[0]}<#0→0>{analysis[first.end() :]}"
    return _relinked(analysis, word)


def _relinked(text: str, word: Word) -> str:
    """Return a word's text with its present head, which is another one if the old head was removed or merged."""
    return _LINK.sub(f"<#{word.id}→{word.id if word.head is None else word.head}>", text)


def spell_merged(word: Word, own: Sequence[Word], reading: Reading, options: FormatOptions) -> Reading:
    """Give the token that takes the place of these words its text in the stream, with their word-bound blanks."""
    bound = dict.fromkeys([each.source[2 : each.source.index("]]^")] for each in own if each.source.startswith("[[")])
    analysis = _spell(reading, False, options)
    analysis = _linked(analysis, word) if word.id else analysis
    has_form = _has_form(own[0])
    reading = reading._replace(source=analysis if has_form else analysis[1:])
    form = word.form.translate(_ESCAPES) + _tags(word.static) if has_form else ""
    word.source, word.given = f"[[{'; '.join(bound)}]]" * bool(bound) + f"^{form}{reading.source}$", (reading,)
    return reading


def _spell(reading: Reading, native: bool, options: FormatOptions) -> str:
    if reading.is_placeholder and not (native and reading.source):
        return ""
    if native and reading.source is not None and not (options.trace and reading.steps):
        return "/" + reading.source.removeprefix("/")
    parts = []
    for level in reading.levels():
        marks = [step.mark for step in level.steps] if options.trace else []
        parts.append(level.lemma.translate(_ESCAPES) + _tags([*level.tags, *marks]))
    return "/" + "+".join(parts if options.left_to_right else parts[::-1])


def _labelled(own: Reading, mwes: list[tuple[int, MweArc]], position: int, native: bool, options: FormatOptions) -> str:
    tags = []
    for number, mwe in mwes:
        title = f":{mwe.category}:{mwe.reading.lemma}" if position == mwe.positions[0] else ""
        value = [f"mwe:{number}={mwe.value}"] if title and mwe.value else []
        tags += [f"mwe:{number}{title}", *value, *[step.mark for step in mwe.reading.steps if options.trace]]
    analysis = _spell(own, native, options) or "/"
    first = _FIRST_TAGS.match(analysis)
    assert first is not None
    return first[0] + _tags(tags) + analysis[first.end() :]


def _tags(tags: Iterable[str]) -> str:
    return "".join([f"<{tag.translate(_TAG_ESCAPES)}>" for tag in tags])


def _superblank(text: str, sentence: Sentence) -> str:
    """Return another format's text between words as a superblank, unless `cg-conv` has left it as one."""
    text = portable_text(text, sentence).strip()
    is_spelt = sentence.format in ("cg", "jsonl") and _SUPERBLANKS.fullmatch(text)
    return text if is_spelt else quote(text)


def _spaced(superblank: str, blank: str | None) -> str:
    """Return the text between two words with the spaces that their `blank` has at its ends, or one if it is unknown."""
    if blank is None or blank.isspace():
        return superblank + " "
    return " " * blank[:1].isspace() + superblank + " " * blank[-1:].isspace()


def quote(text: str) -> str:
    """Return any text as a superblank."""
    return f"[{text.translate(_ESCAPES)}]" if text else ""


def _units(text: str, start: int) -> Iterator[tuple[str, str, int]]:
    """Yield each whole unit from about `start`, with the blank before it and its offset. A NUL is an empty unit."""
    done = 0
    while True:
        skipped = _WHOLE_UNITS.match(text, done, max(start, done))
        found = skipped and _NEXT.match(text, skipped.end())
        assert found is not None
        done = found.end()
        if found[2] or found[3]:
            yield found[1], found[2] or "", found.end(1)
        elif _UNFINISHED.match(text, done):
            return
        else:
            done += 1  # past a fault, as the reader goes


def cut(text: str, start: int, options: FormatOptions) -> int | None:
    """Return a place after a delimiter or a mark. Near CoNLL-U's comments delimiters do not count."""
    has_comments = options.ends_at_markup and "[#" in text
    for (_, unit, _), (blank, following, at) in pairwise(_units(text, start)):
        if not (unit and following) or BOM in blank or blank.endswith("]]"):  # a word-bound blank is the next word's
            continue
        clean = _without_labels(unit) if options.relabel and "<mwe:" in unit else unit
        if (parsed := _unit(clean, options.left_to_right)) is None:
            continue
        word = Word(parsed[0], parsed[1], static=parsed[2])
        may_be_inner = word.form == "." and not blank and following[1:2].islower()  # as in `2004.eko`
        if (end := _sentence_end(blank, False, options)[1]) is not None:
            return at - len(blank) + end
        if not has_comments and options.is_delimiter(word) and not may_be_inner:
            return at
    return None
