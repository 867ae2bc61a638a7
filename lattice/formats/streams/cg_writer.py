"""Writing the VISL CG stream."""

from __future__ import annotations

import re

from ...model.sentence import Reading, Sentence, Word
from ..between_words import colon_line, has_table_lines, portable_text
from ..options import FormatOptions
from ..running_text import blanks_after
from . import cg_arcs
from .cg_reader import READING

_ONE_LINE = str.maketrans("\r\n", "  ")


def write(sentence: Sentence, options: FormatOptions) -> str:
    """Return a sentence as cohorts, with its MWEs as readings. Unchanged words keep the input's spelling."""
    native = sentence.format == "cg"
    if not native and not sentence.words:
        return _text(sentence.before, sentence)
    mwes = _mwe_readings(sentence) if sentence.mwes or sentence.removed else {}
    renumbered = sentence.heads() if sentence.reshaped else None
    usual = "\r\n" if renumbered and any("\r\n" in word.source for word in sentence.words) and native else "\n"
    blanks = [] if native else blanks_after(sentence)
    lines = [sentence.before if native else cg_arcs.opening(sentence) + _text(sentence.before, sentence)]
    for position, word in enumerate(sentence.words):
        if sentence.removed_words:
            lines.append(_removed_words(sentence, position))
        if native and word.readings is word.given and position not in mwes and renumbered is None:
            lines.append(word.source + word.after)
            continue
        if lines[-1][-1:] not in ("\n", ""):  # the input's last line had no end
            lines.append("\n")
        link = ""
        if word.id and word.head is not None:
            link = f" #{word.id}->{word.head}"
            if renumbered:
                head = renumbered[position]
                link = f" #{position + 1}->{(position if head is None else head) + 1}"
        live, dead = mwes.get(position, ([], []))
        verbatim = native and not (link and renumbered)
        opening, between = _split(word) if native and word.source else (_opening(word)[:-1] + usual, "")
        newline = "\r\n" if opening.endswith("\r\n") else "\n"
        lines.append(opening if opening.endswith("\n") else opening + newline)
        for prefix, readings in (("", [*word.readings, *live]), (";", [*word.removed, *dead])):
            for reading in readings:
                traced = options.trace and (prefix or any(level.steps for level in reading.levels()))
                source = reading.source
                if verbatim and source and not traced and _weight_is_spelt(reading, sentence):
                    lines.append(source if source[-1] == "\n" else source + newline)
                elif not reading.is_placeholder or (live and not prefix):  # `""` is the way past the MWEs
                    lines.append(_spell(reading, prefix, link, newline, options.trace, sentence.decided))
        lines.append(between + word.after if native else _text(word.after, sentence, blanks[position]))
    if sentence.removed_words:
        lines.append(_removed_words(sentence, len(sentence.words)))
    return "".join(lines) if native else "".join(lines) + "</lattice>\n"


def _removed_words(sentence: Sentence, position: int) -> str:
    return "".join(
        "; " + _opening(word) + "".join([_spell(reading, ";", "", "\n", True, True) for reading in word.removed])
        for stood, word in sentence.removed_words
        if stood == position
    )


def _weight_is_spelt(reading: Reading, sentence: Sentence) -> bool:
    """Return whether a reading needs no tag for its weight, which only a lattice shows."""
    return not reading.weight or sentence.decided


def _mwe_readings(sentence: Sentence) -> dict[int, tuple[list[Reading], list[Reading]]]:
    found: dict[int, tuple[list[Reading], list[Reading]]] = {}
    for position, numbered in sentence.mwes_by_word().items():
        found[position] = ([r for n, m in numbered for r in cg_arcs.as_readings(m, n, position, sentence.decided)], [])
    for number, mwe in enumerate(sentence.removed, len(sentence.mwes) + 1):
        for position in mwe.positions:
            found.setdefault(position, ([], []))[1].extend(cg_arcs.as_readings(mwe, number, position, False))
    return found


def _opening(word: Word) -> str:
    return " ".join([f'"<{word.form}>"', *word.static]).translate(_ONE_LINE) + "\n"


def _split(word: Word) -> tuple[str, str]:
    """Return a word's first line, and any text that stood among its readings."""
    first, newline, rest = word.source.partition("\n")
    if word.given and len(rest) == sum([len(reading.source or "") for reading in word.given]):
        return first + newline, ""
    return first + newline, "".join([line for line in re.findall(r".*\n", rest) if not READING.match(line)])


def _spell(reading: Reading, prefix: str, link: str, newline: str, trace: bool, decided: bool) -> str:
    lines = []
    for depth, level in enumerate(reading.levels(), 1):
        tags = [tag if tag[:1] == '"' else "_".join(tag.split()) for tag in level.tags if tag]
        if not decided:
            tags += cg_arcs.weight_tag(level)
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
