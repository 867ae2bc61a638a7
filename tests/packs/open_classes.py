"""What a pack's numbers and dates make of a text, however it is cut into tokens."""

import datetime
import re
from functools import cache
from pathlib import Path

import lattice

LEXICONS = Path(__file__).parent.parent.parent / "lexicon"
CUTS = {
    "at spaces": lambda text: re.findall(r"[^\s,]+(?:,\d+)?|,", text),
    "at hyphens too": lambda text: re.findall(r"[^\s,-]+(?:,\d+)?|[,-]", text),
    "not at all": lambda text: [text],
}


@cache
def pack(lang):
    return lattice.load(lexicons=[LEXICONS / lang / "dates.mwe"])


def found(lang, tokens):
    """The category, the value and the number of words of each MWE."""
    mwes = pack(lang).run_words(map(lattice.Word, tokens)).mwes
    return [(mwe.category, mwe.value, len(mwe.positions)) for mwe in mwes]


def hold_to_calendar(lang, year, spellings):
    """Every day of the year has its value in each of its spellings, and a day that the year lacks gives nothing."""
    cuts = list(CUTS.values())
    for month, day in [(month, day) for month in range(1, 13) for day in range(1, 33)]:
        try:
            value = datetime.date(year, month, day).isoformat()
        except ValueError:
            value = None
        for text in spellings(year, month, day):
            tokens = cuts[(month + day) % len(cuts)](text)
            assert found(lang, tokens) == ([("DATE", value, len(tokens))] if value else []), text
