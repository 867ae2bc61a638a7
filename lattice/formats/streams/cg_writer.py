"""Writing the VISL CG stream."""

from __future__ import annotations

import re

from ...caching.memo import Memo
from ...model.sentence import Reading, Sentence, Word
from ..between_words import colon_line, has_table_lines, portable_text
from ..options import FormatOptions
from ..running_text import blanks_after
from . import cg_arcs

_MweReadings = tuple[tuple[Reading, ...], tuple[Reading, ...]]  # of the MWEs that stand, and of the removed ones
_NO_MWES: _MweReadings = ((), ())
_ONE_LINE = str.maketrans("\r\n", "  ")
_OTHER_LINES = re.compile(r'\n(?![^\S\n]+"(?:[^"\n]*|.*?)"(?!\S))(?=(.*\n))')  # those that are no readings


def write(sentence: Sentence, options: FormatOptions) -> str:
    """Return a sentence as cohorts, with its MWEs as readings. Unchanged words keep the input's spelling."""
    native = sentence.format == "cg"
    if not native and not sentence.words:
        return _text(sentence.before, sentence)
    mwes = _mwe_readings(sentence) if sentence.mwes or sentence.removed else {}
    renumbered = sentence.heads() if sentence.reshaped else None
    usual = "\r\n" if renumbered and any("\r\n" in word.source for word in sentence.words) and native else "\n"
    blanks = [] if native else blanks_after(sentence)
    removed_words, trace, decided = sentence.removed_words, options.trace, sentence.decided
    lines = [sentence.before if native else _lattice_tag(sentence) + _text(sentence.before, sentence)]
    for position, word in enumerate(sentence.words):
        if removed_words:
            lines.append(_removed_words(sentence, position))
        if word.readings is word.given and native and position not in mwes and not renumbered:
            lines.append(word.source + word.after)
            continue
        if lines[-1][-1:] not in "\n":  # the input's last line had no end
            lines.append("\n")
        link, verbatim = "", native
        if word.id and word.head is not None:
            link = f" #{word.id}->{word.head}"
            if renumbered:
                head = renumbered[position]
                link, verbatim = f" #{position + 1}->{(position if head is None else head) + 1}", False
        opening, newline, between = _SPLIT[word.source] if native and word.source else (_opening(word), usual, "")
        lines.append(opening + newline)
        live, dead = mwes.get(position, _NO_MWES)
        for reading in word.readings + live:
            source = reading.source if verbatim and (decided or not reading.weight) else None  # a lattice shows weights
            if source and not (trace and any(level.steps for level in reading.levels())):
                lines.append(source if source[-1] == "\n" else source + newline)
            elif live or not reading.is_placeholder:  # `""` is the way past the MWEs
                lines.append(_spell(reading, "", link, newline, trace, decided))
        if trace:
            for reading in word.removed + dead:
                if not reading.is_placeholder:
                    lines.append(_spell(reading, ";", link, newline, trace, decided))
        lines.append(between + word.after if native else _text(word.after, sentence, blanks[position]))
    if removed_words:
        lines.append(_removed_words(sentence, len(sentence.words)))
    return "".join(lines) if native else "".join(lines) + "</lattice>\n"


def _lattice_tag(sentence: Sentence) -> str:
    """Return the line that opens a sentence from another format."""
    name = " ".join(sentence.id.split())
    return f'<lattice id="{name}">\n' if name else "<lattice>\n"


def _removed_words(sentence: Sentence, position: int) -> str:
    return "".join(
        f"; {_opening(word)}\n" + "".join([_spell(reading, ";", "", "\n", True, True) for reading in word.removed])
        for stood, word in sentence.removed_words
        if stood == position
    )


def _mwe_readings(sentence: Sentence) -> dict[int, _MweReadings]:
    """Return the readings that stand for MWEs in the cohort at each position that has any."""
    found: dict[int, _MweReadings] = {}
    for position, numbered in sentence.mwes_by_word().items():
        live = [own for number, mwe in numbered for own in cg_arcs.as_readings(mwe, number, position, sentence.decided)]
        found[position] = tuple(live), ()
    for number, mwe in enumerate(sentence.removed, len(sentence.mwes) + 1):
        for position in mwe.positions:
            kept, dead = found.get(position, _NO_MWES)
            found[position] = kept, (*dead, *cg_arcs.as_readings(mwe, number, position, False))
    return found


def _opening(word: Word) -> str:
    return " ".join([f'"<{word.form}>"', *word.static]).translate(_ONE_LINE)


def _split(source: str) -> tuple[str, str, str]:
    """Return a cohort's first line, the end of that line, and any text that stood among its readings."""
    first, ended, _ = source.partition("\n")
    between = "".join(_OTHER_LINES.findall(source))
    return (first[:-1], "\r\n", between) if ended and first[-1:] == "\r" else (first, "\n", between)


_SPLIT = Memo(_split, limit=4096)


def _spell(reading: Reading, prefix: str, link: str, newline: str, trace: bool, decided: bool) -> str:
    lines = []
    for depth, level in enumerate(reading.levels(), 1):
        tags = [tag if tag[:1] == '"' else "_".join(tag.split()) for tag in level.tags if tag]
        if level.weight and not decided:
            tags.append(f"<weight:{round(level.weight, 6)!r}>")
        line = " ".join([f'"{level.lemma}"', *tags]).translate(_ONE_LINE) + (link if depth == 1 else "")
        marks = [step.mark for step in level.steps] if trace else []
        lines.append(" ".join([prefix + "\t" * depth + line, *marks]) + newline)
    return "".join(lines)


def _text(text: str, sentence: Sentence, blank: str | None = None) -> str:
    """Return another format's text between words as lines that cannot be taken for cohorts or readings.

    A colon alone says that no space follows the word.
    """
    opening, kept = ":\n" * (blank == ""), portable_text(text, sentence)
    if not kept:
        return opening
    if sentence.format == "apertium" and not has_table_lines(text):
        return opening + colon_line(kept.strip())
    lines = [line.strip("\r") for line in kept.split("\n") if line.strip()]
    return opening + "".join([f"{line}\n" if line[0] == "#" else colon_line(line) for line in lines])
