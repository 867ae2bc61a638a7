"""Spelling a reading in the cells of a CoNLL-U row, and editing the row's MISC."""

from __future__ import annotations

import re

from ...model.sentence import Reading, Sentence
from .columns import DEPREL, FEATS, LEMMA, MISC, NO_SPACE, UPOS, XPOS, Row, cells_of

TEXT = re.compile(r"# *text *=")  # the comment that has the text of a sentence
ESCAPES = str.maketrans({"\\": "\\\\", "|": "\\p", ";": "\\c", "\t": "\\t", "\n": "\\n", "\r": "\\r"})


def one_cell(text: str) -> str:
    """Return a text as a cell, with single spaces for its tabs and line breaks, and `_` if it is empty."""
    return " ".join(text.split()) or "_"


def new_row(form: str, reading: Reading, width: int = 10) -> Row:
    """Return the row of a word that has none. The first plain tag is UPOS; the others and subreadings make up XPOS."""
    cells = ["_", one_cell(form), *"_" * (width - 2)]
    plain = _fill_lemma_and_syntax(cells, reading.lemma, list(reading.tags))
    subs = ["+" + ".".join([sub.lemma, *sub.tags]) for sub in list(reading.levels())[1:]]
    cells[UPOS] = plain[0] if plain else "_"
    cells[XPOS] = "_".join((".".join(plain[1:]) + "".join(subs)).split()) or "_"
    return cells


def row_of(sentence: Sentence, position: int, width: int = 10) -> Row:
    """Return the cells of a word of CoNLL-U or cupt with its present reading. One that a rule added gets `width`."""
    word, reading = sentence.words[position], sentence.analyses(position)[0]
    if not word.given:
        return new_row(word.form, reading, width)
    cells = cells_of(word.source)
    if reading[:3] != word.given[0][:3]:
        _refill(cells, reading)
    return cells


def _refill(cells: Row, reading: Reading) -> None:
    """Put a changed reading into a row. New plain tags take the place of a lost UPOS or XPOS, or else go to MISC."""
    tags, lost = list(reading.tags), []
    for column in (XPOS, UPOS):
        if cells[column] in tags:
            tags.remove(cells[column])
        elif cells[column] != "_":
            lost.append(column)
    plain = _fill_lemma_and_syntax(cells, reading.lemma, tags)
    for column in sorted(lost):
        cells[column] = plain.pop(0) if plain else "_"
    if plain:
        set_misc(cells, "Tags", ",".join(plain).translate(ESCAPES))


def _fill_lemma_and_syntax(cells: Row, lemma: str, tags: list[str]) -> list[str]:
    """Fill LEMMA, FEATS and DEPREL, and return the tags that are left."""
    old = cells[FEATS].split("|")
    tags = [tag if tag in old else "_".join(tag.split()) for tag in tags if tag.strip()]
    relations = [tag for tag in tags if tag.startswith("@") and tag != "@" and tag not in old][-1:]
    features = [tag for tag in tags if (_is_feature(tag) or tag in old) and tag not in relations]
    cells[LEMMA] = lemma if lemma == cells[LEMMA] else one_cell(lemma)
    cells[FEATS] = cells[FEATS] if set(features) == set(old) else _joined_features(features)
    cells[DEPREL] = relations[0][1:] if relations else "_"
    return [tag for tag in tags if tag not in features and tag not in relations]


def _is_feature(tag: str) -> bool:
    return "=" in tag[1:] and tag[0] != "<" and "|" not in tag


def _joined_features(features: list[str]) -> str:
    """Return FEATS as UD wants it: sorted, with the values of one feature together, as in `Case=Acc,Nom`."""
    values: dict[str, list[str]] = {}
    for feature in dict.fromkeys(features):
        name, equals, value = feature.partition("=")
        values.setdefault(name + equals, []).append(value)
    items = [
        name + (own[0] if len(own) == 1 else ",".join(sorted(set(",".join(own).split(",")), key=_alphabetical)))
        for name, own in values.items()
    ]
    return "|".join(sorted(items, key=_alphabetical)) or "_"


def _alphabetical(text: str) -> tuple[str, str]:
    return text.lower(), text


def misc_items(cells: Row) -> list[str]:
    """Return the items of a row's MISC, such as `SpaceAfter=No`."""
    return [item for item in cells[MISC].split("|") if item not in ("_", "")]


def set_misc(cells: Row, key: str, value: str | None) -> None:
    """Give a key of MISC this value, or take the key out."""
    others = [item for item in misc_items(cells) if not item.startswith(key + "=")]
    cells[MISC] = "|".join(others if value is None else [*others, f"{key}={value}"]) or "_"


def has_space_after(cells: Row) -> bool:
    """Return whether a space follows the token of this row."""
    return NO_SPACE not in cells[MISC].split("|")


def set_space_after(cells: Row, has_space: bool) -> None:
    """Make a row's MISC say whether a space follows its token."""
    if has_space != has_space_after(cells):
        set_misc(cells, "SpaceAfter", None if has_space else "No")
