"""The learned lexicon: an entry for each expression, productive entries for their families, and their classes."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ....lexicon.codecs import escaping
from ....lexicon.entry import fold
from ....lexicon.matching.precedence import RESERVE
from ....lexicon.naming.citations import CITED_AS
from ..file_text import wrapped
from .expressions import MANY, PHRASES, CorpusVocabulary, GoldExpression, GoldOccurrence, commonest, is_spelt_as_word

_LEAST_MEMBERS = 15  # of a class with its own parts of speech
_LEAST_FILLERS = 3  # different words seen in the slot of a productive entry
_WIDEST_GAP = 14
_WIDEST_PHRASE_GAP = 2
_OFTEN_SPLIT = 0.25  # of the occurrences of a class, for its words to stay apart for a parser
_SELDOM_SPLIT = 0.06  # of those occurrences, for its words to keep their order and to stand side by side
LEARNED = "<learned>"
NAME = "NAME"  # the category whose expressions are too many to list, so that only weights are learned for it
_PREFIXED, _PREFIXED_SLOT = "PREFIXED", "{PREFIXED}"
_KEYWORD = re.compile("[A-Z]{3,}|sure|ambiguous")


class LearnedClass(NamedTuple):
    """A `CLASS` of the learned lexicon."""

    category: str
    shape: str  # the parts of speech of its words, or a word such as `pair` or `separable`
    productive: bool = False

    @property
    def name(self) -> str:
        """The name by which entries refer to the class."""
        return re.sub(r"[,#]", "-", f"learned {'open ' * self.productive}{self.category} {self.shape}")

    @property
    def tags(self) -> tuple[str, ...]:
        """The category, and the tags that every learned class has."""
        return self.category, RESERVE, LEARNED, f"<{_plain(self.shape)}>"


@dataclass(eq=False)
class LearnedEntry:
    """An entry of the learned lexicon."""

    components: tuple[str, ...]  # as the file spells them
    form: str
    kind: LearnedClass
    sources: list[GoldExpression]  # the expressions that it was drawn from
    homograph: int = 0
    note: str = ""
    citation: str = ""  # where it is not the form

    @cached_property
    def folds(self) -> frozenset[int]:
        """The folds that the entry depends on: with any one of them left out, it would not have been made."""
        own = [{each.example.fold for each in expression.occurrences} for expression in self.sources]
        least = _LEAST_FILLERS if self.kind.productive else 1
        return frozenset([fold for fold in set().union(*own) if len(own) - own.count({fold}) < least])

    def __str__(self) -> str:
        """Return the entry's line in the `.mwe` file."""
        homograph = f", homograph {self.homograph}" if self.homograph else ""
        cited = f", {CITED_AS} {' '.join(map(escaping.as_value, self.citation.split()))}" if self.citation else ""
        note = f"  # {self.note}" if self.note else ""
        return f"{' '.join(self.components)} : {self.kind.name}{homograph}{cited}{note}"


