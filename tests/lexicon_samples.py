"""Lexicons for the tests of conversion: the paper's rows, and one that has all of the `.mwe` language."""

import contextlib
import sqlite3

from lattice.pack.files import read_files
from lattice.pack.loading import load_files
from lattice.tools.lexicography.conversion import meanings

COMPONENT_ROWS = """\
<begi bistan egon, 0, 1, begi, -, begi, 2>
<begi bistan egon, 0, 2, bistan, -, bista, 1>
<begi bistan egon, 0, 3, egon, +, egon, 1>
"""
SCHEMA_ROWS = """\
<begi bistan egon, 0, 123, +,
 (((CAS=ABS) and (DEF=-)) or
  ((CAS=GEN) and (NUM=PL)), -, %)>
<begi bistan egon, 0, 312, +,
 (((CAS=ABS) and (DEF=-)) or
  ((CAS=GEN) and (NUM=PL)), -, %)>
<begi bistan egon, 0, 3?12, +,
 (((CAS=ABS) and (DEF=-)), -, %)>
"""
PAPER = COMPONENT_ROWS + SCHEMA_ROWS

# In the layout that conversion writes, so that it comes back letter for letter.
RICH = r"""# A lexicon that has everything.

INCLUDE ud-relations.mwe

HIDDEN COLLOC

TAG Bare : Case=Abs or "<#.*>"r  # why
    or Case=Par
TAG @obl:arg : @iobj

LEMMA ukan : *edun

FORMS one's : my your
    his

WORDS EVENT : walk nap

RELATION near :
    # one step
    plain : right NOUN

# Verbs.
CLASS verbal : , pos VERB, inflects last

CLASS light verb : verbal, category LVC.full, tags <bare> <overlap:VID>, no passive  # common
    # either way round
    ambiguous 1*2 2*1 : Bare or "#", %
    ambiguous object(2,1) else 1?2 21 : %, %

#= lo:NOUN,Case=Abs  egin:VERB

lo egin : light verb
    #+ [lo] asko [egin]
nahi izan/izan|ukan : light verb, category VID, no plural  # two lemmas

#+ [lan:Case=Abs egin]
lan egin : light verb, inflects 1 2
{EVENT} egin : light verb

panne d'/de essence : , category COLLOC, inflects 1
    sure in order : %, -, ...
tomber [panne d'essence] :
    ambiguous 1?2 : %, %
lo egin : , homograph 2
    sure 12 : -, -
=1+1 -x/@y \#\:\ z \{a\} :
    ambiguous in order : ~
\TAG Robert'); DROP TABLE MWLUs;-- :
    ambiguous in order : ~
"""


def entries(*paths):
    return meanings(load_files(read_files(None, None, paths, [])).lexicon.entries)


def sql(path, script):
    """The rows of its last statement."""
    with contextlib.closing(sqlite3.connect(path, isolation_level=None)) as connection:
        *before, last = script.split(";\n")
        connection.executescript(";\n".join(before))
        return connection.execute(last).fetchall()
