"""The predictors of the regression. Each is the text of a set or a context that holds of a candidate."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import cache

from ....lexicon.matching.precedence import RESERVE
from ....lexicon.naming.slots import PRODUCTIVE
from ....model.lattice import Lattice
from ....model.sentence import SEPARATE, MweArc, Reading, Word
from ....model.tagset import Tagset
from ..corpus import TrainingExample

PARSED = "Parsed"  # the set of the MWEs that have a tree
PARTS = 3  # the components that predictors look at
_GAPS = (1, 2, 4, 7)
_WORDS = 60  # the commonest lemmas, which are tested like tags
_WORDS_OF_SENSE = 1500
_USUAL = 0.75  # the share of sentences that must have features or fine tags for them to be tested
_PLAIN_TAG = re.compile(r"[\w@][\w@:=.+\[\]-]*|<[\w.:+-]+>")
_NO_PREDICTOR = re.compile(f"{RESERVE}|{SEPARATE}|<(?:overlap|nest|apart|extra|inserted|value)[:>]")
_COUNTED = re.compile(r"<(extra|inserted):(\d+)>")
_CONTEXT = re.compile(r"\((?:PART \d|GAPC?|-?[012]) ")


def is_context(predictor: str) -> bool:
    """Return whether a predictor is a context. Any other is a set that the target belongs to."""
    return bool(_CONTEXT.match(predictor))


def quoted(lemma: str) -> str | None:
    """Return a lemma as a grammar spells it, or None if it would read as a word form or span lines."""
    if not lemma or lemma[0] == "<" or not lemma.isprintable():
        return None
    return '"' + re.sub(r'["\\]', r"\\\g<0>", unicodedata.normalize("NFC", lemma)) + '"'


def naming(mwe: MweArc) -> list[str]:
    """Return the predictor that names an MWE's expression, in a list that is empty if no grammar can spell the name."""
    return [f"({name})" for name in filter(None, [quoted(mwe.reading.lemma)])]


def tag_spelling(tag: str) -> str:
    """Return a tag as a grammar spells it."""
    return re.sub(r'[\\()#"^*]', r"\\\g<0>", tag)


