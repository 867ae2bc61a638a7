"""A result on the words of the analyses, carried back to the tokens of the corpus."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from ...model.converted import unconverted
from ...model.sentence import MweArc, Part, Sentence, Word


def is_recut(sentence: Sentence) -> bool:
    """Return whether the words are not the corpus's tokens. Then each has `tokens`, unless a rule added it."""
    return any(word.tokens for word in (sentence.words if sentence.reshaped else sentence.words[:1]))


def token_positions(sentence: Sentence) -> list[list[int]]:
    """Return, for each word, the positions of its tokens in the corpus."""
    numbers: dict[Word, int] = {}
    return [[numbers.setdefault(token, len(numbers)) for token in word.tokens or (word,)] for word in sentence.words]


def on_tokens(sentence: Sentence) -> Sentence:
    """Return the sentence on the corpus's tokens. An MWE takes each token that it touches, so two may share one.

    Words whose tags or tree were converted for the pack first get the input's own back.
    """
    sentence = unconverted(sentence)
    if not is_recut(sentence):
        return sentence
    places = token_positions(sentence)
    uses = Counter([position for positions in places for position in positions])
    recut = {at for at, positions in enumerate(places) if len(positions) > 1 or uses[positions[0]] > 1}
    tokens: dict[int, Word] = {}
    for at, word in enumerate(sentence.words):
        for position, token in zip(places[at], word.tokens or (word,), strict=True):
            if position not in tokens:
                tokens[position] = replace(token, after="" if sentence.reshaped else token.after)
        last = tokens[places[at][-1]]
        if sentence.reshaped:  # the rule has moved the lines between words
            last.after += word.after
        if at not in recut and (word.readings != word.given or word.removed):
            last.readings, last.removed = word.readings, word.removed
    words = list(tokens.values())

    def moved(mwe: MweArc) -> MweArc:
        parts, starts = list[Part](), list[int]()
        for index, (at, readings) in enumerate(mwe.parts):
            starts.append(len(parts))
            sharing = [other for other, part in enumerate(mwe.parts) if part.position == at]
            positions = [places[at][sharing.index(index)]] if len(sharing) == len(places[at]) else places[at]
            parts += [Part(to, (words[to].given or readings) if at in recut else readings) for to in positions]
        return replace(mwe, parts=tuple(parts), inflecting=None if mwe.inflecting is None else starts[mwe.inflecting])

    mwes = list(map(moved, sentence.mwes))
    for old, new in zip(sentence.mwes, mwes, strict=True):
        for position in new.positions if recut.intersection(old.positions) else ():
            # In a lattice the words keep their readings, or two MWEs that now overlap could leave no path.
            words[position].readings = () if sentence.decided else words[position].readings or new.analyses(position)
    removed_words = [(places[at][0] if at < len(places) else len(words), word) for at, word in sentence.removed_words]
    removed = list(map(moved, sentence.removed))
    return replace(sentence, words=words, mwes=mwes, removed=removed, removed_words=removed_words, coreference=None)
