"""The columns of a CoNLL-U Plus file, which its `# global.columns` line names.

A reader puts every row into the standard order: the ten columns of CoNLL-U, then the MWE labels if the file has them,
then any further columns. All other code sees only that order, and a writer puts the file's own order back.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache

from ...model.sentence import Sentence
from ...text.errors import LatticeError, Place, suggestion
from ...text.sources import BOM

Row = list[str]  # the cells of a line
Names = tuple[str, ...]

TEN = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC, MWE = range(11)
MWE_NAME = "PARSEME:MWE"
STANDARD: dict[str, Names] = {"conllu": TEN, "cupt": (*TEN, MWE_NAME)}
NO_SPACE = "SpaceAfter=No"
# Stands for the id of a sentence that has none, until its place in the whole output is known. No input can hold it.
UNNUMBERED = "\ud800"
HEADER = re.compile(rf"^{BOM}?#[^\S\n]*global\.columns[^\S\n]*=([^\n\0]*)\n?", re.MULTILINE)
_COMMENT = re.compile(r"# |#[^\t]*=")

split_lines = re.compile(r"[^\n\0]*\n|[^\n\0]+|\0").findall


def cells_of(line: str) -> Row:
    """Return the cells of a line, without its line end."""
    return line.rstrip("\r\n").split("\t")


def ending_of(line: str) -> str:
    """Return the line end of a line, which the last line of a file may lack."""
    return line[len(line.rstrip("\r\n")) :]


def header_of(names: Names) -> str:
    """Return the `# global.columns` line that names these columns."""
    return f"# global.columns = {' '.join(names)}\n"


def names_in(header: str) -> Names:
    """Return the columns that a `# global.columns` line names. Standard names may be in any letter case."""
    names = header.partition("=")[2].split()
    return tuple([name.upper() if name.upper() in STANDARD["cupt"] else name for name in names])


def checked_names(place: Place, format: str) -> Names:
    """Return the columns that the line at this place names, if a file of this format can have them."""
    names = names_in(place.text)
    if twice := [name for name in names if names.count(name) > 1]:
        raise LatticeError(f"the column `{twice[0]}` is named twice", place)
    if "FORM" not in names and "LEMMA" not in names:
        hint = f"{suggestion('FORM', names).replace('Did you mean', 'Is that')} Part the names by spaces.".strip()
        raise LatticeError("these columns have no FORM", place, hint)
    if (MWE_NAME in names) != (format == "cupt"):
        other = "cupt" if MWE_NAME in names else "conllu"
        hint = f"They are those of `{other}`. Leave out `--from`, and keep each format in a file of its own."
        raise LatticeError(f"these columns cannot be read as `{format}`", place, hint)
    return names


def last_header(text: str, earlier: str) -> str:
    """Return the `# global.columns` line that holds at the end of a text, at whose start `earlier` held."""
    opening = text.rfind("\n" + BOM) + 1  # of the last of several files that were joined
    headers = [found[0] for found in HEADER.finditer(text, opening)] if "global.columns" in text else []
    return headers[-1] if headers else "" if opening or text.startswith(BOM) else earlier


def columns_of(sentence: Sentence) -> Names:
    """Return the columns of the file that a sentence came from; the usual ten for another format."""
    return sentence.columns or STANDARD.get(sentence.format, TEN)


@lru_cache(maxsize=64)
def in_standard_order(names: Names, format: str) -> Names:
    """Return all the standard columns of a format, and then the further ones among these."""
    return (*STANDARD[format], *[name for name in names if name not in STANDARD["cupt"]])


def output_columns(sentence: Sentence, format: str, needs_misc: bool) -> Names:
    """Return the columns to write a sentence in: its own if the format stays, with MISC if MWEs need that."""
    names = columns_of(sentence)
    if sentence.format != format:
        return in_standard_order(names, format)
    return (*names, "MISC") if needs_misc and format == "conllu" and "MISC" not in names else names


@lru_cache(maxsize=64)
def rearranging(given: Names, wanted: Names) -> Callable[[Row], Row]:
    """Return a function that puts a row's cells into other columns. A column that it lacks is left empty."""
    width, empty = len(given), ["_", "*"]  # `*` is for the MWE labels
    indexes = [given.index(name) if name in given else width + (name == MWE_NAME) for name in wanted]
    return lambda cells: list(map((cells + empty).__getitem__, indexes))


def with_rows(text: str, change: Callable[[Row], Row]) -> str:
    """Return a text with each row changed. Its rows must be in the standard order, and so start with a number."""
    lines = split_lines(text)
    return "".join(["\t".join(change(cells_of(row))) + ending_of(row) if row[:1].isdigit() else row for row in lines])


class PlusColumns:
    """Reads rows whose columns are not the standard ones."""

    def __init__(self, names: Names, format: str) -> None:
        self.names = names
        self._standard = rearranging(names, in_standard_order(names, format))

    def cells(self, line: str, due: int) -> list[str]:
        """Return a row's cells in the standard order, and none for another line. `due` stands in for a missing ID."""
        given = cells_of(line)
        is_comment = line.startswith("#") and (self.names[0] == "ID" or _COMMENT.match(line))  # a form may be `#`
        if len(given) != len(self.names) or is_comment or not line.strip(" \t\r\n\0"):
            return []
        cells = self._standard(given)
        if "ID" not in self.names:
            cells[ID] = str(due)
        if "FORM" not in self.names:
            cells[FORM] = cells[LEMMA]
        return cells

    def standardise(self, sentence: Sentence) -> None:
        """Put all the rows of a sentence into the standard order."""

        def standard(text: str, due: int = 0) -> str:
            rows = [(line, self.cells(line, due)) for line in split_lines(text)]
            return "".join(["\t".join(cells) + ending_of(line) if cells else line for line, cells in rows])

        sentence.before = standard(sentence.before)
        for word in sentence.words:
            word.source, word.after = standard(word.source, word.id), word.after and standard(word.after)


def row_layout(names: Names, format: str) -> tuple[int, PlusColumns | None]:
    """Return how many cells a row has in the standard order, and what puts it into that order if it is not."""
    return len(in_standard_order(names, format)), None if names == STANDARD[format] else PlusColumns(names, format)


class Headers:
    """Puts a `# global.columns` line wherever the columns of an output change, and leaves out a second file's own."""

    def __init__(self) -> None:
        self._current = ""
        self._file: str | None = None

    def headed(self, text: str, header: str, bom: str | None, file: str) -> str:
        """Return a sentence's text, which is in the columns that `header` names, as it follows the earlier ones.

        `bom` is the byte-order mark that stood before it, and None if it comes from another format.
        """
        previous, is_new_file = self._current, file != self._file or bom
        self._current, self._file = header, file
        if "global.columns" in text and (own := HEADER.search(text)):
            return text[own.end() :] if is_new_file and header == previous and not own.start() else text
        if previous:
            return text if header == previous else header + text
        needs_none = header == header_of(TEN) or (bom is not None and header == header_of(STANDARD["cupt"]))
        return text if needs_none else header + text
