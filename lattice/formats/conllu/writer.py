"""Writing CoNLL-U, with MWEs in MISC, and cupt, with MWEs in column 11."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from ...model.sentence import MweArc, Reading, Sentence, Word
from ..options import FormatOptions
from .cells import ESCAPES, TEXT, row_of, set_misc
from .columns import (
    HEADER,
    MISC,
    MWE,
    STANDARD,
    UNNUMBERED,
    Names,
    Row,
    columns_of,
    ending_of,
    header_of,
    in_standard_order,
    output_columns,
    rearranging,
    split_lines,
    with_rows,
)
from .reader import sentence_id

_SPACES = str.maketrans("\t\r\n", "   ")
_SOURCE_ID = re.compile(r"# *source_sent_id *=(.*)")
_SENTENCE_ID = re.compile(r"# *sent_?id *[=:]")
OUR_KEYS = ("Mwe=", "MweLemma=", "MweValue=", "MweFeats=", "MweConfidence=")

Labels = list[tuple[int, MweArc]]


def write_cupt(sentence: Sentence, options: FormatOptions) -> str:
    """Return a sentence as cupt. One from another format gets the comments that PARSEME requires."""
    if sentence.words and sentence.format != "cupt":
        sentence = _as_conllu(sentence)
        sentence = replace(sentence, before=_with_parseme_comments(sentence))
    return write(sentence, options, "cupt")


def header(sentence: Sentence, options: FormatOptions, format: str) -> str:
    """Return the `# global.columns` line under which a sentence is written in CoNLL-U or cupt."""
    return header_of(output_columns(sentence, format, options.relabel))


def _as_conllu(sentence: Sentence) -> Sentence:
    if sentence.format in STANDARD and not sentence.reshaped:
        return sentence
    from .conversion import as_conllu  # most runs do without, and start sooner

    return as_conllu(sentence)


def write(sentence: Sentence, options: FormatOptions, format: str, columns: Names | None = None) -> str:
    """Return a sentence as CoNLL-U or cupt, in the columns that follow from its own unless others are named."""
    sentence = _as_conllu(sentence)
    given = in_standard_order(columns_of(sentence), sentence.format)
    full, columns = in_standard_order(given, format), columns or output_columns(sentence, format, options.relabel)
    widened, same = rearranging(given, full), sentence.format == format

    def other_lines(text: str) -> str:
        """Return comments, blank lines, ranges and empty nodes, with the columns of the output's format."""
        if "\t" not in text or (same and format == "conllu"):
            return text
        return with_rows(text, lambda cells: _labelled(widened(cells), [], 0, format, options))

    over, before = sentence.mwes_by_word(), other_lines(sentence.before)
    if not same or columns != columns_of(sentence):
        before = HEADER.sub("", before)  # the output gets its own
    lines = [traced(before, sentence) if options.trace else before]
    is_plain, ending = same and (format == "conllu" or given == STANDARD[format]), "\t*\n" if format == "cupt" else "\n"
    for position, word in enumerate(sentence.words):
        line = word.source
        plain = is_plain and word.readings is word.given and position not in over and line.endswith(ending)
        if not plain or (options.relabel and "Mwe" in line):
            cells = row_of(sentence, position)
            cells = _labelled(cells if same else widened(cells), over.get(position, []), position, format, options)
            line = "\t".join(cells) + ending_of(line)
        lines.append(line)
        if word.after:
            lines.append(other_lines(word.after))
    text = "".join(lines)
    return text if columns == full else with_rows(text, rearranging(full, columns))


