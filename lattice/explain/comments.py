"""What a grammar's author says of each rule, in the comment above it."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..caching.memo import Memo
from ..grammar.grammar import Grammar

_NO_PROSE = re.compile(r"#[-+=](?:\s|$)|#+\s*(?:[-=#*]{3,}|$)")  # examples, glosses, headings and ruled lines
_COUNTS = re.compile(r"(?:^|(?<=[.!?]) )[^.!?:]{1,40}: [\d,]+ of [\d,]+\b.*$")  # such as `Annotated: 4 of 41.`
_AFTER_RULE = re.compile(r'(?:"(?:[^"\\]|\\.)*"|[^";])*;\s*(#.*)')


class Comments:
    """`of[file, line]` is the comment on the rule that starts there, as one line; it is empty if there is none."""

    def __init__(self, grammar: Grammar | None) -> None:
        texts = {document.name: document.text for document in grammar.documents} if grammar else {}
        rules = [*grammar.rules, *[each.rule for each in grammar.switched_off]] if grammar else []
        self._starts = {(rule.step.file, rule.step.line) for rule in rules}
        self._lines: Memo[str, list[str]] = Memo(lambda file: ["", *texts.get(file, "").split("\n")])
        self.of: Memo[tuple[str, int], str] = Memo(lambda place: self._comment(*place))

    def _comment(self, file: str, line: int) -> str:
        if (file, line) not in self._starts:
            return ""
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
