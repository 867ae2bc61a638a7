"""The rules that change a sentence's words or bounds: ADDCOHORT, REMCOHORT and DELIMIT."""

from __future__ import annotations

from ...model.sentence import NO_READING, Sentence, Word
from ...model.tags import is_word_form
from ..attempt import Attempt
from .action import Action
from .editor import Editor
from .retag import new_readings, opens_with, written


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

    def act(self, hits: list[Attempt], editor: Editor) -> None:
        hit, window = hits[0], editor.window
        form, *texts = written(self.tag_lists[0], hit)
        word = Word(form[2:-2], new_readings(texts, hit) or (NO_READING,), line=window.words[hit.position].line)
        index = hit.span[0] if self.arguments.side == "BEFORE" else hit.span[-1] + 1
        editor.step = editor.step._replace(keyword=f"ADDCOHORT-{self.arguments.side}")  # as vislcg3 traces it
        editor.mark([hit.mwe] if hit.mwe else [], hit.position, [] if hit.mwe else [hit.index])
        _make_room(editor.lattice.sentence, index, word)
        editor.insert_word(index, word)


def _make_room(sentence: Sentence, index: int, new: Word) -> None:
    """Share out the text between words, so that it stays with what it introduces or closes, as a range must."""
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

    def act(self, hits: list[Attempt], editor: Editor) -> None:
        hit, sentence = hits[0], editor.lattice.sentence
        span = hit.span
        others = [mwe for mwe in sentence.mwes if mwe is not hit.mwe and not set(span).isdisjoint(mwe.positions)]
        if editor.keep_only({}, others):
            for position in reversed(span):
                _close_up(sentence, position)
                editor.remove_word(position)


def _close_up(sentence: Sentence, index: int) -> None:
    """Pass a word's dependents to its head, and the text after it to the word before."""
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

    def act(self, hits: list[Attempt], editor: Editor) -> None:
        hit = hits[0]
        cut = hit.span[-1] + 1
        if cut == editor.window.size:
            return
        crossing = [mwe for mwe in editor.lattice.sentence.mwes if mwe.positions[0] < cut <= mwe.positions[-1]]
        if editor.keep_only({}, crossing):
            editor.mark([hit.mwe] if hit.mwe else [])
            editor.cut(cut)
        else:
            editor.mark(crossing, refused=True)
