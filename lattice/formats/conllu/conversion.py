"""A sentence of any format as if it had been read from CoNLL-U, which is all that the writers of tables take."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from ...model.sentence import RANGE_LINE, Sentence, Word, written_text
from ..between_words import has_table_lines, portable_text
from ..running_text import blanks_after, is_plain_text
from . import parsemetsv_reader
from .cells import ESCAPES, new_row, set_misc, set_space_after
from .columns import FORM, MISC, NO_SPACE, STANDARD, UNNUMBERED, cells_of
from .repair import repair
from .rows import ConlluTable, TokenRow

# UDPipe's escapes for blanks. Other characters that could break a line or steer a terminal are written as Stanza does.
_BLANKS = {code: f"\\u{code:04X}" for code in (*range(0x20), 0x7F, 0x85, 0x2028, 0x2029, 0xFEFF)}
_BLANKS |= {ord(plain): f"\\{letter}" for plain, letter in zip(" \t\r\n|\\", "strnp\\", strict=True)}
_HYPHENS = ("-", "\u2010", "\u2011")


def as_conllu(sentence: Sentence) -> Sentence:
    """Return the sentence with a row for each word. After rules that add or remove words, its tree is mended."""
    if sentence.format == "parsemetsv":
        sentence = parsemetsv_reader.as_conllu(sentence)
    if sentence.format not in STANDARD:
        rows = [new_row(word.form, sentence.analyses(at)[0]) for at, word in enumerate(sentence.words)]
        table = ConlluTable([], rows, sentence.heads())
        (_add_plain_text if is_plain_text(sentence) else _add_text_between)(table, sentence)
    elif sentence.reshaped:
        table = ConlluTable.of(sentence)
    else:
        return sentence
    if sentence.reshaped:
        repair(table, sentence)
    table.renumber()
    return table.in_place_of(sentence)


def _add_text_between(table: ConlluTable, sentence: Sentence) -> None:
    """Add the comments, ranges and blanks that a sentence of another analysed format has between its words."""
    words, rows = sentence.words, table.words
    texts = [
        portable_text(each, sentence).replace("\r", "") for each in [sentence.before, *[word.after for word in words]]
    ]
    for position, above in enumerate(texts[:-1]):
        found = RANGE_LINE.search(above) if "\t" in above else None
        if found and found[4] and _add_range(table, sentence, position, found):
            texts[position] = above[: found.start()] + above[found.end() :]
    for row, after in zip(rows, texts[1:], strict=True):
        if after.strip():
            set_misc(row, "TextAfter", after.strip().translate(ESCAPES))
    blanks = blanks_after(sentence)
    for row, positions in table.tokens():
        if blanks[positions[-1]] == "":
            set_space_after(row, False)
    table.comments = _comments(sentence, texts[0].split("\n"), table.text())


def _add_range(table: ConlluTable, sentence: Sentence, position: int, found: re.Match[str]) -> bool:
    """Add a range that was carried to the word at this position, and return whether it still fits there."""
    numbers = range(int(found[1]), int(found[2]) + 1)
    positions, cells = range(position, position + len(numbers)), cells_of(found[0])
    last = table.ranges[next(reversed(table.ranges))].positions.stop if table.ranges else 0
    if len(numbers) < 2 or position < last or positions.stop > len(table.words):
        return False
    if not sentence.reshaped or [sentence.words[at].id for at in positions] == list(numbers):
        row = cells[:10] if len(cells) >= 10 else [*cells[: FORM + 1], *"________"]  # parsemetsv has fewer
        table.ranges[position] = TokenRow(row, positions)
    return True


def _comments(sentence: Sentence, lines: list[str], spelt: str) -> list[str]:
    """Return the comments among the lines before a sentence, and any that CoNLL-U asks for and it lacks."""
    has_comments = sentence.format != "apertium" or has_table_lines(sentence.before)
    given = [line for line in lines if line.startswith("#") and has_comments]
    keys = {line[1:].partition("=")[0].strip().removeprefix("source_") for line in given}
    wanted = {
        "sent_id": "_".join(sentence.id.split()) or UNNUMBERED,
        "text_before": "\n".join([line for line in lines if line not in given]).strip().translate(ESCAPES),
        "text": spelt,
    }
    return given + [f"# {key} = {value}" for key, value in wanted.items() if value and key not in keys]


def _add_plain_text(table: ConlluTable, sentence: Sentence) -> None:
    """Add the ranges of a sentence of plain text, its comments, and its offsets and blanks in MISC."""
    words, rows = sentence.words, table.words
    for positions in _tokens(words):
        own, start, stop = [words[position] for position in positions], positions[0], positions[-1] + 1
        text, first, last, row = written_text(own), own[0].span, own[-1].span, rows[start]
        if len(own) > 1:
            if len(text.split()) > 1:  # UD allows no space in a range, so these words stand as they are
                continue
            row = ["_", text.strip(), *"________"]
            table.ranges[start] = TokenRow(row, range(start, stop))
        after, following = own[-1].after, words[stop].span if stop < len(words) else last
        if not after and not (last and following and following[0] <= last[1]):
            after = " "  # a rule has added one of the two words, or only their offsets tell of a blank
        items = [] if after == " " else [f"SpacesAfter={after.translate(_BLANKS)}" if after else NO_SPACE]
        if sentence.before and not start:
            items.append(f"SpacesBefore={sentence.before.translate(_BLANKS)}")
        if first and last:
            items += spacing(text, row[FORM], (first[0], last[1]))
        row[MISC] = "|".join(items) or "_"
    table.comments = [f"# sent_id = {'_'.join(sentence.id.split()) or UNNUMBERED}", f"# text = {table.text()}"]


def _tokens(words: Sequence[Word]) -> list[list[int]]:
    """Return the positions of the words of each token: of a contraction, or of *deu-se*, whose hyphen is no word."""
    tokens = [[0]] if words else []
    for position, (last, word) in enumerate(pairwise(words), 1):
        if last.span and word.span and (last.span == word.span or last.after in _HYPHENS):
            tokens[-1].append(position)
        else:
            tokens.append([position])
    return tokens


def spacing(text: str, form: str, span: tuple[int, int] | None) -> list[str]:
    """Return the items of MISC that give a token's own text, where that is not its form, and its offsets."""
    items = [f"SpacesInToken={text.translate(_BLANKS)}"] * (text != form)
    return [*items, f"TokenRange={span[0]}:{span[1]}"] if span else items
