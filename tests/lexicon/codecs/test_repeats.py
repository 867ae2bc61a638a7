"""Rows that are taken for repeats of an earlier one, held to the same rows read one by one."""

import csv
import io

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from lattice.lexicon.codecs import registry, sqlite_reader, sqlite_rows
from lattice.lexicon.codecs import sheet_reader as sheet
from lattice.lexicon.codecs import sqlite_tables as tables
from lattice.lexicon.codecs.mwe_language import LANGUAGE
from lattice.lexicon.codecs.records import Record, Transfer
from lattice.lexicon.codecs.table_cells import TableNotes
from lattice.lexicon.file_kinds import TableSource
from lattice.pack.documents import read_document
from lattice.text.errors import LatticeError
from tests.lexicon_samples import entries, sql

pytestmark = pytest.mark.filterwarnings("ignore::lattice.LatticeWarning")
in_one_folder = settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=60)


def mostly(usual, *others):
    return st.sampled_from([usual] * (3 * len(others) + 4) + list(others))


def outcome(path):
    try:
        document = read_document(path, path)
    except LatticeError as error:
        return str(error)
    text, transfer = document.text, Transfer(".mwe", None, {}, (), [], [])
    places = [str(document.place(("", "", at))) for at in range(len(text)) if not at or text[at - 1] == "\n"]
    return text, places, document.scan[-1], registry.records([document], transfer)[document], transfer.losses


@pytest.fixture(autouse=True)
def _no_cache(monkeypatch):
    monkeypatch.setenv("LATTICE_CACHE", "off")


sheet_rows = st.tuples(
    mostly("a b", "c/d e", " f  g ", "TAG x", "NATO x", "'=1 x", "h: i", "# out", "", "Entry", "sure 12", "j\nk"),
    mostly("", "pair"),
    mostly("ambiguous 12 : -, -", "sure 21 : %, %\nambiguous 12 : -, -", "# why\nsure 12 : -, -\n# then", ""),
    mostly("", "why", "one\ntwo", "#NAME?"),
    mostly("", "1 of 2"),
    mostly("", "[a b]"),
    mostly("", "CLASS", "#"),
    mostly("", "1 2"),
    mostly("", "mine"),
).map(list)


@in_one_folder
@given(st.lists(st.tuples(sheet_rows, mostly(9, 3)), max_size=12))
def test_a_sheet_is_the_same(write, rows):
    text = io.StringIO()
    headings = "Entry,Class,Schemas,Comment,Remark,Examples,Statement,Lemma homographs,Own".split(",")
    csv.writer(text).writerows([headings, *[row[:size] for row, size in rows]])
    with_repeats = outcome(write("a.csv", text.getvalue()))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sheet._RepeatFinder, "of", lambda *_: None)
        assert with_repeats == outcome("a.csv")


