"""Querying and editing a database with plain SQL."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.lexicon_samples import PAPER, entries, sql

COMPONENTS = """INSERT INTO MWLU_Components VALUES
    ('begi bistan egon', 0, 1, 'begi', '-', 'begi', 2),
    ('begi bistan egon', 0, 2, 'bistan', '-', 'bista', 1),
    ('begi bistan egon', 0, 3, 'egon', '+', 'egon', 1)"""
SCHEMAS = """INSERT INTO Surface_Realization_Schemas VALUES
    ('begi bistan egon', 0, '123', '+', '(((CAS=ABS) and (DEF=-)) or ((CAS=GEN) and (NUM=PL)), -, %)'),
    ('begi bistan egon', 0, 312, 1, '(((CAS=ABS) and (DEF=-)) or
        ((CAS=GEN) and (NUM=PL)), -, %)'),
    ('begi bistan egon', 0, '3?12', '+', '((CAS=ABS) and (DEF=-)), -, %')"""


def test_the_papers_rows_are_rows_of_the_database(cli, write):
    cli("lexicon", "convert", write("paper.edbl", PAPER), "-o", "a.db")
    assert sql("a.db", "SELECT * FROM MWLU_Components") == [
        ("begi bistan egon", 0, 1, "begi", "-", "begi", 2),
        ("begi bistan egon", 0, 2, "bistan", "-", "bista", 1),
        ("begi bistan egon", 0, 3, "egon", "+", "egon", 1),
    ]
    last = ("begi bistan egon", 0, "3?12", "+", "(((CAS=ABS) and (DEF=-)), -, %)")
    assert sql("a.db", "SELECT * FROM Surface_Realization_Schemas ORDER BY rowid")[2] == last
    assert sql("a.db", "SELECT * FROM OWLUs") == [("begi", 2), ("bista", 1), ("egon", 1)]


def test_it_has_keys_that_hold_and_a_version(db):
    assert sql(db, "PRAGMA foreign_key_check") == []
    assert sql(db, "PRAGMA user_version") == [(1,)]
    assert {row[2] for row in sql(db, "PRAGMA foreign_key_list(MWLU_Components)")} == {"MWLUs", "OWLUs"}


@pytest.mark.parametrize("keys", ["ON", "OFF"])
def test_the_papers_rows_can_be_inserted_by_hand(db, write, keys):
    sql(db, f"PRAGMA foreign_keys = {keys};\n{COMPONENTS};\n{SCHEMAS}")
    assert entries(db) == entries("rich.mwe", write("paper.edbl", PAPER))


@pytest.mark.parametrize("ending", ["", "WITHOUT ROWID"])
def test_a_database_of_another_origin_needs_only_the_papers_two_tables(write, ending):
    made = f"""CREATE TABLE mwlu_components (Entry, Homograph_Id, Component_Position, Component_Form,
        "Conveys_Morph_Info?", OWLU_Entry, OWLU_Homograph_Id, PRIMARY KEY (Entry, Component_Position)) {ending};
    CREATE TABLE Surface_Realization_Schemas
        (entry, homograph_id, order_contiguousness, unambiguousness, inflection_restrictions)"""
    sql(write("odd #?%.sqlite", ""), f"{made};\n{COMPONENTS};\n{SCHEMAS}")
    assert entries("odd #?%.sqlite") == entries(write("paper.edbl", PAPER))


LO = "WHERE Entry = 'lo egin' AND Homograph_Id = 0"


@pytest.mark.parametrize(
    ("edit", "old", "new"),
    [
        (f"UPDATE MWLUs SET Category = 'VID' {LO}", "lo egin : light verb", "lo egin : light verb, category VID"),
        (f"UPDATE MWLUs SET Properties = 'no plural' {LO}", "lo egin : light verb", "lo egin : light verb, no plural"),
        ("UPDATE MWLU_Components SET OWLU_Entry = 'x' WHERE rowid = 1", "\nlo egin : l", "\nlo/x egin : l"),
        (
            f"UPDATE MWLU_Components SET Conveys_Morph_Info = '+' {LO} AND Component_Position = 1",
            "lo egin : light verb",
            "lo egin : light verb, inflects 1",
        ),
        ("UPDATE Classes SET Inflects = 1 WHERE Class = 'verbal'", "inflects last", "inflects 1"),
        ("UPDATE Class_Schemas SET Order_Contiguousness = '21' WHERE rowid = 2", "1*2 2*1", "1*2 21"),
        ("UPDATE Surface_Realization_Schemas SET Unambiguousness = '-'", "sure", "ambiguous"),
        ("DELETE FROM Other_Lemmas", "izan/izan|ukan", "izan"),
        (f"PRAGMA foreign_keys = ON;\nDELETE FROM MWLUs {LO}", "lo egin : light verb", ""),
        ("PRAGMA foreign_keys = ON;\nUPDATE OWLUs SET Entry = 'x' WHERE Entry = 'lan'", "\nlan egin", "\nlan/x egin"),
    ],
)
def test_an_edit_takes_effect(db, write, edit, old, new):
    before = entries(db)
    sql(db, edit)
    assert before != entries(db) == entries(write("b.mwe", Path("rich.mwe").read_text("utf-8").replace(old, new)))


def test_the_components_decide_the_canonical_form(db, cli):
    sql(db, "UPDATE MWLU_Components SET Component_Form = 'lana' WHERE Component_Form = 'lan'")
    status, out, err = cli("lexicon", "lookup", db, "lana egin")
    assert status == 0 and "a.db:MWLUs:3: the components of `lan egin` spell `lana egin`" in err


def test_the_views_add_what_the_classes_give(db):
    assert sql(db, f"SELECT Category, POS FROM All_Entries {LO}") == [("LVC.full", "VERB")]
    assert sql(db, f"SELECT Conveys_Morph_Info FROM All_Components {LO}") == [("-",), ("+",)]
    orders = {order for (order,) in sql(db, f"SELECT Order_Contiguousness FROM All_Schemas {LO}")}
    assert orders == {"1*2", "2*1", "object(2,1) else 1?2 21"}


def test_it_serves_in_a_pack_and_by_include(db, write, cli):
    write("pack/lexicon.db", Path(db).read_bytes())
    write("pack/Thumbs.db", b"\xd0\xcf")
    assert "pack/lexicon.db:MWLUs:3" in cli("lexicon", "lookup", "--pack", "pack", "lan").out
    assert len(entries(write("b.mwe", "INCLUDE a.db\nhitz egin : light verb\n"))) == len(entries(db)) + 1


def test_check_test_and_explain_name_the_row(db, cli, write):
    assert cli("test", "-l", db).status == 0
    sql(db, "UPDATE MWLUs SET Examples = '- [lan:Case=Abs egin]' WHERE Entry = 'lan egin'")
    status, out, _ = cli("test", "-l", db)
    assert status == 1 and "a.db:MWLUs:3" in out
    sql(db, "UPDATE MWLUs SET Examples = '[lan egin' WHERE Entry = 'lan egin'")
    assert "a.db:MWLUs:3" in cli("test", "-l", db).err
    text = write("text.cg", '"<lan>"\n\t"lan" Case=Abs\n"<egin>"\n\t"egin" VERB\n')
    assert "a.db:MWLUs:3" in cli("explain", "-l", db, text).out
    sql(db, "INSERT INTO Surface_Realization_Schemas VALUES ('lan egin', 0, '1*2', '-', 'Bare or \"#\", %')")
    out = cli("check", "-l", db).out
    assert "a.db:Surface_Realization_Schemas:6" in out and "at a.db:Class_Schemas:1 [duplicate-schema]" in out


def test_other_runs_do_not_import_sqlite(write):
    code = "import sys, lattice.cli; lattice.load(lexicons=['a.txt']); assert 'sqlite3' not in sys.modules"
    write("a.txt", "lo egin\n")
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_manuals_sql_runs(db, root):
    script, before = (root / "docs/database.md").read_text("utf-8").split("```sql")[1].split("```")[0], entries(db)
    sql(db, script)
    assert entries(db) == before
