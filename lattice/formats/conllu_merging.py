"""The row of a token that takes the place of several, and the ranges and enhanced links around it."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from ..model.sentence import Reading, Sentence, Word
from .conllu_numbers import Row
from .conllu_reader import split_lines
from .parsemetsv_reader import NO_SPACE, cells_of

_RANGE = re.compile(r"([0-9]+)-([0-9]+)$")


def spell(word: Word, own: Sequence[Word], highest: Word, sentence: Sentence) -> None:
    """Give `word` its form and row. It has the number of the first of `own`; the writer numbers the sentence anew."""
    rows = {each.id: _row(each) for each in sentence.words}
    ids, others = (
        [each.id for each in own],
        [row for each in [sentence.before, *[w.after for w in sentence.words]] for row in _rows(each)],
    )
    ranges = {range(int(m[1]), int(m[2]) + 1): row for row in others if (m := _RANGE.match(row[0]))}
    met = {span: row for span, row in ranges.items() if not set(span).isdisjoint(ids)}
    inner = {span: row for span, row in met.items() if span[0] in ids and span[-1] in ids}
    word.form, is_tight = _text(ids, rows, inner)
    # A range that reaches out of the MWE now has all of it: `à cause du` is `à cause de` and `le`.
    covered = sorted({*ids, *[number for span in met for number in span if number in rows]})
    text, is_range_tight = _text(covered, rows, met)
    outer = [f"{covered[0]}-{covered[-1]}", text, *"_______", NO_SPACE if is_range_tight else "_"]
    row = [
        str(word.id),
        word.form,
        "_",
        *_row(highest)[3:9],
        _misc([rows[n] for n in ids], is_tight and covered == ids),
    ]
    row[8] = (
        "|".join([x for each in ids for x in rows[each][8].split("|") if x != "_" and _head(x) not in map(str, ids)])
        or "_"
    )
    word.source, word.given = "\t".join(row) + own[0].source[len(own[0].source.rstrip("\r\n")) :], (Reading(""),)

    def revised(cells: Row) -> Row | None:
        if _RANGE.match(cells[0]) and any(cells[0] == each[0] for each in met.values()):
            is_first = cells[0] == min(met.items(), key=lambda pair: pair[0][0])[1][0]
            return outer if is_first and covered != ids else None
        links = [f"{word.id}{x[len(_head(x)) :]}" if _head(x) in map(str, ids) else x for x in cells[8].split("|")]
        return [*cells[:8], "|".join(dict.fromkeys(links)), *cells[9:]]

    sentence.before = _revised(sentence.before, revised)
    for each in [*sentence.words, word]:
        each.source, each.after = _revised(each.source, revised), _revised(each.after, revised)


def _row(word: Word) -> Row:
    """A word that a rule added has no line."""
    return cells_of(word.source)[:10] if word.source else [str(word.id), word.form, *"________"]


def _rows(text: str) -> list[Row]:
    return [cells_of(line) for line in split_lines(text) if line[:1].isdigit()]


def _revised(text: str, revise: Callable[[Row], Row | None]) -> str:
    lines = []
    for line in split_lines(text):
        if not line[:1].isdigit():
            lines.append(line)
        elif cells := revise(cells_of(line)):
            lines.append("\t".join(cells) + line[len(line.rstrip("\r\n")) :])
    return "".join(lines)


def _head(link: str) -> str:
    return link.partition(":")[0]


def _text(ids: Sequence[int], rows: dict[int, Row], ranges: dict[range, Row]) -> tuple[str, bool]:
    """As it stands in the text, with these ranges for their words; and whether no space follows."""
    tokens = list(
        {id(row): row for n in ids for row in [next((r for s, r in ranges.items() if n in s), rows[n])]}.values()
    )
    text = "".join([row[1] + " " * (NO_SPACE not in row[9].split("|")) for row in tokens])
    return text.removesuffix(" "), not text.endswith(" ")


def _misc(rows: Sequence[Row], is_tight: bool) -> str:
    """Every word's items. CorefUD's brackets run on, and other values of one key are parted by commas."""
    values: dict[str, list[str]] = {}
    for item in [item for row in rows for item in row[9].split("|") if item not in ("_", NO_SPACE)]:
        key, equals, value = item.partition("=")
        values.setdefault(key + equals, []).append(value)
    items = [key + ("".join(own) if key == "Entity=" else ",".join(dict.fromkeys(own))) for key, own in values.items()]
    return "|".join(items + [NO_SPACE] * is_tight) or "_"
