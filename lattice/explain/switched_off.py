"""What `WITHOUT` lines have kept from a sentence, and from the pack as a whole."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator
from functools import cached_property

from ..lexicon.expand import Lexicon
from ..lexicon.file_kinds import SUFFIXES, suffix
from ..model.lattice import Lattice
from ..model.sentence import MweArc, Sentence
from ..model.without import Without
from ..pack.documents import read_document, with_included
from ..pack.loading import Loaded
from ..pack.paths import GRAMMAR_SUFFIXES
from ..text.errors import LatticeError, diverted
from ..text.trees import Token
from ..text.wording import counted, listed
from .account import Absence, Account

_MOST_NAMED = 3  # of the files or rules that one line switches off


class Omissions:
    """Tells what a pack's `WITHOUT` lines switch off. It reads such files only if asked about them."""

    def __init__(self, loaded: Loaded) -> None:
        self._loaded = loaded
        self._excluded = loaded.files.excluded

    @cached_property
    def notes(self) -> list[str]:
        """A sentence for each line that switches off files or rules."""
        files, rules = dict[Without, list[str]](), dict[Without, list[str]]()
        for each in self._excluded:
            files.setdefault(each.line, []).append(each.name)
        for rule, line, replacements in self._loaded.grammar.switched_off if self._loaded.grammar else ():
            instead = f", with {listed([new.step.where for new in replacements])} in its place" * bool(replacements)
            rules.setdefault(line, []).append(f"{rule.step.title} at {rule.step.where}{instead}")
        return [
            f"{line} switches off {listed(names) if len(names) <= _MOST_NAMED else counted(len(names), noun)}"
            for noun, lines in (("file", files), ("rule", rules))
            for line, names in lines.items()
        ]

    def enter(self, account: Account, sentence: Sentence, dropped: list[tuple[MweArc, Without]]) -> None:
        """Note the matches that were `dropped` by their names, and those that the absent files would have had."""
        absences = [
            Absence(account.span(mwe.positions), mwe.reading.lemma, mwe.origin, str(line))
            for mwe, line in [*dropped, *self._of_files(sentence)]
        ]
        account.absences = sorted({(each.positions, each.expression): each for each in absences[::-1]}.values())
        account.omissions = self.notes

    def line_against(self, file: str) -> Without | None:
        """Return the `WITHOUT` line that switches off a file, if there is one."""
        return next((each.line for each in self._excluded if each.name == file), None)

    def of_absent_files(self, name: str) -> Iterator[str]:
        """Yield a sentence for each file that is switched off and has this name, or a rule of this name."""
        rule = re.compile(rf"(?m)^[^#\n]*?(\b[A-Za-z]+:{re.escape(name.rpartition(':')[2])})(?=[\s(])")
        for each in self._excluded:
            if f"/{each.name}".endswith(f"/{name}"):
                yield f"{each.name} is switched off by {each.line}."
            elif suffix(each.name) in GRAMMAR_SUFFIXES:
                with contextlib.suppress(LatticeError):
                    document = read_document(each.name, each.path, self._loaded.files.encoding)
                    for found in rule.finditer(document.text):
                        place = document.place(Token("", found[1], found.start(1)))
                        yield f"{found[1]} ({place}) is switched off with its file, by {each.line}."

    @cached_property
    def whole_lexicon(self) -> Lexicon | None:
        """The lexicon with the files that are switched off; None if there are none, or if they do not load."""
        files = self._loaded.files
        if absent := [each for each in self._excluded if suffix(each.name) in SUFFIXES]:
            with contextlib.suppress(LatticeError), diverted():
                documents = [read_document(each.name, each.path, files.encoding) for each in absent]
                return Lexicon(with_included([*documents, *files.lexicons], files.encoding)[0], own=files.own)
        return None

    def _of_files(self, sentence: Sentence) -> Iterator[tuple[MweArc, Without]]:
        if self.whole_lexicon:
            lattice = Lattice(sentence.copy(), tracing=True)
            self.whole_lexicon.expand(lattice, yielding=False)
            for mwe in [*lattice.sentence.mwes, *lattice.sentence.removed]:
                yield from [(mwe, each.line) for each in self._excluded if mwe.origin.file == each.name]
