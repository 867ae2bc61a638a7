"""The row of a token that takes the place of several, where the tree of a CoNLL-U sentence allows one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

from ...model.sentence import MweArc, Sentence
from ..conllu import ud
from ..conllu.cells import misc_items, new_row, one_cell, set_misc
from ..conllu.columns import DEPREL, DEPS, FEATS, FORM, ID, MISC, UPOS, XPOS, Row
from ..conllu.conversion import spacing
from ..conllu.rows import ConlluTable, TokenRow
from ..conllu.ud import main_type
from ..running_text import running_text_of
from .readings import MergedToken

_OF_SPACING = ("SpaceAfter=", "SpacesAfter=", "SpacesBefore=", "SpacesInToken=", "TokenRange=")
_EXTERNAL = "ExtPos="  # on the first word of a fixed expression: the part of speech of the whole
_KINDRED = [{"VERB", "AUX"}, {"NOUN", "PROPN"}]  # these have the same features


class RowMerger:
    """Joins the rows of some MWEs of a sentence. `is_native` says that it was read with the columns that it has."""

    def __init__(self, sentence: Sentence, is_native: bool) -> None:
        self.running = running_text_of(sentence)
        self._table = table = ConlluTable.of(sentence)
        self._is_native = is_native
        self._rows: dict[MweArc, tuple[Row, int]] = {}  # with the position of the highest word
        self._dependents: list[list[int]] = [[] for _ in table.words]
        for position, head in enumerate(table.heads):
            if head is not None and head >= 0:
                self._dependents[head].append(position)

    def add(self, mwe: MweArc, whole: MergedToken) -> bool:
        """Make the row of an MWE, and return whether it can have one. It cannot where UD would refuse the tree."""
        words, highest = self._table.words, self._table.words[whole.highest]
        outside = {at: [each for each in self._dependents[at] if each not in mwe.positions] for at in mwe.positions}
        relations = {at: [words[each][DEPREL] for each in dependents] for at, dependents in outside.items()}
        row = self._analysis(whole)
        if highest[UPOS] in ud.PARTS_OF_SPEECH:
            if not self._keeps_tree_valid(mwe, whole.highest, relations):
                return False
            if not self._fit_to_relation(row, whole, [each for own in relations.values() for each in own]):
                return False
        self._spell(row, mwe)
        self._rows[mwe] = row, whole.highest
        return True

    def form(self, mwe: MweArc) -> str:
        """Return the form of the token for an MWE that was added."""
        return self._rows[mwe][0][FORM]

    def _analysis(self, whole: MergedToken) -> Row:
        """Return a row with the lemma, tags and relation of the whole."""
        words = self._table.words
        row = new_row("", whole.headed, len(words[0]))
        if self._is_native:
            row[UPOS : FEATS + 1] = (
                [row[UPOS], "_", "_"] if whole.donor is None else words[whole.donor][UPOS : FEATS + 1]
            )
        row[FEATS] = "|".join([each for each in row[FEATS].split("|") if not each.startswith(_EXTERNAL)]) or "_"
        row[DEPREL] = words[whole.highest][DEPREL]
        if whole.pos and (self._is_native or row[UPOS] in ud.PARTS_OF_SPEECH):
            _retag(row, whole.pos)
        return row

    def _keeps_tree_valid(self, mwe: MweArc, highest: int, relations: dict[int, list[str]]) -> bool:
        """Return whether UD allows one token here. `relations` has those of each word's outside dependents."""
        words, heads = self._table.words, self._table.heads
        relation = main_type(words[highest][DEPREL])
        upward = [words[at][DEPREL] for at in mwe.positions if heads[at] not in (None, *mwe.positions)]
        if any(main_type(each) in ud.WITHIN_WORD for own in [upward, *relations.values()] for each in own):
            return False  # it is only a part of a fixed expression
        if relation in ("aux", "cop"):
            return False  # a language's auxiliaries are a closed list of lemmas
        gained = [main_type(each) for at, own in relations.items() if at != highest for each in own]
        if relation in ud.FUNCTIONAL and any(each not in ("punct", "conj") for each in gained):
            return False
        if "orphan" in gained and relation not in ("conj", "root", "parataxis"):
            return False
        holders = Counter([each for own in relations.values() for each in set(map(ud.argument, own)) if each])
        return max(holders.values(), default=0) < 2

    def _fit_to_relation(self, row: Row, whole: MergedToken, dependents: list[str]) -> bool:
        """Give the row a part of speech that UD allows with its relations, and return whether there is one."""
        highest = self._table.words[whole.highest]
        external = [each[len(_EXTERNAL) :] for each in highest[FEATS].split("|") if each.startswith(_EXTERNAL)]
        stated = [row[UPOS]] if whole.pos else []
        choices = [*stated, *external, row[UPOS], highest[UPOS], ud.usual_part_of_speech(row[DEPREL])]
        for choice in ["VERB" if each == "AUX" else each for each in choices if each]:
            if ud.allows(row[DEPREL], choice, dependents):
                _retag(row, choice)
                return True
        return False

    def _spell(self, row: Row, mwe: MweArc) -> None:
        """Give the row its form, and all that its words have in DEPS, in MISC and in further columns."""
        table, running, first, last = self._table, self.running, mwe.positions[0], mwe.positions[-1]
        own = [table.words[at] for at in mwe.positions]
        ranges = [table.ranges[at] for at in mwe.positions if at in table.ranges]
        text = running.text[running.spans[first][0] : running.spans[last][1]]
        row[ID], row[FORM] = own[0][ID], one_cell(text)
        row[DEPS] = "|".join([each[DEPS] for each in own if each[DEPS] != "_"]) or "_"
        opening = table.ranges[first].row if first in table.ranges else own[0]
        closing = ranges[-1].row if ranges and ranges[-1].positions[-1] == last else own[-1]
        start, end = running.offsets[first], running.offsets[last]
        items = _joined_misc([*[token.row for token in ranges], *own, row])
        items += [item for item in misc_items(closing) if item.startswith(_OF_SPACING[:2])]
        items += [item for item in misc_items(opening) if item.startswith("SpacesBefore=")]
        items += spacing(text, row[FORM], start and end and (start[0], end[1]))
        row[MISC] = "|".join(items) or "_"
        row[MISC + 1 :] = [_joined_cells([each[column] for each in own]) for column in range(MISC + 1, len(row))]

    def merged(self) -> ConlluTable:
        """Return the numbered rows of the sentence, with one for each MWE that was added."""
        table = self._table
        firsts = {mwe.positions[0]: pair for mwe, pair in self._rows.items()}
        covered = {position for mwe in self._rows for position in mwe.positions}
        kept = [at for at in range(len(table.words)) if at in firsts or at not in covered]
        # For each word, how many tokens there are up to and including its own.
        counts = list(accumulate([int(at in firsts or at not in covered) for at in range(len(table.words))]))
        pairs = [firsts.get(at) or (table.words[at], at) for at in kept]
        heads = [head if (head := table.heads[at]) is None or head < 0 else counts[head] - 1 for _, at in pairs]
        new = ConlluTable(table.comments, [row for row, _ in pairs], heads, newline=table.newline)
        for first, (row, positions) in table.ranges.items():
            if first not in covered:
                new.ranges[counts[first] - 1] = TokenRow(row, range(counts[first] - 1, counts[positions[-1]]))
        for before, nodes in table.nodes.items():
            new.nodes.setdefault(counts[before - 1] if before else 0, []).extend(nodes)
        stated, forms = table.stated_text() or "", {row[FORM] for row, _ in firsts.values()}
        if any(form not in stated for form in forms) and stated.split() == table.text().split():
            new.restate_text()  # it has a hard or a double space where a form has a plain one
        new.renumber({table.words[at][ID]: row[ID] for mwe, (row, _) in self._rows.items() for at in mwe.positions})
        return new


