"""What other programs leave in the cells of a database, and words that look like code."""

import contextlib
import sqlite3
import unicodedata

import pytest

from lattice import LatticeError
from tests.lexicon_samples import entries, sql

MWE = "café crème : , category NID\n    ambiguous 12 21 : Case=Abs or Case=Par, %\n"


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16le"])
def test_a_database_in_utf16_with_decomposed_accents_and_crlf(cli, write, encoding):
    cli("lexicon", "convert", write("a.mwe", MWE), "-o", "a.db")
    with contextlib.closing(sqlite3.connect("a.db")) as old, contextlib.closing(sqlite3.connect("b.db")) as new:
        dump = unicodedata.normalize("NFD", "\n".join(old.iterdump())).replace(" or Case", "\r\n or Case")
        new.executescript(f"PRAGMA encoding = '{encoding}';\n{dump}")
    assert entries("b.db") == entries("a.mwe")


def test_a_cell_in_latin_1_is_refused_and_not_garbled(cli, write):
    cli("lexicon", "convert", write("a.mwe", MWE), "-o", "a.db")
    sql("a.db", "UPDATE MWLUs SET Category = CAST(x'E9' AS TEXT)")
    with pytest.raises(LatticeError, match="a.db:MWLUs:1: `Category` .* not valid UTF-8"):
        entries("a.db")


@pytest.mark.parametrize("suffix", ["db", "csv", "tsv"])
def test_words_that_look_like_code_stay_words(cli, write, suffix):
    lexicon = write("a.txt", "<script> =1+1\n=1+1 @a\nx'); DROP TABLE MWLUs;--\n")
    assert cli("lexicon", "convert", lexicon, "-o", f"b.{suffix}").status == 0
    assert entries(f"b.{suffix}") == entries(lexicon)


@pytest.mark.parametrize("suffix", ["db", "csv"])
def test_alternatives_in_dictionary_notation_come_back(cli, write, suffix):
    classes = write("c.mwe", "CLASS phrase : , notation dictionary\n    ambiguous in order : ~\n")
    lines = ["at/on/in the hill", "CLASS phrase", "bless his/her/your heart", "up/down (the/a/one) hill", "see 20/20"]
    lexicon = write("a.txt", "\n".join(lines))
    assert cli("lexicon", "convert", classes, lexicon, "-o", f"b.{suffix}").status == 0
    assert cli("lexicon", "convert", f"b.{suffix}", "-o", "back.mwe").status == 0
    assert entries("back.mwe") == entries(f"b.{suffix}") == entries(classes, lexicon)
    assert sum(entry.form == "bless his/her/your heart" for entry in entries("back.mwe")) == 3


def test_a_guarded_keyword_in_dictionary_notation_comes_back(cli, write):
    lexicon = write("a.mwe", "CLASS c : , notation dictionary\n    ambiguous in order : ~\n\\sure as eggs : c\n")
    assert cli("lexicon", "convert", lexicon, "-o", "a.db").status == 0
    assert entries("a.db") == entries(lexicon)


def test_a_form_with_slashes_is_one_word_outside_dictionary_notation(cli, write):
    cli("lexicon", "convert", write("a.mwe", "on 1\\/2\\/3 :\n    ambiguous 12 : -, -\n"), "-o", "a.db")
    sql("a.db", "UPDATE MWLU_Components SET OWLU_Entry = NULL")
    assert entries("a.db") == entries("a.mwe")
