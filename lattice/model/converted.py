"""Words as a pack sees them after their tags or their tree have been converted, and the way back to the input's own.

The lexicon, the rules and the decoder work on converted words as on any others. Before a result is written or handed
to a program, `unconverted` puts the input's words back, with whatever the rules have done to them.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from .sentence import SEPARATE, MweArc, Part, Reading, Sentence, Word

Origins = Mapping[Reading, Sequence[int]]
"""For each converted reading, the indexes of the input word's readings from which it was made."""


@dataclass(slots=True, eq=False)
class ConvertedWord(Word):
    """A word of the input, or one of several words that the input has as one token, with converted readings."""

    original: Word = field(kw_only=True)
    origins: Origins = field(kw_only=True)
    is_piece: bool = field(kw_only=True)  # other words come from the same token
    input_words: Sequence[Word] = field(kw_only=True)  # of its whole sentence

    def with_readings(self, readings: tuple[Reading, ...]) -> ConvertedWord:
        """Return a copy that has these readings, and still knows the input's word."""
        return replace(self, readings=readings)

    def as_converted(self, reading: Reading) -> Reading:
        """Return the converted reading that this one was before the rules weighed or retagged it."""
        if reading in self.origins:
            return reading
        tags = set(reading.tags)
        return min(self.origins, key=lambda own: (own.lemma != reading.lemma, len(tags.symmetric_difference(own.tags))))

    def input_readings(self, readings: Sequence[Reading]) -> tuple[Reading, ...]:
        """Return the input's readings for these converted ones, in the input's order, with the rules' changes."""
        found: dict[tuple[int, object], Reading] = {}
        for reading in readings:
            before = self.as_converted(reading)
            for index in self.origins[before]:
                given = self.original.readings[index]
                new = given if self.is_piece or reading == before else _changed_alike(given, before, reading)
                found.setdefault((index, new.analysis), new)
        return tuple([found[key] for key in sorted(found, key=lambda key: key[0])])


def _changed_alike(given: Reading, before: Reading, after: Reading) -> Reading:
    """Make in the input's reading the changes that rules have made in the converted one."""
    given = given._replace(weight=given.weight + after.weight - before.weight, steps=after.steps)
    if after.analysis == before.analysis:
        return given
    kept = [tag for tag in given.tags if tag in after.tags or tag not in before.tags]
    return given._replace(
        lemma=given.lemma if after.lemma == before.lemma else after.lemma,
        tags=(*kept, *[tag for tag in after.tags if tag not in before.tags]),
        sub=given.sub if after.sub == before.sub else after.sub,
        source=None,
    )


def input_positions(sentence: Sentence) -> list[int]:
    """Return for each word the position that its token has among the input's words."""
    numbers: dict[Word, int] = {}
    tokens = [word.original if isinstance(word, ConvertedWord) else word for word in sentence.words]
    return [numbers.setdefault(token, len(numbers)) for token in tokens]


def unconverted(sentence: Sentence) -> Sentence:
    """Return a lattice or a path with the input's own tokens, tags and heads. Any other sentence comes back as it is.

    An MWE takes every token of which it has a piece, so two MWEs may now share one.
    """
    looked_at = sentence.words if sentence.reshaped else sentence.words[:1]  # a rule may have added the first word
    converted = next((word for word in looked_at if isinstance(word, ConvertedWord)), None)
    if converted is None:
        return sentence
    places = input_positions(sentence)
    pieces: list[list[int]] = [[] for _ in range(max(places) + 1)]
    for position, place in enumerate(places):
        pieces[place].append(position)
    words = [_token(sentence, positions) for positions in pieces]
    if sentence.reshaped:
        _pass_over_removed_heads(words, converted.input_words)

    def moved(mwe: MweArc) -> MweArc:
        parts = [Part(places[at], _analyses(sentence, pieces[places[at]], {at: own})) for at, own in mwe.parts]
        reading = _without_converted_tags(mwe, sentence)
        covered = [at for part in parts for at in pieces[part.position]]
        is_joined = mwe.inflecting is not None and len(pieces[parts[mwe.inflecting].position]) > 1
        if (is_joined or set(covered) != set(mwe.positions)) and SEPARATE not in reading.tags:
            # Written as one token, it would lose the analysis of a clitic or an article.
            reading = reading._replace(tags=(*reading.tags, SEPARATE))
        return replace(mwe, reading=reading, parts=tuple(parts))

    mwes = list(map(moved, sentence.mwes))
    for mwe in [mwe for mwe in mwes if any(len(pieces[place]) > 1 for place in mwe.positions)]:
        for place in mwe.positions:
            # In a lattice the words keep their readings, or two MWEs that now overlap could leave no path.
            words[place].readings = () if sentence.decided else words[place].readings or mwe.analyses(place)
    gone = [(places[at] if at < len(places) else len(words), _removed(word)) for at, word in sentence.removed_words]
    removed = list(map(moved, sentence.removed))
    return replace(sentence, words=words, mwes=mwes, removed=removed, removed_words=gone, inventory=None)


