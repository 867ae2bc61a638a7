"""Why a line of a dictionary, or an entry with a paradigm, gave no MWE."""

from __future__ import annotations

from ..lexicon.compounds.spelling import SpeltSentence
from ..lexicon.entry import Entry
from ..lexicon.expand import Lexicon
from ..lexicon.matching.events import MatchFailure, MatchFault
from ..lexicon.recutting.written_tokens import cut_tokens
from ..model.sentence import Sentence
from .account import Arc

_OF_LINE = {
    MatchFault.NO_WORD: "no words spell `{form}`",
    MatchFault.CAPITALS: "the capitals of `{form}` match only capitals",
    MatchFault.REPEAT: "another line gives these words the same readings",
}
_OF_PARADIGM = {
    MatchFault.NO_WORD: "no words follow a path of the paradigm `{name}`",
    MatchFault.ORDER: "no path of the paradigm `{name}` has these words in these forms, side by side",
    MatchFault.FEATURES: "no path of the paradigm `{name}` allows these features together: {analyses}",
}


def near_miss(entry: Entry, sentence: Sentence, lexicon: Lexicon) -> tuple[tuple[int, ...], str]:
    """Return the positions of the words that come nearest to a compound, if any do, and what they lack."""
    text = SpeltSentence(sentence, cut_tokens(sentence), lexicon.tagset.spellings)
    if entry.inflection:
        failure = lexicon.inflected.failure(entry, text)
        pairs = zip(failure.words, failure.readings, strict=False)
        analyses = ", ".join([f"`{text.words[at].form}` is {Arc((), reading).in_full}" for at, reading in pairs])
        reason = _OF_PARADIGM[failure.fault].format(name=entry.inflection[0], analyses=analyses)
        return tuple(sorted(set(failure.words))), reason
    form = " ".join([component.form for component in entry.components])
    failures = (dictionary.failure(form, text) for dictionary in lexicon.dictionaries)
    failure = next(filter(None, failures), MatchFailure(MatchFault.NO_WORD))
    return failure.words, _OF_LINE[failure.fault].format(form=form)
