"""Applying the rules of a scheme to the words and the tree of one sentence."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from operator import or_
from typing import NamedTuple

from ..lexicon.entry import Condition, fold, unescaped
from ..lexicon.relations import Move, Route, Syntax
from ..lexicon.tagset import Tagset
from ..memo import Memo
from ..model.sentence import Reading, Sentence
from .draft import Draft, relation_of, with_relation
from .guessing import Guesser
from .splitting import Splitter, cut_hosts
from .tagset_file import TREE_ACTIONS, Scheme


class Rule(NamedTuple):
    """An action, for each word that meets the condition and from which the steps of its route lead somewhere."""

    action: str
    arguments: tuple[str, ...]
    condition: Condition
    route: str  # its key among the routes of the scheme; empty if the rule has no steps


class Rewriter:
    """The rules of one scheme, compiled. Their conditions see the input's own tags, and not those of `TAG` lines."""

    def __init__(self, scheme: Scheme, splitter: Splitter, guesser: Guesser) -> None:
        self._splitter = splitter
        self._guesser = guesser
        self.tagset = tagset = Tagset()
        self.rules: list[Rule] = []
        self.routes: dict[str, list[Route]] = {}
        for (_, action, arguments, condition, *steps), document in scheme.rules:
            key = str(len(self.rules)) if steps else ""
            moves = [Move(keyword[1], node and tagset.condition(node, document)) for _, keyword, node in steps]
            self.routes[key] = [Route(key, tuple(moves))]
            names = tuple([unescaped(argument[1]) for argument in arguments[1:]])
            self.rules.append(Rule(action[1], names, tagset.condition(condition, document), key))
        # For the facts of a reading, the rules whose conditions it meets, as a bit mask.
        self.rules_for: Memo[int, int] = Memo(
            lambda facts: sum([1 << number for number, rule in enumerate(self.rules) if rule.condition(facts)])
        )

    def rewrite(self, draft: Draft) -> None:
        """Apply each rule in turn to the words, from left to right."""
        tree = _ChangingTree(draft, self)
        for number, rule in enumerate(self.rules):
            if not tree.wanted >> number & 1:
                continue
            if rule.action == "SPLIT":
                if self._splitter.split(draft, tree.targets(rule, 1 << number)):
                    tree = _ChangingTree(draft, self)
            elif rule.action == "GUESS":
                tree.look_again(*self._guesser.replace_readings(draft, tree.targets(rule, 1 << number)))
            else:
                for position, wanted in enumerate(tree.rules_at):
                    if wanted >> number & 1:
                        tree.apply(rule, 1 << number, position)
                if rule.action == "FORM":
                    tree.look_again(*cut_hosts(draft))


