"""Mending the tree and the text of a CoNLL-U sentence to which rules have added words, or from which they took some."""

from __future__ import annotations

from bisect import bisect
from itertools import pairwise

from ...model.sentence import Sentence
from . import ud
from .cells import has_space_after, set_space_after
from .columns import DEPREL, FORM, HEAD, ID, UPOS
from .rows import ConlluTable
from .ud import main_type

# Which dependent takes the place of a root that is gone, as UD promotes words in an ellipsis.
_PROMOTION = "cop aux nsubj obj iobj obl advmod csubj xcomp ccomp advcl dislocated vocative".split()
_CLOSING = frozenset(".,;:!?…)]}»”")


def repair(table: ConlluTable, sentence: Sentence) -> None:
    """Give the rows of a sentence one root, a head for every word, and the text that they now spell."""
    if not table.words:
        return
    added = [position for position, word in enumerate(sentence.words) if not word.id]
    if any(head is not None for head in table.heads):
        old_heads = [row[HEAD] for row in table.words]
        _choose_root(table)
        _attach(table, [position for position in added if table.heads[position] is None])
        _relabel(table, old_heads)
    if any(row[ID] != "_" for row in table.words):  # other formats tell their own blanks
        _respace(table)
    table.restate_text()


def _choose_root(table: ConlluTable) -> None:
    """Keep one root of those that the removal of the old root has left, and make the others depend on it."""

    def rank(position: int) -> tuple[bool, bool, int]:
        relation = main_type(table.words[position][DEPREL])
        is_minor = relation in ud.FUNCTIONAL and relation not in _PROMOTION
        return relation == "punct", is_minor, (*_PROMOTION, relation).index(relation)

    roots = [position for position, head in enumerate(table.heads) if head == -1]
    if not roots or any(table.words[at][HEAD] == "0" or table.words[at][DEPREL] == "root" for at in roots):
        return
    root = min(roots, key=rank)
    for position in roots:
        table.heads[position] = -1 if position == root else root
    if table.words[root][DEPREL] != "_":
        table.words[root][DEPREL] = "root"


def _attach(table: ConlluTable, added: list[int]) -> None:
    """Attach each new word to the head of the phrase on its left or on its right, whichever is nearer."""
    attached = [position for position, head in enumerate(table.heads) if head is not None]
    for position in added:
        index, row = bisect(attached, position), table.words[position]
        heads = [_head_of_phrase(table, neighbour) for neighbour in attached[max(index - 1, 0) : index + 1]]
        table.heads[position] = head = min([(abs(head - position), head) for head in heads])[1]
        if row[DEPREL] in ("_", "root") and table.words[head][DEPREL] != "_":
            row[DEPREL] = "punct" if row[UPOS] == "PUNCT" else "dep"


def _head_of_phrase(table: ConlluTable, position: int) -> int:
    """Return this word, or the nearest one above it that is no function word."""
    for _ in table.heads:  # no more steps than that, as the tree may have a cycle
        head = table.heads[position]
        if head is None or head < 0 or main_type(table.words[position][DEPREL]) not in ud.FUNCTIONAL:
            break
        position = head
    return position


def _relabel(table: ConlluTable, old_heads: list[str]) -> None:
    """Give the relation `dep` to each word whose own relation UD forbids under its new head."""
    rows = table.words
    moved = {
        position: head
        for position, head in enumerate(table.heads)
        if head is not None and head >= 0 and old_heads[position] not in ("_", rows[head][ID])
    }
    taken = {(head, ud.argument(rows[at][DEPREL])) for at, head in enumerate(table.heads) if at not in moved}
    for position, head in moved.items():
        relation, parent = rows[position][DEPREL], rows[head]
        argument, kind = ud.argument(relation), main_type(relation)
        if (
            (argument and (head, argument) in taken)
            or (kind in ud.HEAD_FIRST and head > position)
            or kind in (*ud.WITHIN_WORD, "orphan")
            or ud.allows(parent[DEPREL], parent[UPOS]) > ud.allows(parent[DEPREL], parent[UPOS], [kind])
        ):
            rows[position][DEPREL] = "dep"
        taken.add((head, argument))


def _respace(table: ConlluTable) -> None:
    """Keep a new word from running into its neighbour, and likewise the words on either side of a removed one."""
    tokens, stated = list(table.tokens()), table.stated_text()
    for (row, positions), (following, next_positions) in pairwise(tokens):
        last, first = table.words[positions[-1]][ID], table.words[next_positions[0]][ID]
        is_closing = following[FORM][:1] in _CLOSING
        if first == "_":
            set_space_after(following, has_space_after(row))
            set_space_after(row, not is_closing)
        elif last != "_" and int(first) != int(last) + 1 and not is_closing:
            set_space_after(row, True)
    if stated and not stated.endswith(tokens[-1].row[FORM]):
        set_space_after(tokens[-1].row, True)
