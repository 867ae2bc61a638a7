"""A sentence as running text, with the place of each word in it, whichever format it was read from."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ..model.sentence import RANGE_LINE, Sentence, Word, written_text
from .between_words import cg_blanks, portable_text, without_table_lines
from .conllu.columns import MISC, cells_of
from .streams.boundaries import opens_with_comments

Span = tuple[int, int]  # the start and end of a slice, in characters

_TEXT_COMMENT = re.compile(r"^# *text *= *(.*?)\s*$", re.MULTILINE)
_NEW_PARAGRAPH = re.compile(r"^# *new(?:par|doc)(?![a-z])", re.MULTILINE)
_TOKEN_RANGE = re.compile(r"([0-9]{1,15}):([0-9]{1,15})")
_SPACE = re.compile(r"\s*")
_UDPIPE_ESCAPE = re.compile(r"\\(u[0-9A-Fa-f]{4}|.)")
_UDPIPE_ESCAPES = {"s": " ", "t": "\t", "r": "\r", "n": "\n", "p": "|", "\\": "\\"}
_APERTIUM_MARKUP = re.compile(r"\\(.)|\[\[.*?\]\]|\[((?:[^\\\]]|\\.)*)\]|\0", re.DOTALL)


class TextToken(NamedTuple):
    """A word as it is written. A contraction, such as `du`, is one token for several words."""

    form: str
    positions: range  # of its words in the sentence


class RunningText(NamedTuple):
    """The running text of a sentence. The words of a contraction share one span."""

    text: str  # with any spaces that the input has before and after the sentence
    spans: list[Span]  # of each word in `text`
    offsets: list[Span | None]  # of each word in the original text, where the input tells them
    opens_paragraph: bool = False  # a comment says so, as `# newpar` does
    is_spaced: bool = True  # the input tells what stands between this sentence and the next

    def tokens(self) -> list[TextToken]:
        """Return the tokens as they are written, each with the positions of its words."""
        tokens, first = [], 0
        for (start, end), words in groupby(self.spans):
            count = len(list(words))
            tokens.append(TextToken(self.text[start:end], range(first, first + count)))
            first += count
        return tokens


class _SpacedToken(NamedTuple):
    """A token with the text on either side of it."""

    form: str
    after: str | None = None  # None where the input does not tell
    words: int = 1
    offsets: Span | None = None
    before: str = ""


def running_text_of(sentence: Sentence) -> RunningText:
    """Return the running text of a sentence of any format."""
    if is_plain_text(sentence):
        return _joined(sentence.bom + sentence.before, _spaced_tokens(sentence))
    if sentence.format == "apertium":
        return _joined(_blank(sentence.before), _spaced_tokens(sentence))
    opens_paragraph = "new" in sentence.before and bool(_NEW_PARAGRAPH.search(sentence.before))
    return _joined("", _spaced_tokens(sentence), opens_paragraph)


def blanks_after(sentence: Sentence) -> list[str | None]:
    """Return the running text after each word: None inside a contraction, and where the input does not tell."""
    blanks = [blank for token in _spaced_tokens(sentence) for blank in [*[None] * (token.words - 1), token.after]]
    may_just_end = sentence.format in ("apertium", "text") and not opens_with_comments(sentence.before)
    if blanks and not blanks[-1] and may_just_end:
        blanks[-1] = None
    for position, word in enumerate(sentence.words[1:]) if sentence.reshaped else ():
        if word.readings and not (word.source or word.span or word.id) and blanks[position] == "":
            blanks[position] = " "  # a rule has added this word
    return blanks


def _spaced_tokens(sentence: Sentence) -> list[_SpacedToken]:
    if is_plain_text(sentence):
        return list(_plain_text_tokens(sentence.words))
    if sentence.format == "parsemetsv":
        from .conllu.parsemetsv_reader import as_conllu

        sentence = as_conllu(sentence)
    tokens = list(_analysed_tokens(sentence))
    if all(token.after is None for token in tokens[:-1]):
        tokens = _spaced_by_comment(tokens, sentence.before)
    return tokens


def is_plain_text(sentence: Sentence) -> bool:
    """Return whether it was read from plain text, or from JSON Lines that were written from plain text."""
    if not sentence.words and sentence.before.isspace():  # a file of blanks alone is not told from CoNLL-U
        return True
    return sentence.format == "text" or (sentence.format == "jsonl" and any(word.span for word in sentence.words))


def _joined(text: str, tokens: list[_SpacedToken], opens_paragraph: bool = False) -> RunningText:
    """Put the tokens together, with one space wherever the input does not tell what parts two of them."""
    parts, length = [text], len(text)
    spans: list[Span] = []
    offsets: list[Span | None] = []
    for form, after, words, place, before in tokens:
        start, after = length + len(before), " " if after is None else after
        parts += (before, form, after)
        spans += [(start, start + len(form))] * words
        offsets += [place] * words
        length = start + len(form) + len(after)
    is_spaced = not tokens or tokens[-1].after is not None
    return RunningText("".join(parts if is_spaced else parts[:-1]), spans, offsets, opens_paragraph, is_spaced)


def _plain_text_tokens(words: list[Word]) -> Iterator[_SpacedToken]:
    """Yield the tokens of plain text. A word that a rule added has no span, and takes no room."""
    for span, group in groupby(words, key=lambda word: word.span):
        own = list(group)
        yield _SpacedToken(written_text(own), own[-1].after, len(own), span)


def _analysed_tokens(sentence: Sentence) -> Iterator[_SpacedToken]:
    """Yield the tokens of analysed text, where a range such as `3-4` stands for its words in any format."""
    words, has_columns = sentence.words, sentence.format in ("conllu", "cupt")
    blanks = [word.blank for word in words]
    if sentence.format in ("cg", "apertium"):
        told = cg_blanks(sentence) if sentence.format == "cg" else [_blank(word.after) for word in words]
        blanks = [own if known is None else known for known, own in zip(blanks, told, strict=True)]
    position = 0
    while position < len(words):
        word, above = words[position], words[position - 1].after if position else sentence.before
        found = "\t" in above and RANGE_LINE.search(above if has_columns else portable_text(above, sentence))
        if found and found[4]:
            count = min(max(int(found[2]) - int(found[1]), 0) + 1, len(words) - position)
            token = _described(found[3], found[0], count)
        else:
            token = _described(word.form, word.source, 1) if has_columns else _SpacedToken(word.form)
        position += token.words
        yield token if blanks[position - 1] is None else token._replace(after=blanks[position - 1])


def _described(form: str, line: str, words: int) -> _SpacedToken:
    """Return a token with what the MISC column of its line says of spaces and offsets."""
    cells = cells_of(line) if "Space" in line or "TokenRange" in line else []
    if len(cells) < 10:
        return _SpacedToken(form, None, words)
    misc = {key: value for item in cells[MISC].split("|") for key, _, value in [item.partition("=")]}
    after = _unescaped(misc["SpacesAfter"]) if "SpacesAfter" in misc else "" if misc.get("SpaceAfter") == "No" else None
    found = _TOKEN_RANGE.fullmatch(misc.get("TokenRange", ""))
    offsets = (int(found[1]), int(found[2])) if found else None
    form = _unescaped(misc.get("SpacesInToken", "")) or form
    return _SpacedToken(form, after, words, offsets, _unescaped(misc.get("SpacesBefore", "")))


def _unescaped(value: str) -> str:
    def character(escape: re.Match[str]) -> str:
        coded = chr(int(escape[1][1:], 16)) if len(escape[1]) > 1 else "a"  # as Stanza writes a hard space
        if coded.isspace() or (coded.isascii() and not coded.isprintable()):
            return coded
        return _UDPIPE_ESCAPES.get(escape[1], escape[0])

    return _UDPIPE_ESCAPE.sub(character, value)


def _spaced_by_comment(tokens: list[_SpacedToken], comments: str) -> list[_SpacedToken]:
    """Give the tokens the spaces that they have in the `# text` comment, if there is one that spells them."""
    comment = _TEXT_COMMENT.search(comments)
    if comment is None or not tokens:
        return tokens
    text, at, spaced = comment[1], 0, []
    for token in tokens:
        space = text.startswith(token.form, at) and _SPACE.match(text, at + len(token.form))
        if not space:
            return tokens
        spaced.append(_SpacedToken(token.form, space[0], *token[2:]))
        at = space.end()
    return [*spaced[:-1], tokens[-1]]


def _blank(blank: str) -> str:
    """Return the running text in a blank of an Apertium stream. Of the markup in superblanks only the spacing stays."""

    def text(markup: re.Match[str]) -> str:
        hidden = markup[2] or ""
        if hidden.isspace():
            return hidden
        return markup[1] or "\n" * min(hidden.count("\n"), 2) or " " * (" " in re.sub(r"<[^>]*>", "", hidden))

    return blank if blank in ("", " ") else _APERTIUM_MARKUP.sub(text, without_table_lines(blank))
