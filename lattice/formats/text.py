"""Plain text. The pack's analyser reads it; this module shows its sentences to the other formats.

In a sentence of this format, `before` and the `source` and `after` of each word are together the whole input. A word's
`span` is its place in the file. The words of a contraction share one span, and the first has all of its `source`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ..errors import LatticeError, Place
from ..model.sentence import Sentence, Word
from ..sources import Source
from .conllu_writer import fill
from .options import Options

_ESCAPES = str.maketrans({" ": "\\s", "\t": "\\t", "\r": "\\r", "\n": "\\n", "|": "\\p", "\\": "\\\\"})  # as UDPipe's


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
    for _, group in groupby(enumerate(words), key=lambda pair: pair[1].span or pair[0]):
        positions = [position for position, _ in group]
        first, last = words[positions[0]], words[positions[-1]]
        form = " ".join(first.source.split()) if len(positions) > 1 else first.form
        after = last.after if last.span else " "
        misc = _misc(first, form, sentence.before * (not positions[0]), after)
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


def _misc(word: Word, form: str, before: str, after: str) -> str:
    items = [] if after == " " else [f"SpacesAfter={after.translate(_ESCAPES)}" if after else "SpaceAfter=No"]
    if before:
        items.append(f"SpacesBefore={before.translate(_ESCAPES)}")
    if word.span:
        items += [f"SpacesInToken={word.source.translate(_ESCAPES)}"] * (word.source != form)
        items.append(f"TokenRange={word.span[0]}:{word.span[1]}")
    return "|".join(items) or "_"


def spell_merged(word: Word, own: Sequence[Word], following: Sequence[Word]) -> None:
    """Give the token that takes the place of these words its form, its text and its span.

    A contraction that reaches out of it takes in the whole token, so *à cause du* is *à cause de* and *le*.
    """
    text = "".join([each.source + each.after for each in own[:-1]]) + own[-1].source
    first, last = own[0].span, own[-1].span
    assert first and last
    word.source, word.after, word.span = text, own[-1].after, (first[0], last[1])
    sharing = [other for other in following if other.span == last]
    if own[0].source and not sharing:
        word.form = " ".join(text.split())
    for other in sharing:
        other.span = word.span
