"""Whatever is wrong with a database, the message names it, and its table and row."""

import contextlib
import gzip
import os
import random
import sqlite3
import warnings
from pathlib import Path

import pytest

from lattice import LatticeError
from lattice.lexicon.codecs import sqlite_rows
from tests.lexicon_samples import entries, sql

PARTS, SCHEMAS = "MWLU_Components", "Surface_Realization_Schemas"


def changed(table, cells, row=1):
    return f"PRAGMA ignore_check_constraints = ON;\nUPDATE {table} SET {cells} WHERE rowid = {row}"


@pytest.mark.parametrize(
    ("edit", "place", "message"),
    [
        ("PRAGMA user_version = 2", "a.db", "version 2 of the format"),
        ("DROP TABLE Statements", "a.db", "no table `Statements`"),
        ("ALTER TABLE MWLUs RENAME Category TO Categroy", "a.db:MWLUs", "no column `Category`"),
        ("DELETE FROM MWLUs WHERE rowid = 2", f"a.db:{PARTS}:3", "no entry `nahi izan`"),
        ("DELETE FROM OWLUs WHERE Entry = 'nahi'", f"a.db:{PARTS}:3", "no unit `nahi`"),
        (f"DELETE FROM {PARTS} WHERE rowid = 1", "a.db:MWLUs:1", "for component 1"),
        (f"DELETE FROM {SCHEMAS} WHERE rowid = 1", "a.db:MWLUs:5", "has no schema"),
        ("INSERT INTO MWLUs (Entry) VALUES ('a b')", "a.db:MWLUs:10", "for component 1"),
        (changed(SCHEMAS, "Homograph_Id = 7"), f"a.db:{SCHEMAS}:1", "(homograph 7)"),
        (changed("Other_Lemmas", "Component_Position = 3"), "a.db:Other_Lemmas:1", "no component 3"),
        (changed("Class_Schemas", "Class = 'x'"), "a.db:Class_Schemas:1", "no class `x`"),
        (changed("MWLUs", "Class = 'light vrb'", 2), "a.db:MWLUs:2", "Did you mean `light verb`?"),
        (changed("Classes", "Parent = 'light verb'"), "a.db:Classes:2", "in terms of itself"),
        (changed(SCHEMAS, "Order_Contiguousness = '13'", 2), f"a.db:{SCHEMAS}:2", "does not fit"),
        (changed(SCHEMAS, "Order_Contiguousness = 'first'"), f"a.db:{SCHEMAS}:1", "did not expect"),
        (changed(SCHEMAS, "Order_Contiguousness = ''"), f"a.db:{SCHEMAS}:1", "has no order"),
        (changed(SCHEMAS, "Inflection_Restrictions = '(A and'"), f"a.db:{SCHEMAS}:1", "did not expect"),
        (changed(SCHEMAS, "Inflection_Restrictions = '% # x'"), f"a.db:{SCHEMAS}:1", "between quotes"),
        (changed(SCHEMAS, "Unambiguousness = 'maybe'"), f"a.db:{SCHEMAS}:1", "not `+` or `-`"),
        (changed(PARTS, "Component_Position = 'one'"), f"a.db:{PARTS}:1", "not a number"),
        (changed(PARTS, "Component_Position = 1.5"), f"a.db:{PARTS}:1", "not a number"),
        (changed(PARTS, "Component_Form = x'00ff'"), f"a.db:{PARTS}:1", "holds a blob"),
        (changed(PARTS, "Component_Form = CAST(x'e9' AS TEXT)"), f"a.db:{PARTS}:1", "not valid UTF-8"),
        (changed(PARTS, "Component_Form = 'a' || char(10) || 'b'"), f"a.db:{PARTS}:1", "line break"),
        (changed(PARTS, "Conveys_Morph_Info = '-'", 2), f"a.db:{PARTS}:2", "by its class"),
        (changed("MWLUs", "Sequence = 'soon'"), "a.db:MWLUs:1", "not a number"),
        (changed("MWLUs", "Properties = 'tagz x'"), "a.db:MWLUs:1", "Did you mean `tags`?"),
        (changed("MWLUs", "Category = 'A' || char(10) || 'HIDDEN B'"), "a.db:MWLUs:1", "takes one value"),
        (changed("MWLUs", "Class = 'verbal, pos X'"), "a.db:MWLUs:1", "cannot be the name"),
        (changed("Statements", "Keyword = 'TAGG'", 4), "a.db:Statements:4", "Did you mean `TAG`?"),
        (changed("Statements", "Value = 'none.mwe'", 2), "a.db:Statements:2", "no file `none.mwe`"),
        ("DROP TABLE OWLUs;\nCREATE VIEW OWLUs AS SELECT load_extension('x')", "a.db:OWLUs", "not an ordinary table"),
        ("DROP TABLE OWLUs;\nCREATE VIRTUAL TABLE OWLUs USING fts5(Entry)", "a.db:OWLUs", "not an ordinary table"),
        (
            "DROP TABLE OWLUs;\nCREATE TABLE OWLUs (Entry AS (hex(zeroblob(1e9))), Homograph_Id)",
            "a.db:OWLUs",
            "generated column",
        ),
    ],
)
def test_a_fault_names_its_row(db, edit, place, message):
    sql(db, edit)
    with pytest.raises(LatticeError) as caught:
        entries(db)
    assert str(caught.value.place) == place and message in str(caught.value)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "not an SQLite database"),
        (b"lo egin\n", "not an SQLite database"),
        (gzip.compress(b"x", mtime=0), "not an SQLite database"),
        (gzip.compress(b"x", mtime=0)[:-9], "damaged or cut short"),
        (b"\x1f\x8b" + b"junk" * 9, "damaged or cut short"),
    ],
)
def test_a_file_that_is_no_database(write, cli, content, message):
    status, _, err = cli("check", "-l", write("a.db", content))
    assert status == 2 and err.startswith("a.db: ") and message in err


