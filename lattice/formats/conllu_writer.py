"""Writing CoNLL-U, with MWEs in MISC, and cupt, with MWEs in column 11."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..model.sentence import MweArc, Reading, Sentence, Word
from .conllu_reader import COLUMNS
from .options import Options

HEADER = f"# global.columns = {' '.join(COLUMNS)}\n"
_ESCAPES = str.maketrans({"\\": "\\\\", "|": "\\p", ";": "\\c", "\t": "\\t", "\n": "\\n", "\r": "\\r"})
_SPACES = str.maketrans("\t\r\n", "   ")
_OUR_KEYS = ("Mwe=", "MweLemma=")

Labels = list[tuple[int, MweArc]]


def write_conllu(sentence: Sentence, options: Options) -> str:
    return _write(sentence, options, "conllu")


def write_cupt(sentence: Sentence, options: Options) -> str:
    return _write(sentence, options, "cupt")


def _write(sentence: Sentence, options: Options, format: str) -> str:
    native = sentence.format in ("conllu", "cupt")
    if not native and not sentence.words:
        return ""
    over = sentence.mwes_by_word()
    heads = sentence.heads() if sentence.reshaped or not native else None
    numbers = {word.id: i for i, word in enumerate(sentence.words, 1) if word.id} if sentence.reshaped else None
    before = _other_lines(sentence.before, sentence, format, numbers) if native else _comments(sentence)
    if options.trace:
        comments = re.match(r"(?:#.*\n|\r?\n)*", before)
        split = comments.end() if comments else 0
        before = before[:split] + "".join(_trace(sentence)) + before[split:]
    lines = [before]
    same = sentence.format == format and heads is None
    ending = "\t*\n" if format == "cupt" else "\n"
    for position, word in enumerate(sentence.words):
        line = word.source
        plain = same and word.readings is word.given and position not in over and line.endswith(ending)
        if not plain or (options.relabel and "Mwe=" in line):
            cells = _cells(sentence, position, native)
            if heads is not None:
                _renumber(cells, position, heads[position], numbers or {})
            _label(cells, over.get(position, []), position, format, options)
            line = "\t".join(cells) + (line[len(line.rstrip("\r\n")) :] if native and line else "\n")
        lines.append(line)
        if word.after and native:
            lines.append(_other_lines(word.after, sentence, format, numbers))
    return "".join(lines) if native else "".join(lines) + "\n"


def _cells(sentence: Sentence, position: int, native: bool) -> list[str]:
    """The first ten columns of a word."""
    word, reading = sentence.words[position], sentence.analyses(position)[0]
    if native and word.given:
        cells = word.source.rstrip("\r\n").split("\t")[:10]
        if reading[:3] != word.given[0][:3]:
            _fill(cells, reading, keep_xpos=True)
        return cells
    cells = ["_", word.form.translate(_SPACES) or "_", *"________"]
    _fill(cells, reading, keep_xpos=False)
    if word.after.strip() and not native:
        _add_misc(cells, "TextAfter=" + word.after.strip().translate(_ESCAPES))
    return cells


def _fill(cells: list[str], reading: Reading, keep_xpos: bool) -> None:
    tags = ["_".join(tag.split()) for tag in reading.tags]
    relations = [tag for tag in tags if tag.startswith("@") and tag != "@"][-1:]
    plain = [tag for tag in tags if "=" not in tag and tag not in relations]
    cells[2] = reading.lemma.translate(_SPACES) or "_"
    cells[5] = "|".join([tag for tag in tags if "=" in tag and tag != cells[4] and tag not in relations]) or "_"
    cells[7] = relations[0][1:] if relations else "_"
    if keep_xpos:
        for column in (4, 3):  # UPOS and XPOS stay if the reading still has them
            if cells[column] in plain:
                plain.remove(cells[column])
            elif cells[column] not in tags:
                cells[column] = "" if cells[column] != "_" else "_"
        cells[3:5] = [cell or (plain.pop(0) if plain else "_") for cell in cells[3:5]]
        if plain:
            _add_misc(cells, "Tags=" + ",".join(plain).translate(_ESCAPES))
    else:
        subs = ["+" + ".".join([sub.lemma, *sub.tags]) for sub in list(reading.levels())[1:]]
        cells[3] = plain[0] if plain else "_"
        cells[4] = "_".join((".".join(plain[1:]) + "".join(subs)).split()) or "_"


def _add_misc(cells: list[str], item: str) -> None:
    cells[9] = item if cells[9] in ("_", "") else f"{cells[9]}|{item}"


def _label(cells: list[str], labels: Labels, position: int, format: str, options: Options) -> None:
    codes = [f"{n}:{mwe.category}" if mwe.positions[0] == position else str(n) for n, mwe in labels]
    if format == "cupt":
        cells.append(";".join(codes) or "*")
        return
    if options.relabel or labels:
        cells[9] = "|".join([item for item in cells[9].split("|") if not item.startswith(_OUR_KEYS)]) or "_"
    if codes:
        _add_misc(cells, "Mwe=" + ";".join([code.translate(_ESCAPES) for code in codes]))
    if lemmas := [mwe.reading.lemma.translate(_ESCAPES) for _, mwe in labels if mwe.positions[0] == position]:
        _add_misc(cells, "MweLemma=" + ";".join(lemmas))


def _renumber(cells: list[str], position: int, head: int | None, numbers: dict[int, int]) -> None:
    cells[0] = str(position + 1)
    cells[6] = "_" if head is None else str(head + 1)
    cells[8] = _enhanced(cells[8], numbers)


def _enhanced(links: str, numbers: dict[int, int]) -> str:
    """DEPS under the new numbers, without the links to words that are gone."""
    kept = []
    for link in links.split("|"):
        if found := re.fullmatch(r"(\d+)(\.\d+)?(:.*)", link):
            old = int(found[1])
            if found[2] or old in numbers or old == 0:
                kept.append(f"{_last_up_to(old, numbers)}{found[2] or ''}{found[3]}")
    return "|".join(kept) or "_"


def _last_up_to(old: int, numbers: dict[int, int]) -> int:
    return max([new for number, new in numbers.items() if number <= old], default=0)


def _other_lines(text: str, sentence: Sentence, format: str, numbers: dict[int, int] | None) -> str:
    """Comments, blank lines, ranges and empty nodes, fitted to the output's columns and numbers."""
    if sentence.format == format and numbers is None and (format == "conllu" or "\t" not in text):
        return text
    lines = []
    for line in re.findall(r"[^\n]*\n|[^\n]+", text):
        body = line.rstrip("\r\n")
        if body[:1].isdigit():
            cells = body.split("\t")[:10]
            if numbers is not None and not _renumber_other(cells, numbers):
                continue
            lines.append("\t".join(cells + ["*"] if format == "cupt" else cells) + line[len(body) :])
        elif sentence.format == format or not body.startswith("# global.columns"):
            lines.append(line)
    return "".join(lines)


