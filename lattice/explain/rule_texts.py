"""Finds the text of each rule, and what the grammar's author says of it in the comment above it."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..caching.memo import Memo
from ..grammar.grammar import Grammar
from ..model.sentence import Step
from .account import Account
from .spelling import spelt

_NO_PROSE = re.compile(r"#[-+=](?:\s|$)|#+\s*(?:[-=#*]{3,}|$)")  # examples, glosses, headings and ruled lines
_COUNTS = re.compile(r"(?:^|(?<=[.!?]) )[^.!?:]{1,40}: [\d,]+ of [\d,]+\b.*$")  # such as `Annotated: 4 of 41.`
_AFTER_RULE = re.compile(r'(?:"(?:[^"\\]|\\.)*"|[^";])*;\s*(#.*)')


class RuleTexts:
    """Gives the firings of a grammar's rules the text of their rule and the comment on it, each as one line."""

    def __init__(self, grammar: Grammar) -> None:
        texts = {document.name: document.text for document in grammar.documents}
        rules = [*grammar.rules, *[each.rule for each in grammar.switched_off]]
        nodes = {rule.step: rule.node for rule in grammar.rules}
        self._starts = {(rule.step.file, rule.step.line) for rule in rules}
        self._lines: Memo[str, list[str]] = Memo(lambda file: ["", *texts.get(file, "").split("\n")])
        self._texts: Memo[Step, tuple[str, str]] = Memo(
            lambda step: (spelt(nodes[step]), self._comment(step.file, step.line))
        )

    def enter(self, account: Account) -> None:
        """Fill in the `rule` and the `comment` of each firing of a rule."""
        for firing in account.firings:
            if firing.step.line:
                firing.rule, firing.comment = self._texts[firing.step]

    def _comment(self, file: str, line: int) -> str:
        beside = _AFTER_RULE.match(self._lines[file][line])
        lines = list(self._above(file, line))[::-1] or ([beside[1]] if beside else [])
        return _COUNTS.sub("", " ".join([word for text in lines for word in text.lstrip("#").split()]))

    def _above(self, file: str, line: int) -> Iterator[str]:
        """Yield the nearest prose in the rule's paragraph, going upwards. Sets may stand between, but no other rule."""
        has_begun = False
        for number in range(line - 1, 0, -1):
            text = self._lines[file][number].strip()
            if not text or (file, number) in self._starts or (has_begun and not text.startswith("#")):
                return
            if text.startswith("#") and not _NO_PROSE.match(text):
                has_begun = True
                yield text
