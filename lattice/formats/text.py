"""Plain text. The pack's analyser reads it; this module shows its sentences to the other formats.

In a sentence of this format, `before` and the `source` and `after` of each word are together the whole input. A word's
`span` is its place in the file. The words of a contraction share one span, and the first has all of its `source`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ..errors import LatticeError, Place
from ..model.sentence import Sentence, Word, written_text
from ..sources import Source
from .conllu_writer import fill
from .options import Options

# The escapes are UDPipe's. Other characters that could break a line or steer a terminal are written as Stanza does.
_ESCAPES = {code: f"\\u{code:04X}" for code in (*range(0x20), 0x7F, 0x85, 0x2028, 0x2029)}
_ESCAPES |= {ord(plain): f"\\{letter}" for plain, letter in zip(" \t\r\n|\\", "strnp\\", strict=True)}
_HYPHENS = ("-", "\u2010", "\u2011")


def read(source: Source, options: Options) -> Iterator[Sentence]:
    """Yield the sentences that the pack's analyser finds. Where analysed text is needed, there is no analyser."""
    if options.read_text is None:
        opening = next(source.previews(), "")
        skipped = opening[: len(opening) - len(opening.lstrip())]
        line = opening[skipped.rfind("\n") + 1 :].partition("\n")[0]
        place = Place(source.name, skipped.count("\n") + 1, 1, line, len(line))
        raise LatticeError("this does not look like analysed text", place, "Plain text cannot be used here.")
    return options.read_text(source, options)


def as_conllu(sentence: Sentence) -> Sentence:
    """Return the sentence as if it had been read from CoNLL-U, with its offsets and its blanks in MISC."""
    words, heads = [word.with_readings(word.readings) for word in sentence.words], sentence.heads()
    ranges, shown = {}, []
    for positions in _tokens(words):
        own = [words[position] for position in positions]
        text, first, last = written_text(own), own[0].span, own[-1].span
        form = " ".join(text.split()) if len(own) > 1 else own[0].form
        after = own[-1].after if last else " "
        misc = _misc(text, first and last and (first[0], last[1]), form, sentence.before * (not positions[0]), after)
        shown.append(form + " " * bool(after))
        if len(positions) > 1:
            ranges[positions[0]] = f"{positions[0] + 1}-{positions[-1] + 1}\t{form}\t_\t_\t_\t_\t_\t_\t_\t{misc}\n"
        for position in positions:
            word, head = words[position], heads[position]
            cells = [str(position + 1), word.form, *"____", "_" if head is None else str(head + 1), *"__"]
            cells.append(misc if len(positions) == 1 else "_")
            word.given = sentence.analyses(position)[:1]
            fill(cells, word.given[0])
            word.source = "\t".join(cells) + "\n"
    for position, word in enumerate(words, 1):
        word.after = "\n" if position == len(words) else ranges.get(position, "")
    comments = f"# sent_id = {sentence.id}\n# text = {''.join(shown).strip()}\n{ranges.get(0, '')}"
    return replace(sentence, words=words, before=comments * bool(words), format="conllu", reshaped=False)


def _tokens(words: Sequence[Word]) -> list[list[int]]:
    """Return the positions of the words of each token: of a contraction, or of *deu-se*, whose hyphen is no word."""
    tokens = [[0]] if words else []
    for position, (last, word) in enumerate(pairwise(words), 1):
        if last.span and word.span and (last.span == word.span or last.after in _HYPHENS):
            tokens[-1].append(position)
        else:
            tokens.append([position])
    return tokens


def _misc(text: str, span: tuple[int, int] | None, form: str, before: str, after: str) -> str:
    items = [] if after == " " else [f"SpacesAfter={after.translate(_ESCAPES)}" if after else "SpaceAfter=No"]
    if before:
        items.append(f"SpacesBefore={before.translate(_ESCAPES)}")
    if span:
        items += [f"SpacesInToken={text.translate(_ESCAPES)}"] * (text != form)
        items.append(f"TokenRange={span[0]}:{span[1]}")
    return "|".join(items) or "_"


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
