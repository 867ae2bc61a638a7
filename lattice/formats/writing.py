"""Writing each sentence in a format, which a worker may do, and joining the sentences into one output."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, NamedTuple

from ..model.sentence import Sentence
from . import FORMATS, default_output, get, named
from .conllu.columns import UNNUMBERED, Headers
from .options import FormatOptions
from .reports.display import Display

if TYPE_CHECKING:
    from .reports.passages import Passage

_INVISIBLE = str.maketrans("", "", " \t\r")


class WrittenSentence(NamedTuple):
    """A sentence as text, with what joins it to the one before, and its counts."""

    text: str
    format: str
    opening: str | None  # goes before it if it is the first; None if it comes from another format
    file: str
    words: int
    mwes: int
    malformed: bool
    passage: Passage | None = None  # in the place of `text`, for a format whose writer must see all the sentences
    hidden: int = 0  # the MWEs that were left out because the format has no place for their categories
    header: str = ""  # the line that names its columns


def render(
    sentences: Iterable[Sentence], format: str | None, options: FormatOptions, merge: bool = False
) -> Iterator[str]:
    """Return the pieces of a whole output, in the format that suits the first sentence unless another is named."""
    rest = iter(sentences)
    first = list(islice(rest, 1))
    format = format or default_output(first[0].format if first else "")
    named(format)
    written = (write_sentence(sentence, format, options, merge) for sentence in chain(first, rest))
    return joined(written, format, Display(confidence=options.confidence), first=first[0].number if first else 1)


def write_sentence(sentence: Sentence, format: str, options: FormatOptions, merge: bool) -> WrittenSentence:
    """Return a sentence as it is written in this format. With `merge`, each contiguous MWE is one token."""
    counts = len(sentence.words), len(sentence.mwes), (malformed := sentence.fault is not None)
    writer, native = FORMATS[format], sentence.format == format
    if writer.write is None:
        return WrittenSentence("", format, "", sentence.file, *counts, writer.passage(sentence))
    if not (native or options.relabel) and (unlabel := get(sentence.format).unlabel):
        from .streams.labels import with_labels_as_mwes

        sentence = with_labels_as_mwes(sentence, unlabel)
    if malformed:
        text = sentence.before if native else writer.quote(sentence.before.removesuffix("\0"))
        options = options._replace(relabel=False)  # it gains no column
    elif merge:
        from .merging.sentences import merged

        text = writer.write(merged(sentence, options, writer), options)
    else:
        text = writer.write(sentence, options)
    if sentence.ends_in_null and not text.endswith("\0"):
        text += "\0"
    header = writer.header(sentence, options) if writer.header else ""
    return WrittenSentence(text, format, sentence.bom if native else None, sentence.file, *counts, header=header)


def joined(
    sentences: Iterable[WrittenSentence], format: str | None, display: Display, by_request: bool = False, first: int = 1
) -> Iterator[str]:
    """Return the pieces of the whole output. `format` is for an input with no sentence, which still gets a page.

    Sentences that need an id and have none are numbered from `first`.
    """
    rest = iter(sentences)
    if opening := next(rest, None):
        format, rest = opening.format, chain([opening], rest)
    if (report := get(format).report) is None:
        return _one_after_another(rest, first)
    from .reports.passages import numbered, requests

    passages = numbered(written.passage for written in rest if written.passage)
    if by_request and get(format).is_framed:
        return ("".join(report(each, display)) + "\0" * each[-1].ends_request for each in requests(passages))
    return report(passages, display)


def _one_after_another(sentences: Iterable[WrittenSentence], first: int) -> Iterator[str]:
    """Yield the texts with their ids and headers, and with line feeds where a file ended without them."""
    headers, number = Headers(), first
    tail = None  # how the text so far ends
    for written in sentences:
        text, writer = written.text, FORMATS[written.format]
        if writer.is_tabular:
            text = text.replace(UNNUMBERED, str(number))
            number += written.words > 0
        if written.header:
            text = headers.headed(text, written.header, written.opening, written.file)
        if tail is None:
            text = (written.opening or "") + text
        elif text and tail and "\0" not in (tail[-1], text[0]):
            missing = len(writer.separator) - (len(tail) - len(tail.rstrip("\n")))
            text = "\n" * missing + text
        tail = "\n\n" if text.endswith("\n\n") else ((tail or "") + text[-40:].translate(_INVISIBLE))[-2:]
        yield text
