"""Makes the restriction on a component from what a schema writes for it."""

from __future__ import annotations

from ..model.conditions import ConditionNode
from ..model.tagset import Tagset
from ..text.documents import Document
from ..text.trees import Token
from .entry import ANY_FORM, FORM_OR_LEMMA, THIS_FORM, Restriction

_SIGNS = {"%": ANY_FORM, "-": THIS_FORM, "~": FORM_OR_LEMMA}


def read_restriction(node: ConditionNode, tagset: Tagset, document: Document) -> Restriction:
    """Return the restriction that is written as `%`, `-`, `~` or a condition."""
    if isinstance(node, Token) and node.text in _SIGNS:
        return _SIGNS[node.text]
    return Restriction(by_form=False, by_lemma=True, condition=tagset.condition(node, document), node=node)