class Predictors:
    """Finds the predictors of MWEs. `synonyms` are tags of the input for which the pack has a name of its own.

    The sense of an idiom shows in the words around it. So with `of_senses`, the predictors cover two words on either
    side, far more lemmas, and the expression's name.
    """

    def __init__(
        self, examples: Sequence[TrainingExample], tagset: Tagset, synonyms: Collection[str], of_senses: bool = False
    ) -> None:
        self._of_senses = of_senses
        self._tagset = tagset
        self._synonyms = synonyms
        sentences = [[word.readings[0] for word in example.sentence.words] for example in examples]
        lemmas = Counter([reading.lemma for readings in sentences for reading in readings])
        ranked = sorted(lemmas, key=lambda lemma: (-lemmas[lemma], lemma))
        self._common = set(ranked[: _WORDS_OF_SENSE if of_senses else _WORDS])
        kinds = Counter([x for own in sentences for x in {_kind(tag, n) for r in own for n, tag in enumerate(r.tags)}])
        self._usual_kinds = {kind for kind, count in kinds.items() if count >= _USUAL * len(sentences)}
        self._parts_of_speech = {tag for own in sentences for reading in own for tag in reading.tags[:1]}
        self._parts_of_speech.update(*map(self._mapped, list(self._parts_of_speech)))
        self._of_word = cache(self._word_tags)

    def of(self, mwe: MweArc, lattice: Lattice, heads: Sequence[int | None]) -> list[str]:
        """Return the predictors that hold of an MWE in its lattice, whose words have these heads."""
        first, last, flat = mwe.positions[0], mwe.positions[-1], heads[mwe.positions[0]] is None

        def at(frame: str, positions: Iterable[int]) -> list[str]:
            words = [lattice.words[position] for position in positions if 0 <= position < len(lattice.words)]
            return [predictor for word in words for predictor in _framed(frame, self.tags(word, flat))]

        predictors = [*self._of_shape(mwe), *at("(-1 (%s) - Mwe)", [first - 1])]
        predictors += at("(1 (%s) - Mwe)", [last + 1])
        predictors += at("(GAP (%s) - Mwe)", [n for n in range(first, last) if n not in mwe.positions])
        if self._of_senses:
            predictors += [*at("(-2 (%s) - Mwe)", [first - 2]), *at("(2 (%s) - Mwe)", [last + 2])]
            predictors += naming(mwe)
        for number, (position, readings) in enumerate(mwe.parts[: 0 if self._of_senses else PARTS], 1):
            word, link = lattice.words[position], f"(PART {number} (*) LINK"
            predictors += _framed(f"(PART {number} (%s))", self._of_word(word.form, readings, flat))
            predictors += [f'(PART {number} ("{regex}"r))' for regex in _affixes(readings[0].lemma, mwe)]
            predictors += at(f"{link} -1 (%s) - Mwe)", [position - 1])
            predictors += at(f"{link} 1 (%s) - Mwe)", [position + 1])
            if (head := heads[position]) is not None:
                children = [n for n, other in enumerate(heads) if other == position != n]
                predictors += at(f"{link} c (%s) - Mwe)", children)
                predictors += at(f"{link} p (%s) - Mwe)", [head] * (head != position))
        return list(dict.fromkeys(predictors))

    def _of_shape(self, mwe: MweArc) -> Iterable[str]:
        """Yield the predictors on the MWE's own tags. Its part of speech is left out, as learned entries state none."""
        inflected = mwe.parts[mwe.inflecting].readings[0].tags if mwe.inflecting is not None else ()
        tags = [tag for n, tag in enumerate(mwe.reading.tags) if n < 2 or tag[0] == "<" or tag not in inflected]
        tags = [tag for n, tag in enumerate(tags) if not n or tag not in self._parts_of_speech]
        for name, number in [found.groups() for found in map(_COUNTED.fullmatch, tags) if found]:
            yield from [f"(<{name}>{least}>)" for least in range(min(int(number), 3))]
        yield from [f"({tag})" for tag in tags if _PLAIN_TAG.fullmatch(tag) and not _NO_PREDICTOR.match(tag)]
        yield from [f"({tag})" for tag in mwe.shape if tag.startswith(("<order:", "<split>"))]
        yield from [f"(<gap>{gap}>)" for gap in _GAPS if mwe.gap > gap]
        yield from ["(<order>99>)"] * (len(mwe.parts) > 2)
        for apart in [int(tag[7:-1]) for tag in tags if re.fullmatch(r"<apart:\d+>", tag)]:
            yield from [PARSED, *[f"(<apart>{least}>)" for least in range(min(apart, 3))]]

    def tags(self, word: Word, flat: bool) -> tuple[str, ...]:
        """Return the tags and lemmas of a word that predictors may test.

        `flat` text, with no tree, often comes from another tagger, so there a tag gives way to the pack's name for it.
        """
        return self._of_word(word.form, word.readings, flat)

    def _mapped(self, *tags: str) -> tuple[str, ...]:
        return self._tagset.mapped_tags("x", Reading("y", tags))

    def _is_renamed(self, tag: str) -> bool:
        return tag not in self._tagset.mapped and self._mapped(tag) != self._mapped()

    def _word_tags(self, form: str, readings: tuple[Reading, ...], flat: bool) -> tuple[str, ...]:
        tags = [tag for r in readings for n, tag in enumerate(r.tags) if _kind(tag, n) in self._usual_kinds]
        tags = [tag for tag in tags if tag not in self._synonyms and not (flat and self._is_renamed(tag))]
        tags += [tag for r in readings for tag in self._tagset.mapped_tags(form, r)]
        lemmas = [quoted(r.lemma) for r in readings if r.lemma in self._common]
        return tuple(dict.fromkeys([*filter(_PLAIN_TAG.fullmatch, tags), *filter(None, lemmas)]))


@cache
def _framed(frame: str, tags: tuple[str, ...]) -> list[str]:
    """Return the frame filled with each tag. The cache lets all candidates share these strings."""
    return [frame % tag for tag in tags]


def _kind(tag: str, number: int) -> str:
    return "relation" if tag[0] == "@" else "feature" if "=" in tag else "fine" if number else "coarse"


def _affixes(lemma: str, mwe: MweArc) -> list[str]:
    """Return regexes for the start and end of a lemma in a productive match, which may be all that tells its kind."""
    if PRODUCTIVE not in mwe.reading.tags or len(lemma) < 6 or not lemma.isalpha():
        return []
    lemma = unicodedata.normalize("NFC", lemma)
    return [f".+{lemma[-3:]}", f"{lemma[:2]}.+", f"{lemma[:3]}.+"]
