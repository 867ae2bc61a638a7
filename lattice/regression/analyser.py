"""A command that the user names, which turns plain text into analysed text."""

from __future__ import annotations

import re
import subprocess
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from .. import formats
from ..errors import LatticeError
from ..formats.options import Options
from ..model.sentence import Word
from ..sources import Source

# All texts go through one process, since a tagger is slow to start. This word, which no analyser knows, keeps them
# apart: it comes back as it went in, and no multiword token reaches across it.
_FENCE = "Qzxqzx"
ATOM = re.compile(r"\w+|\S")


class Analysed(NamedTuple):
    word: Word
    head: int | None  # its position in the same text; -1 for the root
    characters: range  # of the text, that it stands for


class Analyser:
    """Each text is analysed once."""

    def __init__(self, command: str) -> None:
        self._command = command
        self._known: dict[tuple[str, bool], list[Analysed]] = {}

    def analyse(self, texts: Iterable[str], options: Options) -> dict[str, list[Analysed]]:
        wanted, direction = list(dict.fromkeys(texts)), options.left_to_right
        if new := [text for text in wanted if (text, direction) not in self._known]:
            groups = self._run(f"\n\n{_FENCE}\n\n".join(new), options)
            if len(groups) != len(new):
                groups = [sum(self._run(text, options), []) for text in new]
            for text, group in zip(new, groups, strict=True):
                self._known[text, direction] = _aligned(text, group)
        return {text: self._known[text, direction] for text in wanted}

    def _run(self, text: str, options: Options) -> list[list[tuple[Word, Word | int | None]]]:
        """The words between fences, each with its head."""
        data = f"{text}\n".encode("utf-8", "replace")
        process = subprocess.run(self._command, shell=True, input=data, capture_output=True)
        complaint = "\n".join(process.stderr.decode(errors="replace").strip().split("\n")[-5:])
        if process.returncode:
            raise LatticeError(f"the analyser `{self._command}` ended with status {process.returncode}", hint=complaint)
        try:
            output = process.stdout.decode()
        except UnicodeDecodeError:
            raise LatticeError(f"the analyser `{self._command}` does not write UTF-8") from None
        groups: list[list[tuple[Word, Word | int | None]]] = [[]]
        for sentence in formats.read(Source("<the analyser's output>", [output]), None, options):
            for word, head in zip(sentence.words, sentence.heads(), strict=True):
                if word.form.lower() == _FENCE.lower():
                    groups.append([])
                else:
                    groups[-1].append((word, head if head is None or head < 0 else sentence.words[head]))
        if not any(groups):
            raise LatticeError(f"the analyser `{self._command}` gave no words", hint=complaint)
        return groups


def _aligned(text: str, words: Sequence[tuple[Word, Word | int | None]]) -> list[Analysed]:
    """What the analyser put before or after the text, such as a full stop, is left out."""
    characters = list(_characters(text, [word.form for word, _ in words]))
    placed = [number for number, span in enumerate(characters) if span] or [0, -1]
    kept = list(zip(words, characters, strict=True))[placed[0] : placed[-1] + 1]
    positions: dict[Word | int | None, int] = {word: number for number, ((word, _), _) in enumerate(kept)}
    return [Analysed(word, -1 if head == -1 else positions.get(head), span) for (word, head), span in kept]


def _characters(text: str, forms: list[str]) -> Iterator[range]:
    """Forms that are not in the text, such as French *de le*, share the stretch that they stand for."""
    atoms = list(ATOM.finditer(text))
    pieces = [(number, piece.lower()) for number, form in enumerate(forms) for piece in ATOM.findall(form)]
    matcher = SequenceMatcher(None, [atom[0].lower() for atom in atoms], [piece for _, piece in pieces], autojunk=False)
    covered: list[list[re.Match[str]]] = [[] for _ in forms]
    for kind, start, stop, first, last in matcher.get_opcodes():
        for offset, (number, _) in enumerate(pieces[first:last]):
            covered[number] += [atoms[start + offset]] if kind == "equal" else atoms[start:stop]
    return (range(found[0].start(), found[-1].end()) if found else range(0) for found in covered)
