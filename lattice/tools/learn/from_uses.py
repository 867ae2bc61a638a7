"""Learning from labelled uses: entries for the idioms that a pack misses, and rules that tell their literal uses."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...lexicon.matching.precedence import RESERVE
from ...lexicon.naming.slots import PRODUCTIVE
from ...model.sentence import MweArc, Word, fold
from ...text.errors import LatticeError
from .base_pack import BasePack
from .corpus import WHOLE
from .entries.expressions import commonest, is_spelt_as_word, lemma_of, tag_of
from .entries.lexicon import LEARNED
from .file_text import header, joined
from .fitting.candidates import MweCandidate, candidates, lattices
from .fitting.model import MweModel
from .fitting.plain_uses import TRUSTED
from .from_mwes import LearnedFiles, finished
from .labelled_uses import LabelledUse
from .rules.grammar import LearnedGrammar
from .rules.rule import make_names_unique

_OFTEN = 0.05  # the share of an idiom's uses that makes a variation worth an entry
_BIAS = 0.7  # added to every weight: to miss an idiom is taken to be twice as bad as to mark a literal use
_MAIN = 0.5  # the share in which a word must be labelled, to be one of its idiom's main words
# The category of an idiom and the part of speech of the whole, by the universal tag of its first word.
_KINDS = {"VERB": ("VID", "VERB"), "AUX": ("VID", "VERB"), "ADJ": ("AdjID", "ADJ"), "NOUN": ("NID", "NOUN")}
_KINDS |= {"ADP": ("AdvID", "ADV"), "ADV": ("AdvID", "ADV"), "SCONJ": ("AdvID", "ADV")}
_OTHER = "NID", "NOUN"
_ORDERS = {"fixed": "in order", "loose": "in order within 2", "verbal": "first anywhere within 5"}


def learn_senses(
    base: BasePack, train: Sequence[LabelledUse], dev: Sequence[LabelledUse], most_rules: int, credit: str
) -> LearnedFiles:
    """Return a lexicon and a grammar for these uses. `dev` only fits the confidence, unless it is in `train` too."""
    entries = _entries(base, train)
    lexicon = joined([*header(credit), *_lines(entries, base.lexicon.homographs())])
    loaded = base.loaded(lexicon)
    assert loaded.lexicon is not None
    predictors, categories = base.predictors(loaded, of_senses=True), loaded.lexicon.categories

    def proposed(uses: Sequence[LabelledUse]) -> list[MweCandidate]:
        return [c for c in candidates(loaded, uses, {}, predictors, categories) if _is_listed(c.mwe)]

    if not (seen := proposed(train)):
        raise LatticeError("no entry matches the labelled words of any use", hint="Do their numbers count from 1?")
    model = MweModel(seen, [], proposed([use for use in dev if use.fold == WHOLE]), most_rules, of_senses=True)
    model.shift_start(_BIAS)
    model.fit_confidence(dev or train)
    grammar = LearnedGrammar(model, model.is_seen, model.is_seen, categories, is_spelt_as_word)
    make_names_unique(grammar.rules, loaded)
    return finished(base, lexicon, sum(map(len, entries.values())), grammar, predictors, credit)


def _is_listed(mwe: MweArc) -> bool:
    """Return whether a listed entry matched. A run of nouns that happens to hold an idiom's words is no use of it."""
    return PRODUCTIVE not in mwe.reading.tags


