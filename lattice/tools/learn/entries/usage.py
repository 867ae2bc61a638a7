"""How a corpus uses its expressions: which word inflects, and which order and forms the others have beside it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Generic, TypeVar

from ....model.sentence import fold
from ....model.stems import stem_length
from .expressions import CorpusVocabulary, GoldExpression, commonest
from .orthography import APOSTROPHES

_LEAST_SAMPLE = 5  # the cases that a narrow key needs before it is used in the place of a wider one
_LEAST_JOINED = 3  # expressions that are written as one word with a prefix, for all with that prefix to be cited so
_INFLECTING = 0.3  # the share of repeated expressions in which a part of speech must vary, to be that of heads
_FREE = 0.15  # the same share for another word, above which the form that it was seen in is taken for chance
_SETTLED = 0.6  # the share of cases that puts a word on one side of its head
_FIXED = 0.8  # the share of an expression's occurrences that fixes a word's form
_UNINFLECTED = 0.1  # the share of such words that are seen as their lemmas, for one to be cited so

T = TypeVar("T")
_Key = tuple[object, ...]


class _BackoffCounts(Generic[T]):
    """Counts of cases under several keys, from narrow to wide. A key with too few cases gives way to the next."""

    def __init__(self) -> None:
        self._counts = defaultdict[_Key, Counter[T]](Counter)

    def add(self, keys: Sequence[_Key], case: T) -> None:
        for key in keys:
            self._counts[key][case] += 1

    def shares(self, keys: Sequence[_Key]) -> defaultdict[T, float]:
        """Return the share of each case under the first key that has enough of them, and nothing if none has."""
        counts = next((self._counts[key] for key in keys if self._counts[key].total() >= _LEAST_SAMPLE), Counter[T]())
        return defaultdict(float, {case: count / counts.total() for case, count in counts.items()})


class Usage:
    """Counts how the annotated expressions vary, and chooses the order and the forms in which to cite each."""

    def __init__(self, found: Sequence[GoldExpression], vocabulary: CorpusVocabulary) -> None:
        self._vocabulary = vocabulary
        self._open = vocabulary.open_classes
        self._varies = _BackoffCounts[bool]()  # whether a word's form differs between uses of its expression
        self._precedes = _BackoffCounts[bool]()  # whether a word stands before an uninflected head
        self._endings = _BackoffCounts[tuple[str, str]]()  # the ending of a lemma, with that of its form
        self._clitic_forms = _BackoffCounts[str]()
        for expression in found:
            for index, forms in enumerate(zip(*_attested(expression), strict=True)):
                if len(forms) > 1:
                    self._varies.add(_by_tag(expression, index), forms[0] != forms[-1])
        # The verbs, in a corpus of verbal expressions: their tag is in most expressions, and varies there.
        spread = Counter([tag for expression in found for tag in set(expression.tags) if tag])
        self._head_tag = max(sorted(spread), key=lambda t: spread[t] * self._varies.shares([(t,)])[True], default="")
        self._prefixes = Counter([e.lemmas[1] for e in found if len(e.apart) < len(e.occurrences)])
        for expression in found:
            if (head := self._head(expression)) is not None:
                for index in _others(expression, head):
                    self._count(expression, index, head)

    def joined(self, expression: GoldExpression) -> str:
        """Return the one word that a particle and its verb make, if the language writes them so."""
        if len(expression.apart) < len(expression.occurrences):
            return expression.lemmas[1] + expression.lemmas[0]
        if len(expression.lemmas) != 2 or (head := self._head(expression)) is None:
            return ""
        particle = expression.lemmas[1 - head]
        return particle + expression.lemmas[head] if self._prefixes[particle] >= _LEAST_JOINED else ""

    def order(self, expression: GoldExpression) -> tuple[int, ...]:
        """Return the components in the order of the citation form. Only the head and the clitics change places."""
        head, size = self._head(expression), len(expression.lemmas)
        usual = expression.usual_order if size > 2 else tuple(range(size))
        if head is None or expression.tags.count(self._head_tag) > 1 or expression.tags[head] != self._head_tag:
            return usual
        sides = {index: self._side(expression, index) for index in _others(expression, head)}
        phrase = [index for index in sides if not self._is_clitic(expression, index)]
        settled = {sides[index] for index in phrase if expression.tags[index] in self._open} - {0}
        sides |= dict.fromkeys(phrase, settled.pop() if len(settled) == 1 else 0)  # the phrase moves as a whole
        at = usual.index(head)
        return tuple(sorted(usual, key=lambda i: sides.get(i) or (usual.index(i) > at) - (usual.index(i) < at)))

    def forms(self, expression: GoldExpression) -> tuple[str, ...]:
        """Return the folded form in which each component is cited."""
        head, attested = self._head(expression), _attested(expression)
        forms = list(map(fold, expression.forms))
        if head is None or not attested:
            return tuple(forms)
        usual = commonest([(*each[:head], "", *each[head + 1 :]) for each in attested])  # its words agree
        if expression.lemmas[head].isalpha():  # a tagger may give two lemmas, or a stem and a suffix
            forms[head] = expression.lemmas[head]
        for index in _others(expression, head):
            own = [each[index] for each in attested]
            if self._is_verbal(expression, index):
                continue
            if self._is_clitic(expression, index):
                common = self._clitic_forms.shares([(expression.lemmas[index],)])
                forms[index] = max(common, key=common.__getitem__) if usual[index] in common else usual[index]
            elif len(forms) == 2 and self._is_free(expression, index, own):
                forms[index] = self._with_usual_ending(expression, index, head) or usual[index]
            elif forms[index] not in own or len(forms) > 2:
                forms[index] = usual[index]
            if forms[index].endswith(APOSTROPHES) and expression.lemmas[index].isalpha():
                forms[index] = expression.lemmas[index]  # it is elided anew before the word that now follows it
        return tuple(forms)

    def _count(self, expression: GoldExpression, index: int, head: int) -> None:
        lemma = expression.lemmas[index]
        for each in expression.apart:
            if each.forms[head] == expression.lemmas[head] and expression.tags[head] == self._head_tag:
                self._precedes.add(_by_word(expression, index), each.positions[index] < each.positions[head])
        for form in sorted({each[index] for each in _attested(expression)}) if len(expression.lemmas) == 2 else ():
            stem = stem_length(lemma, form)
            self._endings.add(_by_ending(expression, index, head), (lemma[stem:], form[stem:]))
            if form.isalpha() and expression.tags[index] not in self._open:
                self._clitic_forms.add([(lemma,)], form)

    def _head(self, expression: GoldExpression) -> int | None:
        """Return the first word of the tag that inflects, or an auxiliary that inflects in its place."""
        order = expression.usual_order
        rates = {index: self._varies.shares(_by_tag(expression, index))[True] for index in order}
        verbs = [index for index in order if expression.tags[index] == self._head_tag]
        if not verbs or self._varies.shares([(self._head_tag,)])[True] < _INFLECTING:
            return None
        auxiliaries = [i for i in order if self._is_verbal(expression, i) and rates[i] >= _INFLECTING]
        return auxiliaries[0] if auxiliaries and rates[verbs[0]] < _INFLECTING else verbs[0]

    def _is_verbal(self, expression: GoldExpression, index: int) -> bool:
        """Return whether a word has the tag of heads, or of a closed class that mostly varies, as auxiliaries do."""
        tag = expression.tags[index]
        return tag == self._head_tag or (tag not in self._open and self._varies.shares([(tag,)])[True] > 0.5)

    def _side(self, expression: GoldExpression, index: int) -> int:
        """Return -1 if such a word stands before an uninflected head, 1 if after it, and 0 if that is not settled."""
        keys = _by_word(expression, index)[0 if self._is_clitic(expression, index) else 1 :]
        return (self._precedes.shares(keys)[False] >= _SETTLED) - (self._precedes.shares(keys)[True] >= _SETTLED)

    def _is_clitic(self, expression: GoldExpression, index: int) -> bool:
        """Return whether a word is of a closed class, and makes an expression with many heads."""
        lemma = expression.lemmas[index]
        is_closed = expression.tags[index] not in self._open and lemma not in self._prefixes
        return is_closed and bool(self._clitic_forms.shares([(lemma,)]))

    def _is_free(self, expression: GoldExpression, index: int, forms: list[str]) -> bool:
        """Return whether a word's forms may be chance, as when the noun of a light verb happened to be plural."""
        is_fixed = len(forms) > 2 and forms.count(commonest(forms)) >= _FIXED * len(forms)
        return not is_fixed and self._varies.shares(_by_tag(expression, index))[True] >= _FREE

    def _with_usual_ending(self, expression: GoldExpression, index: int, head: int) -> str:
        """Return the lemma with the ending that such words mostly have with this head, such as that of a case."""
        lemma, listed = expression.lemmas[index], fold(expression.forms[index])
        endings = self._endings.shares(_by_ending(expression, index, head))
        if listed != lemma:  # the entry has it in a form of its own, which only a clear majority overrules
            return lemma if endings["", ""] >= _SETTLED else listed
        if endings["", ""] >= _UNINFLECTED:
            return lemma
        old, new = max(endings, key=endings.__getitem__)
        form = lemma.removesuffix(old) + new
        is_likely = endings[old, new] >= _SETTLED or form in self._vocabulary.forms_of.get(lemma, ())
        return form if endings[old, new] and lemma.endswith(old) and is_likely else ""


def _others(expression: GoldExpression, head: int) -> list[int]:
    return [index for index in range(len(expression.lemmas)) if index != head]


def _attested(expression: GoldExpression) -> list[tuple[str, ...]]:
    return [each.forms for each in expression.apart]


def _by_tag(expression: GoldExpression, index: int) -> list[_Key]:
    return [(expression.tags[index], expression.category), (expression.tags[index],)]


def _by_word(expression: GoldExpression, index: int) -> list[_Key]:
    return [(expression.tags[index], expression.lemmas[index]), (expression.tags[index],)]


def _by_ending(expression: GoldExpression, index: int, head: int) -> list[_Key]:
    tag, lemma, governor = expression.tags[index], expression.lemmas[index], expression.lemmas[head]
    return [(tag, lemma[-2:], governor), (tag, lemma[-1:], governor), (tag, lemma[-1:], None)]
