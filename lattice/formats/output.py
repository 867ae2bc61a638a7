"""Sentences into one output text, and that text into a file that is never left half written."""

from __future__ import annotations

import contextlib
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from ..errors import LatticeError, Place
from ..model.sentence import Sentence
from . import named
from .options import Options

_INVISIBLE = str.maketrans("", "", " \t\r")


def render(sentences: Iterable[Sentence], format: str | None, options: Options) -> Iterator[str]:
    """The text of each sentence, in the first one's format unless another is named."""
    file = None
    tail = None  # how the text so far ends
    for sentence in sentences:
        format = format or sentence.format or "jsonl"
        writer = named(format)
        text = writer.write(sentence, options)
        if sentence.ends_in_null and not text.endswith("\0"):
            text += "\0"
        if tail is not None and sentence.file != file and writer.header and text.startswith(writer.header[:-1]):
            text = text.partition("\n")[2]  # the output has a header already
        file = sentence.file
        if tail is None:
            text = (sentence.bom if sentence.format == format else writer.header) + text
        elif text and tail and "\0" not in (tail[-1], text[0]):
            missing = len(writer.separator) - (len(tail) - len(tail.rstrip("\n")))
            text = "\n" * missing + text
        tail = "\n\n" if text.endswith("\n\n") else ((tail or "") + text[-40:].translate(_INVISIBLE))[-2:]
        yield text


@contextlib.contextmanager
def destination(path: str | None) -> Iterator[BinaryIO]:
    """Standard output, or a file that takes its name only once it is whole. It may replace the input."""
    if path is None or path == "-":
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device cannot be replaced
            with open(path, "wb") as file:
                yield file
            return
        target = os.path.realpath(path)
        draft = f"{target}.{os.getpid()}.part"
        try:
            with open(draft, "xb") as file:
                yield file
            if os.path.exists(target):
                shutil.copymode(target, draft)
            os.replace(draft, target)
        finally:
            with contextlib.suppress(FileNotFoundError):
                os.remove(draft)
    except OSError as error:
        raise LatticeError(f"cannot write it: {error.strerror}", Place(path)) from None
