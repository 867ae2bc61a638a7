"""Makes the restriction on a component from what a schema writes for it."""

from __future__ import annotations

from ..model.tagset import Tagset
from ..text.documents import Document
from ..text.trees import Node
from .entry import ANY_FORM, FORM_OR_LEMMA, THIS_FORM, Restriction


def read_restriction(node: Node, tagset: Tagset, document: Document) -> Restriction:
    """Return the restriction that is written as `%`, `-`, `~` or a condition."""
    if node[0] == "ANY_FORM":
        return ANY_FORM
    if node[:2] == ("ATOM", "-"):
        return THIS_FORM
    if node[:2] == ("ATOM", "~"):
        return FORM_OR_LEMMA
    return Restriction(by_form=False, by_lemma=True, condition=tagset.condition(node, document), node=node)
