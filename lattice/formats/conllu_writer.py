"""Writing CoNLL-U, with MWEs in MISC, and cupt, with MWEs in column 11."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..model.sentence import MweArc, Reading, Sentence, Word
from .carried import carried
from .conllu_numbers import Row, renumbered
from .conllu_reader import COLUMNS, split_lines
from .options import Options
from .parsemetsv_reader import as_conllu

HEADER = f"# global.columns = {' '.join(COLUMNS)}\n"
_ESCAPES = str.maketrans({"\\": "\\\\", "|": "\\p", ";": "\\c", "\t": "\\t", "\n": "\\n", "\r": "\\r"})
_SPACES = str.maketrans("\t\r\n", "   ")
OUR_KEYS = ("Mwe=", "MweLemma=", "MweValue=", "MweFeats=", "MweConfidence=")

Labels = list[tuple[int, MweArc]]


def write_conllu(sentence: Sentence, options: Options) -> str:
    return _write(sentence, options, "conllu")


def write_cupt(sentence: Sentence, options: Options) -> str:
    return _write(sentence, options, "cupt")


def _write(sentence: Sentence, options: Options, format: str) -> str:
    if sentence.format == "parsemetsv":
        sentence = as_conllu(sentence)
    elif sentence.format == "text":
        from . import text

        sentence = text.as_conllu(sentence)
    if sentence.format not in ("conllu", "cupt") or sentence.reshaped:
        return _write_anew(sentence, options, format)
    over = sentence.mwes_by_word()
    before = _other_lines(sentence.before, sentence, format)
    lines = [traced(before, sentence) if options.trace else before]
    same = sentence.format == format
    ending = "\t*\n" if format == "cupt" else "\n"
    for position, word in enumerate(sentence.words):
        line = word.source
        plain = same and word.readings is word.given and position not in over and line.endswith(ending)
        if not plain or (options.relabel and "Mwe" in line):
            cells = _cells(sentence, position, native=True)
            _label(cells, over.get(position, []), position, format, options)
            line = "\t".join(cells) + line[len(line.rstrip("\r\n")) :]
        lines.append(line)
        if word.after:
            lines.append(_other_lines(word.after, sentence, format))
    return "".join(lines)


def _write_anew(sentence: Sentence, options: Options, format: str) -> str:
    """A sentence whose lines cannot be kept: it comes from another format, or a rule changed its words."""
    if not sentence.words:
        return HEADER if sentence.format == format == "cupt" and "# global.columns" in sentence.before else ""
    native = sentence.format in ("conllu", "cupt")
    over = sentence.mwes_by_word()
    rows = [_cells(sentence, position, native) for position in range(len(sentence.words))]
    for position, row in enumerate(rows):
        _label(row, over.get(position, []), position, format, options)
    others: list[Row] = []
    newline = "\r\n" if native and any(word.source.endswith("\r\n") for word in sentence.words) else "\n"
    if native:
        text = _other_lines("\n".join([sentence.before, *[word.after for word in sentence.words]]), sentence, format)
        lines = [line.rstrip("\r\n") for line in split_lines(text)]
        comments = "".join([line + newline for line in lines if line.startswith("#")])
        others = [line.split("\t") for line in lines if line[:1].isdigit()]
    else:
        comments = _comments(sentence)
    body = "".join(["\t".join(row) + newline for row in renumbered(sentence, rows, others)])
    return (traced(comments, sentence) if options.trace else comments) + body + newline


def _cells(sentence: Sentence, position: int, native: bool) -> Row:
    """The first ten columns of a word."""
    word, reading = sentence.words[position], sentence.analyses(position)[0]
    if native and word.given:
        cells = word.source.rstrip("\r\n").split("\t")[:10]
        if reading[:3] != word.given[0][:3]:
            _refill(cells, reading)
        return cells
    cells = ["_", _one_cell(word.form), *"________"]
    fill(cells, reading)
    if not native and (after := carried(word.after, sentence)):
        _set_misc(cells, "TextAfter", after.strip().translate(_ESCAPES))
    return cells


def _one_cell(text: str) -> str:
    return " ".join(text.split()) or "_"


def fill(cells: Row, reading: Reading) -> None:
    """The first plain tag is UPOS; the others, and any subreadings, make up XPOS."""
    plain = _fill_lemma_and_syntax(cells, reading.lemma, list(reading.tags))
    subs = ["+" + ".".join([sub.lemma, *sub.tags]) for sub in list(reading.levels())[1:]]
    cells[3] = plain[0] if plain else "_"
    cells[4] = "_".join((".".join(plain[1:]) + "".join(subs)).split()) or "_"


def _refill(cells: Row, reading: Reading) -> None:
    """UPOS and XPOS stay if the reading still has them. New plain tags take their places, or go to MISC."""
    tags, lost = list(reading.tags), []
    for column in (4, 3):
        if cells[column] in tags:
            tags.remove(cells[column])
        elif cells[column] != "_":
            lost.append(column)
    plain = _fill_lemma_and_syntax(cells, reading.lemma, tags)
    for column in sorted(lost):
        cells[column] = plain.pop(0) if plain else "_"
    if plain:
        _set_misc(cells, "Tags", ",".join(plain).translate(_ESCAPES))


def _fill_lemma_and_syntax(cells: Row, lemma: str, tags: list[str]) -> list[str]:
    """Fill LEMMA, FEATS and DEPREL, and return the tags that are left."""
    old = cells[5].split("|")
    tags = [tag if tag in old else "_".join(tag.split()) for tag in tags if tag.strip()]
    relations = [tag for tag in tags if tag.startswith("@") and tag != "@" and tag not in old][-1:]
    features = [tag for tag in tags if ("=" in tag[1:] or tag in old) and tag not in relations]
    ordered = old if set(features) == set(old) else sorted(set(features), key=lambda tag: (tag.lower(), tag))
    cells[2] = lemma if lemma == cells[2] else _one_cell(lemma)
    cells[5] = "|".join(ordered) or "_"
    cells[7] = relations[0][1:] if relations else "_"
    return [tag for tag in tags if tag not in features and tag not in relations]


def _set_misc(cells: Row, key: str, value: str) -> None:
    others = [item for item in cells[9].split("|") if item not in ("_", "") and not item.startswith(key + "=")]
    cells[9] = "|".join([*others, f"{key}={value}"])


def codes(labels: Labels, position: int) -> list[str]:
    return [f"{n}:{mwe.category}" if mwe.positions[0] == position else str(n) for n, mwe in labels]


def _label(cells: Row, labels: Labels, position: int, format: str, options: Options) -> None:
    if (options.relabel or labels) and "Mwe" in cells[9]:
        cells[9] = "|".join([item for item in cells[9].split("|") if not item.startswith(OUR_KEYS)]) or "_"
    if format == "cupt":
        cells.append(";".join(codes(labels, position)) or "*")
        return
    if labels:
        _set_misc(cells, "Mwe", ";".join([code.translate(_ESCAPES) for code in codes(labels, position)]))
    if starting := [mwe for _, mwe in labels if mwe.positions[0] == position]:
        _set_misc(cells, "MweLemma", ";".join([mwe.reading.lemma.translate(_ESCAPES) for mwe in starting]))
    if any(values := [mwe.value or "" for mwe in starting]):
        _set_misc(cells, "MweValue", ";".join([value.translate(_ESCAPES) for value in values]))
    if any(features := list(map(_own_features, starting))):
        _set_misc(cells, "MweFeats", ";".join([text.translate(_ESCAPES) for text in features]))
    if options.confidence and starting:
        _set_misc(cells, "MweConfidence", ";".join([f"{mwe.confidence or 0:g}" for mwe in starting]))


def _own_features(mwe: MweArc) -> str:
    """All the features of an MWE, unless its inflecting words have them already. Readers of MISC cut at every `=`."""
    features = {tag for tag in mwe.reading.tags if "=" in tag[1:] and tag[0] != "<"}
    words = [] if mwe.inflecting is None else [part.readings[0].tags for part in mwe.parts]
    return " ".join(sorted(features)).replace("=", ":") if features.difference(*words) else ""


def _other_lines(text: str, sentence: Sentence, format: str) -> str:
    """Comments, blank lines, ranges and empty nodes, fitted to the output's columns."""
    if sentence.format == format and (format == "conllu" or "\t" not in text):
        return text
    lines = []
    for line in split_lines(text):
        body = line.rstrip("\r\n")
        if body[:1].isdigit():
            cells = body.split("\t")[:10]
            lines.append("\t".join(cells + ["*"] if format == "cupt" else cells) + line[len(body) :])
        elif sentence.format == format or not body.startswith("# global.columns"):
            lines.append(line)
    return "".join(lines)


