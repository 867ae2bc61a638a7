"""What a restriction can know of a reading, and the tag mappings that make tagsets look alike.

A reading is reduced to *facts*: its tags at every level, its quoted lemmas, `F=` for each feature that it has,
and the patterns that it matches, one bit each. A `TAG` line adds one more tag where its condition holds.
"""

from __future__ import annotations

import re
import unicodedata
from functools import partial

from ..memo import Memo
from ..model.sentence import Reading
from ..parsing import Document, Node
from ..patterns import Patterns, searcher
from .entry import ANY_FORM, THIS_FORM, Condition, Restriction, fold

UNINFLECTED = "uninflected"  # the fact that a word's form is its lemma


class Tagset:
    def __init__(self) -> None:
        self.aliases: dict[str, tuple[str, ...]] = {}  # a lemma of the input, and the lexicon's names for it
        self._mappings: list[tuple[str, int, Condition]] = []
        self._bits: dict[str, int] = {UNINFLECTED: 1}  # one for each fact that is asked about
        self._form_patterns: Patterns[int] = Patterns()
        self._lemma_patterns: Patterns[int] = Patterns()
        self._of_tags = Memo(self._tag_facts)
        self._of_form = Memo(self._form_facts)
        self._of_lemma = Memo(self._lemma_facts)
        self._closures = Memo(self._closure)

    @property
    def has_mappings(self) -> bool:
        return bool(self._mappings)

    def add_mapping(self, tag: str, condition: Condition) -> None:
        feature = self._bit(tag.partition("=")[0] + "=") if "=" in tag else 0
        self._mappings.append((tag, self._bit(tag) | feature, condition))

    def add_alias(self, lemma: str, spelling: str) -> None:
        self.aliases[fold(spelling)] = (*self.aliases.get(fold(spelling), ()), fold(lemma))

    def facts(self, form: str, reading: Reading) -> int:
        return self._closures[self._own_facts(form, reading)][0]

    def mapped_tags(self, form: str, reading: Reading) -> tuple[str, ...]:
        """The tags that the mappings give a reading. Rules see them too; they are never written out."""
        return self._closures[self._own_facts(form, reading)][1]

    def restriction(self, node: Node, document: Document) -> Restriction:
        if node[0] == "ANY_FORM":
            return ANY_FORM
        if node[:2] == ("ATOM", "-"):
            return THIS_FORM
        return Restriction(by_form=False, by_lemma=True, condition=self.condition(node, document))

    def condition(self, node: Node, document: Document) -> Condition:
        if node[0] == "unless":
            inner = self.condition(node[1], document)
            return lambda facts: not inner(facts)
        if node[0] == "ATOM" and node[1].endswith("-") and "=" in node[1]:
            given, feature = self._atom(node, document), self._bit("".join(node[1].split())[:-1])
            return lambda facts: bool(facts & given or not facts & feature)
        children = [node] if node[0] == "ATOM" else node[1:]
        plain = [child for child in children if child[0] == "ATOM" and not (child[1][-1] == "-" and "=" in child[1])]
        mask = sum({self._atom(child, document) for child in plain})
        rest = [self.condition(child, document) for child in children if child not in plain]
        if node[0] == "both":
            return lambda facts: facts & mask == mask and all(part(facts) for part in rest)
        return lambda facts: bool(facts & mask) or (bool(rest) and any(part(facts) for part in rest))

    def _bit(self, fact: str) -> int:
        return self._bits.setdefault(fact, 1 << len(self._bits))

    def _atom(self, token: Node, document: Document) -> int:
        fact = token[1]
        if fact == "-":
            raise document.error(token, "`-` cannot be part of a condition", "It stands alone: this form only.")
        if not fact.endswith('"r'):
            return self._bit(fold(re.sub(r"\\(.)", r"\1", fact)) if fact[0] == '"' else "".join(fact.split()))
        if fact not in self._bits:
            patterns = self._form_patterns if fact[1] == "<" else self._lemma_patterns
            patterns.add(searcher(f'^"(?:{fact[1:-2]})"$', True, partial(document.place, token)), self._bit(fact))
        return self._bit(fact)

    def _own_facts(self, form: str, reading: Reading) -> int:
        (of_form, folded), (of_lemma, stem) = self._of_form[form], self._of_lemma[reading.lemma]
        facts = self._of_tags[reading.tags] | of_form | of_lemma | (folded == stem)
        return facts if reading.sub is None else facts | self._own_facts(form, reading.sub)

    def _tag_facts(self, tags: tuple[str, ...]) -> int:
        facts = set(tags)
        for tag in tags:
            feature, equals, values = tag.partition("=")
            if equals:
                facts.update([f"{feature}={value}" for value in ["", *values.split(",")]])
        return sum({self._bits.get(unicodedata.normalize("NFC", fact), 0) for fact in facts})

    def _form_facts(self, form: str) -> tuple[int, str]:
        quoted = f'"<{fold(form)}>"'
        return sum(self._form_patterns.matching(quoted), self._bits.get(quoted, 0)), quoted[2:-2]

    def _lemma_facts(self, lemma: str) -> tuple[int, str]:
        quoted = f'"{fold(lemma)}"'
        return sum(self._lemma_patterns.matching(quoted), self._bits.get(quoted, 0)), quoted[1:-1].lstrip("*")

    def _closure(self, facts: int) -> tuple[int, tuple[str, ...]]:
        mapped = []
        for tag, bits, condition in self._mappings:
            if condition(facts):
                mapped.append(tag)
                facts |= bits
        return facts, tuple(mapped)
