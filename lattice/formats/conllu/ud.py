"""What the guidelines of Universal Dependencies allow for a word with a given relation."""

from __future__ import annotations

from collections.abc import Sequence

PARTS_OF_SPEECH = frozenset("ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split())

# The parts of speech that a word with each of these relations may have, the usual one first.
_ALLOWED = {
    "advmod": "ADV ADJ CCONJ DET PART SYM".split(),
    "aux": ["AUX"],
    "case": "ADP ADV CCONJ INTJ NOUN PART SCONJ SYM VERB X".split(),
    "cc": "CCONJ ADP ADV PART SCONJ SYM X".split(),
    "cop": "AUX PRON DET SYM".split(),
    "det": "DET PRON".split(),
    "expl": "PRON DET PART".split(),
    "mark": "SCONJ ADP ADV CCONJ PART SYM X".split(),
    "nummod": "NUM NOUN SYM".split(),
    "punct": ["PUNCT"],
}
FUNCTIONAL = frozenset("aux case cc clf cop det fixed goeswith mark punct".split())  # such words head no phrase
WITHIN_WORD = frozenset(["fixed", "goeswith"])  # these join the pieces of what is one word to the syntax
HEAD_FIRST = frozenset("appos conj fixed flat goeswith".split())
_OF_NOMINALS = frozenset("dislocated expl iobj nmod nsubj obj obl vocative".split())


def main_type(relation: str) -> str:
    """Return `nsubj` for `nsubj:pass`."""
    return relation.partition(":")[0]


def allows(relation: str, upos: str, dependents: Sequence[str] = ()) -> bool:
    """Return whether a word with this part of speech may have this relation, and dependents with those."""
    relation = main_type(relation)
    if upos in ("NOUN", "PROPN", "PRON") and relation in _OF_NOMINALS and "obl" in map(main_type, dependents):
        return False  # a nominal's own dependents are `nmod`
    if upos == "PUNCT":
        return relation in ("punct", "root", "_")
    return upos in _ALLOWED.get(relation, PARTS_OF_SPEECH)


def usual_part_of_speech(relation: str) -> str | None:
    """Return the part of speech that a word with this relation most often has, if UD restricts it."""
    allowed = _ALLOWED.get(main_type(relation))
    return allowed[0] if allowed else None


def argument(relation: str) -> str | None:
    """Return `subject` or `object` for a relation that a predicate may have only once."""
    if main_type(relation) in ("nsubj", "csubj") and ":outer" not in relation:
        return "subject"
    return "object" if main_type(relation) == "obj" else None