class _ChangingTree(Syntax):
    """Follows routes as the lexicon does, through a tree that the rules change as they go."""

    def __init__(self, draft: Draft, rewriter: Rewriter) -> None:
        super().__init__(Sentence([word.original for word in draft.words]), rewriter.tagset, rewriter.routes)
        self.heads = draft.heads
        self._draft = draft
        self._rewriter = rewriter
        self._dependents: dict[int | None, list[int]] = {}
        self.rules_at = [0] * self.size  # the rules whose conditions some reading of each word meets
        self.wanted = 0  # the rules whose conditions some word has met
        for position, head in enumerate(self.heads):
            self._dependents.setdefault(head, []).append(position)
        self.look_again(*range(self.size))

    def children(self, position: int) -> list[int]:
        return self._dependents.get(position, [])

    def targets(self, rule: Rule, bit: int) -> list[int]:
        """Return the positions of the words that the rule applies to. `bit` stands for it in `rules_at`."""
        return [at for at, wanted in enumerate(self.rules_at) if wanted & bit and self._ends(rule, at)]

    def apply(self, rule: Rule, bit: int, position: int) -> None:
        if rule.action not in TREE_ACTIONS:
            if self._ends(rule, position):
                self._change_readings(rule, position)
        elif rule.action == "RELABEL":
            if self._ends(rule, position):
                self._relabel(position, rule.arguments[0])
        elif rule.action == "ATTACH":
            self._attach(position, self._ends(rule, position), rule.arguments[0])
        else:
            passed = {position}  # a raised word may meet the rule again, and the input's tree may have a cycle
            while (head := self.heads[position]) is not None and head >= 0 and head not in passed:
                if not (self.rules_at[position] & bit and self._ends(rule, position)):
                    break
                passed.add(head)
                self._raise(position, head, rule.arguments[0])

    def _ends(self, rule: Rule, position: int) -> list[int]:
        if not rule.route:
            return [position]
        self._followed.clear()
        return list(self.follow(rule.route, position))

    def _change_readings(self, rule: Rule, position: int) -> None:
        word = self._draft.words[position]
        marked = list(zip(word.readings, map(rule.condition, self._facts[position]), strict=True))
        if rule.action == "HIDE":
            word.readings = [derived for derived, is_met in marked if not is_met] or word.readings
        elif rule.action == "FORM":
            lemma = next(reading.lemma for (reading, _), is_met in marked if is_met)
            word.form, word.clitics = lemma if rule.arguments == ("-",) else rule.arguments[0], 0
        else:
            change = _CHANGES[rule.action]
            word.readings = [
                (change(reading, rule.arguments, word.form) if is_met else reading, index)
                for (reading, index), is_met in marked
            ]
        self.look_again(position)

    def _relabel(self, position: int, relation: str) -> None:
        word = self._draft.words[position]
        word.readings = [(with_relation(reading, relation), index) for reading, index in word.readings]
        self.look_again(position)

    def _attach(self, position: int, ends: list[int], relation: str) -> None:
        """Hang the word on the nearest of these that is not below it, as that would make a cycle."""
        for end in sorted(ends, key=lambda end: (abs(end - position), -end)):
            if not self._is_within(end, position):
                self._move(position, end)
                self._relabel(position, relation)
                return

    def _raise(self, position: int, head: int, relation: str) -> None:
        """The word takes its head's place, relation and dependents, and the head hangs on it by the given relation."""
        inherited = relation_of(self._draft.words[head].readings[0][0])
        self._move(position, self.heads[head])
        for dependent in [*self.children(head), head]:
            if dependent != position:
                self._move(dependent, position)
        self._relabel(position, inherited)
        self._relabel(head, relation)

    def _is_within(self, position: int, top: int) -> bool:
        """Whether a word is `top` or stands below it."""
        seen, at = set[int](), position
        while at != top and at not in seen and (head := self.heads[at]) is not None and head >= 0:
            seen.add(at)
            at = head
        return at == top

    def _move(self, position: int, head: int | None) -> None:
        self._dependents[self.heads[position]].remove(position)
        self._dependents.setdefault(head, []).append(position)
        self.heads[position] = head

    def look_again(self, *positions: int) -> None:
        """Take note of what these words now are."""
        own_facts, rules_for = self._tagset.own_facts, self._rewriter.rules_for
        for position in positions:
            word = self._draft.words[position]
            facts = self._facts[position] = [own_facts(word.form, reading) for reading, _ in word.readings]
            self.rules_at[position] = reduce(or_, map(rules_for.__getitem__, facts), 0)
            self.wanted |= self.rules_at[position]


def _retagged(reading: Reading, arguments: tuple[str, ...], form: str) -> Reading:
    old, new = arguments
    return reading._replace(tags=tuple(dict.fromkeys([new if tag == old else tag for tag in reading.tags])))


def _with_lemma(reading: Reading, arguments: tuple[str, ...], form: str) -> Reading:
    """`-` stands for the word's form, and `-se` for its lemma without that ending."""
    (lemma,) = arguments
    if lemma.startswith("-"):
        lemma = reading.lemma.removesuffix(lemma[1:]) if lemma[1:] else fold(form)
    return reading._replace(lemma=lemma)


_CHANGES: dict[str, Callable[[Reading, tuple[str, ...], str], Reading]] = {
    "RETAG": _retagged,
    "LEMMA": _with_lemma,
}
