"""The sentences and words of a spaCy `Doc`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ..formats.options import FULL_STOPS
from ..model.sentence import Reading, Word

if TYPE_CHECKING:
    from spacy.tokens import Doc, Token


def sentences(doc: Doc) -> Iterator[list[Token]]:
    """Yield the tokens of each sentence, without those that are only space.

    Where nothing has marked sentences, a full stop ends one.
    """
    is_marked, tokens = doc.has_annotation("SENT_START"), list["Token"]()
    for token in doc:
        if tokens and (token.is_sent_start if is_marked else tokens[-1].text in FULL_STOPS):
            yield tokens
            tokens = []
        tokens += [token] * (not token.is_space)
    yield from [tokens] * bool(tokens)


def words(tokens: Sequence[Token]) -> list[Word]:
    """Return the words of these tokens, each with its place in the text and the reading it would have in CoNLL-U."""
    numbers = {token.i: number for number, token in enumerate(tokens, 1)}
    found = []
    for number, token in enumerate(tokens, 1):
        relation = "@root" if token.dep_ == "ROOT" else f"@{token.dep_}" * bool(token.dep_)
        tags = dict.fromkeys(filter(None, [token.pos_, token.tag_, *str(token.morph).split("|"), relation]))
        head = None if not token.dep_ else 0 if token.head == token else numbers.get(token.head.i)
        word = Word(token.text, (Reading(token.lemma_ or "_", tuple(tags)),), id=number, head=head)
        word.span = (token.idx, token.idx + len(token))
        found.append(word)
    return found
