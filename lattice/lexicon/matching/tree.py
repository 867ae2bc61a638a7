"""The dependency tree of one sentence: following relations through it, and how far apart words are in it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import islice

from ...model.sentence import Sentence, Word, nearest
from ...model.tagset import Tagset
from ..relations import Move, Relations

MOST_ENDS = 50  # words that a step leads to from a word that the route only passes through; the nearest are kept

Mentions = Sequence[tuple[int, Word]]  # antecedents in other sentences, each with the position of its pronoun


def earlier_mentions(sentence: Sentence) -> Mentions:
    """Return the antecedents that stand in other sentences, each with the position of the word that points to it."""
    own = set(map(_identity, sentence.words))
    marked = [(at, word) for at, words in (sentence.coreference or {}).items() for word in words]
    # Each is taken as it was read, since the rules may or may not have run on its own sentence.
    return [(at, word.with_readings(word.given or word.readings)) for at, word in marked if _identity(word) not in own]


def _identity(word: Word) -> tuple[int, int, str]:
    """Return what tells a word from all others of the text, also in a copy of its lattice."""
    return word.line, word.id, word.form


class SentenceTree:
    """The tree of one sentence, through which it follows `relations`. The `mentions` come after the last word."""

    def __init__(self, sentence: Sentence, tagset: Tagset, relations: Relations, mentions: Mentions = ()) -> None:
        self.size = len(sentence.words)
        self.mentions = mentions
        self.words = [*sentence.words, *[word for _, word in mentions]] if mentions else sentence.words
        self.sentence = sentence
        self.tagset = tagset
        self.relations = relations
        self.heads = sentence.heads() + [None] * len(mentions)
        self.is_unlabelled = sentence.is_unlabelled
        self.is_whole = None not in self.heads[: self.size] and not self.is_unlabelled  # and has its relations
        self.has_no_heads = self.heads.count(None) == len(self.heads)
        self._children: dict[int | None, list[int]] = {}
        self._parents: dict[int, int] = {}
        self._depths = {-1: -1}
        self._facts: dict[int, list[int]] = {}
        self._followed: dict[tuple[str, int], dict[int, str]] = {}
        self._many_dependents: dict[tuple[int, Move], list[int]] = {}  # those of a word that meet a move's condition
        self._candidates: dict[Move, list[int]] = {}  # for antecedents
        self._first_agreeing: dict[object, list[int]] = {}  # two of those, by the move and the pronoun's features
        self._known_values: dict[tuple[int, str], set[str]] = {}

    def own_position(self, position: int) -> int:
        """Return a word's position in the sentence, which for an antecedent in another one is that of its pronoun."""
        return position if position < self.size else self.mentions[position - self.size][0]

    def children(self, position: int) -> list[int]:
        """Return the positions of a word's dependents."""
        if not self._children:
            for at, head in enumerate(self.heads):
                self._children.setdefault(head, []).append(at)
        return self._children.get(position, [])

    def facts(self, position: int) -> list[int]:
        """Return the facts of each of a word's readings, as the tagset gives them."""
        if position not in self._facts:
            word = self.words[position]
            self._facts[position] = [self.tagset.facts(word.form, reading) for reading in word.readings]
        return self._facts[position]

    def follow(self, relation: str, start: int) -> dict[int, str]:
        """Return the words that a relation leads to, each with the name of the first route that gets there."""
        if (relation, start) not in self._followed:
            ends = self._followed[relation, start] = {}
            for name, moves in self.relations[relation]:
                here = [start]
                for move in moves:
                    step = _MOVES[move.keyword]
                    if len(here) == 1:
                        passed, here = here[0], step(self, here[0], move)
                        if len(here) > MOST_ENDS and passed != start and move.keyword == "down":
                            here = nearest(here, start, MOST_ENDS)
                    else:
                        here = list({end: 0 for at in here for end in step(self, at, move)})
                    if not here:
                        break
                for end in here:
                    ends.setdefault(end, name)
        return self._followed[relation, start]

    def shape(self, positions: Sequence[int]) -> tuple[int, int] | None:
        """Return how many other words it takes to join these in the tree, and which word is then on top.

        The result is None if one of them has no head.
        """
        heads, parents, depths = self.heads, self._parents, self._depths
        if None in map(heads.__getitem__, positions):
            return None
        if len(positions) == 2:  # most often one of two words is the head of the other
            first, second = positions
            if heads[second] == first or heads[first] == second:
                return 0, first if heads[second] == first else second
        top, passed = positions[0], {positions[0]}
        for position in positions:
            self._hang(position)
            while position not in passed:
                if depths[position] > depths[top]:
                    passed.add(position)
                    position = parents[position]
                else:
                    passed.add(top := parents[top])
        return len(passed) - len(set(positions)), top

    def _hang(self, position: int) -> None:
        """Work out the parent and the depth of a word, and of all those above it.

        Everything hangs under -1: the root, a word with no head, and the first word of a cycle.
        """
        parents, depths, at = self._parents, self._depths, position
        path: dict[int, None] = {}
        while at not in depths and at not in path:
            path[at], head = None, self.heads[at]
            parents[at] = -1 if head is None else head
            at = parents[at]
        if at in path:  # the cycle is cut, and then the path is walked again
            walked = list(path)
            first = min(walked[walked.index(at) :])
            parents[first], depths[first] = -1, 0
            self._hang(position)
        else:
            for at in reversed(path):
                depths[at] = depths[parents[at]] + 1

    def _meeting(self, positions: Iterable[int], move: Move) -> list[int]:
        """Return those of these words that have a reading which meets the condition of a move."""
        if (test := move.condition) is None:
            return list(positions)
        found, known = [], self._facts
        for position in positions:
            for facts in known.get(position) or self.facts(position):
                if test(facts):
                    found.append(position)
                    break
        return found

    def _down(self, position: int, move: Move) -> list[int]:
        children = self.children(position)
        if len(children) <= MOST_ENDS:
            return self._meeting(children, move)
        if (position, move) not in self._many_dependents:
            self._many_dependents[position, move] = self._meeting(children, move)
        return self._many_dependents[position, move]

    def _up(self, position: int, move: Move) -> list[int]:
        head = self.heads[position]
        return [head] if head is not None and head >= 0 and self._meeting([position], move) else []

    def _beside(self, position: int, move: Move) -> list[int]:
        other = position + (1 if move.keyword == "right" else -1)
        return self._meeting([other], move) if 0 <= other < self.size and position < self.size else []

    def _repeated(self, position: int, move: Move) -> list[int]:
        found, seen, step = [position], {position}, _MOVES[move.keyword[:-1]]
        for at in found:
            found += [end for end in step(self, at, move) if end not in seen]
            seen.update(found[len(seen) :])
            if len(found) > MOST_ENDS:
                break
        return found

    def _antecedent(self, position: int, move: Move) -> list[int]:
        """Return the antecedents that the input marks, or else the only earlier word that agrees with the pronoun."""
        if position >= self.size:
            return []
        if self.sentence.coreference is not None:
            marked = map(_identity, self.sentence.coreference.get(position, ()))
            own = [self._positions[key] for key in marked if key in self._positions]
            earlier = [number for number, (at, _) in enumerate(self.mentions, self.size) if at == position]
            return self._meeting(own + earlier, move)
        if move not in self._candidates:
            self._candidates[move] = self._meeting(range(self.size), move)
        key = move, tuple([frozenset(self._values(position, feature)) for feature in move.features])
        if key not in self._first_agreeing:
            agreeing = (at for at in self._candidates[move] if self._agree(at, position, move.features))
            self._first_agreeing[key] = list(islice(agreeing, 2))
        found = [at for at in self._first_agreeing[key] if at < position]
        return found if len(found) == 1 else []

    @cached_property
    def _positions(self) -> dict[tuple[int, int, str], int]:
        return {_identity(word): position for position, word in enumerate(self.sentence.words)}

    def _agree(self, one: int, other: int, features: tuple[str, ...]) -> bool:
        pairs = [(self._values(one, feature), self._values(other, feature)) for feature in features]
        return not any(first and second and first.isdisjoint(second) for first, second in pairs)

    def _values(self, position: int, feature: str) -> set[str]:
        if (position, feature) in self._known_values:
            return self._known_values[position, feature]
        word, found = self.words[position], self._known_values.setdefault((position, feature), set())
        for reading in word.readings:
            for tag in (*reading.tags, *self.tagset.mapped_tags(word.form, reading)):
                if tag.startswith(feature + "="):
                    found.update(tag[len(feature) + 1 :].split(","))
        return found


_MOVES: dict[str, Callable[[SentenceTree, int, Move], list[int]]] = {
    "down": SentenceTree._down,
    "up": SentenceTree._up,
    "down*": SentenceTree._repeated,
    "up*": SentenceTree._repeated,
    "left": SentenceTree._beside,
    "right": SentenceTree._beside,
    "is": lambda tree, position, move: tree._meeting([position], move),
    "with": lambda tree, position, move: [position] if tree._down(position, move) else [],
    "without": lambda tree, position, move: [] if tree._down(position, move) else [position],
    "antecedent": SentenceTree._antecedent,
}
