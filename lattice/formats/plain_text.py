"""Plain text. The pack's analyser reads it; this module shows its sentences to the other formats.

In a sentence of this format, `before` and the `source` and `after` of each word are together the whole input. A word's
`span` is its place in the file. The words of a contraction share one span, and the first has all of its `source`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..model.sentence import Sentence, Word, written_text
from ..text.errors import LatticeError, Place
from ..text.sources import Source
from .conllu.cells import new_row
from .conllu.columns import FORM, MISC, NO_SPACE, UNNUMBERED
from .conllu.rows import Table, Token
from .options import FormatOptions

# The escapes are UDPipe's. Other characters that could break a line or steer a terminal are written as Stanza does.
_ESCAPES = {code: f"\\u{code:04X}" for code in (*range(0x20), 0x7F, 0x85, 0x2028, 0x2029, 0xFEFF)}
_ESCAPES |= {ord(plain): f"\\{letter}" for plain, letter in zip(" \t\r\n|\\", "strnp\\", strict=True)}
_HYPHENS = ("-", "\u2010", "\u2011")


def read(source: Source, options: FormatOptions) -> Iterator[Sentence]:
    """Yield the sentences that the pack's analyser finds. Where analysed text is needed, there is no analyser."""
    if options.read_text is None:
        opening = next(source.previews(), "")
        skipped = opening[: len(opening) - len(opening.lstrip())]
        line = opening[skipped.rfind("\n") + 1 :].partition("\n")[0]
        place = Place(source.name, skipped.count("\n") + 1, 1, line, len(line))
        raise LatticeError("this does not look like analysed text", place, "Plain text cannot be used here.")
    return options.read_text(source, options)


def table_of(sentence: Sentence) -> Table:
    """Return the CoNLL-U rows of a sentence, with its offsets and its blanks in MISC."""
    words = sentence.words
    rows = [new_row(word.form, sentence.analyses(position)[0]) for position, word in enumerate(words)]
    table = Table([], rows, sentence.heads())
    for positions in _tokens(words):
        own, start, stop = [words[position] for position in positions], positions[0], positions[-1] + 1
        text, first, last, row = written_text(own), own[0].span, own[-1].span, rows[start]
        if len(own) > 1:
            if len(text.split()) > 1:  # UD allows no space in a range, so these words stand as they are
                continue
            row = ["_", text.strip(), *"________"]
            table.ranges[start] = Token(row, range(start, stop))
        after, following = own[-1].after, words[stop].span if stop < len(words) else last
        if not after and not (last and following and following[0] <= last[1]):
            after = " "  # a rule has added one of the two words, or only their offsets tell of a blank
        items = [] if after == " " else [f"SpacesAfter={after.translate(_ESCAPES)}" if after else NO_SPACE]
        if sentence.before and not start:
            items.append(f"SpacesBefore={sentence.before.translate(_ESCAPES)}")
        if first and last:
            items += spacing(text, row[FORM], (first[0], last[1]))
        row[MISC] = "|".join(items) or "_"
    table.comments = [f"# sent_id = {'_'.join(sentence.id.split()) or UNNUMBERED}", f"# text = {table.text()}"]
    return table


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
    items = [f"SpacesInToken={text.translate(_ESCAPES)}"] * (text != form)
    return [*items, f"TokenRange={span[0]}:{span[1]}"] if span else items


def spell_merged(word: Word, own: Sequence[Word], following: Sequence[Word]) -> None:
    """Give the token that takes the place of these words its form, its text and its span.

    A contraction that reaches out of it takes in the whole token, so *à cause du* is *à cause de* and *le*.
    """
    text, first, last = written_text(own), own[0].span, own[-1].span
    assert first and last
    word.source, word.after, word.span = text, own[-1].after, (first[0], last[1])
    sharing = [other for other in following if other.span == last]
    if own[0].source and not sharing:
        word.form = " ".join(text.split())
    for other in sharing:
        other.span = word.span


def cut(text: str, start: int, options: FormatOptions) -> int | None:
    """In plain text, only the pack's analyser knows where a sentence ends."""
    return options.cut_text(text, start) if options.cut_text else None
