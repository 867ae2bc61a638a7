"""Whether two tokenisers could have made these different tokens of the same text. No language is known here."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

_PLAIN = str.maketrans(
    dict.fromkeys("‘’‚‛‹›`´ʼ′", "'") | dict.fromkeys("“”„‟«»″", '"') | dict.fromkeys("‐‑‒–—―−", "-") | {"\xad": ""}
)
_LIGATURES = str.maketrans({"œ": "oe", "æ": "ae", "ı": "i"})
_BRACKETS = dict(zip(["-lrb-", "-rrb-", "-lsb-", "-rsb-", "-lcb-", "-rcb-"], "()[]{}", strict=True))
_JOINT = re.compile(r"[\s_]+")
_SHORT = 4  # letters; contractions of such words may keep next to nothing of them, as `au` does of `à le`
_LONGEST = 200  # letters that are compared, as the time grows with their square


def pieces(form: str) -> list[str]:
    """Return the words of a token such as `pomme_de_terre`."""
    return [piece for piece in _JOINT.split(form) if piece] or [form]


@lru_cache(maxsize=8192)
def spelling(form: str) -> str:
    """Return a form without the differences of letter case, typography and escaping."""
    import html

    plain = unicodedata.normalize("NFKC", html.unescape(form).translate(_PLAIN)).casefold().replace("''", '"')
    return _BRACKETS.get(plain, plain)


@lru_cache(maxsize=8192)
def letters(form: str) -> str:
    """Return the letters and digits of a form, without accents. Punctuation has none."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", spelling(form).translate(_LIGATURES))))


def similarity(one: str, other: str) -> float:
    """Return how alike the letters of two forms are, from 0 to 1."""
    from difflib import SequenceMatcher

    return SequenceMatcher(None, letters(one)[:_LONGEST], letters(other)[:_LONGEST]).ratio()


def is_elision(one: str, other: str) -> bool:
    """Return whether one form may be the other with an apostrophe, as `l'` is `le` and `n't` is `not`."""
    short = max(len(letters(one)), len(letters(other))) <= _SHORT
    return short and "'" in spelling(one + other) and _share_an_edge(one, other)


def is_contraction(whole: str, parts: Sequence[str]) -> bool:
    """Return whether a form may be a contraction of these, as `du` is of `de le` and `dámelo` of `da me lo`."""
    sizes, joined = [len(letters(part)) for part in parts], "".join(parts)
    if not (sizes[0] and sizes[-1] and _share_an_edge(whole, joined)) or spelling(whole) in map(spelling, parts):
        return False
    short = len(parts) == 2 and max(sizes) <= _SHORT and len(letters(whole)) <= sum(sizes)
    # A part that lowers the similarity belongs to the token before or after.
    trimmed = [similarity(whole, "".join(fewer)) for fewer in (parts[1:], parts[:-1]) if len(fewer) > 1]
    return short or similarity(whole, joined) >= max([0.6, *trimmed])


def _share_an_edge(one: str, other: str) -> bool:
    one, other = letters(one), letters(other)
    return bool(one and other) and (one[0] == other[0] or one[-1] == other[-1])
