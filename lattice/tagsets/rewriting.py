"""Applying the rules of a scheme to the words and the tree of one sentence."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial, reduce
from itertools import groupby
from operator import or_
from typing import NamedTuple

from ..caching.memo import Memo
from ..formats.tree import upwards
from ..lexicon.entry import unescaped
from ..lexicon.matching.tree import SentenceTree
from ..lexicon.relations import Move, Route
from ..model.sentence import Sentence
from ..model.tagset import Tagset
from .editable import EditableSentence, relation_of, with_relation
from .guessing import Guesser
from .rule import Analyses, SchemeRule, changed
from .splitting import Splitter, cut_hosts
from .tagset_file import TREE_ACTIONS, Scheme


class _RuleGroup(NamedTuple):
    """One rule, or a run of rules that look at one word only. What such a run makes of a word is remembered."""

    first: SchemeRule
    bits: int  # its rules, as a bit mask
    results: Memo[Analyses, Analyses] | None


class Rewriter:
    """The rules of one scheme, compiled. Their conditions see the input's own tags, and not those of `TAG` lines."""

    def __init__(self, scheme: Scheme, splitter: Splitter, guesser: Guesser) -> None:
        self._splitter = splitter
        self._guesser = guesser
        self.tagset = tagset = Tagset()
        self.rules: list[SchemeRule] = []
        self.routes: dict[str, list[Route]] = {}
        for (action, arguments, condition, steps), document in scheme.rules:
            key = str(len(self.rules)) if steps else ""
            moves = [Move(keyword.text, node and tagset.condition(node, document)) for keyword, node in steps]
            self.routes[key] = [Route(key, tuple(moves))]
            names = tuple([unescaped(argument.text) for argument in arguments])
            self.rules.append(SchemeRule(action.text, names, tagset.condition(condition, document), key))
        # For the facts of a reading, the rules whose conditions it meets, as a bit mask.
        self.rules_for: Memo[int, int] = Memo(
            lambda facts: sum([1 << number for number, rule in enumerate(self.rules) if rule.condition(facts)])
        )
        self._groups = list(self._grouped())

    def _grouped(self) -> Iterator[_RuleGroup]:
        for is_local, run in groupby(enumerate(self.rules), key=lambda pair: pair[1].is_local):
            numbers, rules = zip(*run, strict=True)
            if is_local:
                yield _RuleGroup(rules[0], sum([1 << at for at in numbers]), Memo(partial(changed, rules, self.tagset)))
            else:
                yield from [_RuleGroup(rule, 1 << number, None) for number, rule in zip(numbers, rules, strict=True)]

    def rewrite(self, editable: EditableSentence) -> None:
        """Apply each rule in turn to the words, from left to right."""
        tree = _ChangingTree(editable, self)
        for rule, bits, results in self._groups:
            if not tree.wanted & bits:
                continue
            if rule.action == "SPLIT":
                if self._splitter.split(editable, tree.targets(rule, bits)):
                    tree = _ChangingTree(editable, self)
            elif rule.action == "GUESS":
                tree.refresh(*self._guesser.replace_readings(editable, tree.targets(rule, bits)))
            elif rule.action == "CHOOSE":
                tree.refresh(*self._guesser.choose_readings(editable, tree.targets(rule, bits)))
            else:
                for position, wanted in enumerate(tree.rules_at):
                    if wanted & bits and results is not None:
                        tree.change(position, results.__getitem__)
                    elif wanted & bits:
                        tree.apply(rule, bits, position)
                if rule.action not in TREE_ACTIONS:
                    tree.refresh(*cut_hosts(editable))


class _ChangingTree(SentenceTree):
    """Follows routes as the lexicon does, through a tree that the rules change as they go."""

    def __init__(self, editable: EditableSentence, rewriter: Rewriter) -> None:
        super().__init__(Sentence([word.original for word in editable.words]), rewriter.tagset, rewriter.routes)
        self.heads = editable.heads
        self._editable = editable
        self._rewriter = rewriter
        self.rules_at = [0] * self.size  # the rules whose conditions some reading of each word meets
        self.wanted = 0  # the rules whose conditions some word has met
        for position, head in enumerate(self.heads):
            self._children.setdefault(head, []).append(position)
        self.refresh(*range(self.size))

    def targets(self, rule: SchemeRule, bit: int) -> list[int]:
        """Return the positions of the words that the rule applies to. `bit` stands for it in `rules_at`."""
        return [at for at, wanted in enumerate(self.rules_at) if wanted & bit and self._ends(rule, at)]

    def apply(self, rule: SchemeRule, bit: int, position: int) -> None:
        """Apply a rule to one word, if its route leads anywhere from there."""
        if not (ends := self._ends(rule, position)):
            return
        if rule.action == "RELABEL":
            self._relabel(position, rule.arguments[0])
        elif rule.action == "DETACH":
            self._move(position, None)
            self._relabel(position, "")
        elif rule.action == "ATTACH":
            self._attach(position, ends, rule.arguments[0])
        elif rule.action == "RAISE":
            passed = {position}  # a raised word may meet the rule again, and the input's tree may have a cycle
            while ends and (head := self.heads[position]) is not None and head >= 0 and head not in passed:
                passed.add(head)
                self._raise(position, head, rule.arguments[0])
                ends = self._ends(rule, position) if self.rules_at[position] & bit else []
        else:
            self.change(position, partial(changed, [rule], self.tagset))

    def _ends(self, rule: SchemeRule, position: int) -> list[int]:
        if not rule.route:
            return [position]
        self._followed.clear()
        return list(self.follow(rule.route, position))

    def change(self, position: int, change: Callable[[Analyses], Analyses]) -> None:
        """Give a word the form and the readings that rules make of its own."""
        word = self._editable.words[position]
        form, readings = change((word.form, tuple(word.readings)))
        if form != word.form:
            word.form, word.clitics = form, 0
        word.readings = list(readings)
        self.refresh(position)

    def _relabel(self, position: int, relation: str) -> None:
        word = self._editable.words[position]
        word.readings = [(with_relation(reading, relation), index) for reading, index in word.readings]
        self.refresh(position)

    def _attach(self, position: int, ends: list[int], relation: str) -> None:
        """Hang the word on the nearest of these that is not below it, as that would make a cycle."""
        for end in sorted(ends, key=lambda end: (abs(end - position), -end)):
            if position not in upwards(end, self.heads):
                self._move(position, end)
                self._relabel(position, relation)
                return

    def _raise(self, position: int, head: int, relation: str) -> None:
        """Give a word its head's place, relation and dependents, and hang the head on it by the given relation."""
        inherited = relation_of(self._editable.words[head].readings[0][0])
        self._move(position, self.heads[head])
        for dependent in [*self.children(head), head]:
            if dependent != position:
                self._move(dependent, position)
        self._relabel(position, inherited)
        self._relabel(head, relation)

    def _move(self, position: int, head: int | None) -> None:
        self._children[self.heads[position]].remove(position)
        self._children.setdefault(head, []).append(position)
        self.heads[position] = head

    def refresh(self, *positions: int) -> None:
        """Work out anew which rules these words meet, after they have changed."""
        own_facts, rules_for = self.tagset.own_facts, self._rewriter.rules_for
        for position in positions:
            word = self._editable.words[position]
            facts = self._facts[position] = [own_facts(word.form, reading) for reading, _ in word.readings]
            self.rules_at[position] = reduce(or_, map(rules_for.__getitem__, facts), 0)
            self.wanted |= self.rules_at[position]