def _renumber_other(cells: list[str], numbers: dict[int, int]) -> bool:
    """False for a range that no longer spans two words."""
    first, mark, second = re.split(r"([-.])", cells[0])
    if mark == ".":
        cells[0], cells[8] = f"{_last_up_to(int(first), numbers)}.{second}", _enhanced(cells[8], numbers)
        return True
    inside = [new for old, new in numbers.items() if int(first) <= old <= int(second)]
    if len(inside) > 1:
        cells[0] = f"{inside[0]}-{inside[-1]}"
    return len(inside) > 1


def _comments(sentence: Sentence) -> str:
    comments = {
        "sent_id": sentence.id,
        "text_before": sentence.before.strip().translate(_ESCAPES),
        "text": " ".join([word.form for word in sentence.words]),
    }
    return "".join([f"# {key} = {value.translate(_SPACES)}\n" for key, value in comments.items() if value])


def _trace(sentence: Sentence) -> Iterator[str]:
    def line(where: str, reading: Reading, fate: str) -> str:
        marks = " ".join([step.mark for step in reading.steps])
        return f'# trace = {where} "{reading.lemma}" {fate} {marks}'.rstrip() + "\n"

    def own(word: Word) -> list[tuple[Reading, str]]:
        return [(r, "kept") for r in word.readings if r.steps] + [(r, "removed") for r in word.removed]

    for mwe in sorted([*sentence.mwes, *sentence.removed], key=MweArc.precedence):
        where = ",".join([str(position + 1) for position in mwe.positions])
        yield line(where, mwe.reading, "kept" if mwe in sentence.mwes else "removed")
    for number, word in enumerate(sentence.words, 1):
        yield from [line(str(number), reading, fate) for reading, fate in own(word)]