def _entries(base: BasePack, uses: Sequence[LabelledUse]) -> dict[tuple[str, str, str], list[str]]:
    """Return a line for each idiom that the pack often misses, by category, part of speech and freedom."""
    by_idiom, missed = defaultdict[str, list[LabelledUse]](list), defaultdict[str, list[LabelledUse]](list)
    for use, lattice in zip(uses, lattices(base.loaded(), uses), strict=True):
        by_idiom[use.idiom].append(use)
        mwes = filter(_is_listed, lattice.sentence.mwes)
        if use.is_figurative and all(use.main) and not any(use.judges(mwe.positions) for mwe in mwes):
            missed[use.idiom].append(use)
    entries = defaultdict[tuple[str, str, str], list[str]](list)
    for idiom, own in sorted(missed.items()):
        figurative = [use for use in by_idiom[idiom] if use.is_figurative and all(use.main)]
        if len(own) >= _OFTEN * len(figurative) and len(idiom.split()) > 1:
            category, pos = _category_and_pos(idiom, figurative)
            is_loose = sum([len(_stretch(use)) > _size(idiom) for use in own]) >= _OFTEN * len(figurative)
            freedom = "verbal" if pos == "VERB" else "loose" if is_loose else "fixed"
            entries[category, pos, freedom].append(_with_options(idiom, figurative))
    return entries


def _size(idiom: str) -> int:
    """Return about how many words an analyser makes of an idiom."""
    return len(re.findall(r"\w+|-", idiom))


def _stretch(use: LabelledUse, margin: int = 0) -> list[Word]:
    """Return the words from the first main word to the last, with so many more on either side."""
    positions = frozenset[int]().union(*use.main)
    return use.sentence.words[max(min(positions) - margin, 0) : max(positions) + margin + 1]


def _is_among(typed: str, words: Sequence[Word]) -> bool:
    stem = re.split("['’,-]", fold(typed))[0]
    return any(stem in (fold(word.form), lemma_of(word)) for word in words)


def _category_and_pos(idiom: str, uses: Sequence[LabelledUse]) -> tuple[str, str]:
    first = idiom.split()[0]
    tags = [tag_of(word) for use in uses for word in _stretch(use, 2) if _is_among(first, [word])]
    tag, last = commonest(tags or [""]), commonest([tag_of(_stretch(use)[-1]) for use in uses])
    return _OTHER if tag == "ADJ" and last == "NOUN" and len(idiom.split()) == 2 else _KINDS.get(tag, _OTHER)


def _with_options(idiom: str, uses: Sequence[LabelledUse]) -> str:
    """Return the idiom with brackets around each word that is not a main one, and that its uses often lack."""
    words, optional = idiom.split(), list[int]()
    for index, word in enumerate(words):
        labelled = sum([_is_among(word, [use.sentence.words[at] for own in use.main for at in own]) for use in uses])
        present = sum([_is_among(word, _stretch(use, 2)) for use in uses])
        # A word that no use has is a placeholder, which the notation knows.
        if word.isalpha() and labelled < _MAIN * len(uses) and (present or len(word) < 4):
            optional += [index] * (len(uses) - present >= _OFTEN * len(uses))
    optional = optional[: max(len(words) - 2, 0)]
    return " ".join([f"({word})" if index in optional else word for index, word in enumerate(words)])


def _lines(entries: dict[tuple[str, str, str], list[str]], taken: dict[str, int]) -> Iterator[str]:
    """Yield the lines of the lexicon. `taken` has the pack's highest homograph number for each folded form."""
    if hidden := sorted({category for category, pos, _ in entries if pos != "VERB"}):
        yield from ["", "# PARSEME's formats are for verbal expressions.", f"HIDDEN {' '.join(hidden)}"]
    for (category, pos, freedom), lines in sorted(entries.items()):
        name, inflects = f"learned {freedom} {category}", ", inflects 1" * (pos == "VERB")
        yield from ["", f"CLASS {name} : , notation dictionary, category {category}, pos {pos}{inflects}"]
        yield from [f"    tags <listed> {RESERVE} {LEARNED} {TRUSTED}", f"    ambiguous {_ORDERS[freedom]} : ~", ""]
        for line in lines:
            homograph = f", homograph {taken[fold(line)] + 1}" if fold(line) in taken else ""
            yield re.sub(r"[:#\\]|^(?=[A-Z]{3}|sure |ambiguous )", r"\\\g<0>", line) + f" : {name}{homograph}"
