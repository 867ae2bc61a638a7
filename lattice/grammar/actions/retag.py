"""The rules that write tags: MAP, ADD, SUBSTITUTE, REPLACE, UNMAP, COPY and APPEND.

An MWE's reading is changed like any other. Where a rule makes two readings of one, the MWE gets a second arc.
"""

from __future__ import annotations

import re
from dataclasses import replace
from functools import lru_cache

from ...model.sentence import MweArc, Reading, Step, stacked
from ...model.tags import Kind, Tag, find, is_lemma, is_word_form
from ...text.errors import Place
from ..attempt import Attempt
from ..cohorts.states import ALL_LEVELS
from ..member_order import tag_hash
from ..sets import Set
from ..tags import classify
from ..typography import as_meant
from ..windows import mappings
from .action import Action
from .editor import Editor

_MODIFIERS = re.compile(r'\A(".*"|<.*>)(?:ri?|ir?)\Z')


class Retagging(Action):
    """The base of the rules that make a new reading of each hit. A subclass defines `rewritten`."""

    keeps_original = False  # The new reading comes beside the old one.
    respects_mapped = False  # It leaves alone a reading that is mapped.

    def rewritten(self, reading: Reading, hit: Attempt) -> Reading | None:
        """Return the new reading, or None to leave this one alone. Under `SUB:n` it is given that subreading."""
        raise NotImplementedError

    def act(self, hits: list[Attempt], editor: Editor) -> None:
        by_word: dict[int, dict[Reading, tuple[Reading, ...]]] = {}
        for hit in hits:
            old = editor.reading_of(hit)
            if hit.mwe:
                self._retag_mwe(hit.mwe, hit, editor)
            elif results := self._results(old, hit, editor.step):
                by_word.setdefault(hit.position, {})[old] = (old, *results) if self.keeps_original else results
        for position, rewritten in by_word.items():
            editor.retag(position, rewritten)

    def _retag_mwe(self, mwe: MweArc, hit: Attempt, editor: Editor) -> None:
        """Rewrite an MWE. A new lemma replaces both its canonical form and its citation form."""
        name, citation, canonical = self._name_of(mwe, hit), mwe.reading.lemma, mwe.canonical
        for index, new in enumerate(self._results(mwe.reading._replace(lemma=name), hit, editor.step)):
            reading, form = (new._replace(lemma=citation), canonical) if new.lemma == name else (new, new.lemma)
            if index or self.keeps_original:
                editor.add_mwe(replace(mwe, reading=reading, canonical=form))
            else:
                mwe.canonical = form
                editor.retag_mwe(mwe, reading)

    def _name_of(self, mwe: MweArc, hit: Attempt) -> str:
        """Return the one of an MWE's two forms that the rule works on as its lemma."""
        return mwe.canonical

    def _results(self, reading: Reading, hit: Attempt, step: Step) -> tuple[Reading, ...]:
        """Rewrite the subreading that the rule aims at, and return one reading for each mapping tag, or none."""
        if reading.is_placeholder:
            reading = Reading(hit.window.words[hit.position].form)
        level = 0 if step.level == ALL_LEVELS or self.keeps_original else step.level  # COPY tags the main reading
        levels = list(reading.levels())
        if (hit.mwe and level) or not -len(levels) <= level < len(levels):
            return ()
        if self.respects_mapped and levels[level].mapped:
            return ()
        new = self.rewritten(levels[level], hit)
        if new is None:
            return ()
        levels[level:] = new.levels()
        return mappings.split(stacked(levels, place=Place(step.file, step.line)), hit.window.mapping_prefix)

    def _inserted(self, tags: tuple[str, ...], new: list[str], hit: Attempt) -> tuple[str, ...]:
        """Return the tags with new ones at the end, or BEFORE or AFTER those that the rule names."""
        index = len(tags)
        for side in ("BEFORE", "AFTER"):
            if side in self.arguments.clauses:
                found = _located(self.arguments.clauses[side], list(tags), hit)
                index = index if not found else found[0] if side == "BEFORE" else found[-1] + 1
        return (*tags[:index], *new, *tags[index:])