def _token(sentence: Sentence, positions: list[int]) -> Word:
    """Return the input's word for the converted words at these positions, with the readings that they have left."""
    first = sentence.words[positions[0]]
    if not isinstance(first, ConvertedWord):
        return first
    original, pieces = first.original, [sentence.words[position] for position in positions]
    readings = original.readings
    if (sentence.decided and len(readings) > 1) or any(piece.readings != piece.given for piece in pieces):
        readings = _analyses(sentence, positions, {}) if any(piece.readings for piece in pieces) else ()
    # A writer copies the input's text for a word whose readings are the very tuple that was read.
    token = original.with_readings(original.readings if readings == original.readings else readings)
    if sentence.reshaped:  # the rule has moved the text between words
        token.after = pieces[-1].after
    if removed := [piece for piece in pieces if piece.removed and isinstance(piece, ConvertedWord)]:
        live = {reading.analysis for reading in readings}
        gone = {r.analysis: r for piece in removed for r in piece.input_readings(piece.removed)}
        token.removed = tuple([reading for analysis, reading in gone.items() if analysis not in live])
    return token


def _analyses(sentence: Sentence, positions: list[int], own: Mapping[int, tuple[Reading, ...]]) -> tuple[Reading, ...]:
    """Return the readings of a token on which its pieces agree. `own` has those that a piece has inside an MWE."""
    agreed: tuple[Reading, ...] = ()
    for position in sorted(positions, key=lambda position: position not in own):
        word, readings = sentence.words[position], own.get(position) or sentence.analyses(position)
        if isinstance(word, ConvertedWord):
            readings = word.input_readings(readings)
        agreed = tuple([reading for reading in agreed if reading in readings]) or agreed or readings
    return agreed[:1] if sentence.decided else agreed


def _without_converted_tags(mwe: MweArc, sentence: Sentence) -> Reading:
    """Return an MWE's reading with the input's own tags, where it has taken over those of its inflecting words."""
    tags = mwe.reading.tags
    for position, readings in mwe.parts if mwe.inflecting is not None else ():
        word = sentence.words[position]
        if isinstance(word, ConvertedWord) and set((before := word.as_converted(readings[0])).tags) <= set(tags):
            given = word.original.readings[word.origins[before][0]]
            added = set(before.tags).difference(*[level.tags for level in given.levels()])
            lost = [] if word.is_piece else [tag for tag in given.tags if tag not in before.tags]
            # The first two tags are the entry's category and part of speech, and the traits come last.
            rest = [tag for tag in tags[2:] if tag not in added]
            end = max([index + 1 for index, tag in enumerate(rest) if tag in before.tags], default=0)
            tags = (*tags[:2], *rest[:end], *lost, *rest[end:])
    return mwe.reading._replace(tags=tuple(dict.fromkeys(tags)))


def _removed(word: Word) -> Word:
    """Return the input's word for one that a rule has taken out of the sentence."""
    if not isinstance(word, ConvertedWord):
        return word
    return replace(word.original, readings=(), removed=word.input_readings(word.removed))


def _pass_over_removed_heads(words: list[Word], input_words: Sequence[Word]) -> None:
    """Attach the dependents of each word that a rule has removed to that word's head in the input's tree."""
    left = {word.id for word in words}
    heads = {word.id: word.head for word in input_words if word.id not in left}
    for word in words:
        for _ in heads:  # no more steps than that, as the tree may have a cycle
            if word.head not in heads:
                break
            word.head = heads[word.head]
