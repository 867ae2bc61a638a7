"""A shell command that reads plain text and writes analysed text."""

from __future__ import annotations

import contextlib
import os
import pickle
import shlex
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import IO, Any

from .. import formats
from ..formats.options import FormatOptions
from ..model.sentence import Word
from ..text.errors import LatticeError
from ..text.overwriting import note_input
from ..text.sources import Source
from .external import Parsed, ParsedWord, T, parsed_words

# All texts go through one process, since a tagger is slow to start. This word, which no analyser knows, keeps them
# apart: it comes back as it went in, and no multiword token reaches across it.
_SEPARATOR = "Qzxqzx"
_OUTPUT = "<the analyser's output>"
_NO_PROGRAM = "\nIf this is a model, write `spacy:` or `udpipe:` before it."


class Command:
    """An analyser that is a shell command. Texts wait in temporary files, as it may answer only after the last one."""

    def __init__(self, command: str) -> None:
        self._command = command
        for path in _arguments(command):
            note_input(path)

    def parse(self, texts: Iterable[tuple[str, T]], options: FormatOptions) -> Iterator[tuple[Parsed, T]]:
        """Yield the words of each text with the value that came beside it, from one run of the command if it can."""
        with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as waiting:
            count = 0
            for count, (text, value) in enumerate(texts, 1):
                given.write((f"\n{_SEPARATOR}\n\n" * (count > 1) + f"{text}\n").encode("utf-8", "replace"))
                pickle.dump((text, value), waiting)
            waiting.seek(0)
            for number, (words, is_last) in enumerate(self._run(given, options) if count else (), 1):
                if is_last == (number == count):
                    yield words, pickle.load(waiting)[1]
                elif number == 1 and is_last:  # it gives no separator back, so each text gets a run of its own
                    for _ in range(count):
                        yield from self.parse([pickle.load(waiting)], options)
                elif count == 1:  # the text itself holds the separator
                    raise LatticeError(f"the analyser `{self._command}` cannot be given the word `{_SEPARATOR}`")
                else:
                    hint = f"The word `{_SEPARATOR}` is put between the sentences, and must come back as a word."
                    raise LatticeError(f"the analyser `{self._command}` lost count of the sentences", hint=hint)

    def _run(self, given: IO[bytes], options: FormatOptions) -> Iterator[tuple[Parsed, bool]]:
        """Yield the words between two separators, and whether they are the last."""
        given.seek(0)
        with tempfile.TemporaryFile() as messages, contextlib.ExitStack() as stack:
            process = subprocess.Popen(self._command, shell=True, stdin=given, stdout=subprocess.PIPE, stderr=messages)
            stack.enter_context(process)
            stack.callback(process.kill)
            words, has_words = list[tuple[ParsedWord, Word | None]](), False
            output = Source(_OUTPUT, self._output(process, messages))
            for sentence in formats.read(output, None, options._replace(read_text=None, pass_malformed=False)):
                for each in parsed_words(sentence):
                    if each.word.form.lower() == _SEPARATOR.lower():
                        yield _numbered(words), False
                        words = []
                    else:
                        words.append((each, None if each.head is None or each.head < 0 else sentence.words[each.head]))
                        has_words = True
            if not has_words:
                raise LatticeError(f"the analyser `{self._command}` gave no words", hint=_last_lines(messages))
            yield _numbered(words), True

    def _output(self, process: Any, messages: IO[bytes]) -> Iterator[str]:
        """Yield the command's output. Its exit status is checked before a reader can complain that this is cut off."""
        try:
            for lines in iter(lambda: process.stdout.readlines(1 << 16), []):
                yield b"".join(lines).decode()
        except UnicodeDecodeError:
            raise LatticeError(f"the analyser `{self._command}` does not write UTF-8") from None
        if status := process.wait():
            hint = _last_lines(messages) + _NO_PROGRAM * (status in (126, 127) and " " not in self._command)
            raise LatticeError(f"the analyser `{self._command}` ended with status {status}", hint=hint)


def _arguments(command: str) -> list[str]:
    """Return the words of a shell command that may name files which it reads, such as its script or its model."""
    lexer = shlex.shlex(command, posix=True, punctuation_chars=True)
    lexer.whitespace_split = True
    try:
        words = list(lexer)
    except ValueError:  # the shell will say what is wrong with it
        return []
    read = [word for before, word in pairwise(["", *words]) if ">" not in before]
    values = [word.partition("=")[2] for word in read]
    return [os.path.expanduser(word) for word in read + values if word != "-" and not word.startswith("/dev/std")]


def _last_lines(messages: IO[bytes]) -> str:
    messages.seek(max(messages.seek(0, 2) - 10_000, 0))
    return "\n".join(messages.read().decode(errors="replace").strip().split("\n")[-5:])


def _numbered(words: list[tuple[ParsedWord, Word | None]]) -> Parsed:
    """Give each word the new position of its head, which comes beside it. A head beyond a separator is lost."""
    positions = {each.word: position for position, (each, _) in enumerate(words)}
    return [each._replace(head=positions.get(head)) if head else each for each, head in words]