class LearnedLexicon:
    """A listed entry for each `wanted` expression, and productive entries that are drawn from all those `found`."""

    def __init__(
        self,
        found: Sequence[GoldExpression],
        wanted: Sequence[GoldExpression],
        vocabulary: CorpusVocabulary,
        taken: Mapping[str, int],
    ) -> None:
        """Make the entries. `taken` has the highest homograph number of each folded form that the pack has."""
        self._vocabulary = vocabulary
        self._sizes = Counter([(expression.category, expression.tags) for expression in found])
        self._joined = {e.lemmas[1] + e.lemmas[0] for e in found if e.joins}
        self._prefixes = sorted({expression.lemmas[1] for expression in found if expression.joins})
        self._stem_tag = commonest([expression.tags[0] for expression in found if expression.joins] or [""])
        self._seen = defaultdict[LearnedClass, list[GoldOccurrence]](list)
        for expression in found:
            self._seen[self._kind(expression)] += expression.occurrences
        self._checks_spelling = len(found) >= MANY  # a small corpus may be a linguist's own examples
        lemmas = {lemma for each in found if not self._is_fixed(self._kind(each)) for lemma in each.lemmas}
        self._lemmas = set(filter(vocabulary.is_word, lemmas)) if self._checks_spelling else lemmas
        self.entries = [*map(self._listed, wanted), *self._productive(found)]
        self.entries.sort(key=lambda entry: (entry.kind.productive, entry.kind, entry.form, entry.components))
        numbers = dict(taken)
        for entry in self.entries:
            entry.homograph = numbers[fold(entry.form)] = numbers.get(fold(entry.form), -1) + 1
        self.overlap_tags: Mapping[str, Collection[str]] = {}  # the tags that allow overlap, by category
        self.citations: list[str] = []  # the `CITATION` statements for the productive entries

    def lines(self) -> Iterator[str | LearnedEntry]:
        """Yield the lines of the file. An entry comes as itself, so that the caller can note its line number."""
        kinds = dict.fromkeys([entry.kind for entry in self.entries])
        yield "# ---- Classes. The gaps are those of nearly all the annotated occurrences; the grammar decides."
        for kind in kinds:
            tags = [*kind.tags[1:], *sorted(self.overlap_tags.get(kind.category, ()))]
            seen = self._seen[kind._replace(productive=False)]
            apart = ", parse apart" * (sum([each.gap > 0 for each in seen]) > _OFTEN_SPLIT * len(seen))
            category = escaping.as_value(kind.category)
            yield from ["", f"CLASS {kind.name} : , category {category}, tags {' '.join(tags)}{apart}"]
            yield f"    ambiguous {self._orders(kind)} : ~"
            yield from ["    ambiguous 2+1 : ~, ~"] * (kind.shape == "separable" and not kind.productive)
        for kind in kinds:
            yield from ["", f"# ---- {kind.name.removeprefix('learned ')}", ""]
            yield from [entry for entry in self.entries if entry.kind == kind]
        if any(entry.form == _PREFIXED_SLOT for entry in self.entries):
            choices = "|".join([re.escape(prefix) for prefix in self._prefixes if prefix.isalpha()])
            yield from ["", f'TAG {_PREFIXED} : {self._stem_tag} and "({choices}).{{4,}}"r']
        if self.citations:
            yield from ["", "# ---- The citation forms of the productive entries", *self.citations]
        title = "The forms that the corpus has for these lemmas, which count even where a tagger errs"
        yield from ["", f"# ---- {title}", ""]
        for lemma in sorted(self._lemmas | self._joined):
            forms = sorted(self._vocabulary.forms_of[lemma] - {lemma})
            if forms := [form for form in forms if is_spelt_as_word(form) or not self._checks_spelling]:
                yield from wrapped([f"FORMS {escaped(lemma)} :", *map(escaped, forms)])

    def _kind(self, expression: GoldExpression) -> LearnedClass:
        size, tags = len(expression.lemmas), expression.tags
        if expression.joins:
            return LearnedClass(expression.category, "separable")
        if size > 1 and expression.category in PHRASES and any(each.gap for each in expression.occurrences):
            return LearnedClass(expression.category, "parted")
        if size > 1 and all(tags) and self._sizes[expression.category, tags] >= _LEAST_MEMBERS:
            return LearnedClass(expression.category, _plain(" ".join(tags)))
        return LearnedClass(expression.category, {1: "word", 2: "pair"}.get(size, "phrase"))

    def _listed(self, expression: GoldExpression) -> LearnedEntry:
        components = tuple(map(_component, expression.forms, expression.lemmas))
        form = _form(expression.forms, expression.lemmas)
        return LearnedEntry(components, form, self._kind(expression), [expression])

    def _productive(self, found: Sequence[GoldExpression]) -> Iterator[LearnedEntry]:
        slots = {tag for tag in self._vocabulary.open_classes if re.fullmatch(r"\w+", tag)}
        families = defaultdict[tuple[tuple[str, ...], int], list[GoldExpression]](list)
        for expression in [expression for expression in found if 2 <= len(expression.lemmas) <= 3]:
            for index, tag in enumerate(expression.tags):
                if tag in slots:
                    lemmas = (*expression.lemmas[:index], f"{{{tag}}}", *expression.lemmas[index + 1 :])
                    families[lemmas, index].append(expression)
        for (lemmas, slot), members in families.items():
            fixed = lemmas[:slot] + lemmas[slot + 1 :]
            if len(members) >= _LEAST_FILLERS and all(map(self._vocabulary.is_word, fixed)):
                forms = [x if n == slot else commonest([m.forms[n] for m in members]) for n, x in enumerate(lemmas)]
                components = [x if n == slot else _component(forms[n], x) for n, x in enumerate(lemmas)]
                kind = LearnedClass(*commonest(map(self._kind, members))[:2], productive=True)
                yield LearnedEntry(tuple(components), _form(forms, lemmas), kind, members)
        if joined := [e for e in found if e.joins and any(len(each.span) == 1 for each in e.occurrences)]:
            kind = LearnedClass(commonest([e.category for e in joined]), "word", productive=True)
            yield LearnedEntry((_PREFIXED_SLOT,), _PREFIXED_SLOT, kind, joined)

    def _is_fixed(self, kind: LearnedClass) -> bool:
        """Return whether the words of such an expression nearly always stand side by side, and in one order."""
        if kind.category in PHRASES:
            return kind.shape != "parted"
        seen = self._seen[kind._replace(productive=False)]
        loose = [each for each in seen if each.gap or each.positions != each.span]
        return len(seen) >= _LEAST_MEMBERS and len(loose) <= _SELDOM_SPLIT * len(seen)

    def _orders(self, kind: LearnedClass) -> str:
        """Return the schema of a class, which allows the gaps of nearly all its annotated occurrences."""
        if kind.shape == "word":
            return "any order"
        if self._is_fixed(kind):
            return "in order"
        seen = self._seen[kind._replace(productive=False)]
        if kind.category in PHRASES:
            return f"in order within {min(_gap_limit([each.gap for each in seen], 0.9), _WIDEST_PHRASE_GAP)}"
        loose = [each.gap for each in seen if not each.is_connected]
        if len(loose) == len(seen):
            return f"any order within {_gap_limit(loose, 0.7 if kind.productive else 0.98)}"
        if kind.productive:
            near = f" any order within {_gap_limit(loose, 0.7)}" if 10 * len(loose) > len(seen) else ""
            return f"connected{near} else in order within {_gap_limit([each.gap for each in seen], 0.8)}"
        widest = max(_gap_limit([each.gap for each in seen], 0.97), _gap_limit(loose, 0.85), 2)
        return f"connected any order within {widest}"


def escaped(text: str) -> str:
    """Return a word as the `.mwe` file must spell it, also at the start of a line or in a list."""
    return "\\" * bool(_KEYWORD.fullmatch(text)) + escaping.escaped(text).replace(",", "\\,")


def _component(form: str, lemma: str) -> str:
    return escaped(form) if fold(form) == lemma else f"{escaped(form)}/{escaped(lemma)}"


def _form(forms: Sequence[str], lemmas: Sequence[str]) -> str:
    words = [f if f[-1] in "'’" and fold(f) != x else f + " " for f, x in zip(forms, lemmas, strict=True)]
    return "".join(words).strip()


def _plain(text: str) -> str:
    return re.sub(r"[^\w.]+", "-", text).strip("-") or "other"


def _gap_limit(gaps: Iterable[int], share: float) -> int:
    """Return the least width that this share of the gaps does not pass."""
    ordered = sorted(gaps) or [0]
    return min(ordered[int(share * (len(ordered) - 1) + 0.5)], _WIDEST_GAP)