def written(tags: Set, hit: Attempt) -> list[str]:
    """Return the tags that a rule writes. A modifier such as the `i` of `"word"i` is no part of them."""
    return [_MODIFIERS.sub(r"\1", text) if text[-1:] in "ri" else text for text in tags.texts(hit) if text != "*"]


@lru_cache(maxsize=4096)
def _tag(text: str) -> Tag:
    def place() -> Place:
        return Place(f"the tag {text}")

    tag = classify(text, place)
    meant = as_meant(text, is_regex=tag.search is not None)
    return tag if meant == text else tag._replace(meant=classify(meant, place))


def _wanted(tags: Set, hit: Attempt) -> list[Tag]:
    return [_tag(text) for text in tags.texts(hit) if text != "*"]


def _matching(tag: Tag, texts: list[str], hit: Attempt) -> list[str]:
    return [text for text in texts if find(tag, text, hit.window.cohorts.compares_exactly) is not None]


def _located(tags: Set, texts: list[str], hit: Attempt) -> list[int]:
    """Return where a reading has the listed tags. As in vislcg3, a regex stands for one of the tags that it fits."""
    chosen = {min(found, key=tag_hash) for tag in _wanted(tags, hit) if (found := _matching(tag, texts, hit))}
    return [index for index, text in enumerate(texts) if text in chosen]


def _mark_mapped(reading: Reading, new: list[str], hit: Attempt) -> Reading:
    """Return a reading as mapped, if one of its new tags is a mapping tag and no relation of CoNLL-U."""
    maps = hit.window.lattice.sentence.format in ("cg", "apertium") and hit.window.unmapped(new) != new
    return reading._replace(mapped=True) if maps else reading


def _from_texts(reading: Reading, texts: list[str]) -> Reading:
    """Return the reading with these texts as its tags, except the first quoted one, which becomes its lemma."""
    lemma = next(filter(is_lemma, texts), None)
    if lemma is not None:
        texts.remove(lemma)
    return reading._replace(lemma=reading.lemma if lemma is None else lemma[1:-1], tags=tuple(texts))


class Add(Retagging):
    """Adds tags to a reading that is not mapped yet."""

    keyword = "ADD"
    syntax = "tags clause*"
    respects_mapped = True
    clauses = ("BEFORE", "AFTER")

    def rewritten(self, reading: Reading, hit: Attempt) -> Reading | None:
        prefix, new = hit.window.mapping_prefix, written(self.tag_lists[0], hit)
        added = [tag for tag in new if tag.startswith(prefix) and tag not in reading.tags]
        return reading._replace(tags=(*self._inserted(reading.tags, hit.window.unmapped(new), hit), *added))


class Map(Add):
    """Acts as ADD, after which no MAP, ADD or REPLACE touches the reading."""

    keyword = "MAP"

    def rewritten(self, reading: Reading, hit: Attempt) -> Reading | None:
        return super().rewritten(reading._replace(mapped=True), hit)


class Unmap(Retagging):
    """Takes the mapping tags off the only reading of a cohort, or with UNSAFE off any reading."""

    keyword = "UNMAP"

    def rewritten(self, reading: Reading, hit: Attempt) -> Reading | None:
        if "UNSAFE" not in self.arguments.flags and len(hit.window.readings(hit.position)) > 1:
            return None
        tags = tuple(hit.window.unmapped(list(reading.tags)))
        return reading._replace(tags=tags, mapped=False) if reading.mapped or tags != reading.tags else None


class Replace(Retagging):
    """Replaces all the tags of a reading that is not mapped yet, but for those after EXCEPT."""

    keyword = "REPLACE"
    syntax = "tags clause*"
    respects_mapped = True
    clauses = ("EXCEPT",)

    def rewritten(self, reading: Reading, hit: Attempt) -> Reading | None:
        spared = self.arguments.clauses.get("EXCEPT")
        wanted, new = _wanted(spared, hit) if spared else [], written(self.tag_lists[0], hit)
        kept = [text for text in reading.tags if any(find(tag, text) is not None for tag in wanted)]
        return _mark_mapped(_from_texts(reading, [*new, *kept]), new, hit)


