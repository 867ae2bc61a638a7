"""Filling in, from the pack's embedded analyser, the tags and lemmas that the input does not give in a usable form."""

from __future__ import annotations

from collections.abc import Sequence

from ..analysis.analyser import Analyser
from ..model.sentence import Reading, fold
from .editable import EditableSentence, relation_of, with_relation


class Guesser:
    """A pack's embedded analyser, asked about words that are already analysed. With no tagger it changes no reading."""

    def __init__(self, analyser: Analyser) -> None:
        self._analyser = analyser

    def words(self, token: str) -> list[str]:
        """Return the words that the analyser makes of a token, such as *l'* and *eau* of *l'eau*."""
        return [word.form for word in self._analyser.embedded.splitter.words(token)]

    def replace_readings(self, editable: EditableSentence, positions: Sequence[int]) -> list[int]:
        """Give these words the analyser's readings in the place of their own. Return the positions that changed."""
        guesses = self._guesses(editable, positions)
        for position, guessed in guesses.items():
            word = editable.words[position]
            relation, indexes = relation_of(word.readings[0][0]), dict.fromkeys([index for _, index in word.readings])
            word.readings = [(with_relation(guess, relation), index) for guess in guessed for index in indexes]
        return list(guesses)

    def choose_readings(self, editable: EditableSentence, positions: Sequence[int]) -> list[int]:
        """Leave these words the readings that are most like the analyser's best. Return the positions looked at."""
        guesses = self._guesses(editable, [at for at in positions if len(editable.words[at].readings) > 1])
        for position, guessed in guesses.items():
            word = editable.words[position]
            ranks = [_rank(reading, guessed) for reading, _ in word.readings]
            word.readings = [derived for derived, rank in zip(word.readings, ranks, strict=True) if rank == min(ranks)]
        return list(guesses)

    def add_tags(self, editable: EditableSentence, positions: Sequence[int]) -> None:
        """Add the analyser's tags to the readings of these words. A reading with no lemma gets that too."""
        for position, guessed in self._guesses(editable, positions).items():
            word = editable.words[position]
            word.readings = [(new, index) for old, index in word.readings for new in _completed(old, guessed)]

    def _guesses(self, editable: EditableSentence, positions: Sequence[int]) -> dict[int, tuple[Reading, ...]]:
        if not (positions and self._analyser.has_tags):
            return {}
        # Where Apertium's tagger has dropped the forms, the star of an unknown word is part of its form.
        readings = self._analyser.embedded.readings([word.form.removeprefix("*") or "*" for word in editable.words])
        return {position: readings[position] for position in positions}


def _rank(reading: Reading, guessed: Sequence[Reading]) -> int:
    """Return the place of the first guess whose part of speech the reading has, or else a place after them all."""
    agreeing = (place for place, guess in enumerate(guessed) if guess.tags and guess.tags[0] in reading.tags)
    return next(agreeing, len(guessed))


def _completed(reading: Reading, guessed: Sequence[Reading]) -> list[Reading]:
    """Return a reading with each guess. One that has a lemma takes only the best guess, preferably with that lemma."""
    if reading.lemma not in ("", "_") and not (reading.lemma.startswith("*") and not reading.tags):
        best = next((guess for guess in guessed if fold(guess.lemma) == fold(reading.lemma)), guessed[0])
        guessed = [best._replace(lemma=reading.lemma, weight=0.0)]
    return [
        reading._replace(
            lemma=guess.lemma,
            tags=tuple(dict.fromkeys(guess.tags + reading.tags)),
            weight=reading.weight + guess.weight,
        )
        for guess in guessed
    ]
