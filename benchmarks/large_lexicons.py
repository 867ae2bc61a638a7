"""Made-up lexicons of any size, in each format. Their words are as unevenly frequent as those of a dictionary."""

from __future__ import annotations

import contextlib
import random
import sqlite3
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, product
from pathlib import Path

from lattice.lexicon.codecs import sqlite_tables as tables

VOCABULARY = 100_000
CLASSES = """\
CLASS idiom : , category VID, inflects 1
    ambiguous in order within 2 : ~

CLASS printed idiom : idiom, notation dictionary

PARADIGM first inflects :
    $1[Nb=$n] $2 $3 : Nb=$n

PARADIGM first of three inflects :
    $1[Nb=$n] $2 $3 $4 $5 : Nb=$n

CLASS compound of 2 : , category NID, paradigm first\\ inflects
CLASS compound of 3 : , category NID, paradigm first\\ of\\ three\\ inflects
"""

Expression = tuple[str, ...]


def expressions(size: int) -> list[Expression]:
    """Return so many different expressions of two or three words. A smaller list is the start of a larger one."""
    chance = random.Random(0)
    syllables = ["".join(letters) for letters in product("bdfgklmnprstvz", "aeioué")]
    words = sorted({"".join(chance.choices(syllables, k=chance.randint(2, 4))) for _ in range(3 * VOCABULARY // 2)})
    words = chance.sample(words, VOCABULARY)
    weights = list(accumulate([1 / (rank + 10) for rank in range(VOCABULARY)]))
    found: dict[Expression, None] = {}
    while len(found) < size:
        found[tuple(chance.choices(words, cum_weights=weights, k=chance.randint(2, 3)))] = None
    return list(found)


def as_printed(listed: list[Expression]) -> Iterator[str]:
    """Every line has some of the notation of dictionaries."""
    for number, (first, *others) in enumerate(listed):
        rest, extra = " ".join(others), listed[number - 1][-1]
        shapes = "{} sb's {}", "to {} (sb) {}", "{} {}/{}", "{} sth {} ({})", "{} {}(s)", "{}, {}!"
        yield shapes[number % len(shapes)].format(first, rest, extra)


def _printed_statements(listed: list[Expression]) -> Iterator[str]:
    return (f"{line} : printed idiom" for line in as_printed(listed))


def with_lemmas(words: Expression) -> str:
    return " ".join([f"{words[0]}s/{words[0]}", *words[1:]])


def _edbl(listed: list[Expression]) -> Iterator[str]:
    for words in listed:
        key = " ".join(words)
        yield from [f"<{key}, 0, {n}, {word}, {'-+'[n == 1]}, {word}, 0>" for n, word in enumerate(words, 1)]
        yield f"<{key}, 0, {'123'[: len(words)]}, -, (%{', -' * (len(words) - 1)})>"


def _database(path: Path, listed: list[Expression]) -> None:
    with contextlib.closing(sqlite3.connect(path)) as connection, connection:
        connection.executescript(tables.definitions())
        connection.executescript(
            f"PRAGMA user_version = {tables.VERSION}; PRAGMA application_id = {tables.APPLICATION}"
        )
        connection.executescript("DROP TRIGGER Enter_Units; PRAGMA cache_size = -500000")  # or this would take minutes
        connection.executemany("INSERT INTO OWLUs VALUES (?, 0)", zip(sorted(set[str]().union(*listed))))
        connection.execute("INSERT INTO Classes (Class, External) VALUES ('idiom', '+')")
        connection.executemany(
            "INSERT INTO MWLUs (Entry, Class, Sequence) VALUES (?, 'idiom', ?)",
            [(" ".join(words), number) for number, words in enumerate(listed)],
        )
        connection.executemany(
            "INSERT INTO MWLU_Components VALUES (?, 0, ?, ?, NULL, ?, 0)",
            [(" ".join(words), n, word, word) for words in listed for n, word in enumerate(words, 1)],
        )


def _text(heading: str, lines: Callable[[list[Expression]], Iterable[str]]) -> Callable[[Path, list[Expression]], None]:
    def write(path: Path, listed: list[Expression]) -> None:
        path.write_text("\n".join([*filter(None, [heading]), *lines(listed), ""]), "utf-8")

    return write


def _each(heading: str, line: Callable[[Expression], str]) -> Callable[[Path, list[Expression]], None]:
    return _text(heading, lambda listed: map(line, listed))


# By the name of the file: what its entries are like, and what writes it. All are loaded together with `CLASSES`.
KINDS: dict[str, tuple[str, Callable[[Path, list[Expression]], None]]] = {
    "plain.txt": ("plain lines", _each("", " ".join)),
    "printed.txt": ("dictionary notation", _text("", as_printed)),
    "classed.txt": ("dictionary notation, with a class", _text("CLASS idiom", as_printed)),
    "plain.mwe": ("plain lines", _each("", lambda words: f"{' '.join(words)} : idiom")),
    "lemmas.mwe": ("`form/lemma`", _each("", lambda words: f"{with_lemmas(words)} : idiom")),
    "printed.mwe": ("dictionary notation", _text("", _printed_statements)),
    "paradigms.mwe": ("paradigms", _each("", lambda words: f"{with_lemmas(words)} : compound of {len(words)}")),
    "schemas.mwe": ("a schema each", _each("", lambda words: f"{' '.join(words)} :\n    ambiguous in order : ~")),
    "plain.csv": ("a category each", _each("Entry,Category", lambda words: f"{' '.join(words)},VID")),
    "lemmas.tsv": ("`form/lemma`", _each("Entry\tClass", lambda words: f"{with_lemmas(words)}\tidiom")),
    "plain.db": ("a class each", _database),
    "plain.edbl": ("a schema each", _text("", _edbl)),
    "plain.dic": ("a DELACF", _each("", lambda words: f"{' '.join(words)},.N+Conc:ms")),
}
