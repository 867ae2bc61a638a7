import re

import pytest

LEXICON = """CLASS loose : , category LVC.full, pos VERB, inflects last, tags <bare>
    ambiguous 1??2 2?1 : %, %
CLASS fixed : , category ADVL
    sure in order : -
lo egin : loose
bat egin : loose, category VID
hala ere : fixed
hain zuzen ere : fixed
"""


@pytest.fixture
def findings(cli, write):
    """Checks files, given by name and text, and returns `file:line:column code` for each finding, and the output."""

    def findings(files, *options, only_included=()):
        arguments = []
        for name, text in files.items():
            write(name, text)
            arguments += [] if name in only_included else ["-g" if name.endswith(".cg3") else "-l", name]
        result = cli("check", *arguments, *options)
        found = re.findall(r"^(\S+): .* \[([-a-z]+)\]$", result.out, re.M)
        assert (result.status, result.err) == (int(bool(found)), "")
        return [" ".join(each) for each in found], result.out

    return findings


@pytest.fixture
def in_rules(findings):
    """`line code` for each finding in a grammar, with or without the small lexicon; unused sets are left out."""

    def in_rules(rules, lexicon=False):
        files = {"a.mwe": LEXICON if lexicon is True else lexicon} if lexicon else {}
        found, out = findings({**files, "g.cg3": rules + "\n"}, "--ignore", "unused-set")
        return [re.sub(r"g\.cg3:(\d+):\d+", r"\1", each) for each in found], out

    return in_rules
