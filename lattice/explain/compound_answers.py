"""Why a line of a dictionary, or an entry with a paradigm, gave no MWE."""

from __future__ import annotations

from ..lexicon.compounds.spelling import Spelling, has_capitals_of
from ..lexicon.entry import Entry
from ..lexicon.expand import Lexicon
from ..lexicon.recutting.piece_keys import key_of
from ..model.sentence import Part, Sentence, Word
from .account import Arc


def near_miss(entry: Entry, sentence: Sentence, lexicon: Lexicon) -> tuple[tuple[int, ...], str]:
    """The words that come nearest, if any do, and what they lack."""
    text = Spelling(sentence, lexicon.tagset.spellings)
    return _of_paradigm(entry, text, lexicon) if entry.inflection else _of_line(entry, text, lexicon)


def _of_line(entry: Entry, text: Spelling, lexicon: Lexicon) -> tuple[tuple[int, ...], str]:
    form = " ".join([component.form for component in entry.components])
    for dictionary in lexicon.dictionaries:
        for start, stop, key, written in dictionary.spans(text):
            if key == key_of(form):
                if has_capitals_of(form, written):
                    return tuple(range(start, stop)), "another line gives these words the same readings"
                return tuple(range(start, stop)), f"the capitals of `{form}` match only capitals"
    return (), f"no words spell `{form}`"


def _of_paradigm(entry: Entry, text: Spelling, lexicon: Lexicon) -> tuple[tuple[int, ...], str]:
    assert entry.inflection
    name = entry.inflection[0]
    for start in range(len(text.words)):
        for arc in lexicon.inflected.matches(entry, text, start, strict=False):
            analyses = ", ".join([_analysis(text.words[part.position], part) for part in arc.parts])
            return arc.positions, f"no path of the paradigm `{name}` allows these features together: {analyses}"
    wanted = {key_of(lemma) for component in entry.components for lemma in (component.form, *component.lemmas)}
    own = [{key_of(each) for each in [word.form, *map(word.name, word.readings)]} for word in text.words]
    reason = f"no path of the paradigm `{name}` has these words in these forms, side by side"
    if all(any(key_of(each) in names for each in (c.form, *c.lemmas) for names in own) for c in entry.components):
        return tuple([at for at, names in enumerate(own) if names & wanted]), reason
    return (), f"no words follow a path of the paradigm `{name}`"


def _analysis(word: Word, part: Part) -> str:
    return f"`{word.form}` is {Arc((), part.readings[0]).in_full}"
