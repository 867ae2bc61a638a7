"""The citation forms of learned entries, drawn from how the corpus writes expressions whose head is uninflected.

The head is the component that inflects, as the verb of a verbal expression does. It is cited by its lemma, and the
other words stand where such words stand beside that form. Where the corpus is not clear, the entry's order stays.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from ....lexicon.matching.precedence import RESERVE
from ....lexicon.naming.citations import Citations
from ....lexicon.naming.slots import PRODUCTIVE
from ....model.sentence import fold
from .expressions import PHRASES, GoldExpression, commonest
from .lexicon import LearnedEntry
from .orthography import CitedWord, Orthography
from .usage import Usage

_FILLER = "\0"  # stands for the word in a slot


class CitationMaker:
    """Makes the citation forms of entries, in the order and the spelling that the corpus shows."""

    def __init__(self, usage: Usage, orthography: Orthography) -> None:
        self._usage = usage
        self._orthography = orthography

    def cite(self, learned: Iterable[LearnedEntry], written: Citations) -> list[str]:
        """Give each listed entry its citation form, and return the `CITATION` statements for the productive ones.

        An entry is left alone if the `written` statements, of the pack that is built on, apply to it.
        """
        statements = defaultdict[str, list[str]](list)
        for entry in learned:
            slot = next((index for index, each in enumerate(entry.components) if each[0] == "{"), None)
            if entry.kind.category in PHRASES:  # its entry has the words as they are written
                continue
            if slot is None:
                citation = self._citation(entry.sources[0])
                if citation != entry.form and written.derived(entry.form, entry.kind.tags) is None:
                    entry.citation = citation
            elif len(entry.components) > 1:
                tag = entry.components[slot][1:-1]
                sample = entry.form.replace(f"{{{tag}}}", entry.sources[0].lemmas[slot])
                if written.derived(sample, (*entry.kind.tags, tag, PRODUCTIVE)) is None:
                    statements[tag] += self._rewritings(entry, slot)
        return [
            line
            for tag, lines in sorted(statements.items())
            if lines
            for line in ["", f"CITATION {RESERVE} and {PRODUCTIVE} and {tag} :", *dict.fromkeys(lines)]
        ]

    def _citation(self, expression: GoldExpression) -> str:
        if joined := self._usage.joined(expression):
            return joined
        forms = self._usage.forms(expression)
        words = list(map(CitedWord, forms, expression.lemmas, expression.tags))
        return self._orthography.written([words[index] for index in self._usage.order(expression)])

    def _rewritings(self, entry: LearnedEntry, slot: int) -> Iterator[str]:
        """Yield the lines that cite a productive entry's matches as most of the expressions behind it are cited."""
        members, tag = entry.sources, entry.components[slot][1:-1]
        order = commonest(map(self._usage.order, members))
        columns = zip(*[self._usage.forms(m) if len(order) == 2 else map(fold, m.forms) for m in members], strict=True)
        words = list(map(CitedWord, map(commonest, columns), members[0].lemmas, members[0].tags))
        words[slot] = CitedWord(_FILLER, _FILLER, tag)
        citation = self._orthography.written([words[index] for index in order])
        form = entry.form.replace(f"{{{tag}}}", _FILLER)
        group = "%u$1" if self._orthography.takes_capital(tag) else "$1"
        if citation != form or group != "$1":
            yield _line(form, r"\S+", citation, group)
        if at := order.index(slot):
            before = words[order[at - 1]]
            for elided, initials in self._orthography.elisions(before).items():
                if (whole := f"{before.form} {_FILLER}") in citation:
                    yield _line(citation, rf"[{initials}]\S*", citation.replace(whole, elided + _FILLER), group)


def _line(form: str, filler: str, citation: str, group: str) -> str:
    """Return a line of a `CITATION` statement. `filler` is the regular expression for the word in the slot."""
    regex = f"({filler})".join([re.sub(r"[^\w ]", r"\\\g<0>", piece) for piece in form.split(_FILLER)])
    result = group.join([re.sub(r"[\\$%#=]", r"\\\g<0>", piece) for piece in citation.split(_FILLER)])
    return f'    "^{regex}$"r => {result}'
