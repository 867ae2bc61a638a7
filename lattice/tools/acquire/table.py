"""The table that a linguist reviews: writing it, and reading it back from a spreadsheet."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from typing import NamedTuple

from ...inflection.delac import Compound, delac_line, parse_compound
from ...inflection.inflector import PARTS_OF_SPEECH
from ...inflection.lines import EITHER
from ...inflection.universal import UNIVERSAL
from ...model.sentence import fold
from ...text import delimited
from ...text.documents import STRICT, Log
from ...text.errors import LatticeError, Place, suggestion_and_list, warn
from ...text.sources import read_text
from .corpus_counts import CorpusCounts
from .proposal import propose

HEADINGS = ["Accept", "Candidate", "Pattern", "Frequency", "Log-likelihood", "Paradigm", "Note", "Forms", "Lemmas"]
_READ = ("accept", "candidate", "paradigm", "lemmas")
_MOST_FORMS = 12
# A spreadsheet saves TRUE and FALSE in its user's language.
_YES = frozenset("x y yes 1 true ok + ✓ ✔ ☑ sim s sí oui ja bai tak verdadeiro verdadero vrai wahr prawda".split())
_NO = frozenset(["", *"n no 0 false - ? ☐ não nao non nein ez nie falso faux falsch fałsz".split()])


class AcceptedRow(NamedTuple):
    """A row that the reviewer has accepted."""

    compound: Compound
    lemmas: tuple[str, ...]  # of its tokens; none if the cell is empty


def lines(counts: CorpusCounts, separator: str, examples: int, least: int) -> Iterator[str]:
    """Yield the table of new candidates, the best first. Scores are whole numbers, which no locale takes for dates."""
    rows = []
    for candidates in counts.candidates:
        for score, candidate in candidates.scored():
            if not candidate.known_to and candidate.frequency >= least:
                pattern = candidates.pattern
                compound, lemmas, note = propose(candidate, pattern, counts.patterns.cited, counts.vocabulary)
                forms = sorted(candidate.forms.items(), key=lambda item: (-item[1], item[0]))[:_MOST_FORMS]
                listed = " | ".join([f"{form} ({count})" for form, count in forms])
                cells: list[str | int] = ["", compound.lemma, pattern.name, candidate.frequency, round(score)]
                cells += [delac_line(compound), note, listed, " ".join(lemmas)]
                cells += [*candidate.concordance, *[""] * (examples - len(candidate.concordance))]
                rows.append(((-round(score, 6), compound.lemma, pattern.name, listed), cells))
    yield _line([*HEADINGS, *[f"Concordance {number + 1}" for number in range(examples)]], separator)
    for _, cells in sorted(rows, key=lambda row: row[0]):
        yield _line(cells, separator)


def _line(cells: list[str | int], separator: str) -> str:
    return delimited.line_of([delimited.as_text(cell) if isinstance(cell, str) else cell for cell in cells], separator)


def has_verdicts(path: str) -> bool:
    """Return whether a file is a table that someone has worked on."""
    try:
        return os.path.isfile(path) and any(row["accept"] for _, row in _records(path, "latin-1"))
    except LatticeError as error:
        return bool(error.line)  # it has the headings, and an edit has spoilt a row


def read(path: str, encoding: str | None = None, log: Log = STRICT) -> list[AcceptedRow]:
    """Return the accepted rows, each once and in alphabetical order, however the table was sorted."""
    accepted: dict[tuple[str, str], AcceptedRow] = {}
    for place, row in _records(path, encoding):
        if not (row["candidate"] or row["paradigm"] or fold(row["accept"]) in _YES):
            continue  # the reviewer's own row, such as a total
        try:
            if _is_accepted(row["accept"], place):
                entry = _entry(row, place)
                accepted.setdefault((fold(entry.compound.lemma), delac_line(entry.compound)), entry)
        except LatticeError as error:
            log.error("row", error)
    return [accepted[key] for key in sorted(accepted)]


def _records(path: str, encoding: str | None) -> Iterator[tuple[Place, dict[str, str]]]:
    """Yield each row with its place. Rows are numbered as a spreadsheet shows them."""
    name, lines = "<stdin>" if path == "-" else path, read_text(path, encoding).split("\n")
    if not (found := delimited.find_headings(lines, lambda row: {"accept", "paradigm"} <= {*map(fold, row.titles)})):
        hint = "Keep the headings that `lattice acquire` wrote at the top, and save the table as CSV or TSV."
        raise LatticeError("this table lacks the column `Accept` or `Paradigm`", Place(name), hint)
    columns, first = list(map(fold, found.titles)), delimited.row_number(lines, found)
    for column in _READ:
        if columns.count(column) > 1:
            place = Place(name, first, 0, lines[found.line])
            raise LatticeError(f"two columns are headed `{column.title()}`", place, "Rename or delete one.")
    for number, (_, typed) in enumerate(delimited.rows_below(lines, found), first + 1):
        if (cells := list(map(delimited.plain, typed))) != found.titles:  # sorting may have moved a copy of them
            row = dict.fromkeys(_READ, "") | dict(zip(columns, cells, strict=False))
            yield Place(name, number, 0, found.separator.join(typed)), row


def _is_accepted(cell: str, place: Place) -> bool:
    verdict = re.sub(r"(?<=^[01])[.,]0+$", "", fold(cell))
    if verdict not in _YES and verdict not in _NO:
        hint = "Write `x`, `yes` or `1` to accept the row. To leave it out write `no`, `0`, `?` or nothing."
        raise LatticeError(f"`{cell}` is not a verdict", place, hint)
    return verdict in _YES


def _entry(row: dict[str, str], place: Place) -> AcceptedRow:
    if not row["paradigm"]:
        raise LatticeError("this accepted row has no paradigm", place, "Write one like `ponto(N) de vista,N+NDN`.")
    compound = parse_compound(place._replace(text=" ".join(row["paradigm"].split())))
    written = compound.lemma.replace(EITHER, " ").replace("-", " ")
    if row["candidate"] and fold(written).split() != fold(row["candidate"]).replace("-", " ").split():
        message = f"the candidate is `{row['candidate']}`, but the paradigm is for `{compound.lemma}`"
        raise LatticeError(message, compound.place, "The paradigm is what is imported: make the two alike.")
    _check_parts_of_speech(compound)
    return AcceptedRow(compound, tuple(row["lemmas"].split()))


def _check_parts_of_speech(compound: Compound) -> None:
    """Refuse an unknown part of speech of the whole. A word's only gets a warning, as a DELAF may have its own."""
    if compound.pos not in PARTS_OF_SPEECH:
        place = compound.place.at(compound.place.text.rfind(f",{compound.paradigm}") + 2, len(compound.paradigm))
        raise LatticeError(f"`{compound.paradigm}` gives no part of speech", place, _meant(compound.pos))
    for own in dict.fromkeys([unit.annotation for unit in compound.units]):
        if own and own.pos not in PARTS_OF_SPEECH:
            warn(f"`{own.code}` gives no known part of speech", compound.place, _meant(own.pos))


def _meant(pos: str) -> str:
    """Return a hint for an unknown part of speech."""
    in_dela = next((name for name, universal in UNIVERSAL.items() if universal == pos.upper()), pos)
    return suggestion_and_list(in_dela, PARTS_OF_SPEECH, "There are")
