"""Learning the lemmas of forms: a table of the frequent ones, rules on endings, and the exceptions to those."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable

from ....analysis.analyser_file import escaped
from ....analysis.description import CONTRACTED, AnalyserData
from ....analysis.dictionary import LemmaDictionary
from ....analysis.lemmatiser import LONGEST_ENDING, NAME_TAGS, Lemmatiser
from ....model.stems import stem_length
from ....text.normalisation import fold, plain_spelling
from ..file_text import listed_lines
from .corpus import TaggedWord

_FREQUENT = 25  # uses of a form, after which it is unlikely to have a tag that it has not been seen with
_RARE_TAG = 0.015  # the share of a frequent form's uses under which a tag is taken for a mistake
_CONTEXT = 4  # letters of the stem that a rule on endings may look at
_LEAST_SHARE = 0.04
_NEW_SHARE = 0.25  # how far a longer ending must differ from the shorter one, to be worth a line


class FormCounts:
    """How often each form of a corpus has each tag and lemma. The dictionary tells which lemmas are mistakes."""

    def __init__(self, words: Iterable[TaggedWord], dictionary: LemmaDictionary) -> None:
        self._dictionary = dictionary
        self._tags = defaultdict[str, Counter[str]](Counter)
        lemmas = defaultdict[tuple[str, str], Counter[str]](Counter)
        for form, lemma, tag in words:
            if tag:
                self._tags[fold(form)][tag] += 1
            if tag and lemma:
                spelt = plain_spelling(lemma)
                lemmas[fold(form), tag][spelt.lower() if tag in NAME_TAGS else spelt] += 1
        trusted = {pair: self._trusted(*pair, own) for pair, own in sorted(lemmas.items())}
        self._lemmas = {pair: lemma for pair, lemma in trusted.items() if lemma}

    def _trusted(self, key: str, tag: str, lemmas: Counter[str]) -> str | None:
        """Return the corpus's lemma for a form and tag, or None where the dictionary shows it to be a mistake."""
        lemma, dictionary = lemmas.most_common(1)[0][0], self._dictionary
        given = [each for each in dictionary.entries(key) if each]
        if agreed := [each for each in given if each.lower() == lemma.lower()]:
            return lemma if lemma in agreed else agreed[0]
        if not given or tag in NAME_TAGS:
            return lemma if lemmas[lemma] > 1 or not dictionary.is_present else lemma.lower()
        is_headword = lemma.lower() != key and dictionary.lemma(lemma) is not None
        is_function_word = tag not in ("VERB", "AUX", "NOUN", "ADJ")
        return lemma if (is_headword and lemmas[lemma] > 1) or (is_function_word and lemmas[lemma] > 2) else None

    def form_lines(self, written: AnalyserData, lemmatiser: Lemmatiser) -> list[str]:
        """Return a `FORM` line for each frequent form that no written line lists, with its commonest tag first."""
        lines = []
        for key, counts in sorted(self._tags.items()):
            if counts.total() < _FREQUENT or key in written.forms or any(map(str.isdigit, key)):
                continue
            rare = max(1, _RARE_TAG * counts.total())
            tags = [tag for tag, count in counts.most_common() if count > rare and tag != CONTRACTED]
            readings = [f"{self._lemmas.get((key, tag)) or lemmatiser.lemma(key, tag)}/{tag}" for tag in tags]
            lines += [f"FORM {escaped(key)} : {' '.join(map(escaped, readings))}"] * bool(tags)
        return lines

    def lemma_lines(self) -> list[str]:
        """Return the `LEMMAS` lines. Names are left out where there is a dictionary, and numbers always."""
        lemmas = defaultdict[str, set[str]](set)
        for (_, tag), lemma in self._lemmas.items():
            is_known = not self._dictionary.is_present or (tag not in NAME_TAGS and self._dictionary.lemma(lemma))
            if is_known and lemma.replace("-", "").isalpha():
                lemmas[tag].add(escaped(lemma.lower()))
        return [
            line for tag in sorted(lemmas) for line in listed_lines(f"LEMMAS {escaped(tag)} :", sorted(lemmas[tag]))
        ]

    def ending_lines(self) -> list[str]:
        """Return the `ENDING` lines. Each different form counts once, as the rules are for forms not yet seen."""
        totals, changes = Counter[tuple[str, str]](), defaultdict[tuple[str, str], Counter[str]](Counter)
        pairs = [(key, tag, lemma.lower()) for (key, tag), lemma in self._lemmas.items() if key[-1].isalpha()]
        for key, tag, lemma in pairs:
            stem = stem_length(key, lemma)
            for cut in range(max(len(key) - LONGEST_ENDING, 0), len(key) + 1):
                totals[tag, key[cut:]] += 1
                if max(stem - _CONTEXT, 1) <= cut <= stem and " " not in lemma:
                    changes[tag, key[cut:]][lemma[cut:]] += 1
        kept: dict[tuple[str, str], dict[str, float]] = {}
        for tag, ending in sorted(changes, key=lambda pair: len(pair[1])):
            total = totals[tag, ending]
            shares = {new: count / (total + 1) for new, count in changes[tag, ending].most_common(4) if count > 1}
            shares = {new: share for new, share in shares.items() if share >= _LEAST_SHARE}
            cut = next((cut for cut in range(1, len(ending) + 1) if (tag, ending[cut:]) in kept), 0)
            shorter = {ending[:cut] + new: share for new, share in kept.get((tag, ending[cut:]), {}).items()}
            if any(share - shorter.get(new, -1) >= _NEW_SHARE for new, share in shares.items()):
                kept[tag, ending] = shares
        return [
            f"ENDING {escaped(tag)} {escaped('-' + ending)} : "
            + " ".join([f"{escaped('-' + new)} {share:.2f}" for new, share in kept[tag, ending].items()])
            for tag, ending in sorted(kept, key=lambda pair: (pair[0], pair[1][::-1]))
        ]

    def irregular_lines(self, description: AnalyserData, lemmatiser: Lemmatiser) -> list[str]:
        """Return an `IRREGULAR` line for each form whose lemma the other lines get wrong."""
        readings = defaultdict[str, list[str]](list)
        for (key, tag), lemma in self._lemmas.items():
            is_open = key not in description.forms and tag not in description.irregular.get(key, ())
            is_word = any(map(str.isalpha, lemma)) and key.replace("-", "").isalpha()
            is_sure = self._tags[key][tag] > 1 or not self._dictionary.is_present or self._dictionary.lemma(lemma)
            if is_open and is_word and is_sure and lemmatiser.lemma(key, tag).lower() != lemma.lower():
                readings[key].append(escaped(f"{lemma}/{tag}"))
        return [f"IRREGULAR {escaped(key)} : {' '.join(own)}" for key, own in readings.items()]
