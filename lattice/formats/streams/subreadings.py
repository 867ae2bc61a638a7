"""Whether a reading is the first part of its token and its subreadings the later ones, or the other way round."""

from __future__ import annotations

from collections.abc import Sequence

from ...model.sentence import Reading, Sentence, fold
from ...model.stems import stem_length
from ...text.errors import Once, Place, warn
from ..between_words import is_converted_cg
from ..options import FormatOptions

_UNSURE = Once("nothing tells the order of the parts of this word, so its main reading is taken for the last part")


def shared_letters(form: str, parts: Sequence[Reading]) -> int:
    """Count the letters that a token shares with the start of its first lemma, and with the end of its last."""
    form, first, last = fold(form), fold(parts[0].lemma), fold(parts[-1].lemma)
    return stem_length(form, first) + stem_length(form[::-1], last.replace("#", "")[::-1])


def is_left_to_right(sentence: Sentence, options: FormatOptions) -> bool:
    """Return whether the main readings of a sentence are the first parts of their tokens.

    CG and JSON Lines do not say so, and there the spelling of the words decides. Where it does not, a grammar's
    `SUBREADINGS` holds, or else the default of the program that wrote the stream.
    """
    if sentence.format not in ("cg", "jsonl"):
        return options.left_to_right
    joined = [
        (word, list(reading.levels()))
        for position, word in enumerate(sentence.words)
        for reading in sentence.analyses(position)
        if reading.sub
    ]
    balance = sum([shared_letters(word.form, parts) - shared_letters(word.form, parts[::-1]) for word, parts in joined])
    if balance:
        return balance > 0
    if not joined or options.has_grammar or sentence.format == "jsonl" or is_converted_cg(sentence):
        return options.left_to_right
    hint = "So `cg-conv` writes it. After `cg-conv -l`, give a grammar that says `SUBREADINGS = LTR ;`."
    warn(_UNSURE, Place(sentence.file, joined[0][0].line), hint)
    return False