class Substitute(Retagging):
    """Replaces the tags of its first list by those of its second."""

    keyword = "SUBSTITUTE"
    syntax = "tags tags"

    def fault(self) -> str | None:
        if self.arguments.level == ALL_LEVELS:
            return "SUBSTITUTE with `SUB:*` is not supported"
        tags = [tag for tags in self.tag_lists for member in tags.members() for tag in member]
        return "SUBSTITUTE on a word form is not supported" if any(is_word_form(t.text) for t in tags) else None

    def _name_of(self, mwe: MweArc, hit: Attempt) -> str:
        named = (name for name in (mwe.canonical, mwe.reading.lemma) if _located(self.tag_lists[0], [f'"{name}"'], hit))
        return next(named, mwe.canonical)

    def rewritten(self, reading: Reading, hit: Attempt) -> Reading | None:
        texts = [f'"{reading.lemma}"', *reading.tags]
        found = _located(self.tag_lists[0], texts, hit)
        if not found:
            return None
        for tag in _wanted(self.tag_lists[0], hit):
            hit.captures += next(filter(None, [find(tag, texts[index], exactly=False) for index in found]), ())
        new = written(self.tag_lists[1], hit)
        # One tag is replaced wherever it stands; several give way to new tags where the last of them stood.
        places = found if len({texts[index] for index in found}) == 1 else found[-1:]
        rows = [new if index in places else [] if index in found else [text] for index, text in enumerate(texts)]
        return _mark_mapped(_from_texts(reading, [text for row in rows for text in row]), new, hit)


class Copy(Retagging):
    """Gives a word or an MWE a copy of a reading, with more tags and without those after EXCEPT."""

    keyword = "COPY"
    syntax = "tags clause*"
    keeps_original = True
    clauses = ("EXCEPT", "BEFORE", "AFTER")

    def rewritten(self, reading: Reading, hit: Attempt) -> Reading | None:
        levels, barred = list(reading.levels()), self.arguments.clauses.get("EXCEPT")
        texts = [[f'"{level.lemma}"', *level.tags] for level in levels]
        for row in texts:
            for index in reversed(_located(barred, row, hit) if barred else []):
                del row[index]
        new = written(self.tag_lists[0], hit)
        texts[0] = list(self._inserted(tuple(texts[0]), new, hit))
        return _mark_mapped(stacked(list(map(_from_texts, levels, texts))), new, hit)


def new_readings(texts: list[str], hit: Attempt) -> tuple[Reading, ...]:
    """Return the readings that APPEND or ADDCOHORT makes of these tags. Each lemma starts one."""
    readings: list[Reading] = []
    for text in texts:
        if is_lemma(text):
            readings.append(Reading(text[1:-1]))
        elif readings:
            readings[-1] = readings[-1]._replace(tags=(*readings[-1].tags, text))
    return tuple([part for reading in readings for part in mappings.split(reading, hit.window.mapping_prefix)])


def opens_with(tags: Set, *kinds: str) -> bool:
    """Return whether a list starts with these kinds of tag, as far as can be told before it is filled in."""
    listed = [tag for member in tags.members() for tag in member]
    tests = {"form": is_word_form, "lemma": is_lemma}
    pairs = zip(kinds, listed, strict=False)
    return len(listed) >= len(kinds) and all(tag.kind is Kind.VARIABLE or tests[kind](tag.text) for kind, tag in pairs)


class Append(Action):
    """Gives a word one more reading, or an MWE one more arc over the same words."""

    keyword = "APPEND"
    syntax = "tags clause*"

    def fault(self) -> str | None:
        return None if opens_with(self.tag_lists[0], "lemma") else 'the tags of APPEND must start with a "lemma"'

    def act(self, hits: list[Attempt], editor: Editor) -> None:
        firsts = {hit.mwe.positions if hit.mwe else hit.position: hit for hit in reversed(hits)}
        for hit in reversed(firsts.values()):
            readings = new_readings(written(self.tag_lists[0], hit), hit)
            if hit.mwe:
                for reading in readings:
                    editor.add_mwe(replace(hit.mwe, reading=reading, inflecting=None, canonical=reading.lemma))
            elif readings:
                editor.add_readings(hit.position, readings)
