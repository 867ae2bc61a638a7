"""Texts of every format, and chunks so small that a short text makes many."""

import pytest

from lattice.batch import chunks

# N has three digits, since plain text is never cut after a number that could open an item of a list.
LINE = "^Lo/lo<n>$ ^asko/asko<det>$ [a^b$]^egin/egin<vblex>/egin<n>$ ^N/N<num>$^./.<sent>$"


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(chunks, "SIZE", 600)


@pytest.fixture
def pack(write):
    write("more.cg3", "REMOVE (n) IF (-1 (det)) ;\n")
    grammar = write("g.cg3", 'DELIMITERS = "<.>" ;\nINCLUDE more.cg3 ;\n')
    return "-l", write("a.txt", "lo asko\n"), "-g", grammar


@pytest.fixture
def text(cli):
    def text(format, sentences=40):
        stream = "".join([LINE.replace("N", str(100 + n)) + " \n"[n % 3 == 0] for n in range(sentences)])
        made = cli("run", "--to", format, stdin=stream).out
        return made.replace("<lattice>\n", "").replace("</lattice>\n", "")

    return text
