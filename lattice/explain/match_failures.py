"""The words for each failure that the matcher reports, with what the text and the tree have instead."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..lexicon.matching.events import MatchFailure, MatchFault
from ..lexicon.matching.plan import EntryPlan
from ..lexicon.matching.tree import SentenceTree
from ..text.wording import counted, listed
from .account import Arc
from .spelling import spelt


class FailureWording:
    """Words the failures in one sentence. If that was cut anew, `tokens` has the input's positions for each word."""

    def __init__(self, tree: SentenceTree, tokens: Sequence[Sequence[int]] = ()) -> None:
        self._tree = tree
        self._tokens = tokens

    def names(self, positions: Iterable[int]) -> str:
        """Return these words with their numbers, as in `took (2) and off (4)`."""
        return listed([self._name(position) for position in sorted(set(positions))])

    def of_attempt(self, failure: MatchFailure, plan: EntryPlan) -> str:
        """Return what is wrong with the words that a schema of this entry was tried on."""
        fault, words, tree = failure.fault, failure.words, self._tree
        first, last, allowed = self._name(words[0]), self._name(words[-1]), failure.link.gap if failure.link else 0
        match fault:
            case MatchFault.OTHER_SENTENCE:
                return f"only a relation can lead to {self._name(max(words))}"
            case MatchFault.HAS_TREE:
                return "it does not apply, since these words are in a tree"
            case MatchFault.NO_HEAD:
                loose = next(at for at in words if at < tree.size and tree.heads[at] is None)
                return f"it needs a tree, and {self._name(loose)} has no head"
            case MatchFault.ORDER:
                order = "".join([str(index + 1) for index in sorted(range(len(words)), key=words.__getitem__)])
                return f"the words come in the order {order}"
            case MatchFault.MERGED_TOKEN:
                return f"only an order can match {first}, which is several words in one"
            case MatchFault.REVERSED:
                return f"{last} comes before {first}"
            case MatchFault.GAP:
                gap = counted(words[1] - words[0] - 1, "word")
                return f"the gap between {first} and {last} has {gap}, and may have {allowed}"
            case MatchFault.SPREAD:
                gap = counted(max(words) - min(words) + 1 - len(set(words)), "other word")
                return f"among {self.names(words)} there may be {allowed or 'none'}, but the text has {gap}"
            case MatchFault.NOT_CONNECTED:
                tops = [position for position in words if tree.heads[position] not in words]
                return f"the words are not one piece of the tree: {self._attachments(tops)}"
            case MatchFault.NO_ROUTE if failure.link:
                return self._unrelated(failure.link.relation, *words)
            case MatchFault.BARRED_ROUTE:
                return f"`no {failure.name}` bars it, as that route joins {self.names(words)}"
            case MatchFault.BARRED_TAG:
                return f"`no {failure.name}` bars it, as {first} has that tag"
            case MatchFault.BARRED_RELATION:
                return f"`no {failure.name}` bars it, as that relation leads from {first} to {last}"
        is_joined = failure.component >= len(plan.entry.components)
        subject = first if is_joined else f"component {failure.component + 1}, {first},"
        return f"{subject} {self._unmet(failure, plan)}"

    def _unmet(self, failure: MatchFailure, plan: EntryPlan) -> str:
        """Return what a word lacks to be its component."""
        word, components = self._tree.words[failure.words[0]], plan.entry.components
        if failure.fault is MatchFault.FORM:
            return f"does not have the form `{components[failure.component].form}`"
        if failure.fault is MatchFault.LEMMA:
            lemmas = _any_of(dict.fromkeys([reading.lemma for reading in word.readings]))
            return f"has the lemma {lemmas}, not {_any_of(_spellings(plan, failure.component)[1])}"
        mapped = self._tree.tagset.mapped_tags
        arcs = [Arc((), reading, mapped=mapped(word.form, reading)) for reading in failure.readings or word.readings]
        analyses = listed(["not analysed" if arc.reading.is_placeholder else arc.in_full for arc in arcs], "or")
        if failure.fault is MatchFault.SLOT_TAG:
            return f"does not have the tag `{components[failure.component].slot}`; it is {analyses}"
        return f"does not meet `{spelt(failure.restriction.node)}`; it is {analyses}"

    def _unrelated(self, relation: str, start: int, end: int) -> str:
        tree = self._tree
        ends = tree.follow(relation, start)
        opening = f"no route of `{relation}` leads from {self._name(start)} to {self._name(end)}"
        opening += f", only to {self.names(ends)}" if ends else ""
        if end >= tree.size or start >= tree.size:
            return opening
        below = [one for one, other in ((end, start), (start, end)) if tree.heads[one] == other]
        return f"{opening}; in the tree, {self._attachments(below or [end, start])}"

    def _attachments(self, positions: Sequence[int]) -> str:
        return listed(list(map(self._attachment, positions)))

    def _attachment(self, position: int) -> str:
        head, word = self._tree.heads[position], self._tree.words[position]
        if head is None or head < 0:
            return f"{self._name(position)} is the root"
        labels = dict.fromkeys([tag for reading in word.readings for tag in reading.tags if tag.startswith("@")])
        return f"{self._name(position)} is {listed(list(labels), 'or') or 'a dependent'} of {self._name(head)}"

    def _name(self, position: int) -> str:
        numbers = ", ".join([str(at + 1) for at in sorted(self._tokens[position] if self._tokens else [position])])
        where = numbers if position < self._tree.size else "in an earlier sentence"
        return f"{self._tree.words[position].form} ({where})"


def of_lack(failure: MatchFailure, plan: EntryPlan, filler: str | None) -> str:
    """Return why there were no words to try a schema on. `filler` is the lemma meant for the component's slot."""
    index, components = failure.component, plan.entry.components
    if failure.fault is MatchFault.SHARED_WORD:
        return "one word would have to be two of its components"
    opening = f"component {index + 1}: no word has" if index < len(components) else "no word has"
    if filler:
        return f"{opening} the lemma `{filler}`"
    if plan.wanted[index].slot:
        return f"{opening} the tag `{components[index].slot}`"
    form, lemmas = _spellings(plan, index)
    return f"{opening} the form `{form}` or the lemma {_any_of(lemmas)}"


def _spellings(plan: EntryPlan, index: int) -> tuple[str, Sequence[str]]:
    """Return the form and the lemmas of a component, or of the one word that a schema joins the components into."""
    if index < len(plan.entry.components):
        return plan.entry.components[index].form, plan.entry.components[index].lemmas
    return plan.wanted[index].form, sorted(plan.wanted[index].lemmas)


def _any_of(lemmas: Iterable[str]) -> str:
    return listed([f"`{lemma}`" for lemma in lemmas], "or")