def _comments(sentence: Sentence) -> str:
    """Those that came with the sentence, and the ones that CoNLL-U asks for if they are missing."""
    lines = carried(sentence.before, sentence).replace("\r", "").split("\n")
    given = [line for line in lines if line.startswith("#") and sentence.format != "apertium"]
    keys = {line[1:].partition("=")[0].strip().removeprefix("source_") for line in given}
    wanted = {
        "sent_id": sentence.id,
        "text_before": "\n".join([line for line in lines if line not in given]).strip().translate(_ESCAPES),
        "text": " ".join([word.form for word in sentence.words]),
    }
    made = [f"# {key} = {value.translate(_SPACES)}" for key, value in wanted.items() if value and key not in keys]
    return "".join([line + "\n" for line in given + made])


def traced(before: str, sentence: Sentence) -> str:
    """The trace follows the other comments, in the place of any earlier one."""
    before = re.sub(r"(?m)^# trace = .*\n", "", before)
    comments = re.match(r"(?:#.*\n|\s*\n)*", before)
    split = comments.end() if comments else 0
    return before[:split] + "".join(_trace(sentence)) + before[split:]


def _trace(sentence: Sentence) -> Iterator[str]:
    def line(where: str, reading: Reading, fate: str) -> str:
        marks = " ".join([step.mark for step in reading.steps])
        return f'# trace = {where} "{reading.lemma}" {fate} {marks}'.translate(_SPACES).rstrip() + "\n"

    def own(word: Word) -> list[tuple[Reading, str]]:
        return [(r, "kept") for r in word.readings if r.steps] + [(r, "removed") for r in word.removed]

    for mwe in sorted([*sentence.mwes, *sentence.removed], key=MweArc.precedence):
        where = ",".join([str(position + 1) for position in mwe.positions])
        yield line(where, mwe.reading, "kept" if mwe in sentence.mwes else "removed")
    for number, word in enumerate(sentence.words, 1):
        yield from [line(str(number), reading, fate) for reading, fate in own(word)]
