"""The rules that change a sentence's words or bounds: ADDCOHORT, REMCOHORT and DELIMIT."""

from __future__ import annotations

from collections.abc import Collection
from typing import TYPE_CHECKING

from ...model.sentence import NO_READING, Sentence, Word
from ...model.tags import is_word_form
from .. import mappings
from ..window import Window
from .action import Action, mark
from .retag import new_readings, opens_with, written

if TYPE_CHECKING:
    from ..rule import Rule


class AddCohort(Action):
    """Puts a word before or after the target; a word put inside an MWE becomes its gap."""

    keyword = "ADDCOHORT"
    syntax = "tags CLAUSE"
    keeps_tags = True
    reshapes = True

    def fault(self) -> str | None:
        if sum([is_word_form(tag.text) for member in self.tag_lists[0].members() for tag in member]) > 1:
            return 'ADDCOHORT adds one word, so its tags can have only one "<form>"'
        fine = opens_with(self.tag_lists[0], "form", "lemma")
        return None if fine else 'the tags of ADDCOHORT must start with a "<form>" and a "lemma"'

    def apply(self, rule: Rule, window: Window, position: int) -> Collection[int]:
        for hit in rule.hits(window, position)[:1]:
            form, *texts = written(self.tag_lists[0], hit)
            step = rule.step._replace(keyword=f"ADDCOHORT-{self.arguments.side}")
            readings = [part for new in new_readings(texts) for part in mappings.split(new, window.mapping_prefix)]
            word = Word(form[2:-2], tuple(readings) or (NO_READING,), line=window.words[position].line)
            index = hit.span[0] if self.arguments.side == "BEFORE" else hit.span[-1] + 1
            mark(window, step, [hit.mwe] if hit.mwe else [], hit.position, [] if hit.mwe else [hit.active])
            _make_room(window.lattice.sentence, index, word)
            window.lattice.splice(index, index, [word])
            mark(window, step, (), index, range(len(readings)))
            return [position + 1 if index <= position else position]
        return ()


def _make_room(sentence: Sentence, index: int, new: Word) -> None:
    """Text between words stays with what it introduces or closes, as a range or a sentence's end must."""
    space = " " if sentence.format == "apertium" else ""
    if index and (sentence.format != "cg" or index == len(sentence.words)):
        new.after, sentence.words[index - 1].after = sentence.words[index - 1].after, space
    else:
        new.after = space


class RemCohort(Action):
    """Takes out a word with the MWEs over it, or all the words of an MWE."""

    keyword = "REMCOHORT"
    keeps_tags = True
    iterates = reshapes = True

    def apply(self, rule: Rule, window: Window, position: int) -> Collection[int]:
        lattice = window.lattice
        for hit in rule.hits(window, position)[:1]:
            span = hit.span
            others = [m for m in lattice.sentence.mwes if m is not hit.mwe and not set(span).isdisjoint(m.positions)]
            if lattice.remove({}, others, rule.step) is None:
                return ()
            if hit.mwe is not None:
                lattice.sentence.mwes.remove(hit.mwe)
            for index in reversed(span):
                _close_up(lattice.sentence, index)
                lattice.splice(index, index + 1, [], rule.step)
            return [position - len([index for index in span if index <= position])]
        return ()


def _close_up(sentence: Sentence, index: int) -> None:
    """A word's dependents pass to its head, and the text after it to the word before."""
    gone = sentence.words[index]
    for word, head in zip(sentence.words, sentence.heads(), strict=True):
        if head == index:
            word.head = gone.head
    if index:
        sentence.words[index - 1].after += gone.after
    else:
        sentence.before += gone.after


class Delimit(Action):
    """Ends the window after the target. MWEs that cross the cut are removed."""

    keyword = "DELIMIT"
    keeps_tags = True
    iterates = reshapes = restarts = True

    def apply(self, rule: Rule, window: Window, position: int) -> Collection[int]:
        lattice = window.lattice
        for hit in rule.hits(window, position)[:1]:
            cut = hit.span[-1] + 1
            if cut == window.size:
                break
            crossing = [mwe for mwe in lattice.sentence.mwes if mwe.positions[0] < cut <= mwe.positions[-1]]
            if lattice.remove({}, crossing, rule.step) is None:
                mark(window, rule.step._replace(refused=True), crossing)
                break
            mark(window, rule.step, [hit.mwe] if hit.mwe else [])
            tail = Window(lattice.cut(cut), window.cohorts, window.mapping_prefix)
            tail.previous, tail.next, tail.cut_off = window, window.next, window.cut_off
            tail.order = window.order
            if window.next is not None:
                window.next.previous = tail
            window.next = window.cut_off = tail
            window.reset()
            return [position]
        return ()