def test_a_gzipped_database_is_unpacked_up_to_a_limit(db, write, monkeypatch):
    packed = gzip.compress(Path(db).read_bytes())
    assert entries(write("a.db.gz", packed)) == entries(db)
    monkeypatch.setattr(sqlite_rows, "LARGEST_FILE", 1000)
    with pytest.raises(LatticeError, match="more than 1,000 bytes"):
        entries(write("b.db.gz", packed))


def test_check_goes_on_after_a_cell_that_does_not_parse(db, cli):
    sql(db, changed(SCHEMAS, "Inflection_Restrictions = '(A and'") + ";\n" + changed("MWLUs", "Class = 'light vrb'", 2))
    out = cli("check", "-l", db).out
    assert f"a.db:{SCHEMAS}:1:27: did not expect the end of the line" in out and "a.db:MWLUs:2:23: the class" in out


def test_a_missing_database_is_not_made(write, cli):
    assert "a.db: cannot read it" in cli("run", "-l", "a.db").err and os.listdir() == []


def test_another_programs_database(write, cli):
    sql(write("a.db", ""), "PRAGMA user_version = 40;\nCREATE TABLE cookies (name)")
    assert "no table `MWLU_Components`" in cli("run", "-l", "a.db").err


def test_a_locked_database(db, cli, monkeypatch):
    monkeypatch.setattr(sqlite_rows, "LOCK_TIMEOUT", 0.01)
    with contextlib.closing(sqlite3.connect(db, isolation_level=None)) as other:
        other.executescript("BEGIN EXCLUSIVE; DELETE FROM Statements")
        assert "a.db: another program has locked" in cli("run", "-l", db).err
        assert "has this database open" in cli("lexicon", "convert", "rich.mwe", "-o", db).err


def test_rows_that_are_still_in_the_write_ahead_log_count(db):
    with contextlib.closing(sqlite3.connect(db, isolation_level=None)) as other:
        other.execute("PRAGMA journal_mode = WAL")
        before = entries(db)
        other.execute("UPDATE MWLUs SET Category = 'NEW'")
        assert entries(db) != before


def test_loading_changes_nothing(db):
    before = Path(db).read_bytes(), sorted(os.listdir())
    entries(db)
    assert (Path(db).read_bytes(), sorted(os.listdir())) == before


def test_damage_gives_an_error_and_never_a_traceback(db, write):
    whole, chance = Path(db).read_bytes(), random.Random(1)
    used = [index for index, byte in enumerate(whole) if byte and index > 16]
    for _ in range(150):
        damaged = bytearray(whole[: chance.choice([None, None, None, chance.randrange(len(whole))])])
        for index in chance.sample(used, 3):
            damaged[index : index + 1] = chance.randbytes(1)
        with contextlib.suppress(LatticeError), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            entries(write("b.db", bytes(damaged)))
