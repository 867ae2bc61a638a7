"""A sentence of any format as if it had been read from CoNLL-U, which is all that the writers of tables take."""

from __future__ import annotations

import re

from ...model.sentence import Sentence
from .. import plain_text as text
from ..between_words import RANGE, carried, has_table_lines
from ..running_text import blanks_after, is_plain_text
from . import parsemetsv_reader
from .cells import ESCAPES, new_row, set_misc, set_space_after
from .columns import FORM, STANDARD, UNNUMBERED, cells_of
from .repair import repair
from .rows import Table, Token


def as_conllu(sentence: Sentence) -> Sentence:
    """Return the sentence with a row for each word. After rules that add or remove words, its tree is mended."""
    if sentence.format == "parsemetsv":
        sentence = parsemetsv_reader.as_conllu(sentence)
    if sentence.format not in STANDARD:
        table = text.table_of(sentence) if is_plain_text(sentence) else _table_of(sentence)
    elif sentence.reshaped:
        table = Table.of(sentence)
    else:
        return sentence
    if sentence.reshaped:
        repair(table, sentence)
    table.renumber()
    return table.in_place_of(sentence)


def _table_of(sentence: Sentence) -> Table:
    """Return the rows of a sentence of CG, Apertium or JSON Lines, with the comments and ranges that it has carried."""
    words = sentence.words
    rows = [new_row(word.form, sentence.analyses(position)[0]) for position, word in enumerate(words)]
    table = Table([], rows, sentence.heads())
    texts = [carried(each, sentence).replace("\r", "") for each in [sentence.before, *[word.after for word in words]]]
    for position, above in enumerate(texts[:-1]):
        if "\t" in above and (found := RANGE.search(above)) and _add_range(table, sentence, position, found):
            texts[position] = above[: found.start()] + above[found.end() :]
    for row, after in zip(rows, texts[1:], strict=True):
        if after.strip():
            set_misc(row, "TextAfter", after.strip().translate(ESCAPES))
    blanks = blanks_after(sentence)
    for row, positions in table.tokens():
        if blanks[positions[-1]] == "":
            set_space_after(row, False)
    table.comments = _comments(sentence, texts[0].split("\n"), table.text())
    return table


def _add_range(table: Table, sentence: Sentence, position: int, found: re.Match[str]) -> bool:
    """Add a range that was carried to the word at this position, and return whether it still fits there."""
    numbers = range(int(found[1]), int(found[2]) + 1)
    positions, cells = range(position, position + len(numbers)), cells_of(found[0])
    last = table.ranges[next(reversed(table.ranges))].positions.stop if table.ranges else 0
    if len(numbers) < 2 or position < last or positions.stop > len(table.words):
        return False
    if not sentence.reshaped or [sentence.words[at].id for at in positions] == list(numbers):
        row = cells[:10] if len(cells) >= 10 else [*cells[: FORM + 1], *"________"]  # parsemetsv has fewer
        table.ranges[position] = Token(row, positions)
    return True


def _comments(sentence: Sentence, lines: list[str], spelt: str) -> list[str]:
    """Return those among the lines before a sentence, and the ones that CoNLL-U asks for if they are missing."""
    has_comments = sentence.format != "apertium" or has_table_lines(sentence.before)
    given = [line for line in lines if line.startswith("#") and has_comments]
    keys = {line[1:].partition("=")[0].strip().removeprefix("source_") for line in given}
    wanted = {
        "sent_id": "_".join(sentence.id.split()) or UNNUMBERED,
        "text_before": "\n".join([line for line in lines if line not in given]).strip().translate(ESCAPES),
        "text": spelt,
    }
    return given + [f"# {key} = {value}" for key, value in wanted.items() if value and key not in keys]