ENTRIES = [("a", "b"), ("a", "c"), ("b", "c"), ("c", "d"), ("d", "e"), ("l'", "a"), ("TAG", "x"), ("a#", "b")]
CHANGES = [
    "UPDATE MWLUs SET Comment = 'why', Remark = 'so', Examples = '[a b]' WHERE rowid = {}",
    "UPDATE MWLUs SET Comment = x'ff' WHERE rowid = {}",
    "UPDATE MWLUs SET Category = CAST(x'ff' AS TEXT) WHERE rowid = {}",
    "UPDATE MWLUs SET Category = 'VID' WHERE rowid >= {}",
    "UPDATE MWLUs SET Sequence = -rowid WHERE rowid >= {}",
    "UPDATE MWLUs SET Sequence = 'last' WHERE rowid = {}",
    "DELETE FROM MWLUs WHERE rowid = {}",
    "DELETE FROM OWLUs WHERE rowid = {}",
    "DELETE FROM MWLU_Components WHERE rowid = {}",
    "DELETE FROM Surface_Realization_Schemas WHERE rowid = {}",
    "UPDATE MWLU_Components SET rowid = rowid + 100 WHERE rowid = {}",
    "UPDATE MWLU_Components SET OWLU_Entry = 'z' WHERE rowid >= {}",
    "UPDATE MWLU_Components SET OWLU_Entry = NULL WHERE rowid = {}",
    "UPDATE MWLU_Components SET OWLU_Homograph_Id = 1 WHERE rowid = {}",
    "UPDATE MWLU_Components SET Conveys_Morph_Info = '+' WHERE rowid = {}",
    "UPDATE MWLU_Components SET Component_Form = 'x y' WHERE rowid = {}",
    "UPDATE MWLU_Components SET Homograph_Id = '0 ' WHERE rowid = {}",
    "INSERT OR IGNORE INTO Surface_Realization_Schemas SELECT Entry, 0, '21', '+', '%, %' FROM MWLUs WHERE rowid >= {}",
    "INSERT INTO Other_Lemmas SELECT Entry, 0, 1, 'y' FROM MWLUs WHERE rowid = {}",
    "INSERT INTO Statements (Keyword, Name, Value, Sequence) VALUES ('TAG', 'T', 'U', -{})",
]
AS_IN_THE_PAPER = """
PRAGMA user_version = 0; PRAGMA legacy_alter_table = ON; ALTER TABLE MWLUs RENAME TO Mine;
"""


@in_one_folder
@given(st.lists(st.tuples(st.sampled_from(CHANGES), st.integers(1, 8)), max_size=3), st.booleans())
def test_a_database_is_the_same(write, changes, is_ours):
    script = [tables.definitions(), f"PRAGMA user_version = 1; PRAGMA application_id = {tables.APPLICATION};"]
    for words in ENTRIES:
        entry = " ".join(words).replace("' ", "'").replace("'", "''")
        for number, word in enumerate([word.replace("'", "''") for word in words], 1):
            script.append(f"INSERT INTO MWLU_Components VALUES ('{entry}', 0, {number}, '{word}', NULL, '{word}', 0);")
        script.append(f"INSERT INTO Surface_Realization_Schemas VALUES ('{entry}', 0, '12', '-', '-, -');")
    script += [change.format(row) + ";" for change, row in changes]
    sql(
        write("a.db", b""),
        "\n".join(["PRAGMA synchronous = OFF;", *script, AS_IN_THE_PAPER * (not is_ours), "SELECT 1"]),
    )
    with_repeats = outcome("a.db")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sqlite_rows, "_repeats", lambda *_: None)
        expected = outcome("a.db")
    if isinstance(expected, str):  # a hint may name a similar entry, which repeats are not among
        assert with_repeats.splitlines()[:2] == expected.splitlines()[:2]
    else:
        assert with_repeats == expected


@pytest.mark.parametrize("name", ["a.csv", "a.db"])
def test_of_entries_that_are_alike_only_the_first_is_read_in_full(cli, write, name):
    write("a.mwe", "".join([f"a {word} :  # {word}\n    ambiguous 12 : -, %\n" for word in ["b", "c", "ds/d"]]))
    assert cli("lexicon", "convert", "a.mwe", "-o", name).status == 0
    records = (sheet if name == "a.csv" else sqlite_reader).read(
        TableSource(name, name, None, None), TableNotes([], [])
    )
    assert [isinstance(record, Record) for record in records] == [True, False, False]


@pytest.mark.parametrize("name", ["a.csv", "a.db"])
def test_the_parser_sees_only_the_cells_that_hold_its_syntax(cli, write, monkeypatch, name):
    write("a.mwe", "TAG T : U\nCLASS pair : , category VID\n    sure 2??1 : T, %\nlo egin : pair, inflects 2\n")
    assert cli("lexicon", "convert", "a.mwe", "-o", name).status == 0
    texts, parse = [], LANGUAGE._parse
    monkeypatch.setitem(vars(LANGUAGE), "_parse", lambda text: texts.append(text) or parse(text))
    assert entries(name)[0].tags == ("VID",)
    assert "TAG T : U\n" in texts and not [text for text in texts if "egin" in text or "pair" in text]