def _retag(row: Row, upos: str) -> None:
    """Give a row this part of speech. Features that belong to another one move to MISC, where UD allows them."""
    pair = {row[UPOS], upos}
    if len(pair) > 1:
        row[UPOS], row[XPOS] = upos, "_"
        if row[FEATS] != "_" and pair <= ud.PARTS_OF_SPEECH and pair not in _KINDRED:
            set_misc(row, "MergedFeats", row[FEATS].replace("=", ":").replace("|", " "))
            row[FEATS] = "_"


def _joined_misc(rows: Sequence[Row]) -> list[str]:
    """Return every word's items. CorefUD's brackets run on, and other values of one key are parted by commas."""
    values: dict[str, list[str]] = {}
    for item in [item for row in rows for item in misc_items(row) if not item.startswith(_OF_SPACING)]:
        key, equals, value = item.partition("=")
        values.setdefault(key + equals, []).append(value)
    return [key + ("".join(own) if key == "Entity=" else ",".join(dict.fromkeys(own))) for key, own in values.items()]


def _joined_cells(cells: list[str]) -> str:
    """Return the different values of a further column, parted by commas. `I-LOC` adds nothing to `B-LOC`."""
    values = [cell for cell in dict.fromkeys(cells) if cell not in ("_", "*")]
    return ",".join([each for each in values if not (each[:2] == "I-" and f"B{each[1:]}" in values)]) or cells[0]