def _with_parseme_comments(sentence: Sentence) -> str:
    """Return the lines before a sentence, with `# source_sent_id` and `# text`, which PARSEME requires.

    The three fields of the first are the address of the source corpus, the file in it, and the id; `.` is unknown.
    """
    lines = split_lines(sentence.before)
    newline = ending_of(sentence.words[0].source) or "\n"
    comments = [at for at, line in enumerate(lines) if line.startswith("#")]
    end = comments[-1] + 1 if comments else next((at for at, line in enumerate(lines) if line.strip()), len(lines))
    if not any(map(TEXT.match, lines)):
        from .rows import ConlluTable

        lines.insert(end, f"# text = {ConlluTable.of(sentence).text()}{newline}")
    name = sentence_id(sentence.before) or sentence.id
    for at, line in enumerate(lines):
        if found := _SOURCE_ID.match(line):
            if len(found[1].split()) == 3:
                return "".join(lines)
            del lines[at]
            break
    places = [at + 1 for at, line in enumerate(lines) if _SENTENCE_ID.match(line)]
    places += [at for at, line in enumerate(lines) if TEXT.match(line)]
    lines.insert(places[0], f"# source_sent_id = . . {'_'.join(name.split()) or UNNUMBERED}{newline}")
    return "".join(lines)


def codes(labels: Labels, position: int) -> list[str]:
    """Return the labels of a word for the numbered MWEs over it: `1:VID` on an MWE's first word, and else `1`."""
    return [f"{n}:{mwe.category}" if mwe.positions[0] == position else str(n) for n, mwe in labels]


def _labelled(cells: Row, labels: Labels, position: int, format: str, options: FormatOptions) -> Row:
    if (options.relabel or labels) and "Mwe" in cells[MISC]:
        cells[MISC] = "|".join([item for item in cells[MISC].split("|") if not item.startswith(OUR_KEYS)]) or "_"
    if format == "cupt":
        cells[MWE] = ";".join(codes(labels, position)) or "*"
        return cells
    if labels:
        set_misc(cells, "Mwe", ";".join([code.translate(ESCAPES) for code in codes(labels, position)]))
    if starting := [mwe for _, mwe in labels if mwe.positions[0] == position]:
        set_misc(cells, "MweLemma", ";".join([mwe.reading.lemma.translate(ESCAPES) for mwe in starting]))
    if any(values := [mwe.value or "" for mwe in starting]):
        set_misc(cells, "MweValue", ";".join([value.translate(ESCAPES) for value in values]))
    if any(features := list(map(_own_features, starting))):
        set_misc(cells, "MweFeats", ";".join([text.translate(ESCAPES) for text in features]))
    if options.confidence and starting:
        set_misc(cells, "MweConfidence", ";".join([f"{mwe.confidence or 0:g}" for mwe in starting]))
    return cells


def _own_features(mwe: MweArc) -> str:
    """Return an MWE's features unless its inflecting words have them all. `:` stands for `=`, where MISC is cut."""
    features = {tag for tag in mwe.reading.tags if "=" in tag[1:] and tag[0] != "<"}
    words = [] if mwe.inflecting is None else [part.readings[0].tags for part in mwe.parts]
    return " ".join(sorted(features)).replace("=", ":") if features.difference(*words) else ""


def traced(before: str, sentence: Sentence) -> str:
    """Return the lines before a sentence with its trace after the comments, in the place of any earlier trace."""
    before = re.sub(r"(?m)^# trace = .*\n", "", before)
    comments = re.match(r"(?:#.*\n|\s*\n)*", before)
    split = comments.end() if comments else 0
    return before[:split] + "".join(_trace(sentence)) + before[split:]


def _trace(sentence: Sentence) -> Iterator[str]:
    def line(where: str, reading: Reading, outcome: str) -> str:
        marks = " ".join([step.mark for step in reading.steps])
        return f'# trace = {where} "{reading.lemma}" {outcome} {marks}'.translate(_SPACES).rstrip() + "\n"

    def own(word: Word) -> list[tuple[Reading, str]]:
        return [(r, "kept") for r in word.readings if r.steps] + [(r, "removed") for r in word.removed]

    for mwe in sorted([*sentence.mwes, *sentence.removed], key=MweArc.precedence):
        where = ",".join([str(position + 1) for position in mwe.positions])
        yield line(where, mwe.reading, "kept" if mwe in sentence.mwes else "removed")
    for number, word in enumerate(sentence.words, 1):
        yield from [line(str(number), reading, outcome) for reading, outcome in own(word)]
